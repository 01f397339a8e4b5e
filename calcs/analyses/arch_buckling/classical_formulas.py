"""The formulas of the paper's section 2, for a rib of constant section."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.analyses.arch_buckling.arch import Arch, CircularAxis, write_circle
from calcs.analyses.arch_buckling.declaration import SLACK
from calcs.analyses.arch_buckling.source import HIURA
from calcs.mechanics.arches import classical_roots as roots
from calcs.sheet.dimensions import NUMBER, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, asinh, atan2, cos, ratio, sin, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Citation, Content, tr

FLAT = 0.4  # the largest α of the formulas that were derived for a flat arch
_FUCHSSTEINER_SPANS = tuple(1.5 + step / 2 for step in range(12))  # l/f
_FUCHSSTEINER_FACTORS = (1.000, 1.059, 1.090, 1.110, 1.122, 1.130, 1.136, 1.140, 1.144, 1.146, 1.148, 1.150)
_LOCKSCHIN_RISES = (0.2, 0.4, 0.6, 0.8, 1.0)
_LOCKSCHIN_FACTORS = (3.56, 5.68, 5.81, 5.49, 4.80)


class Estimate(NamedTuple):
    """A formula's thrust or, if `axial`, its axial force. It was derived for a circle or a parabola, or for either."""

    author: str
    force: Variable
    circular: bool | None
    axial: bool = False
    for_flat: bool = False


def write_formulas(sheet: Sheet, arch: Arch) -> list[Estimate]:
    """Each formula that suits the hinges and the rise."""
    if not arch.rib.hinges:
        return [_write_hingeless(sheet, arch)]
    intro = tr("The formulas for a circle take the one through the springings and the crown:")
    circle = arch.circle or write_circle(sheet, arch.l, arch.f, arch.alpha, intro)
    if arch.rib.hinges == 3:
        return [*_write_engesser(sheet, arch, circle), *_write_three_hinged_circle(sheet, arch, circle)]
    return [*_write_two_hinged_circle(sheet, arch, circle), *_write_two_hinged_parabola(sheet, arch)]


def federhofer(alpha: Variable) -> Expr:
    """c² of a two-hinged parabola."""
    return PI**4 * (1 - 0.5653 * alpha**2) / (PI**2 + 15.16 * alpha**2)


def write_root(sheet: Sheet, root: Variable, solved_for_it: Expr, intro: Content) -> None:
    """The condition is solved for the root under its tangent: that form has no pole, and keeps its digits."""
    sheet.step(root.symbol, solved_for_it, intro, dimension=NUMBER)


def _thrust(sheet: Sheet, arch: Arch, name: str, c_squared: Expr, intro: Content | None = None) -> Variable:
    symbol = sheet.outputs[name].symbol
    return sheet.step(symbol, c_squared * (arch.E * arch.J / arch.l**2), intro, result=name)


def _write_two_hinged_circle(sheet: Sheet, arch: Arch, circle: CircularAxis) -> Iterator[Estimate]:
    alpha = arch.alpha
    # The paper calls it β, which on the sheet is a slope.
    angle = sheet.step("Θ", 2 * circle.theta, tr("The central angle is"), dimension=ROTATION)
    sine = sin(circle.theta) ** 2
    formula = (4 * PI**2 - angle**2) * sine / (angle**2 * (1 + 2 * alpha**2))
    mayer = sheet.step("c_M^2", formula, tr("Mayer’s formula for a flat circle gives"), source=HIURA.eq(10))
    yield Estimate("Mayer", _thrust(sheet, arch, "mayer_thrust", mayer), True, for_flat=True)
    intro = tr("Chwalla’s formula for a flat circle gives")
    g = sheet.step("g", 4 * PI**2 * sine / angle**2, intro, source=HIURA.eq(11))
    divisor = 16 * PI**4 + 2 * PI**2 * angle**2 * (g - 3) + angle**4 * (ratio(3, 2) - g)
    omega = sheet.step("ω", (4 * PI**2 - angle**2) ** 2 / divisor)
    chwalla = sheet.step("c_C^2", g * omega * (1 + sine / 2) / (1 + 2 * alpha**2))
    yield Estimate("Chwalla", _thrust(sheet, arch, "chwalla_thrust", chwalla), True, for_flat=True)


def _write_two_hinged_parabola(sheet: Sheet, arch: Arch) -> Iterator[Estimate]:
    alpha = arch.alpha
    if alpha.value <= FLAT * (1 + SLACK):
        condition = r"\tan c_{Fr} + \frac{3 c_{Fr} δ (2 c_{Fr}^2 + 1)}{c_{Fr}^2 (12 - 5 δ) - 96 δ}", "0"
        delta = _write_fritsche_condition(sheet, alpha, condition, HIURA.eq(12))
        c = Variable("c_{Fr}", roots.fritsche_two_hinged(delta.value))
        turn = atan2(3 * c * delta * (2 * c**2 + 1), c**2 * (12 - 5 * delta) - 96 * delta)
        write_root(sheet, c, PI - turn, tr("Its least root is false. The next is {c:eq}, as substitution shows:", c=c))
        yield Estimate("Fritsche", _thrust(sheet, arch, "fritsche_thrust", c**2), False, for_flat=True)
    intro = tr("Federhofer’s formula for a parabola gives")
    c_squared = sheet.step("c_{Fe}^2", federhofer(alpha), intro, source=HIURA.eq(13))
    yield Estimate("Federhofer", _thrust(sheet, arch, "federhofer_thrust", c_squared), False)
    if alpha.value >= _LOCKSCHIN_RISES[0] * (1 - SLACK):
        index = _interval(_LOCKSCHIN_RISES, alpha.value)
        rises = _pair("α", _LOCKSCHIN_RISES, index)
        factors = _pair("K", _LOCKSCHIN_FACTORS, index)
        low, high = (factor / (2 * rise) for factor, rise in zip(factors, rises, strict=True))
        intro = tr("Lockschin’s $c^2 = K/2α$ for a parabola, interpolated between two points of his table, gives")
        c_squared = sheet.step("c_L^2", _between(alpha, rises, low, high), intro, source=HIURA.table(3))
        yield Estimate("Lockschin", _thrust(sheet, arch, "lockschin_thrust", c_squared), False)


def _write_hingeless(sheet: Sheet, arch: Arch) -> Estimate:
    condition = r"\tan c_{Fr}", r"\frac{c_{Fr} (12 + 7 δ)}{12 + δ (6 c_{Fr}^2 - 12)}"
    delta = _write_fritsche_condition(sheet, arch.alpha, condition, HIURA.eqs(15, 16).corrected())
    c = Variable("c_{Fr}", roots.fritsche_hingeless(delta.value))
    turn = atan2(c * (12 + 7 * delta), 12 + delta * (6 * c**2 - 12))
    write_root(sheet, c, PI + turn, tr("Its root between π and 3π/2 is {c:eq}, as substitution shows:", c=c))
    return Estimate("Fritsche", _thrust(sheet, arch, "fritsche_thrust", c**2), False, for_flat=True)


def _write_fritsche_condition(sheet: Sheet, alpha: Variable, sides: tuple[str, str], source: Citation) -> Variable:
    """Returns its parameter δ."""
    sheet.equation(*sides, intro=tr("Fritsche’s condition for a flat parabola is"), source=source)
    return sheet.step("δ", 2 * alpha**2)


def _write_engesser(sheet: Sheet, arch: Arch, circle: CircularAxis) -> Iterator[Estimate]:
    E = arch.E
    J = arch.J
    l = arch.l
    alpha = arch.alpha
    intro = tr("Engesser’s formula for a flat arch gives")
    H = sheet.step("H_{E1}", PI**2 * E * J / (1.172 * l) ** 2, intro, result="engesser_thrust", source=HIURA.eq(1))
    yield Estimate("Engesser 1", H, None, for_flat=True)
    parabola = l / 2 * (sqrt(1 + 4 * alpha**2) + asinh(2 * alpha) / (2 * alpha))
    intro = tr("His second formula takes half the length of the axis:")
    s = sheet.step("s_a", circle.R * circle.theta if arch.circle else parabola, intro, source=HIURA.eq(2))
    H = sheet.step("H_{E2}", PI**2 * E * J / ((1.23 * s) ** 2 * sqrt(1 + alpha**2)), result="engesser_arc_thrust")
    yield Estimate("Engesser 2", H, None)


def _write_three_hinged_circle(sheet: Sheet, arch: Arch, circle: CircularAxis) -> Iterator[Estimate]:
    E = arch.E
    J = arch.J
    R = circle.R
    intro = tr("The formulas for a circle give the axial force $q R$, not the thrust. Half its arc is")
    s = sheet.step("s", R * circle.theta, intro)
    spans = _FUCHSSTEINER_SPANS
    slenderness = arch.l / arch.f
    if spans[0] * (1 - SLACK) <= slenderness.value <= spans[-1] * (1 + SLACK):
        index = _interval(spans, slenderness.value)
        intro = tr(
            "Fuchssteiner’s formula is damaged in print, and **this reading is a conjecture**: "
            "his $Γ$ is squared, and is interpolated in his table against $u = l/f$."
        )
        u = sheet.step("u", slenderness, intro, source=HIURA.eq(5).corrected())
        gamma = sheet.step("Γ", _between(u, _pair("u", spans, index), *_pair("Γ", _FUCHSSTEINER_FACTORS, index)))
        N = sheet.step("N_{Fu}", E * J / gamma**2 * (PI**2 / s**2 - 1 / R**2), result="fuchssteiner_axial_force")
        yield Estimate("Fuchssteiner", N, True, axial=True)
    intro = tr("Nasarow’s condition, which is exact for a circle, is")
    sheet.equation(r"K^3 (\tan θ - θ) + K θ", r"2 \tan \frac{K θ}{2}", intro=intro, source=HIURA.eqs(6, 7).corrected())
    theta = circle.theta
    K = Variable("K", roots.three_hinged_circle(theta.value))
    turn = atan2(K**3 * (sin(theta) - theta * cos(theta)) + K * theta * cos(theta), 2 * cos(theta))
    write_root(sheet, K, 2 * turn / theta, tr("Its lowest root is {K:eq}, as substitution shows:", K=K))
    N = sheet.step("N_{N1}", (K**2 - 1) * (E * J / R**2), result="nasarow_axial_force")
    yield Estimate("Nasarow 1", N, True, axial=True)
    intro = tr("His simple formula gives")
    formula = PI**2 * E * J / (1.35 * s**2)
    N = sheet.step("N_{N2}", formula, intro, result="nasarow_simple_axial_force", source=HIURA.eq(8))
    yield Estimate("Nasarow 2", N, True, axial=True)
    text = tr("Fritsche’s formula for three hinges cannot be restored from the print, and is not computed.")
    sheet.prose(text, HIURA.eqs(3, 4))


def _interval(points: Sequence[float], value: float) -> int:
    return min(max(bisect_right(points, value * (1 + SLACK)) - 1, 0), len(points) - 2)


def _pair(symbol: str, values: Sequence[float], index: int) -> tuple[Variable, Variable]:
    return Variable(f"{symbol}_1", values[index]), Variable(f"{symbol}_2", values[index + 1])


def _between(at: Variable, ends: tuple[Variable, Variable], low: Expr, high: Expr) -> Expr:
    return low + (high - low) * ((at - ends[0]) / (ends[1] - ends[0]))
