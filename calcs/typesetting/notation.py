r"""Notation: a small TeX-like markup, and the tree that it is read into.

Letters are italic and Greek is typed as itself. `^` and `_` take one character or a `{group}`; a subscript word of
three letters or more is upright. Round and square brackets grow by themselves. The commands are `\frac{}{}`,
`\sqrt{}`, `\sqrt[3]{}`, `\abs{}`, `\bar{}`, `\text{}`, `\sum`, `\int`, `\times` (tight, for powers of ten), `\,`,
`\quad`, and any other `\name` is an upright function name.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

RELATIONS = "=≤≥<>≈≠→"
BINARY = "+−×·±∓"
_CLOSING = {"(": ")", "[": "]"}
_TOKEN = re.compile(r"\\text\{(?:\\.|[^\\}])*\}|\\atan2|\\[A-Za-z]+|\\.|''|\d+(?:[.\u00a0]\d+)*|.", re.DOTALL)
_SUBSTITUTES = {"-": "−", "'": "′", "''": "″", "*": "×"}


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    bold: bool = False


@dataclass(frozen=True)
class Operator:
    """A relation or a binary sign, with space round it. A line may break before it."""

    sign: str


@dataclass(frozen=True)
class Space:
    em: float


@dataclass(frozen=True)
class Name:
    """A function name or a large operator, with thin spaces round it."""

    text: str
    large: bool = False


@dataclass(frozen=True)
class Group:
    nodes: Nodes


@dataclass(frozen=True)
class Fraction:
    numerator: Nodes
    denominator: Nodes


@dataclass(frozen=True)
class Scripts:
    base: Node
    sub: Nodes = ()
    sup: Nodes = ()


@dataclass(frozen=True)
class Radical:
    body: Nodes
    index: str = ""


@dataclass(frozen=True)
class Fenced:
    opening: str
    body: Nodes
    closing: str


@dataclass(frozen=True)
class Overbar:
    body: Nodes


Node = Run | Operator | Space | Name | Group | Fraction | Scripts | Radical | Fenced | Overbar
Nodes = tuple[Node, ...]


@lru_cache(maxsize=8192)
def parse(markup: str) -> Nodes:
    tokens = [_SUBSTITUTES.get(token, token) for token in _TOKEN.findall(markup) if token != " "]
    try:
        return _sequence(tokens[::-1], None)
    except IndexError:
        raise ValueError(f"unbalanced notation: {markup}") from None


def _sequence(tokens: list[str], closing: str | None) -> Nodes:
    """Consume tokens, which stand in reverse order, up to `closing`."""
    nodes: list[Node] = []
    while closing or tokens:
        token = tokens.pop()
        if token == closing:
            break
        if token in ("^", "_"):
            base = nodes.pop() if nodes else Run("")
            scripts = base if isinstance(base, Scripts) else Scripts(base)
            script = _argument(tokens)
            nodes.append(replace(scripts, sup=script) if token == "^" else replace(scripts, sub=_subscript(script)))
        elif token in RELATIONS or token in BINARY:
            unary = token in BINARY and (not nodes or isinstance(nodes[-1], Operator | Space))
            nodes.append(Run(token) if unary else Operator(token))
        elif token == ",":
            nodes += [Run(","), Space(0.25)]
        else:
            nodes.append(_atom(token, tokens))
    return tuple(nodes)


def _argument(tokens: list[str]) -> Nodes:
    node = _atom(tokens.pop(), tokens)
    return node.nodes if isinstance(node, Group) else (node,)


def _subscript(nodes: Nodes) -> Nodes:
    """Set words upright, as in σ_max; `xy` stays italic."""
    letters = "".join(n.text if isinstance(n, Run) and n.italic and n.text.isascii() else " " for n in nodes)
    upright = {index for word in re.finditer(r"[a-z]{3,}", letters, re.I) for index in range(*word.span())}
    return tuple(Run(letters[index]) if index in upright else node for index, node in enumerate(nodes))


def _atom(token: str, tokens: list[str]) -> Node:
    if token == "{":
        return Group(_sequence(tokens, "}"))
    if token in _CLOSING:
        return Fenced(token, _sequence(tokens, _CLOSING[token]), _CLOSING[token])
    if token.startswith("\\") and len(token) > 1:
        return _command(token[1:], tokens)
    italic = token.isalpha() and (token.isascii() or "α" <= token <= "ϵ")
    return Run(token, italic)


def _command(name: str, tokens: list[str]) -> Node:
    match name:
        case "frac":
            return Fraction(_argument(tokens), _argument(tokens))
        case "sqrt" if tokens[-1] == "[":
            _ = tokens.pop()
            index = tokens.pop()
            _ = tokens.pop()
            return Radical(_argument(tokens), index)
        case "sqrt":
            return Radical(_argument(tokens))
        case "abs":
            return Fenced("|", _argument(tokens), "|")
        case "bar":
            return Overbar(_argument(tokens))
        case "sum" | "int":
            return Name("∑" if name == "sum" else "∫", large=True)
        case "times":
            return Run("×")
        case "," | "quad":
            return Space(0.2 if name == "," else 1.2)
    if name.startswith("text{"):
        return Run(re.sub(r"\\(.)", r"\1", name[5:-1], flags=re.DOTALL))
    return Name(name) if name[0].isalpha() else Run(name)


def is_name(node: Node) -> bool:
    return isinstance(node.base if isinstance(node, Scripts) else node, Name)


def on_one_level(node: Fraction | Radical) -> Nodes:
    """The same meaning with no stacking: (a + b)/c, (a + b)^(1/2)."""
    if isinstance(node, Radical):
        return (Scripts(Fenced("(", node.body, ")"), sup=(Run(f"1/{node.index or 2}"),)),)
    above = node.numerator
    below = node.denominator
    if any(isinstance(part, Fraction) or part in (Operator("+"), Operator("−")) for part in above):
        above = (Fenced("(", above, ")"),)
    if len(below) > 1 or isinstance(below[0], Fraction):
        below = (Fenced("(", below, ")"),)
    return (*above, Run("/"), *below)
