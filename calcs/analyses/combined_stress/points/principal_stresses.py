"""The working that `plane-stress`, `round-pin` and `beam-web` share: principal and true stresses at one point."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.declaration import Number, between
from calcs.declaring.inputs import Inputs
from calcs.mechanics.stresses.point import PlaneStress
from calcs.sheet.dimensions import ANGLE, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, atan2, degrees, ratio, sqrt
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Citation, Content, tr

POISSON_RATIO = Number(
    "poisson_ratio",
    tr("Poisson’s ratio"),
    "ν",
    range=between(0, 0.5),
    default="0.3",
    remark=tr("the chapter’s m is 1/ν"),
)
POINT_OUTPUTS = (
    Output("centre_stress", tr("Centre of the stress circle"), "σ_m", STRESS),
    Output("circle_radius", tr("Radius of the stress circle"), "τ_m", STRESS),
    Output("principal_stress_1", tr("Greater principal stress"), "σ_1", STRESS),
    Output("principal_stress_2", tr("Lesser principal stress"), "σ_2", STRESS),
    Output("principal_angle", tr("Direction of $σ_1$, anticlockwise from $x$"), "α", ANGLE),
    Output("principal_plane_angle", tr("Plane that carries $σ_1$, clockwise from $x$"), "φ_1", ANGLE),
    Output("true_stress_1", tr("Greater true principal stress"), "k_1", STRESS),
    Output("true_stress_2", tr("Lesser true principal stress"), "k_2", STRESS),
    Output("von_mises_stress", tr("Von Mises stress"), "σ_v", STRESS),
)
STRAIN_CRITERION = tr(
    "The true stress is the criterion of greatest strain. In pure shear it gives $(1 + ν) τ$ where von Mises gives "
    "$1.73 τ$, so it is the less safe of the two for steel."
)


class Principal(NamedTuple):
    state: PlaneStress
    radius: Variable
    first: Variable
    second: Variable
    angle: Variable
    true_first: Variable
    true_second: Variable
    von_mises: Variable


def exercise(number: int) -> Citation:
    return Citation(CHAPTER, tr("exercise {number}", number=number))


def in_words(stress: Expr) -> Content:
    """The value with "tension" or "compression" beside it."""
    if not stress.value:
        return tr("{stress:eq} (no stress)", stress=stress)
    if stress.value > 0:
        return tr("{stress:eq} (tension)", stress=stress)
    return tr("{stress:eq} (compression)", stress=stress)


def magnitude(variable: Variable) -> Expr:
    """Bars are printed only where there is a sign to drop."""
    return absolute(variable) if variable.value < 0 else variable


def write_principal(
    sheet: Sheet, normal: Variable, across: Variable | None, shear: Variable, nu: Variable
) -> Principal:
    """`across` is σ_y, or None in a beam, which has none."""
    total, difference = (normal + across, normal - across) if across else (normal, normal)
    if across:
        intro = tr("The mean normal stress, and the greatest shear stress in the plane, are")
    else:
        intro = tr("As $σ_y = 0$, the mean normal stress and the greatest shear stress are")
    mean = sheet.step("σ_m", total / 2, intro, result="centre_stress")
    radius = sheet.step("τ_m", ratio(1, 2) * sqrt(difference**2 + 4 * shear**2), result="circle_radius")
    intro = tr("The principal stresses are")
    source = CHAPTER.eqs("4.5", "4.6")
    first = sheet.step("σ_1", mean + radius, intro, result="principal_stress_1", source=source)
    second = sheet.step("σ_2", mean - radius, result="principal_stress_2")

    direction = ratio(1, 2) * atan2(2 * shear, difference)
    if direction.value <= -math.pi / 2:  # a shear that is only rounding must not turn +90° into −90°
        direction = -direction
    intro = tr("$σ_1$ acts at $α$ anticlockwise from $x$, on the plane that lies $φ_1$ clockwise from $x$:")
    angle = sheet.step("α", direction, intro, result="principal_angle", source=CHAPTER.eq("4.4"))
    sheet.step("φ_1", degrees(90) - angle, result="principal_plane_angle")

    intro = tr("The true principal stresses, $E$ times the principal strains, are")
    source = CHAPTER.eqs("4.7", "4.8")
    true_first = sheet.step("k_1", first - nu * second, intro, result="true_stress_1", source=source)
    true_second = sheet.step("k_2", second - nu * first, result="true_stress_2")
    intro = tr("For comparison, the von Mises stress is")
    von_mises = sheet.step("σ_v", sqrt(first**2 - first * second + second**2), intro, result="von_mises_stress")
    state = PlaneStress(normal.value, across.value if across else 0.0, shear.value)
    return Principal(state, radius, first, second, angle, true_first, true_second, von_mises)


def check_true_stress(sheet: Sheet, given: Inputs, governing: Variable, von_mises: Variable) -> None:
    allowable = given.optional("allowable_stress")
    if not allowable:
        return
    sheet.section(tr("Design checks"), "checks")
    sheet.prose(tr("The governing true stress is {stress}.", stress=in_words(governing)))
    check = sheet.check("allowable_stress", tr("True stress"), magnitude(governing) <= allowable)
    if check.passed and not (von_mises <= allowable).holds:
        sheet.warn(
            tr(
                "The von Mises stress, {stress}, exceeds the allowable stress although the true stress does not.",
                stress=von_mises,
            )
        )
