"""The paper's polygon of straight chords, solved exactly."""

from __future__ import annotations

from calcs.analyses.arch_buckling import figures
from calcs.analyses.arch_buckling.arch import Arch
from calcs.analyses.arch_buckling.energy_balance import SUBSCRIPTS, write_coefficient, write_energy
from calcs.analyses.arch_buckling.source import HIURA
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import ANGLE, LENGTH, NUMBER
from calcs.sheet.functions import minimum
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Sentences, tr

_MOST_ROWS = 21


def write_polygon(sheet: Sheet, arch: Arch) -> None:
    sheet.section(tr("The rib as a polygon"), "theory")
    _write_theory(sheet, arch)
    rib = arch.rib
    buckling = arch.buckling
    search = (
        tr("The lowest antisymmetric (a) and symmetric (s) roots are found apart.")
        if rib.mirrored
        else tr("The rib is unsymmetric, so all modes are searched together.")
    )
    buckles = tr("The polygon buckles at the least load at which $U$ is no longer positive for every such deformation.")
    scale = tr("Each mode is scaled to a greatest $Δy$ of $l$, and is put back into the energy below.")
    sheet.prose(Sentences([buckles, search, scale]))
    with sheet.side_by_side():
        _write_chords(sheet, arch)
        _write_joints(sheet, arch)
    loads = []
    for symmetry in rib.symmetries:
        kappa = write_coefficient(sheet, arch, symmetry)
        result = f"polygon_{symmetry}_load" if rib.mirrored else "polygon_load"
        loads.append(sheet.step(f"q_{{n{SUBSCRIPTS[symmetry]}}}", arch.load(kappa), result=result))
        if rib.mirrored:
            sheet.result(f"{symmetry}_mode_shape", buckling.of(rib.count, symmetry).shape)
    q = sheet.step("q_n", minimum(*loads), result="polygon_load") if rib.mirrored else loads[0]
    sheet.step("H_n", arch.thrust(q), result="polygon_thrust")
    sheet.result("mode_shape", buckling.lowest(rib.count).shape)


def three_decimals(value: float) -> Math:
    """An entry of a matrix, whose columns must read alike."""
    return Math(f"{value:z.3f}")


def _write_theory(sheet: Sheet, arch: Arch) -> None:
    if arch.circle:
        text = tr(
            "The axis is divided into {count} equal arcs. Chord $m$, of length $l_m$, slope $β_m$ and "
            "$J_m = k_m J_c$, carries a compression $S_m = q R \\cos(θ/n)$.",
            count=arch.rib.count,
        )
    else:
        text = tr(
            "The span is divided into {count} equal parts. Chord $m$, of length $l_m$, slope $β_m$ and "
            "$J_m = k_m J_c$, carries a compression $S_m = H \\sec β_m$.",
            count=arch.rib.count,
        )
    sheet.prose(text)
    sheet.figure(tr("A chord before and after buckling, with every quantity positive"), figures.chord, HIURA.figure(4))
    sheet.equation(
        "M_{AB}",
        r"\frac{E J_m}{l_m} · \frac{c_m φ_A + s_m φ_B - (c_m + s_m) ψ_m}{c_m^2 - s_m^2}",
        intro=tr("Its ends turn by $φ_A$ and $φ_B$ and the chord by $ψ_m$, and the end moment is"),
        source=HIURA.eq(17).corrected(),
    )
    sheet.equation(
        r"z_m = l_m \sqrt{\frac{S_m}{E J_m}}, \quad c_m = \frac{1}{z_m^2} - \frac{\cot z_m}{z_m}, "
        r"\quad s_m = \frac{\cosec z_m}{z_m} - \frac{1}{z_m^2}",
        source=HIURA.eq(19),
    )
    write_energy(sheet, arch)
    sheet.equation(
        r"\sum ψ_m l_m \cos β_m = 0, \quad \sum ψ_m l_m \sin β_m = 0"
        + ("" if arch.rib.hinges else r", \quad φ_0 = φ_n = 0"),
        intro=tr("The chords keep their length and the springings stay in place:"),
    )


def _write_chords(sheet: Sheet, arch: Arch) -> None:
    rib = arch.rib
    polygon = rib.polygon(rib.count)

    def row(m: int) -> Row:
        return [m, polygon.slopes[m], polygon.lengths[m] * arch.l.value, polygon.ratios[m], polygon.compressions[m]]

    count = (rib.count + 1) // 2 if rib.mirrored else rib.count
    sheet.table(
        tr("Chords of the left half") if rib.mirrored else tr("Chords of the polygon"),
        [
            Column(Math("m"), right=True),
            Column(Math("β_m"), ANGLE),
            Column(Math("l_m"), LENGTH),
            Column(Math("k_m"), NUMBER),
            Column(Math("S_m/q l"), NUMBER),
        ],
        lambda: abridge(count, row, limit=_MOST_ROWS),
    )


def _write_joints(sheet: Sheet, arch: Arch) -> None:
    rib = arch.rib
    shapes = [arch.buckling.of(rib.count, symmetry).shape for symmetry in rib.symmetries]
    count = rib.count // 2 + 1 if rib.mirrored else rib.count + 1
    titles = [f"Δ{axis}_{SUBSCRIPTS[one]}".rstrip("_") + "/l" for one in rib.symmetries for axis in "xy"]
    peaks = [int(shape[:count, 1].argmax()) for shape in shapes]
    sheet.table(
        tr("Modes of the left half") if rib.mirrored else tr("Lowest mode"),
        [Column(tr("Joint"), right=True), *(Column(Math(title), right=True) for title in titles)],
        lambda: abridge(
            count, lambda m: [m, *(three_decimals(d) for shape in shapes for d in shape[m])], peaks, _MOST_ROWS
        ),
    )
