"""A frame cut into pieces at its loads, and the forces along them.

Walking from a member's start, N is positive in tension, M when it stretches the right-hand side, and Q is dM/ds.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, MemberLoad, NodeLoad
from calcs.mechanics.frames.frame import Frame, Indices, Places, Vectors, cross, without_noise
from calcs.mechanics.quadrature import gauss_rule

_CURVED_PIECES = 8  # of the whole rib, at least
_STRAIGHT_POINTS = 3  # exact on a straight piece
_CURVED_POINTS = 16


class Forces(NamedTuple):
    axial: Array
    shear: Array
    moment: Array


class Sections(NamedTuple):
    """Places on the members, with the force of the member's loads before each and their moment about it."""

    member: Indices
    offset: Vectors
    tangent: Vectors
    speed: Array  # ds/dt
    load: Vectors
    load_moment: Array


class Quadrature(NamedTuple):
    """Gauss points along the last axis, each with its share of the length and its 1/EI."""

    sections: Sections
    ds: Array
    bending: Array


def _key(member: Any, t: Any) -> Any:
    """One number that sorts places by member, then along it."""
    return member + t / 2


class Loading:
    """The pieces run member by member. Each is smooth: no load starts or ends inside it."""

    def __init__(self, frame: Frame, actions: Actions) -> None:
        self.frame = frame
        self.actions = actions
        self.thermal_strain = actions.member_strains(frame)
        self.movements = actions.support_movements(frame)
        loads = actions.loads
        self.node_forces: Vectors = np.zeros(len(frame.points), dtype=complex)
        self.node_couples = np.zeros(len(frame.points))
        inside = [load for load in loads if isinstance(load, MemberLoad) and not self._passes_to_nodes(load)]
        for load in loads:
            if isinstance(load, NodeLoad):
                self.node_forces[load.node] += load.force
                self.node_couples[load.node] += load.couple
        self._cut(inside)
        self._rule = gauss_rule(_CURVED_POINTS if frame.is_curved.any() else _STRAIGHT_POINTS)
        self.pieces = np.arange(len(self.member))
        self._accumulate(inside)
        self.whole = self.quadrature(self.pieces, self.end)

    def _passes_to_nodes(self, load: MemberLoad) -> bool:
        """By the lever rule, for a load on a bar or on the very end of a beam."""
        member = self.frame.members[load.member]
        force = load.force
        t = load.start
        if member.inertia is not None and (load.end is not None or 0 < t < 1):
            return False
        if load.end is None:
            far_share = force * t
            self.node_couples[member.end if t else member.start] += load.couple
        else:
            near, far = (one * self.frame.length[load.member] * (load.end - t) for one in self._per_length(load))
            force = (near + far) / 2
            far_share = (near * (2 * t + load.end) + far * (t + 2 * load.end)) / 6
        self.node_forces[member.start] += force - far_share
        self.node_forces[member.end] += far_share
        return True

    def _per_length(self, load: MemberLoad) -> tuple[complex, complex]:
        """At its start and its end."""
        along = 1 + 1j if load.per_length else complex(self.frame.along[load.member])
        near, far = (
            complex(force.real * abs(along.imag), force.imag * abs(along.real))
            for force in (load.force, load.force if load.end_force is None else load.end_force)
        )
        return near, far

    def _cut(self, loads: Sequence[MemberLoad]) -> None:
        frame = self.frame
        cuts = {(load.member, t) for load in loads for t in (load.start, load.end) if t and t < 1}
        rib = frame.length[frame.is_curved].sum()
        for member in np.flatnonzero(frame.is_curved).tolist():
            count = math.ceil(_CURVED_PIECES * frame.length[member] / rib - 0.3)
            taken = [t for owner, t in cuts if owner == member]
            even = (index / count for index in range(1, count))
            cuts |= {(member, t) for t in even if all(abs(t - other) > 0.2 / count for other in taken)}
        members = np.array([*range(len(frame.members)), *(member for member, _ in cuts)])
        starts = np.array([0.0] * len(frame.members) + [t for _, t in cuts])
        self._keys, kept = np.unique(_key(members, starts), return_index=True)
        self.member = members[kept]
        self.start = starts[kept]
        self.first: Indices = np.searchsorted(self.member, np.arange(len(frame.members)))
        self.last: Indices = np.append(self.first[1:], len(kept)) - 1
        self.end = np.append(self.start[1:], 1.0)
        self.end[self.last] = 1.0

    def _accumulate(self, loads: Sequence[MemberLoad]) -> None:
        frame = self.frame
        self._origin, far = frame.axis(self.member, np.array([self.start, self.end]))[0]
        jumps, spread, level, slope = np.zeros((4, len(self.member)), dtype=complex)
        couples = np.zeros(len(self.member))
        firsts = self._keys.searchsorted([_key(load.member, load.start) for load in loads]).tolist()
        lasts = self._keys.searchsorted([_key(load.member, load.end or 0.0) for load in loads]).tolist()
        for load, first, last in zip(loads, firsts, lasts, strict=True):
            if load.end is None:
                jumps[first] += load.force
                couples[first] += load.couple
                continue
            covered = first if last == first + 1 else slice(first, last)  # one index is much the quicker
            if load.per_length or load.end_force is not None:
                at_start, at_end = self._per_length(load)
                gradient = (at_end - at_start) / (load.end - load.start)
                level[covered] += at_start + gradient * (self.start[covered] - load.start)
                slope[covered] += gradient
            else:
                spread[covered] += load.force
        self._along_length = (level, slope) if level.any() or slope.any() else None
        run = far - self._origin
        self._spread = spread.real * np.sign(run.imag) + 1j * spread.imag * np.sign(run.real)
        carried = self._spread.real * run.imag + 1j * self._spread.imag * run.real
        jump_moments = cross(self._origin, jumps) + couples
        carried_moments = cross(self._origin + run / 2, carried)
        if self._along_length:
            force, moment = self._load_along_length(self.pieces, self.end)
            carried = carried + force
            carried_moments = carried_moments + moment
        self._force = self.before(jumps + carried) + jumps
        self._moment = self.before(jump_moments + carried_moments) + jump_moments
        total = (self._force + carried)[self.last]
        moment = (self._moment + carried_moments)[self.last]
        # Each member as a simple beam whose far end takes the part of the load along the chord.
        self.start_share = 1j * frame.along * (cross(frame.chord, total) - moment) / frame.length
        self.end_share = total - self.start_share
        self.size = float(np.abs(jumps).sum() + np.abs(carried).sum() + np.abs(self.node_forces).sum())

    def _load_along_length(self, piece: Any, t: Any) -> tuple[Vectors, Array]:
        """The load per length from the start of each piece up to t, and its moment about the member's start."""
        assert self._along_length is not None
        points, weights = self._rule
        piece = np.asarray(piece)[..., None]
        level, slope = (values[piece] for values in self._along_length)
        reach = np.asarray(t)[..., None] - self.start[piece]
        offset, rate = self.frame.axis(self.member[piece], self.start[piece] + reach * points)
        forces = (level + slope * reach * points) * np.abs(rate) * reach * weights
        return forces.sum(axis=-1), cross(offset, forces).sum(axis=-1)

    def before(self, amounts: Any) -> Any:
        """For each piece, the sum over the earlier pieces of its member."""
        running = np.cumsum(amounts) - amounts
        return running - running[self.first[self.member]]

    def piece_at(self, places: Places) -> Indices:
        """The piece just beyond each place; at a member's end, its last."""
        return self._keys.searchsorted(_key(*places), side="right") - 1

    def sections(self, piece: Any, t: Any) -> Sections:
        member = self.member[piece]
        origin = self._origin[piece]
        spread = self._spread[piece]
        offset, rate = self.frame.axis(member, t)
        run = offset - origin
        speed = np.abs(rate)
        carried = spread.real * run.imag + 1j * spread.imag * run.real
        moment = cross(offset, self._force[piece]) - self._moment[piece] + cross(run, carried) / 2
        if self._along_length:
            force, about_start = self._load_along_length(piece, t)
            carried = carried + force
            moment = moment + cross(offset, force) - about_start
        return Sections(member, offset, rate / speed, speed, self._force[piece] + carried, moment)

    def at(self, places: Places) -> Sections:
        return self.sections(self.piece_at(places), places.t)

    def quadrature(self, piece: Indices, t: Array) -> Quadrature:
        """For integrals from the start of each piece up to t."""
        points, weights = self._rule
        start = self.start[piece][..., None]
        reach = t[..., None] - start
        at = self.sections(piece[..., None], start + reach * points)
        return Quadrature(at, at.speed * reach * weights, self.frame.bending_flexibility(*at[:3]))


class State:
    """Forces in equilibrium: `values` of the frame's unknowns, with the loads or, for the unit state, without."""

    def __init__(self, loading: Loading, values: Array, loaded: bool, size: float = 0.0) -> None:
        frame = loading.frame
        self.loading = loading
        self.loaded = loaded
        levers = lever_arms(frame, frame.size)
        self.size = max(size, float(np.abs(values / levers).max()), loading.size * loaded)
        self.values: Array = without_noise(values / levers, self.size) * levers
        self.chord_forces, self._start_moments, end_moments = self.values[: frame.first_reaction].reshape(-1, 3).T
        across = (self._start_moments - end_moments) / frame.length
        self._start_forces = frame.along * (self.chord_forces + 1j * across) + loading.start_share * loaded

    def forces(self, at: Sections) -> Forces:
        force = self._start_forces[at.member]
        moment = self._start_moments[at.member] - cross(at.offset, force)
        if self.loaded:
            force = force - at.load
            moment = moment + at.load_moment
        local = force * at.tangent.conjugate()
        return Forces(
            without_noise(local.real, self.size),
            without_noise(-local.imag, self.size),
            without_noise(moment, self.size * self.loading.frame.size),
        )

    @cached_property
    def everywhere(self) -> Forces:
        """At the Gauss points of every piece."""
        return self.forces(self.loading.whole.sections)

    def plus(self, factor: float, unit: State, size: float = 0.0) -> State:
        """`size` is that of any forces which cancelled in finding the factor."""
        size = max(self.size, max(abs(factor), size) * unit.size)
        return State(self.loading, self.values + factor * unit.values, self.loaded, size)


def lever_arms(frame: Frame, length: float) -> Array:
    """For each unknown, what to divide it by to get a force."""
    reactions = [length if restraint.direction == "moment" else 1.0 for restraint in frame.restraints]
    return np.append(np.tile([1.0, length, length], len(frame.members)), reactions)
