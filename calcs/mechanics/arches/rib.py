"""The rib of an arch and the polygons inscribed in it, in units where the half span and EJ at the crown are 1.

A load is therefore the parameter κ = q l³/EJ_c.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array

Symmetry = Literal["antisymmetric", "symmetric", "unsymmetric"]

_FEWEST_FINE_CHORDS = 40


class Polygon(NamedTuple):
    """By chord, from the left: slope β, length, inertia ratio k, and the compression under κ = 1."""

    slopes: Array
    lengths: Array
    ratios: Array
    compressions: Array

    def z_squared(self, load: float) -> Array:
        return load * self.compressions * self.lengths**2 / self.ratios

    def joints(self) -> Array:
        return self.walk(np.cos(self.slopes), np.sin(self.slopes))

    def walk(self, along_x: Array, along_y: Array) -> Array:
        """Running sums, from the left springing, of two quantities given per unit length of chord."""
        steps = self.lengths[:, None] * np.column_stack([along_x, along_y])
        return np.vstack([np.zeros(2), np.cumsum(steps, axis=0)])


@dataclass(frozen=True)
class BucklingRib:
    """`rise` is α = f/l. `ratios` holds J/J_c for each segment; the secant law divides it by cos β."""

    rise: float
    hinges: int
    ratios: tuple[float, ...]
    circular: bool = False
    secant: bool = False

    @property
    def count(self) -> int:
        return len(self.ratios)

    @property
    def least_fine_count(self) -> int:
        """The chords of the coarsest polygon from which the curved rib is extrapolated."""
        return self.count * math.ceil(_FEWEST_FINE_CHORDS / self.count)

    @property
    def radius(self) -> float:
        return (1 + self.rise**2) / (2 * self.rise)

    @property
    def half_angle(self) -> float:
        return 2 * math.atan(self.rise)

    @property
    def thrust(self) -> float:
        """The horizontal reaction under κ = 1."""
        return (1 - self.rise**2 if self.circular else 1) / (2 * self.rise)

    @property
    def mirrored(self) -> bool:
        return all(math.isclose(*pair, rel_tol=1e-9) for pair in zip(self.ratios, self.ratios[::-1], strict=True))

    @property
    def symmetries(self) -> tuple[Symmetry, ...]:
        """The classes into which the modes fall."""
        return ("antisymmetric", "symmetric") if self.mirrored else ("unsymmetric",)

    def tangent(self, at: Array) -> tuple[Array, Array]:
        """The slope, and the arc per unit of `at`, which runs from −1 to 1 in equal steps a segment."""
        if self.circular:
            return -self.half_angle * at, np.full_like(at, self.radius * self.half_angle)
        return np.arctan(-2 * self.rise * at), np.hypot(1, 2 * self.rise * at)

    def polygon(self, count: int) -> Polygon:
        """`count` is a multiple of the number of segments. A chord is parallel to the axis at its middle."""
        slopes, arcs = self.tangent((2 * np.arange(count) + 1 - count) / count)
        ratios = np.repeat(self.ratios, count // self.count) / (np.cos(slopes) if self.secant else 1)
        if not self.circular:
            return Polygon(slopes, 2 * arcs / count, ratios, self.thrust * arcs)
        angle = self.half_angle / count
        radii = np.full(count, self.radius)
        return Polygon(slopes, 2 * radii * math.sin(angle), ratios, radii * math.cos(angle))
