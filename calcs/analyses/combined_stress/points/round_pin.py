"""`round-pin`: the greatest true stress on the rim of a solid pin in bending and shear."""

from __future__ import annotations

import math

import numpy as np

from calcs.analyses.combined_stress.points.circles import write_polar_plots, write_rankine_circle
from calcs.analyses.combined_stress.points.figures import OverDepth, depth_diagrams
from calcs.analyses.combined_stress.points.principal_stresses import (
    POINT_OUTPUTS,
    POISSON_RATIO,
    STRAIN_CRITERION,
    check_true_stress,
    in_words,
    magnitude,
    write_principal,
)
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import ALLOWABLE_STRESS, start_independent_checks, write_limits
from calcs.analyses.given import write_given
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Analysis, Number
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.quadrature import gauss_rule
from calcs.mechanics.stresses.point import greatest_true_stress
from calcs.sheet.dimensions import AREA, FORCE, LENGTH, MOMENT, STRESS, VOLUME
from calcs.sheet.expression import Variable
from calcs.sheet.figures import DOWN, RIGHT, Couple, DimensionLine, Drawing, Force, Label, Line, Marker, Region, arc
from calcs.sheet.functions import PI, maximum, sqrt
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, stated, tr

_EXAMPLE = CHAPTER.section("4 [6]")
_RIM_POINTS = 4001


def write(given: Inputs, sheet: Sheet) -> None:
    nu = given.variable("poisson_ratio")
    write_given(sheet, given, tr("The pin and its section"), lambda: _pin(given))
    sheet.prose(
        tr(
            "Tension is positive, and the moment and the shear force count by their size alone. $η$ runs from the "
            "neutral axis towards the side that bending pulls. At a point of the rim, $x$ runs along the pin and $y$ "
            "along the tangent, the way the shear acts."
        )
    )
    bending, shear = _write_extremes(sheet, given)
    sheet.is_loaded = bool(bending.value or shear.value)
    sheet.never_checked = tr("Never checked here: bearing, the plates that the pin joins, and fatigue.")
    position, greatest = _write_critical_point(sheet, bending, shear, nu)
    intro = tr("The von Mises stress is greatest at the extreme fibre or on the neutral axis:")
    von_mises = sheet.step("σ_{v,max}", maximum(bending, sqrt(3) * shear), intro, result="max_von_mises_stress")
    caption = tr("Stresses on the rim, with the tension side uppermost and the critical point dotted")
    sheet.figure(
        caption, lambda: _over_depth(bending.value, shear.value, nu.value, position.value), CHAPTER.figure(191)
    )

    sheet.section(tr("Stresses at the critical point"))
    sigma = sheet.step("σ_x", bending * position, result="critical_normal_stress")
    tau = sheet.step("τ", shear * sqrt(1 - position**2), result="critical_shear_stress")
    principal = write_principal(sheet, sigma, None, tau, nu)
    write_rankine_circle(sheet, principal)
    write_polar_plots(sheet, principal)
    check_true_stress(sheet, given, greatest, von_mises)
    write_limits(
        sheet,
        tr("The pin is elastic and obeys beam theory, which is rough for one so short."),
        tr("Saint-Venant’s exact shear stress would change the greatest true stress by up to about 4 %."),
        STRAIN_CRITERION,
    )
    start_independent_checks(sheet)
    sheet.verify(tr("The true stress from the principal stresses at that point"), principal.true_first, greatest)
    _verify_resultants(sheet, given, bending, shear)
    rim = _on_rim(np.sin(np.linspace(0, math.pi / 2, _RIM_POINTS)), bending.value, shear.value, nu.value)
    label = tr("The greatest eigenvalue of the strain tensor at {count} points of the rim", count=_RIM_POINTS)
    sheet.verify(label, Variable("E ε_{max}", float(rim[2].max()), STRESS), greatest)
    sheet.summarise(
        tr(
            "A pin of diameter {d} has a bending stress of {bending} and a shear stress of {shear}.",
            d=given.variable("diameter"),
            bending=bending,
            shear=shear,
        ),
        tr(
            "Together they give a greatest true stress {stress} on the rim at $η/r$ = {position}, and an equal "
            "compression on the other side.",
            stress=in_words(greatest),
            position=position,
        ),
        tr("The greatest von Mises stress is {stress}.", stress=von_mises),
    )


def _write_extremes(sheet: Sheet, given: Inputs) -> tuple[Variable, Variable]:
    sheet.section(tr("Bending and shear taken apart"))
    d = given.variable("diameter")
    Q = magnitude(given.variable("shear_force"))
    F = sheet.step("F", PI * d**2 / 4, tr("For the solid circle,"), result="area")
    W = sheet.step("W", PI * d**3 / 32, result="section_modulus")
    if arm := given.optional("lever_arm"):
        M = magnitude(sheet.step("M", Q * arm, tr("The shear force on its lever arm gives")))
    else:
        M = magnitude(given.variable("moment"))
    sheet.result("bending_moment", M)
    intro = tr("The bending stress is greatest at the extreme fibre, and the shear stress on the neutral axis:")
    bending = sheet.step("σ_{max}", M / W, intro, result="bending_stress", source=_EXAMPLE.corrected())
    return bending, sheet.step("τ_{max}", 4 * Q / (3 * F), result="max_shear_stress")


def _write_critical_point(sheet: Sheet, sigma: Variable, tau: Variable, nu: Variable) -> tuple[Variable, Variable]:
    sheet.section(tr("Greatest true stress"))
    intro = tr(
        r"At $ζ = η/r$, with $r = d/2$, the rim carries $σ_{max} ζ$ and $τ_{max} \sqrt{1 - ζ^2}$. The true stress "
        "peaks short of the extreme fibre only if the bending stress is less than"
    )
    limit = sheet.step("σ_{lim}", sqrt(2 * (1 + nu)) * tau, intro)
    if sigma.value >= limit.value * (1 - 1e-9):
        intro = tr("Here it is not, so bending governs, at the extreme fibre:")
        position = sheet.found(Variable("ζ", 1), intro=intro, result="critical_position")
        return position, sheet.step("k_{max}", sigma, result="max_true_stress")
    a = sheet.step(
        "a", (1 - nu) / 2, tr("Here it is less, so the peak lies nearer the neutral axis. With the constants")
    )
    b = sheet.step("b", (1 + nu) / 2)
    square = sheet.step("λ^2", 4 * tau**2 - sigma**2, result="lambda_squared")
    peak = 2 * a * sigma * tau / sqrt(square * (a**2 * sigma**2 + b**2 * square))
    intro = tr("the place and the value of the peak are")
    position = sheet.step("ζ", peak, intro, result="critical_position", source=_EXAMPLE.corrected())
    true_stress = a * sigma * position + b * sqrt(4 * tau**2 - square * position**2)
    return position, sheet.step("k_{max}", true_stress, result="max_true_stress")


def _verify_resultants(sheet: Sheet, given: Inputs, bending: Variable, shear: Variable) -> None:
    """The stresses summed over strips of the circle, which owes nothing to its area or section modulus."""
    places, weights = gauss_rule(16)
    angles = math.pi * (places - 0.5)
    radius = given.value("diameter") / 2
    strips = 2 * math.pi * radius**2 * np.cos(angles) ** 2 * weights
    Q = magnitude(given.variable("shear_force"))
    arm = given.optional("lever_arm")
    moment = Variable(r"\int σ η \, dF", bending.value * radius * strips @ np.sin(angles) ** 2, MOMENT)
    label = tr("The bending stresses, integrated numerically, against the moment")
    sheet.verify(label, moment, Q * arm if arm else magnitude(given.variable("moment")))
    force = Variable(r"\int τ \, dF", shear.value * strips @ np.cos(angles) ** 2, FORCE)
    sheet.verify(tr("The shear stresses along the force, against the shear force"), force, Q)


def _on_rim(height: Array, bending: float, shear: float, nu: float) -> tuple[Array, Array, Array]:
    sigma = bending * height
    tau = shear * np.sqrt(1 - height**2)
    return sigma, tau, greatest_true_stress(sigma, 0.0, tau, nu)


def _over_depth(bending: float, shear: float, nu: float, position: float) -> Drawing:
    height = np.union1d(np.sin(np.linspace(0, math.pi / 2, 40)), [position])
    stresses = OverDepth(height, *_on_rim(height, bending, shear, nu), int(np.searchsorted(height, position)))
    section = Region([arc((0, 0), 1)], "hatch"), Marker((math.sqrt(1 - position**2), position), "hinge")
    return depth_diagrams(section, 1.0, stresses, "η")


def _pin(given: Inputs) -> Drawing:
    """Lengths are in radii. The pin is cut at the section studied."""
    d = given.variable("diameter")
    arm = given.optional("lever_arm")
    reach = min(2 * arm.value / d.value, 6.0) if arm else 1.6
    end = -reach - 1.0
    centre = 3.2
    force = stated(given.variable("shear_force"))
    drawing = Drawing(height=120).add(
        Region([[(end, -1), (0, -1), (0, 1), (end, 1)]]),
        Line([(0, -1), (0, 1)], "heavy"),
        Line([(end - 0.2, 0), (centre + 1.2, 0)], "axis"),
        Region([arc((centre, 0), 1)], "hatch"),
        DimensionLine((centre - 1, -1), (centre + 1, -1), stated(d), offset=-22),
        Line([(0.25, -0.8), (0.25, 0.8)], arrow=True),
        Label((0.25, 0.7), Math("Q"), RIGHT),
        Couple((0.5, 0), False, Math("M"), RIGHT),
        Force((-reach, 1), DOWN, force),
    )
    if arm:
        drawing.add(DimensionLine((-reach, -1), (0, -1), stated(arm), offset=-22))
    return drawing


def _moment_or_arm(given: Inputs) -> None:
    given.exclude("lever_arm", "moment")
    if not given.has("lever_arm"):
        given.need("moment", reason="give it, or the lever_arm of the shear force")


ANALYSIS = Analysis(
    name="round-pin",
    title=tr("Round Pin in Bending and Shear"),
    purpose=tr("The greatest true stress on the rim of a solid pin, and where it lies"),
    source=CHAPTER,
    inputs=(
        Number("diameter", tr("Diameter"), "d", LENGTH, POSITIVE, required=True),
        Number("shear_force", tr("Shear force"), "Q", FORCE, required=True, remark=tr("its sign is ignored")),
        Number("moment", tr("Bending moment"), "M", MOMENT, remark=tr("its sign is ignored")),
        Number("lever_arm", tr("Lever arm"), "e", LENGTH, NOT_NEGATIVE, remark=tr("in place of the moment")),
        POISSON_RATIO,
        ALLOWABLE_STRESS,
    ),
    outputs=(
        Output("area", tr("Area"), "F", AREA),
        Output("section_modulus", tr("Section modulus"), "W", VOLUME),
        Output("bending_moment", tr("Bending moment"), "M", MOMENT),
        Output("bending_stress", tr("Bending stress"), "σ_{max}", STRESS),
        Output("max_shear_stress", tr("Shear stress on the neutral axis"), "τ_{max}", STRESS),
        Output("lambda_squared", tr("Auxiliary quantity, unless bending governs"), "λ^2", STRESS.power(2)),
        Output("critical_position", tr("Height of the critical point over the radius"), "ζ"),
        Output("max_true_stress", tr("Greatest true stress"), "k_{max}", STRESS),
        Output("max_von_mises_stress", tr("Greatest von Mises stress"), "σ_{v,max}", STRESS),
        Output("critical_normal_stress", tr("Normal stress at the critical point"), "σ_x", STRESS),
        Output("critical_shear_stress", tr("Shear stress at the critical point"), "τ", STRESS),
        *POINT_OUTPUTS,
    ),
    rules=(_moment_or_arm,),
    write=write,
)
