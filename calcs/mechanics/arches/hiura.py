"""Hiura's joint equations for the antisymmetric mode of a parabolic arch, on its left half. They are not exact.

Moments are in units of EJ_c/λ and displacements in units of λ. A trial value is z_c/π, with z_c = λ √(H/EJ_c).
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arches.rib import BucklingRib
from calcs.mechanics.arrays import Array
from calcs.mechanics.beams.stability_functions import stiffnesses
from calcs.mechanics.roots import bracketed_root

_SCANS_PER_TRIAL = 10
_SCANS_AT_ONCE = 64


class Equations(NamedTuple):
    """Coefficients of φ_1…φ_p, Δy_1…Δy_(p−1) and the Δx that are kept. Leading axes follow the trial values."""

    moments: Array
    shears: Array

    def rotations(self) -> Array:
        """Each φ in terms of the displacements."""
        chords = self.moments.shape[-2]
        return np.asarray(-np.linalg.solve(self.moments[..., :chords], self.moments[..., chords:]), dtype=float)

    def reduced(self) -> Array:
        chords = self.moments.shape[-2]
        return self.shears[..., chords:] + self.shears[..., :chords] @ self.rotations()


class HalfArch:
    def __init__(self, rib: BucklingRib) -> None:
        polygon = rib.polygon(rib.count)
        self.chords = rib.count // 2
        self.slopes = polygon.slopes[: self.chords]
        self.ratios = polygon.ratios[: self.chords]
        self.hinged = rib.hinges > 0
        self.mu = 1 / np.sqrt(self.ratios * np.cos(self.slopes) ** 3)
        self.trial_step = 0.5 / rib.count
        self.limit = 1 / float(self.mu.max())  # a chord reaches z = π, and the determinants may have poles

    def equations(self, trial: float | Array, shifts: int) -> Equations:
        """With Δx_1…Δx_shifts as unknowns; the later joints share the last of them."""
        z_squared = (math.pi * np.asarray(trial)[..., None, None] * self.mu[:, None]) ** 2
        a, b, _, _ = stiffnesses(z_squared)
        near, far, psi = self._rotations(shifts)
        stiffness = (self.ratios * np.cos(self.slopes))[:, None]
        single = stiffness * a * (near - far) / 2
        double = stiffness * b * (near + far - 2 * psi) / 2
        at_near = double + single
        at_far = double - single
        if self.hinged:  # φ_0 follows from the moment at the springing being zero
            at_far[..., 0, :] -= at_near[..., 0, :] * at_far[..., 0, :1] / at_near[..., 0, :1]
            at_near[..., 0, :] = 0
        shears = -(at_near + at_far) - stiffness * z_squared * psi
        at_far[..., :-1, :] += at_near[..., 1:, :]
        horizontal = np.diff(shears / np.tan(self.slopes)[:, None], axis=-2)[..., :shifts, :]
        return Equations(at_far[..., 1:], -np.concatenate([np.diff(shears, axis=-2), horizontal], axis=-2)[..., 1:])

    def determinant(self, trial: float | Array, shifts: int = 0) -> Array:
        return np.asarray(np.linalg.det(self.equations(trial, shifts).reduced()))

    def lowest_root(self, shifts: int) -> float | None:
        """None if there is no root below the limit."""
        step = min(self.trial_step / _SCANS_PER_TRIAL, self.limit / _SCANS_AT_ONCE)
        # Once Δx is free a hinged half arch is a mechanism, whose root at zero does not count.
        trials: Array = np.arange(step if shifts and self.hinged else 0.0, self.limit - step / 100, step, dtype=float)
        for start in range(0, len(trials), _SCANS_AT_ONCE):
            batch = trials[start : start + _SCANS_AT_ONCE + 1]
            if len(changes := np.flatnonzero(np.diff(np.sign(self.determinant(batch, shifts))))):
                low, high = batch[changes[0] : changes[0] + 2]
                return bracketed_root(lambda trial: float(self.determinant(trial, shifts)), low, high, 1e-13)
        return None

    def trials_round(self, root: float) -> tuple[float, float] | None:
        """The round trial values on either side of a root; None if the upper one reaches the limit."""
        below = math.floor(root / self.trial_step)
        lower, upper = (index / (4 * self.chords) for index in (below, below + 1))
        return (lower, upper) if upper < self.limit else None

    def _rotations(self, shifts: int) -> tuple[Array, Array, Array]:
        """φ_A, φ_B and ψ of each chord, in terms of φ_0 and the unknowns."""
        p = self.chords
        unknowns = np.eye(2 * p + shifts)
        zero = np.zeros(len(unknowns))
        down = np.array([zero, *unknowns[p + 1 : 2 * p], zero])
        across = np.array([zero, *(unknowns[2 * p + min(m, shifts - 1)] if shifts else zero for m in range(p))])
        slopes = self.slopes[:, None]
        psi = np.cos(slopes) ** 2 * (np.diff(down, axis=0) + np.tan(slopes) * np.diff(across, axis=0))
        return unknowns[:p], unknowns[1 : p + 1], psi
