"""A formula taken apart, to look for the numbers that were typed into it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping

from calcs.sheet.dimensions import NUMBER
from calcs.sheet.expression import Call, Expr, Power, Product, Quotient, Stated, Sum, Variable
from calcs.sheet.units import Unit

Units = Mapping[Expr, Unit]  # in which each value was typed, or is shown
Factors = list[tuple[Expr, float]]  # each with its power


def leaves(formula: Expr) -> list[Expr]:
    return [leaf for operand in formula.operands for leaf in leaves(operand)] or [formula]


def is_bare(formula: Expr) -> bool:
    """Whether it is made of written numbers alone, as 10^-6 and pi/180 are."""
    return all(leaf.dimension == NUMBER and not isinstance(leaf, Variable) for leaf in leaves(formula))


def is_plain_datum(value: Expr) -> bool:
    return isinstance(value, Variable) and value.formula is None and value.dimension == NUMBER


def unit_of(value: Expr, units: Units) -> Unit | None:
    return value.unit if isinstance(value, Stated) else units.get(value)


def factors(formula: Expr, power: float = 1) -> Factors:
    """However they are bracketed."""
    match formula:
        case Product():
            return [factor for operand in formula.operands for factor in factors(operand, power)]
        case Quotient():
            return factors(formula.operands[0], power) + factors(formula.operands[1], -power)
        case Power() if is_bare(formula.operands[1]) and not is_bare(formula.operands[0]):
            return factors(formula.operands[0], power * formula.operands[1].value)
        case Call(name="sqrt"):
            return factors(formula.operands[0], power / 2)
        case Sum() | Call(name="abs") if len(formula.operands) == 1:
            return factors(formula.operands[0], power)
    return [(formula, power)]


def products(formula: Expr) -> Iterator[Factors]:
    """The whole formula as a product, and each product that stands inside one of its factors."""
    found = factors(formula)
    yield found
    for factor, _ in found:
        for operand in factor.operands:
            if operand.operands:
                yield from products(operand)


def is_near(value: float, any_of: Iterable[float], tolerance: float = 1e-3) -> bool:
    return any(math.isclose(abs(value), one, rel_tol=tolerance) for one in any_of)
