"""A document as the variables of the templates. Firms' own templates use these names, so they must stay."""

from __future__ import annotations

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

from markupsafe import Markup

from calcs.composing.compact import run_in
from calcs.composing.document import (
    Caption,
    DisplayedEquation,
    Document,
    Footnote,
    NumberedFigure,
    NumberedHeading,
    NumberedPicture,
    NumberedTable,
    Paragraph,
    Part,
    PartsInRow,
)
from calcs.composing.options import Page
from calcs.composing.tables import SetCell, SetTable
from calcs.drawing.labels import Bounds
from calcs.publishing.html.equations import equation_lines
from calcs.publishing.html.house_style import data_url
from calcs.publishing.html.inline import to_html
from calcs.publishing.html.svg import figure_svg
from calcs.typesetting.inline import to_plain
from calcs.typesetting.notation import Nodes

Variables = dict[str, Any]
_PHONE_WIDTH = 290.0  # points; about the 370 px that a screen of 390 leaves


class HtmlCell(NamedTuple):
    html: Markup
    classes: str


class SvgPicture(NamedTuple):
    svg: str
    width: float
    height: float
    labels: list[Bounds]


def sheet_variables(document: Document, on_screen: bool = False) -> Variables:
    page = document.options.page._replace(type_size=document.type_size)
    parts = document.parts
    if document.is_close and not on_screen:  # only where a line's width is fixed
        parts = run_in(parts, page.type_size, page.text_width)
    return document.title_block._asdict() | {
        "title": to_html(document.title),
        "plain_title": to_plain(document.title),
        "summary": to_html(document.summary),
        "units": to_html(document.conventions),
        "warnings": [to_html(warning) for warning in document.warnings],
        "parts": [part_variables(part, page, on_screen) for part in parts],
        "depth": document.options.depth,
        "is_close": document.is_close,
        "sources": document.sources,
    }


def part_variables(part: Part, page: Page, on_screen: bool = False) -> Variables:
    """`kind` names the macro of blocks.html that prints it. `on_screen`, an equation is also broken for a phone."""
    match part:
        case NumberedHeading(level, number, text, role):
            return {"kind": "heading", "level": level, "number": number, "text": to_html(text), "role": role}
        case Paragraph(text, footnote, leads, small, ragged):
            return {
                "kind": "prose",
                "text": to_html(text),
                "footnote": _footnote(footnote),
                "leads": leads,
                "small": small,
                "ragged": ragged,
            }
        case DisplayedEquation(nodes, tag, footnote, leads):
            lines = equation_lines(nodes, tag, page.type_size, page.text_width)
            if on_screen:
                narrow = Markup().join(equation_lines(nodes, tag, page.type_size, _PHONE_WIDTH, indent=0))
                lines[-1] += Markup('<div class="narrow">{}</div>').format(narrow)
            return {"kind": "equation", "lines": lines, "footnote": _footnote(footnote), "leads": leads}
        case NumberedTable(caption, table, unbroken, note):
            return {
                "kind": "table",
                "caption": _caption(caption),
                "table": _table(table),
                "width": table.width,
                "unbroken": unbroken,
                "note": _optional(note),
            }
        case NumberedFigure(caption, artwork, width):
            svg = figure_svg(artwork)
            picture = SvgPicture(str(svg), artwork.width, artwork.height, [label.bounds for label in artwork.labels])
            return {"kind": "figure", "caption": _caption(caption), "svg": svg, "picture": picture, "width": width}
        case NumberedPicture(caption, image, width, height):
            img = Markup('<img src="{}" alt="{}" style="width: {:.1f}pt; height: {:.1f}pt">')
            shown = img.format(data_url(image.content, image.media_type), to_plain(caption.text), width, height)
            picture = SvgPicture(str(shown), width, height, [])
            return {"kind": "figure", "caption": _caption(caption), "svg": shown, "picture": picture, "width": width}
        case PartsInRow(cells, gutter):
            return {
                "kind": "row",
                "cells": [(part_variables(cell, page), width) for cell, width in cells],
                "gutter": gutter,
            }


def _optional(nodes: Nodes | None) -> Markup | None:
    return None if nodes is None else to_html(nodes)


def _footnote(footnote: Footnote | None) -> Variables | None:
    return None if footnote is None else {"number": footnote.number, "text": _optional(footnote.text)}


def _caption(caption: Caption) -> Variables:
    return {"name": to_html(caption.name), "text": to_html(caption.text), "footnote": _footnote(caption.footnote)}


def _table(table: SetTable) -> SimpleNamespace:
    cells = {"head": _cells(table.head), "rows": list(map(_cells, table.rows)), "totals": _cells(table.totals)}
    return SimpleNamespace(**vars(table) | cells)


def _cells(row: Sequence[SetCell]) -> list[HtmlCell]:
    def cell(one: SetCell) -> HtmlCell:
        html = to_html(one.nodes)
        if one.anchor:
            html = Markup('<span id="{}">{}</span>').format(one.anchor, html)
        return HtmlCell(html, "number" * one.flush_right + " bank" * one.starts_bank)

    return [cell(one) for one in row]
