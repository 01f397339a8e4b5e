"""The dam as a rigid body: the uplift under it, and whether it slides or overturns."""

from __future__ import annotations

from typing import NamedTuple

from calcs.declaring.inputs import Inputs
from calcs.mechanics.stresses.gravity_dam import DamProfile
from calcs.sheet.dimensions import FORCE, FORCE_PER_LENGTH
from calcs.sheet.expression import Variable, compare
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


class FullDam(NamedTuple):
    """`moment` is that of the weights V about the heel, where the water presses with `p`."""

    b: Variable
    d: Variable
    V: Variable
    moment: Variable
    H: Variable
    p: Variable
    heel: Variable


class Stability(NamedTuple):
    """`heel` is the vertical stress there, with any uplift."""

    heel: Variable
    uplift: Variable | None
    holding: Variable
    overturning: Variable
    friction: Variable | None


def write_stability(sheet: Sheet, given: Inputs, dam: FullDam) -> Stability:
    sheet.section(tr("Uplift, overturning and sliding"))
    b = dam.b
    heel = dam.heel
    tipping = dam.H * dam.d / 3
    U = None
    if share := given.optional("uplift"):
        intro = tr("The uplift falls from $ξ p$ at the heel to nothing at the toe, and eases the base by as much:")
        U = sheet.step("U", share * dam.p * b / 2, intro, result="uplift_force")
        heel = sheet.step("σ_{Au}", heel + share * dam.p, result="heel_stress_with_uplift")
        tipping = tipping + 2 * U * b / 3
    intro = tr("About the toe, the weights hold the dam down and the water tips it:")
    holding = sheet.step("M_s", dam.V * b - dam.moment, intro, result="holding_moment")
    overturning = sheet.step("M_o", tipping, result="overturning_moment")
    friction = None
    if mu := given.optional("friction"):
        intro = tr("Friction on the base, with no cohesion, can hold")
        friction = sheet.step("H_f", mu * (dam.V - U if U else dam.V), intro, result="sliding_resistance")
    return Stability(heel, U, holding, overturning, friction)


def check_stability(sheet: Sheet, given: Inputs, H: Variable, stability: Stability) -> None:
    factor = given.optional("safety_factor")
    holding = stability.holding / factor if factor else stability.holding
    sheet.check("overturning", tr("Overturning"), stability.overturning <= holding, asked=bool(factor))
    if friction := stability.friction:
        resisting = friction / factor if factor else friction
        sheet.check("sliding", tr("Sliding"), compare(H, "≤", resisting))
    elif H.value:
        sheet.not_checked("sliding", tr("Sliding"), tr("Give friction, the coefficient on the base."))
    if H.value and stability.uplift is None:
        reason = tr("Give uplift, the fraction of the full head under the heel; 0 says that there is none.")
        sheet.not_checked("uplift", tr("Uplift under the base"), reason)


def verify_stability(sheet: Sheet, given: Inputs, shape: DamProfile, V: Variable, stability: Stability) -> None:
    weights = given.value("unit_weight"), given.value("water_unit_weight")
    force, moment = shape.resultant(*weights, given.value("uplift", 0.0))
    label = tr("The net moment about the toe, against that of the loads and any uplift summed slice by slice")
    net = stability.holding - stability.overturning
    sheet.verify(label, net, Variable("M_{Bu}", moment, FORCE), scale=stability.holding.value)
    pressing = V - stability.uplift if stability.uplift else V
    label = tr("The net force on the base, in the same way")
    sheet.verify(label, pressing, Variable("V_u", force, FORCE_PER_LENGTH), scale=V.value)
