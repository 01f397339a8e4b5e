"""Spreadsheets that we write: input files to start from, and tables of results."""
