"""A `Chart` on the canvas: a frame with round ticks, curves cut to it, and a legend beneath."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from calcs.drawing import symbols
from calcs.drawing.canvas import BACK, LABEL_SIZE, Array, Artwork, Canvas
from calcs.sheet.figures import Axis, Chart, Curve
from calcs.sheet.text import Content, Math, join
from calcs.typesetting import numbers
from calcs.typesetting.boxes import Box, lay_out
from calcs.typesetting.typesetter import Typesetter

_TICK_SIZE = 7.5
_WIDEST = 300.0
_SAMPLE = 20.0  # length of a line in the legend


@dataclass
class _Scale:
    """An axis from its first tick to its last, in the printed unit or its logarithm."""

    logarithmic: bool
    factor: float
    low: float
    high: float
    ticks: list[tuple[float, Box]]
    title: Box

    def fraction(self, values: ArrayLike) -> Array:
        return (_plotted(values, self.factor, self.logarithmic) - self.low) / (self.high - self.low)


def render_chart(chart: Chart, typesetter: Typesetter, width: float) -> Artwork:
    x = _scale(chart.x, [*(c.x for c in chart.curves), [point.at[0] for point in chart.points]], typesetter)
    y = _scale(chart.y, [*(c.y for c in chart.curves), [point.at[1] for point in chart.points]], typesetter)
    margin = max(box.width for _, box in y.ticks) + 3
    size = np.array([min(width, _WIDEST) - margin - x.ticks[-1][1].width / 2 - 8, chart.height - 38])
    canvas = Canvas()
    canvas.stroke(size * np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]), "thin")
    for at, box in x.ticks:
        canvas.stroke(size * np.array([(at, 0), (at, 1)]), "grid", BACK)
        canvas.pin_label(box, at * size[0] - box.width / 2, -4 - box.ascent - box.descent)
    for at, box in y.ticks:
        canvas.stroke(size * np.array([(0, at), (1, at)]), "grid", BACK)
        canvas.pin_label(box, -3 - box.width, at * size[1] - 3.5)
    canvas.pin_label(x.title, (size[0] - x.title.width) / 2, -15 - x.title.ascent - x.title.descent)
    canvas.pin_label(y.title, -margin, size[1] + 6)
    for curve in chart.curves:
        _plot(canvas, curve, np.column_stack([x.fraction(curve.x), y.fraction(curve.y)]), size)
    for point in chart.points:
        at_point = size * np.array([x.fraction(point.at[0]), y.fraction(point.at[1])])
        symbols.marker(canvas, at_point, "hinge")
        canvas.label(lay_out(typesetter.nodes(point.text), LABEL_SIZE), at_point, point.side, 4, point.optional)
    _legend(canvas, chart.curves, typesetter, -margin, size[0])
    canvas.settle_labels((-margin, size[0]))
    return canvas.render()


def _plotted(values: ArrayLike, factor: float, logarithmic: bool) -> Array:
    shown = np.asarray(values, dtype=float) / factor
    return np.log10(np.where(shown > 0, shown, np.nan)) if logarithmic else shown


def _scale(axis: Axis, series: Sequence[ArrayLike], typesetter: Typesetter) -> _Scale:
    values = np.asarray(axis.limits) if axis.limits else np.concatenate([np.asarray(s, dtype=float) for s in series])
    values = values[np.isfinite(values)]
    unit = typesetter.system.customary(axis.dimension, float(np.abs(values).max()))
    plotted = _plotted(values, unit.factor, axis.logarithmic)
    low = float(np.nanmin(plotted))
    high = float(np.nanmax(plotted))
    if high - low <= 1e-12 * abs(high):
        low = low - (0.1 * abs(low) or 1)
        high = high + (0.1 * abs(high) or 1)
    if axis.logarithmic:
        low = math.floor(low + 1e-9)
        high = math.ceil(high - 1e-9)
    from matplotlib.ticker import MaxNLocator  # slow to import, and many sheets have no chart

    locator = MaxNLocator(5, steps=[1, 2, 5, 10], integer=axis.logarithmic)
    ticks = np.asarray(locator.tick_values(low, high))
    slack = 1e-9 * (high - low)
    if not axis.limits:
        low = ticks[ticks <= low + slack].max()
        high = ticks[ticks >= high - slack].min()
    ticks = ticks[(ticks >= low - slack) & (ticks <= high + slack)]
    if axis.logarithmic:
        power = 0
        texts = [numbers.power_of_ten(round(tick)) for tick in ticks]
    else:
        power, texts = numbers.column(ticks.tolist(), 6)
    title: Content = join(axis.title, typesetter.unit_heading(unit, power))
    marks = [
        ((tick - low) / (high - low), lay_out(typesetter.nodes(Math(text)), _TICK_SIZE))
        for tick, text in zip(ticks, texts, strict=True)
    ]
    return _Scale(axis.logarithmic, unit.factor, low, high, marks, lay_out(typesetter.nodes(title), LABEL_SIZE))


def _plot(canvas: Canvas, curve: Curve, points: Array, size: Array) -> None:
    """`points` are fractions of the frame."""
    if curve.dots:
        for point in points[np.all(np.abs(points - 0.5) <= 0.5 + 1e-9, axis=1)]:
            symbols.marker(canvas, point * size, "dot")
    if curve.pen is None:
        return
    runs: list[list[Array]] = []
    for start, end in pairwise(points):
        if (piece := _clipped(start, end)) is not None:
            if runs and np.abs(runs[-1][-1] - piece[0]).max() < 1e-9:
                runs[-1].append(piece[1])
            else:
                runs.append(list(piece))
    for run in runs:
        canvas.stroke(np.array(run) * size, curve.pen)


def _clipped(start: Array, end: Array) -> tuple[Array, Array] | None:
    """The part of a segment inside the unit square."""
    enter = 0.0
    leave = 1.0
    for a, b in zip(start.tolist(), end.tolist(), strict=True):
        if math.isnan(a + b) or max(a, b) < -1e-9 or min(a, b) > 1 + 1e-9:
            return None
        if abs(b - a) > 1e-9:
            first, last = sorted((-a / (b - a), (1 - a) / (b - a)))
            enter = max(enter, first)
            leave = min(leave, last)
    return (start + (end - start) * enter, start + (end - start) * leave) if enter <= leave else None


def _legend(canvas: Canvas, curves: Sequence[Curve], typesetter: Typesetter, left: float, right: float) -> None:
    x = left
    y = -41.0
    for curve in curves:
        if curve.label is None:
            continue
        box = lay_out(typesetter.nodes(curve.label), _TICK_SIZE)
        if x > left and x + _SAMPLE + 3 + box.width > right:
            x = left
            y = y - 11
        if curve.pen:
            canvas.stroke([(x, y + 3.5), (x + _SAMPLE, y + 3.5)], curve.pen)
        if curve.dots:
            symbols.marker(canvas, np.array([x + _SAMPLE / 2, y + 3.5]), "dot")
        canvas.pin_label(box, x + _SAMPLE + 3, y)
        x += _SAMPLE + 11 + box.width
