"""How every sheet of the family ends: stresses and design checks, the theory's limits, and independent checks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.indeterminate_structures.loads import load_moment, load_total, summed
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.final_forces import Extremes
from calcs.analyses.indeterminate_structures.working.redundant import SUPPORT_WORK, load_term
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.frames.equilibrium import Primary, Release
from calcs.mechanics.frames.force_method import Solution, virtual_work
from calcs.mechanics.frames.frame import Frame
from calcs.sheet.dimensions import AREA, FORCE, LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, maximum, total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr

_LARGE_DISPLACEMENT = 0.02  # of the structure's size


class Stress(NamedTuple):
    """A stress in a beam, and the name of its check."""

    label: Content
    value: Variable
    check: str = "allowable_stress"


def start_stresses(sheet: Sheet) -> None:
    sheet.section(tr("Stresses and design checks"), "checks")


def fibre_stress(answer: Answer, members: Sequence[int], modulus: Variable, area: Variable | None) -> Expr:
    """The greatest moment and the greatest axial force taken together, wherever each acts."""
    stress = Variable(r"\abs{M}_{max}", abs(answer.moments.greatest(members).value), MOMENT) / modulus
    if area is None:
        return stress
    return stress + Variable(r"\abs{N}_{max}", abs(answer.axial_forces.greatest(members).value), FORCE) / area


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
    return sheet.step("σ_S", absolute(force) / Variable("A", sized[bar], AREA), intro, result="max_bar_stress")


def write_design_checks(
    sheet: Sheet, given: Inputs, answer: Answer, stresses: Sequence[Stress], deflection: Variable
) -> None:
    bar_stress = _write_bar_stress(sheet, answer)
    allowable = given.optional("allowable_stress")
    if allowable:
        for stress in stresses:
            sheet.check(stress.check, stress.label, stress.value <= allowable)
    if bar_stress and (bar_limit := given.optional("allowable_bar_stress") or allowable):
        sheet.check("allowable_bar_stress", tr("Stress in bars"), bar_stress <= bar_limit)
    elif given.has("allowable_bar_stress"):
        sheet.warn(tr("An allowable stress in bars is given, but the structure has no bar to check."))
    if limit := given.optional("deflection_limit"):
        sheet.check("deflection_limit", tr("Deflection"), deflection <= limit)
    if "max_member_deflection" in sheet.outputs:
        sheet.summarise(tr("The greatest vertical deflection of a node is {deflection}.", deflection=deflection))
    else:
        sheet.summarise(tr("The greatest deflection is {deflection}.", deflection=deflection))
    if stresses:
        greatest = max((stress.value for stress in stresses), key=lambda stress: stress.value)
        sheet.summarise(tr("The greatest stress is {stress}.", stress=greatest))
    if bar_stress:
        sheet.summarise(tr("The greatest stress in a bar is {stress}.", stress=bar_stress))
    moved = max(deflection.value, float(np.abs(answer.deformation.nodes).max()))
    if moved > _LARGE_DISPLACEMENT * answer.structure.frame.size:
        sheet.warn(tr("A displacement exceeds 1/50 of the size of the structure: the theory assumes small ones."))


def summarise_moments(sheet: Sheet, extremes: Extremes) -> None:
    sheet.summarise(
        tr("The moment in the span ranges from {low} to {high}.", low=extremes.lowest, high=extremes.highest)
    )


def write_ending(sheet: Sheet, answer: Answer, *limits: Content) -> None:
    """The limits of the theory, then the independent checks."""
    frame = answer.structure.frame
    sentences = [tr("The structure is linear and elastic, and its displacements are small.")]
    sentences.append(tr("**Buckling and second-order effects are not checked**, nor are the joints and the supports."))
    if not frame.is_beam.all():
        sentences.append(tr("Bars are pin-ended and take compression as well as tension."))
    if frame.is_beam.any() and not frame.shear_flexibility.any():
        sentences.append(tr("Shear deformation is left out."))
    if not frame.axial_flexibility.all():
        sentences.append(tr("A member with no area does not stretch under force."))
    write_limits(sheet, *sentences, *limits)
    start_independent_checks(sheet)
    _verify_equilibrium(sheet, answer)
    if answer.X is not None:
        _verify_compatibility(sheet, answer)
        _verify_second_release(sheet, answer, answer.X)


def _verify_equilibrium(sheet: Sheet, answer: Answer) -> None:
    """The reactions come from the equilibrium of the joints, and the loads straight from the input."""
    frame = answer.structure.frame
    loads = answer.structure.loads
    size = answer.state.size
    forces: dict[str, list[Expr]] = {"horizontal": [], "vertical": []}
    moments: list[Expr] = []
    for (node, direction), value in zip(frame.restraints, answer.state.values[frame.first_reaction :], strict=True):
        point = frame.points[node]
        if direction == "moment":
            moments.append(Variable("M", value, MOMENT))
            continue
        forces[direction].append(reaction := Variable("R", value, FORCE))
        if value and (arm := point.real if direction == "vertical" else -point.imag):
            moments.append(reaction * Variable("a", arm, LENGTH))
    label = tr("The vertical reactions, from the equilibrium of the joints, against the loads")
    sheet.verify(label, summed(forces["vertical"], r"\sum R_y"), load_total(loads), scale=size)
    if len(forces["horizontal"]) > 1 or any(load.horizontal for load in loads):
        pushes = summed(forces["horizontal"], r"\sum R_x") + load_total(loads, horizontal=True)
        sheet.verify(tr("The horizontal forces"), pushes, 0, scale=size)
    resisting = summed(moments, r"\sum M_R") if moments else Variable(r"\sum M_R", 0, MOMENT)
    label = tr("The moment of the reactions about the origin, against that of the loads")
    sheet.verify(label, resisting, load_moment(loads), scale=size * float(np.abs(frame.points).max()))


def _verify_compatibility(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    solution = structure.solution
    frame = structure.frame
    done = virtual_work(solution.unit, answer.state)
    beam = frame.is_beam[structure.loading.member]
    listed = {
        r"\int \frac{M_1 M}{E I} ds": (beam.any(), done.bending),
        r"\int \frac{N_1 N}{E A} ds": (
            answer.shortening is None and solution.own_work.axial[beam].any(),
            done.axial[beam],
        ),
        r"\int \frac{Q_1 Q}{G A_Q} ds": (frame.shear_flexibility.any(), done.shear),
        r"\sum S_1 S ρ": (not beam.all(), done.axial[~beam]),
        "δ_t": (structure.loading.thermal_strain.any(), solution.thermal_work),
    }
    terms = [load_term(structure, symbol, parts) for symbol, (present, parts) in listed.items() if present]
    closing = load_term(structure, SUPPORT_WORK, solution.support_work) if structure.loading.movements.any() else 0
    label = tr("Compatibility: the gap at the release, integrated afresh from the final forces")
    gap = total([*terms, *(answer.shortening or ())])
    sheet.verify(label, gap, closing, scale=solution.gap_size + 1e-3 * solution.flexibility * _redundant_size(answer))


def _redundant_size(answer: Answer) -> float:
    return answer.state.size / answer.structure.solution.unit.size


def release_words(frame: Frame, release: Release) -> Content:
    kind = release.kind(frame)
    subject = release.subject(frame)
    if kind == "axial":
        return tr("the axial force in {member}", member=frame.members[subject].name)
    if kind == "hinge":
        member = frame.members[subject]
        return tr("the moment in {member} at {node}", member=member.name, node=frame.node_names[member.end])
    node = frame.node_names[subject]
    return {
        "horizontal": tr("the horizontal reaction at {node}", node=node),
        "vertical": tr("the vertical reaction at {node}", node=node),
        "moment": tr("the fixing moment at {node}", node=node),
    }[kind]


def _verify_second_release(sheet: Sheet, answer: Answer, X: Variable) -> None:
    structure = answer.structure
    release = answer.structure.release
    assert release is not None
    other = structure.equilibrium.choose_release(structure.solution.unit.values, other_than=release)
    if other is None:
        return
    second = Solution(Primary(structure.equilibrium, other), structure.loading).compatible
    again = Variable("X_{II}", release.factor * second.values[release.unknown], X.dimension)
    first = X if answer.shortening is None else Variable("X_{full}", structure.solution.redundant, X.dimension)
    label = tr(
        "The same force from a second primary system, which releases {force}",
        force=release_words(structure.frame, other),
    )
    sheet.verify(label, again, first, scale=_redundant_size(answer))
