"""A simple beam under uniform load and axial force, as a sine series. It keeps its digits as the force goes to zero."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from calcs.mechanics.arrays import Array

_WAVES = np.arange(1.0, 4000, 2)


class SineSeries:
    """The load and the deflection are positive downward, and the axial force in tension."""

    def __init__(self, span: float, load: float, rigidity: float, axial_force: float) -> None:
        self.span = span
        share_of_euler_load = axial_force * span**2 / (math.pi**2 * rigidity)
        self.amplitudes = 4 * load * span**4 / (math.pi**5 * rigidity * _WAVES**3 * (_WAVES**2 + share_of_euler_load))

    def deflection(self, x: ArrayLike) -> Array:
        # From the nearer end, so that both supports read exactly zero.
        nearer = np.minimum(x, self.span - np.asarray(x)) / self.span
        return np.sin(math.pi * np.multiply.outer(nearer, _WAVES)) @ self.amplitudes

    def end_slope_terms(self) -> Array:
        return self.amplitudes * _WAVES * math.pi / self.span

    def midspan_terms(self) -> Array:
        """For 1, 3, 5… half waves."""
        return self.amplitudes * np.where(_WAVES % 4 == 1, 1, -1)
