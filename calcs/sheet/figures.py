"""Figures as data. Points are in model coordinates (y up, one scale for both axes); symbols keep their printed size."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from calcs.sheet.dimensions import NUMBER, Dimension
from calcs.sheet.text import Content

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

Point = tuple[float, float]
if TYPE_CHECKING:
    Points = Sequence[Point] | NDArray[float64]
    Values = Sequence[float] | NDArray[float64]
else:
    Points = Values = Sequence

Pen = Literal["heavy", "solid", "thin", "dashed", "dotted", "axis"]
Fill = Literal["none", "hatch", "back-hatch", "cross-hatch", "grey", "black", "white"]
UP = (0.0, 1.0)
DOWN = (0.0, -1.0)
LEFT = (-1.0, 0.0)
RIGHT = (1.0, 0.0)


@dataclass(frozen=True)
class Line:
    """A polyline. `arrow` puts a head on its last point."""

    points: Points
    pen: Pen = "solid"
    arrow: bool = False


@dataclass(frozen=True)
class Region:
    """Closed loops; a loop inside another is a hole."""

    loops: Sequence[Points]
    fill: Fill = "none"
    pen: Pen | None = "solid"


@dataclass(frozen=True)
class Marker:
    at: Point
    kind: Literal["dot", "hinge", "cross", "centroid"] = "dot"


@dataclass(frozen=True)
class Support:
    """`ground` points from the structure to the ground or wall."""

    at: Point
    kind: Literal["pin", "roller", "fixed"] = "pin"
    ground: Point = DOWN


@dataclass(frozen=True)
class Spring:
    """A zigzag from `at` to a wall that lies in the direction `ground`."""

    at: Point
    ground: Point = RIGHT
    label: Content | None = None


@dataclass(frozen=True)
class RotationalSpring:
    at: Point
    label: Content | None = None


@dataclass(frozen=True)
class Force:
    """An arrow that ends at `at`, or starts there if it `pulls`. `gap` and `length` are in printer's points."""

    at: Point
    direction: Point = DOWN
    label: Content | None = None
    pulls: bool = False
    gap: float = 1.0
    length: float = 26.0


@dataclass(frozen=True)
class Couple:
    """A curved arrow round `at`, on the given side of it."""

    at: Point
    anticlockwise: bool = True
    label: Content | None = None
    side: Point = UP


@dataclass(frozen=True)
class DistributedLoad:
    """Arrows on a polyline, along `direction` or, with None, normal to it from its left. Higher tiers stack above.

    `heights` are those of its two ends, as shares of the usual one; where that is negative the arrows turn round.
    """

    points: Points
    direction: Point | None = DOWN
    label: Content | None = None
    tier: int = 0
    pulls: bool = False
    heights: tuple[float, float] = (1.0, 1.0)


@dataclass(frozen=True)
class DimensionLine:
    """`offset` is in printer's points, to the left of the way from `start` to `end`."""

    start: Point
    end: Point
    label: Content | None = None
    offset: float = 0.0


@dataclass(frozen=True)
class Diagram:
    """Ordinates on a base line, hatched. A positive value stands `scale` times as far to the left of the walk.

    Repeat a base point to draw a jump. With a `dimension`, the extremes and the indices in `labelled` show their
    values and unit; `label_peaks=False` leaves only the latter. `signs` writes + and − in the lobes.
    """

    base: Points
    values: Values
    scale: float
    dimension: Dimension | None = None
    pen: Pen = "solid"
    hatched: bool = True
    labelled: Sequence[int] = ()
    label_peaks: bool = True
    signs: bool = False


@dataclass(frozen=True)
class Label:
    """Text near a point, on the preferred `side` if there is room. An `optional` one is left out in a crowd."""

    at: Point
    text: Content
    side: Point = UP
    optional: bool = False
    gap: float = 2.5


Item = (
    Line | Region | Marker | Support | Spring | RotationalSpring | Force | Couple | DistributedLoad | DimensionLine
    | Diagram | Label
)  # fmt: skip


@dataclass
class Drawing:
    """A line drawing to scale, as wide as its place allows and at most `height` printer's points tall."""

    items: list[Item] = field(default_factory=list)
    height: float = 170.0

    def add(self, *items: Item) -> Drawing:
        self.items += items
        return self


@dataclass(frozen=True)
class Axis:
    """The title gains the unit of `dimension`. `limits` are SI; a logarithmic axis has ticks at powers of ten."""

    title: Content
    dimension: Dimension = NUMBER
    logarithmic: bool = False
    limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class Curve:
    """A labelled curve goes into the legend. Parts outside the axes are cut off, and NaN leaves a gap."""

    x: Values
    y: Values
    label: Content | None = None
    pen: Pen | None = "solid"
    dots: bool = False


@dataclass
class Chart:
    """Curves on two axes. `points` are marked and labelled."""

    x: Axis
    y: Axis
    curves: Sequence[Curve]
    points: Sequence[Label] = ()
    height: float = 140.0


Picture = Drawing | Chart


def arc(centre: Point, radius: float, start: float = 0.0, end: float = math.tau) -> list[Point]:
    """Points on a circle, between two angles in radians."""
    count = max(8, math.ceil(abs(end - start) * 20))
    angles = (start + (end - start) * index / count for index in range(count + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def scale_for(height: float, *ordinates: Iterable[float]) -> float:
    """The `Diagram.scale` at which the largest ordinate is `height` long."""
    peak = max((abs(float(value)) for values in ordinates for value in values), default=0.0)
    return height / peak if peak else 0.0


def xy(points: Any) -> Any:
    """A complex point as a pair, or an array of them as rows."""
    if np.ndim(points):
        return np.column_stack([points.real, points.imag])
    return float(points.real), float(points.imag)


def angle_mark(
    corner: complex, radius: float, start: float, end: float, label: Content, arms: bool = False
) -> list[Item]:
    """An arc between two directions. With `arms` it draws them too, and its label stands clear of the lower one."""
    points = arc(xy(corner), radius, start, end)
    if arms:
        tips = arc(xy(corner), 1.3 * radius, start, end)
        text = Label(points[2 * len(points) // 3], label, RIGHT, gap=4)
        return [Line([tips[0], xy(corner), tips[-1]], "thin"), Line(points, "thin"), text]
    middle = cmath.exp(0.5j * (start + end))
    return [Line(points, "thin"), Label(xy(corner + radius * middle), label, xy(middle), gap=1.5)]
