"""Grids into cases: forms, case tables and their blocks."""
