"""The force method with several redundants: Σ δ_ik X_k + δ_i0 = 0."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.equilibrium import Primary
from calcs.mechanics.frames.force_method import virtual_work
from calcs.mechanics.frames.frame import net_sum
from calcs.mechanics.frames.loading import Loading, State


class Terms(NamedTuple):
    """The parts of one δ: bending by piece, stretch (with heat) and shear by member, and the supports by restraint."""

    bending: Array
    axial: Array
    shear: Array
    supports: Array

    @property
    def total(self) -> float:
        return net_sum(np.concatenate(self))


class Redundants:
    """`states[0]` is the primary system under the loads, and `states[i]` the same under X_i = 1."""

    def __init__(self, primary: Primary, loading: Loading) -> None:
        self.loading = loading
        self.degree = len(primary.releases)
        self.states = [primary.loaded(loading), *(primary.unit(loading, index) for index in range(self.degree))]
        numbers = range(1, self.degree + 1)
        self.terms = {(i, k): self._terms(i, k) for i in numbers for k in (*range(i, self.degree + 1), 0)}
        self.flexibility = np.array([[self.terms[min(i, k), max(i, k)].total for k in numbers] for i in numbers])
        self.gaps = np.array([self.terms[i, 0].total for i in numbers])

    def _terms(self, i: int, k: int) -> Terms:
        loading = self.loading
        frame = loading.frame
        unit = self.states[i]
        bending, axial, shear = virtual_work(unit, self.states[k])
        reactions = unit.values[frame.first_reaction :]
        supports = reactions * self.states[k].values[frame.first_reaction :] * frame.support_flexibility
        axial = np.add.reduceat(axial, loading.first)
        if k == 0:
            axial = axial + unit.chord_forces * frame.length * loading.thermal_strain
            supports = supports - reactions * loading.movements
        return Terms(bending, axial, np.add.reduceat(shear, loading.first), supports)

    @property
    def condition(self) -> float:
        """How many times over the equations magnify a rounding of their terms."""
        scale = np.sqrt(np.diag(self.flexibility))
        return float(np.linalg.cond(self.flexibility / np.outer(scale, scale)))

    def solve(self) -> tuple[Array, State]:
        """The redundants, and the final forces."""
        found = np.linalg.solve(self.flexibility, -self.gaps)
        final = self.states[0]
        for redundant, unit in zip(found, self.states[1:], strict=True):
            final = final.plus(redundant, unit)
        return found, final
