"""Lacing bars of built-up columns, after Ataka (1939)."""

ANALYSES = {
    "laced-column": "laced_column.analysis",
    "laced-column-rigid-walls": "rigid_walls.analysis",
}
