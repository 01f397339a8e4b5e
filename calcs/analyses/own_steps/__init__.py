"""The engineer's own steps."""

ANALYSES = {
    "formulas": "analysis",
}
