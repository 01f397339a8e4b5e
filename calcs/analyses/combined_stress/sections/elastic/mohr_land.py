"""The Mohr-Land circle, which finds the principal axes and the direction of the zero line by drawing."""

from __future__ import annotations

import math

from calcs.analyses.combined_stress.sections.figures import away_from, towards
from calcs.analyses.combined_stress.sections.geometry.properties import Properties, denoised
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.mechanics.sections.areas import MohrLand
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import ANGLE, INERTIA
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    DimensionLine,
    Drawing,
    Item,
    Label,
    Line,
    Marker,
    Pen,
    Point,
    arc,
)
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, tr

_O = (0.0, 0.0)


def circle_of(properties: Properties) -> MohrLand:
    return MohrLand.of(properties.Ix.value, properties.Iy.value, properties.Ixy.value)


def write_mohr_land(sheet: Sheet, properties: Properties, force_line: Point | None) -> None:
    sheet.section(tr("Mohr-Land circle"), "theory")
    if force_line:
        text = tr(
            "The force line through O meets the circle at A, and the chord AT meets it again at B. "
            "Then OB is parallel to the zero line, and TB is $I_β$."
        )
    else:
        text = tr(
            "The diameter AB through T gives the principal axes OA and OB, and T divides it into $I_1$ and $I_2$."
        )
    construction = tr("Set off OE = $I_x$ and EC = $I_y$ along $y$, and ET = $I_{xy}$ along $x$; OC is the diameter.")
    sheet.prose(Sentences((construction, text)))
    with sheet.side_by_side():
        columns = [Column(), Column(), Column(tr("Value"), right=True)]
        sheet.table(tr("Measured on the circle"), columns, lambda: _measures(properties, force_line))
        sheet.figure(tr("Mohr-Land circle"), lambda: mohr_land_drawing(properties, force_line), CHAPTER.figure(156))


def _chord(properties: Properties, force_line: Point | None) -> tuple[Point, Point]:
    """A and B."""
    circle = circle_of(properties)
    theta = properties.theta.value
    A = circle.meets(force_line or (math.cos(theta), math.sin(theta)))
    x, y = circle.opposite(A)
    return A, (denoised(x, circle.centre[1]), y)


def _direction(point: Point, radius: float) -> float:
    """Of the line from O, from −90° to 90°. At O itself it is the tangent."""
    x, y = point
    return 0.0 if math.hypot(x, y) < 1e-9 * radius else math.atan(y / x) if x else math.pi / 2


def _measures(properties: Properties, force_line: Point | None) -> list[Row]:
    circle = circle_of(properties)
    A, B = _chord(properties, force_line)
    lengths = [
        (name, one.symbol, one.value)
        for name, one in (("OE", properties.Ix), ("EC", properties.Iy), ("ET", properties.Ixy))
    ]
    if force_line:
        lengths.append(("TB", "I_β", math.dist(circle.pole, B)))
        angles = [("OA", "α_k", A), ("OB", "α_n", B)]
    else:
        lengths += [("TA", "I_1", math.dist(circle.pole, A)), ("TB", "I_2", math.dist(circle.pole, B))]
        angles = [("OA", "θ", A)]
    rows: list[Row] = [[name, Math(symbol), Quantity(value, INERTIA)] for name, symbol, value in lengths]
    return rows + [
        [name, Math(symbol), Quantity(_direction(end, circle.centre[1]), ANGLE)] for name, symbol, end in angles
    ]


def mohr_land_drawing(properties: Properties, force_line: Point | None) -> Drawing:
    circle = circle_of(properties)
    A, B = _chord(properties, force_line)
    centre = circle.centre
    T = circle.pole
    radius = circle.centre[1]
    C = (0.0, 2 * radius)
    E = (0.0, T[1])
    x_end = (1.35 * radius, 0.0)
    y_end = (0.0, 2.3 * radius)
    left = -1.35 * radius
    drawing = Drawing(height=175).add(
        Line(arc(centre, radius)), Line([E, T], "thin"), Line([A, T]), Line([T, B], "heavy")
    )
    drawing.add(Line([(left, 0.0), x_end], "thin", True), Label(x_end, Math("x"), RIGHT))
    drawing.add(Line([_O, y_end], "thin", True), Label(y_end, Math("y"), UP))
    for low, high, symbol in ((_O, E, "I_x"), (E, C, "I_y")):
        drawing.add(DimensionLine((left, low[1]), (left, high[1]), Math(symbol), 0.01))
        drawing.add(Line([(left, high[1]), high], "dotted"))
    names = (tr("force line"), tr("parallel to n–n")) if force_line else ("(1)", "(2)")
    drawing.add(*_ray(A, radius, "axis", names[0]), *_ray(B, radius, "dashed" if force_line else "axis", names[1]))
    merged: dict[Point, list[str]] = {}
    for name, point in {"O": _O, "C": C, "T": T, "E": E, "A": A, "B": B}.items():
        merged.setdefault(next((at for at in merged if math.dist(at, point) < 1e-6 * radius), point), []).append(name)
    sides = {E: LEFT if T[0] > 0 else RIGHT, T: UP if T[0] else RIGHT, C: (-1.0, 1.0)}
    for point, letters in merged.items():
        drawing.add(
            Marker(point), Label(point, ", ".join(letters), sides.get(point, away_from(centre, point)), gap=3.5)
        )
    for end, symbol in [(B, "I_β")] if force_line else [(A, "I_1"), (B, "I_2")]:
        across = (end[1] - T[1], T[0] - end[0])
        drawing.add(Label(((T[0] + end[0]) / 2, (T[1] + end[1]) / 2), Math(symbol), across, optional=True))
    return drawing


def _ray(through: Point, radius: float, pen: Pen, name: Content) -> list[Item]:
    """A line from O through a point of the circle, and a little beyond."""
    angle = _direction(through, radius) % math.pi
    direction = math.cos(angle), math.sin(angle)
    end = towards(_O, direction, max(math.hypot(*through) + 0.35 * radius, radius))
    side = DOWN if direction[1] < 0.05 else UP if abs(direction[0]) > 0.2 else RIGHT if direction[0] >= 0 else LEFT
    return [Line([_O, end], pen), Label(end, name, side)]
