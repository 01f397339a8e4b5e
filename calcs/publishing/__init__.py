"""Sheets set as HTML pages and printed to PDF."""
