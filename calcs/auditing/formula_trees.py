"""Walks over the formulas of a sheet."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy

from calcs.sheet.expression import Expr, Variable, variables_in


def values_before(formulas: Sequence[Expr], fixed: Callable[[Variable], float | None]) -> dict[Variable, float]:
    """Every variable that leads to the formulas, back to those that are `fixed`. A loop: there may be thousands."""
    values: dict[Variable, float] = {}
    waiting = [variable for formula in formulas for variable in variables_in(formula)][::-1]
    while waiting:
        variable = waiting.pop()
        if variable in values:
            continue
        if (value := fixed(variable)) is not None:
            values[variable] = value
        elif variable.formula is None:
            values[variable] = variable.value
        elif missing := [other for other in variables_in(variable.formula) if other not in values]:
            waiting += [variable, *missing]
        else:
            values[variable] = variable.formula.evaluate(values.__getitem__)
    return values


def with_values(node: Expr, values: Mapping[Variable, float]) -> Expr:
    twin = copy(node)
    twin.operands = tuple(with_values(operand, values) for operand in node.operands)
    twin.value = node.evaluate(values.__getitem__)
    return twin


def with_variables(node: Expr, others: Mapping[Variable, Variable]) -> Expr:
    """The same formula on other variables."""
    if isinstance(node, Variable):
        return others.get(node, node)
    twin = copy(node)
    twin.operands = tuple(with_variables(operand, others) for operand in node.operands)
    twin.value = twin.evaluate(lambda variable: variable.value)
    return twin
