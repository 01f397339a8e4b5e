"""The bulge of pin-jointed chords: the paper's closed form beside the banded solution."""

from __future__ import annotations

from collections.abc import Callable

from calcs.analyses.lacing_bars.laced_column.bulge import Bulge, equilibrium_terms
from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.analyses.lacing_bars.series import FAR, left_half, mirror_note
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, NUMBER
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.functions import atan, atanh, cos, cosh, exp, sin, sinh, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

ClosedForm = Callable[[Variable], Expr]


def write_pinned_bulge(sheet: Sheet, column: LacedColumn, bulge: Bulge) -> Variable:
    """Returns η₁ by the closed form."""
    sheet.section(tr("Bulge of the chords"))
    sheet.equation(
        equilibrium_terms(column),
        "4 a η_∞",
        intro=tr("The end plates make $η_0 = η_n = 0$. Each inner panel point is in equilibrium when"),
        source=(ATAKA.eq("35c") if column.b else ATAKA.eq(19)).corrected(),
    )
    trigonometric = column.net_strain.value > 0
    sheet.result("regime", "trigonometric" if trigonometric else "hyperbolic")
    closed = _write_closed_form(sheet, column)
    intro = tr("The solution that vanishes at both end plates, worked here for $m = 1$, is")
    source = ATAKA.eq("38a" if trigonometric else "37a").corrected() if column.b else ATAKA.eq(23)
    first = sheet.step("η_m", closed(Variable("m", 1)), intro, source=source, dimension=DISPLACEMENT).named("η_1")
    eta = bulge.eta

    def row(m: int) -> Row:
        return [m, eta[m], closed(Variable("m", m)).value if m else 0.0, eta[m].value / column.h.value]

    sheet.table(
        tr("Bulge at the panel points"),
        [
            Column(Math("m"), right=True),
            Column(tr("Banded solution $η_m$"), DISPLACEMENT),
            Column(tr("Closed form $η_m$"), DISPLACEMENT),
            Column(Math("η_m/h"), NUMBER),
        ],
        lambda: left_half(0, column.panels // 2, row, [eta.place_of_greatest()]),
        note=mirror_note(),
    )
    return first


def _write_closed_form(sheet: Sheet, column: LacedColumn) -> ClosedForm:
    uniform = column.uniform_bulge
    if not column.outer.value:
        sheet.prose(
            tr("Here $a − b + ε = 0$: a point does not feel its neighbours, and each inner one moves by $η_∞$.")
        )
        return lambda m: uniform
    intro = tr("The characteristic value of this difference equation is")
    source = (ATAKA.eq(36) if column.b else ATAKA.eq(21)).corrected()
    sheet.step("χ", column.inner / column.outer, intro, result="characteristic_value", source=source, digits=5)
    disturbance = _write_disturbance(sheet, column)
    return lambda m: uniform * (1 - disturbance(m))


def _write_disturbance(sheet: Sheet, column: LacedColumn) -> ClosedForm:
    """What the end plates take from η∞. α₀ comes from its half angle, as acos and acosh lose digits next to 1."""
    n = column.n
    a = column.a
    even = column.panels % 2 == 0
    if not column.net_strain.value:
        sheet.prose(tr("As $ε = b$, the root is double and $α_0 = 0$."))
        sheet.result("characteristic_angle", 0.0)
        return lambda m: Constant(-1) ** m if even else Constant(-1) ** m * (1 - 2 * m / n)
    alternates = column.outer.value > 0
    trigonometric = column.net_strain.value > 0
    if trigonometric or column.b is None:
        intro = tr("It lies below 1, so $χ = \\cos α_0$, and the zigzag runs the whole length of the column:")
        angle = 2 * atan(sqrt(column.net_strain / a))
        wave = cos if even else sin
    elif alternates:
        intro = tr("It lies above 1, so $χ = \\cosh α_0$, and the zigzag dies away from each end:")
        angle = 2 * atanh(sqrt((column.b - column.strain) / a))
        wave = cosh if even else sinh
    else:
        intro = tr("It lies below −1, so $χ = −\\cosh α_0$, and the bulge grows from each end without a zigzag:")
        angle = 2 * atanh(sqrt(a / (column.b - column.strain)))
        wave = cosh
    alpha = sheet.step("α_0", angle, intro, result="characteristic_angle", digits=5)
    far = n.value * alpha.value / 2 > FAR
    if far:
        sheet.prose(tr("The far end is too distant to matter, so the left half is written with exponentials."))

    def disturbance(m: Variable) -> Expr:
        size = exp(-m * alpha) if far else wave((n / 2 - m) * alpha) / wave(n * alpha / 2)
        return Constant(-1) ** m * size if alternates else size

    return disturbance
