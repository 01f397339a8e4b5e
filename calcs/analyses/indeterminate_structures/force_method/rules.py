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
from calcs.declaring.inputs import Inputs, Problem, Record, given_in, refuse_all
from calcs.mechanics.frames.frame import SAME_PLACE


def _labels_are_distinct(given: Inputs) -> None:
    problems: list[Problem] = []
    for block, key in KEYS.items():
        rows = given.rows(block)
        first: dict[str, int] = {}
        for index, label in enumerate(given.column(block, key)):
            if label and (earlier := first.setdefault(label, index)) != index:
                message = f"duplicate '{label}' in [{block}], in {rows[earlier].place} and {rows[index].place}"
                problems.append(rows[index].problem(key, f"{message}; keep one, or give each its own label"))
    refuse_all(problems)


def _member_ends(given: Inputs) -> list[tuple[str, str]]:
    return list(zip(given.column("members", "from"), given.column("members", "to"), strict=True))


def _members_have_ends(given: Inputs) -> None:
    nodes = labels(given, "nodes")
    rows = given.rows("members")
    ends = _member_ends(given)
    loose = [rows[index] for index, (start, end) in enumerate(ends) if start not in nodes or end not in nodes]
    check_rows(loose, lambda row: [look_up(row, end, nodes, "nodes") for end in ("from", "to")])


def _members_are_bars_or_beams(given: Inputs) -> None:
    def check(row: Record) -> None:
        if not row.has("inertia"):
            row.need("area", reason="a member with no inertia is a pin-ended bar, which needs it")
        elif row.word("tension_only", "no") == "yes":
            row.refuse("tension_only", "is for a pin-ended bar; clear it, or clear the inertia")
        else:
            row.exclude("buckling_inertia", "inertia")

    rows = given.rows("members")
    if None in given.column("members", "inertia") or given_in(rows) & {"tension_only", "buckling_inertia"}:
        check_rows(rows, check)


def _moduli_are_given(given: Inputs) -> None:
    if given.has("elastic_modulus"):
        return
    for row in given.rows("members"):
        if not row.has("elastic_modulus"):
            given.need("elastic_modulus", reason=f"give it once, or for every member; {row.place} has none")


def _heat_can_act(given: Inputs) -> None:
    is_common = given.has("temperature_change")
    for row in given.rows("members") if is_common else given.rows_with("members", "temperature_change"):
        if own_or_common(given, row, "temperature_change") and not row.has("expansion"):
            given.need("expansion", reason="a temperature change needs it, such as 1.2e-5 1/K for steel")


def _members_have_length(given: Inputs) -> None:
    nodes = labels(given, "nodes")
    points = node_points(given)
    tolerance = SAME_PLACE * size_of_frame(points)
    problems = []
    for index, (start, end) in enumerate(_member_ends(given)):
        is_short = start in nodes and end in nodes and abs(points[nodes[start]] - points[nodes[end]]) <= tolerance
        if is_short and "member" not in (row := given.rows("members")[index]).faulty:
            found = f"member '{row.word('member')}' in {row.place} has zero length"
            cure = "correct a node, or remove the member"
            problems.append(row.problem("to", f"{found}, as '{start}' and '{end}' are one place; {cure}"))
    refuse_all(problems)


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
    ends = _member_ends(given)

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
            start, end = ends[look_up(row, "member", members, "members")]
            if start in nodes and end in nodes and points[nodes[start]] != points[nodes[end]]:
                extent_on_member(row, (points[nodes[start]], points[nodes[end]]), size)

    check_rows(given.rows("loads"), check)


def _checks_can_be_made(given: Inputs) -> None:
    beams = given.rows_with("members", "inertia") if given.has("allowable_stress") else []
    if beams and not any(row.has("section_modulus") for row in beams):
        beams[0].need("section_modulus", reason="allowable_stress needs it; for bars alone, give allowable_bar_stress")
    if "influence_member" in given.fields and given.has("influence_member"):
        look_up(given, "influence_member", labels(given, "members"), "members")


def _deck_is_one_chain(given: Inputs) -> None:
    deck_members(given)


RULES = (
    _deck_is_one_chain,
    _labels_are_distinct,
    _members_have_ends,
    _members_are_bars_or_beams,
    _moduli_are_given,
    _heat_can_act,
    _members_have_length,
    _supports_are_defined,
    _loads_are_placed,
    _checks_can_be_made,
)
