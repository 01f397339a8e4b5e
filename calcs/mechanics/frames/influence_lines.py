"""The influence line of any row of a frame's response, for a downward unit load that travels along a track."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.cubics import THIRDS, cubic_weights
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.elements import PointLoads
from calcs.mechanics.frames.frame import Frame, Indices, Places, cross, dot
from calcs.mechanics.frames.responses import AT_SECTIONS, Sections
from calcs.mechanics.frames.stiffness import Stiffness

_ON_THE_END = 1e-7  # of the track: the length given to a load that stands on its very end
_LOADS_AT_ONCE = 256
_ROUNDING = 1e-9

Correction = Callable[[Places, Array], Array]  # from the unknown forces under a load at each place, to better ones


class Track:
    """Members that follow one another from left to right. Each may itself run either way."""

    def __init__(self, frame: Frame, members: Sequence[int]) -> None:
        self.frame = frame
        self.members = np.array(members, dtype=np.intp)
        ends = frame.points.real[[frame.start[self.members], frame.end[self.members]]]
        self.joints: Array = np.append(ends.min(axis=0), ends.max())
        self.length = float(np.ptp(self.joints))

    def point_load(self, size: float, x: float) -> list[MemberLoad]:
        """Nothing, if it stands off the track."""
        if not self.joints[0] - _ON_THE_END * self.length <= x <= self.joints[-1] + _ON_THE_END * self.length:
            return []
        member = self.members[np.clip(np.searchsorted(self.joints, x) - 1, 0, len(self.members) - 1)]
        return [MemberLoad(int(member), -1j * size, float(self.frame.fraction_at(member, np.asarray(x))))]

    def uniform_load(self, size: float, start: float, end: float) -> list[MemberLoad]:
        t = np.sort(
            [self.frame.fraction_at(self.members, np.clip(x, self.joints[:-1], self.joints[1:])) for x in (start, end)],
            axis=0,
        )
        reaches = zip(self.members.tolist(), *t.tolist(), strict=True)
        return [MemberLoad(member, -1j * size, low, high) for member, low, high in reaches if high > low + _ROUNDING]


class InfluenceLines:
    """The frame is cut at every section, so between two `knots` each line is a cubic, which four ordinates give.

    The first and the last stretch are a hair long, and stand for a load on the very end of the track.
    """

    def __init__(self, sections: Sections, track: Track, correction: Correction | None = None) -> None:
        frame = sections.frame
        self.sections = sections
        self.track = track
        cuts = {
            beam: np.unique(sections.t[sections.first[beam] : sections.last[beam]])[1:].tolist()
            for beam in np.flatnonzero(frame.is_beam).tolist()
        }
        self._stiffness = Stiffness(frame, cuts)
        loads = self._place_loads()
        chunks = [slice(start, start + _LOADS_AT_ONCE) for start in range(0, len(loads.element), _LOADS_AT_ONCE)]
        solved = [self._stiffness.solve_each(loads.some(chunk), self._inside[chunk]) for chunk in chunks]
        self._values, self._joints = (np.concatenate(parts) for parts in zip(*solved, strict=True))
        if correction:
            self._values = correction(self._places, self._values)

    def _place_loads(self) -> PointLoads:
        frame = self.sections.frame
        elements = self._stiffness.elements
        own = np.flatnonzero(np.isin(elements.member, self.track.members))
        ends = np.sort(elements.points.real[[elements.start[own], elements.end[own]]], axis=0)
        order = np.argsort(ends[0])
        inner = np.append(ends[0, order], ends[1].max())
        hair = _ON_THE_END * self.track.length
        self.knots: Array = np.concatenate([[inner[0] - hair], inner, [inner[-1] + hair]])
        self.x: Array = self.knots[:-1, None] + np.diff(self.knots)[:, None] * THIRDS
        element = np.repeat(own[order][[0, *range(len(own)), -1]], 4)
        member = elements.member[element]
        t = frame.fraction_at(member, np.clip(self.x.ravel(), inner[0], inner[-1]))
        self._places = Places(member, t)
        self._middle = (elements.t_start + elements.t_end)[element] / 2
        self._inside = frame.is_beam[member]
        self._inside[:4] = self._inside[-4:] = False
        return PointLoads(element, np.clip(elements.share_of(element, t), 0, 1), np.full(len(t), -1j), np.zeros(len(t)))

    def of_rows(self, rows: Indices) -> Array:
        """By row, by stretch, and by the four ordinates."""
        sections = self.sections
        lines = np.zeros((len(rows), self.x.size))
        kind = rows // sections.count
        forces = kind < AT_SECTIONS.index("horizontal")
        lines[forces] = self._forces(kind[forces], rows[forces] % sections.count)
        moves = ~forces & (rows < sections.start["unknown"])
        lines[moves] = self._movements(kind[moves] - AT_SECTIONS.index("horizontal"), rows[moves] % sections.count)
        turns = rows >= sections.start["rotation"]
        lines[turns] = self._joints[:, rows[turns] - sections.start["rotation"], 2].T
        unknowns = ~(forces | moves | turns)
        lines[unknowns] = self._values[:, rows[unknowns] - sections.start["unknown"]].T
        noise = np.where(
            moves | turns,
            self._greatest_movement / np.where(turns, sections.frame.size, 1),
            max(1, sections.frame.size),
        )
        lines[np.abs(lines) < _ROUNDING * noise[:, None]] = 0.0
        return lines.reshape(len(rows), -1, 4)

    @cached_property
    def _greatest_movement(self) -> float:
        return float(np.abs(self._joints[..., :2]).max())

    def _forces(self, kind: Indices, section: Indices) -> Array:
        """From the forces at the member's start, and the load itself where it stands on that member."""
        frame = self.sections.frame
        member = self.sections.member[section]
        offset, rate = frame.axis(member, self.sections.t[section])
        tangent = rate / np.abs(rate)
        taken_along = np.choose(kind, [-1j * offset, -1j * tangent, tangent])  # of a force at the start
        across = dot(taken_along, 1j * frame.along[member]) / frame.length[member]
        factors = (dot(taken_along, frame.along[member]), across + (kind == 0), -across)
        lines: Array = sum(factor[:, None] * self._values.T[3 * member + index] for index, factor in enumerate(factors))  # type: ignore[assignment]
        for beam in np.intersect1d(member, self.track.members).tolist():
            own = np.flatnonzero(member == beam)[:, None]
            loads = np.flatnonzero(self._inside & (self._places.member == beam))
            at = frame.axis(beam, self._places.t[loads])[0]
            start_share = (
                1j * frame.along[beam] * cross(frame.chord[beam] - at, np.complex128(-1j)) / frame.length[beam]
            )
            passed = np.where(kind[own] == 0, at.real - offset.real[own], taken_along.imag[own])
            behind = self._middle[loads] < self.sections.t[section][own]
            lines[own, loads] += dot(taken_along[own], start_share) + behind * passed
        return lines * (frame.is_beam[member] | (kind == 2))[:, None]

    def _movements(self, direction: Indices, section: Indices) -> Array:
        elements = self._stiffness.elements
        t = self.sections.t[section]
        element = elements.element_at(self.sections.member[section], t)
        share = elements.share_of(element, t)
        start, end = (self._joints[:, joints[element], direction] for joints in (elements.start, elements.end))
        return (start * (1 - share) + end * share).T

    def reading(self, x: Array) -> tuple[Indices, Array]:
        """The stretch in which each x lies, and the weights of its four ordinates: zero off the track."""
        stretch = np.clip(np.searchsorted(self.knots, x) - 1, 0, len(self.knots) - 2)
        share = (x - self.knots[stretch]) / np.diff(self.knots)[stretch]
        is_on = (x > self.knots[0]) & (x < self.knots[-1])
        return stretch, cubic_weights(np.where(is_on, share, 0.0)) * is_on[..., None]

    def ordinates(self, line: Array, x: Array) -> Array:
        stretch, weights = self.reading(x)
        return (line[stretch] * weights).sum(axis=-1)
