"""`plane-frame`: the force method carried on up to a small degree, and the stiffness method above it."""

from __future__ import annotations

import math
from contextlib import nullcontext
from functools import partial

import numpy as np

from calcs.analyses.common import (
    start_independent_checks,
)
from calcs.analyses.indeterminate_structures.checks.independent import verify_by_stiffness, verify_equilibrium
from calcs.analyses.indeterminate_structures.checks.joints import warn_if_not_joined
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Model,
    at_nodes,
)
from calcs.analyses.indeterminate_structures.figures import diagrams, elevation
from calcs.analyses.indeterminate_structures.figures.large_frames import FEW_BEAMS, frame_diagram, frame_height
from calcs.analyses.indeterminate_structures.force_method import model, results
from calcs.analyses.indeterminate_structures.force_method.effects import frame_effects
from calcs.analyses.indeterminate_structures.force_method.rules import RULES
from calcs.analyses.indeterminate_structures.plane_frame.declaration import BLOCKS, INPUTS, OUTPUTS
from calcs.analyses.indeterminate_structures.plane_frame.joints import verify_compatibility, verify_joints
from calcs.analyses.indeterminate_structures.plane_frame.redundants import ForceMethod
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.trusses import panel_truss
from calcs.analyses.indeterminate_structures.working import closing, redundant
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import (
    Analysis,
)
from calcs.declaring.inputs import InputError, Inputs, Problem
from calcs.mechanics.frames.frame import without_noise
from calcs.mechanics.frames.loading import State
from calcs.mechanics.frames.redundants import Redundants
from calcs.sheet.dimensions import (
    FORCE,
    MOMENT,
    Dimension,
)
from calcs.sheet.figures import Drawing
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, tr

_HIGHEST_DEGREE_BY_HAND = 3
_MOST_MEMBERS_BY_HAND = 200
_WORST_CONDITION = 1e6  # past it, the printed δ_ik would not give the printed redundants


def read_frame(given: Inputs) -> Structure:
    """A mechanism is refused, and so is a frame whose axial forces cannot be found."""
    structure = model.read_structure(given)
    frame = structure.frame
    motion = structure.equilibrium.stability().motion
    if motion is not None:
        node = int(np.argmax(np.abs(motion) > 0.999 * np.abs(motion).max()))
        slope = abs(motion[node].imag) / abs(motion[node])
        way = "horizontally" if slope < 0.2 else "vertically" if slope > 0.98 else "horizontally and vertically"
        message = f"the structure is a mechanism: node {frame.node_names[node]} can move {way} with no member strained"
        raise InputError(
            Problem(
                given.rows("nodes")[node].place, "members", f"{message}; add a member or a support, or remove a hinge"
            )
        )
    model.refuse_couples_on_pins(given, structure)
    if (member := structure.equilibrium.undetermined_member()) is not None:
        reason = (
            "this member is held at both ends, so its axial force cannot be found unless it stretches; give its area"
        )
        given.rows("members")[member].need("area", reason=reason)
    return structure


def _solve(sheet: Sheet, structure: Structure) -> Answer:
    degree = structure.equilibrium.unknown_count - structure.equilibrium.equation_count
    if degree == 0:
        sheet.section(tr("Final forces"))
        sheet.prose(tr("The equilibrium of the joints gives every force."))
        return Answer(structure, structure.primary.loaded(structure.loading))
    if degree <= _HIGHEST_DEGREE_BY_HAND and len(structure.frame.members) <= _MOST_MEMBERS_BY_HAND:
        structure.releases = structure.releases or structure.equilibrium.choose_releases() or ()
    if structure.releases:
        redundants = Redundants(structure.primary, structure.loading)
        if redundants.condition < _WORST_CONDITION:
            return ForceMethod(structure, redundants).write(sheet)
    sheet.section(tr("Final forces"))
    intro = tr(
        "The frame is solved by the stiffness method: $K$ is assembled from its members and springs, $w$ holds the "
        "displacements of the joints, and $F$ their loads with those of the members, ends fixed. The independent "
        "checks show that the forces are in equilibrium and compatible."
    )
    sheet.equation("K w", "F", intro=intro)
    solved = structure.by_stiffness
    return Answer(structure, State(structure.loading, solved.values, True, solved.size), moved=solved.moved)


def _write_diagrams(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    state = answer.state
    few = len(structure.beams) <= FEW_BEAMS

    def caption(name: Content, dimension: Dimension) -> Content:
        return name if few else tr("{name}, in {unit:consistent}", name=name, unit=Quantity(0.0, dimension))

    def deflected() -> Drawing:
        drawing = diagrams.deflected_shape(answer)
        drawing.height = min(frame_height(structure.frame), 300)
        return drawing

    with sheet.side_by_side() if few else nullcontext():
        sheet.figure(caption(tr("Bending moment"), MOMENT), lambda: frame_diagram(structure, state, "moment", MOMENT))
        sheet.figure(caption(tr("Shear force"), FORCE), lambda: frame_diagram(structure, state, "shear", FORCE))
    with sheet.side_by_side() if few else nullcontext():
        if state.everywhere.axial[structure.frame.is_beam[structure.loading.member]].any():
            sheet.figure(caption(tr("Axial force"), FORCE), lambda: frame_diagram(structure, state, "axial", FORCE))
        sheet.figure(tr("Deflected shape"), deflected)


def _rotations(answer: Answer) -> list[float | None]:
    turns = answer.structure.by_stiffness.rotation
    tidy = without_noise(turns, np.nan_to_num(np.abs(turns)).max())
    return [None if is_pin else turn for is_pin, turn in zip(np.isnan(turns).tolist(), tidy.tolist(), strict=True)]


def describe(structure: Structure) -> Content:
    frame = structure.frame
    return tr(
        "A plane structure has {nodes} nodes and {members} members.",
        nodes=len(frame.points),
        members=len(frame.members),
    )


def _write(given: Inputs, structure: Structure, sheet: Sheet) -> Answer:
    redundant.write_structure(sheet, given, structure)
    elevation.write_names(sheet, structure)
    warn_if_not_joined(sheet, structure.frame)
    sheet.summarise(describe(structure))
    results.write_degree(sheet, structure)
    answer = _solve(sheet, structure)
    results.write_reactions(sheet, answer)
    results.write_member_forces(sheet, answer)
    if structure.beams:
        _write_diagrams(sheet, answer)
        low = Quantity(answer.moments.lowest(structure.beams).value, MOMENT)
        high = Quantity(answer.moments.highest(structure.beams).value, MOMENT)
        sheet.summarise(tr("The moments range from {low} to {high}.", low=low, high=high))
    if structure.bars:
        panel_truss.write_bar_forces(sheet, answer)
    results.write_displacements(sheet, answer)
    sheet.result("max_deflection", np.abs(answer.deformation.nodes.imag).max())
    sheet.result("rotation", _rotations(answer))
    closing.start_stresses(sheet)
    closing.write_design_checks(sheet, given, answer, results.write_beam_stress(sheet, given, answer), None)
    closing.write_assumptions(sheet, structure.frame)
    start_independent_checks(sheet)
    verify_equilibrium(sheet, answer)
    if answer.moved is None:
        verify_by_stiffness(sheet, answer)
    else:
        verify_joints(sheet, answer)
        verify_compatibility(sheet, answer)
    return answer


def _model(given: Inputs, like: Structure | None) -> Model:
    structure = model.under_other_loads(given, like) if like else read_frame(given)

    def effects() -> Effects:
        found = frame_effects(given, structure)
        turning = [None if math.isnan(turn) else node for node, turn in enumerate(structure.by_stiffness.rotation)]
        found.signed["rotation"] = at_nodes("rotation", turning)
        return found

    return Model(structure, partial(_write, given, structure), effects)


ANALYSIS = with_load_cases(
    Analysis(
        name="plane-frame",
        title=tr("Plane Frame"),
        purpose=tr("Forces, displacements and buckling of any plane frame or truss, given by its nodes and members"),
        source=CHAPTER,
        inputs=INPUTS,
        blocks=BLOCKS,
        outputs=OUTPUTS,
        rules=RULES,
        write=structure_writer(_model),
    )
)
