"""Figures of the stress at a point: the element, the polar plots, and stresses over a depth.

Points are complex numbers here, so that turning a shape is a product.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcs.analyses.combined_stress.points.principal_stresses import Principal
from calcs.mechanics.arrays import Array
from calcs.mechanics.stresses.circles import plane_direction
from calcs.sheet.dimensions import STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    RIGHT,
    UP,
    Diagram,
    Drawing,
    Item,
    Label,
    Line,
    Point,
    Region,
    angle_mark,
    scale_for,
    xy,
)
from calcs.sheet.text import Math, Quantity, stated, tr

_CORNERS = (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)
_CLEAR_CENTRE = 0.16  # rays that met would make a blot


def path(*points: complex) -> list[Point]:
    return [xy(point) for point in points]


def stress_arrow(face: complex, outward: complex, stress: float) -> Line:
    """A normal stress in its true sense. `outward` is as long as the arrow."""
    ends = path(face + 0.25 * outward, face + 1.25 * outward)
    return Line(ends if stress > 0 else ends[::-1], arrow=True)


def given_element(normal_x: Variable, normal_y: Variable, shear: Variable, plane: Variable | None) -> Drawing:
    drawing = Drawing(height=165).add(Region([path(*_CORNERS)]))
    for stress, outward in ((normal_x, 1), (normal_y, 1j)):
        if stress.value:
            drawing.add(*(stress_arrow(side * outward, side * outward, stress.value) for side in (1, -1)))
            drawing.add(Label(xy(2.25 * outward), Math(stress.symbol), xy(outward)))
    if shear.value:
        for face, along in ((1, 1j), (1j, 1), (-1, -1j), (-1j, -1)):
            half = 0.7 * along * math.copysign(1, shear.value)
            drawing.add(Line(path(1.14 * face - half, 1.14 * face + half), arrow=True))
        drawing.add(Label((1.14, 0.6), Math("τ"), RIGHT))
    corner = -2.4 - 2.2j
    for direction, name in ((1, "x"), (1j, "y")):
        tip = corner + 0.9 * direction
        drawing.add(Line(path(corner, tip), "thin", arrow=True), Label(xy(tip), Math(name), xy(direction)))
    if plane:
        angle = plane.value % math.pi
        along = plane_direction(angle)
        along /= max(abs(along.real), abs(along.imag))
        drawing.add(Line(path(-along, along), "heavy"), Line(path(0, 1), "dashed"))
        drawing.add(*angle_mark(0, 0.45, -angle, 0, Math("φ")))
    return drawing


def principal_element(principal: Principal, centre: complex, size: float) -> list[Item]:
    """The element turned until its faces carry no shear. `size` is half its side."""
    turn = cmath.exp(1j * principal.angle.value)
    items: list[Item] = [
        Region([path(*(centre + size * turn * corner for corner in _CORNERS))]),
        Line(path(centre, centre + 2.7 * size), "axis"),
        Label(xy(centre + 2.7 * size), Math("x"), RIGHT),
    ]
    if abs(principal.angle.value) > 0.02:
        items += [Line(path(centre, centre + size * turn), "thin")]
        items += angle_mark(centre, 0.5 * size, 0, principal.angle.value, Math("α"))
    for stress, direction in ((principal.first, turn), (principal.second, 1j * turn)):
        if stress.value:
            outward = size * direction
            items += [stress_arrow(centre + side * outward, side * outward, stress.value) for side in (1, -1)]
            items += [Label(xy(centre + 2.25 * outward), stated(stress), (0, math.copysign(1, direction.imag)))]
    return items


def polar_plot(principal: Principal, shear: bool) -> Drawing:
    """σ′ or τ′ set off along each plane's normal, with its peak 1 long. Negative lobes are grey."""
    state = principal.state
    part = int(shear)
    size = principal.radius.value if shear else max(abs(principal.first.value), abs(principal.second.value))

    def tips(angles: Array) -> Array:
        return np.column_stack([np.sin(angles), np.cos(angles)]) * np.abs(state.on_plane(angles)[part])[:, None] / size

    drawing = Drawing(height=125)
    rays = tips(np.radians(np.arange(0.0, 360, 7.5)))
    for direction, name, reach in zip((1, 1j), "xy", rays.max(axis=0), strict=True):
        tip = (reach + 0.15) * direction
        drawing.add(Line(path(-tip, tip), "axis"), Label(xy(tip), Math(name), xy(direction)))
    first_plane = math.pi / 2 - principal.angle.value
    for start, end in pairwise(first_plane + _zeros(principal, shear)):
        negative = state.on_plane((start + end) / 2)[part] < 0
        drawing.add(Region([tips(np.linspace(start, end, 120))], "grey" if negative else "none"))
    for tip in rays[np.hypot(*rays.T) > _CLEAR_CENTRE]:
        drawing.add(Line(np.array([tip * _CLEAR_CENTRE / np.hypot(*tip), tip]), "thin"))
    for angle in first_plane + np.radians([45.0, -45.0] if shear else [0.0, -90.0]):
        value = float(state.on_plane(angle)[part])
        if abs(value) > 1e-9 * size:
            normal = 1j * plane_direction(angle)
            drawing.add(Label(xy(normal * abs(value) / size), Quantity(value, STRESS), xy(normal)))
    return drawing


def _zeros(principal: Principal, shear: bool) -> Array:
    """The planes that bound the lobes, measured from that of σ_1, once round."""
    first = principal.first.value
    second = principal.second.value
    if shear:
        return np.linspace(0, math.tau, 5)
    if first * second >= 0:
        return np.array([0.3, 0.3 + math.tau])
    zero = math.atan(math.sqrt(-first / second))
    return np.array([-zero, zero, math.pi - zero, math.pi + zero, math.tau - zero])


class OverDepth(NamedTuple):
    """Stresses from the neutral axis to the pulled edge, at heights from 0 to 1. `marked` indexes the point studied."""

    height: Array
    normal: Array
    shear: Array
    true: Array
    marked: int


def depth_diagrams(section: Sequence[Item], reach: float, stresses: OverDepth, axis: str) -> Drawing:
    """A section of depth 2 that extends `reach` each way, beside σ, τ and k to one scale."""
    height = np.concatenate([-stresses.height[::-1], stresses.height])
    marked = len(stresses.height) + stresses.marked
    level = float(stresses.height[stresses.marked])
    scale = scale_for(0.72, stresses.normal, stresses.shear, stresses.true)
    drawing = Drawing(list(section), height=165)
    panels = (
        (Math("σ"), stresses.normal, -1, 1.6),
        (Math("τ"), stresses.shear, 1, 3.2),
        (tr("$k_1$ above, $k_2$ below"), stresses.true, -1, 5.7),
    )
    for title, values, mirror, place in panels:
        base = np.column_stack([np.full(len(height), reach + place), height])
        ordinates = np.concatenate([mirror * values[::-1], values])
        apart = abs(level - stresses.height[np.argmax(values)]) > 0.02 and values[stresses.marked] > 0
        drawing.add(Diagram(base, ordinates, -scale, STRESS, labelled=[marked] if apart else []))
        drawing.add(Label((reach + place, -1.16), title, DOWN))
    return drawing.add(
        Line([(-reach - 0.15, 0), (reach + 0.2, 0)], "axis"),
        Line([(0, level), (reach + 5.7, level)], "dotted"),
        Line([(-reach - 0.15, 0), (-reach - 0.15, 0.6)], "thin", arrow=True),
        Label((-reach - 0.15, 0.6), Math(axis), UP),
    )
