"""Everything that a frame does under some actions, as one vector, so that load cases can be added and enveloped."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.cubics import cubic_top, cubic_weights
from calcs.mechanics.frames.force_method import Deformation
from calcs.mechanics.frames.frame import Frame, Indices, Places
from calcs.mechanics.frames.loading import State

Kind = Literal["moment", "shear", "axial", "horizontal", "vertical", "unknown", "rotation"]
AT_SECTIONS: tuple[Kind, ...] = ("moment", "shear", "axial", "horizontal", "vertical")
_APART = 1e-6  # of a member: nearer places are one
_OVERSHOOT = 1e-6  # by about so much, a cubic through a quartic rises past a top that lies on a section


class Spot(NamedTuple):
    """A place on a member, and the rows of the vector whose weighted sum is a quantity there."""

    member: int
    t: float
    rows: Indices
    weights: Array

    @property
    def key(self) -> bytes:
        """The same for spots that read the same quantity."""
        return self.rows.tobytes() + self.weights.tobytes()

    def of(self, vectors: Array) -> Any:
        return vectors[..., self.rows] @ self.weights


class Sections:
    """Places along the members, close enough to carry any diagram, with both sides of every break.

    The vector holds each of AT_SECTIONS at every section, then the frame's unknown forces, then the nodes' rotations.
    Between breaks the sections come in runs of four, through which a cubic is laid.
    """

    def __init__(self, frame: Frame, breaks: Iterable[tuple[int, float]], intervals: Array) -> None:
        """`intervals` is about how many each member is to have."""
        self.frame = frame
        by_member: dict[int, list[float]] = {}
        for owner, t in sorted(breaks):
            places = by_member.setdefault(owner, [0.0])
            if frame.is_beam[owner] and places[-1] + _APART < t < 1 - _APART:
                places.append(t)
        pieces = [
            (member, *ends)
            for member in range(len(frame.members))
            for ends in pairwise([*by_member.get(member, [0.0]), 1.0])
        ]
        member, start, end = (np.array(column) for column in zip(*pieces, strict=True))
        runs = np.maximum(np.ceil(intervals[member] * (end - start) / 3 - 1e-6), 1).astype(np.intp)
        piece = np.repeat(np.arange(len(member)), 3 * runs + 1)
        step = np.arange(len(piece)) - (np.cumsum(3 * runs + 1) - 3 * runs - 1)[piece]
        share = step / (3 * runs[piece])
        self.member: Indices = member[piece]
        self.t: Array = start[piece] * (1 - share) + end[piece] * share
        self._middle = (start + end)[piece] / 2
        self.count = len(piece)
        self.runs: Indices = np.flatnonzero((step % 3 == 0) & (share < 1))[:, None] + np.arange(4)
        members = np.arange(len(frame.members))
        self.first: Indices = np.searchsorted(self.member, members)
        self.last: Indices = np.append(self.first[1:], self.count) - 1
        self._first_run = np.searchsorted(self.member[self.runs[:, 0]], members)
        self.of_node = np.zeros(len(frame.points), dtype=np.intp)
        self.of_node[frame.end] = self.last
        self.of_node[frame.start] = self.first
        self.start: dict[Kind, int] = {kind: index * self.count for index, kind in enumerate(AT_SECTIONS)}
        self.start["unknown"] = len(AT_SECTIONS) * self.count
        self.start["rotation"] = self.start["unknown"] + frame.first_reaction + len(frame.restraints)
        self.size = self.start["rotation"] + len(frame.points)

    def at(self, places: Places) -> Indices:
        """The section just beyond each place; at a member's end, its last."""
        return np.searchsorted(self.member + self.t / 2, places.member + (places.t + _APART) / 2, side="right") - 1

    def part(self, vectors: Array, kind: Kind) -> Array:
        return vectors[..., self.start[kind] : self.start[kind] + self.count]

    def vector(self, state: State, deformation: Deformation, rotations: Array) -> Array:
        piece = state.loading.piece_at(Places(self.member, self._middle))
        forces = state.forces(state.loading.sections(piece, self.t))
        moved = deformation.on_pieces(piece, self.t)
        return np.concatenate(
            [forces.moment, forces.shear, forces.axial, moved.real, moved.imag, state.values, np.nan_to_num(rotations)]
        )

    def _tops(self, values: Array, smooth: Any) -> tuple[Array, Array]:
        """Of each run. Where it is not `smooth`, only the sections themselves count."""
        in_runs = values[..., self.runs]
        top, share = cubic_top(in_runs)
        at_section = in_runs.max(axis=-1)
        between = np.asarray(smooth)[..., None] & (top - at_section > _OVERSHOOT * np.abs(top))
        return np.where(between, top, at_section), np.where(between, share, in_runs.argmax(axis=-1) / 3)

    def highest(self, values: Array, smooth: Any) -> Array:
        """By member, for values at the sections."""
        return np.maximum.reduceat(self._tops(values, smooth)[0], self._first_run, axis=-1)

    def _highest_run(self, values: Array, members: Sequence[int], smooth: Any) -> tuple[Any, Any]:
        """The first of them, if several are as high, and how far along it."""
        top, share = self._tops(values, smooth)
        top = np.where(np.isin(self.member[self.runs[:, 0]], members), top, -np.inf)
        run = np.argmax(
            top >= top.max(axis=-1, keepdims=True) - 1e-9 * np.abs(values).max(axis=-1, keepdims=True), axis=-1
        )
        return run, np.take_along_axis(share, np.asarray(run)[..., None], axis=-1)[..., 0]

    def highest_x(self, values: Array, members: Sequence[int], smooth: Any) -> Array:
        run, share = self._highest_run(values, members, smooth)
        return self.frame.point(
            self.member[self.runs[run, 0]], (self.t[self.runs[run]] * cubic_weights(share)).sum(axis=-1)
        ).real

    def highest_spot(self, values: Array, kind: Kind, members: Sequence[int], smooth: bool) -> Spot:
        run, share = self._highest_run(values, members, smooth)
        sections = self.runs[run]
        if abs(3 * float(share) - round(3 * float(share))) < 1e-9:
            return self.spot(kind, int(sections[round(3 * float(share))]))
        weights = cubic_weights(share)
        return Spot(
            int(self.member[sections[0]]), float(self.t[sections] @ weights), self.start[kind] + sections, weights
        )

    def spot(self, kind: Kind, section: int) -> Spot:
        return Spot(
            int(self.member[section]), float(self.t[section]), np.array([self.start[kind] + section]), np.ones(1)
        )
