"""A built-in analysis run again, with claimed values planted in place of some of its steps."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case


def replay(outcome: Outcome, planted: Mapping[str, float]) -> Sheet | None:
    """`planted` has SI values by symbol. Whatever the analysis works out from them changes, its lists included."""
    try:
        return solve_case(outcome.case, partial(_PlantedSheet, planted)).sheet
    except Exception:  # raised only when debugging: a wrong value may lie outside the theory, which is no fault
        return None


class _PlantedSheet(Sheet):
    def __init__(self, planted: Mapping[str, float], *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        self.planted = planted

    def step(self, symbol: str, formula: Expr, *arguments: Any, **named: Any) -> Variable:
        if symbol in self.planted:
            formula = Variable(symbol, self.planted[symbol], formula.dimension)
        return super().step(symbol, formula, *arguments, **named)

    def found(self, variable: Variable, *arguments: Any, **named: Any) -> Variable:
        variable.value = self.planted.get(variable.symbol, variable.value)
        return super().found(variable, *arguments, **named)
