"""A plane frame or truss of any degree."""
