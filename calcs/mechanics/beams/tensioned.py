"""The elastic curve of a beam under a known tension, y⁗ − m²y″ = q, with l = EI = 1.

The hyperbolic closed forms lose all their digits at small m and overflow at large m. Here the curve is a sum of
power series up to m = 2, and of decaying exponentials beyond.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from calcs.mechanics.arrays import Array
from calcs.mechanics.quadrature import gauss_rule
from calcs.mechanics.roots import bracketed_root

_SERIES_UP_TO = 2.0
_TERMS = np.arange(14)
_INVERSE_FACTORIALS = [[1 / math.factorial(n + 2 * j) for j in _TERMS] for n in range(6)]
_NODES, _WEIGHTS = gauss_rule(12)
_TIE = 1e-9
_FEW_LOADS = 6  # up to this many are summed one by one; arrays only pay beyond
Along = Any  # one float, or an array of them; for one, plain arithmetic is ten times faster than numpy's


@dataclass(frozen=True)
class SpanLoads:
    """Point `forces` and `steps` in the distributed load, at sorted `places` from 0 to 1, and each end's fixity."""

    places: Array
    forces: Array
    steps: Array
    fixity_left: float
    fixity_right: float

    @cached_property
    def acting(self) -> list[tuple[int, float, float]]:
        """Each load's rank (3 for a force, 4 for a step), place and size."""
        return [
            (rank, place, size)
            for rank, sizes in ((3, self.forces), (4, self.steps))
            for place, size in zip(self.places.tolist(), sizes.tolist(), strict=True)
            if size
        ]


class TensionedBeam:
    def __init__(self, loading: SpanLoads, m: float) -> None:
        self.loading = loading
        self.m = float(m)
        rows = []
        for end, inside, fixity, sign in (
            (0.0, 1e-12, loading.fixity_left, -1),
            (1.0, 1 - 1e-12, loading.fixity_right, 1),
        ):
            y, slope, curvature = (
                (*self._free_shapes(end, order), self._loaded_shape(end, order, inside)) for order in range(3)
            )
            rows += [y, [(1 - fixity) * a + sign * fixity * b for a, b in zip(curvature, slope, strict=True)]]
        conditions = np.array([rows[0], rows[2], rows[1], rows[3]])
        conditions /= np.abs(conditions[:, :4]).max(axis=1, keepdims=True)
        self._constants = np.linalg.solve(conditions[:, :4], -conditions[:, 4]).tolist()

    def at(self, x: ArrayLike, order: int = 0, side: ArrayLike | None = None) -> Array:
        """The derivative of y of that order. Where it jumps, the value towards `side`."""
        places = np.atleast_1d(np.asarray(x, dtype=float))
        value: Array = self._at(places, order, places if side is None else np.asarray(side, dtype=float))
        return value

    def _at(self, x: Along, order: int, side: Along) -> Along:
        a, b, c, d = self._constants
        first, second, third, fourth = self._free_shapes(x, order)
        return a * first + b * second + c * third + d * fourth + self._loaded_shape(x, order, side)

    @cached_property
    def quadrature(self) -> tuple[Array, Array]:
        """Gauss points and weights, crowded into the boundary layers, 1/m wide, at the ends and at each load."""
        cuts = self.loading.places.tolist()
        if self.m > _SERIES_UP_TO:
            for start, end in pairwise(cuts[:]):
                depths = [depth for power in range(6) if (depth := 2**power / self.m) < (end - start) / 2]
                cuts += [start + depth for depth in depths] + [end - depth for depth in depths]
        edges = np.array(sorted(set(cuts)))[:, None]
        widths = edges[1:] - edges[:-1]
        return (edges[:-1] + widths * _NODES).ravel(), (widths * _WEIGHTS).ravel()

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
            return float(self._at(x, order, inside))

        signs = [np.sign(value(cut)) for cut in cuts]
        return [
            bracketed_root(value, low, high, 1e-13)
            for (low, high), (first, last) in zip(pairwise(cuts), pairwise(signs), strict=True)
            if first * last <= 0
        ]

    def _free_shapes(self, x: Along, order: int) -> tuple[Along, Along, Along, Along]:
        """That derivative of the four solutions with no load."""
        straight = (1.0, x) if order == 0 else (0.0, float(order == 1))
        m = self.m
        if m <= _SERIES_UP_TO:
            return *straight, self._series(2 - order, x), self._series(3 - order, x)
        exp: Any = math.exp if isinstance(x, float) else np.exp
        return *straight, (-m) ** (order - 2) * exp(-m * x), m ** (order - 2) * exp(-m * (1 - x))

    def _loaded_shape(self, x: Along, order: int, side: Along) -> Along:
        total = 0.0
        if len(self.loading.acting) <= _FEW_LOADS:
            for rank, place, size in self.loading.acting:
                total += size * self._kernel(rank - order, x - place, side >= place)
            return total
        for sizes, rank in ((self.loading.forces, 3), (self.loading.steps, 4)):
            if (acting := sizes.nonzero()[0]).size:
                places = self.loading.places[acting]
                past = np.greater_equal.outer(side, places)
                total += self._kernel(rank - order, np.subtract.outer(x, places), past) @ sizes[acting]
        return total

    def _kernel(self, rank: int, s: Along, past: Along) -> Along:
        """Gₙ at a distance s from a load; the derivative of Gₙ is Gₙ₋₁."""
        m = self.m
        if m <= _SERIES_UP_TO:
            return self._series(rank, s) * past
        maths: Any = math if isinstance(s, float) else np
        r = abs(s)
        sign = 2.0 * past - 1.0
        match rank:
            case 4:
                shape = sign * (r * r / 2 - maths.expm1(-m * r) / m**2)
            case 3:
                shape = r + maths.exp(-m * r) / m
            case 2:
                shape = -sign * maths.expm1(-m * r)
            case 1:
                shape = m * maths.exp(-m * r)
            case _:
                shape = -sign * m**2 * maths.exp(-m * r)
        return shape / (-2 * m**2)

    def _series(self, rank: int, s: Along) -> Along:
        if rank < 0:
            return self.m**2 * self._series(rank + 2, s)
        square = (self.m * s) ** 2
        if not isinstance(s, float):
            return s**rank * (square[..., None] ** _TERMS @ _INVERSE_FACTORIALS[rank])
        total = 0.0
        for coefficient in reversed(_INVERSE_FACTORIALS[rank]):
            total = total * square + coefficient
        return s**rank * total
