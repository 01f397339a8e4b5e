"""The influence line of X₁ in a truss, from the elastic weights of its loaded chord (§60)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, NodeLoad
from calcs.mechanics.frames.frame import Indices, net_sum, without_noise
from calcs.mechanics.frames.loading import Loading
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE, LENGTH, NUMBER
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, Sentences, tr

_FLEXIBILITY = LENGTH.per(FORCE)
_WEIGHT = NUMBER.per(FORCE)


def write_elastic_weights(sheet: Sheet, answer: Answer, nodes: Indices) -> None:
    """`nodes` are the joints of the loaded chord, from the left."""
    structure = answer.structure
    frame = structure.frame
    x = frame.points.real[nodes]
    if len(nodes) < 3:
        return
    # The unit-load theorem for all joints at once; the sum (60.13) is the change of slope of that line.
    stretches = np.zeros(len(structure.solution.unit.values))
    stretches[: frame.first_reaction : 3] = _stretches(answer)
    moved = structure.primary.displacements(stretches)
    drops = without_noise(-moved.imag[nodes], float(np.abs(moved).max()))
    slopes = np.diff(drops) / np.diff(x)
    weights = without_noise(-np.diff(slopes), float(np.abs(slopes).max()))
    if not weights.any():
        return
    sheet.equation(
        r"W_m^e = \sum S^e S_1 ρ",
        intro=tr(
            "That deflection is found from elastic weights. At joint $m$ of the loaded chord, between panels $λ_m$ and "
            "$λ_{m+1}$ long, a load $1/λ_m + 1/λ_{m+1}$ acts downward, and $1/λ_m$ and $1/λ_{m+1}$ act upward at "
            "the joints before and after it. With the bar forces $S^e$ that they cause in the primary system,"
        ),
        source=CHAPTER.eq("60.13"),
    )
    joint = 1 + int(np.argmax(np.round(np.abs(drops[1:-1]) / (np.abs(drops).max()), 9)))
    _write_one_weight(sheet, answer, nodes[joint - 1 : joint + 2], joint)
    _write_line(sheet, answer, nodes, weights, drops, joint)


def _stretches(answer: Answer) -> Array:
    """S₁ρ of each bar."""
    frame = answer.structure.frame
    return answer.structure.solution.unit.chord_forces * frame.length * frame.axial_flexibility


def _bar_forces(answer: Answer, nodes: Sequence[int], downward: Sequence[float]) -> Array:
    structure = answer.structure
    loads = [NodeLoad(int(node), -1j * size) for node, size in zip(nodes, downward, strict=True)]
    return structure.primary.loaded(Loading(structure.frame, Actions(loads))).chord_forces


def _write_one_weight(sheet: Sheet, answer: Answer, nodes: Indices, joint: int) -> None:
    frame = answer.structure.frame
    before, after = 1 / np.diff(frame.points.real[nodes])
    forces = _bar_forces(answer, nodes.tolist(), [-before, before + after, -after])
    parts = forces * _stretches(answer)
    bars = np.flatnonzero(forces).tolist()
    unit = answer.structure.solution.unit.chord_forces
    values = [column[bars] for column in (forces, unit, frame.length * frame.axial_flexibility, parts)]
    weight = Variable(f"W_{{{joint}}}^e", net_sum(parts), _WEIGHT)
    place = Quantity(frame.points.real[nodes[1]], LENGTH)
    sheet.table(
        tr("The elastic weight {weight:symbol}, at $x$ = {x}", weight=weight, x=place),
        [
            Column(tr("Bar")),
            factor("S^e", NUMBER.per(LENGTH)),
            factor("S_1", NUMBER),
            factor("ρ", _FLEXIBILITY),
            factor("S^e S_1 ρ", _WEIGHT),
        ],
        lambda: rows_of([frame.members[bar].name for bar in bars], values, values[-1:]),
        totals=[Math(r"\sum"), "", "", "", weight],
        note=Sentences([tr("The other weights are found in the same way."), abridged_note(len(bars)) or ""]),
    )


def _write_end(sheet: Sheet, answer: Answer, node: int, symbol: str, is_first: bool) -> Variable:
    forces = _bar_forces(answer, [node], [1.0])
    stretches = _stretches(answer)
    terms = [
        Variable("S", forces[bar]) * Variable("S_1 ρ", stretches[bar], _FLEXIBILITY)
        for bar in np.flatnonzero(forces * stretches)
    ]
    intro = tr("An end of the chord that is not on a support moves too. With a unit load on it, which causes $S'$,")
    return sheet.step(symbol, summed(terms, r"\sum S' (S_1 ρ)"), intro if is_first else None)


def _write_line(sheet: Sheet, answer: Answer, nodes: Indices, weights: Array, drops: Array, joint: int) -> None:
    x = answer.structure.frame.points.real[nodes]
    ends = {end: symbol for end, symbol in ((0, "δ_{left}"), (-1, "δ_{right}")) if drops[end]}
    moved = {
        end: _write_end(sheet, answer, int(nodes[end]), symbol, end == next(iter(ends))) for end, symbol in ends.items()
    }
    length = Variable("L", x[-1] - x[0], LENGTH)
    along = x - x[0]
    reaction = float(weights @ (length.value - along[1:-1])) / length.value
    shears = reaction - np.append(0, np.cumsum(weights))
    moments = without_noise(np.append(0, np.cumsum(shears * np.diff(x))), float(np.abs(drops).max()))
    ordinates = -drops / answer.flexibility
    columns = [x, np.array([np.nan, *weights, np.nan]), np.append(shears, np.nan), moments, drops, ordinates]
    sheet.table(
        tr("The elastic weights as loads on a simple beam of the chord’s length {L:eq}", L=length),
        [
            Column(Math("m"), right=True),
            factor("x", LENGTH),
            factor("W^e", _WEIGHT),
            factor("Q^e", _WEIGHT),
            factor("M^e", _FLEXIBILITY),
            factor("δ_{x1}", _FLEXIBILITY),
            factor("η_X", NUMBER),
        ],
        lambda: rows_of(list(range(len(x))), columns, [ordinates]),
        note=Sentences(
            [
                tr("$Q^e$ is that beam’s shear just right of the joint and $M^e$ its moment."),
                tr("$δ_{x1}$ is $M^e$ plus the straight line between the movements of the ends.")
                if moved
                else tr("The ends do not move, so $δ_{x1} = M^e$."),
                abridged_note(len(x)) or "",
            ]
        ),
    )
    drop: Expr = Variable(f"M_{{{joint}}}^e", moments[joint], _FLEXIBILITY)
    share = Variable("ξ", along[joint] / length.value)
    for end, movement in moved.items():
        drop = drop + movement * (share if end else 1 - share)
    intro = tr("At joint {joint}, which is {share:eq} of the way along,", joint=joint, share=share)
    sheet.step(f"η_{{X,{joint}}}", -(drop / Variable("δ_{11}", answer.flexibility, _FLEXIBILITY)), intro)
