"""Notation as Office Math (OMML), which Word lays out and lets one edit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from calcs.publishing.word.elements import Element, element, setting, with_text
from calcs.typesetting.notation import (
    Fenced,
    Fraction,
    Group,
    Name,
    Node,
    Nodes,
    Operator,
    Overbar,
    Radical,
    Run,
    Scripts,
    Space,
    is_name,
)

_NOTHING = Run("\u200b")  # for an empty place, Word draws a dotted box and LibreOffice a question mark
_NUMERAL = re.compile(r"[0-9][0-9.\u00a0]*")
# LibreOffice puts text between quotation marks, and after one of these would read the user's words as a formula.
_LIKENESSES = str.maketrans({'"': "″", "\\": "∖"})
_THIN_SPACE = Run("\u2009")
_WIDE_SPACE = Run("\u2003")


def displayed(nodes: Nodes) -> Element:
    return element("m:oMathPara", element("m:oMathParaPr", setting("m:jc", "left")), inline(nodes))


def inline(nodes: Nodes) -> Element:
    return _holding("m:oMath", nodes)


def _holding(tag: str, nodes: Nodes) -> Element:
    flat = list(_flat(nodes))
    if not flat or isinstance(flat[0], Operator):
        flat.insert(0, _NOTHING)
    if isinstance(flat[-1], Operator):
        flat.append(_NOTHING)
    return element(tag, *map(_node, _joined(flat)))


def _flat(nodes: Nodes) -> Iterator[Node]:
    """Without groups, and with spaces as characters."""
    for index, node in enumerate(nodes):
        before = nodes[index - 1] if index else Space(0)
        is_spaced = isinstance(before, Operator | Space) or isinstance(node, Operator | Space)
        if not is_spaced and (is_name(node) or (is_name(before) and not isinstance(node, Fenced))):
            yield _THIN_SPACE
        match node:
            case Group(inner):
                yield from _flat(inner)
            case Space(em):
                yield _WIDE_SPACE if em > 1 else _THIN_SPACE
            case Name(text):
                yield Run(text)
            case Run(""):
                pass
            case _:
                yield node


def _is_text(node: Node) -> bool:
    return isinstance(node, Run) and not node.italic and not _NUMERAL.fullmatch(node.text)


def _joined(nodes: list[Node]) -> Iterator[Node]:
    """Upright text in one piece, so that a unit can be edited as one."""
    for is_upright, alike in groupby(nodes, lambda node: _is_text(node) and isinstance(node, Run) and not node.bold):
        if is_upright:
            yield Run("".join(node.text for node in alike if isinstance(node, Run)))
        else:
            yield from alike


def _node(node: Node) -> Element:
    match node:
        case Run():
            return _run(node, _is_text(node))
        case Operator(sign):
            return _run(Run(sign), is_text=False)
        case Fraction(above, below):
            return element("m:f", _holding("m:num", above), _holding("m:den", below))
        case Scripts(base, sub, sup):
            tag = "m:sSubSup" if sub and sup else "m:sSub" if sub else "m:sSup"
            scripts = [_holding(name, script) for name, script in (("m:sub", sub), ("m:sup", sup)) if script]
            return element(tag, _holding("m:e", (base,)), *scripts)
        case Radical(body, index):
            degree = _holding("m:deg", (Run(index),)) if index else element("m:deg")
            return element("m:rad", element("m:radPr", setting("m:degHide", not index)), degree, _holding("m:e", body))
        case Fenced(opening, body, closing):
            brackets = element("m:dPr", setting("m:begChr", opening), setting("m:endChr", closing))
            return element("m:d", brackets, _holding("m:e", body))
        case Overbar(body):
            return element("m:bar", element("m:barPr", setting("m:pos", "top")), _holding("m:e", body))
    raise TypeError(f"{node!r} should have been flattened")


def _run(run: Run, is_text: bool) -> Element:
    """What is not a variable, a number or a sign is normal text, which no program reads as notation of its own."""
    kind = element("m:rPr", element("m:nor")) if is_text else None
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    text = with_text("m:t", run.text.translate(_LIKENESSES))
    return element("m:r", kind, element("w:rPr", font, setting("w:b", run.bold)), text)
