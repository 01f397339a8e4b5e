"""The degree, reactions, member forces, displacements, influence lines and stress of a frame given by its nodes."""

from __future__ import annotations

import numpy as np

from calcs.analyses.indeterminate_structures.checks.bars import member_names
from calcs.analyses.indeterminate_structures.force_method.model import labels
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.trusses.elastic_weights import write_elastic_weights
from calcs.analyses.indeterminate_structures.working import closing
from calcs.analyses.indeterminate_structures.working.closing import Stress
from calcs.analyses.indeterminate_structures.working.deflection import write_node_deflection
from calcs.analyses.indeterminate_structures.working.influence import (
    Plot,
    influence_lines,
    write_influence,
    write_ordinate,
    write_superposed,
)
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import DIRECTIONS, SAME_PLACE, Places
from calcs.sheet.blocks import Cell, Column, Row
from calcs.sheet.dimensions import AREA, DISPLACEMENT, FORCE, LENGTH, MOMENT
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Sentences, tr

_MOST_BEAMS = 120
_REACTIONS = (("reaction_x", "x", FORCE), ("reaction_y", "y", FORCE), ("reaction_moment", "θ", MOMENT))


def write_reactions(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    frame = answer.structure.frame
    supports = list(dict.fromkeys(restraint.node for restraint in frame.restraints))
    states = {"": answer.state}
    if answer.X is not None:
        states = {"0": structure.solution.loaded, "1": structure.solution.unit} | states
    columns = [Column(tr("Node"))]
    rows = [list[Cell]([frame.node_names[node]]) for node in supports]
    for direction, (name, axis, dimension) in zip(DIRECTIONS, _REACTIONS, strict=True):
        unknowns = [frame.reaction(node, direction) for node in supports]
        sheet.result(name, [0.0 if unknown is None else answer.state.values[unknown] for unknown in unknowns])
        for subscript, state in states.items() if any(unknowns) else ():
            shown = structure.per_redundant(dimension) if subscript == "1" else dimension
            columns.append(factor(f"R_{{{axis}{subscript}}}", shown))
            for row, unknown in zip(rows, unknowns, strict=True):
                row.append(None if unknown is None else float(state.values[unknown]))
    sheet.table(tr("Reactions, positive to the right, upward and anticlockwise"), columns, rows)


def write_member_forces(sheet: Sheet, answer: Answer) -> None:
    structure = answer.structure
    frame = answer.structure.frame
    loading = answer.structure.loading
    ends = np.zeros(len(frame.members)), np.ones(len(frame.members))
    start, end = (
        answer.state.forces(loading.sections(*at)) for at in zip((loading.first, loading.last), ends, strict=True)
    )
    highest, lowest = answer.moments.by_member()
    for name, forces in (("from", start), ("to", end)):
        for kind, values in forces._asdict().items():
            sheet.result(f"{kind}_{name}", values)
    sheet.result("member_max_moments", highest)
    sheet.result("member_min_moments", lowest)
    beams = structure.beams
    bars = structure.bars
    if beams:
        listed = {"N_a": start.axial, "N_b": end.axial, "Q_a": start.shear, "Q_b": end.shear}
        listed |= {"M_a": start.moment, "M_b": end.moment, "M_{max}": highest, "M_{min}": lowest}
        values = [column[beams] for column in listed.values()]
        sheet.table(
            tr("Forces in the beams, at the start $a$ and the end $b$ and at their extremes"),
            [Column(tr("Member")), *(factor(symbol, MOMENT if symbol[0] == "M" else FORCE) for symbol in listed)],
            lambda: rows_of([frame.members[beam].name for beam in beams], values, values, _MOST_BEAMS),
            note=abridged_note(len(beams), _MOST_BEAMS),
        )
    if bars and answer.X is None:

        def rows() -> list[Row]:
            forces = start.axial[bars]
            areas = np.array([frame.members[bar].area for bar in bars])
            return rows_of([frame.members[bar].name for bar in bars], [frame.length[bars], areas, forces], [forces])

        columns = [Column(tr("Bar")), factor("s", LENGTH), factor("A", AREA), factor("S", FORCE)]
        sheet.table(tr("Forces in the bars"), columns, rows, note=abridged_note(len(bars)), fold=2)


def write_greatest_at_nodes(sheet: Sheet, answer: Answer) -> Variable:
    node = int(np.argmax(np.abs(answer.deformation.nodes.imag)))
    return write_node_deflection(sheet, answer, node, tr("node {node}", node=answer.structure.frame.node_names[node]))


def write_displacements(sheet: Sheet, answer: Answer) -> None:
    frame = answer.structure.frame
    moved = answer.deformation.nodes
    sheet.result("displacement_x", moved.real)
    sheet.result("displacement_y", moved.imag)
    sheet.table(
        tr("Displacements of the nodes, to the right and upward"),
        [Column(tr("Node")), Column(Math("u"), DISPLACEMENT), Column(Math("v"), DISPLACEMENT)],
        lambda: rows_of(frame.node_names, [moved.real, moved.imag], [moved.real, moved.imag]),
        fold=3,
    )
    sheet.result("max_member_deflection", abs(answer.deflections.greatest(range(len(frame.members))).value))


def _load_path(structure: Structure) -> list[int]:
    """Members from left to right along which to draw the lines: the longest run, favouring loaded ones and beams."""
    frame = structure.frame
    x = structure.frame.points.real
    loaded = structure.loading.node_forces.imag != 0
    run = np.abs(frame.chord.real)
    merit = run * (
        1 + frame.is_beam + 0.5 * loaded[frame.start] + 0.5 * loaded[frame.end] + 0.2 * np.abs(frame.along.real)
    )
    left, right = np.where(frame.chord.real > 0, [frame.start, frame.end], [frame.end, frame.start])
    score = np.zeros(len(x))
    arrival = np.full(len(x), -1)
    for member in np.argsort(x[left], kind="stable"):
        if run[member] > SAME_PLACE * frame.size and score[left[member]] + merit[member] > score[right[member]]:
            score[right[member]] = score[left[member]] + merit[member]
            arrival[right[member]] = member
    path = []
    node = int(np.argmax(score))
    while arrival[node] >= 0:
        path.append(int(arrival[node]))
        node = left[arrival[node]]
    return path[::-1]


def _plot(answer: Answer, section: tuple[int, float] | None) -> Plot:
    frame = answer.structure.frame
    path = _load_path(answer.structure)
    if not path:
        return Plot(np.zeros(1), [])
    shares = np.array([0, *np.linspace(1e-7, 1 - 1e-7, max(2, 120 // len(path))), 1])
    t = np.concatenate([shares if frame.chord[member].real > 0 else shares[::-1] for member in path])
    places = Places(np.repeat(path, len(shares)), t)
    lines = list(influence_lines(answer, places, section).values())
    marked = None if section is None else (section[0], 1.0 if frame.is_beam[section[0]] else 0.5)
    return Plot(frame.point(*places).real, lines, marked, path)


def write_node_influence(sheet: Sheet, given: Inputs, answer: Answer) -> None:
    frame = answer.structure.frame
    member = np.zeros(len(frame.points), dtype=np.intp)
    t = np.zeros(len(frame.points))
    member[frame.start] = np.arange(len(frame.members))
    member[frame.end] = np.arange(len(frame.members))
    t[frame.end] = 1.0
    first = frame.node_names[frame.restraints[0].node]
    subject: list[Content] = [
        tr("The load moves along the heavy line, and $R$ is the vertical reaction at {node}.", node=first),
        tr("The table gives a load at any node, also at one that the figure’s path does not pass."),
    ]
    section = None
    if given.has("influence_member"):
        section = labels(given, "members")[given.word("influence_member")], 1.0
        chosen = frame.members[section[0]]
        subject.append(
            tr("$M$, $Q$ and $N$ are in {member} at {node}.", member=chosen.name, node=frame.node_names[chosen.end])
            if chosen.inertia
            else tr("$S$ is the force in {bar}.", bar=chosen.name)
        )

    def working(sheet: Sheet) -> None:
        if answer.structure.beams:
            middles = np.array(answer.structure.beams)
            write_ordinate(sheet, answer, Places(np.append(member, middles), np.append(t, 0.5 + 0 * middles)))
        elif path := _load_path(answer.structure):
            joints = np.unique([frame.start[path], frame.end[path]])
            write_elastic_weights(sheet, answer, joints[np.argsort(frame.points.real[joints])])
        if section:
            write_superposed(sheet, answer, Places(member, t), section)

    write_influence(
        sheet,
        answer,
        influence_lines(answer, Places(member, t), section),
        Sentences(subject),
        Column(tr("Node")),
        lambda shown: rows_of(frame.node_names, shown, shown),
        lambda: _plot(answer, section),
        working,
    )


def write_beam_stress(sheet: Sheet, given: Inputs, answer: Answer) -> list[Stress]:
    rows = given.rows("members")
    beams = answer.structure.beams
    moduli = given.column("members", "section_modulus")
    sized = [beam for beam in beams if moduli[beam]]
    if not sized:
        if beams:
            sheet.prose(tr("No section modulus is given, so the bending stress is not found."))
        return []
    if given.has("allowable_stress") and (unsized := [beam for beam in beams if not moduli[beam]]):
        names = member_names(answer.structure, unsized)
        reason = tr("Beams have no section_modulus ({members}); give it.", members=names)
        sheet.not_checked("allowable_stress", tr("Stress"), reason, asked=True)
    moments, forces = (np.abs(peaks.by_member()).max(axis=0) for peaks in (answer.moments, answer.axial_forces))
    areas = given.column("members", "area", np.inf)
    worst = max(sized, key=lambda beam: moments[beam] / moduli[beam] + forces[beam] / areas[beam])
    row = rows[worst]
    formula = closing.fibre_stress(answer, [worst], row.variable("section_modulus"), row.optional("area"))
    sheet.prose(tr("Of the beams, {beam} is stressed most.", beam=row.word("member")))
    return [Stress(tr("Stress"), closing.write_fibre_stress(sheet, row, answer, [worst], formula))]


def write_degree(sheet: Sheet, structure: Structure) -> None:
    equilibrium = structure.equilibrium
    sheet.section(tr("Degree of indeterminacy"))
    intro = tr(
        "The $n_u$ unknowns are the axial forces, the unhinged end moments and the reactions. There are two equations "
        "a node and a third at a rigid one, and all $n_e$ of them are independent, so the degree is"
    )
    sheet.step("n", Variable("n_u", equilibrium.unknown_count) - Variable("n_e", equilibrium.equation_count), intro)
    sheet.result("degree", equilibrium.unknown_count - equilibrium.equation_count)
