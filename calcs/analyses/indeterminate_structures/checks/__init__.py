"""What every structure is checked for, whichever method solved it."""
