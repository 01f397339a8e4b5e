"""The area of a cross-section, made of polygons or of circles, and a plane of stress over it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.mechanics.quadrature import gauss_rule
from calcs.mechanics.sections.polygons import AreaMoments, Loop, Point, clipped, edges, fan_moments, sum_of_moments


class Plane(NamedTuple):
    """A stress that varies linearly: `value` at the point `at`, and its gradient."""

    value: float
    dx: float
    dy: float
    at: Point = (0.0, 0.0)

    def read(self, point: Point) -> float:
        return self.value + self.dx * (point[0] - self.at[0]) + self.dy * (point[1] - self.at[1])

    @property
    def slope(self) -> float:
        return math.hypot(self.dx, self.dy)


class Disc(NamedTuple):
    """`sign` is −1 for the bore of a ring."""

    centre: Point
    radius: float
    sign: int = 1

    def half_angle(self, depth: float) -> float:
        """Of the segment of this depth."""
        return 2 * math.asin(math.sqrt(min(max(depth / (2 * self.radius), 0.0), 1.0)))

    def strips(self, depth: float, count: int) -> Iterator[tuple[float, float, float]]:
        """Gauss strips of a segment: area, height above the chord, half width. The closed forms cancel when thin."""
        half = self.half_angle(depth)
        radius = self.radius
        beyond = max(depth - 2 * radius, 0.0)
        places, weights = gauss_rule(count)
        for place, weight in zip(places.tolist(), weights.tolist(), strict=True):
            angle = half * place
            width = radius * math.sin(angle)
            height = 2 * radius * math.sin((half + angle) / 2) * math.sin((half - angle) / 2)
            yield self.sign * 2 * width * width * weight * half, height + beyond, width

    def segment(self, depth: float) -> AreaMoments:
        """About the middle of the chord, with y towards the arc."""
        area = y = xx = yy = 0.0
        for strip, height, width in self.strips(depth, 24):
            area += strip
            y += strip * height
            xx += strip * width * width / 3
            yy += strip * height * height
        return AreaMoments(area, 0.0, y, xx, yy, 0.0)

    def moments(self) -> AreaMoments:
        area = self.sign * math.pi * self.radius**2
        inertia = area * self.radius**2 / 4
        return AreaMoments(area, 0.0, 0.0, inertia, inertia, 0.0).moved(*self.centre)

    def compressed_moments(self, plane: Plane) -> AreaMoments:
        middle = plane.read(self.centre)
        slope = plane.slope
        if abs(middle) >= slope * self.radius:
            return self.moments() if middle < 0 else AreaMoments()
        nx = -plane.dx / slope
        ny = -plane.dy / slope
        chord = middle / slope
        segment = self.segment(self.radius - chord).turned(ny, -nx)
        return segment.moved(self.centre[0] + chord * nx, self.centre[1] + chord * ny)


class Shape(NamedTuple):
    """Outlines run anticlockwise and holes clockwise. The first disc is the outer one."""

    loops: Sequence[Loop] = ()
    discs: Sequence[Disc] = ()

    def seen_from(self, origin: Point, x_axis: Point = (1.0, 0.0)) -> Shape:
        """In axes with this origin, whose x runs in this unit direction."""
        return Shape(
            [in_axes(loop, origin, x_axis) for loop in self.loops],
            [disc._replace(centre=in_axes([disc.centre], origin, x_axis)[0]) for disc in self.discs],
        )

    def moments(self) -> AreaMoments:
        return sum_of_moments(
            [*(fan_moments(edges(loop)) for loop in self.loops), *(disc.moments() for disc in self.discs)]
        )

    def compressed_loops(self, plane: Plane) -> list[list[Point]]:
        value, dx, dy, (x0, y0) = plane
        cut = (clipped(loop, [value + dx * (x - x0) + dy * (y - y0) for x, y in loop]) for loop in self.loops)
        return [loop for loop in cut if len(loop) > 2]

    def compressed_moments(self, plane: Plane) -> AreaMoments:
        if self.discs:
            return sum_of_moments(disc.compressed_moments(plane) for disc in self.discs)
        return sum_of_moments(fan_moments(edges(loop)) for loop in self.compressed_loops(plane))


def in_axes(points: Sequence[Point], origin: Point, x_axis: Point) -> list[Point]:
    x0, y0 = origin
    cos, sin = x_axis
    return [(cos * (x - x0) + sin * (y - y0), cos * (y - y0) - sin * (x - x0)) for x, y in points]


def integrate_stress(shape: Shape, plane: Plane, about: Point, cracked: bool) -> tuple[float, float, float]:
    """N, M_x and M_y by quadrature of the stress itself, which makes no use of the section's moments."""
    if cracked and not plane.slope and plane.value > 0:
        return 0.0, 0.0, 0.0
    # In axes along the zero line, a thin compressed zone keeps its figures.
    cos, sin = (-plane.dy / plane.slope, plane.dx / plane.slope) if plane.slope else (1.0, 0.0)
    level = Plane(plane.value, 0.0, -plane.slope)
    ((x0, y0),) = in_axes([about], plane.at, (cos, sin))
    force = along = across = 0.0
    for area, x, y in _samples(shape.seen_from(plane.at, (cos, sin)), level, cracked):
        share = area * level.read((x, y))
        force += share
        along += share * (x - x0)
        across += share * (y - y0)
    return force, sin * along + cos * across, cos * along - sin * across


def _samples(shape: Shape, level: Plane, cracked: bool) -> Iterator[tuple[float, float, float]]:
    """Areas and their places, for a plane that falls with y alone."""
    for loop in shape.compressed_loops(level) if cracked else shape.loops:
        x0, y0 = loop[0]
        for (x1, y1), (x2, y2) in edges(loop):
            # The middles of a triangle's sides integrate a quadratic exactly.
            if third := ((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)) / 6:
                yield third, (x0 + x1) / 2, (y0 + y1) / 2
                yield third, (x1 + x2) / 2, (y1 + y2) / 2
                yield third, (x2 + x0) / 2, (y2 + y0) / 2
    for disc in shape.discs:
        x, y = disc.centre
        radius = disc.radius
        chord = max(level.read(disc.centre) / level.slope, -radius) if cracked and level.slope else -radius
        yield from ((area, x, y + chord + height) for area, height, _ in disc.strips(radius - chord, 31))


class MohrLand(NamedTuple):
    """The points of the Mohr-Land construction. The circle touches the x axis at the origin O."""

    centre: Point
    pole: Point  # T

    @classmethod
    def of(cls, inertia_x: float, inertia_y: float, inertia_xy: float) -> MohrLand:
        return cls((0.0, (inertia_x + inertia_y) / 2), (inertia_xy, inertia_x))

    def meets(self, direction: Point) -> Point:
        """Where a line from O, in this unit direction, meets the circle again."""
        chord = 2 * self.centre[1] * direction[1]
        return chord * direction[0], chord * direction[1]

    def opposite(self, point: Point) -> Point:
        """The other end of the chord from this point of the circle through T."""
        dx = self.pole[0] - point[0]
        dy = self.pole[1] - point[1]
        times = 2 * (dx * (self.centre[0] - point[0]) + dy * (self.centre[1] - point[1])) / (dx * dx + dy * dy)
        return point[0] + times * dx, point[1] + times * dy
