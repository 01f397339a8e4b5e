"""Notation laid out as measured boxes of text and rules. Sizes are in points; y runs up."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from calcs.typesetting.fonts import ROMAN, Face, glyph
from calcs.typesetting.notation import (
    RELATIONS,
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
    on_one_level,
)

_ASCENT = 0.70  # of ordinary text, in em
_DESCENT = 0.20
_AXIS = 0.26  # height of a fraction bar and of the middle of a bracket
_RULE = 0.05
_SCRIPT = 0.72
_LEANING = "fVWYTFPIEHJKMNSUXZCdl"  # italics that reach past their own width


class Glyphs(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    face: Face
    width: float


Outline = list[tuple[float, float]]  # a filled polygon


@dataclass
class Box:
    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    glyphs: list[Glyphs] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)

    def put(self, other: Box, x: float, y: float = 0.0) -> None:
        for run in other.glyphs:
            last = self.glyphs[-1] if self.glyphs else None
            run = run._replace(x=run.x + x, y=run.y + y)
            alike = last and (last.y, last.size, last.face) == (run.y, run.size, run.face)
            if last and alike and abs(last.x + last.width - run.x) < 1e-6:
                self.glyphs[-1] = last._replace(text=last.text + run.text, width=last.width + run.width)
            else:
                self.glyphs.append(run)
        self.outlines += [[(u + x, v + y) for u, v in outline] for outline in other.outlines]
        self.width = max(self.width, x + other.width)
        self.ascent = max(self.ascent, other.ascent + y)
        self.descent = max(self.descent, other.descent - y)

    def append(self, other: Box) -> None:
        self.put(other, self.width)

    def rule(self, x: float, y: float, width: float, height: float) -> None:
        self.outlines.append([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])


def beside(boxes: Iterable[Box]) -> Box:
    row = Box()
    for box in boxes:
        row.append(box)
    return row


def lay_out(nodes: Nodes, size: float, script: bool = False) -> Box:
    """One line of notation. In a `script`, signs are set tight and fractions on one level."""
    row = Box()
    for index, node in enumerate(nodes):
        before = nodes[index - 1] if index else None
        if before and not isinstance(before, Operator | Space) and not isinstance(node, Operator | Space):
            if is_name(node) or (is_name(before) and not (isinstance(node, Fenced) and node.opening != "|")):
                row.width += 0.17 * size
            elif _leans(before) and not (isinstance(node, Run) and node.italic):
                row.width += (0.14 if before == Run("f", True) else 0.05) * size
            elif node == Run("f", True):
                row.width += 0.1 * size
        if script and isinstance(node, Fraction) and len(nodes) > 1:
            node = Fenced("(", (node,), ")")
        row.append(_box(node, size, script))
    return row


def _leans(node: Node) -> bool:
    return isinstance(node, Run) and node.italic and node.text[-1:] in _LEANING


def _box(node: Node, size: float, script: bool) -> Box:
    match node:
        case Run(text, italic, bold):
            return _text(text, size, italic, bold)
        case Operator(sign):
            gap = Box(size * (0.03 if script else 0.3 if sign in RELATIONS else 0.18))
            return beside([gap, _text(sign, size), gap])
        case Space(em):
            return Box(em * size * (0.3 if script else 1))
        case Name(text, large):
            box = Box()
            factor = (1.45 if text == "∫" else 1.0) if large and not script else 1
            box.put(_text(text, size * factor), 0, -(factor - 1) * _AXIS * size)
            if large:  # these glyphs reach further than a letter does
                box.ascent += 0.1 * size * factor
                box.descent += 0.1 * size * factor
                box.width += 0.2 * size * factor * (text == "∫")
            return box
        case Group(nodes):
            return lay_out(nodes, size, script)
        case Fraction():
            return lay_out(on_one_level(node), size, script) if script else _fraction(node, size)
        case Scripts():
            return _scripts(node, size, script)
        case Radical(body, index):
            return _radical(lay_out(body, size, script), index, size)
        case Fenced(opening, body, closing):
            inside = lay_out(body, size, script)
            inside.width += 0.08 * size if body and _leans(body[-1]) else 0
            return beside([bracket(opening, inside, size), inside, bracket(closing, inside, size)])
        case Overbar(body):
            box = lay_out(body, size, script)
            box.rule(0.05 * size, box.ascent + 0.03 * size, box.width, _RULE * size)
            box.ascent += 0.1 * size
            return box


def _text(text: str, size: float, italic: bool = False, bold: bool = False) -> Box:
    box = Box(0, _ASCENT * size, _DESCENT * size)
    for face, characters in groupby(text, lambda character: glyph(character, italic, bold)[0]):
        run = "".join(characters)
        width = size * sum(glyph(character, italic, bold)[1] for character in run)
        box.glyphs.append(Glyphs(box.width, 0.0, run, size, face, width))
        box.width += width
        if face.family != ROMAN.family:
            box.ascent = 0.86 * size
    return box


def _fraction(node: Fraction, size: float) -> Box:
    above = lay_out(node.numerator, size)
    below = lay_out(node.denominator, size)
    margin = 0.1 * size
    inner = max(above.width, below.width) + 0.2 * size
    box = Box()
    box.put(above, margin + (inner - above.width) / 2, (_AXIS + 0.14) * size + above.descent)
    box.put(below, margin + (inner - below.width) / 2, (_AXIS - 0.17) * size - below.ascent)
    box.rule(margin, (_AXIS - _RULE / 2) * size, inner, _RULE * size)
    box.width = inner + 2 * margin
    return box


def _scripts(node: Scripts, size: float, script: bool) -> Box:
    box = _box(node.base, size, script)
    x = box.width
    ascent = box.ascent
    descent = box.descent
    small = size * (0.85 if script else _SCRIPT)
    integral = node.base == Name("∫", large=True)
    if node.sub:
        drop = max((0.24 if node.sup else 0.17) * size, descent - 0.15 * size)
        box.put(lay_out(node.sub, small, True), x - (0.42 * size if integral else 0), -drop)
    if node.sup:
        lean = 0.16 if node.base == Run("f", True) else 0.08 if _leans(node.base) else 0.02
        box.put(lay_out(node.sup, small, True), x + lean * size, max(0.38 * size, ascent - 0.42 * size))
    box.width += 0.04 * size
    return box


def _radical(body: Box, index: str, size: float) -> Box:
    top = body.ascent + 0.14 * size
    bottom = -body.descent
    rule = _RULE * size
    hook = bottom + min(0.5 * (top - bottom), 0.7 * size)
    left = (0.22 if index else 0.08) * size
    width = 0.55 * size + 0.06 * (top - bottom)
    box = Box(ascent=top + rule, descent=-bottom)
    if index:
        box.put(_text(index, 0.55 * size), 0.12 * size, hook + 0.12 * size)
    box.put(body, left + width + 0.06 * size)
    end = box.width + 0.08 * size
    tick = [(0, hook - 0.1 * size), (0.16 * size, hook), (0.35 * size, bottom + 0.17 * size)]
    bar = [(width - rule, top + rule), (end - left, top + rule), (end - left, top), (width, top)]
    back = [(0.33 * size, bottom), (0.09 * size, hook - 0.09 * size), (0.02 * size, hook - 0.13 * size)]
    box.outlines.append([(left + x, y) for x, y in (*tick, *bar, *back)])
    box.width = end + 0.08 * size
    return box


def bracket(sign: str, inside: Box, size: float) -> Box:
    """A bracket tall enough for what it holds."""
    if inside.ascent <= 1.0 * size and inside.descent <= 0.45 * size:
        pad = Box(0.08 * size if sign == "|" else 0)
        return beside([pad, _text(sign, size), pad])
    top = inside.ascent + 0.04 * size
    bottom = -inside.descent - 0.04 * size
    width = (0.3 if sign == "|" else 0.46) * size
    stem = 0.075 * size
    near = 0.1 * size
    far = width - 0.04 * size
    outline: Outline
    if sign in "()":
        heights = [index / 8 - 1 for index in range(17)]

        def side(belly: float, tip: float) -> Outline:
            return [(belly + (tip - belly) * abs(t) ** 2.4, (top + bottom + t * (top - bottom)) / 2) for t in heights]

        outline = side(near, far - 0.025 * size) + side(near + stem, far)[::-1]
    elif sign in "[]":
        serif = 0.035 * size
        outline = [(far, top), (near, top), (near, bottom), (far, bottom), (far, bottom + serif)]
        outline += [(near + stem, bottom + serif), (near + stem, top - serif), (far, top - serif)]
    else:
        outline = [(0.125 * size, top), (0.175 * size, top), (0.175 * size, bottom), (0.125 * size, bottom)]
    if sign in ")]":
        outline = [(width - x, y) for x, y in outline]
    return Box(width, top, -bottom, outlines=[outline])
