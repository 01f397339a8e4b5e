"""Girders that a polygon of links stiffens or carries."""
