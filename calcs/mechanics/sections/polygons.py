"""Polygons in plain Python: for the few corners of a usual section this is far quicker than arrays."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]
Loop = Sequence[Point]
NEGLIGIBLE = 1e-9  # relative: what counts as parallel, collinear, uniform or zero


class AreaMoments(NamedTuple):
    """The integrals of 1, x, y, x², y² and xy over an area."""

    area: float = 0.0
    x: float = 0.0
    y: float = 0.0
    xx: float = 0.0
    yy: float = 0.0
    xy: float = 0.0

    def moved(self, dx: float, dy: float) -> AreaMoments:
        area, x, y, xx, yy, xy = self
        new_x = x + area * dx
        new_y = y + area * dy
        return AreaMoments(area, new_x, new_y, xx + dx * (x + new_x), yy + dy * (y + new_y), xy + dx * y + dy * new_x)

    def turned(self, cos: float, sin: float) -> AreaMoments:
        area, x, y, xx, yy, xy = self
        return AreaMoments(
            area,
            cos * x - sin * y,
            sin * x + cos * y,
            cos * cos * xx - 2 * sin * cos * xy + sin * sin * yy,
            sin * sin * xx + 2 * sin * cos * xy + cos * cos * yy,
            sin * cos * (xx - yy) + (cos * cos - sin * sin) * xy,
        )


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def sides(self) -> Point:
        return self.right - self.left, self.top - self.bottom

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def moments(self) -> AreaMoments:
        b, h = self.sides
        return AreaMoments(b * h, 0, 0, h * b**3 / 12, b * h**3 / 12, 0).moved(*self.centre)


def sum_of_moments(parts: Iterable[AreaMoments]) -> AreaMoments:
    return AreaMoments(*map(sum, zip(*parts, strict=True)))


def point_moments(x: float, y: float, area: float) -> AreaMoments:
    return AreaMoments(area, area * x, area * y, area * x * x, area * y * y, area * x * y)


def edges(loop: Loop) -> Iterator[tuple[Point, Point]]:
    return zip(loop, [*loop[1:], *loop[:1]], strict=True)


def fan_moments(sides: Iterable[tuple[Point, Point]]) -> AreaMoments:
    """Of the triangles that these edges make with the origin; a clockwise one counts as negative."""
    area = x = y = xx = yy = xy = 0.0
    for (x1, y1), (x2, y2) in sides:
        twice = x1 * y2 - x2 * y1
        across = x1 + x2
        up = y1 + y2
        area += twice
        x += twice * across
        y += twice * up
        xx += twice * (x1 * across + x2 * x2)
        yy += twice * (y1 * up + y2 * y2)
        xy += twice * (across * up + x1 * y1 + x2 * y2)
    return AreaMoments(area / 2, x / 6, y / 6, xx / 12, yy / 12, xy / 24)


def signed_area(loop: Loop) -> float:
    x0, y0 = loop[0]
    return sum((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0) for (x1, y1), (x2, y2) in pairwise(loop)) / 2


def bounds(points: Iterable[Point]) -> Rectangle:
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


def clipped(loop: Loop, values: Sequence[float]) -> list[Point]:
    """The part where a linear function, given at the corners, is negative. Doubled edges on the cut cancel."""
    kept = []
    before = loop[-1]
    earlier = values[-1]
    for corner, value in zip(loop, values, strict=True):
        if value < 0 < earlier or earlier < 0 < value:
            # From the nearer end, so that a sliver keeps its figures.
            (x1, y1), (x2, y2), share = (
                (corner, before, value / (value - earlier))
                if abs(value) < abs(earlier)
                else (before, corner, earlier / (earlier - value))
            )
            kept.append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
        if value <= 0:
            kept.append(corner)
        before = corner
        earlier = value
    return kept


def _turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def distance_inside(edge: tuple[Point, Point], point: Point) -> float:
    """How far the point lies to the left of the edge."""
    return _turn(*edge, point) / math.dist(*edge)


def convex_hull(points: Iterable[Point], tolerance: float) -> list[Point]:
    """Anticlockwise from the leftmost of the lowest corners. A corner within `tolerance` of straight is none."""
    ordered = sorted(set(points))
    hull: list[Point] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[Point] = []
        for point in sweep:
            while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    for index in reversed(range(len(hull))):
        if (
            len(hull) > 3
            and distance_inside((hull[(index + 1) % len(hull)], hull[index - 1]), hull[index]) <= tolerance
        ):
            del hull[index]
    lowest = min(y for _, y in hull)
    start = hull.index(min(point for point in hull if point[1] <= lowest + tolerance))
    return hull[start:] + hull[:start]


def surrounds(loops: Sequence[Loop], point: Point, clearance: float) -> bool:
    """Whether there is material all round the point. An edge that two parts share is no boundary."""
    px, py = point
    low = py - clearance
    high = py + clearance
    level = [
        (a, b)
        for loop in loops
        for a, b in edges(loop)
        if (a[1] <= high or b[1] <= high) and (a[1] >= low or b[1] >= low)
    ]
    for dx, dy in ((0.8, 0.6), (-0.6, 0.8), (-0.8, -0.6), (0.6, -0.8)):
        x = px + dx * clearance
        y = py + dy * clearance
        crossings = sum(
            (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) for (x1, y1), (x2, y2) in level
        )
        if crossings % 2 == 0:
            return False
    return True


def notched(outlines: Sequence[Loop], holes: Sequence[Loop], tolerance: float) -> list[Loop]:
    """The loops round the material. A hole that reaches the outline becomes a notch in it."""
    import shapely

    solids, voids = ([shapely.Polygon(loop) for loop in loops] for loops in (outlines, holes))
    if not shapely.dwithin(shapely.union_all(solids).boundary, voids, tolerance).any():
        return [*outlines, *holes]
    # With every corner put into the edges that it lies on, rounding leaves no sliver along a sloping one.
    corners = shapely.MultiPoint([corner for loop in (*outlines, *holes) for corner in loop])
    solid = shapely.union_all(shapely.snap(solids, corners, tolerance))
    voids = [shapely.snap(shapely.snap(void, corners, tolerance), solid, tolerance) for void in voids]
    parts = map(shapely.geometry.polygon.orient, shapely.get_parts(solid.difference(shapely.union_all(voids))))
    rings = [ring for part in parts if part.area > tolerance * part.length for ring in shapely.get_rings(part)]
    return [list(ring.coords)[:-1] for ring in rings]


def reach_along(loop: Loop, start: Point, direction: Point) -> float:
    """The distance from a point inside a convex anticlockwise loop to its edge, in a unit direction."""
    return min(
        _turn(a, b, start) / closing
        for a, b in edges(loop)
        if (closing := (b[1] - a[1]) * direction[0] - (b[0] - a[0]) * direction[1]) > 0
    )


def as_rectangles(loops: Sequence[Loop]) -> list[Rectangle] | None:
    """The area cut into upright or level strips, whichever are fewer; None if an edge slopes."""
    sides = [side for loop in loops for side in edges(loop)]
    if any(a[0] != b[0] and a[1] != b[1] for a, b in sides):
        return None
    upright = _strips(sides)
    level = _strips([((y1, x1), (y2, x2)) for (x1, y1), (x2, y2) in sides])
    return upright if len(upright) <= len(level) else [Rectangle(b, l, t, r) for l, b, r, t in level]


def _strips(sides: Sequence[tuple[Point, Point]]) -> list[Rectangle]:
    strips: list[Rectangle] = []
    ending: dict[tuple[float, float, float], int] = {}
    for left, right in pairwise(sorted({a[0] for a, _ in sides})):
        levels = sorted(a[1] for a, b in sides if (a[0] <= left) != (b[0] <= left))
        for bottom, top in zip(levels[::2], levels[1::2], strict=True):
            if top > bottom:
                index = ending.get((left, bottom, top), len(strips))
                start = strips[index].left if index < len(strips) else left
                strips[index : index + 1] = [Rectangle(start, bottom, right, top)]
                ending[right, bottom, top] = index
    return strips
