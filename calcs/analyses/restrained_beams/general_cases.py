"""Closed forms for any loads and springs, by ordinary theory and under a known tension."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcs.analyses.restrained_beams.member import BeamProperties
from calcs.mechanics.beams.restrained import SAME_PLACE, SpanPeak
from calcs.sheet.dimensions import LENGTH, MOMENT, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, cosh, ratio, sinh, tanh, total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, tr

_OMEGAS = (0.05, 100.0)  # outside these the hyperbolic forms cancel, or overflow
_NEAR_A_SUPPORT = 1e-3  # of the span; a load wholly within this all but cancels against the end moment
_MOST_TERMS = 6  # a longer sum prints as its value

EndMoments = tuple[Variable, Variable]
Terms = tuple[Sequence[Expr], str]


class Sides(NamedTuple):
    """The actions about a section: c is measured from an action's own support, d from the section to the other."""

    moments: list[tuple[Variable, Variable]]  # M, d
    points: list[tuple[Variable, Variable, Variable]]  # P, c, d
    spreads: list[tuple[Variable, Variable, Variable, Variable]]  # q, c₁, c₂, d


def has_closed_forms(member: BeamProperties, omega: float | None = None) -> bool:
    """Whether they keep their digits: by ordinary theory, or at that ω."""
    sides = _sides(member, member.l.value / 2)
    reaches = [c for _, c, _ in sides.points] + [far for _, _, far, _ in sides.spreads]
    clear = all(reach.value > _NEAR_A_SUPPORT * member.l.value for reach in reaches)
    return clear and bool(member.model.sliding.draw_in) and (omega is None or _OMEGAS[0] < omega < _OMEGAS[1])


def write_ordinary_peaks(sheet: Sheet, member: BeamProperties) -> tuple[Variable, Variable]:
    """The greatest deflection and the greatest moment with no tension."""
    l = member.l
    E = member.E
    I = member.I
    state = member.model.sliding
    sheet.prose(
        tr(
            "For a section at $x$, $c$ is a load’s distance from the support on its own side, and $d$ the section’s "
            "from the other support. A uniform load is cut at $x$ and runs from $c_1$ to $c_2$; $M_e$ is an end moment."
        )
    )

    def rotation(sides: Sides) -> Expr:
        points = [P * c * (l**2 - c**2) for P, c, _ in sides.points]
        spreads = [q / 4 * (c2**2 - c1**2) * (2 * l**2 - c1**2 - c2**2) for q, c1, c2, _ in sides.spreads]
        shown = r"\sum P c (l^2 - c^2)", r"\sum \frac{q}{4} (c_2^2 - c_1^2)(2 l^2 - c_1^2 - c_2^2)"
        return 1 / (6 * E * I * l) * _sum(*zip((points, spreads), shown, strict=True))

    ends = _write_end_moments(sheet, member, "1", rotation, ratio(1, 3), ratio(1, 6))
    deflection = state.peak_deflection()
    moment = state.peak_moment()
    intro = tr(
        "By ordinary theory the deflection peaks at $x$ = {deflection} and the moment at $x$ = {moment}:",
        deflection=Quantity(deflection.position, LENGTH),
        moment=Quantity(moment.position, LENGTH),
    )
    sides = _sides(member, deflection.position, ends)
    bending = _sum(
        ([M * d * (l**2 - d**2) for M, d in sides.moments], r"\sum M_e d (l^2 - d^2)"),
        ([P * c * d * (l**2 - c**2 - d**2) for P, c, d in sides.points], r"\sum P c d (l^2 - c^2 - d^2)"),
        (
            [q * d / 4 * (c2**2 - c1**2) * (2 * l**2 - 2 * d**2 - c1**2 - c2**2) for q, c1, c2, d in sides.spreads],
            r"\sum \frac{q d}{4} (c_2^2 - c_1^2)(2 l^2 - 2 d^2 - c_1^2 - c_2^2)",
        ),
    )
    y = sheet.step("y_0", _magnitude(1 / (6 * E * I * l) * bending), intro, result="first_order_deflection")
    sides = _sides(member, moment.position, ends)
    statics = _sum(
        ([M * d for M, d in sides.moments], r"\sum M_e d"),
        ([P * c * d for P, c, d in sides.points], r"\sum P c d"),
        ([q * d / 2 * (c2**2 - c1**2) for q, c1, c2, d in sides.spreads], r"\sum \frac{q d}{2} (c_2^2 - c_1^2)"),
    )
    return y, sheet.step("M_1", _peak(member, moment, ends, 1 / l * statics), result="first_order_moment")


def write_tensioned_moments(
    sheet: Sheet, member: BeamProperties, X: Variable, omega: Variable
) -> tuple[EndMoments, Variable, Expr]:
    """The end moments and the midspan moment, and the formula of the greatest moment."""
    l = member.l
    m = sheet.step(
        "m", 2 * omega / l, tr("Under this tension the curve is made of hyperbolic functions of $m x$, with")
    )
    near = 1 / (2 * omega * tanh(2 * omega)) - 1 / (4 * omega**2)
    far = 1 / (4 * omega**2) - 1 / (2 * omega * sinh(2 * omega))
    held = sum(bool(end.fixity.value) for end in member.ends)
    if held:
        near = sheet.step("s", near, tr("In units of $l/EI$, a unit moment at an end turns that end by"))
    if held == 2:
        far = sheet.step("t", far, tr("It turns the other end by"))

    def rotation(sides: Sides) -> Expr:
        points = [P * (c / l - sinh(m * c) / sinh(2 * omega)) for P, c, _ in sides.points]
        spreads = [
            q * ((c2**2 - c1**2) / (2 * l) - (cosh(m * c2) - cosh(m * c1)) / (m * sinh(2 * omega)))
            for q, c1, c2, _ in sides.spreads
        ]
        shown = (
            r"\sum P (\frac{c}{l} - \frac{\sinh m c}{\sinh 2 ω})",
            r"\sum q (\frac{c_2^2 - c_1^2}{2 l} - \frac{\cosh m c_2 - \cosh m c_1}{m \sinh 2 ω})",
        )
        return 1 / X * _sum(*zip((points, spreads), shown, strict=True))

    ends = _write_end_moments(sheet, member, "", rotation, near, far)
    if hinges := [moment.symbol for moment, end in zip(ends, member.ends, strict=True) if not end.fixity.value]:
        sheet.prose(tr("A hinge takes no moment, so {zero}.", zero=Math(" = ".join([*hinges, "0"]))))

    def moment_at(x: float) -> Expr:
        sides = _sides(member, x, ends)
        return (1 / sinh(2 * omega)) * _sum(
            ([M * sinh(m * d) for M, d in sides.moments], r"\sum M_e \sinh m d"),
            ([P / m * sinh(m * c) * sinh(m * d) for P, c, d in sides.points], r"\sum \frac{P}{m} \sinh m c \sinh m d"),
            (
                [q / m**2 * (cosh(m * c2) - cosh(m * c1)) * sinh(m * d) for q, c1, c2, d in sides.spreads],
                r"\sum \frac{q}{m^2} (\cosh m c_2 - \cosh m c_1) \sinh m d",
            ),
        )

    intro = tr("The moment at any section, worked here for midspan C, is")
    middle = sheet.step("M_C", moment_at(l.value / 2), intro, result="midspan_moment")
    peak = member.model.restrained.peak_moment()
    central = abs(peak.position / l.value - 0.5) < SAME_PLACE
    return ends, middle, _peak(member, peak, ends, middle if central else moment_at(peak.position))


def _write_end_moments(
    sheet: Sheet, member: BeamProperties, order: str, rotation: Callable[[Sides], Expr], near: Expr, far: Expr
) -> EndMoments:
    """`order` goes into the subscripts. `near` and `far` are the flexibilities of the beam, in units of l/EI."""
    l = member.l
    rigidity = member.E * member.I
    held = [(end, x) for end, x in zip(member.ends, (0.0, l.value), strict=True) if end.fixity.value]
    turns: list[Variable] = []
    intro = tr("With $c$ from the far support, the loads would turn a restrained end, if both were hinged, by")
    for end, x in held:
        symbol = f"φ_{{{order}{end.letter}}}"
        formula = rotation(_sides(member, x))
        turns.append(sheet.step(symbol, formula, None if turns else intro, dimension=ROTATION))
    yields: list[Expr] = []
    for end, _ in held:
        flexibility = near + rigidity / (end.spring * l) if end.spring else near
        if end.spring and len(held) == 2:
            intro = tr("With its spring, the flexibility of end {end} is", end=end.letter)
            flexibility = sheet.step(f"s_{{{order}{end.letter}}}", flexibility, intro)
        yields.append(flexibility)
    moments = {letter: Variable(f"M_{{{order}{letter}}}", 0.0, MOMENT) for letter in "AB"}
    intro = tr("The end moments undo as much of that rotation as the restraints require:")
    for own, (end, _) in enumerate(held):
        if len(held) == 2:
            share = (yields[1 - own] * turns[own] - far * turns[1 - own]) / (yields[0] * yields[1] - far**2)
        else:
            share = turns[0] / yields[0]
        moments[end.letter] = sheet.step(moments[end.letter].symbol, -(rigidity / l * share), None if own else intro)
    return moments["A"], moments["B"]


def _sides(member: BeamProperties, x: float, ends: Sequence[Variable] = ()) -> Sides:
    span = member.l.value

    def length(symbol: str, value: float) -> Variable:
        return Variable(symbol, value if value > SAME_PLACE * span else 0.0, LENGTH)

    left = length("d", span - x)
    right = length("d", x)
    sides = Sides([(M, d) for M, d in zip(ends, (left, right), strict=False) if M.value], [], [])
    for load in member.loads:
        size = load.size
        start = load.start.value
        if load.end is None:
            if SAME_PLACE < start / span < 1 - SAME_PLACE:
                sides.points.append(
                    (size, length("c", start), left) if start <= x else (size, length("c", span - start), right)
                )
            continue
        end = load.end.value
        for near, far, d in ((start, min(end, x), left), (span - end, span - max(start, x), right)):
            if far - near > SAME_PLACE * span:
                sides.spreads.append((size, length("c_1", near), length("c_2", far), d))
    return sides


def _sum(*groups: Terms) -> Expr:
    """Each group of terms under its Σ, to stand as a last factor. One with no terms is left out."""
    filled = [(terms, shown) for terms, shown in groups if terms]
    every = [term for terms, _ in filled for term in terms]
    if len(every) > _MOST_TERMS:
        return total(Variable(shown, total(terms).value, every[0].dimension) for terms, shown in filled)
    symbols = " + ".join(shown for _, shown in filled)
    return total(every, f"({symbols})" if len(filled) > 1 else symbols)


def _magnitude(value: Expr) -> Expr:
    return value if value.value >= 0 else absolute(value)


def _peak(member: BeamProperties, peak: SpanPeak, ends: EndMoments, inside: Expr) -> Expr:
    """The magnitude of the greatest moment, which needs no formula if it is at an end."""
    return _magnitude({0.0: ends[0], member.l.value: ends[1]}.get(peak.position, inside))
