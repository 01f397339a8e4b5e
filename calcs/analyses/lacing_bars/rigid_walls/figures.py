"""The drawings of a laced column between rigid walls. Its size plays no part, so they are to shape alone."""

from __future__ import annotations

import math

import numpy as np

from calcs.analyses.lacing_bars.drawn_panels import Band, DrawnPanels, stepped_forces
from calcs.analyses.lacing_bars.members import Members
from calcs.mechanics.arrays import Array
from calcs.sheet.figures import DOWN, LEFT, RIGHT, UP, Drawing, Force, Label, Line, Marker, Region, angle_mark, arc
from calcs.sheet.text import Math, stated


def lattice(members: Members, single: bool) -> Drawing:
    theta = members.theta.value
    layout = DrawnPanels.of(members.panels, math.cos(theta))
    h = math.sin(theta)
    end = layout.length
    roller = min(0.008 * layout.length, 0.15 * min(h, math.cos(theta)))
    drawing = Drawing(height=135).add(*layout.gaps(-h / 2, h / 2))
    joints = {(m, side) for m in layout.x for side in (1, -1) if not single or side == (1 if m % 2 else -1)}
    for m, side in sorted(joints):
        if m - 1 in layout.x:
            drawing.add(Line([(layout.x[m - 1], -side * h / 2), (layout.x[m], side * h / 2)], "thin"))
    for side in (1, -1):
        y = side * h / 2
        face = side * (h / 2 + 2 * roller)
        back = side * (h / 2 + 4 * roller)
        drawing.add(
            *(Line([(layout.x[run[0]], y), (layout.x[run[-1]], y)], "heavy") for run in layout.runs),
            Region([[(0, face), (end, face), (end, back), (0, back)]], "hatch", None),
            Line([(0, face), (end, face)]),
            Force((0, y), RIGHT, Math("P/2"), gap=3, length=20),
            Force((end, y), LEFT, Math("P/2"), gap=3, length=20),
        )
    for m, side in sorted(joints):
        x = layout.x[m]
        drawing.add(Line(arc((x, side * (h / 2 + roller)), roller), "thin"), Marker((x, side * h / 2)))
        if single and len(layout.runs) == 1:
            drawing.add(Label((x, side * (h / 2 + 4 * roller)), str(m), UP if side > 0 else DOWN, optional=True))
    if not single or len(layout.runs) > 1:
        drawing.add(*layout.numbers(-h / 2 - 4 * roller))
    return drawing.add(
        *angle_mark(
            -0.5j * h, 0.3 * math.cos(theta), 0, theta, stated(members.theta) if single else Math("θ"), arms=True
        )
    )


def forces(members: Members, chord: Array, lacing: Array) -> Drawing:
    """With single lacing a chord force belongs to a joint, and is drawn half a panel to each side of it."""
    layout = DrawnPanels.of(members.panels, 1.0)
    edges = [np.array([layout.x[m] for m in run]) for run in layout.runs]
    chord_edges = edges
    extra = len(chord) - len(lacing)
    if extra:
        chord_edges = [np.concatenate([x[:1], x[1:] - 0.5, x[-1:]]) for x in edges]
    size = layout.length
    chords = Band("P_m", -0.16 * size, 0.08 * size, members.P.value / 2)
    return Drawing(height=150).add(
        *stepped_forces(Band("D_m", 0, 0.1 * size), edges, [lacing[run[0] : run[-1]] for run in layout.runs]),
        *stepped_forces(chords, chord_edges, [chord[run[0] : run[-1] + extra] for run in layout.runs]),
        *layout.numbers(-0.24 * size, gap=14),
    )
