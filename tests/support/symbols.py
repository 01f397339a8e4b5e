"""Symbols that stand for two things on one sheet."""

import math
from collections import defaultdict

from calcs.sheet.blocks import Check, Step, Verification, written_out
from calcs.sheet.expression import Variable


def clashes(sheet):
    """Each symbol that the numbered lines give two values or dimensions, with those values in SI units.

    An independent check may find a symbol's value again, so values within its accuracy are one value.
    """
    meanings = defaultdict(list)
    for variable in _printed_variables(sheet):
        known = meanings[variable.symbol.replace("{", "").replace("}", "")]
        if variable.symbol and not any(_same(variable, other) for other in known):
            known.append(variable)
    return {symbol: [one.value for one in known] for symbol, known in meanings.items() if len(known) > 1}


def _same(one, other):
    return one.dimension.matches(other.dimension) and math.isclose(one.value, other.value, rel_tol=1e-6)


def _printed_variables(sheet):
    for block in written_out(sheet.blocks):
        if isinstance(block, Step):
            yield block.variable
            if block.method is None and block.variable.formula is not None:
                yield from _leaves(block.variable.formula)
        elif isinstance(block, Check) and block.comparison is not None:
            yield from _leaves(block.comparison.left)
            yield from _leaves(block.comparison.right)
        elif isinstance(block, Verification):
            yield from _leaves(block.first)
            yield from _leaves(block.second)


def _leaves(formula):
    """A sum that prints as Σ shows the numbers of its terms, but not their symbols."""
    if isinstance(formula, Variable):
        yield formula
    elif getattr(formula, "shown", None) is None:
        for operand in formula.operands:
            yield from _leaves(operand)
