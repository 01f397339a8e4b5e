"""The utilisation of each case as a bar against the line of 100 %."""

from __future__ import annotations

import math
from collections.abc import Sequence

from markupsafe import Markup

from calcs.composing.report import UtilisationBar
from calcs.publishing.html.svg import svg_element, to_svg
from calcs.typesetting.boxes import Box, lay_out
from calcs.typesetting.notation import Run

# Sizes are in points.
_SIZE = 8.0
_PITCH = 12.0
_BAR = 7.0
_HATCH = 3.0
_WIDEST = 400.0
_WIDEST_NAME = 110.0
_AXIS = 16.0
_AFTER_BAR = 76.0
_TICK_ROOM = 36.0
_MOST_BARS = 40  # on one page of the smallest paper
_LONGEST = 2.0  # a longer bar is drawn broken


def utilisation_charts(bars: Sequence[UtilisationBar], room: float) -> list[Markup]:
    """One SVG for each pageful of cases, all to one scale. None if no case has a utilisation."""
    shares = [bar.utilisation for bar in bars if bar.utilisation is not None]
    if not shares:
        return []
    end = min(_LONGEST, max(1.0, math.ceil(max(shares) * 4) / 4))
    size = math.ceil(len(bars) / math.ceil(len(bars) / _MOST_BARS))
    pagefuls = (bars[start : start + size] for start in range(0, len(bars), size))
    return [_chart(pageful, end, min(room, _WIDEST)) for pageful in pagefuls]


def _chart(bars: Sequence[UtilisationBar], end: float, width: float) -> Markup:
    def box(text: str) -> Box:
        return lay_out((Run(text),), _SIZE)

    def name_box(name: str) -> Box:
        shortened = (box(name[:length] + "…" * (length < len(name))) for length in range(min(len(name), 60), -1, -1))
        return next(one for one in shortened if one.width <= _WIDEST_NAME)

    names = [name_box(" ".join(bar.name.split())) for bar in bars]
    left = max(name.width for name in names) + 6
    bottom = _PITCH * len(bars) + 4
    scale = (width - left - _AFTER_BAR) / end
    shapes = []
    labels = []
    for quarter in range(round(4 * end) + 1):
        x = left + scale * quarter / 4
        tick = box(f"{25 * quarter}\u00a0%")
        shapes.append(_stroke(f"M{x:.2f} {0 if quarter in (0, 4) else bottom:.2f}V{bottom + 3:.2f}", 0.6))
        if quarter % 2 == 0 or scale / 4 > _TICK_ROOM:
            labels.append((tick, x - tick.width / 2, bottom + _AXIS - 4))
    shapes.append(_stroke(f"M{left:.2f} {bottom:.2f}h{scale * end:.2f}", 0.6))
    for row, (bar, name) in enumerate(zip(bars, names, strict=True)):
        top = _PITCH * row + 4
        length = scale * min(max(bar.utilisation or 0.0, 0.0), end)
        if bar.utilisation is not None:
            shapes.append(_bar(left, top, length, bar.passed, broken=bar.utilisation > end))
        label = lay_out(bar.remark, _SIZE)
        x = left + length + 4
        if x - 4 < left + scale < x + label.width + 2:  # keep clear of the line of 100 %
            x = left + scale + 4
        labels += [(name, left - 5 - name.width, top + _BAR - 0.8), (label, x, top + _BAR - 0.8)]
    height = bottom + _AXIS
    return svg_element(width, height, "".join(shapes) + to_svg(labels))


def _bar(x: float, y: float, length: float, passed: bool, broken: bool) -> str:
    outline = f"M{x:.2f} {y:.2f}h{length:.2f}v{_BAR}h{-length:.2f}z"
    if passed:
        hatching = (f"M{x + _HATCH * step:.2f} {y:.2f}v{_BAR}" for step in range(1, math.ceil(length / _HATCH)))
        return _stroke(outline, 0.6) + _stroke("".join(hatching), 0.3)
    gap = f'<path d="M{x + length - 12:.2f} {y - 1:.2f}h3l-4 {_BAR + 2}h-3z" fill="white"/>' if broken else ""
    return f'<path d="{outline}"/>{gap}'


def _stroke(path: str, width: float) -> str:
    return f'<path d="{path}" fill="none" stroke="black" stroke-width="{width}"/>' if path else ""
