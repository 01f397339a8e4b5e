"""Running text as Word's runs. Notation in it is plain italic and raised type, where that can show it."""

from __future__ import annotations

import re
from itertools import groupby
from typing import NamedTuple

from calcs.publishing.word.elements import Element, element, setting, with_text
from calcs.publishing.word.equations import inline
from calcs.typesetting.inline import linear
from calcs.typesetting.notation import Nodes, Overbar, Run, Scripts

_BREAKS = {"\n": "w:br", "\t": "w:tab"}


class Look(NamedTuple):
    """`raised` is Word's word: superscript or subscript. `size` is in points."""

    bold: bool = False
    italic: bool = False
    raised: str = ""
    style: str = ""
    size: float = 0


PLAIN = Look()
BOLD = Look(bold=True)
RAISED = Look(raised="superscript")


def run(text: str, look: Look = PLAIN) -> Element:
    pieces = [piece for piece in re.split(r"([\n\t])", text.replace("\r", "")) if piece]
    content = [element(_BREAKS[piece]) if piece in _BREAKS else with_text("w:t", piece) for piece in pieces]
    return element("w:r", run_properties(look), *content)


def run_properties(look: Look) -> Element | None:
    if look == PLAIN:
        return None
    return element(
        "w:rPr",
        setting("w:rStyle", look.style),
        setting("w:b", look.bold),
        setting("w:i", look.italic),
        setting("w:sz", int(2 * look.size)),
        setting("w:vertAlign", look.raised),
    )


def runs(nodes: Nodes, look: Look = PLAIN) -> list[Element]:
    made = []
    pieces = _pieces(nodes, look)
    for own_look, alike in groupby(pieces, lambda piece: piece[1]):
        contents = [content for content, _ in alike]
        if own_look is None:
            made += contents
        else:
            made.append(run("".join(contents), own_look))
    return made


def _pieces(nodes: Nodes, look: Look) -> list[tuple[Element, Look | None]]:
    """Each a text with its look, or else an equation."""
    pieces: list[tuple[Element, Look | None]] = []
    for node in linear(nodes, tight=bool(look.raised)):
        match node:
            case Run(text, italic, bold):
                pieces.append((text, look._replace(italic=italic or look.italic, bold=bold or look.bold)))
            case Scripts(Overbar()) | Overbar():
                pieces.append((inline((node,)), None))
            case Scripts(base, sub, sup) if look.raised:  # a run has only one level
                pieces += _pieces((base, *sub, *(Run("^"),) * bool(sup), *sup), look)
            case Scripts(base, sub, sup):
                pieces += _pieces((base,), look)
                pieces += _pieces(sub, look._replace(raised="subscript"))
                pieces += _pieces(sup, look._replace(raised="superscript"))
    return pieces
