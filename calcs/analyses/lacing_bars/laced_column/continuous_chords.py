"""The bulge and moments of continuous chords: the equations, their characteristic roots and the solution."""

from __future__ import annotations

import math
from dataclasses import dataclass

from calcs.analyses.lacing_bars.laced_column import figures
from calcs.analyses.lacing_bars.laced_column.bulge import Bulge, equilibrium_terms
from calcs.analyses.lacing_bars.laced_column.closed_moments import ClosedMoments, Waves, write_closed_moments
from calcs.analyses.lacing_bars.laced_column.constants import Bending, LacedColumn
from calcs.analyses.lacing_bars.series import left_half, mirror_note
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.mechanics.arrays import Array
from calcs.mechanics.lacing.column import SERIES_BELOW
from calcs.mechanics.lacing.long_column import long_curvature
from calcs.sheet.blocks import Cell, Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, MOMENT, NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.functions import acos, acosh, asinh, atan2, cot, ratio, sin, sinh, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Sentences, tr

_POLE = 1e-6  # Z this near π leaves u and v too large to work with


@dataclass(frozen=True)
class ChordMoments:
    """`flexibilities` are u and v, unless Z is on their pole. `closed` exists where the roots are complex."""

    flexibilities: tuple[Variable, Variable] | None
    closed: ClosedMoments | None
    long: Array | None


def write_continuous_bulge(
    sheet: Sheet, column: LacedColumn, bending: Bending, bulge: Bulge, long_stress: Variable
) -> ChordMoments:
    sheet.section(tr("Equations of the chords and their roots"))
    _write_equations(sheet, column)
    flexibilities = None
    waves = None
    if abs(bending.Z.value - math.pi) < _POLE:
        sheet.prose(tr("At $Z = π$ both $u$ and $v$ are infinite, and the roots are real. The energy stays finite."))
    else:
        flexibilities = _write_flexibilities(sheet, bending.Z)
        waves = _write_roots(sheet, column, bending, *flexibilities)
    sheet.result("regime", "complex" if waves else "real")
    sheet.section(tr("Bulge and chord moments"))
    closed = write_closed_moments(sheet, column, bending, waves) if waves else None
    long = None
    if column.sigma.value < long_stress.value * (1 - 1e-12):
        long = bulge.moment_unit * long_curvature(column.lattice, column.strain.value)
        sheet.result("long_column_moment", long)
        intro = tr("A long column keeps only the two $z$ with $\\abs{z} < 1$; with the same end conditions, it obeys")
        sheet.equation("M_{m+1}", "(z_1 + z_2) M_m − z_1 z_2 M_{m−1}", intro=intro, source=ATAKA.eqs(65, 66))
    _write_table(sheet, column, bulge, closed, long)
    sheet.figure(
        tr("Chord moments, drawn on the stretched face of the upper chord"),
        lambda: figures.moments(column, bulge.shape, bulge.moment_unit, long),
    )
    return ChordMoments(flexibilities, closed, long)


def _write_equations(sheet: Sheet, column: LacedColumn) -> None:
    sheet.equation(
        f"{equilibrium_terms(column)} − ρ (N_{{m−1}} − 2 N_m + N_{{m+1}})",
        "4 a η_∞",
        intro=tr(
            "With {curvature}, each inner panel point is in equilibrium when",
            curvature=Math(f"N_m = M_m l^2/{column.E.symbol} I"),
        ),
        source=(ATAKA.eq(67) if column.b else ATAKA.eqs(15, 43)).corrected(),
    )
    sheet.equation(
        "η_{m−1} − 2 η_m + η_{m+1} + u N_{m−1} + 2 v N_m + u N_{m+1}",
        "0",
        intro=tr("The chord runs smoothly through each point, and is clamped at the end plates, where $η_0 = 0$:"),
        source=ATAKA.eqs(45, 46).corrected(),
    )
    sheet.equation("η_1 + v N_0 + u N_1", "0")


def _write_flexibilities(sheet: Sheet, Z: Variable) -> tuple[Variable, Variable]:
    if Z.value < SERIES_BELOW:
        intro = tr("As $Z$ is small, the flexibilities of a compressed panel are taken from their series:")
        u = ratio(1, 6) + 7 * Z**2 / 360 + 31 * Z**4 / 15120
        v = ratio(1, 3) + Z**2 / 45 + 2 * Z**4 / 945
    else:
        intro = tr("The flexibilities of a compressed panel are")
        u = (Z / sin(Z) - 1) / Z**2
        v = (1 - Z * cot(Z)) / Z**2
    return sheet.step("u", u, intro, digits=5), sheet.step("v", v, digits=5)


def _write_roots(sheet: Sheet, column: LacedColumn, bending: Bending, u: Variable, v: Variable) -> Waves | None:
    rho = bending.rho
    outer = column.outer
    inner = column.inner
    intro = tr("Moments that go as $z^m$ make $x = z + 1/z$ a root of $c_2 x^2 + 2 c_1 x + 4 c_0 = 0$, in which")
    c2 = sheet.step("c_2", outer * u + rho, intro, source=ATAKA.eq(70 if column.b else 54), digits=5)
    c1 = sheet.step("c_1", outer * v + inner * u - 2 * rho, digits=5)
    c0 = sheet.step("c_0", inner * v + rho, digits=5)
    discriminant = sheet.step("Δ", c1**2 - 4 * c2 * c0)
    if discriminant.value >= 0:
        _write_real_roots(sheet, c2, c1, c0, discriminant)
        return None
    intro = tr("As $Δ < 0$, the roots are complex, $x/2 = −R ± i S$:")
    R = sheet.step("R", c1 / (2 * c2), intro)
    S = sheet.step("S", sqrt(-discriminant / (4 * c2**2)))
    intro = tr("The decay $p$ and the phase $q$ follow from $\\cosh p \\cos q = R$ and $\\sinh p \\sin q = S$:")
    distances = sqrt((R + 1) ** 2 + S**2) + sqrt((R - 1) ** 2 + S**2)
    cosh_p = sheet.step(r"\cosh p", distances / 2, intro, source=ATAKA.eq(55), digits=5)
    # Next to a double root one of p and q vanishes, and must come from the other to keep its digits.
    if abs(R.value) <= 1:
        q = sheet.step("q", acos(R / cosh_p), result="wave_angle", digits=5)
        p = sheet.step("p", asinh(S / sin(q)), result="decay_rate", digits=5)
    else:
        p = sheet.step("p", acosh(cosh_p), result="decay_rate", digits=5)
        q = sheet.step("q", atan2(S / sinh(p), R / cosh_p), result="wave_angle", digits=5)
    return Waves(p, q, u, v, c2)


def _write_real_roots(sheet: Sheet, c2: Variable, c1: Variable, c0: Variable, discriminant: Variable) -> None:
    intro = tr("As $Δ ≥ 0$, the roots are real, so the paper’s $p$ and $q$ and its closed form do not exist:")
    larger = -c1 - sqrt(discriminant) if c1.value >= 0 else sqrt(discriminant) - c1
    sheet.step("x_1", 4 * c0 / larger, intro)
    if c2.value:
        sheet.step("x_2", larger / c2)


def _write_table(
    sheet: Sheet, column: LacedColumn, bulge: Bulge, closed: ClosedMoments | None, long: Array | None
) -> None:
    eta = bulge.eta
    M = bulge.M
    sheet.prose(
        tr(
            "The values used from here on make $ΣU$ stationary, and so satisfy all these equations. They are "
            "solved as one banded system, which holds for roots of either kind and for any number of panels."
        )
    )
    columns = [Column(Math("m"), right=True), Column(Math("η_m"), DISPLACEMENT), Column(Math("M_m"), MOMENT)]
    columns.append(Column(Math("M_m/P h"), NUMBER))
    if closed:
        columns += [Column(tr("Closed form $η_m$"), DISPLACEMENT), Column(tr("Closed form $M_m$"), MOMENT)]
    if long is not None:
        columns.append(Column(tr("Long column $M_m$"), MOMENT))

    def row(m: int) -> Row:
        cells: list[Cell] = [m, eta[m], M[m], M[m].value / (column.P.value * column.h.value)]
        cells += [closed.bulge(m).value if m else 0.0, closed.moment(m).value] if closed else []
        return cells if long is None else [*cells, float(long[m])]

    if long is None:
        remark = tr("As $σ ≥ σ_∞$, a long column would be unstable, and has no moments to compare.")
    else:
        remark = tr("The long column has its far end at infinity; its moments are the dots in the next figure.")
    sheet.table(
        tr("Bulge and moment at the panel points"),
        columns,
        lambda: left_half(0, column.panels // 2, row, [eta.place_of_greatest(), M.place_of_greatest()]),
        note=Sentences([mirror_note(), remark]),
    )
