"""Bytes into grids of text: CSV files and each kind of workbook."""
