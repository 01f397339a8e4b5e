"""A truss of panels, each with two chords and a diagonal between verticals: its inputs, its bars and its results."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.analyses.common import ELASTIC_MODULUS
from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Extreme,
    at_nodes,
    bar_forces,
    span_effects,
)
from calcs.analyses.indeterminate_structures.figures import elevation
from calcs.analyses.indeterminate_structures.structure import Answer, BarRule, Structure, bar_rule
from calcs.analyses.indeterminate_structures.trusses.elastic_weights import write_elastic_weights
from calcs.analyses.indeterminate_structures.trusses.ritter import write_sections
from calcs.analyses.indeterminate_structures.working import closing, redundant
from calcs.analyses.indeterminate_structures.working.deflection import write_node_deflection
from calcs.analyses.indeterminate_structures.working.final_forces import station_rows
from calcs.analyses.indeterminate_structures.working.influence import (
    Plot,
    influence_lines,
    write_influence,
    write_superposed,
)
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of, write_bar_terms
from calcs.declaring.declaration import POSITIVE, Choice, Count, Field, Number, Words, between
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, heating
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import Member
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import AREA, DISPLACEMENT, FORCE, LENGTH, TEMPERATURE
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, tr

PANEL_RANGE = between(2, 500)
PANEL_COUNT = Count("panel_count", tr("Number of panels"), "n", PANEL_RANGE, required=True)
_STEEP = 0.5  # the sine of a slope; in a truss given bar by bar, a steeper one counts as a diagonal
_GROUPS = {"U": "upper", "L": "lower", "D": "diagonal", "V": "vertical"}
OUTPUTS = (
    *declaration.SPAN_OUTPUTS,
    Output("upper_forces", tr("Forces in the upper chord, from the left"), "U", FORCE),
    Output("lower_forces", tr("Forces in the lower chord, from the left"), "L", FORCE),
    Output("diagonal_forces", tr("Forces in the diagonals, from the left"), "D", FORCE),
    Output("vertical_forces", tr("Forces in the verticals, from the left"), "V", FORCE),
    declaration.INFLUENCE_AXIAL,
)


def inputs(deck: str) -> Sequence[Field]:
    as_area = tr("the common area unless given")
    as_web = tr("that of the web unless given")
    return (
        Choice(
            "web", tr("Truss type"), {"pratt": tr("Pratt"), "howe": tr("Howe"), "warren": tr("Warren")}, default="pratt"
        ),
        Choice("deck", tr("Loaded chord"), {"upper": tr("upper chord"), "lower": tr("lower chord")}, default=deck),
        ELASTIC_MODULUS,
        Number("area", tr("Area"), "A", AREA, POSITIVE, remark=tr("needed unless every group has its own")),
        Number("upper_area", tr("Area of the upper chord"), "A_U", AREA, POSITIVE, remark=as_area),
        Number("lower_area", tr("Area of the lower chord"), "A_L", AREA, POSITIVE, remark=as_area),
        Number("diagonal_area", tr("Area of a diagonal"), "A_D", AREA, POSITIVE, remark=as_area),
        Number("vertical_area", tr("Area of a vertical"), "A_V", AREA, POSITIVE, remark=as_area),
        declaration.BAR_INERTIA,
        declaration.buckling_inertia("upper_", tr("Second moment of the upper chord"), "I_U"),
        declaration.buckling_inertia("lower_", tr("Second moment of the lower chord"), "I_L"),
        declaration.buckling_inertia("diagonal_", tr("Second moment of a diagonal"), "I_D"),
        declaration.buckling_inertia("vertical_", tr("Second moment of a vertical"), "I_V"),
        *declaration.HEAT,
        Number("upper_temperature_change", tr("Temperature change, upper chord"), "t_U", TEMPERATURE, remark=as_web),
        Number("lower_temperature_change", tr("Temperature change, lower chord"), "t_L", TEMPERATURE, remark=as_web),
        *declaration.CHECKS,
        Words("influence_member", tr("Member for influence lines"), remark=tr("such as U3, L4, D2 or V0")),
    )


def areas_are_given(given: Inputs) -> None:
    if missing := [f"{group}_area" for group in _GROUPS.values() if not given.has(f"{group}_area")]:
        given.need("area", reason=f"give it, or {', '.join(missing)}")


def influence_member(given: Inputs, panels: int) -> int | None:
    """Its index among the bars."""
    if not given.has("influence_member"):
        return None
    match = re.fullmatch(r"([ULDV])\s*(\d{1,6})", given.word("influence_member").strip().upper())
    if not match or not (match[1] != "V") <= int(match[2]) <= panels:
        wanted = f"U1 to U{panels}, L1 to L{panels}, D1 to D{panels} or V0 to V{panels}"
        given.refuse("influence_member", f"must be one of {wanted}, got '{given.word('influence_member')}'")
    return "ULDV".index(match[1]) * panels + int(match[2]) - (match[1] != "V")


class Panels(NamedTuple):
    """Lower nodes come first, from the left, and then upper nodes. The bars run U, L, D, V."""

    nodes: list[tuple[str, complex]]
    members: list[Member]
    deck: range
    heat: Actions
    bar_rules: dict[int, BarRule]


def lay_out_panels(given: Inputs, x: Array, lower: Array, upper: Array, spans: Sequence[int]) -> Panels:
    """`spans` holds the number of panels in each."""
    count = len(x) - 1
    web = given.word("web")
    falls = [
        panel % 2 == 1 if web == "warren" else (2 * panel < panels) == (web == "pratt")
        for panels in spans
        for panel in range(panels)
    ]
    nodes = [(f"{index}", complex(point)) for index, point in enumerate(x + 1j * lower)]
    nodes += [(f"{index}′", complex(point)) for index, point in enumerate(x + 1j * upper)]
    nodes[0], nodes[count], top = ("A", nodes[0][1]), ("B", nodes[count][1]), count + 1
    ends = {
        "U": [(top + i, top + i + 1) for i in range(count)],
        "L": [(i, i + 1) for i in range(count)],
        "D": [(top + i, i + 1) if falls[i] else (i, top + i + 1) for i in range(count)],
        "V": [(i, top + i) for i in range(count + 1)],
    }
    members: list[Member] = []
    modulus = given.value("elastic_modulus")
    heat = Actions()
    rules: dict[int, BarRule] = {}
    for letter, group in _GROUPS.items():
        area = given.value(f"{group}_area" if given.has(f"{group}_area") else "area")
        bars = range(len(members), len(members) + len(ends[letter]))
        heat += heating(bars, declaration.thermal_strain(given, group))
        rules |= dict.fromkeys(bars, bar_rule(given, f"{group}_", ""))
        for number, (start, end) in enumerate(ends[letter], letter != "V"):
            members.append(Member(f"{letter}{number}", start, end, modulus, area))
    return Panels(
        nodes, members, range(count) if given.word("deck") == "upper" else range(count, 2 * count), heat, rules
    )


def write_unit_bar_forces(sheet: Sheet, structure: Structure) -> None:
    dimension = structure.per_redundant(FORCE)
    caption = tr("Bar forces $S_1$; compression is drawn heavy")
    sheet.derivation(lambda part: part.figure(caption, lambda: elevation.unit_bar_forces(structure, dimension)))


def _write_joints(sheet: Sheet, structure: Structure, deck: Deck) -> None:
    frame = structure.frame
    lower, upper = frame.points.imag.reshape(2, -1)
    columns = [deck.joints, lower, upper, -structure.loading.node_forces.imag[deck.nodes]]
    notes = [tr("$F_m$ is the downward load on the loaded chord.")]
    if np.ptp(lower):
        notes.append(tr("The joints of each chord lie on a parabola."))
    sheet.table(
        tr("The panel points"),
        [Column(Math("m"), right=True), *(factor(name, LENGTH) for name in ("x", "y_L", "y_U")), factor("F_m", FORCE)],
        lambda: rows_of(list(range(len(lower))), columns, columns[-1:]),
        note=Sentences([*notes, abridged_note(len(lower)) or ""]),
        fold=2,
    )


def _chords_and_diagonals(structure: Structure, deck: Deck | None) -> tuple[Sequence[int], Sequence[int]]:
    if deck is not None:
        count = len(deck.members)
        return range(2 * count), range(2 * count, 3 * count)
    along = structure.frame.along
    steep = np.abs(along.imag) > _STEEP
    loaded = structure.solution.loaded.chord_forces != 0  # the links of an arch are neither
    return np.flatnonzero(loaded & ~steep).tolist(), np.flatnonzero(loaded & steep & (along.real != 0)).tolist()


def write_bar_states(sheet: Sheet, structure: Structure, deck: Deck | None = None) -> redundant.Terms:
    """A truss of panels has a `deck`."""
    sheet.prose(
        tr(
            "The loads reach the joints by the lever rule, and the equilibrium of the joints gives the bar forces "
            "$S_0$ and $S_1$."
        )
    )
    if len(structure.bars) <= elevation.MOST_LABELLED_BARS:
        sheet.figure(tr("Primary system under $X_1 = 1$"), lambda: elevation.primary_system(structure))
    write_unit_bar_forces(sheet, structure)

    def by_hand(sheet: Sheet) -> None:
        sheet.prose(tr("A force with no room on the outline is given in the table only."))
        if deck is not None:
            _write_joints(sheet, structure, deck)
        write_sections(sheet, structure, _chords_and_diagonals(structure, deck))

    sheet.derivation(by_hand)
    terms = redundant.start_displacements(sheet)
    own, load, thermal = write_bar_terms(sheet, structure)
    terms.own.append(own)
    terms.load += [term for term in (load, thermal) if term]
    return terms


def write_bar_forces(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    forces = answer.state.chord_forces
    caption = tr("Bar forces in {force:consistent}; compression is drawn heavy", force=Quantity(0.0, FORCE))
    sheet.figure(caption, lambda: elevation.bar_forces(structure, forces, FORCE))
    low, high = (Quantity(pick(forces[structure.bars]), FORCE) for pick in (np.min, np.max))
    sheet.summarise(tr("The bar forces range from {low} to {high}.", low=low, high=high))


def write_results(sheet: Sheet, given: Inputs, answer: Answer, deck: Deck) -> None:
    """From the bar forces to the end of the sheet."""
    count = len(deck.members)
    x = deck.joints
    for index, group in enumerate(_GROUPS.values()):
        sheet.result(f"{group}_forces", answer.state.chord_forces[index * count :][: count + (group == "vertical")])
    write_bar_forces(sheet, answer)
    drops = -answer.deformation.nodes[deck.nodes].imag
    for name, values in (("stations", x), ("influence_positions", x), ("deflection", drops)):
        sheet.result(name, values)
    lowest = int(np.argmax(np.abs(drops)))
    place = tr("$x$ = {x}", x=Quantity(x[lowest], LENGTH))
    deflection = write_node_deflection(sheet, answer, int(deck.nodes[lowest]), place)
    columns = [factor("x", LENGTH), Column(Math("δ"), DISPLACEMENT)]
    note = tr("Each is found as the greatest is.")
    sheet.table(tr("Deflection of the loaded chord"), columns, lambda: station_rows([x, drops]), note=note, fold=4)

    bar = influence_member(given, count)
    section = None if bar is None else (bar, 0.5)
    lines = influence_lines(answer, deck.places(x), section)
    subject: list[Content] = [
        tr("The load moves along the heavy line, and $R$ is the vertical reaction at {node}.", node="A")
    ]
    subject += [] if bar is None else [tr("$S$ is the force in {bar}.", bar=answer.structure.frame.members[bar].name)]

    def working(sheet: Sheet) -> None:
        write_elastic_weights(sheet, answer, deck.nodes)
        if section:
            write_superposed(sheet, answer, deck.places(x), section)

    write_influence(
        sheet,
        answer,
        lines,
        Sentences(subject),
        factor("x", LENGTH),
        lambda shown: station_rows([x, *shown]),
        lambda: Plot(x, list(lines.values()), section, deck.members),
        working,
    )
    closing.start_stresses(sheet)
    closing.write_design_checks(sheet, given, answer, [], deflection)
    closing.write_ending(sheet, answer)


def truss_effects(structure: Structure, deck: Deck) -> Effects:
    count = len(deck.members)
    effects = span_effects(structure, count, deck.members)
    for index, group in enumerate(_GROUPS.values()):
        effects.signed[f"{group}_forces"] = bar_forces(
            range(index * count, (index + 1) * count + (group == "vertical"))
        )
    effects.signed["deflection"] = at_nodes("vertical", deck.nodes.tolist(), -1.0)
    effects.extremes["max_deflection"] = Extreme("vertical", "at-nodes", [deck.nodes.tolist()])
    return effects
