"""Notation in running text: as HTML, or as plain characters for the terminal and the JSON."""

from __future__ import annotations

from html import escape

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
_LONGEST_UNBROKEN = 24  # nodes; longer notation may break at its signs


def to_html(nodes: Nodes) -> str:
    return _written(nodes, html=True).replace("</i><i>", "").replace("</b><b>", "")


def to_plain(nodes: Nodes) -> str:
    return _written(nodes, html=False).replace(GROUP_SPACE, " ")


def _written(nodes: Nodes, html: bool, tight: bool = False) -> str:
    text = ""
    for index, node in enumerate(nodes):
        before = nodes[index - 1] if index else None
        spaced = before is not None and not isinstance(before, Operator | Space) and not isinstance(node, Operator)
        if spaced and before and (is_name(node) or (is_name(before) and not isinstance(node, Fenced))):
            text += GROUP_SPACE
        if isinstance(node, Fraction) and index + 1 < len(nodes) and not isinstance(nodes[index + 1], Operator | Space):
            node = Fenced("(", (node,), ")")
        text += _node(node, html, tight)
    return text


def _node(node: Node, html: bool, tight: bool) -> str:
    match node:
        case Run(text, italic, bold):
            if html:
                text = f"<i>{escape(text)}</i>" if italic else escape(text)
            return f"<b>{text}</b>" if bold and html else text
        case Operator(sign):
            sign = escape(sign) if html else sign
            return sign if tight else f" {sign} "
        case Space():
            return "" if tight else GROUP_SPACE
        case Name(text):
            return text
        case Group(nodes):
            text = _written(nodes, html, tight)
            return f'<span class="unbroken">{text}</span>' if html and 1 < len(nodes) < _LONGEST_UNBROKEN else text
        case Radical(body, ""):
            return "√" + _written(body if len(body) == 1 else (Fenced("(", body, ")"),), html, tight)
        case Fraction() | Radical():
            return _written(on_one_level(node), html, tight)
        case Fenced(opening, body, closing):
            return opening + _written(body, html, tight) + closing
        case Overbar(body):
            return f'<span class="bar">{_written(body, html)}</span>' if html else _written(body, html) + "\u0304"
        case Scripts(base, sub, sup):
            text, below, above = _node(base, html, tight), _written(sub, html, True), _written(sup, html, True)
            if html:
                return text + (f"<sub>{below}</sub>" if below else "") + (f"<sup>{above}</sup>" if above else "")
            raised = above.translate(_RAISED) if not above.strip("0123456789−") else f"^({above})"
            return text + (f"_{below}" if below else "") + raised
