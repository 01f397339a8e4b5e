"""A frame as straight elements for the stiffness method, and its loads as forces at points on them.

It reads the members' own data, and none of the flexibilities or load terms of the force method, which it checks.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.frame import Frame, Indices, Vectors
from calcs.mechanics.quadrature import gauss_rule

CHORDS = 128  # of a whole rib; the error in its forces is about 2/CHORDS²
_FEWEST_CHORDS = 8  # of one curved member
_LOAD_POINTS = 6  # Gauss points that stand for a distributed load: three give its forces, and buckling needs more


class PointLoads(NamedTuple):
    """Each stands a `share` of the way along its element."""

    element: Indices
    share: Array
    force: Vectors
    couple: Array

    def some(self, chosen: Any) -> PointLoads:
        return PointLoads(self.element[chosen], self.share[chosen], self.force[chosen], self.couple[chosen])


class Elements:
    """A straight member is one element unless it has `cuts`; a curved one is a polygon of chords."""

    def __init__(self, frame: Frame, cuts: Mapping[int, Sequence[float]] | None = None) -> None:
        self.frame = frame
        self._divide({**_chords(frame), **(cuts or {})})
        self.chord = self.points[self.end] - self.points[self.start]
        self.length: Array = np.abs(self.chord)
        self.along = self.chord / self.length
        self.is_beam = frame.is_beam[self.member]
        rigidities = [
            [member.modulus * (member.area or math.inf) for member in frame.members],
            [member.modulus * (member.inertia or math.inf) for member in frame.members],
            [member.shear_rigidity or math.inf for member in frame.members],
        ]
        self.axial_rigidity, bending, self.shear_rigidity = np.array(rigidities)[:, self.member]
        self.bending_rigidity: Array = bending * self._section_law()
        self.shear_ratio: Array = (
            12 * np.where(self.is_beam, self.bending_rigidity, 0) / self.shear_rigidity / self.length**2
        )
        self.is_hinged = frame.is_hinged[self.member] & np.column_stack([self.t_start == 0, self.t_end == 1])

    def _divide(self, cuts: Mapping[int, Sequence[float]]) -> None:
        frame = self.frame
        counts = np.ones(len(frame.members), dtype=np.intp)
        counts[list(cuts)] += np.array([len(places) for places in cuts.values()], dtype=np.intp)
        self.member: Indices = np.repeat(np.arange(len(counts)), counts)
        self.last: Indices = np.cumsum(counts) - 1
        self.first: Indices = self.last - counts + 1
        self.t_start = np.zeros(len(self.member))
        for member, places in cuts.items():
            self.t_start[self.first[member] + 1 : self.last[member] + 1] = places
        self.t_end = np.append(self.t_start[1:], 1.0)
        self.t_end[self.last] = 1.0
        inner = np.flatnonzero(self.t_start)
        self.points: Vectors = np.append(frame.points, frame.point(self.member[inner], self.t_start[inner]))
        self.start = frame.start[self.member]
        self.end = frame.end[self.member]
        self.start[inner] = self.end[inner - 1] = len(frame.points) + np.arange(len(inner))

    def _section_law(self) -> Array:
        """I over the member's `inertia`, at the middle of each element."""
        factors = np.ones(len(self.member))
        for index, member in enumerate(self.frame.members):
            if member.secant:
                own = slice(self.first[index], self.last[index] + 1)
                from_crown = 2 * (self.points[self.start[own]] + self.chord[own] / 2).real / member.secant.span - 1
                factors[own] = 1 / (self.along[own].real * (1 - (1 - member.secant.ratio) * from_crown**2))
        return factors

    def point_loads(self, loads: Sequence[MemberLoad]) -> PointLoads:
        parts = (
            self._concentrated([load for load in loads if load.end is None]),
            self._distributed([load for load in loads if load.end is not None]),
        )
        return PointLoads(*(np.concatenate(pair) for pair in zip(*parts, strict=True)))

    def element_at(self, member: Indices, t: Array) -> Indices:
        return np.searchsorted(self.member + self.t_start / 2, member + t / 2, side="right") - 1

    def share_of(self, element: Indices, t: Array) -> Array:
        return (t - self.t_start[element]) / (self.t_end - self.t_start)[element]

    def _concentrated(self, loads: Sequence[MemberLoad]) -> PointLoads:
        t = np.array([load.start for load in loads], dtype=float)
        element = self.element_at(np.array([load.member for load in loads], dtype=np.intp), t)
        forces = np.array([load.force for load in loads], dtype=complex)
        return PointLoads(element, self.share_of(element, t), forces, np.array([load.couple for load in loads], float))

    def _distributed(self, loads: Sequence[MemberLoad]) -> PointLoads:
        member = np.array([load.member for load in loads], dtype=np.intp)
        start, end = np.array([[load.start for load in loads], [load.end for load in loads]], dtype=float)
        near = np.array([load.force for load in loads], dtype=complex)
        far = np.array([load.force if load.end_force is None else load.end_force for load in loads], dtype=complex)
        per_length = np.array([load.per_length for load in loads], dtype=bool)
        first = self.element_at(member, start)
        counts = self.element_at(member, end) - first + 1
        load = np.repeat(np.arange(len(loads)), counts)[:, None]
        element = first[load] + np.arange(len(load))[:, None] - (np.cumsum(counts) - counts)[load]
        low = np.maximum(start[load], self.t_start[element])
        high = np.minimum(end[load], self.t_end[element])
        places, weights = gauss_rule(_LOAD_POINTS)
        t = low + (high - low) * places
        intensity = near[load] + (far - near)[load] * (t - start[load]) / (end - start)[load]
        rate = self.frame.axis(member[load], t)[1]  # of the true axis, so that no load is lost where a rib is steep
        run = np.where(per_length[load], np.abs(rate) * (1 + 1j), rate) * weights * (high - low)
        forces = intensity.real * np.abs(run.imag) + 1j * intensity.imag * np.abs(run.real)
        return PointLoads(
            np.repeat(element, _LOAD_POINTS), self.share_of(element, t).ravel(), forces.ravel(), np.zeros(forces.size)
        )


def _chords(frame: Frame) -> dict[int, list[float]]:
    rib = frame.length[frame.is_curved].sum()
    counts = {
        member: max(_FEWEST_CHORDS, round(CHORDS * frame.length[member] / rib))
        for member in np.flatnonzero(frame.is_curved).tolist()
    }
    return {member: [index / count for index in range(1, count)] for member, count in counts.items()}
