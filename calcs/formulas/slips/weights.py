"""Kilograms taken for a mass, where they are a force."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from calcs.formulas.slips.factors import Factors, Units, factors, is_bare, is_near, leaves, unit_of
from calcs.formulas.syntax import NotAFormula
from calcs.sheet.dimensions import ACCELERATION, NUMBER
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.text import Content, Quantity, tr
from calcs.sheet.units import Unit

KG_IS = "kg, t and lb are forces here; for masses, give the case a row kg_is,mass, or write kilogram, tonne or lbm"
_WEIGHTS = ("gf", "kgf", "tf", "lbf")
_GRAVITY = (9.8, 9.81, 32.2, 981, 386.1, 0.00981)  # in m, ft, cm and in; and from kg to kN
_MOST_STEPS_BACK = 4


@lru_cache(maxsize=1024)
def may_be_gravity(number: float) -> bool:
    return is_near(number, _GRAVITY, 1.1e-3)


def is_weight(unit: Unit | None) -> bool:
    return unit is not None and any(name in _WEIGHTS and power > 0 for name, power in unit.terms)


def is_weighed(value: Expr, units: Units, steps_back: int = _MOST_STEPS_BACK) -> bool:
    """Whether its force was typed in kilograms, tonnes or pounds, here or in the steps that gave it."""
    if value.dimension.force != 1 or value.dimension.time:
        return False
    if isinstance(value, Variable):
        if (unit := unit_of(value, units)) is not None or value.formula is None or not steps_back:
            return is_weight(unit)
        return is_weighed(value.formula, units, steps_back - 1)
    forces = [leaf for leaf in leaves(value) if isinstance(leaf, Variable) and leaf.dimension.force]
    return bool(forces) and all(is_weighed(leaf, units, steps_back) for leaf in forces)


def refuse_accelerated_weight(product: Expr, units: Units) -> None:
    found = [factor for factor, power in factors(product) if power > 0]
    if any(one.dimension.time == ACCELERATION.time for one in found) and any(is_weighed(one, units) for one in found):
        raise NotAFormula(f"multiplies a force by an acceleration: {KG_IS}")


def doubt_gravity(product: Factors, units: Units, shown: Unit) -> Iterator[Content]:
    """Kilograms times 9.81, and a force over 9.81 that is then shown in kilograms."""
    for factor, power in product:
        is_number = factor.dimension == NUMBER and (isinstance(factor, Variable) or is_bare(factor))
        if is_number and may_be_gravity(factor.value):
            weighed = any(other_power > 0 and is_weighed(other, units) for other, other_power in product)
            if weighed if power > 0 else is_weight(shown) and not weighed:
                yield tr(
                    "a bare {number} seems to stand for gravity, but kg, t and lb are forces already; leave it out, "
                    "or say kg_is,mass and give it its unit.",
                    number=Quantity(factor.value),
                )
