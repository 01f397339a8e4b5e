"""Notation in running text. By itself it gives plain characters, for the terminal and the JSON."""

from __future__ import annotations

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
    on_one_level,
)
from calcs.typesetting.numbers import GROUP_SPACE

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def to_plain(nodes: Nodes) -> str:
    return InlineWriter().write(nodes).replace(GROUP_SPACE, " ")


class InlineWriter:
    """Spaces and unstacks notation. A markup overrides the four methods that mark text up."""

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
        text = ""
        for index, node in enumerate(nodes):
            before = nodes[index - 1] if index else None
            spaced = before is not None and not isinstance(before, Operator | Space) and not isinstance(node, Operator)
            if spaced and before and (is_name(node) or (is_name(before) and not isinstance(node, Fenced))):
                text += GROUP_SPACE
            is_followed = index + 1 < len(nodes) and not isinstance(nodes[index + 1], Operator | Space)
            if isinstance(node, Fraction) and is_followed:
                node = Fenced("(", (node,), ")")
            text += self._node(node, tight)
        return text

    def _node(self, node: Node, tight: bool) -> str:
        match node:
            case Run():
                return self.run(node)
            case Operator(sign):
                return self.run(Run(sign if tight else f" {sign} "))
            case Space():
                return "" if tight else GROUP_SPACE
            case Name(text):
                return text
            case Group(nodes):
                return self.group(self.write(nodes, tight), nodes)
            case Radical(body, ""):
                return "√" + self.write(body if len(body) == 1 else (Fenced("(", body, ")"),), tight)
            case Fraction() | Radical():
                return self.write(on_one_level(node), tight)
            case Fenced(opening, body, closing):
                return opening + self.write(body, tight) + closing
            case Overbar(body):
                return self.overbar(self.write(body))
            case Scripts(base, sub, sup):
                return self._node(base, tight) + self.scripts(self.write(sub, tight=True), self.write(sup, tight=True))
