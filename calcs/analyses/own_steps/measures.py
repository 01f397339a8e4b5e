"""Numbers whose dimension only their units give: the data of the steps, and the cells of the user's tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from calcs.declaring.inputs import InputError, Problem, Record, refuse_all
from calcs.declaring.links import NAME
from calcs.formulas.evaluation import shown_dimension, within_bounds
from calcs.formulas.symbols import symbol_key
from calcs.formulas.tables import OwnTable, TableCell, TableRow
from calcs.formulas.values import text_key
from calcs.sheet.dimensions import describe
from calcs.sheet.expression import Constant, FormulaError, Stated
from calcs.sheet.units import ALL_MASS_WORDS, Unit, UnitError, parse_unit

NUMERAL = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*((?:1\s*/|[^\d.,+-]).*)?", re.DOTALL)
MOST_TABLE_ROWS = 2000


def mass_words(kg_is: str, units: Iterable[str]) -> frozenset[str]:
    """Among statics alone a tonne is a force. It is a mass in a case that has any other unit of mass or of time."""
    if kg_is == "mass":
        return ALL_MASS_WORDS
    for text in units:
        with suppress(UnitError):
            if parse_unit(text).dimension.time:
                return frozenset(["tonne"])
    return frozenset()


def unit_text(record: Record, column: str) -> str:
    """The cell's own unit comes before the row's, and that before the header's."""
    text = record.word(column)
    match = NUMERAL.fullmatch(text)
    return (match and match[2]) or record.typed(column).removeprefix(text).strip()


def read_unit(record: Record, column: str, text: str, masses: frozenset[str]) -> Unit:
    try:
        return parse_unit(text, masses)
    except UnitError as error:
        record.refuse(column, f"{error}; write units like kN, mm, N/mm^2 or kN*m")


def read_number(record: Record, column: str, figures: str, unit: Unit) -> Stated:
    try:
        value = within_bounds(Constant(float(figures) * unit.factor, dimension=unit.dimension)).value
    except FormulaError as error:
        record.refuse(column, f"{error}; check this value")
    return Stated(value, unit, shown_dimension(unit))


def read_tables(tables: Mapping[str, Sequence[Record]], masses: frozenset[str]) -> dict[str, OwnTable]:
    read = {}
    problems: list[Problem] = []
    for name, records in tables.items():
        try:
            read[symbol_key(name)] = _table(name, records, masses)
        except InputError as error:
            problems += error.problems
    refuse_all(problems)
    return read


def _table(name: str, records: Sequence[Record], masses: frozenset[str]) -> OwnTable:
    block = f"table {name}"
    columns = list(records[0].fields)
    if len(records) > MOST_TABLE_ROWS:
        message = f"has {len(records)} rows, and the limit is {MOST_TABLE_ROWS}; split it"
        raise InputError(Problem(records[0].place, block, message))
    for column in columns[1:]:
        if not re.fullmatch(NAME, symbol_key(column)):
            message = f"has the column '{column}'; start the table with a header of symbols, as in t [mm],f_y [MPa]"
            raise InputError(Problem(records[0].place, block, message))
    rows = []
    keys: dict[str, Record] = {}
    first: dict[str, Stated] = {}
    for record in records:
        if not record.has(columns[0]):
            record.refuse(columns[0], f"is empty in [{block}]; every row needs a value in the first column")
        cells = {column: _cell(record, column, masses) for column in record.entries}
        for column, cell in cells.items():
            if cell.number and not first.setdefault(column, cell.number).dimension.matches(cell.number.dimension):
                above = describe(first[column].dimension)
                record.refuse(
                    column, f"is {describe(cell.number.dimension)}, but above it stands {above}; check its unit"
                )
        key = cells[columns[0]]
        other = keys.setdefault(f"{key.number.value:.9g}" if key.number else text_key(key.text), record)
        if other is not record:
            record.refuse(columns[0], f"'{key.text}' is also the first value of {other.place}; remove one of them")
        rows.append(TableRow(cells, record.place.address))
    return OwnTable(name, columns, rows)


def _cell(record: Record, column: str, masses: frozenset[str]) -> TableCell:
    text = record.word(column)
    match = NUMERAL.fullmatch(text)
    heading = record.typed(column).removeprefix(text).strip()
    if heading == "text":
        return TableCell(text, None)
    if match:
        try:
            unit = read_unit(record, column, unit_text(record, column), masses)
        except InputError:
            if heading:
                raise
            return TableCell(text, None)  # a size such as 45x220
        return TableCell(text, read_number(record, column, match[1], unit))
    if heading:
        record.refuse(column, f"must be a number, got '{text[:60]}'; leave the cell empty if it has no value")
    return TableCell(text, None)
