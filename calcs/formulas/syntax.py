"""A typed formula read into a tree. Nothing here evaluates it, and nothing anywhere runs it as Python."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from calcs.declaring.links import INDEX, NAME, Reference, read_reference

LONGEST = 2000
DEEPEST = 40
RELATIONS = ("≤", "≥", "<", ">")
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?(?!\w*\.[^\W\d])(?![\w.]))"
    rf"|(?P<reference>(?:\w+|'[^']+'|\"[^\"]+\")\.{NAME}{INDEX})"
    rf"|(?P<name>{NAME})|(?P<sign>[-+*/^(),;≤≥<>°%])|(?P<other>\w+|\S))"
)
_PLAIN_NUMBERS = "in a formula, write numbers with a decimal point and no grouping, as in 1200.5"
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = re.compile("[₀-₉]+")
_SPELLINGS = {
    "**": "^", "<=": "≤", ">=": "≥", "≦": "≤", "≧": "≥", "×": "*", "·": "*", "⋅": "*", "÷": "/", "−": "-", "–": "-",
    "√(": " sqrt(",
}  # fmt: skip


class NotAFormula(ValueError):
    """Says what was found and what was wanted."""


class Node(NamedTuple):
    """`text` is the number, name or function; for a sum, a product or a comparison, the signs between its operands."""

    kind: Literal["number", "angle", "name", "reference", "call", "negative", "sum", "product", "power", "comparison"]
    text: str
    operands: tuple[Node, ...] = ()


class _Token(NamedTuple):
    kind: str
    text: str


def normal_spelling(typed: str) -> str:
    """Full-width characters, raised and lowered digits and typographic signs, as a keyboard would give them."""
    text = _RAISED.sub(lambda digits: f"^({digits[0]})", typed.replace("″", "''").replace("′", "'"))
    text = unicodedata.normalize("NFKC", _LOWERED.sub(lambda digits: f"_{digits[0]}", text))
    for spelling, plain in _SPELLINGS.items():
        text = text.replace(spelling, plain)
    return text


@lru_cache(maxsize=4096)
def parse_formula(typed: str) -> Node:
    if len(typed) > LONGEST:
        raise NotAFormula(f"is too long: {len(typed)} characters, and the limit is {LONGEST}; split it into steps")
    text = normal_spelling(typed).strip().removeprefix("=")
    tokens = [_Token(match.lastgroup or "", match[match.lastgroup or 0]) for match in _TOKEN.finditer(text)]
    tree = _Parser(tokens).formula()
    if _depth(tree) > DEEPEST:
        raise _too_deep()
    return tree


def references(tree: Node) -> Iterator[Reference]:
    if tree.kind == "reference" and (reference := read_reference(tree.text)):
        yield reference
    for operand in tree.operands:
        yield from references(operand)


def _depth(tree: Node) -> int:
    """As it will print: each division in a row adds a storey."""
    storeys = max(1, tree.text.count("/")) if tree.kind == "product" else 1
    return storeys + max(map(_depth, tree.operands), default=0)


def _too_deep() -> NotAFormula:
    return NotAFormula(f"is nested too deep: the limit is {DEEPEST} levels; split it into steps")


class _Parser:
    """Recursive descent. From loosest to tightest: comparisons, + and −, × and ÷, a leading minus, powers."""

    def __init__(self, tokens: list[_Token]) -> None:
        self.ahead = [_Token("end", ""), *reversed(tokens)]
        self.last = ""
        self.depth = 0

    def formula(self) -> Node:
        signs = ""
        sides = [self._sum()]
        while sign := self._take(*RELATIONS):
            signs += sign
            sides.append(self._sum())
        if self.ahead[-1].kind != "end":
            raise self._unexpected()
        return Node("comparison", signs, tuple(sides)) if signs else sides[0]

    def _take(self, *texts: str) -> str:
        return self._next().text if self.ahead[-1].text in texts else ""

    def _next(self) -> _Token:
        self.last = self.ahead[-1].text
        return self.ahead.pop()

    def _sum(self) -> Node:
        signs = ""
        terms = [self._product()]
        while sign := self._take("+", "-"):
            signs += sign
            terms.append(self._product())
        return Node("sum", signs, tuple(terms)) if signs else terms[0]

    def _product(self) -> Node:
        signs = ""
        factors = [self._signed()]
        while sign := self._take("*", "/"):
            signs += sign
            factors.append(self._signed())
        return Node("product", signs, tuple(factors)) if signs else factors[0]

    def _signed(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            raise _too_deep()
        if sign := self._take("+", "-"):
            node = Node("negative", "", (self._signed(),)) if sign == "-" else self._signed()
        else:
            node = self._atom()
            if self._take("^"):
                node = Node("power", "", (node, self._signed()))
        self.depth -= 1
        return node

    def _atom(self) -> Node:
        if self._take("("):
            return self._closed(self._sum())
        if self.ahead[-1].kind not in ("number", "name", "reference"):
            raise self._unexpected(wanted="a number, a name or (")
        kind, text = self._next()
        if kind == "reference":
            return Node("reference", text)
        if kind == "number":
            if self._take("%"):
                return Node("number", repr(float(text) / 100))
            return Node("angle" if self._take("°", "deg") else "number", text)
        if not self._take("("):
            return Node("name", text)
        arguments = [] if self.ahead[-1].text == ")" else [self._sum()]
        separators = set()
        while separator := self._take(",", ";"):
            separators.add(separator)
            arguments.append(self._sum())
        if len(separators) > 1:  # max(0,5; x) would read as three values
            raise NotAFormula(f"has both , and ; between the values of {text[:30]}; {_PLAIN_NUMBERS}")
        return self._closed(Node("call", text, tuple(arguments)))

    def _closed(self, node: Node) -> Node:
        if not self._take(")"):
            raise self._unexpected(wanted=")")
        return node

    def _unexpected(self, wanted: str = "") -> NotAFormula:
        kind, text = self.ahead[-1]
        where = f"'{text[:30]}' after '{self.last[:30]}'" if self.last else f"'{text[:30]}' at its start"
        if kind == "end":
            quotes = ", and in a CSV file put it in quotation marks if it holds a comma" * (wanted == ")")
            return NotAFormula(f"ends where {wanted} should follow; complete the formula{quotes}")
        if text == "," and self.last[-1:].isdigit():
            return NotAFormula(f"has {where}; {_PLAIN_NUMBERS}")
        if text == "=":
            return NotAFormula(f"has {where}; give the right-hand side alone, and compare with <=, >=, < or >")
        if text in RELATIONS and wanted == ")":
            return NotAFormula(f"has {where}; a comparison is a check, and cannot stand inside brackets")
        if kind in ("number", "name", "reference") or text == "(" or text[0].isdigit():
            return NotAFormula(f"has {where}; write * between factors, and give a number with a unit a row of its own")
        if kind == "other":
            return NotAFormula(f"has {where}; a formula holds only numbers, names, functions and + - * / ^ ( )")
        return NotAFormula(f"has {where}" + (f", where {wanted} should be" if wanted else "; remove it"))
