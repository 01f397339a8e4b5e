"""A long block checked a column at a time, each distinct text once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat

from calcs.declaring.declaration import Choice, Count, DependsOn, Field, Number
from calcs.declaring.held_rows import by_row, from_columns
from calcs.declaring.inputs import Entry, Record
from calcs.reading.case import Cell
from calcs.reading.cell_columns import CellColumn, CellColumns
from calcs.reading.values.entries import CellError, read_entry
from calcs.sheet.dimensions import NUMBER

Entries = Sequence[Entry | None]
_SOME_CELL = "?"  # in place of an address, until the rows are made
_NO_ENTRY = Entry("", "", None)


@dataclass
class EntryColumns:
    """A block with no fault and no default. Cells that are alike share one entry."""

    fields: Mapping[str, Field]
    filled: Mapping[str, Entries]
    cells: CellColumns

    def __len__(self) -> int:
        return len(self.cells)

    def rows(self) -> list[Record]:
        entries = by_row(len(self), {name: self._addressed(name) for name in self.filled})
        rows = enumerate(zip(entries, self.cells.places(), strict=True), 1)
        return [Record(self.fields, own, place, number=number) for number, (own, place) in rows]

    def _addressed(self, name: str) -> Entries:
        shared = self.filled[name]
        values, typed, _, *rest = zip(*[entry or _NO_ENTRY for entry in shared], strict=True)
        own = from_columns(Entry, values, typed, self.cells.addresses(name), *rest)
        return [like and entry for like, entry in zip(shared, own, strict=True)]

    @cached_property
    def distinct(self) -> list[tuple[str, Entry]]:
        """The numbers, in the order in which the rows first have them."""
        found = []
        for position, (name, column) in enumerate(self.filled.items()):
            if isinstance(self.fields[name], Number | Count):
                first = dict(zip(map(id, reversed(column)), reversed(range(len(column))), strict=True))
                found += [(row, position, name, entry) for row in first.values() if (entry := column[row])]
        return [(name, entry) for _, _, name, entry in sorted(found)]


def read_columns(cells: CellColumns, fields: Mapping[str, Field], general: Sequence[str]) -> EntryColumns | None:
    """None if any cell is at fault, or any empty one must be filled in: the rows are then checked one by one."""
    if cells.filled.keys() - fields.keys() - set(general):
        return None
    read: dict[str, Entries] = {}
    for name, declared in fields.items():
        column = cells.filled.get(name)
        if (declared.required or declared.default is not None) and not (column and all(column.texts)):
            return None
        if column:
            try:
                read[name] = _read_column(column, declared, read)
            except CellError:
                return None
    return EntryColumns(fields, read, cells)


def _read_column(column: CellColumn, declared: Field, earlier: Mapping[str, Entries]) -> Entries:
    texts = column.texts
    if not isinstance(declared, Choice | Number | Count) and not any(column.units):  # labels, which seldom repeat
        entries = from_columns(Entry, texts, texts, repeat(_SOME_CELL), *map(repeat, Entry._field_defaults.values()))
        return entries if all(texts) else [entry if entry.value else None for entry in entries]
    wanted = declared.dimension if isinstance(declared, Number) else NUMBER
    words: Sequence[object] = [None] * len(texts)
    if isinstance(wanted, DependsOn):  # on a column that is required, and so has no gap
        words = [choice and choice.value for choice in earlier[wanted.choice]]
    keys = list(zip(texts, column.units, words, strict=True))
    read = {}
    for text, unit, word in set(keys):
        dimension = wanted.dimensions[str(word)] if isinstance(wanted, DependsOn) else wanted
        read[text, unit, word] = read_entry(Cell(text, _SOME_CELL, unit), declared, dimension) if text else None
    return [read[key] for key in keys]
