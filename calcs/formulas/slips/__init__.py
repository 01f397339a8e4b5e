"""The habits of hand and spreadsheet work that would give a wrong number here, where values carry their units.

What cannot be meant is refused. What is merely unlikely becomes a doubt, and is printed as a warning.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcs.formulas.slips import conversions, degrees, weights
from calcs.formulas.slips.factors import products, unit_of
from calcs.formulas.syntax import Node
from calcs.sheet.dimensions import ANGLE, NUMBER
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.units import NO_UNIT, Unit

if TYPE_CHECKING:
    from calcs.formulas.evaluation import Scope


def doubt_sum(terms: Sequence[Expr], scope: Scope) -> None:
    if any(map(degrees.is_angle, terms)):
        degrees.refuse_bare_degrees(terms)
        scope.trail.doubts += degrees.doubt_beside_angle(terms)


def vet_product(typed: Node, product: Expr, scope: Scope) -> Expr:
    if product.dimension.force and product.dimension.time < 0:
        weights.refuse_accelerated_weight(product, scope.units)
    return degrees.with_conversion(typed, product)


def doubt_call(name: str, arguments: Sequence[Expr], scope: Scope) -> None:
    if name in degrees.CIRCULAR:
        scope.trail.doubts += degrees.doubt_as_angle(arguments[0])[:1]
    elif name in ("min", "max"):
        scope.trail.doubts += degrees.doubt_beside_angle(arguments)


def doubt_comparison(sides: Sequence[Expr], scope: Scope) -> None:
    doubt_sum(sides, scope)
    _doubt(sides, scope, NO_UNIT, "")


def doubt_step(typed: Node, formula: Expr, shown: Unit, symbol: str, scope: Scope) -> None:
    if shown.terms == (("deg", 1),):
        degrees.refuse_bare_degrees([formula], beside_angle=True)
        degrees.refuse_conversion_to_degrees(typed)
        scope.trail.doubts += degrees.doubt_as_angle(formula)[:1]
    _doubt([formula], scope, shown, symbol)


def _doubt(terms: Sequence[Expr], scope: Scope, shown: Unit, symbol: str) -> None:
    """Most formulas have nothing that could be one of these slips, and are let through after one look."""
    doubts = scope.trail.doubts
    units = scope.units
    found = [node for term in terms for node in _nodes(term)]
    has_angles = any(map(degrees.is_angle, found))
    has_gravity = any(leaf.dimension == NUMBER and weights.may_be_gravity(leaf.value) for leaf in found)
    for product in (one for term in terms for one in products(term)) if has_angles or has_gravity else ():
        doubts += degrees.doubt_conversion(product)
        doubts += weights.doubt_gravity(product, units, shown)
    if has_angles and shown.dimension != ANGLE and not (len(terms) > 1 and all(map(degrees.is_angle, terms))):
        doubts += (doubt for term in terms for doubt in degrees.doubt_ratio(term))
    if not doubts and any(isinstance(leaf, Constant) and conversions.may_convert(leaf.value) for leaf in found):
        is_ratio = len(terms) == 1 and terms[0].dimension.is_number
        doubts += conversions.doubt_terms(terms, units, [shown.factor] if shown.terms or is_ratio else [])
    if any(isinstance(leaf, Variable) and leaf.dimension.temperature and unit_of(leaf, units) for leaf in found):
        doubts += conversions.doubt_temperatures(terms, units, shown, symbol)


def _nodes(formula: Expr) -> list[Expr]:
    """An angle may come from a function, as well as from a datum."""
    nodes = [formula]
    for node in nodes:
        nodes += node.operands
    return nodes
