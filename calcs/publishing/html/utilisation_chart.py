"""The utilisation of each case as a bar against the line of 100 %."""

from __future__ import annotations

import math
from collections.abc import Sequence

from markupsafe import Markup

from calcs.composing.verdict import governing_check, utilisation_text
from calcs.reporting.summary import case_name, case_verdict
from calcs.sheet.blocks import Check
from calcs.sheet.text import Content, join
from calcs.solving.outcome import Outcome
from calcs.typesetting.boxes import Box, lay_out, to_svg
from calcs.typesetting.typesetter import Typesetter

_SIZE, _PITCH, _BAR, _HATCH = 8.0, 12.0, 7.0, 3.0  # points
_WIDEST, _WIDEST_NAME, _AXIS, _AFTER_BAR = 400.0, 110.0, 16.0, 76.0
_TICK_ROOM = 36.0
_MOST_BARS = 40  # on one page of the smallest paper
_LONGEST = 2.0  # a longer bar is drawn broken


def utilisation_charts(outcomes: Sequence[Outcome], typesetter: Typesetter, room: float) -> list[Markup]:
    """One SVG for each pageful of cases, all to one scale. None if no case has a utilisation."""
    shares = [check.utilisation for check in map(_check, outcomes) if check and check.utilisation is not None]
    if not shares:
        return []
    end = min(_LONGEST, max(1.0, math.ceil(max(shares) * 4) / 4))
    size = math.ceil(len(outcomes) / math.ceil(len(outcomes) / _MOST_BARS))
    pagefuls = (outcomes[start : start + size] for start in range(0, len(outcomes), size))
    return [_chart(pageful, end, typesetter, min(room, _WIDEST)) for pageful in pagefuls]


def _check(outcome: Outcome) -> Check | None:
    return governing_check(outcome.sheet) if outcome.sheet else None


def _chart(outcomes: Sequence[Outcome], end: float, typesetter: Typesetter, width: float) -> Markup:
    def box(content: Content) -> Box:
        return lay_out(typesetter.nodes(content), _SIZE)

    def name_box(name: str) -> Box:
        shortened = (box(name[:length] + "…" * (length < len(name))) for length in range(min(len(name), 60), -1, -1))
        return next(one for one in shortened if one.width <= _WIDEST_NAME)

    names = [name_box(" ".join(case_name(outcome).split())) for outcome in outcomes]
    left, bottom = max(name.width for name in names) + 6, _PITCH * len(outcomes) + 4
    scale = (width - left - _AFTER_BAR) / end
    shapes, labels = [], []
    for quarter in range(round(4 * end) + 1):
        x, tick = left + scale * quarter / 4, box(f"{25 * quarter}\u00a0%")
        shapes.append(_stroke(f"M{x:.2f} {0 if quarter in (0, 4) else bottom:.2f}V{bottom + 3:.2f}", 0.6))
        if quarter % 2 == 0 or scale / 4 > _TICK_ROOM:
            labels.append((tick, x - tick.width / 2, bottom + _AXIS - 4))
    shapes.append(_stroke(f"M{left:.2f} {bottom:.2f}h{scale * end:.2f}", 0.6))
    for row, (outcome, name) in enumerate(zip(outcomes, names, strict=True)):
        top, check = _PITCH * row + 4, _check(outcome)
        share = utilisation_text(check) if check else None
        length = scale * min(max(check.utilisation or 0.0, 0.0), end) if check else 0.0
        remark = case_verdict(outcome)
        if check and share and check.utilisation is not None:
            shapes.append(_bar(left, top, length, check.passed, broken=check.utilisation > end))
            remark = share if check.passed else join(share, " ", remark)
        label, x = box(remark), left + length + 4
        if x - 4 < left + scale < x + label.width + 2:  # keep clear of the line of 100 %
            x = left + scale + 4
        labels += [(name, left - 5 - name.width, top + _BAR - 0.8), (label, x, top + _BAR - 0.8)]
    height = bottom + _AXIS
    frame = f'width="{width:.2f}pt" height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}"'
    return Markup(f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(shapes)}{to_svg(labels)}</svg>')


def _bar(x: float, y: float, length: float, passed: bool, broken: bool) -> str:
    outline = f"M{x:.2f} {y:.2f}h{length:.2f}v{_BAR}h{-length:.2f}z"
    if passed:
        hatching = (f"M{x + _HATCH * step:.2f} {y:.2f}v{_BAR}" for step in range(1, math.ceil(length / _HATCH)))
        return _stroke(outline, 0.6) + _stroke("".join(hatching), 0.3)
    gap = f'<path d="M{x + length - 12:.2f} {y - 1:.2f}h3l-4 {_BAR + 2}h-3z" fill="white"/>' if broken else ""
    return f'<path d="{outline}"/>{gap}'


def _stroke(path: str, width: float) -> str:
    return f'<path d="{path}" fill="none" stroke="black" stroke-width="{width}"/>' if path else ""
