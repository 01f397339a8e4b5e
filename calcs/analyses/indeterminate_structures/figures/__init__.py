"""Drawings of a structure and of its forces."""
