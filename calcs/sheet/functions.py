"""The functions and constants that a formula may use."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from calcs.sheet.dimensions import ANGLE, NUMBER, PERCENT, ROTATION, Dimension, describe
from calcs.sheet.expression import Call, Constant, Expr, FormulaError, Operand, Sum, as_expr, common_dimension

PI = Constant(math.pi, "π")


def ratio(numerator: float, denominator: float) -> Expr:
    """A fraction that prints as one, where Python's `1 / 3` would print as 0.333…"""
    return Constant(numerator) / denominator


def degrees(angle: float) -> Expr:
    """A written angle, such as the 90° of 90° − θ."""
    return Constant(math.radians(angle), f"{angle:g}°", ANGLE)


def total(terms: Iterable[Expr], shown: str | None = None) -> Expr:
    r"""A sum over rows. The symbolic line prints `shown`, such as `\sum P_i a_i`, and the numbers print in full."""
    listed = list(terms) or [Constant(0)]
    return Sum(listed, [1] * len(listed), shown)


def totals(*groups: tuple[Sequence[Expr], str]) -> Expr:
    """Several `total`s added, each given as (terms, shown). One with no terms is left out."""
    sums = [total(terms, shown) for terms, shown in groups if terms]
    return sums[0] if len(sums) == 1 else total(sums)


def _of_number(name: str, function: Callable[[float], float], gives: Dimension = NUMBER) -> Callable[[Operand], Expr]:
    def call(operand: Operand) -> Expr:
        argument = as_expr(operand)
        if not argument.dimension.is_number:
            raise FormulaError(f"{name} needs a plain number or an angle, not {describe(argument.dimension)}")
        return Call(name, function, [argument], gives)

    return call


def _exact_at_quadrants(value: float, angle: float) -> float:
    """Make cos 90° zero, which in floating point it is not."""
    return 0.0 if abs(value) < 1e-15 * min(abs(angle), 100) else value


# These have names, not lambdas, so that a formula can be pickled.
def _sin(angle: float) -> float:
    return _exact_at_quadrants(math.sin(angle), angle)


def _cos(angle: float) -> float:
    return _exact_at_quadrants(math.cos(angle), angle)


def _tan(angle: float) -> float:
    return _sin(angle) / _cos(angle)


def _cot(angle: float) -> float:
    return _cos(angle) / _sin(angle)


def _sec(angle: float) -> float:
    return 1 / _cos(angle)


def _atan2(y: float, x: float) -> float:
    return math.atan2(y + 0.0, x + 0.0)  # −0.0 would give −180°


def _least(*values: float) -> float:
    return min(values)


def _greatest(*values: float) -> float:
    return max(values)


sin = _of_number("sin", _sin)
cos = _of_number("cos", _cos)
tan = _of_number("tan", _tan)
cot = _of_number("cot", _cot)
sec = _of_number("sec", _sec)
asin = _of_number("asin", math.asin, ANGLE)
acos = _of_number("acos", math.acos, ANGLE)
atan = _of_number("atan", math.atan, ANGLE)
sinh = _of_number("sinh", math.sinh)
cosh = _of_number("cosh", math.cosh)
tanh = _of_number("tanh", math.tanh)
asinh = _of_number("asinh", math.asinh)
acosh = _of_number("acosh", math.acosh)
atanh = _of_number("atanh", math.atanh)
exp = _of_number("exp", math.exp)
ln = _of_number("ln", math.log)
log10 = _of_number("log10", math.log10)


def sqrt(operand: Operand) -> Expr:
    argument = as_expr(operand)
    return Call("sqrt", math.sqrt, [argument], argument.dimension.power(0.5))


def cbrt(operand: Operand) -> Expr:
    argument = as_expr(operand)
    return Call("cbrt", math.cbrt, [argument], argument.dimension.power(1 / 3))


def absolute(operand: Operand) -> Expr:
    argument = as_expr(operand)
    return Call("abs", math.fabs, [argument], argument.dimension)


def _multiple(value: float, step: float, whole: Callable[[float], int]) -> float:
    """A value that misses a whole or a half step only by the last bits of a conversion counts as on it."""
    count = value / step
    halves = round(2 * count)
    return step * whole(halves / 2 if abs(2 * count - halves) <= 1e-12 * abs(halves) else count)


def _ceil(value: float, step: float = 1.0) -> float:
    return _multiple(value, step, math.ceil)


def _floor(value: float, step: float = 1.0) -> float:
    return _multiple(value, step, math.floor)


def _round(value: float, step: float = 1.0) -> float:
    return math.copysign(_multiple(abs(value), step, lambda count: math.floor(count + 0.5)), value) + 0.0


def _to_multiple(name: str, function: Callable[..., float]) -> Callable[..., Expr]:
    def call(*arguments: Expr) -> Expr:
        value, *step = arguments
        if not step and value.dimension != NUMBER and value.dimension != PERCENT:
            raise FormulaError(
                f"{name} of {describe(value.dimension)} needs a step with a unit, as in {name}(x, 25 mm)"
            )
        if step and step[0].value <= 0:
            raise FormulaError(f"the step of {name} must be greater than zero")
        if step and value.dimension in (ANGLE, ROTATION) and step[0].dimension == NUMBER:
            raise FormulaError(f"{name} of an angle needs a step with a unit, as in {name}(x, 5 deg)")
        return Call(name, function, arguments, common_dimension(arguments, "round one to the other of"))

    return call


ceiling = _to_multiple("ceil", _ceil)
floor = _to_multiple("floor", _floor)
nearest = _to_multiple("round", _round)


def atan2(y: Operand, x: Operand) -> Expr:
    arguments = [as_expr(y), as_expr(x)]
    common_dimension(arguments, "take atan2 of")
    return Call("atan2", _atan2, arguments, ANGLE)


def minimum(*operands: Operand) -> Expr:
    arguments = [as_expr(operand) for operand in operands]
    return Call("min", _least, arguments, common_dimension(arguments, "compare"))


def maximum(*operands: Operand) -> Expr:
    arguments = [as_expr(operand) for operand in operands]
    return Call("max", _greatest, arguments, common_dimension(arguments, "compare"))
