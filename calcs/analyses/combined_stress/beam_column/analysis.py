"""`beam-column`: a simple beam under a uniform load and an axial force, by second-order theory."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calcs.analyses.combined_stress.beam_column import declaration as declaration
from calcs.analyses.combined_stress.beam_column import figures as figures
from calcs.analyses.combined_stress.points.principal_stresses import exercise, in_words, magnitude
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.given import write_given
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.beams.beam_column_series import SineSeries
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH, MOMENT, ROTATION, Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, cos, exp, sin, sqrt, tan, tanh, total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

_SLIGHT_FORCE = 1e-3  # of the Euler load; below it the closed form of the deflection cancels
_SLOPE_SERIES_CONVERGES = 1e4  # times the Euler load
_SMALL_SLOPE = 0.2


class Beam(NamedTuple):
    l: Variable
    q: Variable
    N: Variable
    E: Variable
    I: Variable
    euler: Variable
    first_moment: Variable
    first_deflection: Variable

    @property
    def slight(self) -> bool:
        return abs(self.N.value) < _SLIGHT_FORCE * self.euler.value

    def series(self, axial_force: float) -> SineSeries:
        return SineSeries(self.l.value, self.q.value, self.E.value * self.I.value, axial_force)

    def simple_moment(self, x: Array) -> Array:
        return self.q.value * x * (self.l.value - x) / 2


class BeamColumnResponse(NamedTuple):
    moment: Variable
    deflection: Variable
    slope: Variable
    along: Callable[[Array], tuple[Array, Array]]  # moments and deflections


def write(given: Inputs, sheet: Sheet) -> None:
    l, q, N = (given.variable(name) for name in ("span", "uniform_load", "axial_force"))
    E = given.variable("elastic_modulus")
    I = given.variable("inertia")
    sheet.is_loaded = bool(q.value or N.value)
    sheet.never_checked = tr(
        "Never checked here: buckling sideways or by twisting, local buckling, an initial bow and shear."
    )
    write_given(sheet, given, tr("Beam and loads"), lambda: figures.loads(l, q, N))
    sheet.prose(
        tr(
            "$x$ runs from end A, and C is midspan. The load and the deflection $y$ are positive downward, $N$ and "
            "stresses in tension, and moments when sagging."
        )
    )
    sheet.section(tr("The beam without its axial force"))
    intro = tr("At midspan, by ordinary beam theory,")
    first_moment = sheet.step("M_0", q * l**2 / 8, intro, result="first_order_moment")
    first_deflection = sheet.step("y_0", 5 * q * l**4 / (384 * E * I), result="first_order_deflection")
    euler = sheet.step("P_e", declaration.euler_load(given), tr("It would buckle under"), result="euler_load")
    beam = Beam(l, q, N, E, I, euler, first_moment, first_deflection)

    sheet.section(tr("The beam with its axial force"))
    intro = tr("The axial force acts on the deflection as a lever arm:")
    sheet.equation("-E I y''", "M", r"\frac{q x (l - x)}{2} - N y", intro=intro)
    response = _write_series(sheet, beam) if beam.slight else _write_closed_form(sheet, beam)
    _write_stations(sheet, beam, response, given.count("divisions"))
    _summarise(sheet, beam, response)
    _write_checks(sheet, given, beam, response)
    write_limits(
        sheet,
        tr("The beam is elastic and at first straight; slopes are small, and shear strain is left out."),
        tr("The axial force acts on the centroid and keeps its value."),
        tr("Stress does not grow in proportion to the loads, so a margin on stress is not the same margin on load."),
    )
    if abs(response.slope.value) > _SMALL_SLOPE:
        sheet.warn(
            tr("The greatest slope, {slope}, exceeds 0.2: the theory assumes small slopes.", slope=response.slope)
        )
    _write_independent_checks(sheet, beam, response)


def _write_closed_form(sheet: Sheet, beam: Beam) -> BeamColumnResponse:
    l = beam.l
    q = beam.q
    N = beam.N
    w = sheet.step("w", sqrt(magnitude(N) / (beam.E * beam.I)), source=exercise(3).corrected())

    def moment_at(x: Variable) -> Expr:
        if N.value < 0:
            return 2 * q / w**2 * (sin(w * x / 2) * sin(w * (l - x) / 2) / cos(w * l / 2))
        return q / w**2 * ((1 - exp(-w * x)) * (1 - exp(-w * (l - x))) / (1 + exp(-w * l)))

    def along(x: Array) -> tuple[Array, Array]:
        moments = np.array([moment_at(Variable("x", place, LENGTH)).value for place in x])
        return moments, (beam.simple_moment(x) - moments) / N.value

    middle = Variable("x", l.value / 2, LENGTH, l / 2)
    intro = tr("Its solution holds at any $x$, with angles in radians. At midspan, {x:eq}, it gives", x=middle)
    moment = sheet.step("M_C", moment_at(middle), intro, result="midspan_moment")
    intro = tr("The deflection there, and the slope at the end, are")
    deflection = sheet.step("y_C", (beam.first_moment - moment) / N, intro, result="midspan_deflection")
    tangent = tan if N.value < 0 else tanh
    slope = sheet.step("θ_A", q / N * (l / 2 - tangent(w * l / 2) / w), result="end_slope")
    return BeamColumnResponse(moment, deflection, slope, along)


def _write_series(sheet: Sheet, beam: Beam) -> BeamColumnResponse:
    l = beam.l
    q = beam.q
    N = beam.N
    series = beam.series(N.value)

    def along(x: Array) -> tuple[Array, Array]:
        deflections = series.deflection(x)
        return beam.simple_moment(x) - N.value * deflections, deflections

    if N.value:
        intro = tr(
            "The force is under 0.1 % of $P_e$, where the closed form cancels. Sine series, with $k$ = 1, 3, 5 and the "
            "remaining odd numbers, give"
        )
        deflection = sheet.step("y_C", _deflection_series(beam), intro, result="midspan_deflection")
        slope = sheet.step("θ_A", _slope_series(beam), result="end_slope")
    else:
        intro = tr("Here there is no axial force, so ordinary beam theory holds:")
        deflection = sheet.step("y_C", beam.first_deflection, intro, result="midspan_deflection")
        slope = sheet.step("θ_A", q * l**3 / (24 * beam.E * beam.I), result="end_slope")
    moment = sheet.step("M_C", beam.first_moment - N * deflection, result="midspan_moment")
    return BeamColumnResponse(moment, deflection, slope, along)


def _deflection_series(beam: Beam) -> Expr:
    shown = r"\sum \frac{4 q l^4 \sin(k π/2)}{π^5 E I k^3 (k^2 + N/P_e)}"
    return _summed(beam.series(beam.N.value).midspan_terms(), DISPLACEMENT, shown)


def _slope_series(beam: Beam) -> Expr:
    shown = r"\sum \frac{4 q l^3}{π^4 E I k^2 (k^2 + N/P_e)}"
    return _summed(beam.series(beam.N.value).end_slope_terms(), ROTATION, shown)


def _summed(terms: Array, dimension: Dimension, shown: str) -> Expr:
    """The first three terms, and the rest as one."""
    return total((Variable("", term, dimension) for term in (*terms[:3], terms[3:].sum())), shown)


def _write_stations(sheet: Sheet, beam: Beam, response: BeamColumnResponse, divisions: int) -> None:
    x = np.linspace(0, beam.l.value, divisions + 1)
    moments, deflections = response.along(x)
    for name, values in (("stations", x), ("moment", moments), ("deflection", deflections)):
        sheet.result(name, values)

    def ordinary(x: Array) -> tuple[Array, Array]:
        return beam.simple_moment(x), beam.series(0).deflection(x)

    def rows() -> list[Row]:
        half = divisions // 2 + 1
        table = np.column_stack([x, beam.simple_moment(x), moments, deflections])[:half].tolist()
        return abridge(half, table.__getitem__, limit=16)

    columns = [
        Column(Math("x"), LENGTH),
        Column(Math("q x (l - x)/2"), MOMENT),
        Column(Math("M"), MOMENT),
        Column(Math("y"), DISPLACEMENT),
    ]
    sheet.table(tr("Moment and deflection, symmetric about midspan"), columns, rows, fold=2)
    if beam.q.value:
        with sheet.side_by_side():
            curves = beam.l.value, response.along, ordinary if beam.N.value else None
            sheet.figure(tr("Deflected shape"), lambda: figures.deflection(*curves))
            sheet.figure(tr("Bending moment"), lambda: figures.moment(*curves))


def _summarise(sheet: Sheet, beam: Beam, response: BeamColumnResponse) -> None:
    sheet.summarise(
        tr("A simple beam of span {l} carries {q:eq} and {N}.", l=beam.l, q=beam.q, N=in_words(beam.N))
        if beam.N.value
        else tr("A simple beam of span {l} carries {q:eq} and no axial force.", l=beam.l, q=beam.q),
        tr(
            "At midspan the moment is {M} and the deflection {y}, against {M0} and {y0} by ordinary beam theory.",
            M=response.moment,
            y=response.deflection,
            M0=beam.first_moment,
            y0=beam.first_deflection,
        ),
    )


def _write_checks(sheet: Sheet, given: Inputs, beam: Beam, response: BeamColumnResponse) -> None:
    if any(map(given.has, ("area", "deflection_limit", "safety_factor"))):
        sheet.section(tr("Stresses and design checks"), "checks")
    if F := given.optional("area"):
        bending = magnitude(response.moment) / given.variable("section_modulus")
        intro = tr("The extreme fibres at midspan carry")
        highest = sheet.step("σ_{max}", beam.N / F + bending, intro, result="max_stress")
        lowest = sheet.step("σ_{min}", beam.N / F - bending, result="min_stress")
        governing = lowest if beam.N.value < 0 else highest
        verdict = tr("The governing stress is {stress}.", stress=in_words(governing))
        sheet.prose(verdict)
        sheet.summarise(verdict)
        if allowable := given.optional("allowable_stress"):
            sheet.check("allowable_stress", tr("Stress"), magnitude(governing) <= allowable)
    if limit := given.optional("deflection_limit"):
        sheet.check("deflection_limit", tr("Deflection"), magnitude(response.deflection) <= limit)
    if factor := given.optional("safety_factor"):
        if beam.N.value < 0:
            sheet.check("safety_factor", tr("Buckling"), absolute(beam.N) <= beam.euler / factor)
        else:
            sheet.require("safety_factor", tr("Buckling"), True, tr("the beam is not in compression."))


def _write_independent_checks(sheet: Sheet, beam: Beam, response: BeamColumnResponse) -> None:
    start_independent_checks(sheet)
    if beam.slight and beam.N.value:
        label = tr(
            "The deflection by the usual amplifier, which under so small a force is right to $4 \\times 10^{-6}$"
        )
        sheet.verify(label, beam.first_deflection / (1 + beam.N / beam.euler), response.deflection, limit=1e-5)
        return
    label = tr("The midspan deflection by a sine series, with $k$ = 1, 3, 5 and the remaining odd numbers")
    sheet.verify(label, _deflection_series(beam), response.deflection)
    if beam.N.value < 0:
        # Under any unit load, so that a strut with no load across it is covered too.
        alone, pushed = (SineSeries(beam.l.value, 1.0, beam.E.value * beam.I.value, N) for N in (0.0, beam.N.value))
        growth = Variable("μ_1", pushed.midspan_terms()[0] / alone.midspan_terms()[0])
        label = tr("The Euler load from $μ_1$, the factor by which the force enlarges the first term of that series")
        sheet.verify(label, beam.N * growth / (1 - growth), beam.euler)
    if beam.N.value < _SLOPE_SERIES_CONVERGES * beam.euler.value:
        sheet.verify(tr("The end slope by the same series"), _slope_series(beam), response.slope)


ANALYSIS = Analysis(
    name="beam-column",
    title=tr("Beam under Uniform Load and Axial Force"),
    purpose=tr("Second-order moments, deflections and stresses of a simple beam in compression or tension"),
    source=CHAPTER,
    inputs=declaration.INPUTS,
    outputs=declaration.OUTPUTS,
    rules=declaration.RULES,
    write=write,
)
