"""`continuous-truss`: a parallel-chord truss over two spans (§65)."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from calcs.analyses.common import SPAN
from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Model,
    redundant_force,
)
from calcs.analyses.indeterminate_structures.load_kinds import SIDE, VERTICAL_KINDS, loads_block
from calcs.analyses.indeterminate_structures.loads import Reach, loads_lie, read_loads
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.trusses import panel_truss
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import POSITIVE, Analysis, Count, Number
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.frames.actions import settlement
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.equilibrium import freed
from calcs.mechanics.frames.frame import Frame, pin, roller
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH
from calcs.sheet.expression import Variable
from calcs.sheet.figures import DimensionLine
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import stated, tr


def _spans(given: Inputs) -> tuple[Variable, Variable]:
    return given.variable("span"), given.optional("second_span") or given.variable("span", "l_2")


def _panel_counts(given: Inputs) -> tuple[int, int]:
    return given.count("panel_count"), given.count(
        "second_panel_count" if given.has("second_panel_count") else "panel_count"
    )


def _reach(given: Inputs, row: Record) -> Reach:
    return Reach(0.0, sum(span.value for span in _spans(given)))


def _describe(given: Inputs) -> tuple[Structure, Deck]:
    first, second = _spans(given)
    counts = _panel_counts(given)
    height = given.variable("height")
    middle = counts[0]
    last = sum(counts)
    length = first.value + second.value
    x = np.append(np.linspace(0, first.value, middle + 1), np.linspace(first.value, length, counts[1] + 1)[1:])
    nodes, members, loaded, heat, rules = panel_truss.lay_out_panels(given, x, 0 * x, 0 * x + height.value, counts)
    nodes[middle] = "C", nodes[middle][1]
    frame = Frame(nodes, members, [*pin(0), *roller(middle), *roller(last)])
    deck = Deck(frame, loaded, first.value)
    dimensions = [
        DimensionLine((0, 0), (first.value, 0), stated(first), offset=-44),
        DimensionLine((first.value, 0), (length, 0), stated(second), offset=-44),
        DimensionLine((length, 0), (length, height.value), stated(height), offset=-24),
    ]
    loads = read_loads(given, deck, _reach)
    imposed = heat + settlement(middle, given.value("settlement", 0.0))
    return Structure(
        frame, loads, freed(frame, middle, "vertical"), [0, middle, last], dimensions, imposed, rules
    ), deck


def _write(given: Inputs, structure: Structure, deck: Deck, sheet: Sheet) -> Answer:
    first, second = _spans(given)
    redundant.write_structure(sheet, given, structure)
    release = tr("Without its middle support the truss is simple, and the redundant $X_1$ is the reaction $R_C$.")
    redundant.start_primary_system(sheet, release, CHAPTER.section(65))
    l = sheet.step("l", first + second)
    left, right = redundant.write_simple_reactions(sheet, structure, l)
    sheet.equation(r"R_{A,1} = −\frac{l_2}{l}, \quad R_{B,1} = −\frac{l_1}{l}", intro=tr("Under $X_1 = 1$,"))
    terms = panel_truss.write_bar_states(sheet, structure, deck)
    if given.value("settlement", 0.0):
        formula = -given.variable("settlement")
        intro = tr("The movement of the supports gives")
        terms.support = sheet.step(redundant.SUPPORT_WORK, formula, intro, dimension=DISPLACEMENT)
    answer = redundant.write_redundant(sheet, structure, terms, CHAPTER.eq("56.1" if terms.support else "65.1"))
    assert answer.X is not None
    redundant.start_final_forces(sheet, structure)
    sheet.step("R_A", left - second / l * answer.X, result="reaction_left", source=CHAPTER.eq("65.3"))
    sheet.step("R_B", right - first / l * answer.X, result="reaction_right")
    middle = sheet.step("R_C", answer.X, result="reaction_middle", digits=5)
    sheet.summarise(
        tr("A truss is continuous over spans of {first} and {second}.", first=first, second=second),
        tr("The middle support carries {R:eq}.", R=middle),
    )
    panel_truss.write_results(sheet, given, answer, deck)
    return answer


def _model(given: Inputs, like: Structure | None) -> Model:
    structure, deck = _describe(given)

    def effects() -> Effects:
        found = panel_truss.truss_effects(structure, deck)
        found.signed["reaction_middle"] = redundant_force(structure)
        return found

    return Model(structure, partial(_write, given, structure, deck), effects)


def _influence_member_exists(given: Inputs) -> None:
    panel_truss.influence_member(given, sum(_panel_counts(given)))


_AS_FIRST = tr("that of the left span unless given")
ANALYSIS = with_load_cases(
    Analysis(
        name="continuous-truss",
        title=tr("Continuous Truss of Two Spans"),
        purpose=tr("Reactions, bar forces and influence lines of a parallel-chord truss on three supports"),
        source=CHAPTER,
        inputs=(
            replace(SPAN, description=tr("Left span"), symbol="l_1"),
            replace(panel_truss.PANEL_COUNT, description=tr("Panels in the left span"), symbol="n_1"),
            Number("second_span", tr("Right span"), "l_2", LENGTH, POSITIVE, remark=_AS_FIRST),
            Count(
                "second_panel_count", tr("Panels in the right span"), "n_2", panel_truss.PANEL_RANGE, remark=_AS_FIRST
            ),
            Number("height", tr("Height of the truss"), "h", LENGTH, POSITIVE, required=True),
            *panel_truss.inputs(deck="lower"),
            replace(declaration.SETTLEMENT, description=tr("Settlement of C")),
        ),
        blocks=(loads_block(VERTICAL_KINDS, SIDE, most_rows=600),),
        outputs=(
            *declaration.redundant_outputs(tr("Redundant: the middle reaction"), FORCE),
            Output("reaction_middle", tr("Vertical reaction at C"), "R_C", FORCE),
            *panel_truss.OUTPUTS,
        ),
        rules=(declaration.heat_is_defined, panel_truss.areas_are_given, _influence_member_exists, loads_lie(_reach)),
        write=structure_writer(_model),
    )
)
