"""Laced columns."""
