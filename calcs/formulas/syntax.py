"""A typed formula read into a tree. Nothing here evaluates it, and nothing anywhere runs it as Python."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from calcs.declaring.links import INDEX, NAME, Reference, read_reference
from calcs.sheet.units import UnitError, parse_unit

LONGEST = 2000
DEEPEST = 40
RELATIONS = ("≤", "≥", "<", ">", "=", "≠")
TESTS = ("comparison", "and", "or", "not")
TABLE_FUNCTIONS = ("lookup", "interp")
_PART = r"""(?:\w+|'[^']+'|"[^"]+")"""
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?(?!\w*\.[^\W\d])(?![\w.])"
    r"|[0-9]+(?:\.[0-9]+)?(?=[A-Za-zμ]+[0-9]?(?![\w.])))"  # 16mm
    rf"|(?P<reference>{_PART}(?:\.{_PART}){{0,8}}\.{NAME}{INDEX})"
    rf'|(?P<name>{NAME})|(?P<text>"[^"]*")|(?P<unit>\[[^\[\]]*\])|(?P<sign>[-+*/^(),;≤≥<>=≠°%])|(?P<other>\w+|\S))'
)
_ONE_LETTER_UNITS = "NKmstg"  # elsewhere M may stand for m, but here it is a symbol
_HIGHEST_UNIT_POWER = 9
_QUOTED = re.compile(r'("[^"]*")')
_PLAIN_NUMBERS = "in a formula, write numbers with a decimal point and no grouping, as in 1200.5"
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = re.compile("[₀-₉]+")
_SPELLINGS = {
    "**": "^", "<=": "≤", ">=": "≥", "≦": "≤", "≧": "≥", "×": "*", "·": "*", "⋅": "*", "÷": "/", "−": "-", "–": "-",
    "√(": " sqrt(", "<>": "≠", "!=": "≠", "==": "=", "°C": " degC", "°F": " degF",
}  # fmt: skip


class NotAFormula(ValueError):
    """Says what was found and what was wanted."""


class Node(NamedTuple):
    """`text` is the number, name or function; for a sum, a product or a comparison, the signs between its operands.

    A quantity has its `unit` as factors, each with its power.
    """

    kind: Literal[
        "number", "angle", "quantity", "text", "name", "reference", "call", "negative", "sum", "product", "power",
        "comparison", "and", "or", "not",
    ]  # fmt: skip
    text: str
    operands: tuple[Node, ...] = ()
    unit: tuple[tuple[str, float], ...] = ()

    def walk(self) -> Iterator[Node]:
        yield self
        for operand in self.operands:
            yield from operand.walk()

    def calls(self, *names: str) -> bool:
        return self.kind == "call" and self.text.lower() in names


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
def parse_formula(typed: str, symbols: frozenset[str] = frozenset()) -> Node:
    """`symbols` are the names of the case. Only those matter that could also be read as units, or as `not`."""
    if len(typed) > LONGEST:
        raise NotAFormula(f"is too long: {len(typed)} characters, and the limit is {LONGEST}; split it into steps")
    pieces = _QUOTED.split(re.sub("[“”＂]", '"', typed))
    text = "".join(piece if at % 2 else normal_spelling(piece) for at, piece in enumerate(pieces))
    text = text.strip().removeprefix("=")
    tokens = [_Token(match.lastgroup or "", match[match.lastgroup or 0]) for match in _TOKEN.finditer(text)]
    tree = _Parser(tokens, symbols).formula()
    if _depth(tree) > DEEPEST:
        raise _too_deep()
    return tree


def references(tree: Node) -> Iterator[Reference]:
    if tree.kind == "reference" and (reference := read_reference(tree.text)):
        yield reference
    for operand in tree.operands[tree.calls(*TABLE_FUNCTIONS) :]:  # K.k there is a column
        yield from references(operand)


@lru_cache(maxsize=4096)
def is_unit_word(word: str) -> bool:
    stem = word.rstrip("0123456789")
    if len(stem) == 1 and stem not in _ONE_LETTER_UNITS:
        return False
    try:
        return bool(parse_unit(word).terms)
    except UnitError:
        return False


def _depth(tree: Node) -> int:
    """As it will print: each division in a row adds a storey."""
    storeys = max(1, tree.text.count("/")) if tree.kind == "product" else 1
    return storeys + max(map(_depth, tree.operands), default=0)


def _too_deep() -> NotAFormula:
    return NotAFormula(f"is nested too deep: the limit is {DEEPEST} levels; split it into steps")


def _two_readings(figures: str, factors: list[tuple[str, float]], sign: str, word: str) -> NotAFormula:
    unit = "".join(
        ("/" if power < 0 else "*") + name + (f"^{abs(power):g}" if abs(power) != 1 else "") for name, power in factors
    ).removeprefix("*")
    cure = f"write {figures} [{unit}{sign}{word}] for the unit, or {figures} [{unit}]{sign}{word} for the symbol"
    return NotAFormula(f"has {figures} {unit}{sign}{word}, where {word} is both a unit and a symbol; {cure}")


class _Parser:
    """Recursive descent. From loosest to tightest: or, and, not, comparisons, + and −, × and ÷, a minus, powers."""

    def __init__(self, tokens: list[_Token], symbols: frozenset[str]) -> None:
        self.ahead = [_Token("end", "")] * 6 + tokens[::-1]  # so that looking ahead never runs out
        self.symbols = symbols
        self.last = ""
        self.depth = 0

    def formula(self) -> Node:
        tree = self._either()
        if self.ahead[-1].kind != "end":
            raise self._unexpected()
        return tree

    def _either(self) -> Node:
        tests = [self._both()]
        while self._take_word("or"):
            tests.append(self._both())
        return Node("or", "", tuple(tests)) if len(tests) > 1 else tests[0]

    def _both(self) -> Node:
        tests = [self._denied()]
        while self._take_word("and"):
            tests.append(self._denied())
        return Node("and", "", tuple(tests)) if len(tests) > 1 else tests[0]

    def _denied(self) -> Node:
        count = 0
        while self.ahead[-1].text not in self.symbols and self._take_word("not"):
            count += 1
        if count > DEEPEST:
            raise _too_deep()
        node = self._comparison()
        for _ in range(count):
            node = Node("not", "", (node,))
        return node

    def _comparison(self) -> Node:
        signs = ""
        sides = [self._sum()]
        while sign := self._take(*RELATIONS):
            signs += sign
            sides.append(self._sum())
        return Node("comparison", signs, tuple(sides)) if signs else sides[0]

    def _take_word(self, word: str) -> str:
        return self._next().text if self.ahead[-1].text.lower() == word else ""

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
            return self._closed(self._either())
        if self.ahead[-1].kind not in ("number", "name", "reference", "text"):
            raise self._unexpected(wanted="a number, a name or (")
        kind, text = self._next()
        if kind == "text":
            return Node("text", text[1:-1])
        if kind == "reference":
            return Node("reference", normal_spelling(text))
        if kind == "number":
            return self._number(text)
        if not self._take("("):
            return Node("name", text)
        arguments = [] if self.ahead[-1].text == ")" else [self._either()]
        separators = set()
        while separator := self._take(",", ";"):
            separators.add(separator)
            arguments.append(self._either())
        if len(separators) > 1:  # max(0,5; x) would read as three values
            raise NotAFormula(f"has both , and ; between the values of {text[:30]}; {_PLAIN_NUMBERS}")
        return self._closed(Node("call", text, tuple(arguments)))

    def _number(self, figures: str) -> Node:
        if self._take("%"):
            return Node("number", repr(float(figures) / 100))
        if self._take("°", "deg"):
            return Node("angle", figures)
        if self.ahead[-1].kind == "unit":
            return Node("quantity", figures, unit=((self._next().text, 1),))
        if not self._unit_follows(1):
            return Node("number", figures)
        factors = [(self._next().text, self._unit_power())]
        while self.ahead[-1].text in ("*", "/") and self._unit_follows(2):
            sign = self._next().text
            word = self._next().text
            if word in self.symbols:
                raise _two_readings(figures, factors, sign, word)
            factors.append((word, self._unit_power() * (1 if sign == "*" else -1)))
        return Node("quantity", figures, unit=tuple(factors))

    def _unit_follows(self, distance: int) -> bool:
        kind, text = self.ahead[-distance]
        return kind == "name" and is_unit_word(text) and self.ahead[-distance - 1].text != "("

    def _unit_power(self) -> float:
        if not self._take("^"):
            return 1
        word = self.ahead[-1].text
        bracketed = self._take("(")
        sign = -1 if self._take("-") else 1
        if self.ahead[-1].kind != "number":
            cure = "put the number and its unit in brackets to raise both"
            raise NotAFormula(f"raises a unit to the power '{word[:30]}', which is no number; {cure}")
        power = sign * float(self._next().text)
        if abs(power) > _HIGHEST_UNIT_POWER:
            raise NotAFormula(f"raises a unit beyond the power {_HIGHEST_UNIT_POWER}; check it")
        if bracketed and not self._take(")"):
            raise self._unexpected(wanted=")")
        return power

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
        if text == '"':
            return NotAFormula(f"has {where}; close the text with a second quotation mark")
        if kind == "unit":
            return NotAFormula(f"has {where}; a unit in square brackets follows a number, as in 12 [kN/m]")
        if kind in ("number", "name", "reference", "text") or text == "(" or text[0].isdigit():
            return NotAFormula(f"has {where}; write * between factors, and units like 16 mm or 12 [kN/m]")
        if kind == "other":
            return NotAFormula(f"has {where}; a formula holds only numbers, names, functions and + - * / ^ ( )")
        return NotAFormula(f"has {where}" + (f", where {wanted} should be" if wanted else "; remove it"))
