"""Named tuples by the thousand, for the cells of a large block."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from typing import Any, TypeVar

_Tuple = TypeVar("_Tuple", bound=tuple[Any, ...])


def from_columns(kind: type[_Tuple], *columns: Iterable[Any]) -> list[_Tuple]:
    """As `map(kind, *columns)` in a third of the time. Fields that have no column take their defaults."""
    fields: tuple[str, ...] = kind._fields  # type: ignore[attr-defined]
    defaults = (repeat(kind._field_defaults[name]) for name in fields[len(columns) :])  # type: ignore[attr-defined]
    return list(map(tuple.__new__, repeat(kind), zip(*columns, *defaults, strict=False)))
