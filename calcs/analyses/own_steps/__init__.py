"""The engineer's own steps."""

ANALYSES = {
    "formulas": "formulas",
}
