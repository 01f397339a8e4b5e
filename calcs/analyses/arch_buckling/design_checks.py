"""What rib shortening takes from the critical load, the stresses, and the checks on both."""

from __future__ import annotations

from calcs.analyses.arch_buckling.arch import Arch
from calcs.analyses.arch_buckling.curved_rib import CriticalLoad
from calcs.analyses.arch_buckling.declaration import SLACK
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import INERTIA, NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.functions import minimum, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

# The limit load of a rib that shortens over that of one that does not, by nonlinear shallow-arch theory.
_RISE_GYRATION_RATIOS = (6, 8, 10, 15, 20, 30, 50, 100)
_SHORTENING_FACTORS = {
    0: (0.531, 0.662, 0.797, 0.926, 0.960, 0.983, 0.994, 0.998),
    2: (0.821, 0.905, 0.941, 0.974, 0.986, 0.994, 0.998, 0.999),
    3: (0.483, 0.596, 0.672, 0.778, 0.833, 0.889, 0.933, 0.967),
}
_NOTABLE_LOSS = 0.95


def write_design_checks(sheet: Sheet, given: Inputs, arch: Arch, critical: CriticalLoad) -> None:
    A = given.optional("area")
    q = given.optional("load")
    sheet.is_loaded = q is not None
    eta = _write_shortening(sheet, arch, A) if A else None
    if A or q:
        sheet.section(tr("Stresses and design checks"), "checks")
    if A is None:
        sheet.warn(tr("No area is given, so rib shortening is unchecked; it lowers the critical load of a flat arch."))
        if q:
            sheet.not_checked("rib_shortening", tr("Rib shortening"), tr("Give the area of the rib."))
            factor = _write_load_factor(sheet, critical, q)
            sheet.summarise(tr("The load factor is {factor}, without rib shortening.", factor=factor))
            _check_factor(sheet, given, factor)
        return
    critical_stress = _write_critical_stress(sheet, given, critical, A)
    if eta:
        _write_design_load(sheet, given, critical, eta, critical_stress)
    if q:
        sigma = _write_axial_stress(sheet, given, arch, q, A)
        factor = _write_load_factor(sheet, critical, q)
        _check_factor(sheet, given, _write_reduced_factor(sheet, given, factor, eta, sigma) if eta else None)


def _write_design_load(sheet: Sheet, given: Inputs, critical: CriticalLoad, eta: Variable, stress: Variable) -> None:
    if yielding := given.optional("yield_stress"):
        intro = tr("With rib shortening, and no more than yields the rib, **the critical load for design** is")
        load = sheet.step("q_d", critical.q * minimum(eta, yielding / stress), intro, result="design_load")
    else:
        intro = tr("With rib shortening, **the critical load for design** is")
        load = sheet.step("q_d", eta * critical.q, intro, result="design_load")
    if yielding and yielding.value / stress.value < eta.value:
        sheet.summarise(tr("The rib yields first, which leaves {q:eq} for design.", q=load))
    else:
        sheet.summarise(tr("Rib shortening leaves {q:eq} for design.", q=load))
    if required := given.optional("safety_factor"):
        sheet.step("q_{da}", load / required, tr("The safety factor allows a load of"), result="allowable_load")


def _write_axial_stress(sheet: Sheet, given: Inputs, arch: Arch, q: Variable, A: Variable) -> Variable:
    H = sheet.step("H", arch.thrust(q), tr("Under the working load, at the springing,"))
    sigma = sheet.step("σ", sheet.step("N", arch.axial_force(q, H)) / A, result="axial_stress")
    if allowable := given.optional("allowable_stress"):
        sheet.check("allowable_stress", tr("Axial stress"), sigma <= allowable)
    return sigma


def _write_load_factor(sheet: Sheet, critical: CriticalLoad, q: Variable) -> Variable:
    return sheet.step("γ", critical.q / q, tr("The load factor against buckling is"), result="load_factor")


def _write_reduced_factor(sheet: Sheet, given: Inputs, factor: Variable, eta: Variable, sigma: Variable) -> Variable:
    factor = sheet.step("γ_r", eta * factor, tr("Rib shortening reduces it to"), result="reduced_load_factor")
    if yielding := given.optional("yield_stress"):
        intro = tr("The rib cannot be loaded past yield, so the lesser of two factors is checked:")
        at_yield = sheet.step("γ_y", yielding / sigma, intro, result="yield_load_factor")
        factor = sheet.step("γ_d", minimum(factor, at_yield))
    sheet.summarise(tr("That is {factor} times the working load.", factor=factor))
    return factor


def _check_factor(sheet: Sheet, given: Inputs, factor: Variable | None) -> None:
    """There is no factor for a rib that is too flat."""
    yields = factor is not None and factor.value == sheet.results["yield_load_factor"].value
    label = tr("Yield before buckling") if yields else tr("Buckling in the plane")
    asked = given.has("safety_factor") or given.has("yield_stress")
    if factor is None:
        sheet.require("safety_factor", label, False, tr("the rib is too flat for the theory."), asked=asked)
    else:
        sheet.check("safety_factor", label, factor >= (given.optional("safety_factor") or 1), asked=asked)


def _write_critical_stress(sheet: Sheet, given: Inputs, critical: CriticalLoad, A: Variable) -> Variable:
    intro = tr("At the critical load the stress at the springing is")
    stress = sheet.step("σ_k", critical.N / A, intro, result="critical_stress")
    yielding = given.optional("yield_stress")
    if yielding and not (stress <= yielding).holds:
        sheet.warn(
            tr(
                "The critical stress, {stress}, exceeds the yield stress, {limit}: the rib yields first, "
                "and the elastic critical load overstates its strength.",
                stress=stress,
                limit=yielding,
            )
        )
    elif yielding:
        sheet.prose(tr("This is within {limit:eq}, so the rib buckles elastically.", limit=yielding))
    return stress


def _write_shortening(sheet: Sheet, arch: Arch, A: Variable) -> Variable | None:
    """Returns the factor, unless the rib is too flat to have one."""
    sheet.section(tr("Rib shortening"))
    largest = max(arch.rib.ratios)
    J = Variable("J_{max}", largest * arch.J.value, INERTIA) if largest > 1 else arch.J
    intro = tr(
        "A real rib shortens and sags, and so buckles or snaps through earlier. "
        "The loss depends on the rise over the radius of gyration:"
    )
    rho = sheet.step("ρ", arch.f / sheet.step("r", sqrt(J / A), intro), result="rise_gyration_ratio")
    if rho.value < _RISE_GYRATION_RATIOS[0] * (1 - SLACK):
        text = tr(
            "The rise is only {rho} times the radius of gyration. Below 6 the member is closer to a beam, "
            "and **the critical load does not apply**.",
            rho=rho,
        )
        sheet.prose(text)
        sheet.warn(text)
        return None
    ratios = _RISE_GYRATION_RATIOS
    factors = _SHORTENING_FACTORS[arch.rib.hinges]
    sheet.table(
        tr("Share of the critical load that remains, by nonlinear shallow-arch theory"),
        [Column(Math("ρ")), *(Column(str(ratio), NUMBER, digits=3) for ratio in ratios), Column(Math("∞"), NUMBER)],
        [[Math("η"), *factors, 1.0]],
    )
    index = max(0, sum(ratio <= rho.value for ratio in ratios) - 1)
    rho_1 = Variable("ρ_1", ratios[index])
    eta_1 = Variable("η_1", factors[index])
    if index + 1 < len(ratios):
        rho_2 = Variable("ρ_2", ratios[index + 1])
        eta_2 = Variable("η_2", factors[index + 1])
        formula = eta_1 + (eta_2 - eta_1) * ((1 / rho_1 - 1 / rho) / (1 / rho_1 - 1 / rho_2))
    else:
        formula = 1 - (1 - eta_1) * (rho_1 / rho)
    eta = sheet.step("η", formula, tr("Interpolating linearly in $1/ρ$,"), result="shortening_factor")
    if eta.value < _NOTABLE_LOSS:
        sheet.warn(tr("Rib shortening leaves only {eta:eq} of the critical load.", eta=eta))
    return eta
