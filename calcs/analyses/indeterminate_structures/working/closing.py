"""How every sheet of the family ends: stresses and design checks, the theory's limits, and independent checks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.indeterminate_structures.checks.bars import member_names, write_bar_checks
from calcs.analyses.indeterminate_structures.checks.independent import (
    reaction_words,
    verify_by_stiffness,
    verify_equilibrium,
)
from calcs.analyses.indeterminate_structures.checks.movements import write_movements
from calcs.analyses.indeterminate_structures.checks.stability import check_stability
from calcs.analyses.indeterminate_structures.checks.supports import warn_of_uplift
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working.final_forces import Extremes
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.frames.equilibrium import Release
from calcs.mechanics.frames.frame import Frame
from calcs.sheet.dimensions import AREA, FORCE, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, maximum
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr


class Stress(NamedTuple):
    """A stress in a beam, and the name of its check."""

    label: Content
    value: Variable
    check: str = "allowable_stress"


def start_stresses(sheet: Sheet) -> None:
    sheet.section(tr("Stresses and design checks"), "checks")


def fibre_stress(
    answer: Answer, members: Sequence[int], modulus: Variable, area: Variable | None, part: str = ""
) -> Expr:
    """The greatest moment and the greatest axial force taken together, wherever each acts in that `part`."""
    index = f"{{{part},max}}" if part else "{max}"
    stress = Variable(r"\abs{M}_" + index, abs(answer.moments.greatest(members).value), MOMENT) / modulus
    if area is None:
        return stress
    return stress + Variable(r"\abs{N}_" + index, abs(answer.axial_forces.greatest(members).value), FORCE) / area


def write_rib_stress(sheet: Sheet, given: Inputs, answer: Answer, members: Sequence[int]) -> list[Stress]:
    modulus = given.optional("section_modulus")
    if modulus is None:
        sheet.prose(tr("No section modulus is given, so the bending stress is not found."))
        return []
    formula = fibre_stress(answer, members, modulus, given.optional("area"))
    return [Stress(tr("Stress"), write_fibre_stress(sheet, given, answer, members, formula))]


def write_fibre_stress(sheet: Sheet, given: Record, answer: Answer, members: Sequence[int], formula: Expr) -> Variable:
    if not answer.axial_forces.greatest(members).value:
        intro = tr("At the extreme fibre,")
    elif not given.has("area"):
        intro = tr("No area is given, so the stress of the axial force is left out:")
    else:
        intro = tr("The greatest moment and the greatest axial force are taken together, which is on the safe side:")
    return sheet.step("σ_{max}", formula, intro, result="max_stress")


def greatest_stress(sheet: Sheet, stresses: Sequence[Variable]) -> Variable:
    return sheet.step("σ_{max}", maximum(*stresses), result="max_stress")


def _write_bar_stress(sheet: Sheet, answer: Answer) -> Variable | None:
    structure = answer.structure
    members = structure.frame.members
    forces = answer.state.chord_forces
    sized = {bar: area for bar in structure.bars if (area := members[bar].area)}
    if not sized:
        return None
    bar = max(sized, key=lambda bar: abs(forces[bar]) / sized[bar])
    force = Variable("S", forces[bar], FORCE)
    intro: Content | None = tr("Of the bars, {bar} is stressed most:", bar=members[bar].name)
    if answer.X is not None:
        loaded = Variable("S_0", structure.solution.loaded.chord_forces[bar], FORCE)
        unit = Variable("S_1", structure.solution.unit.chord_forces[bar], structure.per_redundant(FORCE))
        force = sheet.step("S", loaded + unit * answer.X, intro)
        intro = None
    return sheet.step("σ_S", absolute(force) / Variable("A_S", sized[bar], AREA), intro, result="max_bar_stress")


def write_design_checks(
    sheet: Sheet, given: Inputs, answer: Answer, stresses: Sequence[Stress], deflection: Variable | None
) -> None:
    """Every check of a structure under one set of loads. `deflection` is the greatest that the sheet has shown."""
    structure = answer.structure
    state = answer.state
    sheet.is_loaded = not structure.loading.actions.is_empty
    bar_stress = _write_bar_stress(sheet, answer)
    allowable = given.optional("allowable_stress")
    if allowable:
        for stress in stresses:
            sheet.check(stress.check, stress.label, stress.value <= allowable)
    if bar_stress and (bar_limit := given.optional("allowable_bar_stress") or allowable):
        sheet.check("allowable_bar_stress", tr("Stress in bars"), bar_stress <= bar_limit)
    list_unchecked_stresses(sheet, given, structure, np.abs(answer.axial_forces.by_member()).max(axis=0) > 0)
    if stresses:
        greatest = max((stress.value for stress in stresses), key=lambda stress: stress.value)
        sheet.summarise(tr("The greatest stress is {stress}.", stress=greatest))
    if bar_stress:
        sheet.summarise(tr("The greatest stress in a bar is {stress}.", stress=bar_stress))
    write_bar_checks(sheet, given, structure, state.chord_forces)
    write_movements(sheet, given, answer, deflection)
    warn_of_uplift(sheet, structure.frame, state.values[structure.frame.first_reaction :])
    check_stability(sheet, given, structure, answer.compatible)


def list_unchecked_stresses(
    sheet: Sheet, given: Inputs, structure: Structure, carries_force: NDArray[np.bool_]
) -> None:
    """The axial stress of a member with no area is unknown."""
    bare = [index for index, member in enumerate(structure.frame.members) if carries_force[index] and not member.area]
    beams = [member for member in bare if structure.frame.is_beam[member]]
    bars = [member for member in bare if not structure.frame.is_beam[member]]
    checks_bars = "allowable_bar_stress" in given.fields and given.has("allowable_bar_stress")
    for members, name, label, asked in (
        (beams, "allowable_stress", tr("Axial stress"), given.has("allowable_stress")),
        (bars, "allowable_bar_stress", tr("Stress in bars"), checks_bars or given.has("allowable_stress")),
    ):
        if members and asked:
            names = member_names(structure, members)
            reason = tr("Members carry an axial force but have no area ({members}); give it.", members=names)
            sheet.not_checked(name, label, reason, asked=True)
    if checks_bars and not structure.bars:
        sheet.warn(tr("An allowable stress in bars is given, but the structure has no bar to check."))


def summarise_moments(sheet: Sheet, extremes: Extremes) -> None:
    sheet.summarise(
        tr("The moment in the span ranges from {low} to {high}.", low=extremes.lowest, high=extremes.highest)
    )


def write_ending(sheet: Sheet, answer: Answer, *limits: Content) -> None:
    """The limits of the theory, then the independent checks."""
    write_assumptions(sheet, answer.structure.frame, *limits)
    start_independent_checks(sheet)
    verify_equilibrium(sheet, answer)
    verify_by_stiffness(sheet, answer)


def write_assumptions(sheet: Sheet, frame: Frame, *limits: Content) -> None:
    sheet.never_checked = tr(
        "This sheet never checks buckling out of the plane, local buckling, shear, joints, bearings or fatigue."
    )
    sentences = [tr("The structure is linear and elastic, and its displacements are small.")]
    sentences.append(tr("The forces are of the first order, and buckling is that of a perfect, elastic structure."))
    if not frame.is_beam.all():
        sentences.append(tr("Bars are pin-ended and take compression as well as tension."))
    if frame.is_beam.any() and not frame.shear_flexibility.any():
        sentences.append(tr("Shear deformation is left out."))
    if not frame.axial_flexibility.all():
        sentences.append(tr("A member with no area does not stretch under force."))
    write_limits(sheet, *sentences, *limits)


def release_words(frame: Frame, release: Release) -> Content:
    kind = release.kind(frame)
    subject = release.subject(frame)
    if kind == "axial":
        return tr("the axial force in {member}", member=frame.members[subject].name)
    if kind == "hinge":
        member = frame.members[subject]
        return tr("the moment in {member} at {node}", member=member.name, node=frame.node_names[member.end])
    return reaction_words(frame.node_names[subject], kind)
