"""The two-hinged and the tied arch."""
