"""The stress at which the bulge becomes unstable: the lowest mode for design, and the paper's beside it."""

from __future__ import annotations

from dataclasses import dataclass

from calcs.analyses.lacing_bars.drawn_panels import MOST_PANELS
from calcs.analyses.lacing_bars.laced_column import charts, figures
from calcs.analyses.lacing_bars.laced_column.constants import Bending, LacedColumn
from calcs.analyses.lacing_bars.laced_column.critical_roots import write_energy, write_long_root, write_mode_root
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, NUMBER, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, tan
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, join, tr

_SAME = 1e-9  # a force this near the critical one is on it, however unit conversion has rounded it


@dataclass(frozen=True)
class BulgingStresses:
    """Nominal stresses. `is_symmetric` tells whether the paper's mode is the lowest."""

    lowest: Variable
    symmetric: Variable
    long: Variable
    is_symmetric: bool


@dataclass(frozen=True)
class BulgeStability(BulgingStresses):
    force: Variable
    safety: Variable


def write_stability(sheet: Sheet, given: Inputs, column: LacedColumn) -> BulgeStability:
    """Refuses a force at or above the critical one, under which there is no bulge to find."""
    sheet.section(tr("Stability of the bulge"))
    critical = _write_continuous(sheet, column, column.bending) if column.bending else _write_pinned(sheet, column)
    sheet.result("critical_mode", "symmetric" if critical.is_symmetric else "antisymmetric")
    intro = tr("For design, the critical force and the safety factor are those of the lowest mode:")
    force = sheet.step("P_k", 2 * column.A_f * critical.lowest, intro, result="critical_force")
    if column.P.value >= force.value * (1 - _SAME):
        message = tr(
            "must be below the critical force {force}, at which the chords bulge without limit (nominal stress "
            "{stress}), got {typed}; lower the force, or stiffen the chords or the lacing",
            force=Quantity(force.value, FORCE, 5),
            stress=critical.lowest,
            typed=given.typed("compressive_force"),
        )
        given.refuse("compressive_force", message)
    safety = sheet.step("γ", critical.lowest / column.sigma, result="bulging_safety_factor")
    limit = given.variable("elastic_limit")
    with sheet.side_by_side():
        _write_comparison(sheet, column, critical)
        sheet.figure(
            tr("Critical stress against the number of panels"),
            lambda: charts.critical_stresses(column, critical.lowest, limit),
        )
    if not critical.is_symmetric and column.panels <= MOST_PANELS:
        sheet.figure(tr("The lowest mode of one chord, and the paper’s symmetric mode"), lambda: figures.modes(column))
    if critical.lowest.value > limit.value:
        sheet.warn(
            tr(
                "The critical stress {critical:eq} exceeds the elastic limit {limit}: the chords yield before the "
                "bulge becomes unstable, so $P_k$ is not the strength of the column.",
                critical=critical.lowest,
                limit=limit,
            )
        )
    return BulgeStability(**vars(critical), force=force, safety=safety)


def _write_pinned(sheet: Sheet, column: LacedColumn) -> BulgingStresses:
    n = column.n
    E = column.E
    a = column.a
    b = column.b

    def stress(angle: Expr) -> Expr:
        return E * (b + a * tan(angle) ** 2) if b else E * a * tan(angle) ** 2

    intro = tr("The chords can zigzag in the modes $η_m = (−1)^m \\sin(j π m/n)$. For every $n$ the lowest is $j = 1$:")
    source = (ATAKA.eq(40) if b else ATAKA.eq(24)).corrected()
    lowest = sheet.step("σ_k", stress(PI / (2 * n)), intro, result="critical_stress", source=source)
    even = column.panels % 2 == 0
    if even:
        sheet.prose(tr("As $n$ is even this mode is symmetric, and the paper’s value $σ_s$ is the same."))
        symmetric = lowest.named("σ_s")
    else:
        intro = tr(
            "As $n$ is odd this mode is antisymmetric. The paper misses it, and takes the symmetric mode $j = 2$, "
            "which is **for comparison only**:"
        )
        source = (ATAKA.eq(41) if b else ATAKA.eq(25)).corrected()
        symmetric = sheet.step("σ_s", stress(PI / n), intro, source=source)
    sheet.result("critical_stress_symmetric", symmetric)
    intro = tr("With more and more panels the critical stress falls toward")
    long = sheet.step("σ_∞", E * b, intro) if b else sheet.found(Variable("σ_∞", 0.0, STRESS), intro=intro)
    sheet.result("long_column_critical_stress", long)
    return BulgingStresses(lowest, symmetric, long, even)


def _write_continuous(sheet: Sheet, column: LacedColumn, bending: Bending) -> BulgingStresses:
    lattice = column.lattice
    rho = bending.rho
    write_energy(sheet, column)
    symmetric = lattice.critical_strain(True)
    antisymmetric = lattice.critical_strain(False)
    is_symmetric = symmetric <= antisymmetric * (1 + _SAME)

    def write_stress(suffix: str, Z: Variable, result: str) -> Variable:
        return sheet.step(f"σ_{suffix}", column.E * rho * Z**2, result=result)

    intro = tr(
        "The bulge is stable while the matrix of $ΣU$ is positive definite. By bisection on $Z$, with "
        "$ε = ρ Z^2$, that ends at"
    )
    Z = write_mode_root(sheet, column, bending, "k", min(symmetric, antisymmetric), is_symmetric, intro)
    lowest = write_stress("k", Z, "critical_stress")
    if is_symmetric:
        sheet.prose(tr("This mode is symmetric, so the paper’s determinant gives the same value."), ATAKA.eq(61))
        papers = lowest.named("σ_s")
        sheet.result("critical_stress_symmetric", papers)
    else:
        intro = tr(
            "This mode is antisymmetric. The paper’s determinant holds the symmetric modes alone, and its value is "
            "**for comparison only**:"
        )
        Z = write_mode_root(sheet, column, bending, "s", symmetric, True, intro)
        papers = write_stress("s", Z, "critical_stress_symmetric")
    long = write_stress("∞", write_long_root(sheet, column, bending), "long_column_critical_stress")
    return BulgingStresses(lowest, papers, long, is_symmetric)


def _write_comparison(sheet: Sheet, column: LacedColumn, critical: BulgingStresses) -> None:
    named = [
        (tr("Lowest mode"), critical.lowest),
        (tr("Paper’s mode"), critical.symmetric),
        (tr("Long column"), critical.long),
        (tr("Under the load"), column.sigma),
    ]
    rows: list[Row] = [
        [join(name, " ", Math(stress.symbol)), stress, stress.value / critical.lowest.value] for name, stress in named
    ]
    columns = [
        Column(),
        Column(tr("Stress"), STRESS, own_digits=True),
        Column(tr("Over $σ_k$"), NUMBER, own_digits=True),
    ]
    sheet.table(tr("Critical stresses compared"), columns, rows, note=tr("Checks use the lowest mode."))
