"""What both analyses begin and end with: the share that the lacing takes, and the checks on stress."""

from __future__ import annotations

from dataclasses import dataclass

from calcs.analyses.lacing_bars.source import ATAKA
from calcs.declaring.inputs import Inputs
from calcs.sheet.expression import Variable
from calcs.sheet.functions import cos
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


@dataclass(frozen=True)
class Members:
    n: Variable
    P: Variable
    theta: Variable
    A_f: Variable
    A_d: Variable
    K: Variable
    k: Variable
    sigma: Variable

    @property
    def panels(self) -> int:
        return round(self.n.value)


def write_members(sheet: Sheet, given: Inputs, theta: Variable) -> Members:
    P = given.variable("compressive_force")
    A_f = given.variable("chord_area")
    if t := given.optional("lacing_thickness"):
        intro = tr("The bars of all laced faces are taken together as one diagonal, of area")
        A_d = sheet.step("A_d", given.variable("lacing_planes") * given.variable("lacing_width") * t, intro)
    else:
        A_d = given.variable("lacing_area")
    reduced = given.optional("chord_modulus")
    ratio = given.variable("elastic_modulus") * A_d / (reduced * A_f) if reduced else A_d / A_f
    intro = tr("The stiffness of a diagonal beside a chord’s, and its part along the axis, are")
    K = sheet.step("K", ratio, intro, result="area_ratio", source=ATAKA.section(2))
    k = sheet.step("k", K * cos(theta) ** 3)
    sigma = sheet.step("σ", P / (2 * A_f), tr("The chords alone would carry a stress of"), result="nominal_stress")
    return Members(given.variable("panel_count"), P, theta, A_f, A_d, K, k, sigma)


def write_unrelieved_force(sheet: Sheet, members: Members) -> Variable:
    return sheet.step(
        "D_0",
        members.P * members.K * cos(members.theta) ** 2 / (2 * (1 + members.k)),
        tr("With the chords held from bulging, every diagonal shortens with them and carries"),
        result="rigid_wall_lacing_force",
        source=ATAKA.eq(5).corrected(),
    )


def check_stresses(sheet: Sheet, given: Inputs, chord: Variable | None, lacing: Variable) -> None:
    if chord and (allowable := given.optional("allowable_stress")):
        sheet.check("allowable_stress_chords", tr("Chord stress"), chord <= allowable)
        sheet.check("allowable_stress_lacing", tr("Lacing stress"), lacing <= allowable)
