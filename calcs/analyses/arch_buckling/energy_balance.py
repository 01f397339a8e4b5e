"""A polygon's buckling coefficient from the energy of its mode, chord by chord, so that it can be checked by hand."""

from __future__ import annotations

import numpy as np

from calcs.analyses.arch_buckling.arch import Arch
from calcs.mechanics.arches.polygon import chord_energies
from calcs.mechanics.arches.rib import Symmetry
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, tr

SUBSCRIPTS: dict[Symmetry, str] = {"antisymmetric": "a", "symmetric": "s", "unsymmetric": ""}
MODES: dict[Symmetry, Content] = {
    "antisymmetric": tr("Antisymmetric mode"),
    "symmetric": tr("Symmetric mode"),
    "unsymmetric": tr("Lowest mode"),
}
_MOST_ROWS = 20
_BENDING = r"\frac{k_m l}{l_m} [\frac{(φ_A - φ_B)^2}{2 (c_m + s_m)} + \frac{(φ_A + φ_B - 2 ψ_m)^2}{2 (c_m - s_m)}]"
_WORK = r"\frac{S_m l_m}{q l^2} ψ_m^2"
_TURNING_PRESSURE = r" - \frac{l_m ψ_m}{l^2} (Δx_m \cos β_m - Δy_m \sin β_m)"


def write_energy(sheet: Sheet, arch: Arch) -> None:
    intro = tr("With $κ = q l^3/E J_c$, the energy of buckling has a part from bending and a part from the load:")
    sheet.equation(r"\frac{2 U l}{E J_c}", r"\sum B_m - κ \sum W_m", intro=intro)
    sheet.equation("B_m", _BENDING)
    if arch.circle:
        intro = tr("The pressure turns with the rib, which adds the last term:")
        sheet.equation("W_m", _WORK + _TURNING_PRESSURE, intro=intro)
    else:
        sheet.equation("W_m", _WORK)


def write_coefficient(sheet: Sheet, arch: Arch, symmetry: Symmetry) -> Variable:
    """The lowest κ of the sheet's own polygon, put back into U = 0."""
    rib = arch.rib
    letter = SUBSCRIPTS[symmetry]
    mode = arch.buckling.of(rib.count, symmetry)
    kappa = Variable(f"κ_{{n{letter}}}", mode.load)
    if mode.is_local:
        intro = tr(
            "{mode}: the weakest chord buckles between its ends as if they were clamped, at", mode=MODES[symmetry]
        )
        return sheet.found(kappa, intro=intro, digits=5)
    terms = chord_energies(rib, mode)
    count = (rib.count + 1) // 2 if rib.mirrored else rib.count
    shares = np.ones(count)
    if rib.mirrored and rib.count % 2:
        shares[-1] = 0.5
    bending = shares * terms.bending[:count]
    work = shares * terms.work[:count]

    def row(m: int) -> Row:
        angles = (_decimals(values[m]) for values in (mode.near, mode.far, mode.turn))
        return [m, float(terms.z[m]), *angles, _decimals(bending[m]), _decimals(work[m])]

    sheet.table(
        tr("{mode}: energy of the chords at {kappa:eq}", mode=MODES[symmetry], kappa=kappa),
        [
            Column(Math("m"), right=True),
            Column(Math("z_m"), NUMBER),
            *(Column(Math(title), right=True) for title in ("φ_A", "φ_B", "ψ_m", "B_m", "W_m")),
        ],
        lambda: abridge(count, row, limit=_MOST_ROWS),
        totals=["Σ", "", "", "", "", _decimals(bending.sum()), _decimals(work.sum())],
        note=_note(arch),
    )
    stored = Variable(rf"\sum B_{{m{letter}}}", bending.sum())
    done = Variable(rf"\sum W_{{m{letter}}}", work.sum())
    sheet.step(kappa.symbol, stored / done, tr("$U = 0$ gives that root back:"), digits=5)
    return kappa


def _note(arch: Arch) -> Content | None:
    if not arch.rib.mirrored:
        return None
    if arch.rib.count % 2:
        return tr("The right half adds as much again; the middle chord’s terms are halved.")
    return tr("The right half adds as much again.")


def _decimals(value: float) -> Math:
    return Math(f"{value:z.4f}")
