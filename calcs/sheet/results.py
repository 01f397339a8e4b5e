"""Named results: what the JSON, the results table and an audit see of a sheet."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple, cast

from calcs.sheet.dimensions import NUMBER, Dimension
from calcs.sheet.expression import Expr, FormulaError
from calcs.sheet.text import Content
from calcs.sheet.units import Unit

Value = float | int | str | bool | list[Any] | None


class Output(NamedTuple):
    """The declaration of a result. Where the dimension depends on the case, `sheet.result` gives it."""

    name: str
    description: Content
    symbol: str = ""
    dimension: Dimension | None = NUMBER
    unit: Unit | None = None  # in which its author wants it quoted
    wording: Callable[[str], Content] = str  # how a sheet prints a result that is a word
    caution: Content = ""  # why it may mislead a case or a text that takes it


class Result(NamedTuple):
    """An SI value. `expression` is the formula or variable behind it, if there is one."""

    value: Value
    dimension: Dimension
    expression: Expr | None = None
    position: int = 0  # how many blocks the sheet had when it was set


def is_overall(name: str) -> bool:
    """Whether a result speaks for the whole case, and not for one of its load cases or combinations."""
    return name.rpartition(".")[0] in ("", "max", "min")


def plain_value(value: Any, name: str) -> Value:
    """Python's own numbers and lists in place of numpy's, never NaN, an infinity or a negative zero."""
    if isinstance(value, Expr):
        value = value.value
    if isinstance(value, float):
        if not math.isfinite(value):
            raise FormulaError(f"overflow: {name} is too large to compute")
        return float(value) + 0.0
    if hasattr(value, "tolist"):
        if value.dtype.kind == "f" and (abs(value) < math.inf).all():  # a long list is slow to look through
            return cast(Value, (value + 0.0).tolist())
        return plain_value(value.tolist(), name)
    if isinstance(value, list | tuple):
        return [plain_value(item, name) for item in value]
    if value is None or isinstance(value, int | str):
        return value
    raise TypeError(f"{name} cannot hold a {type(value).__name__}")
