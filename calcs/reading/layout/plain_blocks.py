"""A long block read a column at a time, where no row has anything that `RowReader.read` would have to deal with."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.reading.case import Cell
from calcs.reading.cell_columns import CellColumn, CellColumns
from calcs.reading.formats.grids import ERROR_VALUE, StoredNumber
from calcs.reading.layout.rows import ROW_UNIT_SERVES, NamedColumn, RowReader
from calcs.reading.limits import MOST_CHARACTERS

FEWEST_ROWS = 30  # a shorter block gains too little


def read_plain_block(reader: RowReader) -> CellColumns | None:
    """None if the block is short, or is not plain."""
    grid = reader.grid
    table = reader.table
    if len(table.body) < FEWEST_ROWS or not _is_laid_out_plainly(reader):
        return None
    numbers = _without_notes(reader)
    if not numbers or any(any(grid.column(numbers, column)) for column in table.unnamed):
        return None
    if table.unnamed and max(len(grid.rows[number]) for number in numbers) > len(grid.rows[table.columns[0].row]):
        return None  # a comma may have split a number
    filled = {}
    for column in reader.columns:
        texts = grid.column(numbers, column.number)
        if any(texts):
            if column.name == "note" or not (read := _read_column(reader, column, numbers, texts)):
                return None
            filled[column.name] = read
    return CellColumns(grid.worksheet, [number + 1 for number in numbers], reader.letters, filled)


def _is_laid_out_plainly(reader: RowReader) -> bool:
    grid = reader.grid
    has_text = reader.prose or reader.vocabulary.formulas
    return 1 < len(reader.columns) == len(reader.numbers) and not (has_text or grid.merged or grid.hidden_rows)


def _without_notes(reader: RowReader) -> list[int]:
    """A row that starts with two values needs no closer look."""
    body = reader.table.body
    firsts, seconds = (reader.grid.column(body, column.number) for column in reader.columns[:2])
    return [
        number
        for number, first, second in zip(body, firsts, seconds, strict=True)
        if (first and second and first[0] not in "#/") or not reader.is_note(number)
    ]


def _read_column(reader: RowReader, column: NamedColumn, numbers: Sequence[int], texts: list[str]) -> CellColumn | None:
    """All typed text, or all stored numbers."""
    units = [column.unit] * len(texts)
    if column.name in ROW_UNIT_SERVES and "unit" in reader.numbers:
        units = [str(unit) or column.unit for unit in reader.grid.column(numbers, reader.numbers["unit"])]
    kinds = set(map(type, filter(None, texts)))
    if kinds == {StoredNumber} and not any(getattr(text, "at_odds", False) for text in texts):
        return CellColumn(list(map(str, texts)), units, [getattr(text, "shown", "") for text in texts], column.label)
    if kinds != {str} or max(map(len, texts)) > MOST_CHARACTERS or ERROR_VALUE.search(" ".join(texts)):
        return None
    if column.name not in reader.vocabulary.numbers:
        return CellColumn(texts, units, (), column.label)
    keys = list(zip(texts, units, strict=True))
    first_rows = dict(zip(reversed(keys), reversed(numbers), strict=True))
    respelt = {}
    for (text, unit), number in sorted(first_rows.items(), key=lambda item: item[1]):
        cell = reader.dialect.respelt(Cell(text, f"{column.letters}{number + 1}", unit, column.label))
        if cell is None or cell.shown:
            return None
        respelt[text, unit] = cell.text
    return CellColumn([respelt[key] for key in keys], units, (), column.label)
