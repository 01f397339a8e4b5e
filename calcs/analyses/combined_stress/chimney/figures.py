"""Drawings of a chimney. The wind blows from the left."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from calcs.analyses.combined_stress.sections.figures import is_near
from calcs.analyses.combined_stress.sections.geometry.shapes import Section
from calcs.analyses.combined_stress.sections.stress_diagram import Mark, cracked_drawing
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane
from calcs.mechanics.sections.polygons import Rectangle
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Couple,
    DimensionLine,
    Drawing,
    Force,
    Item,
    Label,
    Line,
    Marker,
    Region,
    arc,
)
from calcs.sheet.text import Math, stated, tr

_MOST_BARS_DRAWN = 24


def elevation(given: Inputs, section: Section, e: Variable) -> Drawing:
    """The width is to scale, and the height is not."""
    R, r = (disc.radius for disc in section.shape.discs)
    top = 5.2 * R
    level = 3.3 * R
    drawing = Drawing(height=185).add(Line([(0.0, -0.15 * R), (0.0, top + 0.3 * R)], "axis"))
    for left, right in ((-R, -r), (r, R)):
        drawing.add(Region([Rectangle(left, 0.0, right, top).corners], "grey"))
    drawing.add(Line([(-R, top), (R, top)], "thin"), Line([(-1.5 * R, 0.0), (1.5 * R, 0.0)], "heavy"))
    drawing.add(DimensionLine((-R, top), (R, top), stated(given.variable("diameter")), 14))
    drawing.add(
        Force((0.0, level), DOWN, Math("G"), gap=0),
        Label((R, level + 0.5 * R), stated(given.variable("weight")), RIGHT),
    )
    if wind := given.optional("wind_force"):
        drawing.add(Force((-R, level), RIGHT), Label((-1.1 * R, level), stated(wind), (-1.0, 1.0), gap=4))
        drawing.add(DimensionLine((-R, 0.0), (-R, level), stated(given.variable("wind_height")), 20))
    else:
        drawing.add(Couple((-1.2 * R, 0.9 * R), False, stated(given.variable("moment")), LEFT))
    if 0 < e.value <= 3 * R:
        K = (e.value, 0.0)
        drawing.add(Line([(0.0, level), K], "dashed", True), Marker(K), Label(K, "K", (1.0, 1.0)))
        drawing.add(DimensionLine((0.0, 0.0), K, None, -10), Label((e.value / 2, 0.0), stated(e), DOWN, gap=16))
    return drawing


def ring(
    section: Section, plane: Plane, marks: Sequence[Mark], e: float, k: float, depth: Variable | None, bars: float = 0.0
) -> Drawing:
    """`bars` is how many there are."""
    R, r = (disc.radius for disc in section.shape.discs)
    others: list[Item] = [Region([arc((0.0, 0.0), k)], pen="thin"), Marker((0.0, 0.0), "centroid")]
    others += [Line([(-1.15 * R, 0.0), (1.15 * R, 0.0)], "axis"), Force((-1.15 * R, 0.0), RIGHT, tr("wind"), length=18)]
    if is_near(section, (e, 0.0)):
        others += [Marker((e, 0.0)), Label((e, 0.0), "K", UP)]
    others.append(Label((0.0, k), Math("k"), DOWN, optional=True))
    count = min(2 * max(4, round(bars / 2)), _MOST_BARS_DRAWN) if bars else 0
    angles = [math.tau * index / count for index in range(count)]
    places = [((R + r) / 2 * math.cos(angle), (R + r) / 2 * math.sin(angle)) for angle in angles]
    return replace(cracked_drawing(section, plane, marks, others, places, depth), height=240 if bars else 205)
