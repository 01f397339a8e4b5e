"""A page in printer's points that collects strokes, fills and labels."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcs.drawing.labels import Bounds, PlacedLabel, WantedLabel, place_labels
from calcs.typesetting.boxes import Box

Array = NDArray[np.float64]
LABEL_SIZE = 8.5
_PENS: dict[str, tuple[float, Any]] = {
    "heavy": (1.5, "solid"),
    "solid": (0.8, "solid"),
    "thin": (0.45, "solid"),
    "hatch": (0.35, "solid"),
    "grid": (0.25, "solid"),
    "dashed": (0.65, (0, (4.5, 2.5))),
    "dotted": (0.8, (0, (1, 2.2))),
    "axis": (0.45, (0, (18, 4, 2, 4))),
}
_FILLS = {"black": "black", "white": "white", "grey": "0.85"}
_MARGIN = 2.0
BACK, MIDDLE, FRONT, TOP = range(4)  # a shape in front hides the lines behind it, as a hinge does its members


class Stroke(NamedTuple):
    """Polylines drawn with one pen. `colour` and `dashes` are as matplotlib names them."""

    lines: list[Array]
    colour: str
    weight: float
    dashes: Any


class Shading(NamedTuple):
    loops: list[Array]
    colour: str


class Artwork(NamedTuple):
    """A finished figure in its own points: shapes in the order in which they are painted, and then the text."""

    bounds: Bounds
    shapes: list[Stroke | Shading]
    labels: list[PlacedLabel]

    @property
    def width(self) -> float:
        return self.bounds.right - self.bounds.left

    @property
    def height(self) -> float:
        return self.bounds.top - self.bounds.bottom


@dataclass
class Canvas:
    strokes: dict[tuple[int, str], list[Array]] = field(default_factory=dict)
    fills: list[tuple[int, str, list[Array]]] = field(default_factory=list)
    wanted: list[WantedLabel] = field(default_factory=list)
    placed: list[PlacedLabel] = field(default_factory=list)

    def stroke(self, points: ArrayLike, pen: str = "solid", layer: int = MIDDLE) -> None:
        line = np.asarray(points, dtype=float)
        if len(line) > 1:
            self.strokes.setdefault((layer, pen), []).append(line)

    def fill(self, loops: list[Array], colour: str, layer: int = MIDDLE) -> None:
        self.fills.append((layer, colour, loops))

    def label(self, box: Box, at: ArrayLike, side: ArrayLike, gap: float = 2.5, optional: bool = False) -> None:
        """Ask for a label at a point, or at any one of several; `settle_labels` finds its place."""
        anchors = np.asarray(at, dtype=float).reshape(-1, 2)
        self.wanted.append(WantedLabel(box, anchors, np.asarray(side, dtype=float), gap, optional))

    def pin_label(self, box: Box, x: float, y: float) -> None:
        """A label with its lower left corner at a fixed place, as on an axis."""
        self.placed.append(PlacedLabel(box, x, y, None, False))

    def settle_labels(self, reach: tuple[float, float]) -> None:
        """`reach` is the range of x that labels should keep within."""
        lines = [(line, pen in ("hatch", "grid")) for (_, pen), group in self.strokes.items() for line in group]
        lines += [(loop, False) for _, colour, loops in self.fills if colour == "black" for loop in loops]
        self.placed = place_labels(self.wanted, self.placed, lines, reach)
        self.wanted = []
        for label in self.placed:
            if label.leader is not None:
                self.stroke(label.leader, "hatch")

    def bounds(self) -> Bounds:
        shapes = [line for group in self.strokes.values() for line in group]
        shapes += [loop for _, _, loops in self.fills for loop in loops]
        shapes += [np.reshape(label.bounds, (2, 2)) for label in self.placed]
        points = np.concatenate(shapes) if shapes else np.zeros((1, 2))
        left, bottom = points.min(axis=0) - _MARGIN
        right, top = points.max(axis=0) + _MARGIN
        return Bounds(float(left), float(bottom), float(right), float(top))

    def render(self) -> Artwork:
        shapes: list[tuple[int, Stroke | Shading]] = [
            (layer, Shading(_wound(loops), _FILLS[colour])) for layer, colour, loops in self.fills
        ]
        for (layer, pen), lines in self.strokes.items():
            shapes.append((layer, Stroke(lines, "0.7" if pen == "grid" else "black", *_PENS[pen])))
        halos = [np.array(label.bounds)[[[0, 1], [2, 1], [2, 3], [0, 3]]] for label in self.placed if label.halo]
        if halos:
            shapes.append((TOP, Shading(halos, "white")))
        return Artwork(self.bounds(), [shape for _, shape in sorted(shapes, key=lambda pair: pair[0])], self.placed)


def _wound(loops: list[Array]) -> list[Array]:
    """Wind holes against their outlines, so that a fill leaves them empty."""
    wound = []
    for loop in loops:
        depth = sum(other is not loop and _encloses(other, loop) for other in loops)
        area = np.sum(loop[:, 0] * np.roll(loop[:, 1], -1) - loop[:, 1] * np.roll(loop[:, 0], -1))
        wound.append(loop if (area > 0) == (depth % 2 == 0) else loop[::-1])
    return wound


def _encloses(outline: Array, loop: Array) -> bool:
    from matplotlib.path import Path  # slow to import, and few figures have holes

    return bool(Path(outline).contains_points(loop).all())
