"""The habits of working in degrees by hand or in a spreadsheet, which here would silently give a wrong number."""

from __future__ import annotations

import math
from collections.abc import Sequence

from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import Node, NotAFormula
from calcs.sheet.dimensions import ANGLE, NUMBER, ROTATION
from calcs.sheet.expression import Constant, Expr, Variable


def looks_like_degrees(angle: Expr) -> bool:
    """A plain number, typed as such, that is more than a full turn in radians."""
    typed = isinstance(angle, Constant) or (isinstance(angle, Variable) and angle.formula is None)
    return typed and angle.dimension == NUMBER and abs(angle.value) > 2 * math.pi


def refuse_bare_degrees(terms: Sequence[Expr], beside_angle: bool = False) -> None:
    """The terms of a sum or the sides of a comparison, as in 45 - phi/2."""
    if beside_angle or any(map(_is_angle, terms)):
        for term in filter(looks_like_degrees, terms):
            cure = f"write {term.value:g} deg, or give it a row of its own in deg or rad"
            raise NotAFormula(f"has {term.value:g} with no unit where an angle belongs; {cure}")


def with_conversion(typed: Node, product: Expr) -> Expr:
    """An angle times 180/pi is a plain number of degrees. Times pi/180, it has been converted twice."""
    conversion = _conversion(typed) if _is_angle(product) else ""
    if conversion == "to radians":
        raise NotAFormula("multiplies an angle by pi/180, but an angle carries its unit; leave the factor out")
    if conversion == "to degrees":
        product.dimension = NUMBER
    return product


def refuse_conversion_to_degrees(formula: Node) -> None:
    """For a formula whose result is to be shown in degrees."""
    if _conversion(formula) == "to degrees":
        raise NotAFormula("multiplies by 180/pi, but the unit deg converts the result already; leave the factor out")


def _is_angle(value: Expr) -> bool:
    return value.dimension in (ANGLE, ROTATION)


def _conversion(node: Node) -> str:
    if node.kind != "product":
        return ""
    factors = {
        (sign, symbol_key(factor.text.lower()))
        for sign, factor in zip("*" + node.text, node.operands, strict=True)
        if not factor.operands
    }
    if factors >= {("*", "π"), ("/", "180")}:
        return "to radians"
    return "to degrees" if factors >= {("*", "180"), ("/", "π")} else ""
