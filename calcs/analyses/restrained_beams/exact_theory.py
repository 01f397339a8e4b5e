"""The sections that find the tension, and the moments and deflections that go with it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from calcs.analyses.restrained_beams import figures
from calcs.analyses.restrained_beams.general_cases import (
    has_closed_forms,
    write_ordinary_peaks,
    write_tensioned_moments,
)
from calcs.analyses.restrained_beams.member import BeamProperties
from calcs.analyses.restrained_beams.source import SAKURAI
from calcs.analyses.restrained_beams.standard_cases import SERIES_BELOW, TANH_ABOVE, StandardCase, times
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH, MOMENT, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, maximum, sqrt, totals
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, tr

DRAW_IN = r"\frac{1}{2}\int_0^l y'^2 \, dx"
_MOST_DIVISIONS = 20


@dataclass(frozen=True)
class Sliding:
    """The beam by ordinary theory."""

    deflection: Variable
    moment: Variable
    draw_in: Variable


@dataclass(frozen=True)
class Tension:
    """`f` is the load parameter of a standard case that has a tension."""

    X: Variable
    omega: Variable
    first_order: Variable
    f: Variable | None = None


@dataclass(frozen=True)
class BeamResponse:
    left: Variable
    middle: Variable
    right: Variable
    midspan_deflection: Variable
    peak_moment: Variable
    peak_deflection: Variable
    peak_slope: Variable


def write_sliding(sheet: Sheet, member: BeamProperties) -> Sliding:
    sheet.section(tr("The beam with one end free to slide"), "theory")
    l = member.l
    E = member.E
    I = member.I
    P = member.P
    case = member.standard
    intro = tr("By ordinary theory the greatest deflection and the greatest moment are, in magnitude,")
    approach = tr("As the axis keeps its length, the ends would approach each other by")
    if case and P:
        size = P if P.value >= 0 else absolute(P)
        return Sliding(
            sheet.step("y_0", times(case.deflection, size * l**3, E * I), intro, result="first_order_deflection"),
            sheet.step("M_1", times(case.moment, size * l), result="first_order_moment"),
            sheet.step("α_0", times(case.draw_in, P**2 * l**5, E**2 * I**2), approach, result="free_draw_in"),
        )
    state = member.model.sliding
    if has_closed_forms(member):
        deflection, moment = write_ordinary_peaks(sheet, member)
    else:
        deflection = Variable("y_0", abs(state.peak_deflection().value), DISPLACEMENT)
        moment = Variable("M_1", abs(state.peak_moment().value), MOMENT)
        sheet.found(deflection, r"\max\abs{y}", intro, result="first_order_deflection")
        sheet.found(moment, r"\max\abs{M}", result="first_order_moment")
    draw_in = Variable("α_0", state.draw_in, DISPLACEMENT)
    return Sliding(deflection, moment, sheet.found(draw_in, DRAW_IN, approach, result="free_draw_in"))


def write_tension(sheet: Sheet, member: BeamProperties, sliding: Sliding) -> Tension:
    sheet.section(tr("Axial tension by the exact theory"))
    area = member.stretching_area
    spring = member.axial_spring
    if area is None or not sliding.draw_in.value:
        return _write_no_tension(sheet, member, sliding)
    intro = tr("If the curve kept that shape, drawing the ends back would take a tension of")
    formula = member.E * area / member.l * sliding.draw_in
    first_order = sheet.step("X_0", formula, intro, result="axial_tension_first_order")
    if member.standard and member.P:
        tension = _write_standard_root(sheet, member, member.standard, member.P, area, first_order)
    else:
        tension = _write_general_root(sheet, member, area, first_order)
    if spring:
        sheet.step("Δl", tension.X / spring, tr("The supports approach each other by"), result="draw_in")
    else:
        sheet.result("draw_in", 0.0)
    return tension


def _write_no_tension(sheet: Sheet, member: BeamProperties, sliding: Sliding) -> Tension:
    slides = member.stretching_area is None
    reason = tr("One end slides freely, so no tension arises:") if slides else tr("No load bends the beam, so")
    X = sheet.found(Variable("X", 0.0, FORCE), intro=reason, result="axial_tension")
    omega = Variable("ω", 0.0)
    sheet.result("omega", omega)
    sheet.result("axial_tension_first_order", X)
    sheet.result("draw_in", sliding.draw_in)
    return Tension(X, omega, X.named("X_0"))


def _write_standard_root(
    sheet: Sheet, member: BeamProperties, case: StandardCase, P: Variable, area: Variable, first_order: Variable
) -> Tension:
    l = member.l
    E = member.E
    I = member.I
    intro = tr(
        "The tension flattens the curve. With $ω^2 = X l^2/(4 E I)$, the true $X$ follows from the load parameter"
    )
    f = sheet.step("f", case.load_factor * E**2 * I**3 / (P**2 * l**6 * area), intro, result="load_parameter")
    omega = Variable("ω", member.model.restrained.curve.m / 2)
    if omega.value < SERIES_BELOW:
        intro = tr(
            "The stretch must equal the extra length of the curve. In a form that keeps its digits at small $ω$,"
        )
    elif omega.value > TANH_ABOVE:
        intro = tr("The stretch must equal the extra length of the curve. In a form that suits a large $ω$,")
    else:
        intro = tr("The stretch of the beam must equal the extra length of its curve, which gives")
    source = SAKURAI.eq(case.equations["exact"]).corrected()
    sheet.root(omega, case.exact(omega), f, intro, result="omega", source=source)
    X = sheet.step("X", 4 * E * I / l**2 * omega**2, tr("Hence the axial tension is"), result="axial_tension")
    return Tension(X, omega, first_order, f)


def _write_general_root(sheet: Sheet, member: BeamProperties, area: Variable, first_order: Variable) -> Tension:
    l = member.l
    E = member.E
    I = member.I
    model = member.model
    intro = tr("The tension flattens the curve. With $M_0$ the moment of a simple beam, the curve obeys")
    bending = r"M_0 + M_A \frac{l - x}{l} + M_B \frac{x}{l} - X y"
    sheet.equation(f"-{E.symbol} I y''", "M", bending, intro=intro, source=SAKURAI.eq(1))
    intro = tr("The stretch of the beam must equal the extra length of its curve, which gives")
    sheet.equation(rf"\frac{{X l}}{{{E.symbol} {area.symbol}}}", "α", DRAW_IN, intro=intro)
    root = model.restrained.tension

    def trials() -> list[Row]:
        tensions = (root * share for share in (0.9, 0.99, 1.0, 1.01, 1.1))
        return [[X, X * model.flexibility, model.under(X).draw_in] for X in tensions]

    columns = [
        Column(tr("Trial $X$"), FORCE, digits=5),
        Column(tr("Stretch"), DISPLACEMENT, digits=5),
        Column(tr("Extra length $α$"), DISPLACEMENT, digits=5),
    ]
    sheet.derivation(lambda part: part.table(tr("The two lengths near the root"), columns, trials))
    intro = tr("As $X$ rises the stretch grows and $α$ falls, so they agree at one tension only:")
    X = sheet.found(Variable("X", root, FORCE), intro=intro, result="axial_tension")
    return Tension(X, sheet.step("ω", l / 2 * sqrt(X / (E * I)), result="omega"), first_order)


def write_response(
    sheet: Sheet, given: Inputs, member: BeamProperties, sliding: Sliding, tension: Tension
) -> BeamResponse:
    sheet.section(tr("Moments, deflection and reactions"))
    state = member.model.restrained
    span = member.l.value
    if member.standard and member.P and tension.f:
        left, middle, right, deflection = _write_closed_forms(sheet, member, member.standard, member.P, tension)
        largest = maximum(absolute(left), absolute(middle)) if member.standard.fixed else absolute(middle)
        peak_moment = sheet.step("M_{max}", largest, tr("The greatest magnitudes are"), result="peak_moment")
        peak_deflection = sheet.step("y_{max}", absolute(deflection), result="max_deflection")
    elif has_closed_forms(member, tension.omega.value):
        (left, right), middle, largest = write_tensioned_moments(sheet, member, tension.X, tension.omega)
        sheet.result("moment_left", left)
        sheet.result("moment_right", right)
        intro = tr("With $M_0$ at midspan, equilibrium then gives the deflection there:")
        sag = (midspan_simple_moment(member) + (left + right) / 2 - middle) / tension.X
        deflection = sheet.step("y_C", sag, intro, result="midspan_deflection")
        peak_moment, peak_deflection = _write_peaks(sheet, member, largest)
    else:
        left, middle, right, deflection = _write_curve_values(sheet, member)
        peak_moment, peak_deflection = _write_peaks(sheet, member)
    slope = Variable("θ_{max}", abs(state.peak_slope().value), ROTATION)
    sheet.found(slope, r"\max\abs{y'}", result="max_slope")
    _write_reactions(sheet, member, left, right)
    stations = np.linspace(0, span, given.count("divisions") + 1)
    sheet.result("stations", stations)
    sheet.result("deflection", state.deflection(stations))
    sheet.result("moment", state.moment(stations))
    if sliding.draw_in.value:
        sheet.result("max_deflection_position", state.peak_deflection().position)
        _write_diagrams(sheet, member, sliding)
        _write_stations(sheet, member, tabulated_stations(member, given.count("divisions")))
    return BeamResponse(left, middle, right, deflection, peak_moment, peak_deflection, slope)


def midspan_simple_moment(member: BeamProperties) -> Variable:
    return Variable("M_0", float(member.model.simple_moment(member.l.value / 2)), MOMENT)


def tabulated_stations(member: BeamProperties, divisions: int) -> np.ndarray:
    return np.linspace(0, member.l.value, min(divisions, _MOST_DIVISIONS) + 1)


def _write_closed_forms(
    sheet: Sheet, member: BeamProperties, case: StandardCase, P: Variable, tension: Tension
) -> tuple[Variable, Variable, Variable, Variable]:
    l = member.l
    omega = tension.omega
    if case.fixed:
        source = SAKURAI.eq(case.equations["end_moment"])
        left = sheet.step("M_A", case.end_moment(P, l, omega), tr("At either fixed end,"), source=source)
    else:
        left = sheet.found(Variable("M_A", 0.0, MOMENT), "M_B", tr("At the hinges,"))
    right = left.named("M_B")
    sheet.result("moment_left", left)
    sheet.result("moment_right", right)
    source = SAKURAI.eqs(case.equations["deflection"], case.equations["moment"])
    moment = case.midspan_moment(P, l, omega)
    middle = sheet.step("M_C", moment, tr("At midspan,"), result="midspan_moment", source=source)
    formula = case.midspan_deflection(P, l, omega, tension.X, member.E * member.I)
    return left, middle, right, sheet.step("y_C", formula, result="midspan_deflection")


def _write_curve_values(sheet: Sheet, member: BeamProperties) -> tuple[Variable, Variable, Variable, Variable]:
    state = member.model.restrained
    span = member.l.value
    sheet.prose(tr("The elastic curve under this tension, tabulated below, gives at the ends and at midspan C:"))
    ends = []
    for end, x, name in zip(member.ends, (0.0, span), ("moment_left", "moment_right"), strict=True):
        symbol = f"M_{end.letter}"
        if end.spring and end.spring.value:
            # Under a stiff spring the slope is all but zero, and only the moment holds its digits.
            from_moment = state.moment(x)[0] / end.spring.value * (1 if x else -1)
            slope = Variable(f"y'_{end.letter}", from_moment if end.fixity.value > 0.5 else state.slope(x)[0], ROTATION)
            ends.append(sheet.step(symbol, end.spring * slope if x else -(end.spring * slope), result=name))
        else:
            ends.append(sheet.found(Variable(symbol, state.moment(x)[0], MOMENT), result=name))
    peaks = state.peak_moment().value, state.peak_deflection().value
    values = state.moment(span / 2)[0], state.deflection(span / 2)[0]
    moment, deflection = (value * (abs(value) > 1e-11 * abs(peak)) for value, peak in zip(values, peaks, strict=True))
    middle = sheet.found(Variable("M_C", moment, MOMENT), result="midspan_moment")
    return ends[0], middle, ends[1], sheet.found(Variable("y_C", deflection, DISPLACEMENT), result="midspan_deflection")


def _write_peaks(sheet: Sheet, member: BeamProperties, formula: Expr | None = None) -> tuple[Variable, Variable]:
    moment = member.model.restrained.peak_moment()
    deflection = member.model.restrained.peak_deflection()
    intro = tr(
        "The moment peaks at $x$ = {moment} and the deflection at $x$ = {deflection}:",
        moment=Quantity(moment.position, LENGTH),
        deflection=Quantity(deflection.position, LENGTH),
    )
    if formula:
        peak_moment = sheet.step("M_{max}", formula, intro, result="peak_moment")
    else:
        peak_moment = Variable("M_{max}", abs(moment.value), MOMENT)
        sheet.found(peak_moment, r"\max\abs{M}", intro if moment.value else None, result="peak_moment")
    peak_deflection = Variable("y_{max}", abs(deflection.value), DISPLACEMENT)
    return peak_moment, sheet.found(peak_deflection, r"\max\abs{y}", result="max_deflection")


def _write_reactions(sheet: Sheet, member: BeamProperties, left: Variable, right: Variable) -> None:
    l = member.l
    intro = tr("The vertical reactions are")
    if member.standard and member.P:
        sheet.result("reaction_right", sheet.step("R_A = R_B", member.P / 2, intro, result="reaction_left"))
        return
    points = [(load.size, load.start) for load in member.loads if not load.end]
    spreads = [(load.size, load.start, load.end) for load in member.loads if load.end]
    about_right = totals(
        ([P * (l - a) for P, a in points], r"\sum P (l - a)"),
        ([q * (b - a) * (l - (a + b) / 2) for q, a, b in spreads], r"\sum q (b - a)(l - \frac{a + b}{2})"),
    )
    reaction = sheet.step("R_A", (about_right + right - left) / l, intro, result="reaction_left")
    whole = totals(([P for P, _ in points], r"\sum P"), ([q * (b - a) for q, a, b in spreads], r"\sum q (b - a)"))
    sheet.step("R_B", whole - reaction, result="reaction_right")


def _write_diagrams(sheet: Sheet, member: BeamProperties, sliding: Sliding) -> None:
    with sheet.side_by_side():
        sheet.figure(tr("Deflected shape"), lambda: figures.deflected_shape(member, sliding.draw_in))
        sheet.figure(tr("Bending moment"), lambda: figures.moment_diagram(member))
    if member.model.restrained.tension:
        sheet.prose(
            tr(
                "The broken lines are those of the beam with one end free to slide; where the two differ widely, "
                "each has its own scale."
            )
        )


def _write_stations(sheet: Sheet, member: BeamProperties, shown: np.ndarray) -> None:
    model = member.model
    span = member.l.value
    if member.standard:
        shown = shown[shown <= span * (0.5 + 1e-9)]

    def rows() -> list[Row]:
        state = model.restrained
        values = shown, model.simple_moment(shown), state.deflection(shown), state.slope(shown), state.moment(shown)
        return list(np.column_stack(values).tolist())

    kinds = {"x": LENGTH, "M_0": MOMENT, "y": DISPLACEMENT, "y'": ROTATION, "M": MOMENT}
    sheet.table(
        tr("The elastic curve, symmetric about midspan") if member.standard else tr("The elastic curve"),
        [Column(Math(symbol), dimension) for symbol, dimension in kinds.items()],
        rows,
        note=tr("$M_0$ is the moment of a simple beam under the same loads."),
        fold=2,
    )
