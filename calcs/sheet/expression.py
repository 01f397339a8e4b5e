"""Formulas as trees. One tree gives the value, the dimension, the symbols and the substituted numbers."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from calcs.sheet.dimensions import NUMBER, Dimension, describe
from calcs.sheet.units import Unit

_CANCELLED = 1e-12  # a sum this small beside its terms is rounding noise, and is zero


class FormulaError(ArithmeticError):
    """A formula has no value: unlike dimensions, a division by zero, an overflow, a root of a negative."""


class Expr:
    """A node. Values are SI floats, worked out as the tree is built."""

    __slots__ = ("dimension", "operands", "value")
    __array_ufunc__ = None  # so that `numpy_float * expr` builds a tree too
    value: float
    dimension: Dimension
    operands: tuple[Expr, ...]

    def _settle(self, operands: Sequence[Expr], dimension: Dimension) -> None:
        self.operands = tuple(operands)
        self.dimension = dimension
        self.value = self._checked([operand.value for operand in operands])

    def _apply(self, values: Sequence[float]) -> float:
        return self.value

    def _checked(self, values: Sequence[float]) -> float:
        try:
            value = self._apply(values)
        except ZeroDivisionError:
            raise FormulaError("division by zero") from None
        except OverflowError:
            value = math.inf
        except ValueError:
            raise FormulaError("a root, logarithm or inverse function of a value outside its range") from None
        if not math.isfinite(value):
            raise FormulaError("overflow: a value is too large to compute")
        return value

    def evaluate(self, read: Callable[[Variable], float]) -> float:
        """The value when each variable is replaced by `read(variable)`."""
        return self._checked([operand.evaluate(read) for operand in self.operands])

    def __add__(self, other: Operand) -> Expr:
        return self._extended(as_expr(other), 1)

    def __radd__(self, other: float) -> Expr:
        return as_expr(other) + self

    def __sub__(self, other: Operand) -> Expr:
        return self._extended(as_expr(other), -1)

    def __rsub__(self, other: float) -> Expr:
        return as_expr(other) - self

    def __neg__(self) -> Expr:
        return Sum([self], [-1])

    def __mul__(self, other: Operand) -> Expr:
        factors: list[Expr] = []
        for side in (self, as_expr(other)):
            factors += side.operands if isinstance(side, Product) else [side]
        return Product(factors)

    def __rmul__(self, other: float) -> Expr:
        return as_expr(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return Quotient(self, as_expr(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(as_expr(other), self)

    def __pow__(self, other: Operand) -> Expr:
        return Power(self, as_expr(other))

    def __rpow__(self, other: float) -> Expr:
        return Power(as_expr(other), self)

    def __le__(self, other: Operand) -> Comparison:
        return compare(self, "≤", as_expr(other))

    def __ge__(self, other: Operand) -> Comparison:
        return compare(self, "≥", as_expr(other))

    def __lt__(self, other: Operand) -> Comparison:
        return compare(self, "<", as_expr(other))

    def __gt__(self, other: Operand) -> Comparison:
        return compare(self, ">", as_expr(other))

    def _extended(self, term: Expr, sign: int) -> Expr:
        if isinstance(self, Sum) and self.shown is None:
            return Sum([*self.operands, term], [*self.signs, sign])
        return Sum([self, term], [1, sign])


Operand = Expr | float


class Constant(Expr):
    """A pure number that stands in the symbolic line too: 4, 0.277, π."""

    __slots__ = ("markup",)

    def __init__(self, value: float, markup: str | None = None, dimension: Dimension = NUMBER) -> None:
        self.value = float(value)
        self.dimension = dimension
        self.operands = ()
        self.markup = markup


class Variable(Expr):
    """A symbol with a value. `formula` is the step that gave it, if one did."""

    __slots__ = ("formula", "symbol")

    def __init__(self, symbol: str, value: float, dimension: Dimension = NUMBER, formula: Expr | None = None) -> None:
        if not math.isfinite(value):
            raise FormulaError(f"overflow: {symbol} is too large to compute")
        self.value = float(value) + 0.0
        self.dimension = dimension
        self.operands = ()
        self.symbol = symbol
        self.formula = formula

    def evaluate(self, read: Callable[[Variable], float]) -> float:
        return read(self)

    def named(self, symbol: str) -> Variable:
        """The same value under another symbol."""
        return Variable(symbol, self.value, self.dimension, self)


class Stated(Variable):
    """A number that stands in a formula with its unit, such as 16 mm. It is its own symbol."""

    __slots__ = ("unit",)

    def __init__(self, value: float, unit: Unit, dimension: Dimension | None = None) -> None:
        super().__init__("", value, dimension or unit.dimension)
        self.unit = unit


class Sum(Expr):
    """Signed terms. `shown` stands for them in the symbolic line, as Σ notation does."""

    __slots__ = ("shown", "signs")

    def __init__(self, terms: Sequence[Expr], signs: Sequence[int], shown: str | None = None) -> None:
        self.signs = tuple(signs)
        self.shown = shown
        self._settle(terms, common_dimension(terms, "add or subtract"))

    def _apply(self, values: Sequence[float]) -> float:
        value = math.fsum(map(operator.mul, self.signs, values))
        return value if abs(value) > _CANCELLED * max(map(abs, values)) else 0.0


class Product(Expr):
    __slots__ = ()

    def __init__(self, factors: Sequence[Expr]) -> None:
        dimension = NUMBER
        for factor in factors:
            dimension = dimension.times(factor.dimension)
        self._settle(factors, dimension)

    def _apply(self, values: Sequence[float]) -> float:
        return math.prod(values)


class Quotient(Expr):
    __slots__ = ()

    def __init__(self, numerator: Expr, denominator: Expr) -> None:
        self._settle((numerator, denominator), numerator.dimension.per(denominator.dimension))

    def _apply(self, values: Sequence[float]) -> float:
        return values[0] / values[1]


class Power(Expr):
    __slots__ = ()

    def __init__(self, base: Expr, exponent: Expr) -> None:
        if not exponent.dimension.is_number:
            raise FormulaError(f"an exponent must be a plain number, not {describe(exponent.dimension)}")
        self._settle((base, exponent), NUMBER)
        if not base.dimension.is_number:
            self.dimension = base.dimension.power(exponent.value)

    def _apply(self, values: Sequence[float]) -> float:
        if values[0] == 0 and values[1] < 0:
            raise ZeroDivisionError
        return math.pow(values[0], values[1])


class Call(Expr):
    """A named function; `functions` holds the ones there are."""

    __slots__ = ("function", "name")

    def __init__(
        self, name: str, function: Callable[..., float], arguments: Sequence[Expr], dimension: Dimension
    ) -> None:
        self.name = name
        self.function = function
        self._settle(arguments, dimension)

    def _apply(self, values: Sequence[float]) -> float:
        return self.function(*values)


Relation = Literal["≤", "≥", "<", ">", "=", "≠"]
OPPOSITES: dict[Relation, Relation] = {"≤": ">", "≥": "<", "<": "≥", ">": "≤", "=": "≠", "≠": "="}


class Comparison(NamedTuple):
    """A design check: a value on the left and its limit on the right."""

    left: Expr
    relation: Relation
    right: Expr

    def __bool__(self) -> bool:
        raise TypeError("a comparison of formulas is a check; compare their .value to branch")

    @property
    def holds(self) -> bool:
        demand, capacity = self._demand_and_capacity()
        # A value on its limit passes, however unit conversion has rounded it.
        slack = 1e-9 * max(abs(demand), abs(capacity))
        if self.relation in "=≠":
            return (abs(demand - capacity) <= slack) == (self.relation == "=")
        return demand <= capacity + slack if self.relation in "≤≥" else demand < capacity - slack

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity; None where the ratio would not mean that above 1 fails."""
        demand, capacity = self._demand_and_capacity()
        ratio = max(demand, 0.0) / capacity if capacity > 0 else math.inf
        return ratio if math.isfinite(ratio) else None

    def _demand_and_capacity(self) -> tuple[float, float]:
        pair = self.left.value, self.right.value
        return pair if self.relation in "≤<" else (pair[1], pair[0])


def compare(left: Expr, relation: Relation, right: Expr) -> Comparison:
    common_dimension((left, right), "compare")
    return Comparison(left, relation, right)


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def common_dimension(terms: Sequence[Expr], action: str) -> Dimension:
    """The dimension that the terms share. A written 0 goes with any."""
    first = terms[0].dimension
    for term in terms:
        if term.dimension != first:
            break
    else:  # the usual case, and a hot one
        return first
    dimensions = [term.dimension for term in terms if not (isinstance(term, Constant) and term.value == 0)]
    for other in dimensions[1:]:
        if not other.matches(dimensions[0]):
            raise FormulaError(f"cannot {action} {describe(dimensions[0])} and {describe(other)}")
    return next((one for one in dimensions if one.display), dimensions[0]) if dimensions else NUMBER


def variables_in(formula: Expr) -> list[Variable]:
    """As it is printed: not those behind a variable."""
    if isinstance(formula, Variable):
        return [formula]
    return [variable for operand in formula.operands for variable in variables_in(operand)]
