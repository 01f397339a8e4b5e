"""Sections by name."""

ANALYSES = {
    "section-properties": "properties",
}
