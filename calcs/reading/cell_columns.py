"""The cells of a block by column."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

from calcs.declaring.held_rows import HeldRows, by_row, from_columns
from calcs.declaring.places import Place
from calcs.reading.case import Case, Cell, CellRow

_EMPTY = Cell("", "")


class CellColumn(NamedTuple):
    """An empty text stands for no cell. The other names are those of `Cell`."""

    texts: Sequence[str]
    units: Sequence[str]
    shown: Sequence[str] = ()
    label: str = ""


@dataclass
class CellColumns:
    """`numbers` are those of the rows in their worksheet, from 1. `letters` has the empty columns too."""

    worksheet: str
    numbers: Sequence[int]
    letters: dict[str, str]
    filled: dict[str, CellColumn]

    def __len__(self) -> int:
        return len(self.numbers)

    def addresses(self, name: str) -> list[str]:
        letters = self.letters[name]
        return [f"{letters}{number}" for number in self.numbers]

    def places(self) -> list[Place]:
        return [Place(self.worksheet, number) for number in self.numbers]

    def rows(self) -> list[CellRow]:
        cells = by_row(len(self), {name: self._cells(name) for name in self.filled})
        return from_columns(CellRow, cells, self.places(), repeat(self.letters))

    def _cells(self, name: str) -> list[Cell | None]:
        texts, units, shown, label = self.filled[name]
        cells = from_columns(Cell, texts, self.addresses(name), units, repeat(label), shown or repeat(""))
        return [cell if cell.text else None for cell in cells]


def held_cells(rows: Sequence[CellRow]) -> CellColumns | None:
    return rows.columns if isinstance(rows, HeldRows) and isinstance(rows.columns, CellColumns) else None


def filled_columns(rows: Sequence[CellRow]) -> dict[str, CellColumn]:
    """The texts and the units, however the rows are held."""
    if held := held_cells(rows):
        return held.filled
    columns = {}
    for name in set().union(*[row.cells for row in rows]):
        cells = [row.cells.get(name, _EMPTY) for row in rows]
        texts = [cell.text for cell in cells]
        columns[name] = CellColumn(texts, [cell.unit for cell in cells])
    return columns


def distinct_texts(case: Case) -> set[str]:
    texts = {cell.text for cell in case.cells.values()}
    for rows in case.blocks.values():
        if held := held_cells(rows):
            texts.update(*(column.texts for column in held.filled.values()))
        else:
            texts.update(cell.text for row in rows for cell in row.cells.values())
    return texts
