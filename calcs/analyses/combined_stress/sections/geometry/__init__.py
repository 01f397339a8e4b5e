"""A section’s shape, properties and kern."""
