"""Sections and materials by name. The tables are in `data/`, where NOTICE.md credits their sources."""
