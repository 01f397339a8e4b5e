"""The paper's polygon of straight chords, solved exactly."""

from __future__ import annotations

import math

from calcs.analyses.arch_buckling import figures
from calcs.analyses.arch_buckling.arch import Arch
from calcs.analyses.arch_buckling.source import HIURA
from calcs.mechanics.arches.rib import Symmetry
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import ANGLE, FORCE, LENGTH, NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.functions import minimum
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

SUBSCRIPTS: dict[Symmetry, str] = {"antisymmetric": "a", "symmetric": "s", "unsymmetric": ""}
_MOST_ROWS = 13
_ENERGY = (
    r"\sum \frac{E J_m}{l_m} [\frac{(φ_A - φ_B)^2}{2 (c_m + s_m)}"
    r" + \frac{(φ_A + φ_B - 2 ψ_m)^2}{2 (c_m - s_m)} - z_m^2 ψ_m^2]"
)
_TURNING_PRESSURE = r" + q \sum_{i<j} l_i l_j \sin(β_i - β_j) ψ_i ψ_j"


def write_polygon(sheet: Sheet, arch: Arch) -> None:
    sheet.section(tr("The rib as a polygon"), "theory")
    _write_theory(sheet, arch)
    rib = arch.rib
    buckling = arch.buckling
    if rib.mirrored:
        intro = tr(
            "The polygon buckles at the least load at which $U$ is no longer positive for every such deformation. "
            "With $κ = q l^3/E J_c$, the lowest antisymmetric (a) and symmetric (s) roots give"
        )
        loads = [
            sheet.step(
                f"q_{{n{SUBSCRIPTS[symmetry]}}}",
                arch.load(Variable(f"κ_{{n{SUBSCRIPTS[symmetry]}}}", buckling.of(rib.count, symmetry).load)),
                intro if symmetry == "antisymmetric" else None,
                result=f"polygon_{symmetry}_load",
            )
            for symmetry in rib.symmetries
        ]
        q = sheet.step("q_n", minimum(*loads), result="polygon_load")
        for symmetry in rib.symmetries:
            sheet.result(f"{symmetry}_mode_shape", buckling.of(rib.count, symmetry).shape)
    else:
        intro = tr(
            "The polygon buckles at the least load at which $U$ is no longer positive for every such deformation. "
            "The rib is unsymmetric, so all modes are searched together. With $κ = q l^3/E J_c$, the lowest root gives"
        )
        q = sheet.step("q_n", arch.load(Variable("κ_n", buckling.lowest(rib.count).load)), intro, result="polygon_load")
    sheet.step("H_n", arch.thrust(q), result="polygon_thrust")
    sheet.result("mode_shape", buckling.lowest(rib.count).shape)
    with sheet.side_by_side():
        _write_chords(sheet, arch, q)
        _write_joints(sheet, arch)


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
    sheet.figure(tr("A chord before and after buckling"), figures.chord, HIURA.figure(4))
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
    if arch.circle:
        intro = tr("The pressure turns with the rib, which adds the last term to the energy of buckling:")
    else:
        intro = tr("The energy of buckling is then")
    sheet.equation("2 U", _ENERGY + (_TURNING_PRESSURE if arch.circle else ""), intro=intro)
    sheet.equation(
        r"\sum ψ_m l_m \cos β_m = 0, \quad \sum ψ_m l_m \sin β_m = 0"
        + ("" if arch.rib.hinges else r", \quad φ_0 = φ_n = 0"),
        intro=tr("The chords keep their length and the springings stay in place:"),
    )


def _write_chords(sheet: Sheet, arch: Arch, q: Variable) -> None:
    rib = arch.rib
    l = arch.l.value
    polygon = rib.polygon(rib.count)
    z_squared = polygon.z_squared(arch.buckling.lowest(rib.count).load)

    def row(m: int) -> Row:
        force = polygon.compressions[m] * q.value * l
        return [m, polygon.slopes[m], polygon.lengths[m] * l, polygon.ratios[m], force, math.sqrt(z_squared[m])]

    count = (rib.count + 1) // 2 if rib.mirrored else rib.count
    sheet.table(
        tr("Chords of the left half under $q_n$") if rib.mirrored else tr("Chords under $q_n$"),
        [
            Column(Math("m"), right=True),
            Column(Math("β"), ANGLE),
            Column(Math("l_m"), LENGTH),
            Column(Math("k"), NUMBER),
            Column(Math("S"), FORCE),
            Column(Math("z"), NUMBER),
        ],
        lambda: abridge(count, row, [int(z_squared[:count].argmax())], _MOST_ROWS),
    )


def _write_joints(sheet: Sheet, arch: Arch) -> None:
    rib = arch.rib
    shapes = [arch.buckling.of(rib.count, symmetry).shape for symmetry in rib.symmetries]
    count = rib.count // 2 + 1 if rib.mirrored else rib.count + 1
    titles = [f"Δ{axis}_{SUBSCRIPTS[one]}".rstrip("_") for one in rib.symmetries for axis in "xy"]
    peaks = [int(shape[:count, 1].argmax()) for shape in shapes]
    sheet.table(
        tr("Modes of the left half") if rib.mirrored else tr("Lowest mode"),
        [Column(tr("Joint"), right=True), *(Column(Math(title), right=True) for title in titles)],
        lambda: abridge(
            count, lambda m: [m, *(three_decimals(d) for shape in shapes for d in shape[m])], peaks, _MOST_ROWS
        ),
    )
