"""The engineer's own steps, as one calculation or as a method that many cases use."""

OWN_STEPS = "formulas"  # a method is written as a form of this analysis
ANALYSES = {
    OWN_STEPS: "analysis",
}
