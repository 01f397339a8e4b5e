"""Rows of cells entered into records that have the same fields: a block's rows, or a case's own inputs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from calcs.declaring.declaration import DependsOn, Field, Number
from calcs.declaring.inputs import Entry, Problem, Record
from calcs.declaring.named import given_by
from calcs.declaring.places import Place
from calcs.reading.case import Cell
from calcs.reading.catalogue.supplying import takes_unit_weight
from calcs.reading.names.matching import suggest
from calcs.reading.values.entries import CellError, read_entry
from calcs.sheet.dimensions import NUMBER

Cells = Mapping[str, Cell]


def fill_records(
    records: Sequence[Record], rows: Sequence[Cells], general: Sequence[str], unknown: str, told: set[Place]
) -> list[Problem]:
    """The faults, row by row. `told` are the places whose fault has been reported already."""
    if not records:
        return []
    fields = records[0].fields
    typed = set().union(*rows)
    faults: list[tuple[int, Problem]] = []
    if strangers := typed.difference(fields, general):
        faults += [
            (index, _stranger(name, cell, [*fields, *general], unknown))
            for index, cells in enumerate(rows)
            for name, cell in cells.items()
            if name in strangers
        ]
    for name, declared in fields.items():
        if name in typed or declared.required or declared.default is not None:
            faults += _fill_column(records, rows, declared, told)
    return [problem for _, problem in sorted(faults, key=lambda fault: fault[0])]


def _fill_column(
    records: Sequence[Record], rows: Sequence[Cells], declared: Field, told: set[Place]
) -> Iterator[tuple[int, Problem]]:
    """A text that the column repeats is read only once."""
    name = declared.name
    dimension = declared.dimension if isinstance(declared, Number) else NUMBER
    choice = dimension.choice if isinstance(dimension, DependsOn) else ""
    read: dict[tuple[str, str, object], Entry] = {}
    for index, (record, cells) in enumerate(zip(records, rows, strict=True)):
        cell = cells.get(name)
        if cell is None and declared.required:
            yield from ((index, problem) for problem in _missing(record, declared, cells))
            continue
        if cell is None and declared.default is None:
            continue
        entries = record.entries
        if (told and cell and cell.place in told) or (choice and choice not in entries):
            record.faulty.add(name)  # that fault has been reported
            continue
        text, address, unit = cell[:3] if cell else (declared.default or "", None, "")
        word = entries[choice].value if choice else None
        if like := read.get((text, unit, word)):
            entries[name] = like.at(address)
            continue
        wanted = dimension.dimensions[str(word)] if isinstance(dimension, DependsOn) else dimension
        try:
            entry = read_entry(cell or Cell(text, ""), declared, wanted)
            entries[name] = read[text, unit, word] = entry if cell else entry.at(None)
        except CellError as error:
            record.faulty.add(name)
            yield index, Problem(cell.place if cell else record.place, name, str(error))


def _stranger(name: str, cell: Cell, known: Sequence[str], unknown: str) -> Problem:
    typed = cell.typed_name or name
    return Problem(cell.place, typed, f"{unknown} '{typed}'; {suggest(name, known)}")


def _missing(record: Record, declared: Field, cells: Cells) -> list[Problem]:
    """No fault if a named section or material will give it."""
    giver = given_by(declared.name, record.fields.values())
    if giver in cells or takes_unit_weight(record, declared):
        return []
    record.faulty.add(declared.name)
    cure = "give it a value" + f", or name a {giver}" * bool(giver)
    return [Problem(record.place, declared.name, f"is missing; {cure}")]
