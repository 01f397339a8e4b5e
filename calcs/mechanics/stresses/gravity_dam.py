"""A gravity dam by horizontal slices and by its stress tensor, which share no algebra with the sheet."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcs.mechanics.quadrature import gauss_rule


class DamProfile(NamedTuple):
    """The heel is at (0, 0) and the water on the left."""

    height: float
    width: float
    top_width: float
    upstream_slope: float
    water_depth: float

    @property
    def corners(self) -> list[tuple[float, float]]:
        batter = self.upstream_slope * self.height
        return [(0.0, 0.0), (self.width, 0.0), (batter + self.top_width, self.height), (batter, self.height)]

    def resultant(self, unit_weight: float, water_unit_weight: float, uplift: float = 0.0) -> tuple[float, float]:
        """The downward force on a unit length, and the moment of all loads about the toe that holds the dam down."""
        share, weights = gauss_rule(4)  # exact for these polynomials
        thickness = self.width + (self.top_width - self.width) * share
        middle = self.upstream_slope * self.height * share + thickness / 2
        masonry = unit_weight * self.height * thickness
        level = self.water_depth * share
        thrust = water_unit_weight * self.water_depth * (self.water_depth - level)
        arm = self.upstream_slope * (self.width - self.upstream_slope * level) - level
        from_toe = self.width * share
        lift = uplift * water_unit_weight * self.water_depth * from_toe
        force = weights @ (masonry + thrust * self.upstream_slope - lift)
        return float(force), float(weights @ (masonry * (self.width - middle) + thrust * arm - lift * from_toe))


def stress_along_face(slope: float, vertical_stress: float, pressure: float) -> float:
    """σ_x and τ follow from the face's carrying the pressure alone; the tensor is then read along the face."""
    along, normal = np.array([[slope, 1.0], [-1.0, slope]]) / np.hypot(slope, 1.0)
    traction = -pressure * normal - np.array([0.0, vertical_stress * normal[1]])
    horizontal, shear = np.linalg.solve([[normal[0], normal[1]], [0.0, normal[0]]], traction)
    return float(along @ np.array([[horizontal, shear], [shear, vertical_stress]]) @ along)
