"""A `Drawing` scaled to its place and put on the canvas."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calcs.drawing import symbols
from calcs.drawing.canvas import BACK, LABEL_SIZE, Array, Artwork, Canvas
from calcs.sheet import figures
from calcs.sheet.figures import Diagram, DimensionLine, DistributedLoad, Drawing, Force, Item, Region
from calcs.sheet.text import Content, InUnit, Math
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.numbers import NOISE
from calcs.typesetting.typesetter import Typesetter

_HATCH_ANGLES = {"hatch": (45,), "back-hatch": (135,), "cross-hatch": (45, 135)}
_LOAD_HEIGHT = 10.0
_TIER_HEIGHT = 24.0


def render_drawing(drawing: Drawing, typesetter: Typesetter, width: float) -> Artwork:
    points = np.concatenate([_extent(item) for item in drawing.items])
    origin = points.min(axis=0)
    size = np.ptp(points, axis=0)
    size = np.maximum(size, 1e-9 * size.max()) if size.any() else np.ones(2)
    room = np.array([width, drawing.height])
    scale = float(np.min((room - 12) / size))
    smallest = scale / 4
    # Symbols and labels keep their size, so only a trial shows how much room they take.
    for _ in range(6):
        painter = _Painter(Canvas(), typesetter, origin, scale)
        for item in drawing.items:
            painter.paint(item)
        spare = max((width - size[0] * scale) / 2, 14)
        painter.canvas.settle_labels((-spare, size[0] * scale + spare))
        left, bottom, right, top = painter.canvas.bounds()
        excess = np.array([right - left, top - bottom]) - room
        # A flat structure is no lower for being smaller, so its symbols may overstep the height.
        shrink = np.where((excess > 0) & (size * scale > (0, 2 * excess[1])), (excess + 2) / size, 0).max()
        if not shrink or scale <= smallest:
            break
        scale = max(smallest, scale - float(shrink))
    return painter.canvas.render()


def _extent(item: Item) -> Array:
    """The model points that must fit on the page."""
    match item:
        case figures.Line() | DistributedLoad():
            return np.asarray(item.points, dtype=float)
        case Region():
            return np.concatenate([np.asarray(loop, dtype=float) for loop in item.loops])
        case DimensionLine():
            return np.array([item.start, item.end], dtype=float)
        case Diagram():
            return np.vstack(_ordinates(item))
        case _:
            return np.array([item.at], dtype=float)


def _ordinates(diagram: Diagram) -> tuple[Array, Array]:
    base = np.asarray(diagram.base, dtype=float)
    return base, base + symbols.normals(base) * (np.asarray(diagram.values, dtype=float) * diagram.scale)[:, None]


@dataclass
class _Painter:
    canvas: Canvas
    typesetter: Typesetter
    origin: Array
    scale: float

    def paint(self, item: Item) -> None:
        canvas = self.canvas
        match item:
            case figures.Line(points, pen, True):
                symbols.arrow(canvas, self._on_page(points), pen)
            case figures.Line(points, pen):
                canvas.stroke(self._on_page(points), pen)
            case Region():
                self._region(item)
            case figures.Marker(at, kind):
                symbols.marker(canvas, self._on_page(at), kind)
            case figures.Support(at, kind, ground):
                symbols.support(canvas, self._on_page(at), kind, ground)
            case figures.Spring(at, ground, label):
                middle = symbols.spring(canvas, self._on_page(at), ground)
                self._label(label, middle, figures.UP if ground[0] else figures.RIGHT, gap=5)
            case figures.RotationalSpring(at, label):
                symbols.rotational_spring(canvas, self._on_page(at))
                self._label(label, self._on_page(at), figures.UP, gap=10)
            case Force():
                self._force(item)
            case figures.Couple(at, anticlockwise, label, side):
                self._label(label, symbols.couple(canvas, self._on_page(at), anticlockwise, side), side)
            case DistributedLoad():
                self._distributed_load(item)
            case DimensionLine():
                self._dimension_line(item)
            case Diagram():
                self._diagram(item)
            case figures.Label(at, text, side, optional, gap):
                self._label(text, self._on_page(at), side, gap, optional)

    def _on_page(self, points: ArrayLike) -> Array:
        return (np.asarray(points, dtype=float) - self.origin) * self.scale

    def _label(
        self, text: Content | None, at: Array, side: ArrayLike, gap: float = 2.5, optional: bool = False
    ) -> None:
        if text is not None:
            self.canvas.label(lay_out(self.typesetter.nodes(text), LABEL_SIZE), at, side, gap, optional)

    def _region(self, region: Region) -> None:
        loops = [self._on_page(loop) for loop in region.loops]
        if region.fill in ("grey", "black", "white"):
            self.canvas.fill(loops, region.fill, BACK)
        for angle in _HATCH_ANGLES.get(region.fill, ()):
            symbols.hatch(self.canvas, loops, angle)
        if region.pen:
            for loop in loops:
                self.canvas.stroke(symbols.closed(loop), region.pen)

    def _force(self, force: Force) -> None:
        outward = symbols.unit(force.direction) * (1 if force.pulls else -1)
        near = self._on_page(force.at) + outward * force.gap
        far = near + outward * force.length
        symbols.arrow(self.canvas, [near, far] if force.pulls else [far, near])
        self._label(force.label, far, outward)

    def _distributed_load(self, load: DistributedLoad) -> None:
        line = self._on_page(load.points)
        outward = symbols.normals(line) if load.direction is None else -symbols.unit(load.direction) + 0 * line
        outward = -outward if load.pulls and load.direction is not None else outward
        near = line + outward * (1 + load.tier * _TIER_HEIGHT)
        distances, reached = symbols.spaced_along(line, 9.0)
        far = near + outward * _LOAD_HEIGHT * np.interp(reached, reached[[0, -1]], load.heights)[:, None]
        self.canvas.stroke(far, "thin")
        if load.tier:
            self.canvas.stroke(near, "thin")
        feet, tops = (symbols.interpolate(distances, reached, side) for side in (near, far))
        for foot, top in zip(feet, tops, strict=True):
            if np.hypot(*(top - foot)) > 3.5:
                symbols.arrow(self.canvas, [foot, top] if load.pulls else [top, foot], "thin", 3.5)
        anchors = tops[(np.array([0.5, 0.62, 0.38, 0.75, 0.25, 0.87, 0.13]) * len(tops)).astype(int)]
        self._label(load.label, anchors, symbols.interpolate(distances, reached, outward)[len(tops) // 2])

    def _dimension_line(self, dimension: DimensionLine) -> None:
        ends = self._on_page([dimension.start, dimension.end])
        along = symbols.unit(ends[1] - ends[0])
        across = symbols.left_of(along)
        line = ends + across * dimension.offset
        outward = across * np.sign(dimension.offset)
        if dimension.offset:
            clear = min(0.55 * abs(dimension.offset), 18.0)  # room for a support
            for end, foot in zip(line, ends, strict=True):
                self.canvas.stroke([foot + outward * clear, end + outward * 2.5], "hatch")
        self.canvas.stroke(line, "thin")
        head = min(4.5, float(np.hypot(*(line[1] - line[0]))) / 2.5)
        symbols.arrow_head(self.canvas, line[0], -along, head)
        symbols.arrow_head(self.canvas, line[1], along, head)
        level = abs(along[0]) > 0.9
        side = figures.UP if level else outward if dimension.offset else figures.RIGHT
        self._label(dimension.label, line.mean(axis=0), side, gap=1.8 if level else 3.2)

    def _diagram(self, diagram: Diagram) -> None:
        base, tips = (self._on_page(points) for points in _ordinates(diagram))
        self.canvas.stroke([base[0], *tips, base[-1]], diagram.pen)
        if diagram.hatched:
            self.canvas.stroke(base, "solid")
            distances, reached = symbols.spaced_along(base, 3.0)
            for ordinate in zip(*(symbols.interpolate(distances, reached, side) for side in (base, tips)), strict=True):
                self.canvas.stroke(ordinate, "hatch")
        values = np.asarray(diagram.values, dtype=float)
        peak = float(np.abs(values).max())
        values = np.where(np.abs(values) > NOISE * peak, values, 0.0)
        extremes = [_middle_of_peak(sign * values) for sign in (1, -1) if (sign * values).max() > 0]
        if diagram.signs:
            for index in extremes:
                if np.hypot(*(tips[index] - base[index])) > 13:
                    sign = Math("\\text{+}" if values[index] > 0 else "\\text{−}")
                    inward = base[len(base) // 2] - base[index]
                    self._label(sign, (base[index] + tips[index]) / 2, symbols.unit(inward), 0, optional=True)
        if diagram.dimension is not None:
            unit = self.typesetter.system.customary(diagram.dimension, peak)
            sides = symbols.normals(base) * np.where(values * diagram.scale < 0, -1, 1)[:, None]
            peaks = (extremes or [len(base) // 2]) if diagram.label_peaks else []
            for index in dict.fromkeys([*peaks, *(index % len(base) for index in diagram.labelled)]):
                self._label(InUnit(float(values[index]), unit), tips[index], sides[index])


def _middle_of_peak(values: Array) -> int:
    """The highest point; the middle of it if it is a plateau."""
    top = np.flatnonzero(values >= values.max() * (1 - 1e-9))
    first_run = top[: int(np.argmax(np.append(np.diff(top), 2) > 1)) + 1]
    return int(first_run[len(first_run) // 2])
