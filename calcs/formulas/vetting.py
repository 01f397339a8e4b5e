"""The faults that a formula has whatever the data. They are found in the branches that are not taken, too."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches

from calcs.formulas.properties import PROPERTIES
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import TABLE_FUNCTIONS, TESTS, Node, NotAFormula
from calcs.formulas.tables import OwnTable
from calcs.sheet import functions
from calcs.sheet.expression import Expr

_OF_ONE = (
    "sqrt", "cbrt", "exp", "ln", "log10", "sin", "cos", "tan", "cot", "sec", "asin", "acos", "atan",
    "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
)  # fmt: skip
_ANY_NUMBER = range(1, 100)
FUNCTIONS: dict[str, tuple[Callable[..., Expr], range]] = {
    **{name: (getattr(functions, name), range(1, 2)) for name in _OF_ONE},
    **{f"arc{name}": (getattr(functions, f"a{name}"), range(1, 2)) for name in ("sin", "cos", "tan")},
    "log": (functions.log10, range(1, 2)),  # as in a spreadsheet; the sheet prints the base
    "abs": (functions.absolute, range(1, 2)),
    "atan2": (functions.atan2, range(2, 3)),
    "min": (functions.minimum, _ANY_NUMBER),
    "max": (functions.maximum, _ANY_NUMBER),
    "sum": (lambda *terms: functions.total(terms), _ANY_NUMBER),
    "ceil": (functions.ceiling, range(1, 3)),
    "floor": (functions.floor, range(1, 3)),
    "round": (functions.nearest, range(1, 3)),
    "pi": (lambda: functions.PI, range(1)),
}
_COUNTS = {name: counts for name, (_, counts) in FUNCTIONS.items()}
_COUNTS |= {"if": range(3, 100), "lookup": range(2, 3), "interp": range(2, 3), "given": range(1, 2)}
_WHOLE_ROWS = ("require", "not_checked")


def is_test(node: Node) -> bool:
    return node.kind in TESTS or node.calls("given", "and", "or")


class Vetting:
    """`earlier` are the names that have values by now. `rows` gives the place of every name, of a check too."""

    def __init__(self, earlier: Collection[str], rows: Mapping[str, str], tables: Mapping[str, OwnTable]) -> None:
        self.earlier = earlier
        self.rows = rows
        self.tables = tables
        self.named: dict[str, str] = {}  # the data that are a "section" or a "material"

    def test(self, node: Node) -> None:
        if node.calls("and", "or"):
            word = node.text.lower()
            raise NotAFormula(f"has {word}(...); write {word} between its tests, as in a > 0 {word} b > 0")
        if not is_test(node):
            raise NotAFormula("has a value where a test belongs; compare it with something, as in x > 0")
        if node.calls("given"):
            if [operand.kind for operand in node.operands] != ["name"]:
                raise NotAFormula("given takes the name of one row, as in given(f_y)")
            self._name(node.operands[0].text)
            return
        for operand in node.operands:
            self.value(operand) if node.kind == "comparison" else self.test(operand)

    def value(self, node: Node) -> None:
        if is_test(node):
            raise NotAFormula("has a test where a value belongs; write if(test, a, b), or give the check a row")
        if node.kind == "name":
            self._name(node.text)
        elif node.kind == "call":
            self._call(node)
        elif node.kind == "reference":
            self._property(node.text)
        else:
            for operand in node.operands:
                self.value(operand)

    def _name(self, name: str) -> None:
        key = symbol_key(name)
        if key in self.earlier or key == "π":
            return
        if key in self.rows:
            cure = "define it in an earlier row; a check has no value that a formula could use"
            raise NotAFormula(f"uses '{name}' before it is defined, in {self.rows[key]}; {cure}")
        if name.lower() in _COUNTS:
            raise NotAFormula(f"unknown name '{name}'; for the function, write {name.lower()}(...)")
        alike = [known for known in self.earlier if known.lower() == key.lower()]
        nearest = alike or get_close_matches(key[:60], list(self.earlier)[-200:], n=1)
        cure = f"did you mean '{nearest[0]}'?" if nearest else "give it a value or a formula in an earlier row"
        cure += ", or write exp(x) for e^x" * (name == "e")
        raise NotAFormula(f"unknown name '{name[:60]}'; " + ("letter case counts: " if alike else "") + cure)

    def _property(self, text: str) -> None:
        owner, _, name = text.partition(".")
        if kind := self.named.get(symbol_key(owner)):
            self._name(owner)
            if name not in PROPERTIES[kind]:
                raise NotAFormula(f"a {kind} has no property '{name[:60]}'; use one of: {', '.join(PROPERTIES[kind])}")

    def _call(self, node: Node) -> None:
        name = node.text
        arguments = node.operands
        if node.calls(*_WHOLE_ROWS):
            raise NotAFormula(f"has {name}(...) inside a formula; give it a row of its own")
        if name.lower() not in _COUNTS:
            cure = f"write {name}*(...)" if symbol_key(name) in self.earlier else f"use one of: {', '.join(_COUNTS)}"
            raise NotAFormula(f"unknown function '{name[:60]}'; {cure}")
        counts = _COUNTS[name.lower()]
        if node.calls("if") and (len(arguments) < 3 or len(arguments) % 2 == 0):
            raise NotAFormula(
                "if takes each test with its value, and last the value for when none holds: if(test, a, b)"
            )
        if len(arguments) not in counts:
            wanted = str(counts[0]) if len(counts) == 1 else f"{counts[0]} to {counts[-1]}"
            raise NotAFormula(f"{name} takes {wanted} value{'s' * (wanted != '1')}, got {len(arguments)}")
        for position, argument in enumerate(arguments):
            if node.calls("if") and position % 2 == 0 and position + 1 < len(arguments):
                self.test(argument)
            elif node.calls(*TABLE_FUNCTIONS) and not position:
                table_column(argument, self.tables)
            else:
                self.value(argument)


def table_column(node: Node, tables: Mapping[str, OwnTable]) -> tuple[OwnTable, str]:
    """What K.k names."""
    name, _, column = node.text.partition(".")
    if node.kind != "reference":
        raise NotAFormula("must name the table and its column first, as in lookup(K.k, key)")
    if symbol_key(name) not in tables:
        cure = f"use one of: {', '.join(tables)}" if tables else f"add a block [table {name}]"
        raise NotAFormula(f"there is no table '{name}'; {cure}")
    table = tables[symbol_key(name)]
    return table, table.column(column)
