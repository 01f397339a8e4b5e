"""A gravity dam."""
