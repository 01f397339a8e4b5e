"""Plane structures of bars, beams and ribs."""
