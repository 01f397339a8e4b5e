"""The values of Z at which continuous chords bulge, each put back into its equation so that it can be checked."""

from __future__ import annotations

import math

import numpy as np

from calcs.analyses.lacing_bars.laced_column.constants import Bending, LacedColumn
from calcs.analyses.lacing_bars.series import left_half
from calcs.mechanics.lacing.column import panel_strains
from calcs.mechanics.lacing.long_column import long_critical_strain
from calcs.sheet.blocks import Column, Row
from calcs.sheet.expression import Variable
from calcs.sheet.functions import cot, sin
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, tr

_AT_THE_POLE = 1e-4  # of Z; this near π or 2π the equations have no digits left


def write_energy(sheet: Sheet, column: LacedColumn) -> None:
    tilting = "+ (b − ε)" if column.b else "− ε"
    sheet.equation(
        "2 U",
        rf"\frac{{ρ w^2}}{{1 − w \cot w}} T_1 + ρ w \cot w \, T_2 {tilting} T_3 + a T_4",
        intro=tr(
            "With $w = Z/2$ and $ψ$ for $l$ times the slope, the energy $U$ of a panel from point $i$ to point $j$, "
            "over {unit}, is given by",
            unit=Math(f"{column.E.symbol} A_f/l"),
        ),
    )
    sheet.equation(
        r"T_1 = (ψ_i + ψ_j − 2 η_j + 2 η_i)^2, \quad T_2 = (ψ_i − ψ_j)^2, \quad T_3 = (η_j − η_i)^2, "
        r"\quad T_4 = (η_i + η_j − 2 η_∞)^2"
    )


def write_mode_root(
    sheet: Sheet, column: LacedColumn, bending: Bending, suffix: str, strain: float, symmetric: bool, intro: Content
) -> Variable:
    """Z of a bulging mode, with the mode itself and the balance of its energy."""
    rho = bending.rho
    Z = sheet.found(Variable(f"Z_{suffix}", math.sqrt(strain / rho.value)), intro=intro, digits=5)
    if Z.value > math.tau - _AT_THE_POLE:
        sheet.prose(tr("That is 2π, at which a panel buckles even with both ends clamped."))
        return Z
    mode = column.lattice.mode(strain, symmetric)
    count = (column.panels + 1) // 2
    terms = panel_strains(mode)[:count] ** 2
    if column.panels % 2:
        terms[-1] /= 2
    sums = terms.sum(axis=0)

    def row(m: int) -> Row:
        return [m, *map(_decimals, (mode.bulge[m], mode.slope[m], *terms[m - 1]))]

    titles = ("m", "η_m", "ψ_m", "T_1", "T_2", "T_3", "T_4")
    sheet.table(
        tr("The mode at {Z:symbol}, to any scale and with no $η_∞$, from $η_0 = ψ_0 = 0$", Z=Z),
        [Column(Math(title), right=True) for title in titles],
        lambda: left_half(1, count, row, [1 + int(np.argmax(terms[:, 0]))]),
        totals=["Σ", "", "", *map(_decimals, sums)],
        note=tr("The right half adds as much again; the middle panel’s terms are halved.")
        if column.panels % 2
        else tr("The right half adds as much again."),
    )
    T1, T2, T3, T4 = (Variable(rf"\sum T_{{{number}{suffix}}}", value) for number, value in enumerate(sums, 1))
    intro = tr("At the root $ΣU = 0$, so the energy that this mode stores equals what the load releases:")
    w = sheet.step(f"w_{suffix}", Z / 2, intro, digits=5)
    stored = rho * w**2 * T1 / (1 - w * cot(w)) + column.a * T4
    sheet.step(f"U_{{1{suffix}}}", stored + column.b * T3 if column.b else stored)
    sheet.step(f"U_{{2{suffix}}}", rho * (Z**2 * T3 - w * cot(w) * T2))
    return Z


def write_long_root(sheet: Sheet, column: LacedColumn, bending: Bending) -> Variable:
    rho = bending.rho
    Z = Variable("Z_∞", math.sqrt(long_critical_strain(column.lattice) / rho.value))
    if Z.value > math.pi - _AT_THE_POLE:
        intro = tr("With more and more panels $Z_k$ falls toward that of a panel buckling between hinges:")
        return sheet.found(Z, "π" if math.isclose(Z.value, math.pi) else "", intro, digits=5)
    intro = tr(
        "With more and more panels $Z_k$ falls toward the least $Z$ at which a wave no longer dies away along the "
        "chord. The quadratic of the next section then has a double root, $c_1^2 = 4 c_2 c_0$:"
    )
    sheet.found(Z, intro=intro, digits=5)
    u = sheet.step("u_∞", (Z / sin(Z) - 1) / Z**2, digits=5)
    v = sheet.step("v_∞", (1 - Z * cot(Z)) / Z**2, digits=5)
    g = sheet.step("g_∞", rho * Z**2 - column.b if column.b else rho * Z**2, digits=5)
    outer = column.a + g
    inner = column.a - g
    balance = (outer * v + inner * u - 2 * rho) ** 2 / (4 * (outer * u + rho) * (inner * v + rho))
    sheet.step(r"\frac{c_1^2}{4 c_2 c_0}", balance)
    return Z


def _decimals(value: float) -> Math:
    return Math(f"{value:z.5f}")
