"""Steps and checks as lines of notation: symbols, numbers, result."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.sheet.blocks import Check, Equation, Step, Verification
from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import OPPOSITES, Comparison, Constant, Expr, Stated, Variable
from calcs.sheet.systems import UnitSystem
from calcs.sheet.units import Unit
from calcs.typesetting.expressions import size_of_terms, substituted, symbolic
from calcs.typesetting.numbers import rounded
from calcs.typesetting.typesetter import with_unit

_NOISE = 1e-8  # of an independent check's scale: what is left of a sum that should vanish


class Working(NamedTuple):
    """The three parts of an equation. `numbers` is empty where there is nothing to put in."""

    symbols: str
    numbers: str
    result: str
    quoted: str = ""  # the result again, in the unit that engineers quote

    @property
    def markup(self) -> str:
        bare_result = self.result.partition("\\text{\u00a0}")[0]
        numbers = "" if self.numbers.strip("()") == bare_result else self.numbers
        return " = ".join(
            dict.fromkeys(part for part in (*self.symbols.split(" = "), numbers, self.result, self.quoted) if part)
        )


def working_of(
    formula: Expr, shown: Dimension, system: UnitSystem, digits: int = 4, unit: Unit | None = None
) -> Working:
    consistent = system.unit(shown)
    quoted = unit or system.customary(shown, abs(formula.value))
    same = math.isclose(quoted.factor, consistent.factor) or not formula.value
    symbols = "" if isinstance(formula, Constant) and not formula.markup else symbolic(formula)
    numbers = "" if isinstance(formula, Variable | Constant) else substituted(formula, shown, system, digits)
    return Working(
        symbols,
        "" if numbers == symbols else numbers,
        with_unit(formula.value, consistent, digits),
        "" if same else with_unit(formula.value, quoted, digits),
    )


def step_working(step: Step, system: UnitSystem) -> Working:
    variable = step.variable
    formula = variable if step.method is not None or variable.formula is None else variable.formula
    working = working_of(formula, variable.dimension, system, step.digits, step.unit)
    method = "" if step.numbers_only else step.method or working.symbols
    sides = dict.fromkeys(side for side in (variable.symbol, method) if side)
    return working._replace(symbols=" = ".join(sides))


def equation_markup(equation: Equation) -> str:
    return " = ".join(side if isinstance(side, str) else symbolic(side) for side in equation.sides)


def check_workings(check: Check, system: UnitSystem) -> list[Working]:
    """The value and its limit, with enough figures that a narrow failure can be seen."""
    assert check.comparison is not None
    return comparison_workings(check.comparison, system, tell_apart=not check.passed)


def fact_workings(fact: Comparison, system: UnitSystem) -> list[Working]:
    """The sides of a condition that holds."""
    return comparison_workings(fact, system, tell_apart=fact.relation in "<>≠")


def fact_markup(fact: Comparison, system: UnitSystem) -> str:
    """In a line of text a value has one unit, and one that equals a written number is said once."""
    sides = [side._replace(result=side.quoted or side.result, quoted="") for side in fact_workings(fact, system)]
    if fact.relation == "=" and isinstance(fact.right, Constant | Stated):
        return sides[0].markup
    return f"{sides[0].markup} {fact.relation} {sides[1].markup}"


def comparison_workings(comparison: Comparison, system: UnitSystem, tell_apart: bool) -> list[Working]:
    left, _, right = comparison
    shown = next((side.dimension for side in (left, right) if not isinstance(side, Constant)), left.dimension)
    unit = system.customary(shown, max(abs(left.value), abs(right.value)))
    unit = next((side.unit for side in (right, left) if isinstance(side, Stated)), unit)
    digits = 4
    while tell_apart and digits < 11 and len({rounded(s.value / unit.factor, digits) for s in (left, right)}) == 1:
        digits += 1
    return [
        Working(symbolic(side), "", with_unit(side.value, unit, digits))
        if isinstance(side, Variable)
        else working_of(side, shown, system, digits, unit)
        for side in (left, right)
    ]


def true_relation(check: Check) -> str:
    """The sign that does hold between the value and its limit."""
    assert check.comparison is not None
    relation = check.comparison.relation
    return relation if check.passed else OPPOSITES[relation]


def check_markup(check: Check, system: UnitSystem) -> str:
    left, right = check_workings(check, system)
    return f"{left.markup} {true_relation(check)} {right.markup}"


def verification_workings(verification: Verification, system: UnitSystem) -> list[Working]:
    shown = verification.first.dimension

    def working(side: Expr) -> Working:
        full = working_of(side, shown, system, 5, system.unit(shown))
        cancels = not full.numbers or abs(side.value) < 1e-5 * size_of_terms(side)
        if not (cancels and 0 < abs(side.value) < _NOISE * verification.scale):
            return full
        numbers = full.numbers and substituted(side, shown, system, 5, as_zero=True)
        return Working(full.symbols, numbers, with_unit(0.0, system.unit(shown)))

    return [working(verification.first), working(verification.second)]
