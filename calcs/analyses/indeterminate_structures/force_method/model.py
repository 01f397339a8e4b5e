"""The blocks of nodes, members, supports and loads read into a structure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.force_method.declaration import HELD, MOVEMENTS, SPRINGS
from calcs.analyses.indeterminate_structures.loads import (
    Load,
    Reach,
    extent_of,
    force_rows,
    is_horizontal,
    on_straight_member,
    self_weight,
    size_of,
    triangles,
    varied,
)
from calcs.analyses.indeterminate_structures.structure import Structure, bar_rule
from calcs.declaring.inputs import InputError, Inputs, Record
from calcs.mechanics.frames.actions import Actions, MemberLoad, NodeLoad
from calcs.mechanics.frames.frame import DIRECTIONS, SAME_PLACE, Frame, Member, Restraint
from calcs.sheet.dimensions import LENGTH
from calcs.sheet.figures import DimensionLine
from calcs.sheet.text import Quantity

KEYS = {"nodes": "node", "members": "member", "supports": "node"}
ALONG_MEMBER = ("normal-uniform", "slope-uniform")
Labels = Mapping[str, int]


def labels(given: Inputs, block: str) -> dict[str, int]:
    rows = given.rows(block)
    key = KEYS[block]
    if not rows:
        raise InputError  # the missing block is reported already
    return {row.word(key): index for index, row in reversed(list(enumerate(rows))) if key not in row.faulty}


def look_up(row: Record, name: str, known: Labels, block: str) -> int:
    if row.word(name) not in known:
        row.refuse(name, f"'{row.word(name)}' in {row.place} is not in [{block}]; correct the label, or add it there")
    return known[row.word(name)]


def node_points(given: Inputs) -> list[complex]:
    return [complex(row.value("x"), row.value("y")) for row in given.rows("nodes")]


def size_of_frame(points: Sequence[complex]) -> float:
    return float(max(np.ptp(np.real(points)), np.ptp(np.imag(points))))


def own_or_common(given: Inputs, row: Record, name: str) -> float:
    return row.value(name) if row.has(name) else given.value(name, 0.0)


def extent_on_member(row: Record, ends: tuple[complex, complex], size: float) -> tuple[float, float | None]:
    """Of a load on a member."""
    horizontal = is_horizontal(row)
    low, high = sorted(point.imag if horizontal else point.real for point in ends)
    if high - low <= SAME_PLACE * size:
        lie, axis = ("level", "y") if horizontal else ("upright", "x")
        row.refuse(
            "member", f"'{row.word('member')}' is {lie}, so no position in {axis} lies along it; load a node instead"
        )
    return extent_of(row, Reach(low, high), size)


def _member(given: Inputs, row: Record, nodes: Labels) -> Member:
    modulus = own_or_common(given, row, "elastic_modulus")
    inertia = row.value("inertia", 0.0) or None
    hinge = row.word("hinge", "")
    rigidity = None
    if inertia and row.has("shear_area"):
        rigidity = row.value("shear_area") * modulus / (2 + 2 * given.value("poisson_ratio"))
    hinges = (hinge in ("from", "both"), hinge in ("to", "both"))
    ends = (nodes[row.word("from")], nodes[row.word("to")])
    return Member(row.word("member"), *ends, modulus, row.value("area", 0.0) or None, inertia, hinges, rigidity)


def _load(frame: Frame, row: Record, nodes: Labels, members: Labels) -> Load:
    if row.word("kind") == "self-weight":
        return self_weight(frame, row)
    if row.word("kind") in ALONG_MEMBER:
        return _along_member(frame, row, members[row.word("member")])
    number = row.number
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
    start, end = extent_on_member(row, (frame.points[frame.start[member]], frame.points[frame.end[member]]), frame.size)
    parts = on_straight_member(frame, member, force, start, end, horizontal)
    return varied(Load(number, kind, size, start, end, parts), row, frame)


def _along_member(frame: Frame, row: Record, member: int) -> Load:
    """A load per length of the whole member, square to it or downward."""
    size, _ = size_of(row, row.number)
    end_size = row.optional("end_value", size.symbol + "'")
    start, end = frame.points[[frame.start[member], frame.end[member]]].tolist()
    is_normal = row.word("kind") == "normal-uniform"
    direction = -1j * (complex(frame.along[member]) if is_normal else 1)
    downward = (end - start).real if is_normal else abs(end - start)
    shares = triangles(False, size, end_size, downward, (start.real, end.real)) if downward else []
    if is_normal and end.imag != start.imag:
        shares += triangles(True, size, end_size, (end - start).imag, (start.imag, end.imag))
    part = MemberLoad(member, direction * size.value, 0.0, 1.0, direction * (end_size or size).value, per_length=True)
    return Load(row.number, row.word("kind"), size, start.real, end.real, [part], end_size=end_size, shares=shares)


def _imposed_rows(given: Inputs, frame: Frame, nodes: Labels, members: Labels) -> Actions:
    """Heat with no member named has been added to the input already."""
    strains: dict[int, float] = defaultdict(float)
    movements: dict[Restraint, float] = defaultdict(float)
    for row in given.rows("loads"):
        kind = row.word("kind")
        if kind == "settlement":
            movements[Restraint(nodes[row.word("node")], "vertical")] -= row.value("value")
        elif kind in ("misfit", "temperature") and row.has("member"):
            member = members[row.word("member")]
            expansion = own_or_common(given, given.rows("members")[member], "expansion")
            strains[member] += row.value("value") * (1 / frame.length[member] if kind == "misfit" else expansion)
    return Actions((), dict(strains), dict(movements))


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
    nodes = labels(given, "nodes")
    members = labels(given, "members")
    springs = {
        Restraint(nodes[row.word("node")], direction): row.value(name)
        for row in given.rows("supports")
        for direction, name in SPRINGS.items()
        if name in row.fields and row.has(name)
    }
    movements = {
        restraint: row.value(MOVEMENTS[direction], 0.0)
        for row in given.rows("supports")
        for direction in DIRECTIONS
        if (restraint := Restraint(nodes[row.word("node")], direction)) in springs
        or direction in HELD[row.word("type")]
    }
    strains = {
        index: own_or_common(given, row, "expansion") * own_or_common(given, row, "temperature_change")
        for index, row in enumerate(given.rows("members"))
    }
    rules = {
        index: bar_rule(row, "", is_tie=row.word("tension_only", "no") == "yes")
        for index, row in enumerate(given.rows("members"))
    }
    named = [(row.word("node"), point) for row, point in zip(given.rows("nodes"), node_points(given), strict=True)]
    frame = Frame(named, [_member(given, row, nodes) for row in given.rows("members")], list(movements), springs)
    for node in sorted(set(range(len(named))) - {*frame.start.tolist(), *frame.end.tolist()}):
        given.rows("nodes")[node].refuse("node", f"no member meets '{named[node][0]}', a mechanism; join or remove it")
    loads = [_load(frame, row, nodes, members) for row in force_rows(given)]
    imposed = Actions((), strains, movements) + _imposed_rows(given, frame, nodes, members)
    structure = Structure(frame, loads, None, range(len(named)), _dimensions(frame), imposed, rules)
    return structure


def refuse_couples_on_pins(given: Inputs, structure: Structure) -> None:
    nodes = labels(given, "nodes")
    for row in given.rows("loads"):
        if row.word("kind") == "moment" and not structure.equilibrium.is_equation[3 * nodes[row.word("node")] + 2]:
            row.refuse("node", "is a pin joint, which a moment would spin as a mechanism; join a beam rigidly to it")


def deck_members(given: Inputs) -> list[int]:
    """From the left. They must form one chain, along which x increases."""
    rows = given.rows("members")
    marked = [index for index, row in enumerate(rows) if row.word("deck", "no") == "yes"]
    if not marked:
        return []
    nodes = labels(given, "nodes")
    x = [point.real for point in node_points(given)]
    ends = {
        index: sorted((look_up(rows[index], end, nodes, "nodes") for end in ("from", "to")), key=x.__getitem__)
        for index in marked
    }
    marked.sort(key=lambda index: x[ends[index][0]])
    for before, member in zip([None, *marked], marked, strict=False):
        left, right = ends[member]
        if x[right] <= x[left] or (before is not None and ends[before][1] != left):
            rows[member].refuse(
                "deck", "the deck must be one chain along which x increases; clear it here, or close the gap"
            )
    return marked


def under_other_loads(given: Inputs, like: Structure) -> Structure:
    """The structure is known to be sound."""
    structure = read_structure(given)
    structure.adopt(like)
    refuse_couples_on_pins(given, structure)
    return structure
