"""Beams whose ends cannot draw in, after Sakurai (1940)."""

ANALYSES = {"restrained-beam": "analysis"}
