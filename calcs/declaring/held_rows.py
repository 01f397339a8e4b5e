"""A long block held as columns: most work on it goes by column, and an object for each cell is slow to make."""

from __future__ import annotations

from collections import UserList
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any, Protocol, TypeVar

_Row = TypeVar("_Row")
_Made = TypeVar("_Made", covariant=True)
_Tuple = TypeVar("_Tuple", bound=tuple[Any, ...])


class Columns(Protocol[_Made]):
    def __len__(self) -> int: ...

    def rows(self) -> Sequence[_Made]: ...


class HeldRows(UserList[_Row]):
    """A list that makes its rows when the first is asked for. They may then change, so it drops its `columns`."""

    def __init__(self, rows: Iterable[_Row] = (), columns: Columns[_Row] | None = None) -> None:
        self._rows = list(rows)
        self.columns = columns

    @property
    def data(self) -> list[_Row]:
        if self.columns is not None:
            self._rows = list(self.columns.rows())
            self.columns = None
        return self._rows

    @data.setter
    def data(self, rows: list[_Row]) -> None:
        self._rows = rows
        self.columns = None

    def __len__(self) -> int:
        return len(self._rows if self.columns is None else self.columns)

    def __iter__(self) -> Iterator[_Row]:
        return iter(self.data)

    def __copy__(self) -> HeldRows[_Row]:
        return HeldRows(self)


def from_columns(kind: type[_Tuple], *columns: Iterable[Any]) -> list[_Tuple]:
    """Named tuples, from a column for each field: as `map(kind, *columns)`, in a third of the time."""
    return list(map(tuple.__new__, repeat(kind), zip(*columns, strict=False)))


def by_row(count: int, columns: Mapping[str, Iterable[_Row | None]]) -> list[dict[str, _Row]]:
    """Without the gaps."""
    rows: list[dict[str, _Row]] = [{} for _ in range(count)]
    for name, column in columns.items():
        for row, item in zip(rows, column, strict=True):
            if item is not None:
                row[name] = item
    return rows
