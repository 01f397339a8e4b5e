"""The user's own tables, and the two ways to read them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calcs.formulas.symbols import symbol_key, symbol_of
from calcs.formulas.syntax import NotAFormula
from calcs.formulas.values import Word, text_key
from calcs.sheet.dimensions import describe
from calcs.sheet.expression import Expr, Stated, Variable, common_dimension
from calcs.sheet.text import Content, Math, in_symbols, join, literal, tr

_MOST_KEYS_LISTED = 40


class TableCell(NamedTuple):
    """`number` is None for text."""

    text: str
    number: Stated | None

    @property
    def shown(self) -> Content:
        return self.text if self.number is None else in_symbols(self.number)

    @property
    def typed(self) -> str:
        number = self.number
        return f"{number.value / number.unit.factor:.12g} {number.unit.text}".strip() if number else self.text


class TableRow(NamedTuple):
    cells: Mapping[str, TableCell]
    address: str


class Reading(NamedTuple):
    """A value, the words that say where it was read, and the positions of the rows that gave it."""

    value: Expr | Word
    fact: Content
    rows: tuple[int, ...]


@dataclass(frozen=True)
class OwnTable:
    """Every row has a cell in the first of the `columns`, and no two have the same."""

    name: str
    columns: Sequence[str]
    rows: Sequence[TableRow]

    def key(self, position: int) -> TableCell:
        return self.rows[position].cells[self.columns[0]]

    def column(self, typed: str) -> str:
        found = next((column for column in self.columns if symbol_key(column) == symbol_key(typed)), None)
        if found is None:
            raise NotAFormula(f"table {self.name} has no column '{typed}'; use one of: {', '.join(self.columns)}")
        return found

    def look_up(self, column: str, key: Expr | Word) -> Reading:
        positions = range(len(self.rows))
        found = next((position for position in positions if is_key(self.key(position), key)), None)
        if found is None:
            keys = ", ".join(self.key(position).typed for position in positions[:_MOST_KEYS_LISTED])
            more = ", …" * (len(positions) > _MOST_KEYS_LISTED)
            raise NotAFormula(f"table {self.name} has no row for {self._quoted(key)}; its rows are {keys}{more}")
        return self._read(column, found)

    def interpolate(self, column: str, at: Expr) -> Reading:
        places = [self._number(self.columns[0], position) for position in range(len(self.rows))]
        if any(second.value <= first.value for first, second in pairwise(places)):
            raise NotAFormula(f"interp needs the first column of table {self.name} to rise; put its rows in order")
        common_dimension((at, places[0]), f"read table {self.name} by comparing")
        for position, place in enumerate(places):
            if _is_same(place.value, at.value):
                self._number(column, position)
                return self._read(column, position)
        above = next((position for position, place in enumerate(places) if place.value > at.value), 0)
        if not above:
            reach = f"which runs from {self.key(0).typed} to {self.key(-1).typed}"
            raise NotAFormula(f"{self._quoted(at)} is outside table {self.name}, {reach}; extend the table to reach it")
        below = above - 1
        low = self._number(column, below)
        high = self._number(column, above)
        value = low + (high - low) * ((at - places[below]) / (places[above] - places[below]))
        fact = tr(
            "table {table} has {low} at {below} and {high} at {above}",
            table=self.name,
            low=self._cell_text(column, below),
            below=self._cell_text(self.columns[0], below),
            high=self._cell_text(column, above),
            above=self._cell_text(self.columns[0], above),
        )
        return Reading(value, fact, (below, above))

    def _read(self, column: str, position: int) -> Reading:
        cell = self._cell(column, position)
        # The key is part of the symbol, since one sheet may read two rows.
        symbol = symbol_of(column) + "[" + literal(self.key(position).typed) + "]"
        number = cell.number
        value = Variable(symbol, number.value, number.dimension) if number else Word(cell.text, symbol)
        fact = tr(
            "table {table} has {value} at {key}",
            table=self.name,
            value=self._cell_text(column, position),
            key=self._cell_text(self.columns[0], position),
        )
        return Reading(value, fact, (position,))

    def _cell(self, column: str, position: int) -> TableCell:
        row = self.rows[position]
        if column not in row.cells:
            raise NotAFormula(
                f"table {self.name} has no {column} for {self.key(position).typed}; fill in row {row.address}"
            )
        return row.cells[column]

    def _number(self, column: str, position: int) -> Stated:
        cell = self._cell(column, position)
        if cell.number is None:
            raise NotAFormula(f"interp needs numbers, but table {self.name} has '{cell.text}'; use lookup for text")
        return cell.number

    def _cell_text(self, column: str, position: int) -> Content:
        return join(Math(symbol_of(column)), " = ", self._cell(column, position).shown)

    def _quoted(self, key: Expr | Word) -> str:
        first = self.key(0).number
        if isinstance(key, Word):
            return f"'{key.text}'"
        if first is None or not first.dimension.matches(key.dimension):
            return f"{key.value:.6g}" if key.dimension.is_number else describe(key.dimension)
        return f"{key.value / first.unit.factor:.10g} {first.unit.text}".strip()


def is_key(cell: TableCell, key: Expr | Word) -> bool:
    """A grade such as 8.8 may be asked for as text."""
    if isinstance(key, Word):
        return text_key(cell.text) == text_key(key.text)
    number = cell.number
    return number is not None and number.dimension.matches(key.dimension) and _is_same(number.value, key.value)


def _is_same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-9)
