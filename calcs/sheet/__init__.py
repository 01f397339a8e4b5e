"""The vocabulary of a sheet: quantities, formulas, steps, checks, tables and figures, all as data."""
