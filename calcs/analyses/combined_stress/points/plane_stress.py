"""`plane-stress`: principal and true stresses at a point, and the stress on any plane through it."""

from __future__ import annotations

from calcs.analyses.combined_stress.points.circles import write_polar_plots, write_rankine_circle, write_weyrauch_circle
from calcs.analyses.combined_stress.points.figures import given_element
from calcs.analyses.combined_stress.points.principal_stresses import (
    POINT_OUTPUTS,
    POISSON_RATIO,
    STRAIN_CRITERION,
    Principal,
    check_true_stress,
    exercise,
    in_words,
    magnitude,
    write_principal,
)
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import ALLOWABLE_STRESS, start_independent_checks, write_limits
from calcs.analyses.given import write_given
from calcs.declaring.declaration import POSITIVE, Analysis, Number
from calcs.declaring.inputs import Inputs
from calcs.mechanics.stresses.circles import WeyrauchCircle
from calcs.mechanics.stresses.point import greatest_true_stress
from calcs.sheet.dimensions import ANGLE, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, asin, atan, atan2, cos, degrees, sin, sqrt
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr

_COMPRESSIBLE = 0.4999  # nearer to ν = 0.5 the strains no longer fix the stresses


def write(given: Inputs, sheet: Sheet) -> None:
    sigma_x, sigma_y, tau = _components(given)
    nu = given.variable("poisson_ratio")
    plane = given.optional("plane_angle")
    sheet.is_loaded = bool(sigma_x.value or sigma_y.value or tau.value)
    sheet.never_checked = tr("Never checked here: buckling, fatigue and the stress at any other point.")
    caption = tr("The element, with each stress in its true sense")
    write_given(sheet, given, caption, lambda: given_element(sigma_x, sigma_y, tau, plane))
    sheet.prose(
        tr(
            "$x$ points right and $y$ up. Tension is positive, and $τ$ is positive along $+y$ on the face whose normal "
            "is $+x$. The angle $φ$ of a plane runs **clockwise** from the $x$ axis to the plane itself."
        )
    )
    sheet.section(tr("Principal stresses"))
    principal = write_principal(sheet, sigma_x, sigma_y, tau, nu)
    sheet.result("max_shear_stress", principal.radius)
    governing = max(principal.true_first, principal.true_second, key=lambda stress: abs(stress.value))
    sheet.summarise(
        tr(
            "The principal stresses are {first} and {second}; $σ_1$ acts at {angle} anticlockwise from the $x$ axis.",
            first=in_words(principal.first),
            second=in_words(principal.second),
            angle=principal.angle,
        ),
        tr("The governing true stress is {stress}.", stress=in_words(governing)),
        tr("The von Mises stress is {stress}.", stress=principal.von_mises),
    )
    strains = _write_strains(sheet, given, principal)
    resultant = _write_plane(sheet, given, plane) if plane else None
    _write_obliquity(sheet, principal)
    sheet.section(tr("Stress circles"), "theory")
    write_rankine_circle(sheet, principal, plane)
    write_weyrauch_circle(sheet, principal, plane)
    write_polar_plots(sheet, principal)
    check_true_stress(sheet, given, governing, principal.von_mises)
    _write_across(sheet, given, principal, governing)
    _write_limits(sheet)
    _write_independent_checks(sheet, given, principal, resultant, strains)


def _components(given: Inputs) -> tuple[Variable, Variable, Variable]:
    return given.variable("stress_x"), given.variable("stress_y"), given.variable("shear_stress")


def _shear_on(given: Inputs, angle: Expr) -> Expr:
    sigma_x, sigma_y, tau = _components(given)
    return (sigma_x - sigma_y) / 2 * sin(2 * angle) + tau * cos(2 * angle)


def _write_strains(sheet: Sheet, given: Inputs, principal: Principal) -> list[Variable]:
    E = given.optional("elastic_modulus")
    nu = given.variable("poisson_ratio")
    if not E:
        return []
    strains = [
        sheet.step("ε_1", principal.true_first / E, tr("The principal strains, the third across the thickness, are")),
        sheet.step("ε_2", principal.true_second / E),
        sheet.step("ε_3", -(nu * (principal.first + principal.second) / E)),
    ]
    sheet.result("principal_strains", strains)
    return strains


def _write_plane(sheet: Sheet, given: Inputs, phi: Variable) -> Variable:
    sigma_x, sigma_y, tau = _components(given)
    sheet.section(tr("Stress on the given plane"))
    normal = sheet.step(
        "σ'",
        sigma_x * sin(phi) ** 2 + sigma_y * cos(phi) ** 2 + tau * sin(2 * phi),
        tr(r"The plane’s normal is $(\sin φ, \cos φ)$, and $τ'$ is positive along $(\cos φ, -\sin φ)$:"),
        result="plane_normal_stress",
        source=CHAPTER.eq("4.3"),
    )
    shear = sheet.step("τ'", _shear_on(given, phi), result="plane_shear_stress")
    intro = tr("Their resultant, and the angle by which it leans from the normal, are")
    resultant = sheet.step("ρ", sqrt(normal**2 + shear**2), intro, result="plane_resultant_stress")
    sheet.step("δ", atan2(absolute(shear), absolute(normal)), result="plane_obliquity")
    sheet.summarise(
        tr("The plane at {phi:eq} carries {normal} and {shear:eq}.", phi=phi, normal=in_words(normal), shear=shear)
    )
    return resultant


def _write_obliquity(sheet: Sheet, principal: Principal) -> None:
    first = principal.first
    second = principal.second
    if first.value * second.value <= 0:
        return
    sheet.section(tr("Greatest obliquity"))
    intro = tr("The principal stresses have one sign, so on no plane does the stress lean from the normal by more than")
    steepest = asin((first - second) / absolute(first + second))
    sheet.step("δ_{max}", steepest, intro, result="max_obliquity", source=exercise(6))
    intro = tr("It does so on the two planes at $φ_δ$ to the direction of $σ_1$, where the resultant stress is $ρ_δ$:")
    sheet.step("φ_δ", atan(sqrt(second / first)), intro, result="obliquity_plane_angle")
    sheet.step("ρ_δ", sqrt(first * second), result="obliquity_stress")


def _write_across(sheet: Sheet, given: Inputs, principal: Principal, governing: Variable) -> None:
    """The true stress across the thickness, which can govern only if ν > 1/3."""
    across = -(given.variable("poisson_ratio") * (principal.first + principal.second))
    if abs(across.value) <= abs(governing.value) * (1 + 1e-9):
        return
    if allowable := given.optional("allowable_stress"):
        stress = sheet.step("k_3", across, tr("The true stress across the thickness is greater still:"))
        sheet.check("allowable_stress_across", tr("True stress across the thickness"), magnitude(stress) <= allowable)
    sheet.warn(
        tr(
            "The true stress across the thickness, {stress}, is greater in size than those in the plane.",
            stress=Quantity(across.value, STRESS),
        )
    )


def _write_limits(sheet: Sheet) -> None:
    write_limits(
        sheet,
        tr("The material is elastic and isotropic, and free of stress across its thickness."),
        tr("$τ_m$ is the greatest shear in the plane; if $σ_1$ and $σ_2$ have one sign, a greater acts out of it."),
        STRAIN_CRITERION,
    )


def _write_independent_checks(
    sheet: Sheet, given: Inputs, principal: Principal, resultant: Variable | None, strains: list[Variable]
) -> None:
    start_independent_checks(sheet)
    sigma_x, sigma_y, tau = _components(given)
    nu = given.variable("poisson_ratio")
    state = principal.state
    size = max(map(abs, principal.state))
    label = tr("The product of the principal stresses against the determinant of the given ones")
    sheet.verify(label, principal.first * principal.second, sigma_x * sigma_y - tau**2, scale=size**2)
    eigenvalue = Variable("E ε_{max}", float(greatest_true_stress(*state, nu.value)), STRESS)
    sheet.verify(tr("The greater eigenvalue of the strain tensor"), eigenvalue, principal.true_first, scale=size)
    phi = given.optional("plane_angle") or Variable("φ", 0, ANGLE)
    if resultant:
        circle = WeyrauchCircle.of(state)
        length = Variable(r"\bar{\text{ID}}", abs(circle.point_of(phi.value) - circle.involution), STRESS)
        sheet.verify(tr("The resultant stress as Weyrauch’s construction gives it"), length, resultant, scale=size)
    angles = [phi, *(Variable("φ", (phi + degrees(turn)).value, ANGLE) for turn in (120, 240))]
    first, second, third = (
        Variable(f"τ_{number}", _shear_on(given, angle).value, STRESS) for number, angle in enumerate(angles, 1)
    )
    label = tr("The shear stresses on three planes 120° apart, the first at {phi:eq}, add up to zero", phi=phi)
    sheet.verify(label, first + second + third, 0, scale=size)
    if strains and nu.value < _COMPRESSIBLE:
        E = given.variable("elastic_modulus")
        intro = tr("Hooke’s law must return the stresses from the strains. The strain of the volume is")
        c = sheet.step("c", strains[0] + strains[1] + strains[2], intro, source=exercise(9))
        for number, stress in enumerate((principal.first, principal.second), 1):
            returned = E / (1 + nu) * (strains[number - 1] + nu * c / (1 - 2 * nu))
            sheet.verify(tr("Principal stress {number}", number=number), returned, stress, scale=size)
        label = tr("The third vanishes if these two are equal")
        sheet.verify(label, -(nu * c / (1 - 2 * nu)), strains[2], scale=size / E.value)


ANALYSIS = Analysis(
    name="plane-stress",
    title=tr("Stress at a Point"),
    purpose=tr("Principal and true stresses, the stress on any plane, and the stress circles"),
    source=CHAPTER,
    inputs=(
        Number(
            "stress_x", tr("Normal stress along $x$"), "σ_x", STRESS, default="0 Pa", remark=tr("tension is positive")
        ),
        Number(
            "stress_y", tr("Normal stress along $y$"), "σ_y", STRESS, default="0 Pa", remark=tr("tension is positive")
        ),
        Number(
            "shear_stress",
            tr("Shear stress"),
            "τ",
            STRESS,
            default="0 Pa",
            remark=tr("positive along +y on the face whose normal is +x"),
        ),
        Number("plane_angle", tr("Angle of the plane"), "φ", ANGLE, remark=tr("clockwise from x to the plane itself")),
        POISSON_RATIO,
        Number("elastic_modulus", tr("Elastic modulus"), "E", STRESS, POSITIVE, remark=tr("needed for the strains")),
        ALLOWABLE_STRESS,
    ),
    outputs=(
        *POINT_OUTPUTS,
        Output("max_shear_stress", tr("Greatest shear stress in the plane"), "τ_m", STRESS),
        Output("plane_normal_stress", tr("Normal stress on the given plane"), "σ'", STRESS),
        Output("plane_shear_stress", tr("Shear stress on the given plane"), "τ'", STRESS),
        Output("plane_resultant_stress", tr("Resultant stress on the given plane"), "ρ", STRESS),
        Output("plane_obliquity", tr("Obliquity on the given plane"), "δ", ANGLE),
        Output("max_obliquity", tr("Greatest obliquity"), "δ_{max}", ANGLE),
        Output("obliquity_plane_angle", tr("Plane of greatest obliquity, from the direction of $σ_1$"), "φ_δ", ANGLE),
        Output("obliquity_stress", tr("Resultant stress at the greatest obliquity"), "ρ_δ", STRESS),
        Output("principal_strains", tr("Principal strains"), "ε_1, ε_2, ε_3"),
    ),
    write=write,
)
