"""Conversions typed by hand among values that carry units, and temperatures that may be levels."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from calcs.formulas.slips.factors import Factors, Units, factors, is_bare, is_near, leaves, unit_of
from calcs.sheet.dimensions import ANGLE, NUMBER, ROTATION, TEMPERATURE
from calcs.sheet.expression import Call, Expr, Power, Sum, Variable
from calcs.sheet.text import Content, Math, Quantity, tr
from calcs.sheet.units import Unit

_CUSTOMARY = (12, 144, 1728, 12000, 25.4, 0.3048, 3.281, 4.448, 6.895, 145, 9.81, 9.8)
_MOST_STEPS_BACK = 4


@lru_cache(maxsize=1024)
def may_convert(number: float) -> bool:
    return number > 0 and (_ten_power(number) != 0 or is_near(number, _CUSTOMARY) or is_near(1 / number, _CUSTOMARY))


def doubt_terms(terms: Sequence[Expr], units: Units, wanted: Sequence[float]) -> Iterator[Content]:
    """A term is doubted if its bare numbers would turn the unit of its values into one that is `wanted`, or into
    that of a term beside it. `wanted` are the sizes of units, in SI."""
    sizes = [_size_of_unit(term, units) for term in terms]
    for term, size in zip(terms, sizes, strict=True):
        product = factors(term)
        targets = [*wanted, *(other for other in sizes if other and other != size)]
        if number := _conversion(product, size, targets):
            yield tr(
                "the factor {number} looks like a conversion, but the values carry their units; leave it out.",
                number=Quantity(number),
            )
        for factor, _ in product:
            if isinstance(factor, Sum) or (isinstance(factor, Call) and factor.name in ("min", "max")):
                yield from doubt_terms(factor.operands, units, wanted if len(product) == 1 else ())
            elif isinstance(factor, Call | Power):
                for operand in factor.operands:
                    yield from doubt_terms([operand], units, [1.0] * operand.dimension.is_number)


def _conversion(product: Factors, size: float | None, targets: Sequence[float]) -> float | None:
    bare = [(abs(factor.value), power) for factor, power in product if is_bare(factor) and abs(power) < 10]
    measured = [(factor, power) for factor, power in product if factor.dimension != NUMBER]
    # The 12 of w*l^2/12 and b*h^3/12 is no inch.
    twelfth = any(power > 1 for _, power in measured)
    typed = [(number, power) for number, power in bare if 1e-20 < number < 1e20 and may_convert(number)]
    suspects = [number**power for number, power in typed if not (number == 12 and power == -1 and twelfth)]
    if not suspects or not measured:
        return None
    for number in (math.prod(suspects), *suspects):
        if size and not math.isclose(number, 1) and any(is_near(size / target, [number]) for target in targets):
            return number
    # With no unit to aim at, or with part of a conversion, only its look gives it away. 12*10^-6 is a coefficient.
    alone = len(typed) == len(bare) or all(power < 0 or may_convert(number) for number, power in bare)
    if len(measured) > 1 and alone and not any(factor.dimension.temperature for factor, _ in measured):
        for number, power in typed:
            if abs(_ten_power(number)) >= 6 or (_ten_power(number) == 3 and not targets):
                return float(number**power)
    return None


def _ten_power(number: float) -> int:
    power = round(math.log10(number)) if 0 < number < math.inf else 0
    return power if abs(power) < 30 and math.isclose(number, 10.0**power) else 0


def _size_of_unit(value: Expr, units: Units, steps_back: int = _MOST_STEPS_BACK) -> float | None:
    """The unit that a hand calculation from the typed figures would come out in, if that can be told."""
    if isinstance(value, Variable):
        if value.dimension in (ANGLE, ROTATION):
            return 1.0
        if unit := unit_of(value, units):
            return unit.factor
        if value.dimension.is_number:
            return 1.0
        return _size_of_unit(value.formula, units, steps_back - 1) if value.formula and steps_back else None
    product = factors(value)
    if product[0][0] is value:
        return 1.0 if value.dimension.is_number else _size_of_unit(value.operands[0], units) if value.operands else None
    logarithm = 0.0
    for factor, power in product:
        if not (size := _size_of_unit(factor, units, steps_back)):
            return None
        logarithm += power * math.log(size)
    return math.exp(logarithm) if abs(logarithm) < 200 else None


def doubt_temperatures(terms: Sequence[Expr], units: Units, shown: Unit | None, symbol: str = "") -> Iterator[Content]:
    """Temperatures are changes, so a level must not pass from one scale to another. A difference may."""
    values = [leaf for term in terms for leaf in leaves(term) if leaf.dimension.matches(TEMPERATURE)]
    scales = {unit.text: unit for leaf in values if (unit := unit_of(leaf, units))}
    is_difference = all(isinstance(term, Sum) and not sum(term.signs) for term in terms)
    if shown and shown.dimension.matches(TEMPERATURE) and not is_difference:
        scales[shown.text] = shown
    names = [symbol, *(leaf.symbol for leaf in values if isinstance(leaf, Variable))]
    named_as_change = any(name.removeprefix(r"\text{")[:1] in ("Δ", "δ", "d") for name in names)
    if {"degF", "degC"} <= scales.keys() or (len(scales) > 1 and not named_as_change):
        yield as_change(*list(scales.values())[:2])


def as_change(first: Unit, second: Unit) -> Content:
    return tr(
        "a temperature is converted between {first} and {second} as a change, with no shift of zero; if it is a "
        "level, type it in one scale.",
        first=Math(first.markup),
        second=Math(second.markup),
    )
