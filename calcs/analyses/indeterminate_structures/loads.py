"""The `[loads]` block: the rules for its rows, and the rows put on a frame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.load_kinds import IMPOSED_KINDS, KINDS
from calcs.declaring.inputs import InputError, Inputs, Problem, Record, refuse_all
from calcs.mechanics.frames.actions import FrameLoad, MemberLoad
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import SAME_PLACE, Frame
from calcs.mechanics.quadrature import gauss_rule
from calcs.sheet.dimensions import LENGTH, VOLUME
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.text import Quantity, join

_LONGEST_VEHICLE = 5000
_SAME_AS_INPUT = {"temperature": "temperature_change", "settlement": "settlement"}
_ALONG_A_RIB = 48  # Gauss points


class Resultant(NamedTuple):
    """A force downward at x = `arm`, or to the right at y = `arm`."""

    horizontal: bool
    size: Expr
    arm: float
    on_own_support: bool = False  # as the foot of an arch below a girder does
    length: float | None = None  # over which `size` acts, if that is no force yet

    @property
    def force(self) -> Expr:
        return self.size if self.length is None else self.size * Variable("c", self.length, LENGTH)

    @property
    def value(self) -> float:
        """Of `force`, for a sum too long to be written out."""
        return self.size.value * (1.0 if self.length is None else self.length)


class Load(NamedTuple):
    """One row. `start` and `end` are x, or y for a horizontal load; `parts` are what the frame carries.

    One that is not a point load, a uniform load or a couple has its `shares`, which add up to it.
    """

    number: int
    kind: str
    size: Variable
    start: float
    end: float | None
    parts: Sequence[FrameLoad]
    side: str = "left"
    end_size: Variable | None = None
    shares: Sequence[Resultant] | None = None

    @property
    def resultants(self) -> Sequence[Resultant]:
        if self.shares is not None:
            return self.shares
        if self.kind == "moment":
            return []
        if self.end is None:
            return [Resultant(self.horizontal, self.size, self.start)]
        return [Resultant(self.horizontal, self.size, (self.start + self.end) / 2, False, self.end - self.start)]

    @property
    def horizontal(self) -> bool:
        return self.kind.startswith("horizontal")

    def covers(self, low: float, high: float) -> bool:
        return self.end is not None and abs(self.start - low) + abs(self.end - high) <= 2 * SAME_PLACE * (high - low)


class Reach(NamedTuple):
    """Where a load may stand, and where a uniform one runs if its cells are empty."""

    low: float
    high: float
    usual: tuple[float, float] | None = None


ReachOf = Callable[[Inputs, Record], Reach]
Placer = Callable[[complex, float, float | None, str], Sequence[FrameLoad]]


def on_the_span(given: Inputs, row: Record) -> Reach:
    return Reach(0.0, given.value("span"))


def is_horizontal(row: Record) -> bool:
    return row.word("kind").startswith("horizontal")


def extent_of(row: Record, reach: Reach, size: float) -> tuple[float, float | None]:
    """A row's position and end, checked. `size` is the span, which sets how near two places are the same."""
    tolerance = SAME_PLACE * size
    usual = reach.usual or reach[:2]
    start = row.value("position", usual[0])
    end = row.value("end", usual[1])
    is_point = row.word("kind").endswith(("point", "moment"))
    if is_point:
        row.need("position", reason=f"a point load needs its {_axis(row)}")
        if row.has("end"):
            row.refuse("end", f"must be empty for a point load, got {row.typed('end')}")
    low = reach.low - tolerance
    high = reach.high + tolerance
    if not (low <= start <= high and low <= end <= high):
        outside = [name for name, place in (("position", start), ("end", end)) if not low <= place <= high]
        refuse_all([_off_the_structure(row, name, reach) for name in outside])
    if not is_point and end - start <= tolerance:
        name = "end" if row.has("end") else "position"
        row.refuse(name, f"a uniform load's end must lie beyond its position, got {row.typed(name)}")
    limits = reach[:2] + usual
    return _snapped(start, limits, tolerance), None if is_point else _snapped(end, limits, tolerance)


def _axis(row: Record) -> str:
    return "y" if is_horizontal(row) else "x"


def _off_the_structure(row: Record, name: str, reach: Reach) -> Problem:
    limits = join(Quantity(reach.low, LENGTH, 6), " to ", Quantity(reach.high, LENGTH, 6))
    message = join(f"must lie on the structure, at {_axis(row)} from ", limits, f", got {row.typed(name)}")
    return row.problem(name, message)


def _snapped(place: float, limits: Sequence[float], tolerance: float) -> float:
    for limit in limits:
        if abs(place - limit) <= tolerance:
            return limit
    return place


def check_rows(rows: Sequence[Record], check: Callable[[Record], object]) -> None:
    """Report the faults of all rows at once."""
    problems: list[Problem] = []
    for row in rows:
        try:
            check(row)
        except InputError as error:
            problems += error.problems
    refuse_all(problems)


def has_a_place(row: Record) -> bool:
    """A row that has none must leave its position empty, but for an axle's distance behind the first."""
    kind = row.word("kind")
    if kind == "axle":
        refuse_cells(row, "end", "end_value")
        if not 0 <= row.value("position", 0.0) <= _LONGEST_VEHICLE:
            found = row.typed("position")
            row.refuse(
                "position", f"is the distance behind the first axle, from 0 to {_LONGEST_VEHICLE} m, got {found}"
            )
        return False
    if kind == "pattern":
        refuse_cells(row, "end_value")
    if kind not in ("self-weight", "lane", *IMPOSED_KINDS):
        return True
    refuse_cells(row, "position", "end", "end_value")
    return False


def refuse_cells(row: Record, *names: str) -> None:
    for name in names:
        if name in row.fields and row.has(name):
            row.refuse(name, f"must be empty for a {row.word('kind')} load, got {row.typed(name)}")


def loads_lie(reach: ReachOf) -> Callable[[Inputs], None]:
    def rule(given: Inputs) -> None:
        def check(row: Record) -> None:
            if has_a_place(row):
                extent_of(row, reach(given, row), given.value("span"))

        check_rows(given.rows("loads"), check)

    return rule


def size_of(row: Record, number: int) -> tuple[Variable, complex]:
    """The load's value, and the same as a vector."""
    size = row.variable("value", f"{KINDS[row.word('kind')][2]}_{{{number or row.word('load_case')}}}")
    return size, size.value * (1 + 0j if is_horizontal(row) else -1j)


def force_rows(given: Inputs) -> list[Record]:
    rows = zip(given.rows("loads"), given.column("loads", "kind"), strict=True)
    return [row for row, kind in rows if kind not in IMPOSED_KINDS]


def read_loads(given: Inputs, deck: Deck, reach: ReachOf = on_the_span, sideways: Placer | None = None) -> list[Load]:
    loads = []
    for row in force_rows(given):
        if row.word("kind") == "self-weight":
            loads.append(self_weight(deck.frame, row))
            continue
        size, force = size_of(row, row.number)
        side = row.word("side", "left")
        limits = reach(given, row)
        start, end = extent_of(row, limits, given.value("span", limits.high))
        parts = sideways(force, start, end, side) if sideways and is_horizontal(row) else deck.load(force, start, end)
        if row.word("kind") == "moment":
            parts = [part._replace(force=0j, couple=size.value) for part in parts]
        loads.append(varied(Load(row.number, row.word("kind"), size, start, end, parts, side), row, deck.frame))
    return loads


def varied(load: Load, row: Record, frame: Frame) -> Load:
    """The load with its row's `end_value`, if it has one."""
    if "end_value" not in row.entries:
        return load
    if load.end is None:
        row.refuse("end_value", f"is for a distributed load; clear it, or change the kind from {load.kind}")
    end_size = row.variable("end_value", load.size.symbol + "'")
    direction = 1 + 0j if load.horizontal else -1j
    ends = load.start, load.end

    def force_at(member: int, t: float) -> complex:
        point = complex(frame.point(member, t))
        return direction * float(
            np.interp(point.imag if load.horizontal else point.real, ends, (load.size.value, end_size.value))
        )

    parts = [
        part._replace(force=force_at(part.member, part.start), end_force=force_at(part.member, part.end))
        for part in load.parts
        if isinstance(part, MemberLoad) and part.end is not None
    ]
    shares = triangles(load.horizontal, load.size, end_size, load.end - load.start, ends)
    return load._replace(parts=parts, end_size=end_size, shares=shares)


def triangles(
    horizontal: bool, size: Variable, end_size: Variable | None, length: float, ends: tuple[float, float]
) -> list[Resultant]:
    """A load over `length`, whose `ends` are two x or two y. If it varies, it is two triangles."""
    start, end = ends
    reach = Variable("c", length, LENGTH)
    if end_size is None:
        return [Resultant(horizontal, size * reach, (start + end) / 2)]
    return [
        Resultant(horizontal, size * reach / 2, (2 * start + end) / 3),
        Resultant(horizontal, end_size * reach / 2, (start + 2 * end) / 3),
    ]


def self_weight(frame: Frame, row: Record) -> Load:
    """A bar with no area weighs nothing."""
    size, _ = size_of(row, row.number)
    if bare := [member.name for member in frame.members if member.inertia and not member.area]:
        row.refuse("kind", f"self-weight needs the area of every beam, and {bare[0]} has none; give its area")
    areas = np.array([member.area or 0.0 for member in frame.members])
    places, weights = gauss_rule(_ALONG_A_RIB)
    members = np.arange(len(areas))[:, None]
    volumes = areas[:, None] * np.abs(frame.axis(members, places)[1]) * weights
    centroid = float((volumes * frame.point(members, places).real).sum() / volumes.sum())
    parts = [
        MemberLoad(member, -1j * size.value * area, 0.0, 1.0, per_length=True)
        for member, area in enumerate(areas.tolist())
        if area
    ]
    weight = Resultant(False, size * Variable(r"\sum A s", volumes.sum(), VOLUME), centroid)
    return Load(row.number, "self-weight", size, 0.0, 0.0, parts, shares=[weight])


def with_imposed_rows(given: Inputs) -> Inputs:
    """A row of heat or settlement that names no member or support acts as the input of that meaning does."""
    entries = dict(given.entries)
    for row, kind in zip(given.rows("loads"), given.column("loads", "kind"), strict=True):
        name = _SAME_AS_INPUT.get(kind, "")
        if name in given.fields and not ("member" in row.fields and row.has("member")):
            entry = row.entries["value"]
            if earlier := entries.get(name):
                entry = entry._replace(
                    value=float(earlier.value) + float(entry.value), address=f"{earlier.address} + {entry.address}"
                )
            entries[name] = entry
    return replace(given, entries=entries)


def on_straight_member(
    frame: Frame, member: int, force: complex, start: float, end: float | None, horizontal: bool
) -> list[MemberLoad]:
    """The part of a load, between two x or two y, that falls on the member."""
    origin, far = frame.ends(member)
    chord = far - origin
    first, run = (origin.imag, chord.imag) if horizontal else (origin.real, chord.real)

    def fraction(place: float) -> float:
        t = (place - first) / run
        return 0.0 if t < SAME_PLACE else 1.0 if t > 1 - SAME_PLACE else round(t, 13)

    if end is None:
        return [MemberLoad(member, force, fraction(start))]
    low, high = sorted((fraction(start), fraction(end)))
    return [MemberLoad(member, force, low, high)] if high > low else []
