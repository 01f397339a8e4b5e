"""The checks that end the sheet, each by a route that owes nothing to the polygons."""

from __future__ import annotations

from calcs.analyses.arch_buckling.arch import Arch, CircularAxis
from calcs.analyses.arch_buckling.classical_formulas import FLAT, federhofer, write_root
from calcs.analyses.arch_buckling.curved_rib import CriticalLoad
from calcs.analyses.arch_buckling.declaration import SLACK
from calcs.analyses.arch_buckling.energy_balance import MODES, SUBSCRIPTS
from calcs.analyses.common import start_independent_checks
from calcs.mechanics.arches import classical_roots as roots
from calcs.mechanics.arches.integration import integrated_load
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, atan2, cos, sin
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_ACCURACY = 1e-4
_FEDERHOFER_ACCURACY = 1e-3  # of the formula itself, up to α = 0.4


def write_independent_checks(sheet: Sheet, arch: Arch, critical: CriticalLoad, constant_section: bool) -> None:
    start_independent_checks(sheet)
    pressure = r" + q (Δx \cos β - Δy \sin β)" if arch.circle else ""
    sheet.equation(
        r"\frac{d}{ds} (E J \frac{dψ}{ds}) + N ψ",
        r"ΔV \cos β + ΔH \sin β" + pressure,
        intro=tr(
            "With $ΔV$ and $ΔH$ the changes of the reactions, the curved rib’s equation is integrated by Runge–Kutta:"
        ),
    )
    for symmetry, mode in critical.modes.items():
        integrated = Variable(
            rf"κ_{{\text{{RK}}{SUBSCRIPTS[symmetry]}}}", integrated_load(arch.rib, symmetry, mode.kappa.value)
        )
        sheet.verify(tr("{mode}, by integration", mode=MODES[symmetry]), integrated, mode.kappa, limit=_ACCURACY)
    if constant_section and arch.circle:
        _verify_circle(sheet, arch, arch.circle, critical)
    elif constant_section and arch.rib.hinges == 2 and arch.alpha.value <= FLAT * (1 + SLACK):
        label = tr("Federhofer’s formula, good to 0.1 % at this rise")
        worked_above = Variable("c_{Fe}^2", federhofer(arch.alpha).value)
        sheet.verify(label, worked_above, critical.c_squared, limit=_FEDERHOFER_ACCURACY)


def _verify_circle(sheet: Sheet, arch: Arch, circle: CircularAxis, critical: CriticalLoad) -> None:
    K: Expr
    if arch.rib.hinges == 2:
        K = PI / circle.theta
        label = tr("The closed form for a circular arch")
    elif arch.rib.hinges == 3:
        K = Variable("K", roots.three_hinged_circle(circle.theta.value))
        label = tr("The closed form for a circular arch, with Nasarow’s $K$")
    else:
        K = Variable("K", roots.hingeless_circle(circle.theta.value))
        intro = tr("For a hingeless circle $K \\tan θ = \\tan K θ$. Its root is {K:eq}, as substitution shows:", K=K)
        write_root(sheet, K, (PI + atan2(K * sin(circle.theta), cos(circle.theta))) / circle.theta, intro)
        label = tr("The closed form for a circular arch")
    sheet.verify(label, (K**2 - 1) * (arch.E * arch.J / circle.R**3), critical.q, limit=_ACCURACY)
