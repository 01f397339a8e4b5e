"""Numbers, notation and translated words, set as plain text, HTML or measured boxes."""
