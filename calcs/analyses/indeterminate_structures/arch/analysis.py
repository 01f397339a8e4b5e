"""`two-hinged-arch`: a parabolic or circular rib on two hinges (§58), or with a tie (§61)."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

from calcs.analyses.common import ELASTIC_MODULUS, SPAN
from calcs.analyses.deciding_defaults import warn_if_default_decides
from calcs.analyses.indeterminate_structures import declaration, two_hinged
from calcs.analyses.indeterminate_structures.arch import closed_forms
from calcs.analyses.indeterminate_structures.arch.axis import ArchAxis
from calcs.analyses.indeterminate_structures.checks.estimates import estimate_rib
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Model,
    rib_effects,
    thrusts,
)
from calcs.analyses.indeterminate_structures.load_kinds import FORCE_KINDS, SIDE, loads_block
from calcs.analyses.indeterminate_structures.loads import Reach, is_horizontal, loads_lie, read_loads
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Rib, Structure, lay_out_rib
from calcs.analyses.indeterminate_structures.two_hinged import Chord
from calcs.analyses.indeterminate_structures.working import closing, redundant
from calcs.analyses.indeterminate_structures.working.final_forces import (
    write_rib_deflection,
    write_rib_forces,
    write_rib_influence,
)
from calcs.analyses.indeterminate_structures.working.term_tables import write_axial_terms, write_bending_terms
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import POSITIVE, Analysis, Choice, Number
from calcs.declaring.inputs import InputError, Inputs, Record
from calcs.mechanics.frames.actions import heating
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import SAME_PLACE, Member, SecantLaw
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.figures import DimensionLine, Item, Line
from calcs.sheet.functions import atan, cos
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, stated, tr


def _axis(given: Inputs) -> ArchAxis:
    span = given.value("span")
    rise = given.value("rise")
    circular = given.word("shape") == "circular"
    return ArchAxis(span, min(rise, span / 2) if circular else rise, given.value("level_difference", 0.0), circular)


def _reach(given: Inputs, row: Record) -> Reach:
    axis = _axis(given)
    if not is_horizontal(row):
        return Reach(0.0, axis.span)
    if abs(axis.level) >= 4 * axis.rise:
        raise InputError  # another rule reports it
    return Reach(axis.level if row.word("side", "left") == "right" else 0.0, axis.crown.imag)


def _tie_ends(given: Inputs) -> list[float]:
    span = given.value("span")
    ends = given.value("tie_start", 0.0), given.value("tie_end", span)
    return [next((joint for joint in (0.0, span / 2, span) if abs(x - joint) <= SAME_PLACE * span), x) for x in ends]


def _describe(given: Inputs) -> tuple[Structure, Rib]:
    axis = _axis(given)
    tie = _tie_ends(given)
    span = axis.span
    names = dict(sorted(({tie[0]: "a", tie[1]: "b"} | {0.0: "A", span / 2: "C", span: "B"}).items()))
    places = list(names)
    secant = not axis.circular and given.word("inertia_law") == "secant"
    pattern = Member("", 0, 0, given.value("elastic_modulus"), given.value("area", 0.0) or None, given.value("inertia"))
    law = SecantLaw(given.value("inertia_ratio"), span) if secant else None
    pattern = pattern._replace(secant=law)
    members = [
        axis.curved(pattern._replace(name=names[left] + names[right], start=index, end=index + 1), left, right)
        for index, (left, right) in enumerate(pairwise(places))
    ]
    nodes = [(name, complex(x, axis.height(x))) for x, name in names.items()]
    frame, release, imposed = two_hinged.hold(
        given, nodes, members, (0, len(members)), (places.index(tie[0]), places.index(tie[1]))
    )
    rib = lay_out_rib(given, Deck(frame, range(len(members)), span))
    loads = read_loads(given, rib.deck, _reach, partial(axis.sideways, rib.deck))
    low = min(0.0, axis.level)
    dimensions: list[Item] = [
        DimensionLine((0, low), (span, low), stated(given.variable("span")), offset=-32),
        DimensionLine((span / 2, axis.level / 2), (span / 2, axis.height(span / 2)), stated(given.variable("rise"))),
    ]
    if frame.members[-1].name != "AB":
        dimensions.append(Line([(0, 0), (span, axis.level)], "axis"))
    if axis.level:
        level = stated(given.variable("level_difference"))
        dimensions.append(DimensionLine((span, 0), (span, axis.level), level, offset=-24 if axis.level > 0 else 24))
    imposed += heating(range(len(members)), declaration.thermal_strain(given))
    return Structure(
        frame,
        loads,
        release,
        range(len(nodes)),
        dimensions,
        imposed,
        two_hinged.tie_rules(given, frame),
        partial(estimate_rib, given, rib),
    ), rib


def _write_unit_state(sheet: Sheet, given: Inputs, structure: Structure) -> Chord:
    frame = structure.frame
    l = given.variable("span")
    tied = given.has("tie_area")
    if given.word("shape") == "circular":
        intro = tr("The section is constant, and the axis is a circle of radius $r_0$, which stands above AB by")
        law = r"y = \sqrt{r_0^2 − (x − l/2)^2} − (r_0 − f), \quad r_0 = \frac{l^2}{8 f} + \frac{f}{2}"
        sheet.equation(law, intro=intro)
    elif given.word("inertia_law") == "secant":
        intro = tr("The axis stands $y$ above AB and slopes at $φ$; the section varies from $I_C = I$ at the crown:")
        law = r"y = \frac{4 f}{l^2} x (l − x), \quad \frac{I_C}{I(x) \cos φ} = 1 − (1 − n) (1 − \frac{2 x}{l})^2"
        sheet.equation(law, intro=intro, source=CHAPTER.section("58 iii").corrected())
    else:
        sheet.equation(
            r"y = \frac{4 f}{l^2} x (l − x)", intro=tr("The section is constant, and the axis stands above AB by")
        )
    line = complex(frame.chord[-1] if tied else frame.points[-1])
    run = l if line.real == l.value else Variable("x_b − x_a", line.real, LENGTH)
    chord = Chord(run if run is l else run.named("l_{ab}"))
    if abs(line.imag) > 1e-12 * l.value:
        drop = Variable("y_b − y_a", line.imag, LENGTH) if tied else given.variable("level_difference")
        slope = sheet.step("θ", atan(drop / run), tr("The line on which $X_1$ acts has the slope and the length"))
        chord = Chord(sheet.step("l_{ab}" if tied else "l_{AB}", run / cos(slope)), slope)
    y = "y_t" if tied and frame.members[-1].name != "AB" else "y"
    intro = tr("With {y} the height of the axis above the line of $X_1$ and $φ$ its slope, $X_1 = 1$ gives", y=Math(y))
    if chord.slope is None:
        state = rf"M_1 = −{y}, \quad N_1 = −\cos φ, \quad Q_1 = −\sin φ"
    elif tied:
        state = rf"M_1 = −{y} \cos θ, \quad N_1 = −\cos(φ − θ), \quad Q_1 = −\sin(φ − θ)"
    else:
        state = r"M_1 = −y, \quad N_1 = −\frac{\cos(φ − θ)}{\cos θ}, \quad Q_1 = −\frac{\sin(φ − θ)}{\cos θ}"
    sheet.equation(state, intro=intro, source=CHAPTER.eq("61.2" if tied else "58.2"))
    return chord


def _write_shortening(
    sheet: Sheet, given: Inputs, structure: Structure, chord: Chord, integral: Variable | None
) -> list[Expr]:
    """The chapter's c and d, which stand for the axial terms of δ₁₁ and δ₁₀. A circle keeps the `integral`."""
    rigidity = given.variable("elastic_modulus") * given.variable("area")
    tied = given.has("tie_area")
    if integral:
        intro = tr("The chapter drops the term in $N_0$, and keeps")
        c = sheet.step("c", integral, intro, source=CHAPTER.eq("58.9"))
    else:
        formula = chord.length / (rigidity * cos(chord.slope) ** 2 if chord.slope and not tied else rigidity)
        intro = tr("For the shortening of the rib, the chapter drops the term in $N_0$ and takes that in $N_1^2$ as")
        c = sheet.step("c", formula, intro, source=CHAPTER.eq("61.5" if tied else "58.12"))
    if tied or not any(load.horizontal for load in structure.loads):
        return [c]
    push = Variable(r"\sum W", closed_forms.shared_push(structure, structure.loads), FORCE)
    intro = tr("Its formulas for horizontal loads give half to each hinge before the rib shortens, which adds")
    return [c, sheet.step("d", -(c * push / 2), intro, source=CHAPTER.eq("58.19"), dimension=DISPLACEMENT)]


def _write_redundant(sheet: Sheet, given: Inputs, structure: Structure, chord: Chord) -> Answer:
    shared = redundant.start_displacements(sheet)
    shared.add(bending := write_bending_terms(sheet, structure))
    approximate = given.has("area") and given.word("theory") == "paper"
    integrated = given.has("area") and (not approximate or given.word("shape") == "circular")
    integrals = write_axial_terms(sheet, structure) if integrated else None
    axial: list[Expr] = list(integrals or ())
    if approximate:
        axial = _write_shortening(sheet, given, structure, chord, integrals[0] if integrals else None)
    shared.own += two_hinged.write_tie_term(sheet, given, chord)
    shared.load += two_hinged.write_thermal_term(sheet, given, chord)
    shared.support = two_hinged.write_spread(sheet, given, chord)
    terms = replace(shared, own=[*shared.own, *axial[:1]], load=[*shared.load, *axial[1:]])
    answer = redundant.write_redundant(sheet, structure, terms, CHAPTER.eq("56.1"), axial if approximate else None)
    if axial and bending[0].value:
        intro = tr("The shortening of the rib, as a share of the bending term, is")
        sheet.step("ν", axial[0] / bending[0], intro, result="shortening_ratio")
    else:
        sheet.result("shortening_ratio", 0.0)
    two_hinged.write_full_theory(sheet, answer, shared, integrals)
    return answer


def _write(given: Inputs, structure: Structure, rib: Rib, sheet: Sheet) -> Answer:
    l = given.variable("span")
    circular = given.word("shape") == "circular"
    redundant.write_structure(sheet, given, structure)
    two_hinged.start_primary_system(sheet, given, CHAPTER.section(58))
    simple = redundant.write_simple_reactions(sheet, structure, l)
    chord = _write_unit_state(sheet, given, structure)
    redundant.write_moment_states(sheet, structure)
    answer = _write_redundant(sheet, given, structure, chord)
    closed_forms.write_closed_forms(sheet, given, answer)

    redundant.start_final_forces(sheet, structure)
    two_hinged.write_reactions(sheet, given, answer, simple, chord.slope)
    extremes = write_rib_forces(sheet, answer, rib)
    deflection = write_rib_deflection(sheet, answer, rib)
    write_rib_influence(sheet, answer, rib)
    if given.word("table", "no") == "yes":
        closed_forms.write_table_7(sheet)
    rise = given.variable("rise")
    sheet.summarise(
        tr("A circular arch has a span of {span} and a rise of {rise}.", span=l, rise=rise)
        if circular
        else tr("A parabolic arch has a span of {span} and a rise of {rise}.", span=l, rise=rise)
    )
    two_hinged.summarise_redundant(sheet, given, answer)
    closing.summarise_moments(sheet, extremes)
    closing.start_stresses(sheet)
    stresses = closing.write_rib_stress(sheet, given, answer, rib.members)
    closing.write_design_checks(sheet, given, answer, stresses, deflection)
    constant = circular or given.word("inertia_law") == "constant"
    varied = given.has("inertia_ratio") and given.value("inertia_ratio") != 1
    if constant and (varied or (given.has("inertia_law") and given.word("inertia_law") == "secant")):
        sheet.warn(tr("The section of this rib is constant, so the secant law and its ratio are not used."))
    closing.write_ending(
        sheet, answer, tr("The rib is thin beside its radius, and its area and section modulus are constant.")
    )
    return answer


def _model(given: Inputs, like: Structure | None) -> Model:
    structure, rib = _describe(given)
    right = len(rib.members)

    def effects() -> Effects:
        found = rib_effects(given, structure, rib, right)
        found.signed |= thrusts(given, structure, right)
        return found

    return Model(structure, partial(_write, given, structure, rib), effects)


_write_sheet = structure_writer(_model)


def write(given: Inputs, sheet: Sheet) -> None:
    _write_sheet(given, sheet)
    two_hinged.warn_if_theory_decides(sheet, given, _write_sheet)
    if given.word("shape") == "parabolic" and not given.has("inertia_ratio"):
        steepest = (4 * given.value("rise") + abs(given.value("level_difference", 0.0))) / given.value("span")
        reach = 1.05 * math.hypot(1, steepest)  # the most by which the secant law stiffens a section
        warn_if_default_decides(sheet, given, _write_sheet, "inertia_law", "constant", reach)


def _shape_is_possible(given: Inputs) -> None:
    span = given.value("span")
    rise = given.value("rise")
    level = given.value("level_difference", 0.0)
    if given.word("shape") == "circular":
        if rise > span / 2 * (1 + SAME_PLACE):
            given.refuse("rise", f"of a circular arch must be at most half the span, got {given.typed('rise')}")
        if level:
            given.refuse("level_difference", "is for a parabolic arch only; clear it or change the shape")
    elif abs(level) >= 4 * rise * (1 - SAME_PLACE):
        found = given.typed("level_difference")
        given.refuse("level_difference", f"must be less than four times the rise in size, got {found}")


def _tie_lies_on_the_rib(given: Inputs) -> None:
    span = given.value("span")
    start, end = _tie_ends(given)
    for name, x in (("tie_start", start), ("tie_end", end)):
        if not 0 <= x <= span:
            given.refuse(name, f"must lie on the span, from 0 to {given.typed('span')}, got {given.typed(name)}")
    if end - start <= SAME_PLACE * span:
        name = "tie_end" if given.has("tie_end") else "tie_start"
        given.refuse(name, f"tie_end must lie beyond tie_start, got {given.typed(name)}")


ANALYSIS = with_load_cases(
    Analysis(
        name="two-hinged-arch",
        title=tr("Two-Hinged Arch"),
        purpose=tr("Thrust, forces and influence lines of a parabolic or circular arch, with or without a tie"),
        source=CHAPTER,
        inputs=(
            Choice(
                "shape", tr("Axis"), {"parabolic": tr("parabola"), "circular": tr("circular arc")}, default="parabolic"
            ),
            SPAN,
            Number(
                "rise", tr("Rise"), "f", LENGTH, POSITIVE, required=True, remark=tr("above the chord AB at midspan")
            ),
            Number("level_difference", tr("Height of B above A"), "h", LENGTH, remark=tr("for a parabola only")),
            ELASTIC_MODULUS,
            replace(declaration.RIB_INERTIA, remark=tr("at the crown")),
            Choice(
                "inertia_law",
                tr("Variation of the section"),
                {"secant": tr("secant law"), "constant": tr("constant section")},
                default="secant",
                remark=tr("a circular rib is always constant"),
            ),
            Number("inertia_ratio", tr("Ratio of the secant law"), "n", range=POSITIVE, default="1"),
            declaration.RIB_AREA,
            declaration.SECTION_MODULUS,
            *declaration.TIE,
            Number("tie_start", tr("Start of the tie"), "x_a", LENGTH, remark=tr("A unless given")),
            Number("tie_end", tr("End of the tie"), "x_b", LENGTH, remark=tr("B unless given")),
            *declaration.HEAT,
            declaration.SUPPORT_SPREAD,
            declaration.THEORY,
            *declaration.CHECKS,
            *declaration.STATIONS,
            declaration.table_switch(tr("Table 7 of the chapter")),
        ),
        blocks=(loads_block(FORCE_KINDS, SIDE),),
        outputs=(
            *declaration.redundant_outputs(tr("Redundant: the thrust at B, or the tension in the tie"), FORCE),
            declaration.REDUNDANT_FULL,
            Output("shortening_ratio", tr("Shortening of the rib over the bending term"), "ν"),
            *declaration.THRUST_OUTPUTS,
            *declaration.RIB_OUTPUTS,
            Output("table_ordinates", tr("Table 7 row by row, if asked for"), "η'"),
        ),
        rules=(
            *declaration.RIB_RULES,
            declaration.tie_is_defined,
            _shape_is_possible,
            _tie_lies_on_the_rib,
            loads_lie(_reach),
        ),
        write=write,
    )
)
