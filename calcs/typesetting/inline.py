"""Notation in running text. By itself it gives plain characters, for the terminal and the JSON."""

from __future__ import annotations

from collections.abc import Iterator

from calcs.typesetting.notation import (
    Fenced,
    Fraction,
    Group,
    Name,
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
from calcs.typesetting.numbers import GROUP_SPACE

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def to_plain(nodes: Nodes) -> str:
    return InlineWriter().write(nodes).replace(GROUP_SPACE, " ")


class InlineWriter:
    """A markup overrides the four methods that mark text up."""

    def run(self, run: Run) -> str:
        return run.text

    def group(self, text: str, nodes: Nodes) -> str:
        return text

    def overbar(self, text: str) -> str:
        return text + "\u0304"

    def scripts(self, below: str, above: str) -> str:
        raised = above.translate(_RAISED) if not above.strip("0123456789−") else f"^({above})"
        return (f"_{below}" if below else "") + raised

    def write(self, nodes: Nodes, tight: bool = False) -> str:
        return "".join(self._node(node, tight) for node in _unstacked(nodes, tight))

    def _node(self, node: Run | Group | Overbar | Scripts, tight: bool) -> str:
        match node:
            case Run():
                return self.run(node)
            case Group(nodes):
                return self.group(self.write(nodes, tight), nodes)
            case Overbar(body):
                return self.overbar(self.write(body))
            case Scripts(base, sub, sup):
                scripts = self.scripts(self.write(sub, tight=True), self.write(sup, tight=True))
                return self.write((base,), tight) + scripts


def linear(nodes: Nodes, tight: bool = False) -> Iterator[Run | Overbar | Scripts]:
    """Notation as text on one line, for a markup that is not written as a string."""
    for node in _unstacked(nodes, tight):
        if isinstance(node, Group):
            yield from linear(node.nodes, tight)
        else:
            yield node


def _unstacked(nodes: Nodes, tight: bool) -> Iterator[Run | Group | Overbar | Scripts]:
    for index, node in enumerate(nodes):
        before = nodes[index - 1] if index else None
        spaced = before is not None and not isinstance(before, Operator | Space) and not isinstance(node, Operator)
        if spaced and before and (is_name(node) or (is_name(before) and not isinstance(node, Fenced))):
            yield Run(GROUP_SPACE)
        is_followed = index + 1 < len(nodes) and not isinstance(nodes[index + 1], Operator | Space)
        if isinstance(node, Fraction) and is_followed:
            node = Fenced("(", (node,), ")")
        match node:
            case Operator(sign):
                yield Run(sign if tight else f" {sign} ")
            case Space():
                yield Run("" if tight else GROUP_SPACE)
            case Name(text):
                yield Run(text)
            case Radical(body, ""):
                yield Run("√")
                yield from _unstacked(body if len(body) == 1 else (Fenced("(", body, ")"),), tight)
            case Fraction() | Radical():
                yield from _unstacked(on_one_level(node), tight)
            case Fenced(opening, body, closing):
                yield from (Run(opening), *_unstacked(body, tight), Run(closing))
            case _:
                yield node
