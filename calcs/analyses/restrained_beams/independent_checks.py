"""The checks that end the sheet, each by a route that the working did not take."""

from __future__ import annotations

from calcs.analyses.common import start_independent_checks
from calcs.analyses.restrained_beams.exact_theory import (
    DRAW_IN,
    BeamResponse,
    Tension,
    midspan_simple_moment,
    tabulated_stations,
)
from calcs.analyses.restrained_beams.general_cases import has_closed_forms
from calcs.analyses.restrained_beams.member import BeamProperties
from calcs.sheet.dimensions import LENGTH, MOMENT, ROTATION
from calcs.sheet.expression import Variable
from calcs.sheet.functions import total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_FEWEST_FOR_SIMPSON = 10


def write_independent_checks(
    sheet: Sheet, member: BeamProperties, tension: Tension, response: BeamResponse, virtual: Variable, divisions: int
) -> None:
    start_independent_checks(sheet)
    state = member.model.restrained
    X = tension.X
    area = member.stretching_area
    if X.value and area:
        label = tr("The stretch of the beam against the extra length of its curve, integrated numerically")
        sheet.verify(label, X * member.l / (member.E * area), Variable(DRAW_IN, state.draw_in, LENGTH))
        if not member.standard:
            _write_simpson(sheet, member, divisions)
    if not member.standard and has_closed_forms(member, tension.omega.value):
        label = tr("The midspan deflection in closed form against that of the tabulated curve")
        curve = Variable("y(l/2)", state.deflection(member.l.value / 2)[0], response.midspan_deflection.dimension)
        sheet.verify(label, response.midspan_deflection, curve, scale=response.peak_deflection.value)
    else:
        _verify_half_beam(sheet, member, X, response)
    if not member.standard and state.draw_in:
        _verify_work(sheet, member, X)
    if X.value:
        sheet.prose(
            tr(
                "The exact tension must lie between {virtual:eq} and {first_order:eq}; it is {X}.",
                virtual=virtual,
                first_order=tension.first_order,
                X=X,
            )
        )


def _write_simpson(sheet: Sheet, member: BeamProperties, divisions: int) -> None:
    """The one link in the proof of X that is no closed form, in a way that a checker can repeat."""
    slopes = member.model.restrained.slope(tabulated_stations(member, divisions))
    parts = len(slopes) - 1
    if parts % 2 or parts < _FEWEST_FOR_SIMPSON:
        return
    first, *inner, last = (Variable(f"y'_{{{index}}}", slope, ROTATION) ** 2 for index, slope in enumerate(slopes))
    odd = total(inner[::2], r"\sum y'_{odd}^2")
    even = total(inner[1::2], r"\sum y'_{even}^2")
    intro = tr("By hand, Simpson’s rule on the tabulated slopes comes as near to that length as their spacing allows:")
    sheet.step("α_S", member.l / (6 * parts) * (first + 4 * odd + 2 * even + last), intro)


def _verify_half_beam(sheet: Sheet, member: BeamProperties, X: Variable, response: BeamResponse) -> None:
    simple = midspan_simple_moment(member)
    statics = simple + (response.left + response.right) / 2 - X * response.midspan_deflection
    loads = [load.size.value * (member.l.value if load.end else 1) for load in member.loads]
    size = max(abs(simple.value), response.peak_moment.value, 1e-3 * member.l.value * max(map(abs, loads)))
    sheet.verify(tr("Equilibrium of the half beam, with $M_0$ at midspan"), statics, response.middle, scale=size)


def _verify_work(sheet: Sheet, member: BeamProperties, X: Variable) -> None:
    state = member.model.restrained
    external = Variable(r"\sum P y + \int q y \, dx", state.work_of_loads(), MOMENT)
    bending = Variable("U", state.bending_work(), MOMENT)
    extra_length = Variable("α", state.draw_in, LENGTH)
    label = tr("The work of the loads against that of the stresses, with $U = \\int M^2/EI \\, dx + \\sum M^2/k_θ$")
    sheet.verify(label, bending + 2 * X * extra_length, external)
