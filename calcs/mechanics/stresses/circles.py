"""The Rankine-Culmann and Weyrauch circles, by ruler and compass. Points are complex numbers, with A at 0."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from calcs.mechanics.stresses.point import PlaneStress


def plane_direction(angle: float) -> complex:
    """The chapter measures a plane clockwise from the x axis."""
    return cmath.exp(-1j * angle)


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float

    def chord_end(self, start: complex, direction: complex) -> complex:
        """Where the line from a point of the circle meets it again."""
        return start + 2 * direction * ((self.centre - start) / direction).real


@dataclass(frozen=True)
class RankineCircle(Circle):
    """Each point is (σ′, τ′) of the plane that is parallel to its chord from the `pole` S."""

    pole: complex

    @classmethod
    def of(cls, stress: PlaneStress) -> RankineCircle:
        centre = complex((stress.x + stress.y) / 2)
        pole = complex(stress.x, stress.shear)
        return cls(centre, abs(pole - centre), pole)

    def point_of(self, angle: float) -> complex:
        """D, whose distance from A is the resultant stress on the plane."""
        return self.chord_end(self.pole, plane_direction(angle))

    def principal_points(self) -> tuple[complex, complex]:
        return self.centre + self.radius, self.centre - self.radius

    def principal_planes(self) -> tuple[complex, complex]:
        """Unit directions from S to σ_1 and σ_2. They are square to each other, and S may lie on either point."""
        first, second = (point - self.pole for point in self.principal_points())
        if abs(first) >= abs(second):
            return first / abs(first), 1j * first / abs(first)
        return 1j * second / abs(second), second / abs(second)

    def tangent_points(self) -> list[complex]:
        """Where the tangents from A touch; none unless A lies outside."""
        share = self.radius / abs(self.centre) if self.centre else 1.0
        if share >= 1 - 1e-12:
            return []
        return [self.centre * math.sqrt(1 - share**2) * cmath.exp(side * 1j * math.asin(share)) for side in (1, -1)]


@dataclass(frozen=True)
class WeyrauchCircle(Circle):
    """Each point ends the chord from A along a plane, and lies that plane's stress away from the `involution` I."""

    involution: complex

    @classmethod
    def of(cls, stress: PlaneStress) -> WeyrauchCircle:
        centre = (stress.x + stress.y) / 2
        return cls(complex(centre), abs(centre), complex(stress.x, stress.shear))

    def point_of(self, angle: float) -> complex:
        return self.chord_end(0j, plane_direction(angle))

    def conjugate_of(self, point: complex) -> complex | None:
        """E, on the line from D through I: AE is the direction of the stress. None for a plane free of stress."""
        towards = self.involution - point
        return self.chord_end(point, towards) if abs(towards) > 1e-9 * self.radius else None

    def principal_points(self) -> tuple[complex, complex]:
        """The ends of the diameter through I, for σ_1 and σ_2."""
        offset = self.involution - self.centre
        half = self.centre.real * (offset / abs(offset) if offset else 1)
        return self.centre - half, self.centre + half
