"""The stress at a point: in a plate, a pin or a web."""
