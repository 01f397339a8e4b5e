"""The plane of stress in a section that carries no tension, with or without bars.

With g = (1, x, y) and H(p) the integral of g gᵀ over the effective section, equilibrium H(p) p = f is the minimum of
the convex energy ½ pᵀH p − f·p. Newton's method with a line search finds it from the uncracked solution.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from calcs.mechanics.sections.areas import Plane, Shape, in_axes
from calcs.mechanics.sections.polygons import NEGLIGIBLE, AreaMoments, Point, bounds, point_moments, sum_of_moments

Vector = tuple[float, float, float]
_MOST_STEPS = 300
_MOST_HALVINGS = 200
_CONVERGED = 1e-14
_NEARLY_CONVERGED = 1e-8
_STIFFENING = 1e-12  # keeps H regular when nothing is compressed and the bars lie in one line


class Bar(NamedTuple):
    """A point, with the area of concrete that it stands for when pulled and when pushed."""

    at: Point
    pulled: float
    pushed: float


def plane_without_tension(shape: Shape, force: float, at: Point) -> Plane:
    """For a compression that acts inside the convex hull."""
    return _newton(shape, (), (force, 0.0, 0.0), at)


def plane_with_bars(
    shape: Shape, bars: Sequence[Bar], force: float, moment_x: float, moment_y: float, about: Point
) -> Plane:
    """For any load. The plane gives the stress of the concrete where it is negative."""
    if force > 0 and (
        tie := _tie_in_one_line(shape, bars, force, (about[0] + moment_y / force, about[1] + moment_x / force))
    ):
        return Plane(tie.read(about), tie.dx, tie.dy, about)
    return _newton(shape, bars, (force, moment_y, moment_x), about)


def _tie_in_one_line(shape: Shape, bars: Sequence[Bar], force: float, at: Point) -> Plane | None:
    """For a pull on the line of all the bars, a plane that compresses no concrete, if there is one.

    Its tilt across that line is free, and Newton's method would only creep towards such a plane.
    """
    steel = sum_of_moments(point_moments(*bar.at, bar.pulled) for bar in bars)
    centre = steel.x / steel.area, steel.y / steel.area
    size = 2 * shape.discs[0].radius if shape.discs else max(bounds(chain(*shape.loops)).sides)
    end = max((bar.at for bar in bars), key=lambda place: math.dist(place, centre))
    length = math.dist(end, centre)
    tolerance = NEGLIGIBLE * size
    cos, sin = ((end[0] - centre[0]) / length, (end[1] - centre[1]) / length) if length > tolerance else (1.0, 0.0)
    (arm, off_line), *places = in_axes([at, *(bar.at for bar in bars)], centre, (cos, sin))
    if max(abs(off_line), *(abs(v) for _, v in places), abs(arm) if length <= tolerance else 0.0) > tolerance:
        return None
    inertia = sum(bar.pulled * u * u for bar, (u, _) in zip(bars, places, strict=True))
    mean = force / steel.area
    along = force * arm / inertia if length > tolerance else 0.0
    shape = shape.seen_from(centre, (cos, sin))
    if shape.discs:
        (u, v), radius, _ = shape.discs[0]
        across = abs(along) * v / math.sqrt(radius**2 - v**2)
        lowest = mean + along * u + across * v - radius * math.hypot(along, across)
    else:
        corners = [(mean + along * u, v) for u, v in chain(*shape.loops)]
        least = max((-value / v for value, v in corners if v > tolerance), default=-math.inf)
        most = min((-value / v for value, v in corners if v < -tolerance), default=math.inf)
        across = min(max(0.0, least), most)
        lowest = min(value + across * v for value, v in corners)
    if lowest < -NEGLIGIBLE * mean:
        return None
    return Plane(mean, cos * along - sin * across, sin * along + cos * across, centre)


def _newton(shape: Shape, bars: Sequence[Bar], load: Vector, origin: Point) -> Plane:
    shape = shape.seen_from(origin)
    bars = [Bar((x - origin[0], y - origin[1]), pulled, pushed) for (x, y), pulled, pushed in bars]
    uncracked = sum_of_moments([shape.moments(), *(point_moments(*bar.at, bar.pulled) for bar in bars)])
    stiffening = AreaMoments(*(_STIFFENING * term for term in uncracked)) if bars else AreaMoments()
    p = _solve(uncracked, load)
    H = _effective(shape, bars, p)
    turned = 0.0
    previous = math.inf
    for _ in range(_MOST_STEPS):
        if not bars:
            # A thin compressed zone keeps its figures only in its own principal axes.
            angle = math.remainder(math.atan2(2 * H.xy, H.xx - H.yy) / 2, math.pi / 2)
            cos = math.cos(angle)
            sin = math.sin(angle)
            shape = shape.seen_from((0.0, 0.0), (cos, sin))
            turned = turned + angle
            p = (p[0], cos * p[1] + sin * p[2], cos * p[2] - sin * p[1])
            H = _effective(shape, bars, p)
        unbalanced = _along(load, -1, _times(H, p))
        step = _solve(sum_of_moments([H, stiffening]), unbalanced)
        gain = _dot(unbalanced, step)
        work = abs(_dot(load, p))
        if abs(gain) <= _CONVERGED * work:
            p = _along(p, 1, step)
            break
        if previous <= gain <= _NEARLY_CONVERGED * work:
            break  # rounding is the limit
        p, H = _line_search(shape, bars, load, p, H, step, gain)
        previous = gain
    else:
        raise ArithmeticError("the search for the zero line does not converge")
    cos = math.cos(turned)
    sin = math.sin(turned)
    return Plane(p[0], cos * p[1] - sin * p[2], sin * p[1] + cos * p[2], origin)


def _line_search(
    shape: Shape, bars: Sequence[Bar], load: Vector, p: Vector, H: AreaMoments, step: Vector, gain: float
) -> tuple[Vector, AreaMoments]:
    energy = _dot(p, _times(H, p)) / 2 - _dot(load, p)
    share = 1.0
    for _ in range(_MOST_HALVINGS):
        trial = _along(p, share, step)
        stiffness = _effective(shape, bars, trial)
        carried = _times(stiffness, trial)
        lower = _dot(trial, carried) / 2 - _dot(load, trial) <= energy - 1e-4 * share * gain
        if lower or _dot(_along(load, -1, carried), step) >= 0:
            return trial, stiffness
        share /= 2
    return p, H


def _effective(shape: Shape, bars: Sequence[Bar], p: Vector) -> AreaMoments:
    concrete = shape.compressed_moments(Plane(*p))
    if not bars:
        return concrete
    steel = (
        point_moments(x, y, pushed if p[0] + p[1] * x + p[2] * y < 0 else pulled) for (x, y), pulled, pushed in bars
    )
    return sum_of_moments([concrete, *steel])


def _times(H: AreaMoments, p: Vector) -> Vector:
    a, b, c = p
    return H.area * a + H.x * b + H.y * c, H.x * a + H.xx * b + H.xy * c, H.y * a + H.xy * b + H.yy * c


def _solve(H: AreaMoments, load: Vector) -> Vector:
    """Elimination in the order that moves to the centroid first; H is positive definite, so it needs no pivots."""
    xc = H.x / H.area
    yc = H.y / H.area
    xx = H.xx - H.x * xc
    xy = H.xy - H.x * yc
    yy = H.yy - H.y * yc
    moment_y = load[1] - load[0] * xc
    moment_x = load[2] - load[0] * yc
    dy = (moment_x - moment_y * xy / xx) / (yy - xy * xy / xx)
    dx = (moment_y - xy * dy) / xx
    return load[0] / H.area - dx * xc - dy * yc, dx, dy


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _along(start: Vector, share: float, step: Vector) -> Vector:
    return start[0] + share * step[0], start[1] + share * step[1], start[2] + share * step[2]
