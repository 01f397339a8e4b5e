"""The chords of a doubly laced column bulging between rigid end plates, by the stationary energy of its panels.

Everything is without dimension. A panel point has two unknowns: the bulge η, and ψ, the panel length times the slope.
Unlike the difference equations, the energy has no pole at Z = π and no special case where their roots change kind.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.quadrature import gauss_rule
from calcs.mechanics.roots import first_false

SERIES_BELOW = 0.05  # the closed forms of u and v cancel under this Z
_BAND = 3
# Rows that take a panel's (η_i, ψ_i, η_j, ψ_j) to its four measures of strain.
_SHEAR = np.array([2.0, 1, -2, 1])
_TURN = np.array([0.0, 1, 0, -1])
_TILT = np.array([-1.0, 0, 1, 0])
_SPREAD = np.array([1.0, 0, 1, 0])


def far_flexibility(z: float) -> float:
    """u: the rotation of a beam-column's end under a unit moment at its other end, in units of l/EI."""
    return 1 / 6 + 7 * z**2 / 360 + 31 * z**4 / 15120 if z < SERIES_BELOW else (z / math.sin(z) - 1) / z**2


def near_flexibility(z: float) -> float:
    """v: the same under a moment at the end itself."""
    return 1 / 3 + z**2 / 45 + 2 * z**4 / 945 if z < SERIES_BELOW else (1 - z / math.tan(z)) / z**2


class ChordShape(NamedTuple):
    """A chord at its panel points: η, ψ and N = M l²/EI. Pinned chords have `z` None."""

    bulge: Array
    slope: Array
    curvature: Array
    z: float | None

    def inside(self, places: Array) -> tuple[Array, Array, Array]:
        """η and its first two derivatives at fractions of each panel: a row a panel, a column a place."""
        start = self.bulge[:-1, None]
        rise = np.diff(self.bulge)[:, None]
        if self.z is None:
            return start + rise * places, rise + 0 * places, 0 * rise * places
        z = max(self.z, 1e-3)  # below this the curve is a cubic to six figures, and the forms here cancel

        def waves(x: Array) -> Array:
            versine = 2 * np.sin(z * x / 2) ** 2 / z**2
            sine = np.sin(z * x) / z
            return np.array([[versine, (x - sine) / z**2], [sine, versine], [np.cos(z * x), sine]])

        slope = self.slope[:-1, None]
        to_reach = np.hstack([rise - slope, np.diff(self.slope)[:, None]])
        amounts = np.linalg.solve(waves(np.ones(1))[:2, :, 0], to_reach.T).T
        value, first, second = (amounts @ wave for wave in waves(places))
        return start + slope * places + value, slope + first, second


class ModeEnergy(NamedTuple):
    """The terms of Rayleigh's quotient: ∫η″², Σ(η_i + η_j)², Σ(η_j − η_i)² and ∫η′², in panel lengths."""

    bending: float
    spreading: float
    tilting: float
    shortening: float


@dataclass(frozen=True)
class Lattice:
    """`a` is the stiffness that the diagonals give by stretching, `b` by bending; `rho` is I/(A l²), or 0 if pinned."""

    panels: int
    a: float
    b: float
    rho: float

    def bulged(self, strain: float) -> ChordShape:
        """The shape under a chord strain below the critical one, in units of the uniform bulge η∞."""
        matrix = self._half_matrix(strain, symmetric=True)
        load = np.zeros(matrix.shape[1])
        load[::2] = 4 * self.a
        if self.panels % 2 == 0:
            load[-2] /= 2  # the middle point is shared with the other half
        return self._whole(_solve(matrix, load), strain, symmetric=True)

    def critical_strain(self, symmetric: bool) -> float:
        """The lowest strain with a mode of this symmetry, where the matrix stops being positive definite."""
        from scipy.linalg.lapack import dpbtrf

        def is_stable(strain: float) -> bool:
            return bool(dpbtrf(self._half_matrix(strain, symmetric))[1] == 0)

        # At Z = 2π a panel buckles even with both ends clamped; no pinned mode lies above b + 3a.
        return first_false(is_stable, 0.0, self.rho * math.tau**2 if self.rho else self.b + 4 * self.a)

    def mode(self, critical_strain: float, symmetric: bool) -> ChordShape:
        """The bulging mode, by inverse iteration, with its largest η or ψ equal to one."""
        matrix = self._half_matrix(critical_strain * (1 - 1e-9), symmetric)
        half = np.sin(np.arange(1.0, matrix.shape[1] + 1) ** 2)  # irregular, so that it holds some of every mode
        if not self.rho:
            half[1::2] = 0
        if self.panels % 2 == 0:
            half[_held(symmetric)] = 0
        for _ in range(4):
            half = _solve(matrix, half)
            half /= half[np.argmax(np.abs(half))]
        return self._whole(half, critical_strain, symmetric)

    def _panel_matrix(self, strain: float) -> Array:
        matrix = (self.b - strain) * np.outer(_TILT, _TILT) + self.a * np.outer(_SPREAD, _SPREAD)
        if not self.rho:
            return matrix + np.diag([0, self.a, 0, self.a])  # pinned chords have no use for ψ: hold it at zero
        shear, turn = self._bending_stiffnesses(strain)
        return matrix + self.rho * (shear * np.outer(_SHEAR, _SHEAR) + turn * np.outer(_TURN, _TURN))

    def _bending_stiffnesses(self, strain: float) -> tuple[float, float]:
        w = math.sqrt(strain / self.rho) / 2
        return 1 / near_flexibility(w), w / math.tan(w)

    def _half_matrix(self, strain: float, symmetric: bool) -> Array:
        """The left half's matrix in upper banded form. Apart, the two symmetries cannot feed each other's noise."""
        panel = self._panel_matrix(strain)
        points = self.panels // 2
        own = panel[:2, :2] + panel[2:, 2:]
        across = panel[:2, 2:]
        last = panel[2:, 2:]
        if self.panels % 2:  # half the energy of the middle panel, whose far end mirrors its near one
            mirror = np.vstack([np.eye(2), np.diag([1, -1] if symmetric else [-1, 1])])
            last = last + mirror.T @ panel @ mirror / 2
        columns = [[0, across[0, 1]], [across[0, 0], across[1, 1]], [across[1, 0], own[0, 1]], np.diag(own)]
        matrix = np.tile(np.array(columns), points)
        matrix[3, -2:] = np.diag(last)
        matrix[2, -1] = last[0, 1]
        matrix[:3, 0] = matrix[:2, 1] = 0
        if self.panels % 2 == 0:
            matrix[:, _held(symmetric)] = 0, 0, 0, 1
            matrix[2, -1] = 0
        return matrix

    def _whole(self, half: Array, strain: float, symmetric: bool) -> ChordShape:
        left = np.vstack([np.zeros(2), half.reshape(-1, 2)])
        right = left[::-1] * ([1, -1] if symmetric else [-1, 1])
        points = np.vstack([left, right[1 - self.panels % 2 :]])
        if not self.rho:
            return ChordShape(points[:, 0], points[:, 1], np.zeros(self.panels + 1), None)
        ends = np.hstack([points[:-1], points[1:]])
        shear, turn = self._bending_stiffnesses(strain)
        opposed = shear * (ends @ _SHEAR)
        alike = turn * (ends @ _TURN)
        curvature = np.append(alike + opposed, alike[-1] - opposed[-1])
        return ChordShape(points[:, 0], points[:, 1], curvature, math.sqrt(strain / self.rho))


def panel_strains(mode: ChordShape) -> Array:
    """The four measures of strain whose squares make up a panel's energy: a row a panel."""
    ends = np.column_stack([mode.bulge[:-1], mode.slope[:-1], mode.bulge[1:], mode.slope[1:]])
    return ends @ np.array([_SHEAR, _TURN, _TILT, _SPREAD]).T


def mode_energy(mode: ChordShape) -> ModeEnergy:
    """By Gauss's rule along the curve, so that it owes nothing to the panel matrix."""
    places, weights = gauss_rule(12)
    _, first, second = mode.inside(places)
    spread = mode.bulge[1:] + mode.bulge[:-1]
    tilt = np.diff(mode.bulge)
    bending, shortening = (float((values**2 @ weights).sum()) for values in (second, first))
    return ModeEnergy(bending, float(spread @ spread), float(tilt @ tilt), shortening)


def _held(symmetric: bool) -> int:
    """The unknown that is zero at a middle point: its slope, or its bulge."""
    return -1 if symmetric else -2


def _solve(upper: Array, load: Array) -> Array:
    """By LU, which unlike Cholesky's method cannot be stopped by rounding next to the critical strain."""
    from scipy.linalg import solve_banded

    lower = [np.roll(upper[_BAND - offset], -offset) for offset in range(1, _BAND + 1)]
    return np.asarray(solve_banded((_BAND, _BAND), np.vstack([upper, *lower]), load))
