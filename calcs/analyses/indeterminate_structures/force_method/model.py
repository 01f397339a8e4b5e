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
_MEMBER_COLUMNS = ("member", "from", "to", "area", "inertia", "hinge", "shear_area")
_HINGES = {None: (False, False), "from": (True, False), "to": (False, True), "both": (True, True)}
Labels = Mapping[str, int]


def labels(given: Inputs, block: str) -> dict[str, int]:
    """The first row that has each."""
    words = given.column(block, KEYS[block])
    if not words:
        raise InputError  # the missing block is reported already
    found = dict(zip(reversed(words), reversed(range(len(words))), strict=True))
    found.pop(None, None)
    return found


def look_up(row: Record, name: str, known: Labels, block: str) -> int:
    label = row.word(name)
    if label not in known:
        row.refuse(name, f"'{label}' in {row.place} is not in [{block}]; correct the label, or add it there")
    return known[label]


def node_points(given: Inputs) -> list[complex]:
    x = given.column("nodes", "x")
    y = given.column("nodes", "y")
    if None in x or None in y:
        raise InputError  # reported already
    return list(map(complex, x, y))


def size_of_frame(points: Sequence[complex]) -> float:
    array = np.array(points, dtype=complex)
    return float(max(np.ptp(array.real), np.ptp(array.imag)))


def own_or_common(given: Inputs, row: Record, name: str) -> float:
    return row.value(name) if row.has(name) else given.value(name, 0.0)


def _of_each_member(given: Inputs, name: str) -> list[float]:
    """Its own value, or else the common one."""
    own = given.column("members", name)
    common = given.value(name, 0.0) if None in own else 0.0
    return [common if value is None else value for value in own]


def extent_on_member(row: Record, ends: tuple[complex, complex], size: float) -> tuple[float, float | None]:
    """Of a load on a member."""
    horizontal = is_horizontal(row)
    start, end = ends
    low, high = sorted((start.imag, end.imag) if horizontal else (start.real, end.real))
    if high - low <= SAME_PLACE * size:
        lie, axis = ("level", "y") if horizontal else ("upright", "x")
        row.refuse(
            "member", f"'{row.word('member')}' is {lie}, so no position in {axis} lies along it; load a node instead"
        )
    return extent_of(row, Reach(low, high), size)


def _members(given: Inputs, nodes: Labels) -> list[Member]:
    columns = [given.column("members", name) for name in _MEMBER_COLUMNS]
    moduli = _of_each_member(given, "elastic_modulus")
    members = []
    for name, start, end, area, inertia, hinge, shear_area, modulus in zip(*columns, moduli, strict=True):
        rigidity = shear_area * modulus / (2 + 2 * given.value("poisson_ratio")) if inertia and shear_area else None
        members.append(Member(name, nodes[start], nodes[end], modulus, area, inertia, _HINGES[hinge], rigidity))
    return members


def _load(frame: Frame, row: Record, nodes: Labels, members: Labels) -> Load:
    kind = row.word("kind")
    if kind == "self-weight":
        return self_weight(frame, row)
    if kind in ALONG_MEMBER:
        return _along_member(frame, row, members[row.word("member")])
    number = row.number
    size, force = size_of(row, number)
    horizontal = is_horizontal(row)
    if row.has("node"):
        node = nodes[row.word("node")]
        part = NodeLoad(node, couple=size.value) if kind == "moment" else NodeLoad(node, force)
        return Load(
            number, kind, size, frame.points[node].imag if horizontal else frame.points[node].real, None, [part]
        )
    member = members[row.word("member")]
    start, end = extent_on_member(row, frame.ends(member), frame.size)
    parts = on_straight_member(frame, member, force, start, end, horizontal)
    return varied(Load(number, kind, size, start, end, parts), row, frame)


def _along_member(frame: Frame, row: Record, member: int) -> Load:
    """A load per length of the whole member, square to it or downward."""
    size, _ = size_of(row, row.number)
    end_size = row.optional("end_value", size.symbol + "'")
    start, end = frame.ends(member)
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
    for row, kind in zip(given.rows("loads"), given.column("loads", "kind"), strict=True):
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
    heat = zip(_of_each_member(given, "expansion"), _of_each_member(given, "temperature_change"), strict=True)
    strains = {index: expansion * change for index, (expansion, change) in enumerate(heat) if change}
    named = list(zip(given.column("nodes", "node"), node_points(given), strict=True))
    frame = Frame(named, _members(given, nodes), list(movements), springs)
    bars = {index: given.rows("members")[index] for index in np.flatnonzero(~frame.is_beam).tolist()}
    rules = {index: bar_rule(row, "", is_tie=row.word("tension_only", "no") == "yes") for index, row in bars.items()}
    for node in sorted(set(range(len(named))) - {*frame.start.tolist(), *frame.end.tolist()}):
        given.rows("nodes")[node].refuse("node", f"no member meets '{named[node][0]}', a mechanism; join or remove it")
    loads = [_load(frame, row, nodes, members) for row in force_rows(given)]
    imposed = Actions((), strains, movements) + _imposed_rows(given, frame, nodes, members)
    return Structure(frame, loads, None, range(len(named)), _dimensions(frame), imposed, rules)


def refuse_couples_on_pins(given: Inputs, structure: Structure) -> None:
    couples = [row for row in given.rows("loads") if row.word("kind") == "moment"]
    nodes = labels(given, "nodes") if couples else {}
    for row in couples:
        if not structure.equilibrium.is_equation[3 * nodes[row.word("node")] + 2]:
            row.refuse("node", "is a pin joint, which a moment would spin as a mechanism; join a beam rigidly to it")


def deck_members(given: Inputs) -> list[int]:
    """From the left. They must form one chain, along which x increases."""
    rows = given.rows("members")
    marked = [row.number - 1 for row in given.rows_with("members", "deck") if row.word("deck") == "yes"]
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
