"""The close setting of a `short` sheet or a long method: smaller type and figures, and words beside their equation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calcs.composing.document import DisplayedEquation, Paragraph, Part
from calcs.sheet.blocks import Block, Figure, SideBySide
from calcs.sheet.figures import Drawing, Picture
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.notation import Group, Run, Scripts, Space

TYPE_SCALE = 0.88
NARROWEST_FIGURE = 150.0
_FIGURE_SCALE = 0.68
_LOW_FIGURE = 125.0  # points
_TALL_FIGURE = 210.0  # points; one that asks for more has too many members to be drawn smaller
_BESIDE_AN_EQUATION = 4.0  # em: its indent and its leader


def smaller(picture: Picture) -> Picture:
    if isinstance(picture, Drawing) and picture.height <= _TALL_FIGURE:
        return replace(picture, height=_FIGURE_SCALE * picture.height)
    return picture


def paired(blocks: Sequence[Block]) -> list[Block]:
    """Two low figures that follow one another stand side by side."""
    joined: list[Block] = []
    for block in blocks:
        last = joined[-1] if joined else None
        if isinstance(last, Figure) and isinstance(block, Figure) and _is_low(last) and _is_low(block):
            joined[-1] = SideBySide([last, block])
        else:
            joined.append(block)
    return joined


def _is_low(figure: Figure) -> bool:
    return figure.draw().height <= _LOW_FIGURE


def run_in(parts: Sequence[Part], size: float, width: float) -> list[Part]:
    """An equation joins the words that lead into it, or the equation before it, where the two fit on one line."""
    joined: list[Part] = []
    last: Part | None = None  # unless it is a pair already
    for part in parts:
        line = None
        if isinstance(last, Paragraph) and last.leads and isinstance(part, DisplayedEquation):
            line = _one_line(last, part)
        elif isinstance(last, DisplayedEquation) and isinstance(part, DisplayedEquation) and not last.footnote:
            nodes = (*last.nodes, Run(","), Space(2.0), *part.nodes)
            line = replace(part, nodes=nodes, tag=(*last.tag, Space(0.3), *part.tag))
        if line and lay_out(line.nodes + line.tag, size).width + _BESIDE_AN_EQUATION * size < width:
            joined[-1] = line
            last = None
        else:
            joined.append(part)
            last = part
    return joined


def _one_line(words: Paragraph, equation: DisplayedEquation) -> DisplayedEquation | None:
    if words.footnote and equation.footnote:
        return None
    mark = (Scripts(Run(""), sup=(Run(f"[{words.footnote.number}]"),)), Space(0.3)) if words.footnote else ()
    nodes = (Group(words.text), Space(0.8), *equation.nodes)
    return DisplayedEquation(nodes, (*mark, *equation.tag), words.footnote or equation.footnote, equation.leads)
