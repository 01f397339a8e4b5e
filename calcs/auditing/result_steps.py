"""Which step of a built-in analysis gave a result.

An item of a list keeps no formula, nor do some single results. A step with the very same value is the one that gave it.
"""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cached_property
from itertools import islice, product

from calcs.auditing.formula_trees import with_variables
from calcs.sheet.blocks import Step
from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import FormulaError, Variable, variables_in
from calcs.sheet.sheet import Sheet

_MOST_READINGS = 200
_MOST_FORMULAS_BACK = 4
_FIRST_ITEMS = 3  # a sheet works the first panel, whose formula takes these


def same_value(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-10)


class ResultSteps:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    @cached_property
    def steps(self) -> list[Variable]:
        return [block.variable for block in self.sheet.blocks if isinstance(block, Step) and not block.numbers_only]

    def printed(self, name: str, value: float) -> Variable | None:
        """The step on the sheet for this value of the result."""
        result = self.sheet.results[name]
        if any(step is result.expression for step in self.steps):
            assert isinstance(result.expression, Variable)
            return result.expression
        if not value or self.sheet.own_symbols:
            return None
        return next((step for step in self.steps if _holds(step, value, result.dimension)), None)

    def by_analogy(self, name: str, item: int, back: int = 0) -> Variable | None:
        """The step of the list's first item, moved along the lists that it uses, if that gives this item exactly."""
        items = self._lists.get(name)
        first = self.printed(name, items[0]) if items and back < _MOST_FORMULAS_BACK else None
        if items is None or first is None or first.formula is None or not 0 < item < len(items):
            return None
        variables = list(dict.fromkeys(variables_in(first.formula)))
        readings = [[*self._moved(variable, item, back), variable] for variable in variables]
        for reading in islice(product(*readings), _MOST_READINGS):
            with suppress(FormulaError):
                formula = with_variables(first.formula, dict(zip(variables, reading, strict=True)))
                if same_value(formula.value, items[item]):
                    return Variable("", formula.value, first.dimension, formula)
        return None

    def _moved(self, variable: Variable, places: int, back: int) -> list[Variable]:
        """What stands so many places after the variable, in each list that begins with it."""
        moved: dict[float, Variable] = {}
        for name, items in self._lists.items():
            for at in range(min(_FIRST_ITEMS, len(items) - places)):
                value = items[at + places]
                if value not in moved and _holds(variable, items[at], self.sheet.results[name].dimension):
                    worked = self.by_analogy(name, at + places, back + 1)
                    moved[value] = worked or Variable("", value, variable.dimension)
        return list(moved.values())

    @cached_property
    def _lists(self) -> dict[str, list[float]]:
        return {
            name: result.value
            for name, result in self.sheet.results.items()
            if isinstance(result.value, list) and all(isinstance(item, float) for item in result.value)
        }


def _holds(variable: Variable, value: float, dimension: Dimension) -> bool:
    return same_value(variable.value, value) and variable.dimension.matches(dimension)
