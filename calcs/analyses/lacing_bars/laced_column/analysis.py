"""`laced-column`: the bulge, the forces and the stability of a doubly laced column under a central force."""

from __future__ import annotations

from calcs.analyses.common import write_limits
from calcs.analyses.deciding_defaults import warn_if_default_decides
from calcs.analyses.given import write_given
from calcs.analyses.lacing_bars import declaration
from calcs.analyses.lacing_bars.laced_column import figures
from calcs.analyses.lacing_bars.laced_column.bulge import solve_bulge, write_greatest_bulge
from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn, write_column
from calcs.analyses.lacing_bars.laced_column.continuous_chords import write_continuous_bulge
from calcs.analyses.lacing_bars.laced_column.design_checks import write_column_buckling, write_design_checks
from calcs.analyses.lacing_bars.laced_column.independent_checks import (
    verify_fit,
    write_continuous_checks,
    write_pinned_checks,
)
from calcs.analyses.lacing_bars.laced_column.member_forces import write_forces
from calcs.analyses.lacing_bars.laced_column.pinned_chords import write_pinned_bulge
from calcs.analyses.lacing_bars.laced_column.stability import BulgeStability, write_stability
from calcs.analyses.lacing_bars.laced_column.stresses import Stresses, write_stresses
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import PERCENT
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr

_PEAKS_AT_POINTS = 1.4  # above this Z the moment can peak inside a panel
_NEARLY_CRITICAL = 0.95


def write(given: Inputs, sheet: Sheet) -> None:
    _work(given, sheet)
    if given.has("lacing_width"):
        warn_if_default_decides(sheet, given, _work, "crossings", "bolted")
    if given.has("lacing_thickness"):
        warn_if_default_decides(sheet, given, _work, "lacing_planes", 1, reach=2.5)  # it halves the lacing


def _work(given: Inputs, sheet: Sheet) -> None:
    sheet.never_checked = tr(
        "Never checked here: buckling out of the lacing’s plane, an initial bow, transverse shear and the connections."
    )
    write_given(sheet, given, tr("The column between its end plates"), lambda: figures.elevation(column), wide=True)
    sheet.prose(
        tr(
            "Panel $m$ joins points $m − 1$ and $m$. Forces and stresses are positive in compression, the bulge $η$ "
            "of one chord outward, and a chord’s moment when it stretches the outer face. Lacing forces are for all "
            "laced faces together."
        )
    )
    column = write_column(sheet, given)
    stability = write_stability(sheet, given, column)
    bulge = solve_bulge(sheet, column)
    if bending := column.bending:
        moments = write_continuous_bulge(sheet, column, bending, bulge, stability.long)
    else:
        closed_bulge = write_pinned_bulge(sheet, column, bulge)
    write_greatest_bulge(sheet, column, bulge)
    forces = write_forces(sheet, column, bulge)
    stresses = write_stresses(sheet, given, column, bulge, forces)
    buckling = write_column_buckling(sheet, given, column)
    write_design_checks(sheet, given, column, stability, stresses, buckling)
    _write_limits(sheet, given, column, stability, stresses)
    if bending:
        write_continuous_checks(sheet, column, bending, stability, bulge, forces, moments)
    else:
        write_pinned_checks(sheet, column, stability, bulge, forces, closed_bulge)
    verify_fit(sheet, given, column, bulge, forces)
    _summarise(sheet, column, stability, stresses, buckling)


def _write_limits(
    sheet: Sheet, given: Inputs, column: LacedColumn, stability: BulgeStability, stresses: Stresses
) -> None:
    write_limits(
        sheet,
        tr("The column is straight, elastic and centrally loaded, and its end plates are rigid."),
        tr("Its buckling loads are elastic; a stocky column yields first, and only the allowable stress covers that."),
        tr(
            "The bars are hinged to the chords. Fixing their ends, as by welding, raises the greatest lacing force by "
            "7 to 19 % in the paper’s examples, and bends the bars."
        ),
        tr(
            "Only $P/2$ is taken to act on the displaced chords. In trial columns this erred by under 1 % at half the "
            "critical force, up to 4 % at 80 % of it and up to 9 % at 95 %."
        ),
    )
    if column.bending and column.bending.Z.value > _PEAKS_AT_POINTS:
        sheet.warn(
            tr(
                "{Z:eq} exceeds 1.4: the moment inside a panel can be several times that at the panel points.",
                Z=column.bending.Z,
            )
        )
    if (share := 1 / stability.safety.value) > _NEARLY_CRITICAL:
        sheet.warn(
            tr(
                "The force is {share} of the critical one: the bulge and the forces may err by 9 % or more.",
                share=Quantity(share, PERCENT, 3),
            )
        )
    greatest = stresses.chord or column.sigma
    limit = given.variable("elastic_limit")
    if greatest.value > limit.value and not given.has("chord_modulus"):
        sheet.warn(
            tr(
                "The chord stress {stress:eq} is past the elastic limit {limit}, so the lacing takes more than is "
                "found here; give a reduced chord_modulus.",
                stress=greatest,
                limit=limit,
            )
        )


def _summarise(
    sheet: Sheet, column: LacedColumn, stability: BulgeStability, stresses: Stresses, buckling: Variable
) -> None:
    sheet.summarise(tr("A laced column of {n} panels carries {P:eq}.", n=column.panels, P=column.P))
    if chord := stresses.inside_panel or stresses.chord:
        text = tr(
            "The stress reaches {chord} in the chords and {lacing} in the lacing.", chord=chord, lacing=stresses.lacing
        )
    else:
        text = tr("The stress in the lacing reaches {lacing}.", lacing=stresses.lacing)
    if buckling.value <= stability.force.value:
        failure = tr("If it stayed elastic, the whole column would buckle first, at {force:eq}.", force=buckling)
    else:
        failure = tr("If it stayed elastic, its chords would bulge apart first, at {force:eq}.", force=stability.force)
    sheet.summarise(text, failure)


ANALYSIS = Analysis(
    name="laced-column",
    title=tr("Lacing and Chords of a Built-up Column"),
    purpose=tr("Bulge, lacing forces, chord moments, bulging and buckling of a doubly laced column"),
    source=ATAKA,
    inputs=declaration.COLUMN_INPUTS,
    outputs=declaration.COLUMN_OUTPUTS,
    rules=declaration.COLUMN_RULES,
    write=write,
)
