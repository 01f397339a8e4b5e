"""Figures drawn with matplotlib as black vector line work, with labels that keep clear of each other."""
