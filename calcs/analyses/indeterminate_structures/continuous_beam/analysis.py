"""`continuous-beam`: one span or many, so also the simple beam, the cantilever and the fixed beam."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import replace
from functools import partial

import numpy as np

from calcs.analyses.common import (
    ALLOWABLE_STRESS,
    DEFLECTION_LIMIT,
    ELASTIC_MODULUS,
    SPAN,
    start_independent_checks,
    write_limits,
)
from calcs.analyses.given import write_given
from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.checks.bars import member_names
from calcs.analyses.indeterminate_structures.checks.independent import verify_by_stiffness
from calcs.analyses.indeterminate_structures.checks.movements import check_movements, warn_if_large
from calcs.analyses.indeterminate_structures.checks.supports import warn_of_uplift
from calcs.analyses.indeterminate_structures.continuous_beam import extremes, model
from calcs.analyses.indeterminate_structures.continuous_beam.model import Beam, of_span
from calcs.analyses.indeterminate_structures.continuous_beam.shares import write_closed_form, write_share
from calcs.analyses.indeterminate_structures.continuous_beam.span_limits import check_each_span
from calcs.analyses.indeterminate_structures.continuous_beam.three_moments import SupportMoments
from calcs.analyses.indeterminate_structures.effects import (
    Model,
)
from calcs.analyses.indeterminate_structures.figures import diagrams, elevation
from calcs.analyses.indeterminate_structures.load_kinds import VERTICAL_KINDS, loads_block
from calcs.analyses.indeterminate_structures.load_sums import load_total, summed
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working import closing
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import (
    POSITIVE,
    Analysis,
    Choice,
    Count,
    InputBlock,
    Number,
    RowByRow,
    between,
)
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import (
    DISPLACEMENT,
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    MOMENT,
)
from calcs.sheet.expression import Variable
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, tr

_ENDS = {"pin": tr("hinged"), "fixed": tr("fixed"), "free": tr("free")}
_OWN = tr("in place of the input of that name")
_AREA = replace(declaration.RIB_AREA, remark=tr("needed for self-weight"))


def _write_results(sheet: Sheet, beam: Beam, answer: Answer) -> Variable:
    """Returns the greatest shear."""
    structure = beam.structure
    loading = structure.loading
    spans = beam.rib.members
    start = answer.state.forces(loading.sections(loading.first, np.zeros(len(spans))))
    end = answer.state.forces(loading.sections(loading.last, np.ones(len(spans))))
    highest, lowest = answer.moments.by_member()
    deflections = np.abs(answer.deflections.by_member()).max(axis=0)
    places = beam.rib.places(beam.rib.stations)
    at_stations = answer.state.forces(loading.at(places))
    shears = answer.shears
    shear = Variable("Q_{max}", abs(shears.greatest(spans).value), FORCE)
    results = {
        "support_moments": np.append(start.moment, end.moment[-1]),
        "shear_from": start.shear,
        "shear_to": end.shear,
        "span_max_moments": highest,
        "span_min_moments": lowest,
        "span_deflections": deflections,
        "stations": beam.rib.stations,
        "moment": at_stations.moment,
        "shear": at_stations.shear,
        "deflection": -answer.deformation.at(places).imag,
        "max_shear": shear,
    }
    for name, value in results.items():
        sheet.result(name, value)
    if len(spans) > 1:
        listed = {
            "Q_a": start.shear,
            "Q_b": end.shear,
            "M_a": start.moment,
            "M_b": end.moment,
            "M_{max}": highest,
            "M_{min}": lowest,
        }
        values = [*listed.values(), deflections]
        columns = [factor(symbol, FORCE if symbol[0] == "Q" else MOMENT) for symbol in listed]
        sheet.table(
            tr("Forces just inside the left end $a$ and the right end $b$ of each span, and the extremes in it"),
            [Column(tr("Span")), *columns, Column(Math(r"\abs{δ}_{max}"), DISPLACEMENT)],
            lambda: rows_of([member.name for member in structure.frame.members], values, values),
            note=abridged_note(len(spans)),
        )
    return shear


def _write_diagrams(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    with sheet.side_by_side() if len(structure.beams) < 3 else nullcontext():
        sheet.figure(tr("Bending moment"), lambda: diagrams.beam_diagram(structure, answer.state, "moment", MOMENT))
        sheet.figure(tr("Shear force"), lambda: diagrams.beam_diagram(structure, answer.state, "shear", FORCE))


def _write_checks(sheet: Sheet, given: Inputs, answer: Answer, deflection: Variable) -> None:
    structure = answer.structure
    moduli = {span: modulus for span in structure.beams if (modulus := of_span(given, span, "section_modulus"))}
    if moduli or given.has("deflection_limit"):
        closing.start_stresses(sheet)
    if moduli:
        moments = np.abs(answer.moments.by_member()).max(axis=0)
        worst = max(moduli, key=lambda span: moments[span] / moduli[span].value)
        intro = tr("Of the spans, {span} is stressed most:", span=structure.frame.members[worst].name)
        formula = Variable(r"\abs{M}_{max}", moments[worst], MOMENT) / moduli[worst]
        stress = sheet.step("σ_{max}", formula, intro if len(moments) > 1 else None, result="max_stress")
        sheet.summarise(tr("The greatest stress is {stress}.", stress=stress))
        if allowable := given.optional("allowable_stress"):
            sheet.check("allowable_stress", tr("Stress"), stress <= allowable)
    if given.has("allowable_stress") and (unsized := [span for span in structure.beams if span not in moduli]):
        reason = tr("Beams have no section_modulus ({members}); give it.", members=member_names(structure, unsized))
        sheet.not_checked("allowable_stress", tr("Stress"), reason, asked=True)
    sheet.result("peak_deflection", deflection)
    sheet.summarise(tr("The greatest deflection is {deflection}.", deflection=deflection))
    if limits := given.by_row.get("deflection_limit"):
        check_each_span(sheet, limits, [abs(answer.deflections.greatest([span]).value) for span in structure.beams])
    else:
        check_movements(sheet, given, deflection, None)
    warn_if_large(sheet, structure.frame, deflection.value)
    warn_of_uplift(sheet, structure.frame, answer.state.values[structure.frame.first_reaction :])
    sheet.is_loaded = not structure.loading.actions.is_empty


def write_assumptions(sheet: Sheet) -> None:
    sheet.never_checked = tr(
        "This sheet never checks lateral-torsional or local buckling, shear, bearings, vibration or fatigue."
    )
    write_limits(
        sheet,
        tr("The structure is linear and elastic, and its displacements are small."),
        tr("Shear deformation is left out."),
        tr("The beam can slide on its supports, so a uniform change of temperature stresses nothing."),
    )


def title_of(beam: Beam) -> Content:
    if len(beam.held) > 2:
        return tr("Continuous Beam")
    if not all(beam.held):
        return tr("Cantilever")
    return (tr("Simple Beam"), tr("Propped Cantilever"), tr("Beam with Fixed Ends"))[sum(beam.fixed)]


def describe(beam: Beam) -> Content:
    frame = beam.structure.frame
    length = Quantity(frame.size, LENGTH)
    if len(frame.members) > 1:
        return tr("A beam {length} long is continuous over {count} spans.", length=length, count=len(frame.members))
    if not all(beam.held):
        return tr("A cantilever is {length} long.", length=length)
    return tr("A beam spans {length}.", length=length)


def _write(given: Inputs, beam: Beam, sheet: Sheet) -> Answer:
    structure = beam.structure
    sheet.title = title_of(beam)
    wide = len(structure.beams) > 2
    write_given(sheet, given, tr("Structure, supports and loads"), lambda: elevation.loaded(structure), wide)
    sheet.prose(tr("Sagging moments, upward reactions and downward deflections are positive, and $Q = dM/dx$."))
    supports = SupportMoments(sheet, given, beam)
    sheet.result("reactions", supports.reactions)
    answer = Answer(structure, supports.state(), moved=structure.by_stiffness.moved)
    answer.write_share = partial(write_share, given, supports)
    answer.write_closed_form = partial(write_closed_form, given, supports)
    sheet.section(tr("Moments and shears"))
    high = extremes.write_moment(sheet, supports, answer, answer.moments.highest(structure.beams), is_highest=True)
    low = extremes.write_moment(sheet, supports, answer, answer.moments.lowest(structure.beams), is_highest=False)
    sheet.result("max_moment", high)
    sheet.result("min_moment", low)
    shear = _write_results(sheet, beam, answer)
    _write_diagrams(sheet, answer)
    deflection = extremes.write_deflection(sheet, given, supports, answer)
    if len(structure.beams) > 1:
        sheet.figure(tr("Deflected shape"), lambda: diagrams.deflected_shape(answer))
    sheet.summarise(describe(beam), tr("The moments range from {low} to {high}.", low=low, high=high))
    sheet.summarise(tr("The greatest shear is {shear}.", shear=shear))
    sheet.summarise(tr("The greatest reaction is {R:eq}.", R=max(supports.reactions, key=lambda one: abs(one.value))))
    _write_checks(sheet, given, answer, deflection)
    write_assumptions(sheet)
    start_independent_checks(sheet)
    held = [reaction for reaction, is_held in zip(supports.reactions, beam.held, strict=True) if is_held]
    sheet.verify(
        tr("The reactions against the loads"),
        summed(held, r"\sum R"),
        load_total(structure.loads),
        scale=answer.state.size,
    )
    verify_by_stiffness(sheet, answer)
    return answer


def _model(given: Inputs, like: Structure | None) -> Model:
    beam = model.lay_out_beam(given)
    return Model(beam.structure, partial(_write, given, beam), partial(model.beam_effects, given, beam))


ANALYSIS = with_load_cases(
    Analysis(
        name="continuous-beam",
        title=tr("Beam of One or More Spans"),
        purpose=tr("Reactions, moments and deflections of a simple, fixed, cantilever or continuous beam"),
        source=None,
        inputs=(
            replace(SPAN, required=False, remark=tr("needed without [spans]")),
            Count("span_count", tr("Number of spans"), range=between(1, model.MOST_SPANS), default="1"),
            Choice("left_end", tr("Left end"), _ENDS, default="pin"),
            Choice("right_end", tr("Right end"), _ENDS, default="pin"),
            ELASTIC_MODULUS,
            replace(declaration.RIB_INERTIA, required=False, remark=tr("needed unless every span has its own")),
            _AREA,
            declaration.SECTION_MODULUS,
            Number("dead_load", tr("Dead load"), "p_D", FORCE_PER_LENGTH, remark=tr("on every span, as load case D")),
            Number(
                "live_load",
                tr("Live load"),
                "p_L",
                FORCE_PER_LENGTH,
                remark=tr("on whichever spans are worst, as load case L"),
            ),
            ALLOWABLE_STRESS,
            DEFLECTION_LIMIT,
            *declaration.HEAT,
            Count("divisions", tr("Divisions of each span"), range=between(1, 200), default="10"),
        ),
        blocks=(
            InputBlock(
                "spans",
                tr("Spans, from the left"),
                (
                    Number("length", tr("Length"), "l", LENGTH, POSITIVE, required=True),
                    replace(declaration.RIB_INERTIA, required=False, remark=_OWN),
                    replace(_AREA, remark=_OWN),
                    replace(declaration.SECTION_MODULUS, remark=_OWN),
                ),
                most_rows=model.MOST_SPANS,
                row_by_row=RowByRow("span", "length", ("deflection_limit",)),
            ),
            loads_block((*VERTICAL_KINDS, "moment", "settlement"), most_rows=1000, varying=True),
        ),
        outputs=(
            Output("reactions", tr("Reactions upward, by joint from the left"), "R", FORCE),
            Output("support_moments", tr("Moments at the joints"), "M_j", MOMENT),
            Output("shear_from", tr("Shear at the left end of each span"), "Q_a", FORCE),
            Output("shear_to", tr("Shear at the right end of each span"), "Q_b", FORCE),
            Output("span_max_moments", tr("Highest moment in each span"), "M_{max}", MOMENT),
            Output("span_min_moments", tr("Lowest moment in each span"), "M_{min}", MOMENT),
            Output("span_deflections", tr("Greatest deflection in each span"), "δ_{max}", DISPLACEMENT),
            Output("stations", tr("Stations"), "x", LENGTH),
            Output("moment", tr("Moment at the stations"), "M", MOMENT),
            Output("shear", tr("Shear just right of the stations"), "Q", FORCE),
            Output("deflection", tr("Deflection at the stations"), "δ", DISPLACEMENT),
            Output("max_moment", tr("Highest moment"), "M_{max}", MOMENT),
            Output("min_moment", tr("Lowest moment"), "M_{min}", MOMENT),
            Output("max_shear", tr("Greatest shear"), "Q_{max}", FORCE),
            Output("max_deflection", tr("Greatest deflection"), "δ_{max}", DISPLACEMENT),
            declaration.PEAK_DEFLECTION,
            declaration.MAX_STRESS,
        ),
        rules=model.RULES,
        write=structure_writer(_model, model.scheduled_loads),
    )
)
