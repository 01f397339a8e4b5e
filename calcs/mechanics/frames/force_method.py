"""The force method with one redundant: the work integrals, the displacements and the influence lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import FrameLoad
from calcs.mechanics.frames.equilibrium import Primary
from calcs.mechanics.frames.frame import Indices, Places, Vectors, cross, dot, net_sum, without_noise
from calcs.mechanics.frames.loading import Forces, Loading, Quadrature, Sections, State

_UNIT_LOAD = -1j


class Work(NamedTuple):
    """∫M₁M/EI ds, ∫N₁N/EA ds and ∫Q₁Q/GA ds, piece by piece. A bar is one piece."""

    bending: Array
    axial: Array
    shear: Array

    @property
    def total(self) -> float:
        return net_sum(np.concatenate(self))


def virtual_work(unit: State, state: State) -> Work:
    loading = unit.loading
    first = unit.everywhere
    second = state.everywhere
    frame = loading.frame
    _, ds, bending = loading.whole
    return Work(
        (first.moment * second.moment * bending * ds).sum(axis=1),
        (first.axial * second.axial * ds).sum(axis=1) * frame.axial_flexibility[loading.member],
        (first.shear * second.shear * ds).sum(axis=1) * frame.shear_flexibility[loading.member],
    )


class Solution:
    """The two states of a primary system, and the terms of X₁ = (ΣR₁r − δ₁₀)/δ₁₁ with every deformation counted."""

    def __init__(self, primary: Primary, loading: Loading) -> None:
        frame = loading.frame
        self.primary = primary
        self.loading = loading
        self.frame = frame
        self.loaded = primary.loaded(loading)
        self.unit = primary.unit(loading)
        self.own_work = virtual_work(self.unit, self.unit)
        self.load_work = virtual_work(self.unit, self.loaded)
        stretch = (self.unit.everywhere.axial * loading.whole.ds).sum(axis=1)
        self.thermal_work: Array = stretch * loading.thermal_strain[loading.member]
        self.support_work: Array = self.unit.values[frame.first_reaction :] * loading.movements
        self.flexibility = self.own_work.total

    @cached_property
    def _gap_terms(self) -> Array:
        return np.concatenate([self.support_work, -self.thermal_work, *(-terms for terms in self.load_work)])

    @property
    def redundant(self) -> float:
        return net_sum(self._gap_terms) / self.flexibility

    @property
    def gap_size(self) -> float:
        """What ΣR₁r − δ₁₀ would be if none of its terms cancelled."""
        return float(np.abs(self._gap_terms).sum())

    def final(self, redundant: float) -> State:
        return self.loaded.plus(redundant, self.unit, 0.01 * self.gap_size / self.flexibility)

    @cached_property
    def compatible(self) -> State:
        return self.final(self.redundant)

    def under(self, loads: Sequence[FrameLoad]) -> Solution:
        """With these loads in place of its own, and the same heat and movements."""
        return Solution(self.primary, Loading(self.frame, replace(self.loading.actions, loads=loads)))


class Deformation:
    """The displacements that go with a state. Heat and support movement come with the loads, not with a unit state.

    The nodes' follow from a `primary` system, unless they are given in its place. If the state is compatible, every
    member's `opening` is zero, and its `start_turns` and `end_turns` are those of the joints that hold it rigidly.
    """

    def __init__(self, primary: Primary | Vectors, state: State, beams_stretch: bool = True) -> None:
        loading = state.loading
        frame = loading.frame
        self._state = state
        self.loading = loading
        self._frame = frame
        self._axial = frame.axial_flexibility * (beams_stretch | ~frame.is_beam)
        turns, shifts = self._integrals(loading.whole, state.everywhere)
        self._turns = loading.before(turns)
        self._shifts = loading.before(shifts)
        turn = (self._turns + turns)[loading.last]
        shift = (self._shifts + shifts)[loading.last]
        sway = cross(frame.along, shift) / frame.length
        movements = loading.movements * state.loaded - frame.support_flexibility * state.values[frame.first_reaction :]
        strains = np.column_stack([dot(frame.along, shift), turn + sway, -sway])
        nodes = primary.displacements(np.append(strains, -movements)) if isinstance(primary, Primary) else primary
        self._size = float(max(np.abs(nodes).max(), np.abs(shifts).max()))
        self.nodes = self._tidy(nodes)
        misfit = nodes[frame.end] - nodes[frame.start] - shift - 1j * turn * frame.chord
        self.start_turns = cross(frame.along, misfit) / frame.length
        self.end_turns = self.start_turns + turn
        self.opening = dot(frame.along, misfit) * frame.along  # of a member that is cut

    def strains(self, at: Sections) -> tuple[Array, Vectors]:
        """Per length, how far they turn a section, and how far they shift the member's start as seen from it."""
        return self._strains(at, self._frame.bending_flexibility(*at[:3]), self._state.forces(at))

    def _strains(self, at: Sections, bending: Array, forces: Forces) -> tuple[Array, Vectors]:
        frame = self._frame
        curvature = forces.moment * bending
        stretch = forces.axial * self._axial[at.member] + self.loading.thermal_strain[at.member] * self._state.loaded
        slip = forces.shear * frame.shear_flexibility[at.member]
        return curvature, (stretch - 1j * slip) * at.tangent - 1j * curvature * at.offset

    def _integrals(self, points: Quadrature, forces: Forces) -> tuple[Array, Vectors]:
        curvature, shift = self._strains(points.sections, points.bending, forces)
        return (curvature * points.ds).sum(axis=-1), (shift * points.ds).sum(axis=-1)

    def on_pieces(self, piece: Indices, t: Array) -> Vectors:
        points = self.loading.quadrature(piece, t)
        return self.moved_by(piece, t, *self._integrals(points, self._state.forces(points.sections)))

    def moved_by(self, piece: Indices, t: Array, turn: Array, shift: Vectors) -> Vectors:
        """`turn` and `shift` are the `strains` integrated from the start of each piece up to t."""
        frame = self._frame
        member = self.loading.member[piece]
        turn = turn + self._turns[piece] + self.start_turns[member]
        opening = self.opening[member] * np.where(frame.is_beam[member], t > 0, t)
        moved = shift + self._shifts[piece] + 1j * turn * frame.axis(member, t)[0] + opening
        return self._tidy(self.nodes[frame.start[member]] + moved)

    def at(self, places: Places) -> Vectors:
        return self.on_pieces(self.loading.piece_at(places), places.t)

    def _tidy(self, moved: Vectors) -> Vectors:
        return without_noise(moved.real, self._size) + 1j * without_noise(moved.imag, self._size)


class Influence:
    """Ordinates for a downward unit load at each of `places`.

    That of X₁ is the deflection curve of the unit state over δ₁₁. Any other is Z₀ + Z₁X₁, where the line of Z₀ is
    the rigid movement of the primary system when Z alone gives way. `unit` is None for a determinate frame.
    """

    def __init__(
        self, primary: Primary, places: Places, unit: State | None, curve: Deformation | None, flexibility: float
    ) -> None:
        frame = primary.frame
        member, t = places
        self._primary = primary
        self._frame = frame
        self._places = places
        self._unit = unit
        self.redundant: Array = curve.at(places).imag / flexibility if curve else np.zeros(len(t))
        self._offset = frame.axis(member, t)[0]
        self._inside = frame.is_beam[member] & (t > 0) & (t < 1)
        lever = cross(frame.chord[member] - self._offset, np.complex128(_UNIT_LOAD)) / frame.length[member]
        self._start_share = np.where(self._inside, 1j * frame.along[member] * lever, _UNIT_LOAD * (1 - t))

    def of_unknown(self, unknown: int) -> Array:
        """Of a reaction, say."""
        return without_noise(self._combination(slice(unknown, unknown + 1), [1.0]), 1.0)

    def of_section(self, member: int, t: float) -> Forces:
        """A load standing on the section is behind it."""
        frame = self._frame
        offset, rate = frame.axis(member, t)
        tangent = rate / abs(rate)
        across = 1j * frame.along[member] / frame.length[member]
        per_unknown = np.array([frame.along[member], across, -across])
        own = self._inside & (self._places.member == member)
        share = self._start_share * own
        behind = _UNIT_LOAD * (own & (self._places.t <= t))
        unknowns = slice(3 * member, 3 * member + 3)
        force = share - behind
        axial = self._combination(unknowns, dot(tangent, per_unknown)) + dot(tangent, force)
        shear = -self._combination(unknowns, cross(tangent, per_unknown)) - cross(tangent, force)
        moment = self._combination(unknowns, np.array([0, 1, 0]) - cross(offset, per_unknown))
        moment += cross(offset - self._offset, behind) - cross(offset, share)
        bends = frame.is_beam[member]
        return Forces(
            without_noise(axial, 1), without_noise(shear * bends, 1), without_noise(moment * bends, frame.size)
        )

    def _combination(self, unknowns: slice, weights: Sequence[float] | Array) -> Array:
        frame = self._frame
        member = self._places.member
        gives = np.zeros(frame.first_reaction + len(frame.restraints))
        gives[unknowns] = weights
        moved = self._primary.displacements(gives)
        determinate = dot(moved[frame.start[member]], self._start_share)
        determinate = determinate + dot(moved[frame.end[member]], _UNIT_LOAD - self._start_share)
        return determinate + self.redundant * (gives @ self._unit.values if self._unit else 0.0)
