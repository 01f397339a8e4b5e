"""The buckling of a laced column as a whole, and every check on it."""

from __future__ import annotations

from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.analyses.lacing_bars.laced_column.stability import BulgeStability
from calcs.analyses.lacing_bars.laced_column.stresses import Stresses
from calcs.analyses.lacing_bars.members import check_stresses
from calcs.declaring.inputs import Inputs
from calcs.sheet.expression import Expr, Variable, compare
from calcs.sheet.functions import PI, cos, sin
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


def write_column_buckling(sheet: Sheet, given: Inputs, column: LacedColumn) -> Variable:
    """The load at which the whole column buckles in the plane of its lacing."""
    sheet.section(tr("Buckling of the column as a whole"))
    length = given.optional("buckling_length")
    if length is None:
        intro = tr("No buckling length is given, so **both ends are taken as held sideways and free to turn**:")
        length = sheet.step("L_k", column.n * column.l, intro)
    apart = column.A_f * column.h**2 / 2
    intro = tr("In the plane of the lacing, the two chords together have a second moment and an Euler load of")
    inertia = sheet.step("I_c", apart + 2 * column.bending.I if column.bending else apart, intro)
    euler = sheet.step("P_E", PI**2 * column.E * inertia / length**2, result="euler_load")
    stiffness = 2 * given.variable("elastic_modulus") * column.A_d * sin(column.theta) ** 2 * cos(column.theta)
    intro = tr("The lacing yields in shear, which lowers that load:")
    shear = sheet.step("S_v", stiffness, intro, result="shear_stiffness")
    return sheet.step("P_c", 1 / (1 / euler + 1 / shear), result="column_buckling_load")


def write_design_checks(
    sheet: Sheet, given: Inputs, column: LacedColumn, stability: BulgeStability, stresses: Stresses, buckling: Variable
) -> None:
    sheet.section(tr("Design checks"), "checks")
    check_stresses(sheet, given, stresses.chord, stresses.lacing)
    if stresses.inside_panel and (allowable := given.optional("allowable_stress")):
        sheet.check("allowable_stress_panel", tr("Chord stress inside a panel"), stresses.inside_panel <= allowable)
    label = tr("Thickness of the lacing")
    if t := given.optional("lacing_thickness"):
        sheet.check("lacing_thickness", label, stresses.thickness <= t, asked=given.has("lacing_buckling_constant"))
    elif stresses.compression.value:
        reason = tr("A compressed bar can buckle; give lacing_width and lacing_thickness in place of lacing_area.")
        sheet.not_checked("lacing_thickness", label, reason, asked=given.has("lacing_buckling_constant"))
    factor = given.optional("safety_factor")
    sheet.check("safety_factor", tr("Safety against bulging"), stability.safety >= (factor or 1), asked=bool(factor))
    comparison = compare(column.P, "≤", _allowed(buckling, factor))
    sheet.check("column_buckling", tr("Buckling of the column"), comparison, asked=given.has("buckling_length"))
    if column.bending is None and stresses.chord:
        _check_pinned_chord(sheet, given, column, stresses.chord)


def _check_pinned_chord(sheet: Sheet, given: Inputs, column: LacedColumn, stress: Variable) -> None:
    label = tr("Buckling of a chord between its pins")
    if I := given.optional("chord_inertia"):
        intro = tr("A chord is a pin-ended bar one panel long, with the Euler load")
        euler = sheet.step("P_f", PI**2 * column.E * I / column.l**2, intro)
        comparison = stress * column.A_f <= _allowed(euler, given.optional("safety_factor"))
        sheet.check("bar_buckling", label, comparison, asked=False)
    else:
        sheet.not_checked("bar_buckling", label, tr("Give chord_inertia."))


def _allowed(load: Variable, factor: Variable | None) -> Expr:
    return load / factor if factor else load
