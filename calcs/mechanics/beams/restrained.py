"""A beam whose ends cannot draw in freely: the tension X for which its stretch C·X equals ½∫y′² dx."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcs.mechanics.arrays import Array
from calcs.mechanics.beams.tensioned import SpanLoads, TensionedBeam
from calcs.mechanics.roots import bracketed_root, first_false

SAME_PLACE = 1e-9  # of the span


class PointLoad(NamedTuple):
    force: float
    position: float


class UniformLoad(NamedTuple):
    intensity: float
    start: float
    end: float


class SpanPeak(NamedTuple):
    position: float
    value: float


@dataclass(frozen=True)
class RestrainedBeam:
    """Fixities run from 0 (hinged) to 1 (fixed). `flexibility` is C = l/EA + 1/k, infinite if an end slides."""

    span: float
    rigidity: float
    flexibility: float
    fixity_left: float
    fixity_right: float
    point_loads: Sequence[PointLoad]
    uniform_loads: Sequence[UniformLoad]

    @cached_property
    def loading(self) -> SpanLoads:
        """The loads that bend the beam: coincident ones netted, and those on a support left out."""
        actions = [(position, force, 0.0) for force, position in self.point_loads]
        for intensity, start, end in self.uniform_loads:
            actions += [(start, 0.0, intensity * self.span), (end, 0.0, -intensity * self.span)]
        noise = 1e-13 * max((abs(force) + abs(step) for _, force, step in actions), default=0.0)
        rows = [[0.0, 0.0, 0.0]]
        for position, force, step in sorted(actions):
            if position / self.span < 1 - SAME_PLACE:
                if position / self.span > rows[-1][0] + SAME_PLACE:
                    rows.append([position / self.span, 0.0, 0.0])
                rows[-1][1:] = rows[-1][1] + force, rows[-1][2] + step
        table = np.array([*rows, [1.0, 0.0, -sum(step for _, _, step in rows)]])
        table[0, 1] = 0.0
        forces, steps = np.where(np.abs(table[:, 1:]) > noise, table[:, 1:], 0.0).T
        return SpanLoads(table[:, 0], forces, steps, self.fixity_left, self.fixity_right)

    def under(self, tension: float) -> Deflected:
        return Deflected(self, tension, TensionedBeam(self.loading, self.span * math.sqrt(tension / self.rigidity)))

    @cached_property
    def sliding(self) -> Deflected:
        """Ordinary beam theory."""
        return self.under(0.0)

    @cached_property
    def restrained(self) -> Deflected:
        first_order = self.sliding.draw_in / self.flexibility
        if not first_order:
            return self.sliding

        under = cache(self.under)  # the root is one of the trials

        def mismatch(logarithm: float) -> float:
            return math.log(under(math.exp(logarithm)).draw_in / self.flexibility) - logarithm

        # The root lies above that of X (1 + X/X_E)² = X₀. The draw-in falls as X grows, so the mismatch falls at
        # least as fast as the logarithm rises, which bounds the root from above too.
        least_euler_load = math.pi**2 * self.rigidity / self.span**2
        least = min(first_order / 4, math.cbrt(first_order / 4) * least_euler_load ** (2 / 3))
        most = math.log(first_order)

        def excess(logarithm: float) -> float:
            return logarithm + 2 * math.log1p(math.exp(logarithm) / least_euler_load) - most

        low = bracketed_root(excess, math.log(least) - 0.01, most + 0.01, 1e-4) - 1e-3
        return under(math.exp(bracketed_root(mismatch, low, low + 1.01 * mismatch(low))))

    def buckling_root(self) -> float:
        """u in X_E = u²EI/l², for a strut with the same rotational restraints."""
        a = self.fixity_left
        b = self.fixity_right

        def below_root(u: float) -> bool:
            sine = math.sin(u)
            cosine = math.cos(u)
            both = a * b * (2 - 2 * cosine - u * sine)
            return both + (a + b - 2 * a * b) * u * (sine - u * cosine) + (1 - a) * (1 - b) * u**3 * sine > 0

        return first_false(below_root, math.pi, 2 * math.pi)

    def simple_moment(self, x: ArrayLike) -> Array:
        """M₀, by statics, of a simple beam under the same loads."""
        at = np.asarray(x, dtype=float)
        moment = np.zeros_like(at)
        for force, position in self.point_loads:
            moment += force * np.minimum(at, position) * (self.span - np.maximum(at, position)) / self.span
        for intensity, start, end in self.uniform_loads:
            reaction = intensity * (end - start) * (1 - (start + end) / (2 * self.span))
            passed = np.clip(at, start, end)
            moment += reaction * at - intensity * (passed - start) * (at - (start + passed) / 2)
        return moment


@dataclass(frozen=True)
class Deflected:
    """The beam under a given tension. y is positive downward and M when sagging."""

    beam: RestrainedBeam
    tension: float
    curve: TensionedBeam

    def deflection(self, x: ArrayLike) -> Array:
        return self._derivative(x, 0)

    def slope(self, x: ArrayLike) -> Array:
        return self._derivative(x, 1)

    def moment(self, x: ArrayLike) -> Array:
        return self._derivative(x, 2)

    @cached_property
    def draw_in(self) -> float:
        """α = ½∫y′² dx."""
        return self.curve.integral_of_square(1) * self._scale(1) ** 2 * self.beam.span / 2

    def peak_deflection(self) -> SpanPeak:
        return self._peak(0)

    def peak_slope(self) -> SpanPeak:
        return self._peak(1)

    def peak_moment(self) -> SpanPeak:
        return self._peak(2)

    def work_of_loads(self) -> float:
        return self.curve.work_of_loads() * self._scale(0)

    def bending_work(self) -> float:
        """∫M²/EI dx, and M²/k_θ of the rotational springs."""
        slopes = self.curve.at([0, 1], 1)
        curvatures = self.curve.at([0, 1], 2)
        springs = float(slopes[0] * curvatures[0] - slopes[1] * curvatures[1])
        return (self.curve.integral_of_square(2) + springs) * self._scale(0)

    def plotting_positions(self) -> Array:
        """Even stations, the loads, the peaks, and the boundary layers."""
        peaks = [self.curve.peak(order)[0] for order in (0, 2)]
        layers = self.curve.quadrature[0][:: 3 if len(self.beam.loading.places) < 30 else 12]
        return np.unique([*np.linspace(0, 1, 81), *self.beam.loading.places, *peaks, *layers]) * self.beam.span

    def _scale(self, order: int) -> float:
        span = self.beam.span
        rigidity = self.beam.rigidity
        return (span**3 / rigidity, span**2 / rigidity, -span)[order]

    def _derivative(self, x: ArrayLike, order: int) -> Array:
        along = np.atleast_1d(np.asarray(x, dtype=float)) / self.beam.span
        values = self.curve.at(along, order) * self._scale(order)
        # What the supports hold is zero exactly, not to rounding.
        for end, fixity in ((0, self.beam.fixity_left), (1, self.beam.fixity_right)):
            if (True, fixity == 1, fixity == 0)[order]:
                values[np.abs(along - end) < 1e-15] = 0.0
        return values

    def _peak(self, order: int) -> SpanPeak:
        along, value = self.curve.peak(order)
        return SpanPeak(along * self.beam.span, value * self._scale(order))
