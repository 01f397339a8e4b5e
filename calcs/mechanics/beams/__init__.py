"""Single beams under an axial force."""
