"""The critical load of the curved rib, as the limit of ever finer polygons."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from calcs.analyses.arch_buckling import figures
from calcs.analyses.arch_buckling.arch import Arch
from calcs.analyses.arch_buckling.energy_balance import MODES, SUBSCRIPTS
from calcs.analyses.arch_buckling.source import HIURA
from calcs.mechanics.arches.rib import Symmetry
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE_PER_LENGTH, NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.functions import PI, minimum, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, tr

_SAME_LOAD = 1e-4


class Mode(NamedTuple):
    kappa: Variable
    q: Variable
    H: Variable


class CriticalLoad(NamedTuple):
    q: Variable
    H: Variable
    N: Variable
    c_squared: Variable
    governing: Symmetry
    modes: dict[Symmetry, Mode]


def write_curved_rib(sheet: Sheet, arch: Arch) -> CriticalLoad:
    sheet.section(tr("Critical load of the curved rib"))
    sheet.prose(
        tr(
            "A polygon is nearly always stronger than the rib, so its load is not used for design. "
            "Each chord is divided further, with the new joints on the true axis, and $U = 0$ is solved as above."
        )
    )
    fine = arch.buckling.fine_count()
    _write_convergence(sheet, arch, fine)
    intro = tr("The error falls as $1/n^2$, so the polygons of {n} and {m} chords give the limit", n=fine, m=2 * fine)
    modes = {
        symmetry: _write_mode(sheet, arch, symmetry, fine, None if index else intro)
        for index, symmetry in enumerate(arch.rib.symmetries)
    }
    governing: Symmetry = "unsymmetric"
    if arch.rib.mirrored:
        antisymmetric = modes["antisymmetric"].q
        symmetric = modes["symmetric"].q
        governing = "symmetric" if symmetric.value < antisymmetric.value * (1 - _SAME_LOAD) else "antisymmetric"
        lead = tr("The lower governs, and **the critical load**, before rib shortening, is")
        q = sheet.step("q_k", minimum(antisymmetric, symmetric), lead, result="critical_load")
        H = sheet.step("H_k", arch.thrust(q), result="critical_thrust")
    else:
        _, q, H = modes[governing]
    sheet.result("buckling_mode", governing)
    lead = tr("The axial force at the springing, the buckling coefficient and the effective length follow:")
    N = sheet.step("N_k", arch.axial_force(q, H), lead, result="critical_axial_force")
    c_squared = sheet.step("c^2", arch.coefficient(H), result="critical_coefficient", source=HIURA.eq(9))
    sheet.step("l_e", PI * sqrt(arch.E * arch.J / N), result="effective_length")
    with sheet.side_by_side():
        for symmetry, mode in modes.items():
            governs = symmetry == governing and arch.rib.mirrored
            caption = tr("{mode} (**governs**)", mode=MODES[symmetry]) if governs else MODES[symmetry]
            sheet.figure(caption, partial(figures.mode, arch, symmetry, 2 * fine, mode.q, mode.H))
    return CriticalLoad(q, H, N, c_squared, governing, modes)


def _write_convergence(sheet: Sheet, arch: Arch, fine: int) -> None:
    rib = arch.rib
    buckling = arch.buckling
    doubled = [rib.count, 2 * rib.count, 4 * rib.count]
    counts = sorted({*doubled, fine, 2 * fine})
    unit = arch.load(Variable("κ", 1)).value
    loads = {count: buckling.lowest(count).load * unit for count in counts}
    sheet.result("convergence_segment_counts", doubled)
    sheet.result("convergence_loads", [loads[count] for count in doubled])
    limit = min(buckling.limit(fine, symmetry) for symmetry in rib.symmetries) * unit
    kappas = [Column(Math(f"κ_{SUBSCRIPTS[one]}".rstrip("_")), NUMBER, digits=6) for one in rib.symmetries]
    with sheet.side_by_side():
        sheet.table(
            tr("Convergence of the polygons"),
            [Column(Math("n"), right=True), *kappas, Column(Math("q_n"), FORCE_PER_LENGTH, digits=5)],
            [[count, *(buckling.of(count, one).load for one in rib.symmetries), loads[count]] for count in counts],
        )
        sheet.figure(tr("Critical load against the number of chords"), lambda: figures.convergence(loads, limit))


def _write_mode(sheet: Sheet, arch: Arch, symmetry: Symmetry, fine: int, intro: Content | None) -> Mode:
    letter, name = (SUBSCRIPTS[symmetry], symmetry) if arch.rib.mirrored else ("k", "critical")
    coarser, finer = (
        Variable(f"κ_{{{SUBSCRIPTS[symmetry]}{count}}}", arch.buckling.of(count, symmetry).load)
        for count in (fine, 2 * fine)
    )
    kappa = sheet.step(f"κ_{letter}", (4 * finer - coarser) / 3, intro, digits=6)
    q = sheet.step(f"q_{letter}", arch.load(kappa), result=f"{name}_load")
    return Mode(kappa, q, sheet.step(f"H_{letter}", arch.thrust(q), result=f"{name}_thrust"))
