"""The habits of working in degrees by hand or in a spreadsheet, which here would silently give a wrong number."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from calcs.formulas.slips.factors import Factors, factors, is_bare, is_near, is_plain_datum
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import Node, NotAFormula
from calcs.sheet.dimensions import ANGLE, NUMBER, ROTATION
from calcs.sheet.expression import Call, Constant, Expr, Stated, Sum, Variable
from calcs.sheet.functions import PI
from calcs.sheet.text import Content, Quantity, tr

CIRCULAR = ("sin", "cos", "tan", "cot", "sec")
_PER_RADIAN = 180 / math.pi
_MOST_STEPS_BACK = 4


def looks_like_degrees(angle: Expr) -> bool:
    """A plain number, typed as such, that is more than a full turn in radians."""
    typed = isinstance(angle, Constant) or (isinstance(angle, Variable) and angle.formula is None)
    return typed and angle.dimension == NUMBER and abs(angle.value) > 2 * math.pi


def refuse_bare_degrees(terms: Sequence[Expr], beside_angle: bool = False) -> None:
    """The terms of a sum or the sides of a comparison, as in 45 - phi/2."""
    if beside_angle or any(map(is_angle, terms)):
        for term in filter(looks_like_degrees, terms):
            cure = f"write {term.value:g} deg, or give it a row of its own in deg or rad"
            raise NotAFormula(f"has {term.value:g} with no unit where an angle belongs; {cure}")


def with_conversion(typed: Node, product: Expr) -> Expr:
    """An angle times 180/pi is a plain number of degrees. Times pi/180, it has been converted twice."""
    conversion = _conversion(typed) if is_angle(product) else ""
    if conversion == "to radians":
        raise NotAFormula("multiplies an angle by pi/180, but an angle carries its unit; leave the factor out")
    if conversion == "to degrees":
        product.dimension = NUMBER
    return product


def refuse_conversion_to_degrees(formula: Node) -> None:
    """For a formula whose result is to be shown in degrees."""
    if _conversion(formula) == "to degrees":
        raise NotAFormula("multiplies by 180/pi, but the unit deg converts the result already; leave the factor out")


def doubt_as_angle(value: Expr) -> list[Content]:
    """For what stands under sin, or beside an angle."""
    return [_in_radians(number) for number in _bare_degrees(value, _MOST_STEPS_BACK)]


def doubt_beside_angle(terms: Sequence[Expr]) -> Iterator[Content]:
    """In phi + 5 the 5 is less than a turn in radians, but no more likely to be meant so."""
    if any(map(is_angle, terms)):
        in_degrees = any(term.dimension == ANGLE for term in terms)
        for term in terms:
            is_typed = (isinstance(term, Constant) and term.dimension == NUMBER) or is_plain_datum(term)
            if in_degrees and is_typed and 2 <= abs(term.value) < 2 * math.pi and (2 * term.value).is_integer():
                yield _in_radians(term.value)
            else:
                yield from doubt_as_angle(term)


def doubt_conversion(product: Factors) -> Iterator[Content]:
    """An angle converted to radians, in whatever form: pi/180, 2*pi/360, 0.01745, /57.3, or a row that holds one."""
    if sum(power for factor, power in product if is_angle(factor)) <= 0:
        return
    numbers = [(factor.value, power) for factor, power in product if factor.dimension == NUMBER and factor.value]
    has_pi = any(power > 0 and is_near(value, [math.pi, 2 * math.pi]) for value, power in numbers)
    for value, power in numbers:
        whole = has_pi and power < 0 and value in (180, 360)
        if whole or is_near(value, [_PER_RADIAN if power < 0 else 1 / _PER_RADIAN], 5e-3):
            yield tr("an angle is converted to radians, which its unit does already; leave the factor out.")


def doubt_ratio(formula: Expr) -> Iterator[Content]:
    """An angle over a bare 30, in a formula that gives no angle. 360 deg/12 and sin(theta/10) divide an angle up."""
    if isinstance(formula, Call) and formula.name in CIRCULAR:
        return
    product = factors(formula)
    angles = sum(power for factor, power in product if is_angle(factor) and not isinstance(factor, Constant | Stated))
    if angles and not any(factor is PI for factor, _ in product):
        for factor, power in product:
            # A datum with a Greek name is taken for an angle; any other may be a count.
            named = isinstance(factor, Variable) and is_plain_datum(factor) and "α" <= factor.symbol[:1] <= "ω"
            if power * angles < 0 and (named or is_bare(factor)) and factor.value >= 10 and factor.value % 2.5 == 0:
                yield tr(
                    "an angle, which counts in radians, is set against a bare {number}; write deg after it if "
                    "degrees are meant.",
                    number=Quantity(factor.value),
                )
    for factor, _ in product:
        if factor is not formula:
            yield from doubt_ratio(factor) if factor.operands else ()
        else:
            for operand in factor.operands:
                yield from doubt_ratio(operand)


def _in_radians(number: float) -> Content:
    return tr(
        "the angle {angle} has no unit and is taken in radians; write deg if degrees are meant.", angle=Quantity(number)
    )


def _bare_degrees(value: Expr, steps_back: int) -> list[float]:
    """The typed numbers above a full turn that are added up to this value, each perhaps halved or doubled."""
    if looks_like_degrees(value):
        return [value.value]
    if isinstance(value, Variable):
        follow = value.dimension == NUMBER and steps_back
        return _bare_degrees(value.formula, steps_back - 1) if value.formula is not None and follow else []
    if isinstance(value, Sum) or (isinstance(value, Call) and value.name in ("min", "max", "abs")):
        return [number for term in value.operands for number in _bare_degrees(term, steps_back)]
    product = factors(value)
    if len(product) == 1 or any(factor is PI or is_angle(factor) or abs(power) != 1 for factor, power in product):
        return []
    within = [_bare_degrees(factor, steps_back) if power == 1 else [] for factor, power in product]
    found = [numbers for numbers in within if numbers]
    scales = [factor for (factor, _), numbers in zip(product, within, strict=True) if not numbers]
    is_scaled = all(is_bare(scale) and 0.1 <= abs(scale.value) <= 10 for scale in scales)
    if is_bare(value) and abs(value.value) > 2 * math.pi:  # 360/12
        return [value.value]
    return found[0] if len(found) == 1 and is_scaled else []


def is_angle(value: Expr) -> bool:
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
