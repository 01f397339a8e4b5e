"""The paper's own procedure, shown for comparison only: its joint equations are not exact."""

from __future__ import annotations

import numpy as np

from calcs.analyses.arch_buckling import figures
from calcs.analyses.arch_buckling.arch import Arch
from calcs.analyses.arch_buckling.curved_rib import CriticalLoad
from calcs.analyses.arch_buckling.polygon import three_decimals
from calcs.analyses.arch_buckling.source import HIURA
from calcs.mechanics.arches.hiura import HalfArch
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import ANGLE, NUMBER
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, Sentences, tr

_COUNTS = range(6, 21, 2)
_SHIFTS = 2  # the paper keeps Δx_1 and Δx_2
_MOST_CHORDS_WITH_ROTATIONS = 5


def write_procedure(sheet: Sheet, arch: Arch, critical: CriticalLoad) -> None:
    sheet.section(tr("Hiura’s procedure, for comparison only"), "theory")
    rib = arch.rib
    if rib.circular or not rib.mirrored or rib.count not in _COUNTS:
        sheet.prose(
            tr("It is worked only for a symmetric parabolic arch with an even number of segments from 6 to 20.")
        )
        return
    half = HalfArch(rib)
    root = half.lowest_root(0)
    trials = None if root is None else half.trials_round(root)
    if root is None or trials is None:
        sheet.prose(tr("It gives no result here: a chord reaches $z = π$ before the trial values enclose a root."))
        return
    sheet.prose(
        tr(
            "**These values are not for design.** The paper treats the antisymmetric mode on the left half, "
            "with no deflection and no moment at the crown."
        )
    )
    lam = sheet.step("λ", 2 * arch.l / Variable("n", rib.count), tr("Each chord spans"))
    _write_equations(sheet)
    _write_geometry(sheet, arch, half, trials)
    with sheet.side_by_side():
        for name, trial in zip(("lower", "upper"), trials, strict=True):
            _write_trial(sheet, half, name, trial)

    def thrust(zeta: Variable) -> Expr:
        return (PI * zeta) ** 2 * (arch.E * arch.J / lam**2)

    interpolated = _write_interpolation(sheet, half, trials, root)
    sheet.step("H_i", thrust(interpolated), result="paper_interpolated_thrust")
    zeta = Variable("ζ_p", root)
    sheet.result("paper_root", zeta)
    intro = tr("Further trials lead to the root {zeta:eq}, and so", zeta=zeta)
    H = sheet.step("H_p", thrust(zeta), intro, result="paper_thrust", source=HIURA.eq(65))
    sheet.step("c_p^2", arch.coefficient(H), result="paper_coefficient")
    intro = tr("Against the curved rib its error, where plus is unsafe, is")
    sheet.step("e_p", H / critical.H - 1, intro, result="paper_error", digits=2)
    if (shifted := half.lowest_root(1)) is not None:
        zeta = Variable("ζ_{p1}", shifted)
        sheet.result("paper_root_one_shift", zeta)
        if rib.hinges:
            intro = tr("With $Δx_1$ kept, the determinant $D_1$ has the same root, {zeta:eq}:", zeta=zeta)
        else:
            intro = tr("With $Δx_1$ kept, the lowest root of $D_1$, {zeta:eq}, is a false sway mode:", zeta=zeta)
        sheet.step("H_{p1}", thrust(zeta), intro, result="paper_thrust_one_shift")
    _write_faults(sheet, critical)


def _write_equations(sheet: Sheet) -> None:
    sheet.equation(
        r"ζ = \frac{z_c}{π} = \frac{λ}{π} \sqrt{\frac{H}{E J_c}}, \quad z_m = μ_m z_c, "
        r"\quad μ_m = \frac{1}{\sqrt{k_m \cos^3 β_m}}",
        intro=tr("A trial value $ζ$ of the thrust fixes $z$ in every chord:"),
        source=HIURA.eq(32).corrected(),
    )
    sheet.equation(
        "ψ_m",
        r"\cos^2 β_m (\frac{Δy_{m+1} - Δy_m}{λ} + \frac{Δx_{m+1} - Δx_m}{λ} \tan β_m)",
        intro=tr("The rotation of a chord, and its shear with moments in units of $E J_c/λ$, are"),
        source=HIURA.eqs(23, 28),
    )
    sheet.equation("Q_m", r"-(M_{AB} + M_{BA}) - k_m z_m^2 ψ_m \cos β_m")
    sheet.equation(
        r"\sum M = 0, \quad Q_{m-1} - Q_m = 0, \quad Q_{m-1} \cot β_{m-1} - Q_m \cot β_m = 0",
        intro=tr("At each joint the moments, the vertical shears (V) and the horizontal shears (H) balance:"),
        source=HIURA.eqs(34, 35, 36),
    )


def _write_geometry(sheet: Sheet, arch: Arch, half: HalfArch, trials: tuple[float, float]) -> None:
    sin = np.sin(half.slopes)
    cos = np.cos(half.slopes)
    tan = np.tan(half.slopes)
    heights = arch.rib.polygon(arch.rib.count).joints()[1 : half.chords + 1, 1] / arch.rib.rise
    sheet.result("paper_heights", heights)
    sheet.result("paper_gradients", tan)
    sheet.result("paper_slopes", half.slopes)
    sheet.result("paper_geometry", np.array([sin, cos, 1 / cos, cos**3, sin * cos**2, cos / tan, cos**-3]).T.ravel())
    sheet.result("paper_multipliers", half.mu)
    sheet.result("paper_trial_values", trials)
    columns = {
        "y_{m+1}/f": heights,
        r"\tan β": tan,
        "β": half.slopes,
        r"\cos β": cos,
        r"\cos^3 β": cos**3,
        r"\sin β \cos^2 β": sin * cos**2,
        "μ": half.mu,
        "z'/π": half.mu * trials[0],
        "z''/π": half.mu * trials[1],
    }
    lower, upper = map(Quantity, trials)
    sheet.table(
        tr("Geometry, and $z$ at the trial values $ζ'$ = {lower} and $ζ''$ = {upper}", lower=lower, upper=upper),
        [Column(Math("m"), right=True), *(Column(Math(name), ANGLE if name == "β" else NUMBER) for name in columns)],
        [[m, *(float(values[m]) for values in columns.values())] for m in range(half.chords)],
        source=HIURA.table(6).corrected(),
    )
    sheet.prose(
        tr(
            "The moment equations give each $φ$ in terms of the displacements. Putting these into the shear "
            "equations leaves the reduced matrix. Joints beyond the second share $Δx_2$."
        )
    )


def _write_trial(sheet: Sheet, half: HalfArch, name: str, trial: float) -> None:
    equations = half.equations(trial, _SHIFTS)
    rotations = equations.rotations()
    reduced = equations.reduced()
    sheet.result(f"paper_chord_values_{name}", half.mu * trial)
    sheet.result(f"paper_moment_equations_{name}", equations.moments.ravel())
    sheet.result(f"paper_shear_equations_{name}", equations.shears.ravel())
    sheet.result(f"paper_rotations_{name}", rotations.ravel())
    sheet.result(f"paper_matrix_{name}", reduced.ravel())
    inner = range(1, half.chords)
    shifts = range(1, _SHIFTS + 1)
    labels = [*(rf"\text{{V}}_{m}" for m in inner), *(rf"\text{{H}}_{m}" for m in shifts)]
    matrix = reduced
    caption = tr("Reduced matrix at $ζ$ = {trial}", trial=Quantity(trial))
    if half.chords <= _MOST_CHORDS_WITH_ROTATIONS:
        labels = [*(f"φ_{m + 1}" for m in range(half.chords)), *labels]
        matrix = np.vstack([rotations, reduced])
        caption = tr("Joint rotations and reduced matrix at $ζ$ = {trial}", trial=Quantity(trial))
    titles = [*(f"Δy_{m}/λ" for m in inner), *(f"Δx_{m}/λ" for m in shifts)]
    sheet.table(
        caption,
        [Column(), *(Column(Math(title), right=True) for title in titles)],
        lambda: [[Math(label), *map(three_decimals, row)] for label, row in zip(labels, matrix, strict=True)],
        source=HIURA.eq(56 if name == "lower" else 62).corrected(),
    )


def _write_interpolation(sheet: Sheet, half: HalfArch, trials: tuple[float, float], root: float) -> Variable:
    determinants = half.determinant(np.array(trials))
    sheet.result("paper_determinants", determinants)
    matrices = half.equations(np.array(trials), _SHIFTS).reduced()
    singular = np.linalg.matrix_rank(matrices, rtol=1e-10) < matrices.shape[-1]
    sheet.result("paper_determinants_two_shifts", np.where(singular, 0.0, np.linalg.det(matrices)))
    lower = Variable("ζ'", trials[0])
    upper = Variable("ζ''", trials[1])
    below = Variable("D'", determinants[0])
    above = Variable("D''", determinants[1])
    sheet.figure(tr("Determinant against the trial value"), lambda: figures.determinant(half, trials, root))
    intro = tr(
        "With $Δx$ neglected, the determinant $D_0$ of the rows V and the columns $Δy$ is {below:eq} and {above:eq} "
        "at the two trials. A straight line between them gives",
        below=below,
        above=above,
    )
    zeta = sheet.step("ζ_i", lower + (upper - lower) * (below / (below - above)), intro)
    if below.value * above.value > 0:
        sheet.prose(tr("Two roots lie between the trials, so the straight line misses both and means nothing."))
    return zeta


def _write_faults(sheet: Sheet, critical: CriticalLoad) -> None:
    faults = [
        tr(
            "Neglecting $Δx$ stretches the chords, and more segments do not cure that: "
            "the procedure can overstate the load by a quarter or more."
        ),
        tr(
            "With $Δx_1$ and $Δx_2$ both kept, the displacements outnumber the chord rotations and the determinant "
            "is zero for every load. The $c^2$ = 6.47 of the paper’s own example is only its rounding noise."
        ),
    ]
    if critical.governing == "symmetric":
        faults.append(tr("**The procedure cannot find the symmetric mode, which governs this arch.**"))
    sheet.prose(Sentences(faults), HIURA.eqs(57, 63, 64))
