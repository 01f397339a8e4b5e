"""The checks that end the sheet, each by a route that the working did not take."""

from __future__ import annotations

from calcs.analyses.common import start_independent_checks
from calcs.analyses.restrained_beams.exact_theory import DRAW_IN, Response, Tension
from calcs.analyses.restrained_beams.member import Member
from calcs.sheet.dimensions import LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import cosh, sinh, totals
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_CLOSED_FORM_OMEGAS = (0.05, 100.0)  # outside these it cancels, or overflows
_MOST_LOADS_BY_HAND = 10


def write_independent_checks(
    sheet: Sheet, member: Member, tension: Tension, response: Response, virtual: Variable
) -> None:
    start_independent_checks(sheet)
    state, X, area = member.model.restrained, tension.X, member.stretching_area
    extra_length = Variable(DRAW_IN, state.draw_in, LENGTH)
    if X.value and area:
        label = tr("The stretch of the beam against the extra length of its curve, integrated numerically")
        sheet.verify(label, X * member.l / (member.E * area), extra_length)
    simple = Variable("M_0", float(member.model.simple_moment(member.l.value / 2)), MOMENT)
    statics = simple + (response.left + response.right) / 2 - X * response.midspan_deflection
    loads = [load.size.value * (member.l.value if load.end else 1) for load in member.loads]
    size = max(abs(simple.value), response.peak_moment.value, 1e-3 * member.l.value * max(map(abs, loads)))
    sheet.verify(tr("Equilibrium of the half beam, with $M_0$ at midspan"), statics, response.middle, scale=size)
    if not member.standard and state.draw_in:
        _verify_curve(sheet, member, tension, response)
    if X.value:
        sheet.prose(
            tr(
                "The exact tension must lie between {virtual:eq} and {first_order:eq}; it is {X}.",
                virtual=virtual,
                first_order=tension.first_order,
                X=X,
            )
        )


def _verify_curve(sheet: Sheet, member: Member, tension: Tension, response: Response) -> None:
    state, omega = member.model.restrained, tension.omega
    if _CLOSED_FORM_OMEGAS[0] < omega.value < _CLOSED_FORM_OMEGAS[1] and len(member.loads) <= _MOST_LOADS_BY_HAND:
        m = sheet.step("m", 2 * omega / member.l, digits=5)
        label = tr("The midspan moment in closed form, with $c$ measured from the nearer support")
        closed = (response.left + response.right + _load_terms(member, m)) / (2 * cosh(omega))
        sheet.verify(label, closed, response.middle, scale=response.peak_moment.value)
    external = Variable(r"\sum P y + \int q y \, dx", state.work_of_loads(), MOMENT)
    bending, extra_length = Variable("U", state.bending_work(), MOMENT), Variable("α", state.draw_in, LENGTH)
    label = tr("The work of the loads against that of the stresses, with $U = \\int M^2/EI \\, dx + \\sum M^2/k_θ$")
    sheet.verify(label, bending + 2 * tension.X * extra_length, external)


def _load_terms(member: Member, m: Variable) -> Expr:
    span = member.l.value

    def from_support(x: float) -> Variable:
        return Variable("c", min(x, span - x), LENGTH)

    points, spreads = [], []
    for load in member.loads:
        start = load.start.value
        if load.end is None:
            points.append(load.size / m * sinh(m * from_support(start)))
            continue
        halves = (start, min(load.end.value, span / 2)), (load.end.value, max(start, span / 2))
        for (outer, inner), direction in zip(halves, (1, -1), strict=True):
            if (inner - outer) * direction > 0:
                spreads.append(load.size / m**2 * (cosh(m * from_support(inner)) - cosh(m * from_support(outer))))
    return totals((points, r"\sum \frac{P}{m} \sinh m c"), (spreads, r"\sum \frac{q}{m^2} (\cosh m c_2 - \cosh m c_1)"))
