"""Sections and materials that a case names, and the values that they give it."""
