"""The rules for the blocks of nodes, members, supports and loads, with every fault at its row."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures.force_method.declaration import HELD, MOVEMENTS, SPRINGS
from calcs.analyses.indeterminate_structures.force_method.model import (
    ALONG_MEMBER,
    KEYS,
    Labels,
    deck_members,
    extent_on_member,
    labels,
    look_up,
    node_points,
    own_or_common,
    size_of_frame,
)
from calcs.analyses.indeterminate_structures.loads import (
    check_rows,
    has_a_place,
    refuse_cells,
)
from calcs.declaring.inputs import Inputs, Problem, Record, refuse_all
from calcs.mechanics.frames.frame import SAME_PLACE


def _labels_are_distinct(given: Inputs) -> None:
    problems: list[Problem] = []
    for block, key in KEYS.items():
        first: dict[str, Record] = {}
        for row in given.rows(block):
            if key not in row.faulty and (earlier := first.setdefault(row.word(key), row)) is not row:
                message = f"duplicate '{row.word(key)}' in [{block}], in {earlier.place} and {row.place}"
                problems.append(row.problem(key, f"{message}; keep one, or give each its own label"))
    refuse_all(problems)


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
        if own_or_common(given, row, "temperature_change") and not row.has("expansion"):
            given.need("expansion", reason="a temperature change needs it, such as 1.2e-5 1/K for steel")


def _members_have_length(given: Inputs) -> None:
    nodes = labels(given, "nodes")
    points = node_points(given)
    tolerance = SAME_PLACE * size_of_frame(points)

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
        held = HELD[row.word("type")]
        springs = [direction for direction, name in SPRINGS.items() if name in row.fields and row.has(name)]
        for direction in springs:
            if direction in held:
                row.refuse(
                    SPRINGS[direction],
                    f"a {row.word('type')} holds that direction rigidly; clear it, or change the type",
                )
        if not held and not springs:
            row.need("stiffness_y", reason="a spring needs it, or stiffness_x or stiffness_rotation")
        for direction, name in MOVEMENTS.items():
            if direction not in (*held, *springs) and row.value(name, 0.0):
                row.refuse(name, f"a {row.word('type')} does not hold that direction; clear it, or change the type")

    check_rows(given.rows("supports"), check)


def _check_imposed(given: Inputs, row: Record, members: Labels) -> None:
    kind = row.word("kind")
    refuse_cells(
        row, *{"settlement": ("member",), "misfit": ("node",), "temperature": ("node",)}.get(kind, ("node", "member"))
    )
    if kind == "settlement":
        row.need("node", reason="say which support settles")
        support = given.rows("supports")[look_up(row, "node", labels(given, "supports"), "supports")]
        if "vertical" not in HELD[support.word("type")] and not support.value("stiffness_y", 0.0):
            row.refuse("node", f"is a {support.word('type')}, which does not hold it vertically; name another support")
    if kind == "misfit":
        row.need("member", reason="say which member does not fit")
    heated = (
        [given.rows("members")[look_up(row, "member", members, "members")]]
        if row.has("member")
        else given.rows("members")
    )
    if kind == "temperature" and not all(member.has("expansion") for member in heated):
        given.need("expansion", reason="a temperature change needs it, such as 1.2e-5 1/K for steel")


def _loads_are_placed(given: Inputs) -> None:
    nodes = labels(given, "nodes")
    members = labels(given, "members")
    points = node_points(given)
    size = size_of_frame(points)

    def check(row: Record) -> None:
        kind = row.word("kind")
        row.exclude("node", "member", "position", "end")
        if not has_a_place(row):
            _check_imposed(given, row, members)
        elif kind in ALONG_MEMBER:
            refuse_cells(row, "node", "position", "end")
            row.need("member", reason="say which member carries the load")
            look_up(row, "member", members, "members")
        elif row.has("node"):
            refuse_cells(row, "end_value")
            look_up(row, "node", nodes, "nodes")
            if kind.endswith(("uniform", "pattern")):
                row.refuse("node", "cannot carry a uniform load; name a member instead")
        elif kind == "moment":
            row.need("node", reason="a moment acts only at a node")
        else:
            row.need("member", reason="say which node or member carries the load")
            member = given.rows("members")[look_up(row, "member", members, "members")]
            ends = [points[nodes[member.word(name)]] for name in ("from", "to") if member.word(name) in nodes]
            if len(ends) == 2 and ends[0] != ends[1]:
                extent_on_member(row, (ends[0], ends[1]), size)

    check_rows(given.rows("loads"), check)


def _checks_can_be_made(given: Inputs) -> None:
    beams = [row for row in given.rows("members") if row.has("inertia")]
    if given.has("allowable_stress") and beams and not any(row.has("section_modulus") for row in beams):
        beams[0].need("section_modulus", reason="allowable_stress needs it; for bars alone, give allowable_bar_stress")
    if "influence_member" in given.fields and given.has("influence_member"):
        look_up(given, "influence_member", labels(given, "members"), "members")


def _deck_is_one_chain(given: Inputs) -> None:
    deck_members(given)


RULES = (
    _deck_is_one_chain,
    _labels_are_distinct,
    _members_are_defined,
    _materials_are_defined,
    _members_have_length,
    _supports_are_defined,
    _loads_are_placed,
    _checks_can_be_made,
)
