"""The drawings of a laced column that is free to bulge."""

from __future__ import annotations

import math

import numpy as np

from calcs.analyses.lacing_bars.drawn_panels import Band, DrawnPanels, stepped_forces
from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.mechanics.arrays import Array
from calcs.mechanics.lacing.column import ChordShape
from calcs.sheet.dimensions import DISPLACEMENT, MOMENT
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Diagram,
    DimensionLine,
    Drawing,
    Force,
    Item,
    Label,
    Line,
    Marker,
    Region,
    angle_mark,
    scale_for,
)
from calcs.sheet.text import Math, Quantity, stated, tr

_PLACES = np.linspace(0, 1, 13)


def elevation(column: LacedColumn) -> Drawing:
    h = column.h.value
    l = column.l.value
    theta = column.theta.value
    layout = DrawnPanels.of(column.panels, l)
    drawing = Drawing(height=135).add(*_lattice(column, layout, np.zeros(column.panels + 1)))
    for run in layout.runs:
        drawing.add(*(Line([(layout.x[run[0]], y), (layout.x[run[-1]], y)], "heavy") for y in (-h / 2, h / 2)))
    plate = _plate_thickness(layout, h)
    return drawing.add(
        *_joints(column, layout, np.zeros(column.panels + 1)),
        Force((-plate, 0), RIGHT, Math("P"), length=18),
        Force((layout.length + plate, 0), LEFT, Math("P"), length=18),
        DimensionLine((0, h / 2), (l, h / 2), Math("l"), offset=11),
        DimensionLine((layout.length, -h / 2), (layout.length, h / 2), Math("h"), offset=-38),
        *angle_mark(
            complex(min(3, column.panels) * l, h / 2),
            0.045 * max(layout.length, 3 * h),
            0,
            theta,
            stated(column.theta),
            arms=True,
        ),
        *layout.numbers(-h / 2),
    )


def bulged(column: LacedColumn, shape: ChordShape, peak: int) -> Drawing:
    """`shape` is in units of η∞."""
    h = column.h.value
    layout = DrawnPanels.of(column.panels, column.l.value)
    curves = _along(layout, shape.inside(_PLACES)[0])
    scale = scale_for(0.35 * h, [1.0], *(values for _, values in curves))
    drawing = Drawing(height=135).add(*_lattice(column, layout, shape.bulge * scale))
    for side in (1, -1):
        drawing.add(Line([(0, side * h / 2), (layout.length, side * h / 2)], "dotted"))
        drawing.add(Line([(0, side * (h / 2 + scale)), (layout.length, side * (h / 2 + scale))], "dashed"))
        drawing.add(*(Line(np.column_stack([x, side * (h / 2 + y * scale)]), "heavy") for x, y in curves))
    drawing.add(*_joints(column, layout, shape.bulge * scale))
    drawing.add(Label((layout.length, h / 2 + scale), Math("η_∞"), RIGHT))
    if peak in layout.x:
        value = Quantity(shape.bulge[peak] * column.uniform_bulge.value, DISPLACEMENT)
        drawing.add(Label((layout.x[peak], h / 2 + max(shape.bulge[peak], 1) * scale), value, UP, gap=4))
    return drawing.add(*layout.numbers(-h / 2 - scale * max(1, *(y.max() for _, y in curves))))


def modes(column: LacedColumn) -> Drawing:
    """Each mode about its own straight line, the antisymmetric above the symmetric."""
    lattice = column.lattice
    layout = DrawnPanels.of(column.panels, 1.0)
    drawing = Drawing(height=115)
    height = 0.035 * layout.length
    for symmetric, name, level in ((False, tr("Lowest mode"), 0.0), (True, tr("Paper’s mode"), -2.8 * height)):
        strain = lattice.critical_strain(symmetric)
        if lattice.rho and strain > lattice.rho * math.tau**2 * (1 - 1e-9):  # each panel buckles as if clamped
            values = np.tile(1 - np.cos(math.tau * _PLACES), (column.panels, 1))
        else:
            values = lattice.mode(strain, symmetric).inside(_PLACES)[0]
        ((x, y),) = _along(layout, values)
        drawing.add(
            Line([(0, level), (layout.length, level)], "axis"),
            Line(np.column_stack([x, level + y * scale_for(height, y)]), "solid" if symmetric else "heavy"),
            Label((0, level + 0.6 * height), name, (1, 1)),
        )
    return drawing.add(*layout.numbers(-3.9 * height))


def moments(column: LacedColumn, shape: ChordShape, unit: float, long: Array | None) -> Drawing:
    """`unit` takes a curvature of `shape` to a moment."""
    layout = DrawnPanels.of(column.panels, 1.0)
    curves = _along(layout, -unit * shape.inside(_PLACES)[2])
    every = np.concatenate([values for _, values in curves])
    dots = {} if long is None else {m: float(long[m]) for m in layout.x if m < len(long)}
    scale = scale_for(0.17 * layout.length, [np.ptp([0, *every, *dots.values()])])
    drawing = Drawing(height=125).add(*layout.gaps(0))
    for index, (x, values) in enumerate(curves):
        drawing.add(Diagram(np.column_stack([x, 0 * x]), values, scale, None if index else MOMENT))
    drawing.add(*(Marker((layout.x[m], value * scale)) for m, value in dots.items()))
    return drawing.add(*layout.numbers(min(0, *every, *dots.values()) * scale, gap=14))


def panel_forces(column: LacedColumn, left: Array, right: Array, chord: Array) -> Drawing:
    layout = DrawnPanels.of(column.panels, 1.0)
    edges = [np.array([layout.x[m] for m in run]) for run in layout.runs]
    own = [slice(run[0], run[-1]) for run in layout.runs]
    half_edges = [np.linspace(x[0], x[-1], 2 * len(x) - 1) for x in edges]
    halves = [np.column_stack([left[part], right[part]]).ravel() for part in own]
    size = layout.length
    lacing = Band("D_{ml}, D_{mr}" if column.b else "D_m", 0, 0.13 * size)
    chords = Band("P_m", -0.2 * size, 0.07 * size, column.P.value / 2)
    return Drawing(height=175).add(
        *stepped_forces(lacing, half_edges, halves, column.D_0),
        *stepped_forces(chords, edges, [chord[part] for part in own]),
        *layout.numbers(-0.27 * size, gap=14),
    )


def crossing(theta: float) -> Drawing:
    """The forces on one X, in their positive directions."""
    theta = min(max(theta, math.radians(30)), math.radians(60))  # a sketch: flatter or steeper, its labels collide
    c = math.cos(theta)
    s = math.sin(theta)
    drawing = Drawing(height=125).add(Line([(-c, -s), (c, s)], "heavy"), Line([(-c, s), (c, -s)], "heavy"))
    for x, name in ((-1, "D_{ml}"), (1, "D_{mr}")):
        for y in (1, -1):
            at = (x * c, y * s)
            drawing.add(
                Force(at, (-x * c, -y * s), Math(name), length=15, gap=3),
                Force(at, (-s, x * y * c), Math("Q_m"), pulls=x < 0, length=13, gap=3),
                Marker(at, "hinge"),
            )
    return drawing.add(Marker((0, 0), "hinge"), Label((0, 0), Math("M_{dm}"), DOWN, gap=9))


def _along(layout: DrawnPanels, values: Array) -> list[tuple[Array, Array]]:
    """Values at `_PLACES` in every panel, as the x and the ordinates of each run."""
    curves = []
    for run in layout.runs:
        inside = values[run[0] : run[-1]]
        ordinates = np.append(inside[:, :-1].ravel(), inside[-1, -1])
        curves.append((np.linspace(layout.x[run[0]], layout.x[run[-1]], len(ordinates)), ordinates))
    return curves


def _plate_thickness(layout: DrawnPanels, h: float) -> float:
    return min(0.012 * layout.length, 0.15 * h)


def _lattice(column: LacedColumn, layout: DrawnPanels, bulge: Array) -> list[Item]:
    """The diagonals and the end plates."""
    h = column.h.value
    plate = _plate_thickness(layout, column.h.value)
    items = list(layout.gaps(-h / 2, h / 2))
    for m in layout.panels:
        for side in (1, -1):
            ends = [(layout.x[m - 1], -side * (h / 2 + bulge[m - 1])), (layout.x[m], side * (h / 2 + bulge[m]))]
            items.append(Line(ends, "thin"))
    for near, far in ((0, -plate), (layout.length, layout.length + plate)):
        items.append(Region([[(near, -0.55 * h), (far, -0.55 * h), (far, 0.55 * h), (near, 0.55 * h)]], "black"))
    return items


def _joints(column: LacedColumn, layout: DrawnPanels, bulge: Array) -> list[Item]:
    """Hinges in pinned chords, and bolts where the diagonals cross."""
    half = column.h.value / 2 + bulge
    items: list[Item] = [
        Marker((x, side * half[m]), "dot" if column.bending else "hinge")
        for m, x in layout.x.items()
        for side in (1, -1)
    ]
    for m in layout.panels if column.b else ():
        share = half[m - 1] / (half[m - 1] + half[m])
        items.append(Marker((layout.x[m - 1] + share * column.l.value, 0), "hinge"))
    return items
