"""The independent check of own steps: all of them again, in other units and in longer, decimal arithmetic."""

from __future__ import annotations

import decimal
import math
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from calcs.analyses.common import start_independent_checks
from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import Call, Expr, Power, Product, Quotient, Sum, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import InUnit, tr
from calcs.sheet.units import compose

_DIGITS = 40
_BASE_UNITS = (Decimal("4.4482216152605"), Decimal("0.0254"), Decimal(5) / 9, Decimal(1))  # lbf, in, °F and s, in SI
_CANCELLED = Decimal("1e-14")  # the data themselves are no more exact than this


def write_recomputation(sheet: Sheet, worked: Sequence[Variable]) -> None:
    """Shows the step that comes out furthest from its first value. `worked` has each after those it uses."""
    named = {result.expression for result in sheet.results.values()}
    pairs = list(zip(worked, _recomputed(worked), strict=True))
    first, again = max(reversed(pairs), key=lambda pair: (_residual(pair[0].value, pair[1]), pair[0] in named))
    start_independent_checks(sheet)
    sheet.prose(
        tr(
            "Every formula is worked again from the data, in pounds and inches and with {digits}-digit decimal "
            "arithmetic. A formula that depended on its units, or lost its figures to rounding, would come out "
            "differently.",
            digits=_DIGITS,
        )
    )
    second = Variable(rf"{{{first.symbol}}}^{{\text{{*}}}}", again, first.dimension)
    unit = compose(*zip(("lbf", "in", "degF", "s"), first.dimension.powers, strict=True))
    label = tr(
        "The value that differs most comes out as {second:symbol} = {value}; beside the first",
        second=second,
        value=InUnit(again, unit, 5),
    )
    sheet.verify(label, first, second)


def _residual(first: float, second: float) -> float:
    """Differences in the last bits count as none, so that every machine picks the same step."""
    residual = abs(first - second) / max(abs(first), abs(second)) if first != second else 0.0
    return residual if residual > 1e-12 else 0.0


def _recomputed(worked: Sequence[Variable]) -> list[float]:
    known: dict[Expr, Decimal] = {}
    values = []
    with decimal.localcontext(decimal.Context(prec=_DIGITS)):
        for variable in worked:
            try:
                known[variable] = _value(variable.formula or variable, known)
                value = float(known[variable] * _unit(variable.dimension))
            except (ArithmeticError, ValueError):
                value = math.nan
            # A step that has no value the second time must fail the check.
            values.append(value if math.isfinite(value) else float(not variable.value))
    return values


@lru_cache(maxsize=1024)
def _unit(dimension: Dimension) -> Decimal:
    powers = zip(_BASE_UNITS, dimension.powers, strict=True)
    return math.prod((unit ** Decimal(repr(power)) for unit, power in powers if power), start=Decimal(1))


def _value(node: Expr, known: dict[Expr, Decimal]) -> Decimal:
    if node in known:
        return known[node]
    values = [_value(operand, known) for operand in node.operands]
    match node:
        case Sum():
            total = sum((sign * value for sign, value in zip(node.signs, values, strict=True)), Decimal(0))
            return total if abs(total) > _CANCELLED * max(map(abs, values)) else Decimal(0)
        case Product():
            return math.prod(values, start=Decimal(1))
        case Quotient():
            return values[0] / values[1]
        case Power():
            return values[0] ** values[1] if values[1] else Decimal(1)
        case Call(name="sqrt"):
            return values[0].sqrt()
        case Call():
            return Decimal(repr(node.function(*map(float, values))))
    known[node] = Decimal(repr(node.value)) / _unit(node.dimension)
    return known[node]
