"""Any frame or truss with one redundant."""
