"""The blocks of `force-method` read into a structure, with every fault at its row."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.force_method.declaration import HELD, MOVEMENTS
from calcs.analyses.indeterminate_structures.loads import (
    Load,
    Reach,
    check_rows,
    extent_of,
    is_horizontal,
    on_straight_member,
    size_of,
)
from calcs.analyses.indeterminate_structures.structure import Structure, bar_rule
from calcs.declaring.inputs import InputError, Inputs, Problem, Record, refuse_all
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, NodeLoad
from calcs.mechanics.frames.equilibrium import Release, cut, hinge_at_end
from calcs.mechanics.frames.frame import DIRECTIONS, SAME_PLACE, Frame, Member, Restraint
from calcs.sheet.dimensions import LENGTH
from calcs.sheet.figures import DimensionLine
from calcs.sheet.text import Quantity

_KEYS = {"nodes": "node", "members": "member", "supports": "node"}
_RELEASES = "axial BAR, hinge MEMBER, horizontal NODE, vertical NODE or moment NODE"
_MOST_NAMED = 6
Labels = Mapping[str, int]


def labels(given: Inputs, block: str) -> dict[str, int]:
    rows = given.rows(block)
    key = _KEYS[block]
    if not rows:
        raise InputError  # the missing block is reported already
    return {row.word(key): index for index, row in reversed(list(enumerate(rows))) if key not in row.faulty}


def look_up(row: Record, name: str, known: Labels, block: str) -> int:
    if row.word(name) not in known:
        row.refuse(name, f"'{row.word(name)}' in {row.place} is not in [{block}]; correct the label, or add it there")
    return known[row.word(name)]


def _points(given: Inputs) -> list[complex]:
    return [complex(row.value("x"), row.value("y")) for row in given.rows("nodes")]


def _size(points: Sequence[complex]) -> float:
    return float(max(np.ptp(np.real(points)), np.ptp(np.imag(points))))


def _labels_are_distinct(given: Inputs) -> None:
    problems: list[Problem] = []
    for block, key in _KEYS.items():
        first: dict[str, Record] = {}
        for row in given.rows(block):
            if key not in row.faulty and (earlier := first.setdefault(row.word(key), row)) is not row:
                message = f"duplicate '{row.word(key)}' in [{block}], in {earlier.place} and {row.place}"
                problems.append(row.problem(key, f"{message}; keep one, or give each its own label"))
    refuse_all(problems)


def _own_or_common(given: Inputs, row: Record, name: str) -> float:
    return row.value(name) if row.has(name) else given.value(name, 0.0)


def _members_are_defined(given: Inputs) -> None:
    nodes = labels(given, "nodes")

    def check(row: Record) -> None:
        look_up(row, "from", nodes, "nodes")
        look_up(row, "to", nodes, "nodes")
        if not row.has("inertia"):
            row.need("area", reason="a member with no inertia is a pin-ended bar, which needs it")
        elif row.word("tension_only", "no") == "yes":
            row.refuse("tension_only", "is for a pin-ended bar; clear it, or clear the inertia")
        else:
            row.exclude("buckling_inertia", "inertia")

    check_rows(given.rows("members"), check)


def _materials_are_defined(given: Inputs) -> None:
    for row in given.rows("members"):
        if not row.has("elastic_modulus"):
            given.need("elastic_modulus", reason=f"give it once, or for every member; {row.place} has none")
        if _own_or_common(given, row, "temperature_change") and not row.has("expansion"):
            given.need("expansion", reason="a temperature change needs it, such as 1.2e-5 1/K for steel")


def _members_have_length(given: Inputs) -> None:
    nodes = labels(given, "nodes")
    points = _points(given)
    tolerance = SAME_PLACE * _size(points)

    def check(row: Record) -> None:
        start = row.word("from")
        end = row.word("to")
        if start in nodes and end in nodes and abs(points[nodes[start]] - points[nodes[end]]) <= tolerance:
            found = f"member '{row.word('member')}' in {row.place} has zero length"
            row.refuse("to", f"{found}, as '{start}' and '{end}' are one place; correct a node, or remove the member")

    check_rows(given.rows("members"), check)


def _supports_are_defined(given: Inputs) -> None:
    nodes = labels(given, "nodes")

    def check(row: Record) -> None:
        look_up(row, "node", nodes, "nodes")
        for direction, name in MOVEMENTS.items():
            if direction not in HELD[row.word("type")] and row.value(name, 0.0):
                row.refuse(name, f"a {row.word('type')} does not hold that direction; clear it, or change the type")

    check_rows(given.rows("supports"), check)


def _extent(row: Record, ends: tuple[complex, complex], size: float) -> tuple[float, float | None]:
    """Of a load on a member."""
    horizontal = is_horizontal(row)
    low, high = sorted(point.imag if horizontal else point.real for point in ends)
    if high - low <= SAME_PLACE * size:
        lie, axis = ("level", "y") if horizontal else ("upright", "x")
        row.refuse(
            "member", f"'{row.word('member')}' is {lie}, so no position in {axis} lies along it; load a node instead"
        )
    return extent_of(row, Reach(low, high), size)


def _loads_are_placed(given: Inputs) -> None:
    nodes = labels(given, "nodes")
    members = labels(given, "members")
    points = _points(given)
    size = _size(points)

    def check(row: Record) -> None:
        kind = row.word("kind")
        row.exclude("node", "member", "position", "end")
        if row.has("node"):
            look_up(row, "node", nodes, "nodes")
            if kind.endswith("uniform"):
                row.refuse("node", "cannot carry a uniform load; name a member instead")
        elif kind == "moment":
            row.need("node", reason="a moment acts only at a node")
        else:
            row.need("member", reason="say which node or member carries the load")
            member = given.rows("members")[look_up(row, "member", members, "members")]
            ends = [points[nodes[member.word(name)]] for name in ("from", "to") if member.word(name) in nodes]
            if len(ends) == 2 and ends[0] != ends[1]:
                _extent(row, (ends[0], ends[1]), size)

    check_rows(given.rows("loads"), check)


def _checks_can_be_made(given: Inputs) -> None:
    beams = [row for row in given.rows("members") if row.has("inertia")]
    if given.has("allowable_stress") and beams and not any(row.has("section_modulus") for row in beams):
        beams[0].need("section_modulus", reason="allowable_stress needs it; for bars alone, give allowable_bar_stress")
    if given.has("influence_member"):
        look_up(given, "influence_member", labels(given, "members"), "members")


RULES = (
    _labels_are_distinct,
    _members_are_defined,
    _materials_are_defined,
    _members_have_length,
    _supports_are_defined,
    _loads_are_placed,
    _checks_can_be_made,
)


def _member(given: Inputs, row: Record, nodes: Labels) -> Member:
    modulus = _own_or_common(given, row, "elastic_modulus")
    inertia = row.value("inertia", 0.0) or None
    hinge = row.word("hinge", "")
    rigidity = None
    if inertia and row.has("shear_area"):
        rigidity = row.value("shear_area") * modulus / (2 + 2 * given.value("poisson_ratio"))
    hinges = (hinge in ("from", "both"), hinge in ("to", "both"))
    ends = (nodes[row.word("from")], nodes[row.word("to")])
    return Member(row.word("member"), *ends, modulus, row.value("area", 0.0) or None, inertia, hinges, rigidity)


def _load(frame: Frame, row: Record, number: int, nodes: Labels, members: Labels) -> Load:
    size, force = size_of(row, number)
    kind = row.word("kind")
    horizontal = is_horizontal(row)
    if row.has("node"):
        node = nodes[row.word("node")]
        part = NodeLoad(node, couple=size.value) if kind == "moment" else NodeLoad(node, force)
        return Load(
            number, kind, size, frame.points[node].imag if horizontal else frame.points[node].real, None, [part]
        )
    member = members[row.word("member")]
    start, end = _extent(row, (frame.points[frame.start[member]], frame.points[frame.end[member]]), frame.size)
    return Load(number, kind, size, start, end, on_straight_member(frame, member, force, start, end, horizontal))


def _dimensions(frame: Frame) -> list[DimensionLine]:
    (left, right), (low, high) = (
        (float(axis.min()), float(axis.max())) for axis in (frame.points.real, frame.points.imag)
    )
    lines = [
        (right - left, DimensionLine((left, low), (right, low), Quantity(right - left, LENGTH), offset=-42)),
        (high - low, DimensionLine((right, low), (right, high), Quantity(high - low, LENGTH), offset=-30)),
    ]
    return [line for length, line in lines if length > 0.01 * frame.size]


def read_structure(given: Inputs) -> Structure:
    """The structure with its release; a mechanism or a higher degree is refused."""
    nodes = labels(given, "nodes")
    members = labels(given, "members")
    movements = {
        Restraint(nodes[row.word("node")], direction): row.value(MOVEMENTS[direction], 0.0)
        for row in given.rows("supports")
        for direction in HELD[row.word("type")]
    }
    strains = {
        index: _own_or_common(given, row, "expansion") * _own_or_common(given, row, "temperature_change")
        for index, row in enumerate(given.rows("members"))
    }
    rules = {
        index: bar_rule(row, "", is_tie=row.word("tension_only", "no") == "yes")
        for index, row in enumerate(given.rows("members"))
    }
    named = [(row.word("node"), point) for row, point in zip(given.rows("nodes"), _points(given), strict=True)]
    frame = Frame(named, [_member(given, row, nodes) for row in given.rows("members")], list(movements))
    for node in sorted(set(range(len(named))) - {*frame.start.tolist(), *frame.end.tolist()}):
        given.rows("nodes")[node].refuse("node", f"no member meets '{named[node][0]}', a mechanism; join or remove it")
    loads = [_load(frame, row, number, nodes, members) for number, row in enumerate(given.rows("loads"), 1)]
    structure = Structure(
        frame, loads, None, range(len(named)), _dimensions(frame), Actions((), strains, movements), rules
    )
    self_stress = _self_stress(given, structure)
    for row in given.rows("loads"):
        if row.word("kind") == "moment" and not structure.equilibrium.is_equation[3 * nodes[row.word("node")] + 2]:
            row.refuse("node", "is a pin joint, which a moment would spin as a mechanism; join a beam rigidly to it")
    named_release = _named_release(given, frame, nodes, members) if given.has("release") else None
    if self_stress is None:
        return structure
    structure.release = named_release or structure.equilibrium.choose_release(self_stress)
    if named_release and not structure.equilibrium.can_release(named_release, self_stress):
        other = structure.equilibrium.choose_release(self_stress)
        cure = f"; try '{release_name(frame, other)}', or leave it empty" if other else ""
        given.refuse("release", f"'{given.word('release')}' follows from statics, so it cannot be the release{cure}")
    if not structure.solution.flexibility:
        stressed = int(np.argmax(np.abs(structure.solution.unit.chord_forces)))
        given.rows("members")[stressed].need(
            "area", reason="the redundant only stretches this member, so give its area"
        )
    return structure


def _self_stress(given: Inputs, structure: Structure) -> Array | None:
    degree, motion, self_stress = structure.equilibrium.stability()
    if motion is not None:
        moving = np.flatnonzero(motion > 0.3 * motion.max())
        names = ", ".join(structure.frame.node_names[node] for node in moving[:_MOST_NAMED])
        more = " and others" if len(moving) > _MOST_NAMED else ""
        message = f"the structure is a mechanism: {names}{more} can move with no member strained"
        raise InputError(
            Problem(given.rows("nodes")[moving[0]].place, "members", f"{message}; add a member or a support")
        )
    if degree > 1:
        message = f"the structure is indeterminate to degree {degree}, and the limit is 1; add hinges, or remove bars"
        raise InputError(Problem(given.rows("members")[0].place, "members", f"{message} or restraints"))
    return self_stress


def _named_release(given: Inputs, frame: Frame, nodes: Labels, members: Labels) -> Release:
    typed = given.word("release")
    kind, label = (*typed.split(maxsplit=1), "")[:2]
    kind = kind.lower()
    if not label or kind not in ("axial", "hinge", *DIRECTIONS):
        given.refuse("release", f"must be {_RELEASES}, got '{typed}'")
    if kind in ("axial", "hinge"):
        if label not in members:
            given.refuse("release", f"names '{label}', which is not in [members]; correct the label")
        return (cut if kind == "axial" else hinge_at_end)(members[label])
    direction = next(one for one in DIRECTIONS if one == kind)
    unknown = frame.reaction(nodes.get(label, -1), direction)
    if unknown is None:
        given.refuse("release", f"names a {kind} reaction at '{label}', and no support gives one; see [supports]")
    return Release(unknown)


def release_name(frame: Frame, release: Release) -> str:
    """As the input `release` would give it."""
    kind = release.kind(frame)
    subject = release.subject(frame)
    return f"{kind} {frame.members[subject].name if kind in ('axial', 'hinge') else frame.node_names[subject]}"
