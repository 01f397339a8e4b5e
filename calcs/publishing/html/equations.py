"""A displayed equation as SVG lines, the last with a dotted leader to its number."""

from __future__ import annotations

from html import escape

from markupsafe import Markup

from calcs.publishing.html.svg import svg_element, to_svg
from calcs.typesetting.boxes import Box, lay_out
from calcs.typesetting.inline import to_plain
from calcs.typesetting.line_breaking import break_lines
from calcs.typesetting.notation import Nodes

_INDENT = 2.0  # em
_SHORTEST_LEADER = 1.5  # em
_PADDING = 1.8  # points above and below each line


def equation_lines(nodes: Nodes, tag: Nodes, size: float, width: float, indent: float = _INDENT) -> list[Markup]:
    """One SVG a line, so that a very long equation may break across pages. `indent` is in em."""
    number = lay_out(tag, size)
    indent *= size
    lines = break_lines(nodes, size, width - indent - number.width - _SHORTEST_LEADER * size)
    return [
        _line(line.box, indent + line.indent, number if line is lines[-1] and tag else None, size, width, nodes)
        for line in lines
    ]


def _line(box: Box, x: float, number: Box | None, size: float, width: float, nodes: Nodes) -> Markup:
    baseline = max(box.ascent, number.ascent if number else 0) + _PADDING
    height = baseline + box.descent + _PADDING
    placed = [(box, x, baseline)]
    leader = ""
    if number:
        placed.append((number, width - number.width - 0.3, baseline))
        start = x + box.width + 0.6 * size
        end = width - number.width - 0.5 * size
        dots = 'stroke="black" stroke-width=".7" stroke-dasharray=".7 1.7"'
        leader = f'<path d="M{start:.2f} {baseline - 0.26 * size:.2f}H{end:.2f}" {dots}/>'
    spoken = f' role="img" aria-label="{escape(to_plain(nodes))}"' if number else ""
    return svg_element(width, height, to_svg(placed) + leader, spoken)
