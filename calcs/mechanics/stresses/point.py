"""Plane stress as a tensor: the route by which the closed forms are checked, and the search for a peak."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcs.mechanics.arrays import Array

_SAMPLES = 201
_REFINEMENTS = 4  # each narrows the interval a hundredfold


class PlaneStress(NamedTuple):
    """Tension is positive, and `shear` acts along +y on the face whose normal is +x."""

    x: float
    y: float
    shear: float

    def on_plane(self, angle: ArrayLike) -> tuple[Array, Array]:
        """Normal and shear stress on planes that lie `angle` clockwise from the x axis."""
        sine = np.sin(angle)
        cosine = np.cos(angle)
        along_x = self.x * sine + self.shear * cosine
        along_y = self.y * cosine + self.shear * sine
        return along_x * sine + along_y * cosine, along_x * cosine - along_y * sine


def greatest_true_stress(normal_x: ArrayLike, normal_y: ArrayLike, shear: ArrayLike, poisson_ratio: float) -> Array:
    """E times the greater eigenvalue of the strain tensor in the plane."""
    x, y, tau = np.broadcast_arrays(normal_x, normal_y, shear)
    glide = (1 + poisson_ratio) * tau
    rows = np.stack([x - poisson_ratio * y, glide], axis=-1), np.stack([glide, y - poisson_ratio * x], axis=-1)
    return np.linalg.eigvalsh(np.stack(rows, axis=-2))[..., 1]


def highest_point(function: Callable[[Array], Array], low: float, high: float) -> float:
    """Where a smooth function with a few humps is greatest. Every hump is refined, since two may nearly tie."""
    grid = np.linspace(low, high, _SAMPLES)
    values = np.concatenate([[-np.inf], function(grid), [-np.inf]])
    humps = np.flatnonzero((values[1:-1] > values[:-2]) & (values[1:-1] >= values[2:]))
    # The ends come first, so that they win a tie that is only rounding.
    candidates = np.array([low, high, *(_refined(function, grid, int(index)) for index in humps)])
    heights = function(candidates)
    return float(candidates[np.argmax(heights >= heights.max() - 1e-14 * abs(heights.max()))])


def _refined(function: Callable[[Array], Array], grid: Array, best: int) -> float:
    for _ in range(_REFINEMENTS):
        grid = np.linspace(grid[max(best - 1, 0)], grid[min(best + 1, _SAMPLES - 1)], _SAMPLES)
        best = int(np.argmax(function(grid)))
    return float(grid[best])
