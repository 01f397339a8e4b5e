"""The user’s formula language: read into a tree, and built into an expression."""
