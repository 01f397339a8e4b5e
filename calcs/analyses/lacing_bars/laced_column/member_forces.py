"""The forces in the chords and the lacing, from the bulge."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from calcs.analyses.lacing_bars.laced_column import figures
from calcs.analyses.lacing_bars.laced_column.bulge import Bulge
from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.analyses.lacing_bars.series import Series, for_every_panel, left_half, mirror_note
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE, MOMENT
from calcs.sheet.expression import Variable
from calcs.sheet.functions import cos, tan
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr


@dataclass(frozen=True)
class PanelForces:
    """By panel. With free crossings both halves are the whole diagonal, and the shear and the moment are zero."""

    chord: Series
    mean: Series
    left: Series
    right: Series
    shear: Series
    moment: Series


def write_forces(sheet: Sheet, column: LacedColumn, bulge: Bulge) -> PanelForces:
    sheet.section(tr("Chord and lacing forces"))
    eta = bulge.eta
    P = column.P
    before, after = eta[0], eta[1]
    intro = tr("The bulge at a panel’s two ends relieves its diagonals, and the chords carry the rest. In panel 1,")
    source = (ATAKA.eqs(27, 32) if column.b else ATAKA.eq("14a")).corrected()
    D = sheet.step("D_1", column.D_0 * (1 - (before + after) / (2 * column.uniform_bulge)), intro, source=source)
    mean = for_every_panel("D_{#}", D, {before: eta.values[:-1], after: eta.values[1:]})
    chord = for_every_panel("P_{#}", sheet.step("P_1", P / 2 - D * cos(column.theta)), {D: mean.values})
    if column.b:
        forces = _write_bolted(sheet, column, column.b, eta, chord, mean)
    else:
        zeros = np.zeros(column.panels)
        forces = PanelForces(
            chord, mean, mean, mean, Series("Q_{#}", zeros, FORCE, 1), Series("M_{d#}", zeros, MOMENT, 1)
        )
    for name, values in {
        "chord_force": chord.values,
        "lacing_force": mean.values,
        "chord_force_ratio": chord.values / P.value,
        "lacing_force_ratio": mean.values / P.value,
        "lacing_force_left": forces.left.values,
        "lacing_force_right": forces.right.values,
        "lacing_shear": forces.shear.values,
        "lacing_moment": forces.moment.values,
    }.items():
        sheet.result(name, values)
    caption = tr("Forces panel by panel; the chord force is drawn from $P/2$")
    draw = partial(figures.panel_forces, column, forces.left.values, forces.right.values, chord.values)
    with sheet.side_by_side():
        _write_table(sheet, column, forces)
        if column.b:
            sheet.figure(tr("A bolted crossing"), lambda: figures.crossing(column.theta.value))
        else:
            sheet.figure(caption, draw)
    if column.b:
        sheet.figure(caption, draw)
    return forces


def _write_bolted(
    sheet: Sheet, column: LacedColumn, b: Variable, eta: Series, chord: Series, mean: Series
) -> PanelForces:
    before = eta[0]
    after = eta[1]
    D = mean[1]
    theta = column.theta
    intro = tr("The bolt puts a shear into each bar, so the two halves of a diagonal differ, and it bends at the bolt:")
    formula = column.E * column.A_f * b * cos(theta) * (after - before) / column.l
    Q = sheet.step("Q_1", formula, intro, source=ATAKA.eqs(29, 33))
    shear = for_every_panel("Q_{#}", Q, {before: eta.values[:-1], after: eta.values[1:]})
    both = {D: mean.values, Q: shear.values}
    left = for_every_panel("D_{#l}", sheet.step("D_{1l}", D + Q * tan(theta)), both)
    right = for_every_panel("D_{#r}", sheet.step("D_{1r}", D - Q * tan(theta)), both)
    moment = for_every_panel("M_{d#}", sheet.step("M_{d1}", Q * column.d / 2), {Q: shear.values})
    return PanelForces(chord, mean, left, right, shear, moment)


def _write_table(sheet: Sheet, column: LacedColumn, forces: PanelForces) -> None:
    lacing = [forces.left, forces.right, forces.shear] if column.b else [forces.mean]
    shown = [forces.chord, *lacing]
    columns = [Column(Math("m"), right=True), Column(Math("P_m"), FORCE, digits=5)]
    columns += [Column(Math(series.symbol.replace("#", "m")), FORCE) for series in lacing]
    keep = [series.place_of_greatest(sign * series.values) for series in shown for sign in (1, -1)]
    sheet.table(
        tr("Forces in each panel"),
        columns,
        lambda: left_half(1, (column.panels + 1) // 2, lambda m: [m, *(series[m] for series in shown)], keep),
        note=tr("In the right half, $D_{ml}$ and $D_{mr}$ change places and $Q_m$ changes sign.")
        if column.b
        else mirror_note(),
    )
