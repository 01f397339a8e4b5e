"""HTML printed to PDF."""
