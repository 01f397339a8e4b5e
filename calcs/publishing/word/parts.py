"""The parts of a document as Word's paragraphs and tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from calcs.composing.document import (
    Caption,
    DisplayedEquation,
    Footnote,
    NumberedFigure,
    NumberedHeading,
    NumberedPicture,
    NumberedTable,
    Paragraph,
    Part,
    PartsInRow,
)
from calcs.publishing.word.bitmaps import artwork_png, image_bitmap
from calcs.publishing.word.elements import Element, element, paragraph, twips
from calcs.publishing.word.equations import displayed
from calcs.publishing.word.package import Package
from calcs.publishing.word.styles import UNRULED
from calcs.publishing.word.tables import cell, row, ruled_table, table
from calcs.publishing.word.text import BOLD, RAISED, run, runs
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.inline import to_plain
from calcs.typesetting.line_breaking import break_notation
from calcs.typesetting.notation import Nodes, Run, Space

_INDENT = 14.0  # points, of an equation and again of its further lines
_TAG_ROOM = 52.0
_WIDER_MATH = 1.4  # other programs set an equation wider than we do, and LibreOffice cannot break one


@dataclass
class PartWriter:
    """`above` is how many levels of heading stand over a sheet's sections."""

    package: Package
    above: int = 0

    def write(self, parts: Sequence[Part]) -> Iterator[Element]:
        width = self.package.options.page.text_width
        for is_equation, alike in groupby(parts, lambda part: isinstance(part, DisplayedEquation)):
            if is_equation:  # Word sets an equation at full size only if it is alone in its paragraph
                equations = [part for part in alike if isinstance(part, DisplayedEquation)]
                tag_room = self._tag_room(equations)
                rows = [self._equation(part, width - tag_room) for part in equations]
                yield table(UNRULED, [width - tag_room, tag_room], rows)
            else:
                yield from (block for part in alike for block in self._part(part, width))

    def _part(self, part: Part, room: float) -> Iterator[Element]:
        match part:
            case NumberedHeading(level, number, text):
                yield paragraph(f"Heading{self.above + level}", run(f"{number} "), *runs(text))
            case Paragraph(text, footnote, leads, small, ragged):
                style = "Summary" if small else "BodyText"
                yield paragraph(style, *runs(text), *self._footnote(footnote), keep=leads, align="left" * ragged)
            case NumberedTable(caption, cells, unbroken, note):
                yield self._caption(caption)
                yield ruled_table(self.package, cells, room, unbroken)
                yield paragraph("TableNote", *runs(note)) if note else paragraph("Gap")
            case NumberedFigure(caption, artwork):
                scale = min(1.0, room / artwork.width)
                size = (scale * artwork.width, scale * artwork.height)
                yield self._caption(caption)
                yield paragraph("Figure", self.package.picture(artwork_png(artwork), *size, to_plain(caption.text)))
            case NumberedPicture(caption, image, width, height):
                bitmap = image_bitmap(image, width, height)
                yield self._caption(caption)
                yield paragraph("Figure", self.package.picture(bitmap, width, height, to_plain(caption.text)))
            case PartsInRow(cells, gutter):
                widths = [width + gutter * (len(cells) - 1) / len(cells) for _, width in cells]
                places = [cell(*self._part(one, width + gutter / 4)) for one, width in cells]
                yield table(UNRULED, widths, [row(*places)])
            case _:
                raise TypeError(f"Word has no form for {type(part).__name__}")

    def _tag_room(self, equations: Sequence[DisplayedEquation]) -> float:
        """A clause may stand on a line above the number, but is not broken itself."""
        page = self.package.options.page
        words = (word for one in equations for word in to_plain(_tag(one)).split())
        widest = max((lay_out((Run(word),), page.type_size).width for word in words), default=0.0)
        return min(max(_TAG_ROOM, _WIDER_MATH * widest), page.text_width / 4)

    def _equation(self, equation: DisplayedEquation, width: float) -> Element:
        room = (width - 2 * _INDENT) / _WIDER_MATH
        lines = break_notation(equation.nodes, self.package.options.page.type_size, room)
        indents = [_INDENT, *[2 * _INDENT] * (len(lines) - 1)]
        paragraphs = [
            paragraph("Equation", displayed(line), keep=equation.leads, extra=element("w:ind", left=twips(indent)))
            for line, indent in zip(lines, indents, strict=True)
        ]
        tag = paragraph("Equation", *self._footnote(equation.footnote), *runs(_tag(equation)), align="right")
        return row(cell(*paragraphs), cell(tag, align="center"), whole=len(lines) < 7)

    def _caption(self, caption: Caption) -> Element:
        name = runs(caption.name, BOLD)
        return paragraph(
            "Caption", *name, *self._footnote(caption.footnote), run("\u2002"), *runs(caption.text), keep=True
        )

    def _footnote(self, footnote: Footnote | None) -> list[Element]:
        if footnote is None:
            return []
        if footnote.text is None:
            return [run(f"[{footnote.number}]", RAISED)]
        return self.package.footnote(footnote.number, runs(footnote.text))


def _tag(equation: DisplayedEquation) -> Nodes:
    """Its clause and its number, without the mark of its footnote."""
    nodes = (Space(0), *(node for node in equation.tag if isinstance(node, Run | Space)))
    spaced = groupby(nodes, lambda node: isinstance(node, Space))
    return tuple(node for is_space, alike in spaced for node in ([Run(" ")] if is_space else alike))
