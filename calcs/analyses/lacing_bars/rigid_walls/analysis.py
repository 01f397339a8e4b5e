"""`laced-column-rigid-walls`: the forces in a laced column whose chords are held from bulging."""

from __future__ import annotations

import numpy as np

from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.given import write_given
from calcs.analyses.lacing_bars import declaration
from calcs.analyses.lacing_bars.laced_column import charts
from calcs.analyses.lacing_bars.members import Members, check_stresses, write_members, write_unrelieved_force
from calcs.analyses.lacing_bars.rigid_walls import figures
from calcs.analyses.lacing_bars.series import FAR, Series, for_every_panel, left_half, mirror_note
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.lacing.between_walls import chord_shares
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, NUMBER, PERCENT
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.functions import acosh, cos, cosh, exp, sinh
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, tr


def write(given: Inputs, sheet: Sheet) -> None:
    sheet.never_checked = tr(
        "Never checked here: buckling of the column or of a single bar, transverse shear and the connections."
    )
    single = given.word("lacing") == "single"
    caption = tr("The lattice on rollers between rigid walls")
    write_given(sheet, given, caption, lambda: figures.lattice(members, single), wide=True)
    sheet.prose(tr("Forces and stresses are positive in compression. Lacing forces are for all laced faces together."))
    sheet.section(tr("Constants of the column"))
    members = write_members(sheet, given, given.variable("lacing_angle"))
    sheet.section(tr("Chord and lacing forces"))
    chord, lacing, closed = _write_single(sheet, members) if single else (*_write_double(sheet, members), None)
    for name, series in (("chord_force", chord), ("lacing_force", lacing)):
        sheet.result(name, series.values)
        sheet.result(f"{name}_ratio", series.values / members.P.value)
    sheet.figure(
        tr("Forces panel by panel; the chord force is drawn from $P/2$"),
        lambda: figures.forces(members, chord.values, lacing.values),
    )
    sheet.prose(tr("A stiffer lacing, or a chord past its elastic limit, raises $K$ and with it the lacing’s share."))
    with sheet.side_by_side():
        sheet.figure(tr("Least chord force against $K$"), lambda: charts.chord_share(members, single))
        sheet.figure(tr("Greatest lacing force against $K$"), lambda: charts.lacing_share(members, single))
    _write_stresses(sheet, given, members, chord, lacing)
    write_limits(
        sheet,
        tr("The joints are pins, and the walls keep the width unchanged; no member is checked for buckling."),
        tr(
            "In a real column the chords bulge and relieve the lacing, so the lacing forces are an upper bound, but "
            "only well below the critical force for bulging. The analysis laced-column finds that force."
        ),
    )
    _write_independent_checks(sheet, members, chord, lacing, closed)


def _write_double(sheet: Sheet, members: Members) -> tuple[Series, Series]:
    D = write_unrelieved_force(sheet, members)
    intro = tr("Each chord, in every panel, is left with")
    P = sheet.step("P_m", members.P / (2 * (1 + members.k)), intro, source=ATAKA.eq(6).corrected(), digits=5)
    ones = np.ones(members.panels)
    return Series("P_{#}", P.value * ones, FORCE, 1, {1: P}), Series("D_{#}", D.value * ones, FORCE, 1, {1: D})


def _write_single(sheet: Sheet, members: Members) -> tuple[Series, Series, Variable]:
    """The chord and lacing forces, and P₁ by the closed form."""
    n = members.n
    P = members.P
    k = members.k
    even = members.panels % 2 == 0
    intro = tr(
        "$P_m$ acts in the chord opposite joint $m$, and $P_0 = P_n = P/2$. Two diagonals together shorten as much "
        "along the axis as the chord that they span, so"
    )
    sheet.equation("P_{m−1} + 2 (1 + k) P_m + P_{m+1}", "2 P", intro=intro, source=ATAKA.eq(9).corrected())
    intro = tr("The disturbance from each end dies away at the rate")
    alpha = sheet.step("α", acosh(1 + k), intro, result="decay_rate", source=ATAKA.eq(10).corrected(), digits=5)
    far = n.value * alpha.value / 2 > FAR
    wave = cosh if even else sinh
    if far:
        sheet.prose(tr("The far end is too distant to matter, so the left half is written with exponentials."))

    def closed(m: Variable) -> Expr:
        size = exp(-m * alpha) if far else wave((n / 2 - m) * alpha) / wave(n * alpha / 2)
        return P / (2 + k) * (1 + Constant(-1) ** m * (k / 2) * size)

    intro = tr("The chord force, worked here for $m = 1$, is then")
    source = ATAKA.eq(12 if even else 13).corrected()
    first = sheet.step("P_m", closed(Variable("m", 1)), intro, source=source, digits=5).named("P_1")
    chord = Series("P_{#}", P.value * chord_shares(members.panels, k.value), FORCE)
    before, after = chord[0], chord[1]
    intro = tr("A diagonal carries what the two chords beside it leave. For the first,")
    D = sheet.step("D_1", (P - before - after) / cos(members.theta), intro)
    lacing = for_every_panel("D_{#}", D, {before: chord.values[:-1], after: chord.values[1:]})

    def row(m: int) -> Row:
        diagonal = [lacing[m], lacing[m].value / P.value] if m else [None, None]
        return [m, chord[m], closed(Variable("m", m)).value, chord[m].value / P.value, *diagonal]

    columns = [
        Column(Math("m"), right=True),
        Column(tr("Banded solution $P_m$"), FORCE, 5),
        Column(tr("Closed form $P_m$"), FORCE, 5),
        Column(Math("P_m/P"), NUMBER, 5),
        Column(Math("D_m"), FORCE),
        Column(Math("D_m/P"), NUMBER),
    ]
    last = (members.panels + 1) // 2
    sheet.table(tr("Forces in each panel"), columns, lambda: left_half(0, last, row), note=mirror_note())
    return chord, lacing, first


def _write_stresses(sheet: Sheet, given: Inputs, members: Members, chord: Series, lacing: Series) -> None:
    sheet.section(tr("Stresses and design checks"), "checks")
    intro = tr("The greatest compression in a diagonal is")
    D = sheet.step("D_{max}", lacing[lacing.place_of_greatest()], intro, result="max_lacing_compression")
    intro = tr("The greatest stresses of the lacing and of the chords are")
    f_d = sheet.step("f_d", D / members.A_d, intro, result="max_lacing_stress")
    f = sheet.step("f_{max}", chord[chord.place_of_greatest()] / members.A_f, result="max_chord_stress")
    check_stresses(sheet, given, f, f_d)
    reason = tr("These forces hold only while walls keep the chords from bulging; without them, use laced-column.")
    sheet.not_checked("bulging", tr("Safety against bulging"), reason)
    sheet.summarise(
        tr(
            "A column of {n} panels of {lacing} carries {P:eq}, with its chords held from bulging.",
            n=members.panels,
            lacing=tr("single lacing") if given.word("lacing") == "single" else tr("double lacing"),
            P=members.P,
        ),
        tr(
            "A diagonal takes up to {D}, or {share} of that force. The greatest stresses are {lacing} in the lacing "
            "and {chord} in the chords.",
            D=D,
            share=Quantity(D.value / members.P.value, PERCENT, 3),
            lacing=f_d,
            chord=f,
        ),
    )


def _write_independent_checks(
    sheet: Sheet, members: Members, chord: Series, lacing: Series, closed: Variable | None
) -> None:
    start_independent_checks(sheet)
    c = cos(members.theta)
    P = members.P
    if closed:
        sheet.verify(tr("The first chord force in closed form against the banded solution"), closed, chord[1])
    else:
        sheet.verify(tr("Equilibrium of a cross-section"), 2 * chord[1] + 2 * lacing[1] * c, P)
    diagonal = (lacing[1] + lacing[2]) / 2 if closed else lacing[1]
    label = tr("The diagonals shorten as the chord does")
    sheet.verify(label, members.K * chord[1] * c**2, diagonal, scale=1e-8 * P.value / c.value)


ANALYSIS = Analysis(
    name="laced-column-rigid-walls",
    title=tr("Lacing of a Column Held from Bulging"),
    purpose=tr("Chord and lacing forces of a laced column whose chords cannot move apart"),
    source=ATAKA,
    inputs=declaration.WALL_INPUTS,
    outputs=declaration.WALL_OUTPUTS,
    rules=declaration.WALL_RULES,
    write=write,
)
