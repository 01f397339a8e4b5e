"""Word's tables: ruled ones of figures, and unruled ones that only place things side by side."""

from __future__ import annotations

from collections.abc import Sequence, Set
from itertools import pairwise

from calcs.composing.tables import TYPE_SIZE, SetCell, SetTable
from calcs.publishing.word.elements import Element, element, paragraph, rule, setting, twips
from calcs.publishing.word.package import Package
from calcs.publishing.word.styles import CELL_PADDING, RULED
from calcs.publishing.word.text import Look, runs
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.inline import to_plain
from calcs.typesetting.notation import Nodes, Run

_SLACK = 1.02  # Word's type is not quite ours
_WIDEST_TYPE = 1.35  # of what may stand in for Times; in a column too narrow for it, a number breaks in two
_LONGEST_WORD = 9.0  # em; a longer one, such as a Japanese sentence, may be broken


def cell(*content: Element, span: int = 1, rules: Sequence[Element] = (), align: str = "") -> Element:
    """Word wants a paragraph last in every cell."""
    borders = element("w:tcBorders", *rules) if rules else None
    properties = element("w:tcPr", setting("w:gridSpan", span > 1 and span), borders, setting("w:vAlign", align))
    closing = None if content and content[-1].tag.endswith("}p") else paragraph("Gap")
    return element("w:tc", properties, *content, closing)


def row(*cells: Element, is_head: bool = False, height: float = 0, whole: bool = True) -> Element:
    properties = [setting("w:cantSplit", whole), setting("w:trHeight", twips(height)), setting("w:tblHeader", is_head)]
    return element("w:tr", element("w:trPr", *properties), *cells)


def table(style: str, widths: Sequence[float], rows: Sequence[Element], has_totals: bool = False) -> Element:
    properties = element(
        "w:tblPr",
        setting("w:tblStyle", style),
        element("w:tblW", w=sum(map(twips, widths)), type="dxa"),
        setting("w:jc", "center"),
        element("w:tblLayout", type="fixed"),
        element("w:tblLook", val="0060" if has_totals else "0020", firstRow=1, lastRow=int(has_totals)),
    )
    for one in rows:
        column = 0
        for place in one.tc_lst:
            width = sum(widths[column : column + place.grid_span])
            place.tcPr.insert(0, element("w:tcW", w=twips(width), type="dxa"))
            column += place.grid_span
    grid = element("w:tblGrid", *(element("w:gridCol", w=twips(width)) for width in widths))
    return element("w:tbl", properties, grid, *rows)


def ruled_table(package: Package, cells: SetTable, room: float, unbroken: bool = False, style: str = RULED) -> Element:
    """A row of one cell runs across the table."""
    look = Look(size=0 if cells.size == TYPE_SIZE else cells.size)
    body = [one or [SetCell((Run("⋮"),))] for one in cells.rows]
    lines = [cells.head, *body, *[cells.totals] * bool(cells.totals)]

    def place(one: SetCell, span: int, number: int) -> Element:
        keep = number < len(lines) - 1 and (unbroken or number == 0)
        content = package.bookmarked(one.anchor, runs(one.nodes, look))
        text = paragraph("TableText", *content, keep=keep, align="right" * one.flush_right)
        return cell(text, span=span, rules=[rule("left", 0.5)] * one.starts_bank, align="" if number else "bottom")

    rows = [
        row(*(place(one, len(cells.head) // len(line), number) for one in line), is_head=number == 0)
        for number, line in enumerate(lines)
    ]
    full_lines = [line for line in lines if len(line) == len(cells.head)]
    return table(style, column_widths(full_lines, int(2 * cells.size) / 2, room), rows, bool(cells.totals))


def column_widths(lines: Sequence[Sequence[SetCell]], size: float, room: float) -> list[float]:
    """The room goes first to keeping words and numbers whole, and then to keeping each cell on one line."""
    needs = [_needs({one.nodes for one in column}, size) for column in zip(*lines, strict=True)]
    stages = [(0.0,) * len(needs), *zip(*needs, strict=True)]
    for narrow, wide in pairwise(stages):
        if sum(wide) > room:
            share = (room - sum(narrow)) / (sum(wide) - sum(narrow))
            return [least + share * (most - least) for least, most in zip(narrow, wide, strict=True)]
    return list(stages[-1])


def _needs(cells: Set[Nodes], size: float) -> list[float]:
    """The widths that a column could use, from the least."""
    line = max(lay_out(nodes, size).width for nodes in cells)
    words = {word for nodes in cells for word in to_plain(nodes).split(" ")}
    word = min(line, _LONGEST_WORD * size, max(lay_out((Run(one),), size).width for one in words))
    widths = [_SLACK * word, _WIDEST_TYPE * word, max(_SLACK * line, _WIDEST_TYPE * word), _WIDEST_TYPE * line]
    return [width + 2 * CELL_PADDING + 1 for width in widths]
