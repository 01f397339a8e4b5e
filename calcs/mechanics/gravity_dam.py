"""The loads on a gravity dam by quadrature over horizontal slices, which shares no algebra with the sheet."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)  # exact for these polynomials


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

    def resisting_moment(self, unit_weight: float, water_unit_weight: float) -> float:
        """Of all the loads about the toe, for a unit length; positive when it holds the dam down."""
        share, weights = (_NODES + 1) / 2, _WEIGHTS / 2
        thickness = self.width + (self.top_width - self.width) * share
        middle = self.upstream_slope * self.height * share + thickness / 2
        masonry = unit_weight * self.height * thickness * (self.width - middle)
        level = self.water_depth * share
        pressure = water_unit_weight * (self.water_depth - level)
        arm = self.upstream_slope * (self.width - self.upstream_slope * level) - level
        return float(weights @ (masonry + self.water_depth * pressure * arm))
