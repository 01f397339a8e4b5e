"""Cross-sections, whole and cracked."""
