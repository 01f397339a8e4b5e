"""The paper's closed form for continuous chords, which exists where the characteristic roots are complex."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from calcs.analyses.lacing_bars.laced_column.constants import Bending, LacedColumn
from calcs.analyses.lacing_bars.series import FAR
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, NUMBER
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.functions import cos, cosh, exp, sin, sinh
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

_END_POINTS = (-1, 0, 1, 2)  # those that the two end conditions reach
Term = Callable[[Variable], Expr]


class Waves(NamedTuple):
    """The complex roots, and the coefficients that the end conditions share with their equation."""

    p: Variable
    q: Variable
    u: Variable
    v: Variable
    c2: Variable


@dataclass(frozen=True)
class ClosedMoments:
    """`end_moment` and `first_bulge` are the values that were printed as steps."""

    moment: Callable[[int], Expr]
    bulge: Callable[[int], Expr]
    end_moment: Variable
    first_bulge: Variable


def write_closed_moments(sheet: Sheet, column: LacedColumn, bending: Bending, waves: Waves) -> ClosedMoments:
    F, G = _write_terms(sheet, column, waves)
    a = column.a
    c2 = waves.c2
    uniform = column.uniform_bulge
    intro = tr("Without its differences of $η$, the equation of equilibrium gives the bulge from the moments:")
    sheet.equation(
        "η_m",
        r"η_∞ + \frac{c_2 (N_{m−1} + N_{m+1}) + 2 e N_m}{4 a}",
        intro=intro,
        source=ATAKA.eq(68 if column.b else 48),
    )
    e = sheet.step("e", column.outer * waves.v - bending.rho, digits=5)
    intro = tr(
        "So $η_0 = 0$ becomes $a_{11} C_1 + a_{12} C_2 = −H$, and the clamped end $a_{21} C_1 + a_{22} C_2 = −H$, with"
    )
    source = ATAKA.eqs("71a", "72a") if column.b else ATAKA.eqs(61, 62, 63, 64)
    H = sheet.step("H", 4 * a * uniform * column.E * bending.I / column.l**2, intro, source=source)
    a11, a12 = (sheet.step(f"a_{{1{j}}}", c2 * (y(-1) + y(1)) + 2 * e * y(0)) for j, y in ((1, F), (2, G)))
    a21, a22 = (
        sheet.step(f"a_{{2{j}}}", c2 * (y(0) + y(2)) + 2 * e * y(1) + 4 * a * (waves.v * y(0) + waves.u * y(1)))
        for j, y in ((1, F), (2, G))
    )
    C1 = sheet.step("C_1", (a12 - a22) / (a11 * a22 - a21 * a12) * H)
    C2 = sheet.step("C_2", (a21 - a11) / (a11 * a22 - a21 * a12) * H)

    def moment(m: int) -> Expr:
        return C1 * F(m) + C2 * G(m)

    def bulge_from(before: Expr, own: Expr, after: Expr) -> Expr:
        return uniform + column.l**2 * (c2 * (before + after) + 2 * e * own) / (4 * a * column.E * bending.I)

    intro = tr("Next to the end plate the closed form then gives")
    near = [sheet.step(f"M_{m}", moment(m), None if m else intro) for m in range(3)]
    first = sheet.step("η_1", bulge_from(*near), dimension=DISPLACEMENT)
    return ClosedMoments(moment, lambda m: bulge_from(moment(m - 1), moment(m), moment(m + 1)), near[0], first)


def _write_terms(
    sheet: Sheet, column: LacedColumn, waves: Waves
) -> tuple[Callable[[int], Variable], Callable[[int], Variable]]:
    """The two solutions F and G that are symmetric about mid-length, each as a function of the panel point."""
    p = waves.p
    q = waves.q
    n = column.n
    even = column.panels % 2 == 0
    far = n.value * p.value / 2 > FAR
    if far:
        source = ATAKA.eq(65)
        intro = tr("The far end is too distant to matter, so in the left half $M_m = C_1 F_m + C_2 G_m$, where")
    else:
        source = ATAKA.eq("56a" if even else "56b")
        intro = tr("The moments are symmetric about mid-length, so $M_m = C_1 F_m + C_2 G_m$, where")

    def terms(m: Variable) -> tuple[Expr, Expr]:
        if far:
            decay = Constant(-1) ** m * exp(-m * p)
            return decay * cos(m * q), decay * sin(m * q)
        j = n / 2 - m
        sign = Constant(-1) ** (j if even else (n - 1) / 2 - m)
        first, second = (cos, sin) if even else (sin, cos)
        return sign * cosh(j * p) * first(j * q), sign * sinh(j * p) * second(j * q)

    def at(m: int) -> tuple[Variable, Variable]:
        index = str(m).replace("-", "−")
        first, second = terms(Variable("m", m))
        return Variable(f"F_{{{index}}}", first.value), Variable(f"G_{{{index}}}", second.value)

    general = terms(Variable("m", 0))
    sheet.equation("F_m", general[0], intro=intro, source=source)
    sheet.equation("G_m", general[1])
    rows: list[Row] = [[Math(name), *(at(m)[index] for m in _END_POINTS)] for index, name in enumerate(("F_m", "G_m"))]
    columns = [Column(Math(f"m = {m}"), NUMBER, 5, own_digits=True) for m in _END_POINTS]
    sheet.table(tr("The two solutions next to the end plate"), [Column(), *columns], rows)
    return lambda m: at(m)[0], lambda m: at(m)[1]
