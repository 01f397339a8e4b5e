"""Numbers in, numbers out: the work that cannot be a line of algebra. SciPy is imported only where it is called."""
