"""The members of a portal frame, and the loads put on them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from calcs.analyses.indeterminate_structures import two_hinged
from calcs.analyses.indeterminate_structures.arch.axis import ArchAxis
from calcs.analyses.indeterminate_structures.checks.estimates import estimate_portal
from calcs.analyses.indeterminate_structures.declaration import thermal_strain
from calcs.analyses.indeterminate_structures.loads import Reach, is_horizontal, on_straight_member, read_loads
from calcs.analyses.indeterminate_structures.structure import Rib, Structure, lay_out_rib
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.frames.actions import MemberLoad, heating
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import SAME_PLACE, Member, SecantLaw
from calcs.sheet.figures import DimensionLine, Item, Line
from calcs.sheet.text import stated


class Portal(NamedTuple):
    """The members of each column are in the order of the walk from A to B."""

    structure: Structure
    rib: Rib
    columns: tuple[Sequence[int], Sequence[int]]
    overhangs: Sequence[int]


def reach(given: Inputs, row: Record) -> Reach:
    if is_horizontal(row):
        return Reach(0.0, given.value("height") + given.value("rise", 0.0))
    span = given.value("span")
    return Reach(-given.value("left_overhang", 0.0), span + given.value("right_overhang", 0.0), (0.0, span))


def lay_out_portal(given: Inputs) -> Portal:
    span = given.value("span")
    height = given.value("height")
    rise = given.value("rise", 0.0)
    tolerance = SAME_PLACE * span
    tie = given.value("tie_height", 0.0)
    between = tolerance < tie < height - tolerance
    nodes = [("A", 0j), ("a", 1j * tie), ("C", 1j * height)]
    nodes += [("D", span + 1j * height), ("b", span + 1j * tie), ("B", complex(span))]
    nodes = [node for node in nodes if between or node[0].isupper()]
    beam = 1 + between
    last = len(nodes) - 1
    modulus = given.value("elastic_modulus")

    def member(start: int, end: int, part: str = "") -> Member:
        area = given.value(f"{part}area", 0.0) or None
        inertia = given.value(f"{part}inertia")
        return Member(nodes[start][0] + nodes[end][0], start, end, modulus, area, inertia)

    members = [member(start, end, "" if start == beam else "column_") for start, end in pairwise(range(len(nodes)))]
    members[beam] = members[beam]._replace(rise=rise, secant=SecantLaw(1.0, span) if rise else None)
    deck_members = [beam]
    if (overhang := given.value("left_overhang", 0.0)) > tolerance:
        nodes.append(("E", complex(-overhang, height)))
        deck_members.insert(0, len(members))
        members.append(member(len(nodes) - 1, beam))
    if (overhang := given.value("right_overhang", 0.0)) > tolerance:
        nodes.append(("F", complex(span + overhang, height)))
        deck_members.append(len(members))
        members.append(member(beam + 1, len(nodes) - 1))
    tied = 0 if tie <= tolerance else 1
    frame, release, imposed = two_hinged.hold(given, nodes, members, (0, last), (tied, last - tied))
    rib = lay_out_rib(given, Deck(frame, deck_members, span), [beam])
    columns = range(beam), range(beam + 1, last)

    def sideways(force: complex, start: float, end: float | None, side: str) -> list[MemberLoad]:
        column = columns[side == "right"]
        axis = ArchAxis(span, rise)
        if end is None and start > height + tolerance:
            return axis.sideways(rib.deck, force, start - height, None, side)
        if end is None:
            upper = between and start > tie
            return on_straight_member(frame, column[-1 if upper == (side == "left") else 0], force, start, None, True)
        parts = [part for one in column for part in on_straight_member(frame, one, force, start, end, True)]
        if end > height + tolerance:
            parts += axis.sideways(rib.deck, force, max(start - height, 0.0), end - height, side)
        return parts

    loads = read_loads(given, rib.deck, reach, sideways)
    imposed += heating(range(len(members)), thermal_strain(given))
    structure = Structure(
        frame,
        loads,
        release,
        range(len(nodes)),
        _dimensions(given),
        imposed,
        two_hinged.tie_rules(given, frame),
        partial(estimate_portal, given, (0, last - 1)),
    )
    return Portal(structure, rib, columns, [one for one in deck_members if one != beam])


def _dimensions(given: Inputs) -> list[Item]:
    l = given.variable("span")
    h = given.variable("height")
    span = l.value
    height = h.value
    lines: list[Item] = [
        DimensionLine((0, 0), (span, 0), stated(l), offset=-32),
        DimensionLine((0.3 * span, 0), (0.3 * span, height), stated(h)),
    ]
    if not given.has("tie_area") or given.value("tie_height", 0.0):
        lines.append(Line([(0, 0), (span, 0)], "axis"))
    if rise := given.value("rise", 0.0):
        lines.append(Line([(0, height), (span, height)], "axis"))
        lines.append(DimensionLine((span / 2, height), (span / 2, height + rise), stated(given.variable("rise"))))
    for name, start, way in (("left_overhang", 0.0, -1), ("right_overhang", span, 1)):
        if overhang := given.value(name, 0.0):
            ends = (start, height), (start + way * overhang, height)
            lines.append(DimensionLine(*ends, stated(given.variable(name)), offset=-22 * way))
    return lines
