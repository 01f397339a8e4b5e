"""Plane stress, at a point and in a dam."""
