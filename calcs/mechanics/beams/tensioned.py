"""The elastic curve of a beam under a known tension, y⁗ − m²y″ = q, with l = EI = 1.

The hyperbolic closed forms lose all their digits at small m and overflow at large m. Here the curve is a sum of
power series up to m = 2, and of decaying exponentials beyond.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcs.mechanics.arrays import Array
from calcs.mechanics.quadrature import gauss_rule
from calcs.mechanics.roots import bracketed_root

_SERIES_UP_TO = 2.0
_TERMS = np.arange(14)
_INVERSE_FACTORIALS = [np.array([1 / math.factorial(n + 2 * j) for j in _TERMS]) for n in range(6)]
_NODES, _WEIGHTS = gauss_rule(12)
_TIE = 1e-9


@dataclass(frozen=True)
class SpanLoads:
    """Point `forces` and `steps` in the distributed load, at sorted `places` from 0 to 1, and each end's fixity."""

    places: Array
    forces: Array
    steps: Array
    fixity_left: float
    fixity_right: float


class TensionedBeam:
    def __init__(self, loading: SpanLoads, m: float) -> None:
        self.loading = loading
        self.m = m
        left = loading.fixity_left
        right = loading.fixity_right
        ends = np.array([0.0, 1.0])
        inside = np.array([1e-12, 1 - 1e-12])
        y, slope, curvature = (
            np.column_stack([self._free_shapes(ends, order), self._loaded_shape(ends, order, inside)])
            for order in range(3)
        )
        conditions = np.array(
            [y[0], y[1], (1 - left) * curvature[0] - left * slope[0], (1 - right) * curvature[1] + right * slope[1]]
        )
        conditions /= np.abs(conditions[:, :4]).max(axis=1, keepdims=True)
        self._constants = np.linalg.solve(conditions[:, :4], -conditions[:, 4])

    def at(self, x: ArrayLike, order: int = 0, side: ArrayLike | None = None) -> Array:
        """The derivative of y of that order. Where it jumps, the value towards `side`."""
        places = np.atleast_1d(np.asarray(x, dtype=float))
        towards = places if side is None else np.broadcast_to(np.asarray(side, dtype=float), places.shape)
        value: Array = self._free_shapes(places, order) @ self._constants + self._loaded_shape(places, order, towards)
        return value

    @cached_property
    def quadrature(self) -> tuple[Array, Array]:
        """Gauss points and weights, crowded into the boundary layers, 1/m wide, at the ends and at each load."""
        cuts = list(self.loading.places)
        if self.m > _SERIES_UP_TO:
            for start, end in pairwise(self.loading.places):
                depths = [depth for power in range(6) if (depth := 2**power / self.m) < (end - start) / 2]
                cuts += [start + depth for depth in depths] + [end - depth for depth in depths]
        edges = np.unique(cuts)
        half = np.diff(edges)[:, None] / 2
        return (edges[:-1, None] + 2 * half * _NODES).ravel(), (2 * half * _WEIGHTS).ravel()

    def integral_of_square(self, order: int) -> float:
        points, weights = self.quadrature
        return float(weights @ self.at(points, order) ** 2)

    def work_of_loads(self) -> float:
        """Σ P y + ∫ q y dx."""
        points, weights = self.quadrature
        places = self.loading.places
        intensity = np.cumsum(self.loading.steps)[np.searchsorted(places, points, side="right") - 1]
        return float(self.loading.forces @ self.at(places) + (weights * intensity) @ self.at(points))

    def peak(self, order: int) -> tuple[float, float]:
        """Where y, y′ or y″ is greatest in magnitude (the leftmost of a tie), and its signed value."""
        places = self._turning_points[order]
        values = self.at(places, order)
        index = int(np.argmax(np.abs(values) >= np.abs(values).max() * (1 - _TIE)))
        return float(places[index]), float(values[index])

    @cached_property
    def _turning_points(self) -> list[Array]:
        """Between loads y‴ has at most one zero, and each derivative is monotone between the zeros of the next."""
        found: list[list[float]] = [[], [], []]
        for start, end in pairwise(self.loading.places.tolist()):
            cuts = [start, end]
            for order in (3, 2, 1):
                cuts = [start, *self._zeros(cuts, order), end]
                found[order - 1] += cuts
        return [np.array(places) for places in found]

    def _zeros(self, cuts: list[float], order: int) -> list[float]:
        inside = (cuts[0] + cuts[-1]) / 2

        def value(x: float) -> float:
            return float(self.at(x, order, inside)[0])

        signs = [np.sign(value(cut)) for cut in cuts]
        return [
            bracketed_root(value, low, high, 1e-13)
            for (low, high), (first, last) in zip(pairwise(cuts), pairwise(signs), strict=True)
            if first * last <= 0
        ]

    def _free_shapes(self, x: Array, order: int) -> Array:
        """That derivative of the four solutions with no load."""
        shapes = np.zeros((len(x), 4))
        if order < 2:
            shapes[:, 0] = 1 - order
            shapes[:, 1] = x if order == 0 else 1
        m = self.m
        if m <= _SERIES_UP_TO:
            shapes[:, 2] = self._series(2 - order, x)
            shapes[:, 3] = self._series(3 - order, x)
        else:
            shapes[:, 2] = (-m) ** (order - 2) * np.exp(-m * x)
            shapes[:, 3] = m ** (order - 2) * np.exp(-m * (1 - x))
        return shapes

    def _loaded_shape(self, x: Array, order: int, side: Array) -> Array:
        total = np.zeros(len(x))
        for sizes, rank in ((self.loading.forces, 3), (self.loading.steps, 4)):
            if (acting := sizes.nonzero()[0]).size:
                places = self.loading.places[acting]
                total += self._kernel(rank - order, x[:, None] - places, side[:, None] >= places) @ sizes[acting]
        return total

    def _kernel(self, rank: int, s: Array, past: NDArray[np.bool_]) -> Array:
        """Gₙ at a distance s from a load; the derivative of Gₙ is Gₙ₋₁."""
        m = self.m
        if m <= _SERIES_UP_TO:
            return self._series(rank, s) * past
        r = np.abs(s)
        sign = np.where(past, 1.0, -1.0)
        match rank:
            case 4:
                shape = sign * (r * r / 2 - np.expm1(-m * r) / m**2)
            case 3:
                shape = r + np.exp(-m * r) / m
            case 2:
                shape = -sign * np.expm1(-m * r)
            case 1:
                shape = m * np.exp(-m * r)
            case _:
                shape = -sign * m**2 * np.exp(-m * r)
        kernel: Array = shape / (-2 * m**2)
        return kernel

    def _series(self, rank: int, s: Array) -> Array:
        if rank < 0:
            return self.m**2 * self._series(rank + 2, s)
        value: Array = s**rank * (((self.m * s) ** 2)[..., None] ** _TERMS @ _INVERSE_FACTORIALS[rank])
        return value
