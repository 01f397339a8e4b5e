"""The figures of the gravity dam."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from calcs.analyses.combined_stress.points.figures import path, stress_arrow
from calcs.mechanics.stresses.gravity_dam import DamProfile
from calcs.sheet.dimensions import STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Diagram,
    DimensionLine,
    Drawing,
    Force,
    Label,
    Line,
    Marker,
    Region,
    angle_mark,
    scale_for,
    xy,
)
from calcs.sheet.text import Content, Math, stated


def profile(dam: DamProfile) -> Drawing:
    h = dam.height
    b = dam.width
    d = dam.water_depth
    _, _, crest_right, crest_left = dam.corners
    drawing = _body(dam, 190).add(
        DimensionLine((0, 0), (b, 0), Math("b"), offset=-20),
        DimensionLine((b, 0), (b, h), Math("h"), offset=-16),
        Line([crest_right, (b, h)], "dotted"),
    )
    if dam.top_width:
        drawing.add(DimensionLine(crest_left, crest_right, Math("a"), offset=8))
    if dam.upstream_slope:
        drawing.add(Label((crest_left[0] / 2, h / 2), Math(r"1 \, \text{:} \, s"), RIGHT))
    if d:
        left = -0.38 * h
        drawing.add(Line([(left, d), (dam.upstream_slope * d, d)], "thin"), Line([(left, 0), (0, 0)], "thin"))
        for depth, half in ((0.02, 0.07), (0.04, 0.045), (0.06, 0.02)):
            level = d - depth * min(h, 4 * d)
            drawing.add(Line([(left / 2.4 - half * h, level), (left / 2.4 + half * h, level)], "thin"))
        drawing.add(DimensionLine((0.85 * left, 0), (0.85 * left, d), Math("d")))
    return drawing


def loads(
    dam: DamProfile, weights: Sequence[tuple[Variable, float]], V: float, H: float, e: float, uplift: float
) -> Drawing:
    """The parts with their weights, the triangle of water pressure, and the resultant where it cuts the base."""
    h = dam.height
    b = dam.width
    d = dam.water_depth
    _, _, crest_right, crest_left = dam.corners
    drawing = _body(dam, 200)
    drawing.add(*(Line([(x, 0), (x, h)], "dashed") for x, _ in (crest_left, crest_right) if 0 < x < b))
    for weight, x in weights:
        in_water = weight.symbol == "W_w"
        level = 2 * d / 3 if in_water else h / 2 if crest_left[0] < x < crest_right[0] else h / 3
        drawing.add(Force((x, level), DOWN, pulls=True, gap=0, length=17), Marker((x, level)))
        drawing.add(Label((x, level), Math(weight.symbol), LEFT if in_water else UP))
    if d:
        back = -0.1 * h
        foot = -0.1 * h - 0.4 * d
        drawing.add(
            Line([(back, d), (dam.upstream_slope * d, d)], "thin"),
            Line([(0, 0), (0, d)], "dotted"),
            Diagram([(back, 0), (back, d)], [1, 0], 0.4 * d),
            Label(((back + foot) / 2, 0), Math("p = γ d"), DOWN),
            Force((back - 0.8 * d / 3, d / 3), RIGHT, Math("H"), length=20),
        )
    if d and uplift:
        top = -0.22 * h
        depth = 0.4 * d * uplift
        drawing.add(
            Diagram([(0, top), (b, top)], [-1, 0], depth),
            Label((0, top - depth / 2), Math("ξ p"), LEFT),
            Force((b / 3, top - 2 * depth / 3), UP, Math("U"), length=20),
        )
    cut = min(max(b / 2 + e, -b), 2 * b + h)  # a resultant far off the base must not dwarf the dam
    drawing.add(Force((cut, 0), (H / math.hypot(H, V), -V / math.hypot(H, V)), Math("R"), pulls=True, gap=0))
    drawing.add(Line([(min(cut, 0), 0), (max(cut, b), 0)], "thin"), Line([(b / 3, 0), (2 * b / 3, 0)], "heavy"))
    return drawing.add(Marker((cut, 0), "hinge"), Marker((b / 3, 0), "cross"), Marker((2 * b / 3, 0), "cross"))


def base_stresses(states: Sequence[tuple[Content, Variable, Variable]]) -> Drawing:
    """One diagram under another, to one scale, with compression below the line."""
    scale = scale_for(0.24, *((heel.value, toe.value) for _, heel, toe in states))
    drawing = Drawing(height=150)
    level = 0.0
    for title, heel, toe in states:
        level -= scale * max(heel.value, toe.value, 0)
        drawing.add(
            Diagram(
                [(0, level), (1, level)], [heel.value, toe.value], scale, STRESS, labelled=(0, 1), label_peaks=False
            ),
            Label((0, level), "A", LEFT, gap=4),
            Label((1, level), "B", RIGHT, gap=4),
            Label((0.5, level + scale * max((heel.value + toe.value) / 2, 0)), title, UP),
        )
        level += scale * min(heel.value, toe.value, 0) - 0.2
    return drawing


def face_element(slope: float, vertical: Variable, along_face: Variable) -> Drawing:
    """The wedge at the toe between the base, the face, and the principal plane square to the face."""
    theta = math.atan2(1, slope)
    up_face = cmath.exp(1j * (math.pi - theta))
    corner = 1 + math.cos(theta) * up_face
    drawing = Drawing(height=135).add(
        Region([path(0, 1, corner)], "grey"),
        Line(path(1, 1 + 1.1 * up_face), "heavy"),
        Line(path(-0.15, 1.2), "thin"),
        *angle_mark(1, 0.17, math.pi - theta, math.pi, Math("θ")),
        Label((1, 0), "B", (1, 1)),
    )
    if vertical.value:
        drawing.add(stress_arrow(0.5, -0.28j, vertical.value), Label((0.5, -0.35), stated(vertical), DOWN))
        drawing.add(stress_arrow(corner / 2, 0.28 * up_face, along_face.value))
        drawing.add(Label(xy(corner / 2 + 0.35 * up_face), stated(along_face), (-1, 0.6)))
    if vertical.value and slope:
        ends = path(0.95 - 0.05j, 0.6 - 0.05j)
        drawing.add(Line(ends if vertical.value < 0 else ends[::-1], arrow=True))
        drawing.add(Label((0.85, -0.05), Math(f"c {vertical.symbol}"), DOWN))
    return drawing


def _body(dam: DamProfile, height: float) -> Drawing:
    return Drawing(height=height).add(
        Region([dam.corners]), Label((0, 0), "A", (-1, -1)), Label((dam.width, 0), "B", (1, -1))
    )
