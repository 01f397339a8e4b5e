"""`propped-cantilever`: a beam on a prop at A and fixed at B (§57)."""

from __future__ import annotations

from functools import partial

import numpy as np

from calcs.analyses.common import ELASTIC_MODULUS, SPAN
from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Model,
    redundant_force,
    rib_effects,
)
from calcs.analyses.indeterminate_structures.load_kinds import SIDE, VERTICAL_KINDS, loads_block
from calcs.analyses.indeterminate_structures.loads import Load, loads_lie, on_the_span, read_loads
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Rib, Structure, lay_out_rib
from calcs.analyses.indeterminate_structures.working import closing, redundant
from calcs.analyses.indeterminate_structures.working.final_forces import (
    station_rows,
    write_rib_deflection,
    write_rib_forces,
    write_rib_influence,
)
from calcs.analyses.indeterminate_structures.working.influence import influence_lines
from calcs.analyses.indeterminate_structures.working.term_tables import write_bending_terms
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.actions import settlement
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.equilibrium import freed
from calcs.mechanics.frames.frame import Frame, Member, Restraint, pin, roller
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import LENGTH, MOMENT, NUMBER, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.figures import DimensionLine
from calcs.sheet.functions import ratio
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Citation, Math, stated, tr


def _describe(given: Inputs) -> tuple[Structure, Rib]:
    l = given.variable("span")
    beam = Member("AB", 0, 1, given.value("elastic_modulus"), given.value("area", 0.0) or None, given.value("inertia"))
    restraints = [*roller(0), *pin(1), Restraint(1, "moment")]
    frame = Frame([("A", 0j), ("B", complex(l.value))], [beam], restraints)
    rib = lay_out_rib(given, Deck(frame, [0], l.value))
    dimensions = [DimensionLine((0, 0), (l.value, 0), stated(l), offset=-34)]
    imposed = settlement(0, given.value("settlement", 0.0))
    return Structure(frame, read_loads(given, rib.deck), freed(frame, 1, "moment"), [0, 1], dimensions, imposed), rib


def _write(given: Inputs, structure: Structure, rib: Rib, sheet: Sheet) -> Answer:
    l = given.variable("span")
    redundant.write_structure(sheet, given, structure)
    release = tr("A hinge at B leaves a simple beam, and the redundant $X_1$ is the fixing moment $M_B$.")
    redundant.start_primary_system(sheet, release, CHAPTER.section(57))
    left, right = redundant.write_simple_reactions(sheet, structure, l)
    sheet.equation(r"M_1 = \frac{x}{l}, \quad R_{A,1} = −R_{B,1} = \frac{1}{l}", intro=tr("Under $X_1 = 1$,"))
    redundant.write_moment_states(sheet, structure)

    terms = redundant.start_displacements(sheet)
    terms.add(write_bending_terms(sheet, structure))
    if given.value("settlement", 0.0):
        formula = -(given.variable("settlement") / l)
        intro = tr("The prop at A settles, which gives")
        terms.support = sheet.step(redundant.SUPPORT_WORK, formula, intro, dimension=ROTATION)
    answer = redundant.write_redundant(sheet, structure, terms, CHAPTER.eq("56.1"))
    assert answer.X is not None
    sheet.result("fixed_moment", answer.X)
    _write_closed_forms(sheet, given, answer)

    redundant.start_final_forces(sheet, structure)
    sheet.step("R_A", left + answer.X / l, result="reaction_left", source=CHAPTER.eq("57.4"))
    sheet.step("R_B", right - answer.X / l, result="reaction_right")
    extremes = write_rib_forces(sheet, answer, rib)
    deflection = write_rib_deflection(sheet, answer, rib)
    write_rib_influence(sheet, answer, rib)
    if given.word("table", "no") == "yes":
        _write_table_6(sheet, answer, rib, l.value)
    sheet.summarise(
        tr("A beam of span {span} rests on a prop at A and is fixed at B.", span=l),
        tr("The fixing moment is {X:eq}.", X=answer.X),
    )
    closing.summarise_moments(sheet, extremes)
    closing.start_stresses(sheet)
    closing.write_design_checks(sheet, given, answer, closing.write_rib_stress(sheet, given, answer, [0]), deflection)
    closing.write_ending(
        sheet, answer, tr("The prop lets the beam slide, so a uniform change of temperature stresses nothing.")
    )
    return answer


def _closed_form(load: Load, l: Variable) -> tuple[Expr, Citation]:
    size = load.size
    a, b = redundant.distances(load, l)
    if load.end is None:
        return -(size * a * b * (l + a) / (2 * l**2)), CHAPTER.eq("57.5").corrected()
    if load.covers(0, l.value):
        return -(size * l**2 / 8), CHAPTER.eq("57.12").corrected()
    start = a.named(f"x_{{{load.number}a}}")
    end = Variable(f"x_{{{load.number}b}}", load.end, LENGTH)
    # (57.5), integrated over the loaded length
    return -(size * (end**2 - start**2) * (2 * l**2 - start**2 - end**2) / (8 * l**2)), CHAPTER.eq("57.5").corrected()


def _write_closed_forms(sheet: Sheet, given: Inputs, answer: Answer) -> None:
    loads = [load for load in answer.structure.loads if load.shares is None]
    l = given.variable("span")
    settles = bool(given.value("settlement", 0.0))
    if not redundant.start_closed_forms(sheet, loads, settles):
        return
    shares = []
    for load in loads:
        formula, source = _closed_form(load, l)
        shares.append(sheet.step(redundant.share_symbol(load), formula, source=source, digits=5))
    if settles:
        rigidity = 3 * given.variable("elastic_modulus") * given.variable("inertia")
        shares.append(sheet.step("X^{(Δ)}", -(rigidity * given.variable("settlement") / l**2), digits=5))
    general = redundant.under_loads(answer.structure, loads).redundant
    redundant.compare_closed_forms(sheet, answer, shares, redundant.added(shares), general)
    if len(answer.structure.loads) > 1 or settles:
        return
    size = loads[0].size
    a, b = redundant.distances(loads[0], l)
    if loads[0].end is None:
        formula = size * a * b**2 * (2 * l + a) / (2 * l**3)
        source = CHAPTER.eq("57.8").corrected()
        sheet.step("M_P", formula, tr("Under the load the moment is"), source=source)
    elif loads[0].covers(0, l.value):
        sheet.step("M_p", ratio(9, 128) * size * l**2, tr("At $x = 3 l/8$ the moment is"), source=CHAPTER.eq("57.13"))


def _write_table_6(sheet: Sheet, answer: Answer, rib: Rib, span: float) -> None:
    """From the beam's own influence lines, not from the formulas that head it."""
    shares = np.linspace(0, 1, 11)
    lines = influence_lines(answer, rib.places(shares * span), None)
    first = -2 * lines["influence_redundant"].ordinates / span
    second = 1 - lines["influence_reaction_left"].ordinates
    sheet.result("table_f1", first)
    sheet.result("table_f2", second)
    sheet.table(
        tr("$f_1 = −2 M_B/l$ and $f_2 = R_B$ for a unit load at $x = ξ l$"),
        [Column(Math("ξ"), NUMBER), Column(Math("f_1(ξ)"), NUMBER), Column(Math("f_2(ξ)"), NUMBER, 5)],
        lambda: station_rows([shares, first, second]),
        source=CHAPTER.table(6),
        fold=2,
    )


def _model(given: Inputs, like: Structure | None) -> Model:
    structure, rib = _describe(given)

    def effects() -> Effects:
        found = rib_effects(given, structure, rib, right=1)
        found.signed["fixed_moment"] = redundant_force(structure)
        return found

    return Model(structure, partial(_write, given, structure, rib), effects)


ANALYSIS = with_load_cases(
    Analysis(
        name="propped-cantilever",
        title=tr("Propped Cantilever"),
        purpose=tr("Forces, deflection and influence lines of a beam with one end propped and the other fixed"),
        source=CHAPTER,
        inputs=(
            SPAN,
            ELASTIC_MODULUS,
            declaration.RIB_INERTIA,
            declaration.RIB_AREA,
            declaration.SECTION_MODULUS,
            declaration.SETTLEMENT,
            *declaration.HEAT,
            *declaration.CHECKS,
            *declaration.STATIONS,
            declaration.table_switch(tr("Table 6 of the chapter")),
        ),
        blocks=(loads_block((*VERTICAL_KINDS, "settlement"), SIDE),),
        outputs=(
            *declaration.redundant_outputs(tr("Redundant: the fixing moment, sagging positive"), MOMENT),
            Output("fixed_moment", tr("Fixing moment at B"), "M_B", MOMENT),
            *declaration.RIB_OUTPUTS,
            Output("table_f1", tr("Table 6 at $ξ$ = 0, 0.1 … 1, if asked for"), "f_1"),
            Output("table_f2", tr("Table 6 at $ξ$ = 0, 0.1 … 1, if asked for"), "f_2"),
        ),
        rules=(*declaration.RIB_RULES, loads_lie(on_the_span)),
        write=structure_writer(_model),
    )
)
