"""Rows of cells entered into records that have the same fields: a block's rows, or a case's own inputs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import compress

from calcs.declaring.declaration import DependsOn, Field, Number
from calcs.declaring.inputs import Problem, Record
from calcs.declaring.named import given_by
from calcs.declaring.places import Place
from calcs.reading.case import Cell
from calcs.reading.catalogue.supplying import takes_unit_weight
from calcs.reading.names.matching import suggest
from calcs.reading.values.entries import CellError, read_entries, read_entry
from calcs.sheet.dimensions import NUMBER, Dimension

Cells = Mapping[str, Cell]
_FEWEST_AT_ONCE = 8  # rows; fewer are quicker one by one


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
        if name not in typed and not declared.required and declared.default is None:
            continue
        if told or len(rows) < _FEWEST_AT_ONCE or not _enter_at_once(records, rows, declared):
            for index, (record, cells) in enumerate(zip(records, rows, strict=True)):
                if problem := _enter(record, cells, declared, told):
                    faults.append((index, problem))
    return [problem for _, problem in sorted(faults, key=lambda fault: fault[0])]


def _enter_at_once(records: Sequence[Record], rows: Sequence[Cells], declared: Field) -> bool:
    """A whole column. False if some cell is at fault, or must be filled for it: `_enter` then sees to each."""
    name = declared.name
    cells = [row[name] for row in rows if name in row]
    if len(cells) < len(rows):
        if declared.required or declared.default is not None:
            return False
        records = [record for record, row in zip(records, rows, strict=True) if name in row]
    for dimension, own in _by_dimension(records, declared).items():
        if dimension is None:
            return False
        try:
            entries = read_entries(list(compress(cells, own)), declared, dimension)
        except CellError:
            return False
        for record, entry in zip(compress(records, own), entries, strict=True):
            record.entries[name] = entry
    return True


def _by_dimension(records: Sequence[Record], declared: Field) -> dict[Dimension | None, list[bool]]:
    """Which of the records want each."""
    if not (isinstance(declared, Number) and isinstance(declared.dimension, DependsOn)):
        return {_dimension(records[0], declared): [True] * len(records)}
    wanted = [_dimension(record, declared) for record in records]
    return {dimension: [one == dimension for one in wanted] for dimension in set(wanted)}


def _enter(record: Record, cells: Cells, declared: Field, told: set[Place]) -> Problem | None:
    name = declared.name
    cell = cells.get(name)
    if cell is None and declared.required:
        return _missing(record, declared, cells)
    if cell is None and declared.default is None:
        return None
    dimension = _dimension(record, declared)
    if dimension is None or (told and cell and cell.place in told):
        record.faulty |= {name}  # its fault has been reported
        return None
    try:
        entry = read_entry(cell or Cell(declared.default or "", ""), declared, dimension)
    except CellError as error:
        record.faulty |= {name}
        return Problem(cell.place if cell else record.place, name, str(error))
    record.entries[name] = entry if cell else entry._replace(address=None)
    return None


def _dimension(record: Record, declared: Field) -> Dimension | None:
    """None where it follows a word that is at fault."""
    dimension = declared.dimension if isinstance(declared, Number) else NUMBER
    if not isinstance(dimension, DependsOn):
        return dimension
    choice = record.entries.get(dimension.choice)
    return dimension.dimensions[str(choice.value)] if choice else None


def _stranger(name: str, cell: Cell, known: Sequence[str], unknown: str) -> Problem:
    typed = cell.typed_name or name
    return Problem(cell.place, typed, f"{unknown} '{typed}'; {suggest(name, known)}")


def _missing(record: Record, declared: Field, cells: Cells) -> Problem | None:
    """No fault if a named section or material will give it."""
    giver = given_by(declared.name, record.fields.values())
    if giver in cells or takes_unit_weight(record, declared):
        return None
    record.faulty |= {declared.name}
    cure = "give it a value" + f", or name a {giver}" * bool(giver)
    return Problem(record.place, declared.name, f"is missing; {cure}")
