"""Figures and laid-out notation as SVG."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from markupsafe import Markup

from calcs.drawing.canvas import Artwork, Shading, Stroke
from calcs.typesetting.boxes import Box
from calcs.typesetting.fonts import ROMAN, glyph


def svg_element(width: float, height: float, content: str, attributes: str = "") -> Markup:
    frame = f'width="{width:.2f}pt" height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}"'
    return Markup(f'<svg xmlns="http://www.w3.org/2000/svg" {frame}{attributes}>{content}</svg>')


def figure_svg(artwork: Artwork) -> Markup:
    left, _, _, top = artwork.bounds
    # Text is set by our own layout, so that it matches the equations and stays searchable in both scripts.
    text = to_svg([(label.box, label.x - left, top - label.y - label.box.descent) for label in artwork.labels])
    return svg_element(artwork.width, artwork.height, _line_work(artwork) + text)


def to_svg(placed: Sequence[tuple[Box, float, float]]) -> str:
    """SVG elements for boxes whose baselines start at (x, y), with y running down as it does in SVG."""
    parts = []
    path = ""
    for box, x, y in placed:
        for run in box.glyphs:
            if text := run.text.strip(" \u00a0"):
                indent = run.text.index(text) * glyph(" ")[1] * run.size
                style = ' font-style="italic"' if run.face.italic else ' font-weight="bold"' if run.face.bold else ""
                family = f' font-family="{run.face.family}"' if run.face.family != ROMAN.family else ""
                place = f'x="{x + run.x + indent:.2f}" y="{y - run.y:.2f}" font-size="{run.size:.4g}"'
                parts.append(f"<text {place}{family}{style}>{escape(text)}</text>")
        for outline in box.outlines:
            path += "M" + "L".join(f"{x + u:.2f} {y - v:.2f}" for u, v in outline) + "Z"
    if path:
        parts.append(f'<path d="{path}"/>')
    return f'<g font-family="{ROMAN.family}">{"".join(parts)}</g>'


def _line_work(artwork: Artwork) -> str:
    paths = []
    for shape in artwork.shapes:
        lines = shape.loops if isinstance(shape, Shading) else shape.lines
        on_page = ((line - (artwork.bounds.left, artwork.bounds.top)) * (1, -1) for line in lines)
        steps = "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in line.tolist()) for line in on_page)
        paths.append(f'<path d="{steps}"{_paint(shape)}/>')
    return "".join(paths)


def _paint(shape: Stroke | Shading) -> str:
    level = {"black": "0", "white": "1"}.get(shape.colour, shape.colour)
    colour = "#" + 3 * f"{round(255 * float(level)):02x}"
    if isinstance(shape, Shading):
        return f' fill="{colour}"'
    paint = f' fill="none" stroke="{colour}" stroke-width="{shape.weight:g}"'
    if shape.dashes == "solid":
        return paint
    dashes = " ".join(f"{length * shape.weight:.4g}" for length in shape.dashes[1])
    return f'{paint} stroke-dasharray="{dashes}"'
