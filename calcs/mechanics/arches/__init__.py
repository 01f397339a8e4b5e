"""The buckling of arches in their plane."""
