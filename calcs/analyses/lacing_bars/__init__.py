"""Lacing bars of built-up columns, after Ataka (1939)."""

ANALYSES = {
    "laced-column": "laced_column",
    "laced-column-rigid-walls": "laced_column_rigid_walls",
}
