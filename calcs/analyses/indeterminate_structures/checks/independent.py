"""The independent checks of a structure: its equilibrium, and the whole of it again by the stiffness method."""

from __future__ import annotations

import numpy as np

from calcs.analyses.indeterminate_structures.load_sums import load_moment, load_total, summed
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.elements import CHORDS
from calcs.mechanics.frames.frame import Frame
from calcs.mechanics.frames.loading import lever_arms
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH, MOMENT, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr

STAR = r"^{\text{*}}"
_POLYGON_LIMIT = 1e-3  # the chords of a rib are right to about 2/CHORDS²
_POLYGON_MOVEMENT_LIMIT = 3e-3  # a rib's movements are small differences, and ten times less exact


def verify_equilibrium(sheet: Sheet, answer: Answer) -> None:
    """The reactions come from the equilibrium of the joints, and the loads straight from the input."""
    frame = answer.structure.frame
    loads = answer.structure.loads
    size = answer.state.size
    forces: dict[str, list[Expr]] = {"horizontal": [], "vertical": []}
    moments: list[Expr] = []
    reactions = answer.state.values[frame.first_reaction :].tolist()
    for (node, direction), value in zip(frame.restraints, reactions, strict=True):
        point = frame.points.item(node)
        if direction == "moment":
            moments.append(Variable("M", value, MOMENT))
            continue
        forces[direction].append(reaction := Variable("R", value, FORCE))
        if value and (arm := point.real if direction == "vertical" else -point.imag):
            moments.append(reaction * Variable("a", arm, LENGTH))
    label = tr("The vertical reactions, from the equilibrium of the joints, against the loads")
    sheet.verify(label, summed(forces["vertical"], r"\sum R_y"), load_total(loads), scale=size)
    if len(forces["horizontal"]) > 1 or any(part.horizontal for load in loads for part in load.resultants):
        pushes = summed(forces["horizontal"], r"\sum R_x") + load_total(loads, horizontal=True)
        sheet.verify(tr("The horizontal forces"), pushes, 0, scale=size)
    resisting = summed(moments, r"\sum M_R") if moments else Variable(r"\sum M_R", 0, MOMENT)
    label = tr("The moment of the reactions about the origin, against that of the loads")
    sheet.verify(label, resisting, load_moment(loads), scale=size * float(np.abs(frame.points).max()))


def verify_by_stiffness(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    frame = structure.frame
    state = answer.compatible
    solved = structure.by_stiffness
    size = max(state.size, solved.size)
    limit = _POLYGON_LIMIT if frame.is_curved.any() else 1e-6
    sheet.prose(
        tr(
            "The structure is solved again by the stiffness method, which shares no flexibility, load term or unit "
            "state with the working above. A star marks its values."
        )
    )
    if frame.is_curved.any():
        sheet.prose(tr("It takes the curved axis as a polygon of about {count} chords.", count=CHORDS))
    if answer.X is not None and (release := structure.release):
        full = sheet.results["redundant_full"].expression if answer.shortening is not None else None
        again = Variable("X_1" + STAR, release.factor * solved.values[release.unknown], answer.X.dimension)
        scale = size / structure.solution.unit.size
        sheet.verify(tr("The redundant"), full or answer.X, again, limit=limit, scale=scale)
    levers = lever_arms(frame, frame.size)
    unknown = _furthest(state.values / levers, solved.values / levers, 0.01 * limit * size)
    symbol, words = _unknown_words(frame, unknown)
    dimension = MOMENT if symbol == "M" else FORCE
    sheet.verify(
        tr("Of all end forces and reactions, the one that differs most, which is {force}", force=words),
        Variable(f"{symbol}_{{check}}", state.values[unknown], dimension),
        Variable(f"{symbol}_{{check}}{STAR}", solved.values[unknown], dimension),
        limit=limit,
        scale=size * levers[unknown],
    )
    _verify_displacements(sheet, answer, _POLYGON_MOVEMENT_LIMIT if frame.is_curved.any() else limit)


def _verify_displacements(sheet: Sheet, answer: Answer, limit: float) -> None:
    """Forces alone would not show a fault that is common to all the flexibilities."""
    frame = answer.structure.frame
    solved = answer.structure.by_stiffness
    moved, again = (np.column_stack([one.real, one.imag]).ravel() for one in (answer.deformation.nodes, solved.moved))
    scale = max(
        np.abs(moved).max(), abs(answer.deflections.greatest(range(len(frame.members))).value), least_movement(answer)
    )
    if answer.moved is None and np.abs(moved).max() > 1e-6 * scale:
        index = _furthest(moved, again, 0.01 * limit * scale)
        symbol = "uv"[index % 2] + "_{check}"
        label = tr("The same for the displacements, at node {node}", node=frame.node_names[index // 2])
        first = Variable(symbol, moved[index], DISPLACEMENT)
        sheet.verify(label, first, Variable(symbol + STAR, again[index], DISPLACEMENT), limit=limit, scale=scale)
        return
    rigid = frame.is_rigid
    turns = np.column_stack([answer.deformation.start_turns, answer.deformation.end_turns])[rigid]
    nodes = np.column_stack([frame.start, frame.end])[rigid]
    if scale and len(turns):
        index = _furthest(turns, solved.rotation[nodes], 0.01 * limit * scale / frame.size)
        label = tr("The rotation of node {node}", node=frame.node_names[nodes[index]])
        first = Variable("θ_{check}", turns[index], ROTATION)
        second = Variable("θ_{check}" + STAR, solved.rotation[nodes[index]], ROTATION)
        sheet.verify(label, first, second, limit=limit, scale=scale / frame.size)


def least_movement(answer: Answer) -> float:
    """A movement that the forces could well cause. Where they happen to cause none, rounding is measured against it."""
    frame = answer.structure.frame
    _, ds, bending = answer.structure.loading.whole
    flexibility = frame.size**2 * float((ds * bending).sum()) + float(frame.length @ frame.axial_flexibility)
    return (1e-3 if frame.is_curved.any() else 1e-6) * answer.state.size * flexibility


def _furthest(first: Array, second: Array, noise: float) -> int:
    """Where they differ most; if that is rounding, the largest value, so that every machine shows the same."""
    differences = np.abs(first - second)
    ranking = differences if differences.max() > noise else np.abs(first)
    return int(np.argmax(ranking >= ranking.max() * (1 - 1e-4)))


def _unknown_words(frame: Frame, unknown: int) -> tuple[str, Content]:
    if unknown >= frame.first_reaction:
        node, direction = frame.restraints[unknown - frame.first_reaction]
        return "M" if direction == "moment" else "R", reaction_words(frame.node_names[node], direction)
    member = frame.members[unknown // 3]
    if unknown % 3 == 0:
        return "N", tr("the force along {member}", member=member.name)
    node = member.start if unknown % 3 == 1 else member.end
    return "M", tr("the moment in {member} at {node}", member=member.name, node=frame.node_names[node])


def reaction_words(node: str, direction: str) -> Content:
    return {
        "horizontal": tr("the horizontal reaction at {node}", node=node),
        "vertical": tr("the vertical reaction at {node}", node=node),
        "moment": tr("the fixing moment at {node}", node=node),
    }[direction]
