"""The classical formulas set against the curved rib: for this arch, as a chart, and as the paper's tables."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from calcs.analyses.arch_buckling import figures
from calcs.analyses.arch_buckling.arch import Arch, write_circle
from calcs.analyses.arch_buckling.classical_formulas import FLAT, Estimate, write_formulas
from calcs.analyses.arch_buckling.curved_rib import CriticalLoad
from calcs.analyses.arch_buckling.declaration import OUTPUTS, SLACK
from calcs.analyses.arch_buckling.source import HIURA
from calcs.mechanics.arches.classical_roots import three_hinged_circle
from calcs.mechanics.arches.polygon import Buckling
from calcs.mechanics.arches.rib import BucklingRib
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import ANGLE, FORCE, INERTIA, LENGTH, NUMBER, PERCENT, STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.figures import Chart
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

_FLATTEST = 1e-6  # stands for α = 0, where the circle has no radius
_TABLE_DEGREES = (15, 30, 40, 50, 60, 70, 80, 90)
_TWO_HINGED = ("Mayer", "Chwalla", "Fritsche", "Federhofer", "Lockschin")


def write_comparison(sheet: Sheet, arch: Arch, critical: CriticalLoad, constant_section: bool) -> None:
    sheet.section(tr("Classical formulas, for comparison only"), "theory")
    applies = constant_section and arch.alpha.value <= 1 + SLACK
    if applies:
        sheet.table(
            tr("The classical formulas against the curved rib"),
            [
                Column(tr("Formula")),
                Column(tr("Derived for")),
                Column(),
                Column(tr("Value"), FORCE),
                Column(tr("Curved rib"), FORCE),
                Column(tr("Difference"), PERCENT, digits=3),
                Column(),
            ],
            [_row(estimate, arch, critical) for estimate in write_formulas(sheet, arch)],
            note=tr("A positive difference is unsafe."),
        )
    else:
        sheet.prose(tr("They hold only for a constant section and $α$ ≤ 1, so none is given."))
    caption = tr("Buckling coefficient against the rise ratio")
    sheet.figure(caption, lambda: _chart(arch, critical, applies), HIURA.table(4) if arch.rib.hinges == 2 else None)


def write_tables(sheet: Sheet) -> None:
    """The paper's Tables 2 and 4, which hold for any rib of constant section."""
    sheet.section(tr("Tables of the classical formulas"), "theory")
    angles = [math.radians(degrees) for degrees in _TABLE_DEGREES]
    nasarow = [three_hinged_circle(angle) for angle in angles]
    rises = [step / 10 for step in range(11)]
    ribs = [BucklingRib(max(rise, _FLATTEST), 2, (1.0,) * 10) for rise in rises]
    classical = [_classical_coefficients(rib) for rib in ribs]
    columns = {author: [values.get(author) for values in classical] for author in _TWO_HINGED}
    exact = [_exact_coefficient(rib) for rib in ribs]
    for name, values in {"half_angles": angles, "nasarow": nasarow, "rise_ratios": rises, "exact": exact}.items():
        sheet.result(f"table_{name}", values)
    for author, column in columns.items():
        sheet.result(f"table_{author.lower()}", column)
    with sheet.side_by_side():
        sheet.table(
            tr("$c^2$ for two hinges"),
            [Column(Math("α"), NUMBER), *(Column(name, NUMBER) for name in columns), Column(tr("parabola"), NUMBER)],
            list(zip(rises, *columns.values(), exact, strict=True)),
            source=HIURA.table(4).corrected(),
        )
        sheet.table(
            tr("Nasarow’s $K$"),
            [Column(Math("θ"), ANGLE), Column(Math("K"), NUMBER, digits=5)],
            list(zip(angles, nasarow, strict=True)),
            source=HIURA.table(2),
        )


def _row(estimate: Estimate, arch: Arch, critical: CriticalLoad) -> Row:
    force = estimate.force
    exact = critical.N if estimate.axial else critical.H
    shapes = {True: tr("circular arc"), False: tr("parabola"), None: tr("either axis")}
    beyond = estimate.for_flat and arch.alpha.value > FLAT * (1 + SLACK)
    return [
        estimate.author,
        shapes[estimate.circular],
        Math(force.symbol),
        force.value,
        exact.value,
        round(force.value / exact.value - 1, 4) if exact.value else None,
        tr("outside its range") if beyond else "",
    ]


def _chart(arch: Arch, critical: CriticalLoad, with_formulas: bool) -> Chart:
    """This rib and the formulas, as the rise alone varies."""
    rises = np.linspace(_FLATTEST, max(1.0, arch.alpha.value), 13).tolist()
    rises = sorted([*rises, arch.alpha.value])
    exact = [_exact_coefficient(replace(arch.rib, rise=rise)) for rise in rises]
    curves: dict[str, list[tuple[float, float]]] = {}
    for rise in (max(step / 30, _FLATTEST) for step in range(31) if with_formulas):
        for author, value in _classical_coefficients(replace(arch.rib, rise=rise)).items():
            curves.setdefault(author, []).append((rise, value))
    return figures.coefficients(rises, exact, curves, arch.alpha, critical.c_squared)


def _exact_coefficient(rib: BucklingRib) -> float:
    buckling = Buckling(rib)
    return min(buckling.limit(rib.least_fine_count, symmetry) for symmetry in rib.symmetries) * rib.thrust


def _classical_coefficients(rib: BucklingRib) -> dict[str, float]:
    """c² by each formula within its range: the thrust of an arch whose half span and EJ are 1."""
    scratch = Sheet("", OUTPUTS)
    alpha = Variable("α", rib.rise)
    l = Variable("l", 1, LENGTH)
    f = Variable("f", rib.rise, LENGTH)
    circle = write_circle(scratch, l, f, alpha, "") if rib.circular else None
    arch = Arch(l, f, alpha, Variable("E", 1, STRESS), Variable("J", 1, INERTIA), circle, Buckling(rib))
    return {
        estimate.author: estimate.force.value * (math.cos(rib.half_angle) if estimate.axial else 1)
        for estimate in write_formulas(scratch, arch)
        if not estimate.for_flat or rib.rise <= FLAT * (1 + SLACK)
    }
