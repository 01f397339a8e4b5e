"""Roots of one equation."""

from __future__ import annotations

import math
from collections.abc import Callable


def bracketed_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14) -> float:
    """A root between two points where the function differs in sign, to an absolute `tolerance`.

    Chandrupatla's method: inverse quadratic steps where they are safe, and bisection where not. SciPy's would
    serve as well, but importing it takes longer than solving and typesetting a whole sheet.
    """
    a = float(low)
    b = float(high)
    fa = float(function(a))
    fb = float(function(b))
    if not fa or not fb:
        return b if fa else a
    if (fa > 0) == (fb > 0):
        raise ValueError("the function has the same sign at both ends")
    share = 0.5
    while True:
        trial = a + share * (b - a)
        value = float(function(trial))
        if (value > 0) == (fa > 0):
            c = a
            fc = fa
        else:
            c = b
            fc = fb
            b = a
            fb = fa
        a = trial
        fa = value
        best = a if abs(fa) < abs(fb) else b
        least = (2 * math.ulp(best) + tolerance / 2) / abs(b - a)
        if not fa or least >= 0.5:
            return best
        along = (a - b) / (c - b)
        rise = (fa - fb) / (fc - fb)
        share = 0.5
        if rise * rise < along and (1 - rise) * (1 - rise) < 1 - along:
            share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        share = min(max(share, least), 1 - least)


def first_false(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Where `holds` turns from true to false, by bisection. It is never asked at either end."""
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if holds(middle) else (low, middle)
    return high
