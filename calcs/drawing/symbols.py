"""The engineer's symbols, at a fixed size in printer's points: supports, springs, arrows and hatching."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from calcs.drawing.canvas import BACK, FRONT, Array, Canvas

HEAD_LENGTH = 5.5
_HATCH_PITCH = 3.0


def unit(vector: ArrayLike) -> Array:
    array = np.asarray(vector, dtype=float)
    length = math.hypot(*array)
    return array / length if length else np.array([1.0, 0.0])


def left_of(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


def closed(loop: Array) -> Array:
    return np.vstack([loop, loop[:1]])


def local(origin: Array, direction: ArrayLike, points: ArrayLike) -> Array:
    """Points given as (along, across) a direction."""
    along = unit(direction)
    placed: Array = origin + np.asarray(points, dtype=float) @ np.array([along, left_of(along)])
    return placed


def circle(centre: Array, radius: float) -> Array:
    angles = np.linspace(0, math.tau, 21)
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def arrow_head(canvas: Canvas, tip: Array, direction: ArrayLike, length: float = HEAD_LENGTH) -> None:
    canvas.fill([local(tip, direction, [(0, 0), (-length, 0.3 * length), (-length, -0.3 * length)])], "black")


def arrow(canvas: Canvas, points: ArrayLike, pen: str = "solid", head: float = HEAD_LENGTH) -> None:
    line = np.array(points, dtype=float)
    far_enough = np.flatnonzero(np.hypot(*(line - line[-1]).T) >= 0.8 * head)
    last = int(far_enough[-1]) if len(far_enough) else 0
    direction = unit(line[-1] - line[last])
    canvas.stroke([*line[: last + 1], line[-1] - direction * 0.6 * head], pen)
    arrow_head(canvas, line[-1], direction, head)


def marker(canvas: Canvas, at: Array, kind: str) -> None:
    if kind == "dot":
        canvas.fill([circle(at, 1.6)], "black", FRONT)
    elif kind == "cross":
        canvas.stroke(at + np.array([(-2.5, -2.5), (2.5, 2.5)]))
        canvas.stroke(at + np.array([(-2.5, 2.5), (2.5, -2.5)]))
    else:
        ring = circle(at, 2.0 if kind == "hinge" else 3.0)
        canvas.fill([ring], "white", FRONT)
        canvas.stroke(ring, "solid" if kind == "hinge" else "thin", FRONT)
        if kind == "centroid":
            canvas.fill([np.vstack([at, ring[:6]]), np.vstack([at, ring[10:16]])], "black", FRONT)


def ground(canvas: Canvas, at: Array, direction: ArrayLike, half_width: float = 9.0) -> None:
    """A line across `direction`, hatched on its far side."""
    canvas.stroke(local(at, direction, [(0, -half_width), (0, half_width)]))
    for across in np.arange(-half_width + 1, half_width + 0.1, 2.8):
        canvas.stroke(local(at, direction, [(0, across), (4, across - 3)]), "thin")


def support(canvas: Canvas, at: Array, kind: str, direction: ArrayLike) -> None:
    if kind == "fixed":
        ground(canvas, at, direction, 10.0)
        return
    depth = 10.0 if kind == "pin" else 8.0
    canvas.stroke(local(at, direction, [(0, 0), (depth, 5.5), (depth, -5.5), (0, 0)]))
    if kind == "roller":
        for centre in local(at, direction, [(depth + 1.6, -3), (depth + 1.6, 3)]):
            canvas.stroke(circle(centre, 1.5), "thin")
        depth += 3.2
    ground(canvas, at + unit(direction) * depth, direction)
    marker(canvas, at, "hinge")


def spring(canvas: Canvas, at: Array, direction: ArrayLike) -> Array:
    """Returns the middle of the zigzag, for a label."""
    zigzag = [(9 + 2.2 * index, 3 * (-1) ** index) for index in range(6)]
    canvas.stroke(local(at, direction, [(0, 0), (8, 0), *zigzag, (21, 0), (25, 0)]), "solid")
    ground(canvas, at + unit(direction) * 25, direction, 7.0)
    return at + unit(direction) * 14.5


def rotational_spring(canvas: Canvas, at: Array) -> None:
    turns = np.linspace(0, 1, 60)
    angles = 2.25 * math.tau * turns - math.pi
    radii = 2 + 6.5 * turns
    canvas.stroke(at + radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)]), "thin")


def couple(canvas: Canvas, at: Array, anticlockwise: bool, side: ArrayLike) -> Array:
    """Returns the outermost point of the arrow, for a label."""
    radius = 13.0
    angles = np.linspace(-1.05, 1.05, 25) * (1 if anticlockwise else -1)
    arrow(canvas, local(at, side, radius * np.column_stack([np.cos(angles), np.sin(angles)])), "solid", 4.5)
    return at + unit(side) * radius


def hatch(canvas: Canvas, loops: list[Array], degrees: float) -> None:
    """Parallel lines inside the loops, by the even-odd rule."""
    along = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
    frame = np.array([along, left_of(along)])
    starts = np.concatenate(loops) @ frame.T
    ends = np.concatenate([np.roll(loop, -1, axis=0) for loop in loops]) @ frame.T
    for level in np.arange(starts[:, 1].min() + _HATCH_PITCH / 2, starts[:, 1].max(), _HATCH_PITCH):
        crossing = (starts[:, 1] <= level) != (ends[:, 1] <= level)
        a = starts[crossing]
        b = ends[crossing]
        cuts = np.sort(a[:, 0] + (level - a[:, 1]) / (b[:, 1] - a[:, 1]) * (b[:, 0] - a[:, 0]))
        for enter, leave in cuts.reshape(-1, 2):
            canvas.stroke(np.array([(enter, level), (leave, level)]) @ frame, "hatch", BACK)


def spaced_along(line: Array, pitch: float) -> tuple[Array, Array]:
    """Even distances along a polyline, both ends included, and the distance of each of its own points."""
    reached = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    return np.linspace(0, reached[-1], max(2, round(reached[-1] / pitch) + 1)), reached


def interpolate(distances: Array, reached: Array, points: Array) -> Array:
    return np.column_stack([np.interp(distances, reached, points[:, axis]) for axis in (0, 1)])


def normals(line: Array) -> Array:
    """The unit normal on the left at each point of a polyline, which may repeat points."""
    steps = np.diff(line, axis=0)
    lengths = np.hypot(steps[:, 0], steps[:, 1])
    real = np.flatnonzero(lengths > 1e-9 * lengths.max())
    if not len(real):
        return np.tile([0.0, 1.0], (len(line), 1))
    tangents = steps[real] / lengths[real, None]
    after = np.searchsorted(real, np.arange(len(line)))
    mean = tangents[np.clip(after - 1, 0, len(real) - 1)] + tangents[np.clip(after, 0, len(real) - 1)]
    mean /= np.maximum(np.hypot(mean[:, 0], mean[:, 1]), 1e-12)[:, None]
    return np.column_stack([-mean[:, 1], mean[:, 0]])
