"""The checks of a frame that the stiffness method solved: the equilibrium of its joints, and its compatibility."""

from __future__ import annotations

import cmath

import numpy as np

from calcs.analyses.indeterminate_structures.checks.independent import least_movement
from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.term_tables import factor
from calcs.mechanics.frames.frame import DIRECTIONS
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import (
    ANGLE,
    DISPLACEMENT,
    FORCE,
    MOMENT,
)
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr


def verify_joints(sheet: Sheet, answer: Answer) -> None:
    """One joint in numbers, and the worst of them all. The loads reach them by statics, not as fixed-end forces."""
    structure = answer.structure
    state = answer.state
    _verify_one_joint(sheet, answer, _busiest_joint(answer))
    left_over = float(np.abs(structure.equilibrium.out_of_balance(state)).max())
    label = tr("The greatest force that is out of balance at any joint")
    sheet.verify(label, Variable(r"ΔF_{max}", left_over, FORCE), 0, scale=state.size)


def _busiest_joint(answer: Answer) -> int:
    """A free joint if there is one, with the most members up to four, and then the greatest forces."""
    frame = answer.structure.frame
    ends = np.concatenate([frame.start, frame.end])
    _, start, end = np.abs(answer.state.values[: frame.first_reaction]).reshape(-1, 3).T
    forces = np.append(start, end) + 1e-3 * frame.size * np.tile(np.abs(answer.state.chord_forces), 2)
    sizes = np.round(np.bincount(ends, forces) / (forces.max() or 1), 6)
    held = np.isin(np.arange(len(sizes)), [restraint.node for restraint in frame.restraints])
    counts = np.bincount(ends)
    return int(np.lexsort((-sizes, -np.where(counts > 8, 0, np.minimum(counts, 4)), held))[0])


def _verify_one_joint(sheet: Sheet, answer: Answer, node: int) -> None:
    structure = answer.structure
    frame = structure.frame
    loading = structure.loading
    moments: list[Expr] = []
    forces: tuple[list[Expr], list[Expr]] = [], []
    meeting = [(int(one), 0.0) for one in np.flatnonzero(frame.start == node)] + [
        (int(one), 1.0) for one in np.flatnonzero(frame.end == node)
    ]
    rows: list[Row] = []
    for member, t in meeting:
        at = loading.sections((loading.last if t else loading.first)[member], np.float64(t))
        axial, shear, moment = map(float, answer.state.forces(at))
        away = complex(frame.along[member]) * (-1 if t else 1)
        rows.append(
            [frame.members[member].name, Math("b" if t else "a"), cmath.phase(away + 0.0), axial, shear, moment]
        )
        if moment:
            moments.append(-Variable("M", moment, MOMENT) if t else Variable("M", moment, MOMENT))
        for terms, along, across in zip(forces, (away.real, away.imag), (away.imag, -away.real), strict=True):
            terms += _component(Variable("N", axial, FORCE), along) + _component(Variable("Q", shear, FORCE), across)
    applied = [loading.node_forces[node].real, loading.node_forces[node].imag, loading.node_couples[node]]
    sheet.prose(
        tr(
            "The end forces at joint {node} must balance the loads $F$ and $C$ on it, with any reaction. $φ$ is the "
            "direction in which a member leaves the joint.",
            node=frame.node_names[node],
        )
    )
    columns = [
        Column(tr("Member")),
        Column(tr("Member end")),
        Column(Math("φ"), ANGLE),
        factor("N", FORCE, 5),
        factor("Q", FORCE, 5),
        factor("M", MOMENT, 5),
    ]
    sheet.table(
        tr("End forces at joint {node}", node=frame.node_names[node]), columns, abridge(len(rows), rows.__getitem__)
    )
    equations = (
        (tr("To the right"), forces[0], r"\sum (N \cos φ + Q \sin φ)", "F_x", FORCE),
        (tr("Upward"), forces[1], r"\sum (N \sin φ − Q \cos φ)", "F_y", FORCE),
        (tr("Anticlockwise"), moments, r"\sum M_a − \sum M_b", "C", MOMENT),
    )
    for (label, terms, shown, symbol, dimension), direction, load in zip(equations, DIRECTIONS, applied, strict=True):
        unknown = frame.reaction(node, direction)
        outside = Variable(symbol, load + (0.0 if unknown is None else answer.state.values[unknown]), dimension)
        if terms:
            scale = answer.state.size * (frame.size if dimension == MOMENT else 1)
            sheet.verify(label, summed(terms, shown) + outside, 0, scale=scale)


def _component(force: Variable, share: float) -> list[Expr]:
    if not force.value or abs(share) < 1e-12:
        return []
    if abs(share) > 1 - 1e-12:
        return [force if share > 0 else -force]
    return [force * Variable("c", share)]


def verify_compatibility(sheet: Sheet, answer: Answer) -> None:
    """Each member, bent and stretched by its final forces, must fit between its joints."""
    structure = answer.structure
    frame = structure.frame
    deformation = answer.deformation
    rotation = structure.by_stiffness.rotation
    rigid = frame.is_rigid
    kinks = np.column_stack(
        [deformation.start_turns - rotation[frame.start], deformation.end_turns - rotation[frame.end]]
    )
    misfits = np.abs(np.where(rigid, kinks, 0.0)).max(axis=1) * frame.length + np.abs(deformation.opening)
    scale = max(
        float(np.abs(deformation.nodes).max()),
        float(np.abs(answer.deflections.by_member()).max()),
        least_movement(answer),
    )
    label = tr("Compatibility: the greatest misfit of any member, strained by its forces, between its joints")
    sheet.verify(label, Variable("Δs_{max}", misfits.max(), DISPLACEMENT), 0, scale=scale)
