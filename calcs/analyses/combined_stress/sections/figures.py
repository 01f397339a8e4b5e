"""Drawings of a section by itself: its sizes and its kern."""

from __future__ import annotations

import math
from collections.abc import Sequence

from calcs.analyses.combined_stress.sections.geometry.properties import Properties, part_name, rectangular_parts
from calcs.analyses.combined_stress.sections.geometry.shapes import Section
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.polygons import Loop, edges
from calcs.sheet.dimensions import LENGTH
from calcs.sheet.figures import (
    RIGHT,
    UP,
    DimensionLine,
    Drawing,
    Item,
    Label,
    Line,
    Marker,
    Point,
    Region,
    arc,
)
from calcs.sheet.text import Math, Quantity

MOST_LABELS = 16


def towards(start: Point, direction: Point, distance: float) -> Point:
    return start[0] + distance * direction[0], start[1] + distance * direction[1]


def away_from(centre: Point, point: Point) -> Point:
    return (point[0] - centre[0], point[1] - centre[1]) if point != centre else UP


def outlines(section: Section) -> Sequence[Loop]:
    return section.shape.loops or [
        arc(disc.centre, disc.radius, 0, disc.sign * math.tau)[:-1] for disc in section.shape.discs
    ]


def is_near(section: Section, point: Point) -> bool:
    """Whether it can be drawn without shrinking the section to a speck."""
    return math.dist(section.box.centre, point) < 1.6 * section.size


def span(section: Section, through: Point, direction: Point, margin: float = 0.1) -> list[Point]:
    """The stretch of a line that passes the whole section."""
    dx, dy = direction
    ends = section.farthest(-dx, -dy), section.farthest(dx, dy)
    low, high = ((x - through[0]) * dx + (y - through[1]) * dy for x, y in ends)
    extra = margin * section.size
    return [towards(through, direction, low - extra), towards(through, direction, high + extra)]


def marked(section: Section, points: Sequence[Point], prefix: str, kind: str = "dot") -> list[Item]:
    """Numbered points; too many for numbers are only marked."""
    items: list[Item] = []
    for number, point in enumerate(points, 1):
        if is_near(section, point):
            items.append(Marker(point, "cross" if kind == "cross" else "dot"))
            if len(points) <= MOST_LABELS:
                side = away_from(point, section.box.centre)
                items.append(Label(point, Math(f"{prefix}_{{{number}}}"), side, optional=True, gap=3.5))
    return items


def given_drawing(given: Inputs, section: Section, bars: Sequence[Point]) -> Drawing:
    box = section.box
    size = section.size
    drawing = Drawing(height=170).add(Region(outlines(section), "grey", "heavy"))
    x_end = (max(box.right, 0) + 0.14 * size, 0.0)
    y_end = (0.0, max(box.top, 0) + 0.14 * size)
    drawing.add(Line([(min(box.left, 0), 0.0), x_end], "thin", True), Label(x_end, Math("x"), RIGHT))
    drawing.add(Line([(0.0, min(box.bottom, 0)), y_end], "thin", True), Label(y_end, Math("y"), UP))
    width, height = (Quantity(side, LENGTH) for side in box.sides)
    drawing.add(DimensionLine((box.left, box.bottom), (box.right, box.bottom), width, -24))
    if not section.radius:
        drawing.add(DimensionLine((box.left, box.bottom), (box.left, box.top), height, 18))
    parts = rectangular_parts(section) or []
    for index, part in enumerate(parts if len(parts) > 1 else []):
        drawing.add(Region([part.corners], pen="thin"))
        thin = min(part.sides) < 0.09 * size
        side = RIGHT if part.sides[0] < part.sides[1] else UP
        drawing.add(Label(part.centre, part_name(index), side, gap=4 if thin else -3))
    if len(section.names) <= MOST_LABELS + 8:
        for loop in section.shape.loops:
            for index, corner in enumerate(loop):
                side = _outward(loop[index - 1], corner, loop[(index + 1) % len(loop)])
                drawing.add(Label(corner, section.names[corner], side, optional=len(section.names) > 12))
    drawing.add(*marked(section, bars, "A"))
    drawing.add(*marked(section, section.places(given.rows("forces")), "N", "cross"))
    return drawing.add(*marked(section, section.places(given.rows("points")), r"\text{P}"))


def _outward(before: Point, corner: Point, after: Point) -> Point:
    """Off the material, which lies to the left of the walk."""
    lengths = math.dist(before, corner) or 1.0, math.dist(corner, after) or 1.0
    return (
        (corner[1] - before[1]) / lengths[0] + (after[1] - corner[1]) / lengths[1],
        (before[0] - corner[0]) / lengths[0] + (corner[0] - after[0]) / lengths[1],
    )


def centroid_mark(properties: Properties, side: Point = (1.0, -1.0)) -> list[Item]:
    return [Marker(properties.centroid, "centroid"), Label(properties.centroid, "S", side, gap=4)]


def kern_drawing(properties: Properties, kern: Loop) -> Drawing:
    section = properties.section
    centroid = properties.centroid
    theta = properties.theta.value
    drawing = Drawing(height=185).add(Region(outlines(section), pen="heavy"), Region([kern], "hatch"))
    own = {side for loop in section.shape.loops for side in edges(loop)}
    drawing.add(*(Line(side, "dotted") for side in edges(section.hull) if side not in own))
    for name, direction in (("(1)", (math.cos(theta), math.sin(theta))), ("(2)", (-math.sin(theta), math.cos(theta)))):
        axis = span(section, centroid, direction)
        drawing.add(Line(axis, "axis"), Label(axis[1], name, direction))
    if 0 < len(section.hull) <= 8:
        for (start, end), corner in zip(edges(section.hull), kern, strict=True):
            name = f"{section.names[start]}–{section.names[end]}"
            drawing.add(Label(start, section.names[start], away_from(centroid, start)))
            drawing.add(Label(corner, name, away_from(centroid, corner)))
    return drawing.add(Marker(centroid, "centroid"))
