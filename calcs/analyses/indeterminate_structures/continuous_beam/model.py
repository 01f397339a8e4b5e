"""The spans, supports and loads of a continuous beam."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Extreme,
    Stressed,
    at_ends,
    at_places,
    reactions,
)
from calcs.analyses.indeterminate_structures.loads import (
    Reach,
    check_rows,
    extent_of,
    has_a_place,
    read_loads,
    refuse_cells,
)
from calcs.analyses.indeterminate_structures.structure import Rib, Structure
from calcs.analyses.load_cases.combinations import LoadCase
from calcs.declaring.inputs import Entry, Inputs, Record
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, settlement
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import Frame, Member, Restraint
from calcs.sheet.dimensions import (
    LENGTH,
)
from calcs.sheet.expression import Variable
from calcs.sheet.figures import DimensionLine
from calcs.sheet.text import Quantity, join

MOST_SPANS = 200
_MOST_DIMENSIONED = 6


class Beam(NamedTuple):
    """`held` tells which joints have a support, and `fixed` whether the left end and the right end are."""

    structure: Structure
    rib: Rib
    held: list[bool]
    fixed: tuple[bool, bool]


def span_lengths(given: Inputs) -> list[float]:
    if rows := given.rows("spans"):
        return [row.value("length") for row in rows]
    return [given.value("span")] * given.count("span_count")


def of_span(given: Inputs, span: int, name: str) -> Variable | None:
    """The span's own value, or else the common one."""
    rows = given.rows("spans")
    return (rows[span].optional(name) if rows else None) or given.optional(name)


def reach(given: Inputs, row: Record) -> Reach:
    return Reach(0.0, math.fsum(span_lengths(given)))


def _held_joints(given: Inputs) -> list[bool]:
    inner = [True] * (len(span_lengths(given)) - 1)
    return [given.word("left_end") != "free", *inner, given.word("right_end") != "free"]


def _spans_are_defined(given: Inputs) -> None:
    rows = given.rows("spans")
    if not rows:
        given.need("span", "inertia", reason="give it, or a [spans] block")
        return
    for name in ("span", "span_count"):
        if given.has(name):
            given.refuse(name, "cannot be given together with a [spans] block; keep one or the other")
    if not given.has("inertia"):
        check_rows(rows, lambda row: row.need("inertia", reason="give it in every span, or once as the input inertia"))


def _supports_are_enough(given: Inputs) -> None:
    if not given.has("span") and not given.rows("spans"):
        return
    ends = given.word("left_end"), given.word("right_end")
    if sum(_held_joints(given)) + ends.count("fixed") < 2:
        name = "right_end" if ends[1] == "free" else "left_end"
        given.refuse(name, "leaves too few supports, so the beam is a mechanism; support that end, or fix the other")


def _settling_joint(given: Inputs, row: Record) -> int:
    row.need("position", reason="a settlement needs the x of its support")
    refuse_cells(row, "end", "end_value")
    joints = np.cumsum([0.0, *span_lengths(given)])
    distances = np.where(_held_joints(given), np.abs(joints - row.value("position")), np.inf)
    joint = int(np.argmin(distances))
    if distances[joint] > 1e-6 * joints[-1]:
        nearest = Quantity(joints[joint], LENGTH, 6)
        row.refuse("position", join("must be that of a support, such as ", nearest, f", got {row.typed('position')}"))
    return joint


def _loads_are_placed(given: Inputs) -> None:
    def check(row: Record) -> None:
        if row.word("kind") == "settlement":
            _settling_joint(given, row)
        elif has_a_place(row):
            limits = reach(given, row)
            extent_of(row, limits, limits.high)

    if given.has("span") or given.rows("spans"):
        check_rows(given.rows("loads"), check)


def _stress_can_be_checked(given: Inputs) -> None:
    if given.has("allowable_stress") and not any(row.has("section_modulus") for row in given.rows("spans")):
        given.need("section_modulus", reason="allowable_stress needs it")


RULES = (_spans_are_defined, _supports_are_enough, _loads_are_placed, _stress_can_be_checked)


def lay_out_beam(given: Inputs) -> Beam:
    joints = np.cumsum([0.0, *span_lengths(given)])
    count = len(joints) - 1
    names = [chr(ord("A") + joint) if count < 26 else str(joint) for joint in range(count + 1)]
    members = []
    for span in range(count):
        area = of_span(given, span, "area")
        inertia = of_span(given, span, "inertia")
        assert inertia is not None
        name = ("" if count < 26 else "–").join(names[span : span + 2])
        members.append(
            Member(name, span, span + 1, given.value("elastic_modulus"), area.value if area else None, inertia.value)
        )
    held = _held_joints(given)
    fixed = given.word("left_end") == "fixed", given.word("right_end") == "fixed"
    restraints = [Restraint(joint, "vertical") for joint in range(count + 1) if held[joint]]
    restraints += [Restraint(joint, "moment") for joint, is_fixed in zip((0, count), fixed, strict=True) if is_fixed]
    restraints.append(Restraint(restraints[-1 if any(fixed) else 0].node, "horizontal"))
    frame = Frame(list(zip(names, joints + 0j, strict=True)), members, restraints)
    deck = Deck(frame, range(count), float(joints[-1]))
    shares = np.arange(given.count("divisions")) / given.count("divisions")
    stations = deck.snap(np.append(joints[:-1, None] + np.outer(np.diff(joints), shares), joints[-1]))
    imposed = Actions()
    for row in given.rows("loads"):
        if row.word("kind") == "settlement":
            imposed += settlement(_settling_joint(given, row), row.value("value"))
    structure = Structure(frame, read_loads(given, deck, reach), None, range(count + 1), _dimensions(joints), imposed)
    return Beam(structure, Rib(deck, deck.members, stations, 0.0), held, fixed)


def _dimensions(joints: Array) -> list[DimensionLine]:
    ends = joints if len(joints) <= _MOST_DIMENSIONED + 1 else joints[[0, -1]]
    return [
        DimensionLine((left, 0), (right, 0), Quantity(right - left, LENGTH), offset=-34)
        for left, right in pairwise(ends)
    ]


def scheduled_loads(given: Inputs) -> list[LoadCase]:
    """`dead_load` and `live_load`, each as a row of [loads]."""
    columns = {column.name: column for column in given.declared_blocks["loads"].columns}
    cases = []
    for name, case, kind in (("dead_load", "D", "uniform"), ("live_load", "L", "pattern")):
        if given.has(name):
            entry = given.entries[name]
            entries = {
                "kind": Entry(kind, kind, entry.address),
                "value": entry,
                "load_case": Entry(case, case, entry.address),
            }
            cases.append(LoadCase(case, [Record(columns, entries, given.place)]))
    return cases


def beam_effects(given: Inputs, beam: Beam) -> Effects:
    frame = beam.structure.frame
    spans = beam.rib.members
    each = [[span] for span in spans]
    stations = beam.rib.places(beam.rib.stations)
    signed = {
        "reactions": reactions(frame, range(len(frame.points))),
        "support_moments": at_ends("moment", [*spans, spans[-1]], [0.0] * len(spans) + [1.0]),
        "shear_from": at_ends("shear", spans, 0.0),
        "shear_to": at_ends("shear", spans, 1.0),
        "moment": at_places("moment", stations),
        "shear": at_places("shear", stations),
        "deflection": at_places("vertical", stations, -1.0),
    }
    extremes = {
        "span_max_moments": Extreme("moment", "highest", each, is_list=True),
        "span_min_moments": Extreme("moment", "lowest", each, is_list=True),
        "span_deflections": Extreme("vertical", "greatest", each, is_list=True),
        "max_moment": Extreme("moment", "highest", [spans]),
        "min_moment": Extreme("moment", "lowest", [spans]),
        "max_shear": Extreme("shear", "greatest", [spans]),
        "max_deflection": Extreme("vertical", "greatest", [spans]),
    }
    stressed = [Stressed([span], of_span(given, span, "section_modulus"), None) for span in spans]
    return Effects(signed, extremes, stressed, spans, spans, stations, solved="reactions", patterns_by_member=True)
