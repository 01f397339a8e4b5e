"""The buckling of the whole structure in its plane, past which a linear result means nothing."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.figures.buckled import buckled_shape
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.analyses.indeterminate_structures.working.term_tables import factor
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.buckling import Buckling, buckling
from calcs.mechanics.frames.loading import State
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, MOMENT
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, tr

_AMPLIFIES = 10.0  # below this factor, first-order results are more than a tenth too low
_MOST_ROWS = 8


def is_compressed(state: State) -> bool:
    return bool((state.everywhere.axial < 0).any())


def wants_stability(sheet: Sheet, given: Inputs) -> bool:
    """Call it for a structure that has compression in it."""
    if given.word("buckling", "yes") == "no":
        reason = tr("Members are in compression, but buckling is set to no; clear it.")
        sheet.not_checked("stability", tr("Stability"), reason, asked=given.has("safety_factor"))
        return False
    return True


def check_stability(sheet: Sheet, given: Inputs, structure: Structure, state: State) -> None:
    if is_compressed(state) and wants_stability(sheet, given):
        if found := buckling(structure.stiffness, structure.loading.actions, structure.by_stiffness):
            write_stability(sheet, given, structure, state, found)
            sheet.result("critical_load_factor", found.factor)
        else:
            sheet.prose(tr("No multiple of these loads makes the structure as a whole buckle in its plane."))


def write_stability(
    sheet: Sheet,
    given: Inputs,
    structure: Structure,
    state: State,
    found: Buckling,
    combination: str = "",
    remarks: Sequence[Content] = (),
) -> None:
    sheet.section(tr("Stability"), "checks")
    intro = tr(
        "The loads keep their direction and grow by a factor. The structure buckles in its plane when its stiffness "
        "$K$, less what the axial forces take from it through $K_G$, lets it move by some shape $w$:"
    )
    sheet.equation(r"(K + λ_{cr} K_G) w", "0", intro=Sentences([*remarks, intro]))
    intro = tr(
        "For the shape drawn, with a greatest movement of 1 m, $U$ is twice the strain energy, and "
        "$W_N = −\\int N w'^2 ds$ is twice the work of the axial forces."
    )
    sheet.prose(intro)
    with sheet.side_by_side():
        _write_energies(sheet, structure, state, found)
        sheet.figure(tr("Buckled shape"), lambda: buckled_shape(structure.frame, found))
    energy = Variable(r"\sum U", found.energy.sum() + found.spring_energy, MOMENT)
    critical = sheet.step("λ_{cr}", energy / Variable(r"\sum W_N", found.work.sum(), MOMENT))
    if structure.estimate:
        structure.estimate(sheet, state)
    safety = given.optional("safety_factor")
    sheet.check("stability", tr("Stability"), critical >= (safety or 1), asked=bool(safety), combination=combination)
    if 1 < found.factor < _AMPLIFIES:
        sheet.warn(
            tr(
                "The structure buckles at {factor} times its loads, so its moments and displacements may be "
                "$1/(1 − 1/λ_{cr})$ = {amplification} times the first-order ones that are checked here.",
                factor=Quantity(found.factor, digits=3),
                amplification=Quantity(1 / (1 - 1 / found.factor), digits=3),
            )
        )


def _write_energies(sheet: Sheet, structure: Structure, state: State, found: Buckling) -> None:
    def rows() -> list[Row]:
        loading = state.loading
        lengths = np.add.reduceat(loading.whole.ds.sum(axis=1), loading.first)
        mean = np.add.reduceat((state.everywhere.axial * loading.whole.ds).sum(axis=1), loading.first) / lengths
        shares = np.round(
            np.maximum(found.energy, found.factor * np.abs(found.work)) / found.energy.max(initial=1e-300), 6
        )
        shown = np.sort(np.argsort(-shares, kind="stable")[:_MOST_ROWS])
        table: list[Row] = [
            [structure.frame.members[one].name, float(mean[one]), float(found.energy[one]), float(found.work[one])]
            for one in shown
        ]
        if len(shown) < len(shares):
            table.append(
                [tr("others"), None, *(float(np.delete(values, shown).sum()) for values in (found.energy, found.work))]
            )
        if found.spring_energy:
            table.append([tr("springs"), None, found.spring_energy, None])
        return table

    sheet.table(
        tr("Energy of the buckled shape"),
        [Column(tr("Member")), factor("N_{mean}", FORCE), factor("U", MOMENT), factor("W_N", MOMENT)],
        rows,
        totals=[Math(r"\sum"), "", float(found.energy.sum() + found.spring_energy), float(found.work.sum())],
    )
