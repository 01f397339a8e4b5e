"""Cells into quantities."""
