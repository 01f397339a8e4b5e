"""A parsed formula built into the expression that gives its value, its dimension and its printed working."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from difflib import get_close_matches

from calcs.declaring.links import Reference, read_reference
from calcs.formulas.degrees import looks_like_degrees, refuse_bare_degrees, with_conversion
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import Node, NotAFormula
from calcs.sheet import functions
from calcs.sheet.expression import Constant, Expr, FormulaError, Product, Sum, Variable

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
    "pi": (lambda: functions.PI, range(1)),
}
_HIGHEST_POWER = 24  # of a base unit; with _LARGEST, every value can be printed in every system
_LARGEST = 1e200


class AlreadyReported(Exception):
    """The formula uses a step that has a fault of its own."""


@dataclass
class Scope:
    """The names that a formula may use. A step with a fault is None; `later` gives the rows of all the names."""

    later: dict[str, str]
    linked: dict[Reference, Variable]
    known: dict[str, Variable | None] = field(default_factory=dict)
    in_radians: list[Expr] = field(default_factory=list)  # plain numbers under sin, cos or tan that look like degrees

    def build(self, node: Node) -> Expr:
        try:
            return within_bounds(self._build(node))
        except OverflowError:
            raise FormulaError("overflow: a value is too large to compute") from None

    def _build(self, node: Node) -> Expr:
        operands = [self.build(operand) for operand in node.operands]
        match node.kind:
            case "number":
                return Constant(float(node.text))
            case "angle":
                return functions.degrees(float(node.text))
            case "name":
                return self._named(node.text)
            case "reference":
                return self._linked(node.text)
            case "call":
                return self._call(node.text, operands)
            case "negative":
                return -operands[0]
            case "power":
                return operands[0] ** operands[1]
            case "sum":
                refuse_bare_degrees(operands)
                return Sum(operands, [1, *(1 if sign == "+" else -1 for sign in node.text)])
        factors = operands[:1]
        for sign, operand in zip(node.text, operands[1:], strict=True):
            factors = [*factors, operand] if sign == "*" else [_product(factors) / operand]
        return with_conversion(node, _product(factors))

    def _named(self, name: str) -> Expr:
        key = symbol_key(name)
        if key in self.known:
            if (variable := self.known[key]) is None:
                raise AlreadyReported
            return variable
        if key == "π":
            return functions.PI
        if key in self.later:
            raise NotAFormula(f"uses '{name}' before it is defined, in {self.later[key]}; define it in an earlier row")
        if name.lower() in FUNCTIONS:
            raise NotAFormula(f"unknown name '{name}'; for the function, write {name.lower()}(...)")
        alike = [known for known in self.known if known.lower() == key.lower()]
        nearest = alike or get_close_matches(key[:60], list(self.known)[-200:], n=1)
        cure = f"did you mean '{nearest[0]}'?" if nearest else "give it a value or a formula in an earlier row"
        cure += ", or write exp(x) for e^x" * (name == "e")
        raise NotAFormula(f"unknown name '{name[:60]}'; " + ("letter case counts: " if alike else "") + cure)

    def _linked(self, text: str) -> Expr:
        reference = read_reference(text)
        if reference is None or reference not in self.linked:
            raise NotAFormula(f"cannot find {text[:80]}; solve that case in the same run")
        return self.linked[reference]

    def _call(self, name: str, arguments: list[Expr]) -> Expr:
        if name.lower() not in FUNCTIONS:
            cure = f"write {name}*(...)" if symbol_key(name) in self.known else f"use one of: {', '.join(FUNCTIONS)}"
            raise NotAFormula(f"unknown function '{name[:60]}'; {cure}")
        function, counts = FUNCTIONS[name.lower()]
        if len(arguments) not in counts:
            wanted = str(counts[0]) if len(counts) == 1 else f"{counts[0]} to {counts[-1]}"
            raise NotAFormula(f"{name} takes {wanted} value{'s' * (wanted != '1')}, got {len(arguments)}")
        if name.lower() in ("sin", "cos", "tan", "cot", "sec") and looks_like_degrees(arguments[0]):
            self.in_radians.append(arguments[0])
        return function(*arguments)


def within_bounds(expression: Expr) -> Expr:
    largest = math.inf if expression.dimension.is_number else _LARGEST
    if not abs(expression.value) < largest:
        raise FormulaError("overflow: a value is too large to compute")
    if max(map(abs, expression.dimension[:3])) > _HIGHEST_POWER:
        raise FormulaError(f"overflow: a unit is raised beyond the power {_HIGHEST_POWER}")
    return expression


def _product(factors: list[Expr]) -> Expr:
    flat = [inner for factor in factors for inner in (factor.operands if isinstance(factor, Product) else [factor])]
    return flat[0] if len(flat) == 1 else Product(flat)
