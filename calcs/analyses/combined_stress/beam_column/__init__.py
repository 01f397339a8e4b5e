"""A simple beam under load and axial force."""
