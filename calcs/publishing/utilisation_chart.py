"""The utilisation of each case as a bar against the line of 100 %."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from calcs.composing.report import UtilisationBar
from calcs.drawing.canvas import BACK, FRONT, Artwork, Canvas
from calcs.typesetting.boxes import Box, lay_out
from calcs.typesetting.notation import Run

# Sizes are in points.
_SIZE = 8.0
_PITCH = 12.0
_BAR = 7.0
_HATCH = 3.0
_WIDEST = 400.0
_WIDEST_NAME = 110.0
_AFTER_BAR = 76.0
_TICK_ROOM = 36.0
_MOST_BARS = 40  # on one page of the smallest paper
_LONGEST = 2.0  # a longer bar is drawn broken


def utilisation_charts(bars: Sequence[UtilisationBar], room: float) -> list[Artwork]:
    """One for each pageful of cases, all to one scale. None if no case has a utilisation."""
    shares = [bar.utilisation for bar in bars if bar.utilisation is not None]
    if not shares:
        return []
    end = min(_LONGEST, max(1.0, math.ceil(max(shares) * 4) / 4))
    size = math.ceil(len(bars) / math.ceil(len(bars) / _MOST_BARS))
    pagefuls = (bars[start : start + size] for start in range(0, len(bars), size))
    return [_chart(pageful, end, min(room, _WIDEST)) for pageful in pagefuls]


def _chart(bars: Sequence[UtilisationBar], end: float, width: float) -> Artwork:
    def box(text: str) -> Box:
        return lay_out((Run(text),), _SIZE)

    def name_box(name: str) -> Box:
        shortened = (box(name[:length] + "…" * (length < len(name))) for length in range(min(len(name), 60), -1, -1))
        return next(one for one in shortened if one.width <= _WIDEST_NAME)

    def write(label: Box, x: float, baseline: float) -> None:
        canvas.pin_label(label, x, baseline - label.descent)

    canvas = Canvas()
    names = [name_box(" ".join(bar.name.split())) for bar in bars]
    height = _PITCH * len(bars) + 4
    scale = (width - max(name.width for name in names) - 6 - _AFTER_BAR) / end
    for quarter in range(round(4 * end) + 1):
        x = scale * quarter / 4
        tick = box(f"{25 * quarter}\u00a0%")
        canvas.stroke([(x, -3), (x, height if quarter in (0, 4) else 0)], "thin")
        if quarter % 2 == 0 or scale / 4 > _TICK_ROOM:
            write(tick, x - tick.width / 2, -12)
    canvas.stroke([(0, 0), (scale * end, 0)], "thin")
    for row, (bar, name) in enumerate(zip(bars, names, strict=True)):
        y = height - _PITCH * row - 4 - _BAR
        length = scale * min(max(bar.utilisation or 0.0, 0.0), end)
        if bar.utilisation is not None:
            _bar(canvas, y, length, bar.passed, broken=bar.utilisation > end)
        label = lay_out(bar.remark, _SIZE)
        x = length + 4
        if length < scale < x + label.width + 2:  # keep clear of the line of 100 %
            x = scale + 4
        write(name, -5 - name.width, y + 0.8)
        write(label, x, y + 0.8)
    return canvas.render()


def _bar(canvas: Canvas, y: float, length: float, passed: bool, broken: bool) -> None:
    top = y + _BAR
    outline = np.array([(0, y), (length, y), (length, top), (0, top), (0, y)])
    if passed:
        canvas.stroke(outline, "thin")
        for step in range(1, math.ceil(length / _HATCH)):
            canvas.stroke([(_HATCH * step, y), (_HATCH * step, top)], "hatch")
        return
    canvas.fill([outline], "black", BACK)
    if broken:
        gap = [(length - 12, top + 1), (length - 9, top + 1), (length - 13, y - 1), (length - 16, y - 1)]
        canvas.fill([np.array(gap)], "white", FRONT)
