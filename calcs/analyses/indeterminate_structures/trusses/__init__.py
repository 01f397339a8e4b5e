"""The trussed arch and the continuous truss."""
