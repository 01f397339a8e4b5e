"""The stresses in the chords and the lacing, and the thickness that a lacing bar needs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from calcs.analyses.lacing_bars.laced_column.bulge import Bulge
from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.analyses.lacing_bars.laced_column.member_forces import PanelForces
from calcs.analyses.lacing_bars.series import Series, left_half
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE, MOMENT, STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.functions import absolute, cos, sin, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, tr

_NOISE = 1e-11  # of D_0; far from the ends a lacing force is rounding alone
_PLACES = np.linspace(0, 1, 129)
_POLE = 1e-3  # of sin Z; nearer to Z = π the end moments no longer fix the peak


@dataclass(frozen=True)
class Stresses:
    """`chord` is None for continuous chords with no section modulus, and `inside_panel` unless it is the greater."""

    chord: Variable | None
    inside_panel: Variable | None
    lacing: Variable
    compression: Variable
    thickness: Variable


def write_stresses(sheet: Sheet, given: Inputs, column: LacedColumn, bulge: Bulge, forces: PanelForces) -> Stresses:
    sheet.section(tr("Stresses in the chords and the lacing"))
    axial = forces.chord.values / column.A_f.value
    sheet.result("chord_axial_stress", axial)
    chord = None
    inside_panel = None
    if not column.bending:
        chord = _write_axial_stresses(sheet, column, forces.chord)
    elif Z_f := given.optional("chord_section_modulus"):
        chord = _write_fibre_stresses(sheet, column, forces.chord, bulge.M, Z_f)
        inside_panel = _write_inside_panel(sheet, column, column.bending.Z, forces.chord, bulge, Z_f, chord)
    else:
        sheet.prose(tr("No section modulus is given, so the stresses of the chords are not found."))
    compression = _write_greatest_compression(sheet, column, forces)
    lacing = _write_lacing_stress(sheet, given, column, forces, compression)
    intro = tr("A flat bar, with $r = t/\\sqrt{12}$, is allowed $C (r/d)^2$ in compression, so it needs a thickness of")
    needed = column.d * sqrt(12 * compression / (column.A_d * given.variable("lacing_buckling_constant")))
    thickness = sheet.step("t_{req}", needed, intro, result="required_lacing_thickness", source=ATAKA.section("5(e)"))
    if column.b:
        remark = tr("The bolt does not shorten $d$: both bars are compressed alike, and neither can hold the other.")
        sheet.prose(remark, ATAKA.section(2))
    return Stresses(chord, inside_panel, lacing, compression, thickness)


def _places_of_extremes(most: int, least: int) -> Content:
    if most == least:
        return tr("The greatest and the least chord stress are both in panel {m}:", m=most)
    return tr("The chord stress is greatest in panel {most} and least in panel {least}:", most=most, least=least)


def _write_axial_stresses(sheet: Sheet, column: LacedColumn, P: Series) -> Variable:
    most = P.place_of_greatest(P.values)
    least = P.place_of_greatest(-P.values)
    intro = _places_of_extremes(most, least)
    greatest = sheet.step("f_{max}", P[most] / column.A_f, intro, result="max_chord_stress")
    sheet.step("f_{min}", P[least] / column.A_f, result="min_chord_stress")
    return greatest


def _write_fibre_stresses(sheet: Sheet, column: LacedColumn, P: Series, M: Series, Z_f: Variable) -> Variable:
    axial = P.values / column.A_f.value
    bending = M.values / Z_f.value
    faces = {
        "outer_stress_left": axial - bending[:-1],
        "inner_stress_left": axial + bending[:-1],
        "outer_stress_right": axial - bending[1:],
        "inner_stress_right": axial + bending[1:],
    }
    for name, values in faces.items():
        sheet.result(name, values)
    stresses = np.array(list(faces.values()))
    most = P.place_of_greatest(stresses.max(axis=0))
    least = P.place_of_greatest(-stresses.min(axis=0))
    titles = [tr("Outer, at $m − 1$"), tr("Inner, at $m − 1$"), tr("Outer, at $m$"), tr("Inner, at $m$")]
    sheet.table(
        tr("Stresses of the chord’s faces at both ends of each panel"),
        [Column(Math("m"), right=True), Column(Math("P_m/A_f"), STRESS), *(Column(title, STRESS) for title in titles)],
        lambda: left_half(
            1, (column.panels + 1) // 2, lambda m: [m, float(axial[m - 1]), *stresses[:, m - 1].tolist()], [most, least]
        ),
        note=tr("The outer face has $P_m/A_f − M/Z_f$ and the inner $P_m/A_f + M/Z_f$, with one $Z_f$ for both."),
    )

    def worse_end(panel: int) -> Variable:
        return max(M[panel - 1], M[panel], key=lambda moment: abs(moment.value))

    intro = _places_of_extremes(most, least)
    greatest = P[most] / column.A_f + absolute(worse_end(most)) / Z_f
    stress = sheet.step("f_{max}", greatest, intro, result="max_chord_stress", source=ATAKA.section("5(e)"))
    sheet.step("f_{min}", P[least] / column.A_f - absolute(worse_end(least)) / Z_f, result="min_chord_stress")
    return stress


def _write_inside_panel(
    sheet: Sheet, column: LacedColumn, Z: Variable, P: Series, bulge: Bulge, Z_f: Variable, at_points: Variable
) -> Variable | None:
    """The chord stress between two panel points, where it exceeds the greatest at the points."""
    moments = np.abs(bulge.moment_unit * bulge.shape.inside(_PLACES)[2]).max(axis=1)
    stresses = P.values / column.A_f.value + moments / Z_f.value
    if stresses.max() <= at_points.value * (1 + 1e-5):
        return None
    m = P.place_of_greatest(stresses)
    before = bulge.M[m - 1]
    after = bulge.M[m]
    intro = tr("Inside panel {m} the moment runs as a sine wave, and peaks between the points:", m=m)
    if abs(sin(Z).value) < _POLE:
        peak = sheet.found(Variable("M_p", moments[m - 1], MOMENT), intro=intro)
    else:
        peak = sheet.step("M_p", sqrt(before**2 - 2 * before * after * cos(Z) + after**2) / absolute(sin(Z)), intro)
    return sheet.step("f_p", P[m] / column.A_f + peak / Z_f, result="panel_chord_stress")


def _write_lacing_stress(
    sheet: Sheet, given: Inputs, column: LacedColumn, forces: PanelForces, compression: Variable
) -> Variable:
    A_d = column.A_d
    B = given.variable("lacing_width") if column.b else None
    axial = np.maximum(np.abs(forces.left.values), np.abs(forces.right.values))
    m = forces.mean.place_of_greatest(axial + 6 * np.abs(forces.moment.values) / B.value if B else axial)
    worse = max(forces.left[m], forces.right[m], key=lambda force: abs(force.value))
    stress = (compression if compression.formula is worse else absolute(worse)) / A_d
    if B:
        stress = stress + 3 * absolute(forces.shear[m]) * column.d / (A_d * B)
        intro = tr("With a moment $Q d/2$ on a modulus $A_d B/6$, the lacing stress is greatest in panel {m}:", m=m)
    else:
        intro = tr("The lacing stress is greatest in panel {m}:", m=m)
    return sheet.step("f_d", stress, intro, result="max_lacing_stress")


def _write_greatest_compression(sheet: Sheet, column: LacedColumn, forces: PanelForces) -> Variable:
    m = forces.mean.place_of_greatest(np.maximum(forces.left.values, forces.right.values))
    greatest = max(forces.left[m], forces.right[m], key=lambda force: force.value)
    if greatest.value <= _NOISE * column.D_0.value:
        intro = tr("No lacing bar is compressed:")
        return sheet.found(Variable("D_{max}", 0.0, FORCE), intro=intro, result="max_lacing_compression")
    intro = tr("The greatest compression in a diagonal is")
    return sheet.step("D_{max}", greatest, intro, result="max_lacing_compression")
