"""The stability functions of a straight bar in compression, in a form that keeps its digits for a short bar."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array

_SERIES_BELOW = 0.05**2


class Stiffnesses(NamedTuple):
    """a = 1/(c + s) for single curvature, b = 1/(c − s) for double curvature, and their rates of change with z²."""

    a: Array
    b: Array
    a_rate: Array
    b_rate: Array


def stiffnesses(z_squared: Array) -> Stiffnesses:
    """With t = z/2 and r = (1 − t cot t)/t², a = 2(1 − t² r) and b = 2/r."""
    x = z_squared / 4
    short = x < _SERIES_BELOW
    t = np.sqrt(np.where(short, 1.0, x))
    r = np.where(short, 1 / 3 + x / 45 + 2 * x**2 / 945 + x**3 / 4725, (1 - t / np.tan(t)) / t**2)
    growth = (1 - r + x * r**2) / 2  # of t² r, with t²
    r_rate = np.where(short, 1 / 45 + 4 * x / 945 + x**2 / 1575, (growth - r) / t**2)
    return Stiffnesses(2 * (1 - x * r), 2 / r, -growth / 2, -r_rate / (2 * r**2))
