"""A chimney’s ring under weight and wind."""
