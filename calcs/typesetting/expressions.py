"""A formula tree written as notation, in symbols or with its numbers put in."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from calcs.sheet.dimensions import ANGLE, Dimension
from calcs.sheet.expression import Call, Constant, Expr, FormulaError, Power, Product, Quotient, Stated, Sum, Variable
from calcs.sheet.systems import UnitSystem
from calcs.typesetting.numbers import exact_digits, figures_to_print, last_place, number, rounded

_CIRCULAR = {"sin", "cos", "tan", "cot", "sec"}
_TAKES_POWER = _CIRCULAR | {"sinh", "cosh", "tanh"}  # written cosh² ω
_ENCLOSING = {"sqrt": r"\sqrt", "cbrt": r"\sqrt[3]", "abs": r"\abs"}
_ROUNDING = {"ceil", "floor", "round"}
_MOST_DIGITS = 16
_NUMERIC_START = re.compile(r"\d|\\frac\{\d")
_WORD = re.compile(r"\\text\{|[A-Za-z]{2}")


def symbolic(formula: Expr) -> str:
    return _Writer(None).write(formula)


def substituted(formula: Expr, shown: Dimension, system: UnitSystem, digits: int = 4, as_zero: bool = False) -> str:
    """The formula in numbers, with as many figures as it takes to get its value to `digits` figures from them.

    A value that is to print `as_zero` needs only enough for its terms to be seen to cancel.
    """
    in_degrees = shown == ANGLE or not _uses_radians(formula)

    def factor(variable: Variable) -> float:
        dimension = variable.dimension
        return system.unit(dimension if in_degrees and dimension == ANGLE else dimension._replace(display="")).factor

    def as_printed(least: int) -> Callable[[Variable], float]:
        def read(variable: Variable) -> float:
            value = variable.value / factor(variable)
            return rounded(value, figures_to_print(value, least)) * factor(variable)

        return read

    unit = system.unit(shown).factor
    if formula.value and not as_zero:
        tolerance = 0.5 * unit * last_place(formula.value / unit, digits)
    else:
        tolerance = 1e-4 * size_of_terms(formula)
    least = digits
    while least < _MOST_DIGITS and not _within(formula, as_printed(least), tolerance):
        least += 1

    def show(variable: Variable) -> str:
        value = variable.value / factor(variable)
        return number(value, figures_to_print(value, least)) + (
            "°" if in_degrees and variable.dimension == ANGLE else ""
        )

    return _Writer(show).write(formula)


def _within(formula: Expr, read: Callable[[Variable], float], tolerance: float) -> bool:
    try:
        return abs(formula.evaluate(read) - formula.value) <= tolerance
    except FormulaError:  # rounding took an argument out of its function's range
        return False


def size_of_terms(formula: Expr) -> float:
    """How large a result of zero would be if its terms did not cancel."""
    if isinstance(formula, Sum):
        return max(map(size_of_terms, formula.operands))
    if isinstance(formula, Product):
        return math.prod(map(size_of_terms, formula.operands))
    if isinstance(formula, Quotient):
        return size_of_terms(formula.operands[0]) / abs(formula.operands[1].value)
    return abs(formula.value)


def _uses_radians(formula: Expr) -> bool:
    """Whether an angle stands outside sin, cos and tan, as in rθ. The whole line is then in radians."""
    if isinstance(formula, Call) and formula.name in _CIRCULAR:
        return False
    if isinstance(formula, Variable):
        return formula.dimension == ANGLE
    return any(map(_uses_radians, formula.operands))


@dataclass(frozen=True)
class _Writer:
    """Writes symbols, or numbers if it has a way to `show` a variable."""

    show: Callable[[Variable], str] | None
    raised: bool = False

    def write(self, node: Expr) -> str:
        match node:
            case Constant():
                return node.markup or number(node.value, 12)
            case Stated() if not self.show:
                return _stated(node)
            case Variable():
                text = self.show(node) if self.show else node.symbol
                return f"({text})" if self.show and text.startswith("−") else text
            case Sum():
                return node.shown if node.shown and not self.show else self._sum(node)
            case Product():
                return self._product(node)
            case Quotient():
                above, below = (self._bare(operand) for operand in node.operands)
                return rf"\frac{{{above}}}{{{below}}}"
            case Power():
                return self._power(node)
            case Call():
                return self._call(node)
        raise TypeError(node)

    def _bare(self, node: Expr) -> str:
        """Where the surroundings already enclose it, a negative number needs no brackets."""
        return self.show(node) if self.show and isinstance(node, Variable) else self.write(node)

    def _is_loose(self, node: Expr) -> bool:
        """Whether it needs brackets as a factor or after a sign."""
        if isinstance(node, Sum):
            if node.shown and not self.show:
                return False
            return node.signs != (1,) or self._is_loose(node.operands[0])
        return isinstance(node, Constant) and node.value < 0

    def _has_unit(self, node: Expr) -> bool:
        """A unit would run into the next factor, or take the power of its number."""
        return not self.show and isinstance(node, Stated) and (bool(node.unit.terms) or node.value < 0)

    def _sum(self, node: Sum) -> str:
        text = ""
        for sign, term in zip(node.signs, node.operands, strict=True):
            written = self.write(term)
            leading = not text and sign > 0
            if not leading and (self._is_loose(term) or written.startswith("−")):
                written = f"({written})"
            text += written if leading else f" {'+' if sign > 0 else '−'} {written}"
        return text.strip()

    def _product(self, node: Product) -> str:
        text = ""
        before = None
        for index, factor in enumerate(node.operands):
            written = self.write(factor)
            negated = isinstance(factor, Sum) and factor.signs == (-1,)
            summation = isinstance(factor, Sum) and not self.show and factor.shown and index + 1 < len(node.operands)
            if (
                summation
                or self._has_unit(factor)
                or (self._is_loose(factor) and not (index == 0 and (negated or isinstance(factor, Constant))))
            ):
                written = f"({written})"
            text += written if before is None else self._times(before, factor, written) + written
            before = factor
        return text

    def _times(self, before: Expr, factor: Expr, written: str) -> str:
        if self.show or isinstance(before, Stated) or isinstance(factor, Stated) or _NUMERIC_START.match(written):
            return " × "
        open_ended = _function_of(before) is not None and _function_of(factor) is None
        return " · " if open_ended or _is_word(before) or _is_word(factor) else " "

    def _power(self, node: Power) -> str:
        base, exponent = node.operands
        raised = replace(self, raised=True)._bare(exponent)
        positive_whole = isinstance(exponent, Constant) and exponent.value > 0 and exponent.value.is_integer()
        if isinstance(base, Call) and base.name in _TAKES_POWER and positive_whole:
            return self._call(base, f"^{{{raised}}}")
        written = self.write(base)
        if isinstance(base, Variable | Constant):
            enclosed = written.startswith("(") and written.endswith(")")
            simple = enclosed or not re.search(r"\\times|\^|°|[−+/]|\\sum|\\frac", written)
        else:
            simple = isinstance(base, Call) and base.name == "abs"
        simple = simple and not self._has_unit(base)
        return (written if simple else f"({written})") + f"^{{{raised}}}"

    def _call(self, node: Call, power: str = "") -> str:
        arguments = ", ".join(self._bare(argument) for argument in node.operands)
        if node.name in _ENCLOSING:
            return f"{_ENCLOSING[node.name]}{{{arguments}}}"
        name = r"\log_{10}" if node.name == "log10" else "\\" + node.name
        if (
            not self.show
            and len(node.operands) == 1
            and self._is_plain_argument(node.operands[0])
            and node.name not in _ROUNDING
        ):
            return f"{name}{power} {arguments}"
        return f"{name}{power}({arguments})"

    def _is_plain_argument(self, node: Expr) -> bool:
        """ω, 2ω and ω/2 need no brackets after a function's name."""
        if isinstance(node, Stated):
            return False
        if isinstance(node, Product):
            first, *rest = node.operands
            return isinstance(first, Constant) and first.value > 0 and len(rest) == 1 and isinstance(rest[0], Variable)
        return isinstance(node, Variable) or (isinstance(node, Quotient) and not self.raised)


def _stated(node: Stated) -> str:
    value = node.value / node.unit.factor
    figures = number(value, exact_digits(value, 12) or 6)
    if node.unit.terms == (("deg", 1),):
        return figures + "°"
    return figures + ("\\text{\u00a0}" + node.unit.markup if node.unit.terms else "")


def _function_of(node: Expr) -> Call | None:
    """The function whose argument a following factor could be taken for."""
    if isinstance(node, Power) or (isinstance(node, Sum) and node.signs == (-1,)):
        return _function_of(node.operands[0])
    if isinstance(node, Product):
        return _function_of(node.operands[-1])
    return node if isinstance(node, Call) and node.name not in _ENCLOSING else None


def _is_word(node: Expr) -> bool:
    """A name of several letters would run into its neighbour."""
    base = node.operands[0] if isinstance(node, Power) else node
    return isinstance(base, Variable) and (_WORD.match(base.symbol) is not None or base.symbol.endswith("]"))
