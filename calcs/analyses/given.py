"""The "Given" section that opens every sheet, written from the input declaration."""

from __future__ import annotations

from collections.abc import Callable

from calcs.analyses.named_values import from_table, sources_note, write_named_values
from calcs.declaring.declaration import Choice, Count, Field, Number, Words
from calcs.declaring.inputs import Entry, Inputs, Record, typed_in
from calcs.sheet.blocks import Cell, Column, Row, abridge
from calcs.sheet.dimensions import Dimension
from calcs.sheet.figures import Picture
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Content, Math, join, tr

_MOST_BLOCK_ROWS = 120  # as many as have their forces tabled
_ROWS_OF_AN_EXTRACT = 40


def write_given(sheet: Sheet, given: Inputs, caption: Content, draw: Callable[[], Picture], wide: bool = False) -> None:
    """The data beside the figure of the structure (above it if that is `wide`), then a table for each block."""
    sheet.section(tr("Given"), "given")
    if wide:
        write_data(sheet, given, fold=2)
        sheet.figure(caption, draw)
    else:
        with sheet.side_by_side():
            write_data(sheet, given)
            sheet.figure(caption, draw)
    names = [name for name in given.declared_blocks if given.rows(name)]
    for index in range(0, len(names), 2):
        with sheet.side_by_side():
            for name in names[index : index + 2]:
                write_block(sheet, given, name)
    for name in names:
        write_named_values(sheet, given.declared_blocks[name].columns, given.rows(name))


def write_data(sheet: Sheet, given: Inputs, fold: int = 1) -> None:
    """Every value that was typed, and the defaults that the analysis went on to use."""

    def rows() -> list[Row]:
        return [
            [declared.description, Math(_symbol(declared)), _shown(declared, entry), _place(entry)]
            for name, declared in given.fields.items()
            if (entry := given.entries.get(name)) and ((entry.address and not entry.origin) or name in given.used)
        ]

    columns = [Column(tr("Quantity")), Column(), Column(tr("Value")), Column(tr("Cell"))]
    sheet.table(tr("Data"), columns, rows, note=sources_note(given), fold=fold)


def write_block(sheet: Sheet, given: Inputs, name: str) -> None:
    """A block's rows, without the columns that nobody filled in."""
    block = given.declared_blocks[name]
    records = given.rows(name)
    typed = typed_in(records)
    fields = [column for column in block.columns if column.name in typed]

    def row(index: int) -> Row:
        record = records[index]
        return [index + 1, *(_cell(record, declared) for declared in fields), record.place.address]

    is_whole = len(records) <= _MOST_BLOCK_ROWS
    columns = [Column(tr("No."), right=True), *map(_column, fields), Column(tr("Row"), right=True)]
    sheet.table(
        block.description,
        columns,
        lambda: abridge(len(records), row, limit=len(records) if is_whole else _ROWS_OF_AN_EXTRACT),
        note=None if is_whole else tr("The input file holds all {count} rows.", count=len(records)),
        fold=2 if len(records) > 12 and len(fields) <= 4 else 1,
    )


def _place(entry: Entry) -> Content:
    return tr("from {cell}", cell=entry.address or "") if entry.origin else entry.address or tr("default")


def _symbol(declared: Field) -> str:
    return declared.symbol if isinstance(declared, Number | Count) else ""


def _shown(declared: Field, entry: Entry) -> Content:
    if isinstance(declared, Choice):
        return declared.options[str(entry.value)]
    if isinstance(declared, Number):
        return (from_table if entry.origin else AsTyped)(float(entry.value), entry.unit, entry.dimension)
    return declared.wording(str(entry.value)) if isinstance(declared, Words) else str(entry.value)


def _column(declared: Field) -> Column:
    title = join(declared.description, " ", Math(_symbol(declared))) if _symbol(declared) else declared.description
    if isinstance(declared, Number) and isinstance(declared.dimension, Dimension):
        return Column(title, declared.dimension, digits=5, as_typed=True)
    return Column(title, right=isinstance(declared, Number | Count))


def _cell(record: Record, declared: Field) -> Cell:
    entry = record.entries.get(declared.name)
    if entry is None or entry.origin in record.fields:
        return None
    if entry.origin:
        return join(_shown(declared, entry), " (", _place(entry), ")")
    if isinstance(declared, Number):
        own_unit = not isinstance(declared.dimension, Dimension)
        return _shown(declared, entry) if own_unit else float(entry.value)
    return _shown(declared, entry)
