"""Roots of one equation."""

from __future__ import annotations

from collections.abc import Callable


def bracketed_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14) -> float:
    """A root between two points where the function differs in sign, to an absolute `tolerance`."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=tolerance, maxiter=200))


def first_false(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Where `holds` turns from true to false, by bisection. It is never asked at either end."""
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if holds(middle) else (low, middle)
    return high
