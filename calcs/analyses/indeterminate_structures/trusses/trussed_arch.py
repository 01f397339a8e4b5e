"""`trussed-arch`: a braced arch on two hinges (§60), or with a tie (§61)."""

from __future__ import annotations

from functools import partial

import numpy as np

from calcs.analyses.common import SPAN
from calcs.analyses.indeterminate_structures import declaration, two_hinged
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Model,
    thrusts,
)
from calcs.analyses.indeterminate_structures.load_kinds import SIDE, VERTICAL_KINDS, loads_block
from calcs.analyses.indeterminate_structures.loads import loads_lie, on_the_span, read_loads
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.trusses import panel_truss
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import POSITIVE, Analysis, Number
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.deck import Deck
from calcs.sheet.dimensions import FORCE, LENGTH
from calcs.sheet.figures import DimensionLine
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import stated, tr


def _describe(given: Inputs) -> tuple[Structure, Deck]:
    span = given.value("span")
    rise = given.value("rise")
    count = given.count("panel_count")
    top = rise + given.value("crown_depth")
    end = given.value("end_depth", top)
    index = np.arange(count + 1)
    shape = index * (count - index) / (count // 2 * (count - count // 2))
    x = np.linspace(0, span, count + 1)
    panels = panel_truss.lay_out_panels(given, x, rise * shape, end + (top - end) * shape, [count])
    frame, release, imposed = two_hinged.hold(given, panels.nodes, panels.members, (0, count), (0, count))
    deck = Deck(frame, panels.deck, span)
    dimensions = [
        DimensionLine((0, 0), (span, 0), stated(given.variable("span")), offset=-32),
        DimensionLine((span, 0), (span, rise), stated(given.variable("rise")), offset=-24),
        DimensionLine((span, rise), (span, top), stated(given.variable("crown_depth")), offset=-24),
    ]
    return Structure(
        frame,
        read_loads(given, deck),
        release,
        [0, count],
        dimensions,
        imposed + panels.heat,
        panels.bar_rules | two_hinged.tie_rules(given, frame),
    ), deck


def _write(given: Inputs, structure: Structure, deck: Deck, sheet: Sheet) -> Answer:
    l = given.variable("span")
    redundant.write_structure(sheet, given, structure)
    two_hinged.start_primary_system(sheet, given, CHAPTER.section(60))
    simple = redundant.write_simple_reactions(sheet, structure, l)
    terms = panel_truss.write_bar_states(sheet, structure, deck)
    terms.support = two_hinged.write_spread(sheet, given, two_hinged.Chord(l))
    answer = redundant.write_redundant(sheet, structure, terms, CHAPTER.eq("60.1"))
    redundant.start_final_forces(sheet, structure)
    two_hinged.write_reactions(sheet, given, answer, simple)
    sheet.summarise(tr("A trussed arch spans {span} in {count} panels.", span=l, count=given.count("panel_count")))
    two_hinged.summarise_redundant(sheet, given, answer)
    panel_truss.write_results(sheet, given, answer, deck)
    return answer


def _model(given: Inputs, like: Structure | None) -> Model:
    structure, deck = _describe(given)

    def effects() -> Effects:
        found = panel_truss.truss_effects(structure, deck)
        found.signed |= thrusts(given, structure, len(deck.members))
        return found

    return Model(structure, partial(_write, given, structure, deck), effects)


def _influence_member_exists(given: Inputs) -> None:
    panel_truss.influence_member(given, given.count("panel_count"))


ANALYSIS = with_load_cases(
    Analysis(
        name="trussed-arch",
        title=tr("Two-Hinged Trussed Arch"),
        purpose=tr("Thrust, bar forces and influence lines of a braced arch, with or without a tie"),
        source=CHAPTER,
        inputs=(
            SPAN,
            panel_truss.PANEL_COUNT,
            Number("rise", tr("Rise"), "f", LENGTH, POSITIVE, required=True, remark=tr("of the lower chord")),
            Number("crown_depth", tr("Depth at the crown"), "h_C", LENGTH, POSITIVE, required=True),
            Number(
                "end_depth",
                tr("Depth at the ends"),
                "h_A",
                LENGTH,
                POSITIVE,
                remark=tr("a level upper chord unless given"),
            ),
            *panel_truss.inputs(deck="upper"),
            *declaration.TIE,
            declaration.SUPPORT_SPREAD,
        ),
        blocks=(loads_block(VERTICAL_KINDS, SIDE, most_rows=600),),
        outputs=(
            *declaration.redundant_outputs(tr("Redundant: the thrust at B, or the tension in the tie"), FORCE),
            *declaration.THRUST_OUTPUTS,
            *panel_truss.OUTPUTS,
        ),
        rules=(
            declaration.heat_is_defined,
            declaration.tie_is_defined,
            panel_truss.areas_are_given,
            _influence_member_exists,
            loads_lie(on_the_span),
        ),
        write=structure_writer(_model),
    )
)
