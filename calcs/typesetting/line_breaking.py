"""Long equations broken into lines at full size: first at =, then at + and −, and last inside brackets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from calcs.typesetting.boxes import Box, beside, bracket, lay_out
from calcs.typesetting.notation import (
    RELATIONS,
    Fenced,
    Fraction,
    Group,
    Node,
    Nodes,
    Operator,
    Radical,
    Run,
    Scripts,
    Space,
    on_one_level,
)

_CONTINUATION = 1.4  # indent in em of a line that does not start with a relation


class BrokenLine(NamedTuple):
    indent: float
    box: Box


def break_lines(nodes: Nodes, size: float, width: float) -> list[BrokenLine]:
    """Lines no wider than `width`. Those that start with = stand under the first =."""
    clauses = _split(nodes, RELATIONS)
    first = lay_out(clauses[0], size).width
    hang = first if len(clauses) > 1 and first < 0.2 * width else size
    inner = hang + _CONTINUATION * size
    lines = [BrokenLine(0.0, Box())]
    for number, clause in enumerate(clauses):
        whole = lay_out(clause, size)
        fits_alone = hang + whole.width <= width
        pieces = [whole] if fits_alone else list(_pieces(clause, size, width - inner))
        for index, piece in enumerate(pieces):
            indent, line = lines[-1]
            starts_long_clause = index == 0 and not fits_alone and number > 1
            if line.width and (indent + line.width + piece.width > width or starts_long_clause):
                lines.append(BrokenLine(inner if index else hang, Box()))
            lines[-1].box.append(piece)
    return lines


def break_notation(nodes: Nodes, size: float, width: float) -> list[Nodes]:
    """The lines as notation, for a program that lays them out itself."""
    lines: list[Nodes] = [()]
    for clause in _split(nodes, RELATIONS):
        for index, piece in enumerate(pieces := list(_notation_pieces(clause, size, width))):
            starts_long_clause = index == 0 and len(pieces) > 1 and len(lines[-1]) > 3
            if lines[-1] and (starts_long_clause or lay_out(lines[-1] + piece, size).width > width):
                lines.append(())
            lines[-1] += piece
    return lines


def _notation_pieces(nodes: Nodes, size: float, width: float) -> Iterator[Nodes]:
    if lay_out(nodes, size).width <= width:
        yield nodes
        return
    parts = next((parts for signs in ("+−", "×·") if len(parts := _split(nodes, signs)) > 1), None)
    if parts:
        yield from (piece for part in parts for piece in _notation_pieces(part, size, width))
        return
    waiting: Nodes = ()  # a sign stays with what follows it
    for node in nodes:
        if isinstance(node, Operator | Space) or node in (Run("/"), Run("−")):
            waiting += (node,)
            continue
        first, *rest = _opened_notation(node, size, width)
        yield from (waiting + first, *rest)
        waiting = ()
    if waiting:
        yield waiting


def _opened_notation(node: Node, size: float, width: float) -> list[Nodes]:
    if lay_out((node,), size).width <= width:
        return [(node,)]
    match node:
        case Fraction():
            return _opened_notation(Fenced("[", on_one_level(node), "]"), size, width)
        case Radical():
            return list(_notation_pieces(on_one_level(node), size, width))
        case Group(nodes):
            return list(_notation_pieces(nodes, size, width))
        case Fenced(opening, body, closing):
            pieces = list(_notation_pieces(body, size, width))
            pieces[0] = (Run(opening), *pieces[0])
            pieces[-1] = (*pieces[-1], Run(closing))
            return pieces
        case Scripts(base, sub, sup):
            *pieces, last = _opened_notation(base, size, width)
            return [*pieces, (*last[:-1], Scripts(last[-1], sub, sup))]
        case Run(text, italic, bold):  # between words, and within one that is very long or Japanese
            return [(Run(word, italic, bold),) for word in re.findall(r"[!-~]{1,24} *|.", text, re.DOTALL)]
    return [(node,)]


def _split(nodes: Nodes, signs: str) -> list[Nodes]:
    parts: list[list[Node]] = [[]]
    for node in nodes:
        wide_space = isinstance(node, Space) and node.em > (1 if signs == RELATIONS else 0.2)
        if parts[-1] and (wide_space or (isinstance(node, Operator) and node.sign in signs)):
            parts.append([])
        parts[-1].append(node)
    return [tuple(part) for part in parts]


def _pieces(nodes: Nodes, size: float, width: float) -> Iterator[Box]:
    """The largest runs that each fit on a line."""
    whole = lay_out(nodes, size)
    if whole.width <= width:
        yield whole
        return
    for signs in ("+−", "×·"):
        parts = _split(nodes, signs)
        if len(parts) > 1:
            for part in parts:
                yield from _pieces(part, size, width)
            return
    waiting: list[Box] = []  # a sign stays with what follows it
    for node in nodes:
        if isinstance(node, Operator | Space) or node in (Run("/"), Run("−")):
            waiting.append(lay_out((node,), size))
            continue
        first, *rest = _opened(node, size, width - sum(box.width for box in waiting))
        yield beside([*waiting, first])
        yield from rest
        waiting = []


def _opened(node: Node, size: float, width: float) -> list[Box]:
    """One node as pieces that fit, unstacking it if it is too wide."""
    whole = lay_out((node,), size)
    if whole.width <= width or width < 4 * size:
        return [whole]
    match node:
        case Fraction():
            return _opened(Fenced("[", on_one_level(node), "]"), size, width)
        case Radical():
            return list(_pieces(on_one_level(node), size, width))
        case Group(nodes):
            return list(_pieces(nodes, size, width))
        case Fenced(opening, body, closing):
            pieces = list(_pieces(body, size, width - size))
            inside = beside(pieces)  # a pair must be of one size, or a reader will mismatch it
            pieces[0] = beside([bracket(opening, inside, size), pieces[0]])
            pieces[-1] = beside([pieces[-1], bracket(closing, inside, size)])
            return pieces
        case Scripts(base, sub, sup):
            scripts = lay_out((Scripts(Run(""), sub, sup),), size)
            if scripts.width > width / 2 and sup:  # an exponent too long to raise is written with a caret
                lowered = Scripts(base, sub) if sub else base
                return list(_pieces((lowered, Run("^"), Fenced("(", sup, ")")), size, width))
            pieces = _opened(base, size, width - scripts.width)
            last = pieces[-1]
            last.put(scripts, last.width, max(0.0, last.ascent - 0.8 * size))
            return pieces
        case Run(text, italic, bold) if len(text) > 1:
            return [lay_out((Run(character, italic, bold),), size) for character in text]
    return [whole]
