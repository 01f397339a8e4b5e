"""A table's header: its columns, a second row of names or units, and where the table ends and the notes begin."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.declaring.inputs import Problem
from calcs.reading.formats.grids import Grid, column_letters
from calcs.reading.layout.sections import MOST_TITLE_ROWS, GridSection
from calcs.reading.names.matching import name_key, nearest, split_header
from calcs.reading.names.vocabulary import FORM, Vocabulary
from calcs.reading.values.numerals import is_unit, spell, split_scale
from calcs.sheet.text import Content, tr

_ROW_COUNTERS = ("no", "no.", "#", "番号")
_NO_UNIT = re.compile(r"[-‐–—―−－ー]+")
_MOST_LISTED = 8


class HeaderColumn(NamedTuple):
    """`unit` is from a row of units; a unit in the label stays there."""

    number: int
    label: str
    row: int
    unit: str = ""


@dataclass
class HeadedRows:
    """`unnamed` are the columns without a header in the table or just right of it, where a value would be lost."""

    grid: Grid
    columns: list[HeaderColumn]
    body: list[int]
    unnamed: Sequence[int] = ()
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Content] = field(default_factory=list)


def listed(places: Sequence[str]) -> str:
    return ", ".join(places[:_MOST_LISTED]) + (", …" if len(places) > _MOST_LISTED else "")


def cut_title(section: GridSection, vocabularies: Sequence[Vocabulary]) -> None:
    """Start a block at its header: the first row with a known name, unless that is a caption over a better one."""
    grid = section.grid
    rows = section.rows

    def score(index: int) -> int:
        texts = grid.filled(rows[index]).values() if index < len(rows) else ()
        return sum(_knows(vocabularies, text) for text in texts)

    for index in range(min(len(rows), MOST_TITLE_ROWS)):
        known = score(index)
        filled = len(grid.filled(rows[index]))
        if known > 1 or (known and score(index + 1) < 2 and (filled == 1 or not index)):
            section.title_rows, section.rows = rows[:index], rows[index:]
            return


def read_header(section: GridSection, vocabularies: Sequence[Vocabulary], prose: bool = False) -> HeadedRows:
    grid = section.grid
    top = section.rows[0]
    columns = {number: HeaderColumn(number, text, top) for number, text in grid.filled(top).items()}
    for number in range(len(grid.rows[top]) if grid.merged else 0):
        row, origin = grid.merged.get((top, number), (top, -1))
        if origin == number and grid.text(row, number):
            columns[number] = HeaderColumn(number, grid.text(row, number), row)
    table = HeadedRows(grid, [], section.rows[1:])
    for _ in range(2 if any(one.numbers for one in vocabularies) else 0):
        if table.body and _continue_header(table, columns, vocabularies):
            del table.body[0]
    inside = _extent(grid, top, columns, vocabularies, prose)
    for number, column in sorted(columns.items()):
        if number in inside:
            if _knows(vocabularies, column.label) or name_key(column.label) not in _ROW_COUNTERS:
                table.columns.append(column)
        elif (below := [text for row in table.body if (text := grid.text(row, number))]) and all(map(spell, below)):
            message = tr(
                "The column at {cell} stands apart from the table and was not read.", cell=grid.address(top, number)
            )
            table.warnings.append(message)
    table.unnamed = [number for number in range(inside.start, inside.stop + 1) if number not in columns]
    _report_hidden(table)
    return table


def _knows(vocabularies: Sequence[Vocabulary], label: str) -> bool:
    return any(vocabulary.knows(label) for vocabulary in vocabularies)


def _continue_header(table: HeadedRows, columns: dict[int, HeaderColumn], vocabularies: Sequence[Vocabulary]) -> bool:
    """Take the next row into the header if it holds units, or names under a merged heading."""
    grid = table.grid
    row = table.body[0]
    found: dict[int, HeaderColumn] = {}
    sure = False
    for number, text in grid.filled(row).items():
        above = columns.get(number)
        origin = columns.get(grid.merged.get((row - 1, number), (0, number))[1])
        names = [one.read(above.label)[0] for one in vocabularies if one.knows(above.label)] if above else []
        is_text = bool(names) and not any(name in one.numbers for one in vocabularies for name in names)
        name, bracketed = split_header(text)
        unit = text if name else bracketed
        if above and spell(text) and not is_unit(text):
            return False
        if _NO_UNIT.fullmatch(unit) or (FORM.find(name or bracketed) == "unit" and (is_text or not above)):
            continue
        if origin and name and _knows(vocabularies, joined := f"{origin.label} {text}") and not is_unit(text):
            found[number] = HeaderColumn(number, joined, row)
            sure = True
        elif name and _knows(vocabularies, text) and not (is_text and len(name) == 1):
            found[number] = HeaderColumn(number, text, row)
            sure = sure or not is_text
        elif is_text and "note" not in names:
            return False
        elif above and not is_text:
            found[number] = above._replace(unit=unit)
            sure = sure or is_unit(split_scale(unit)[1])
        elif not above and number < max(columns):
            found[number] = HeaderColumn(number, text, row)
    if sure:
        columns |= found
    return sure


def _extent(
    grid: Grid, top: int, columns: dict[int, HeaderColumn], vocabularies: Sequence[Vocabulary], prose: bool
) -> range:
    """From the first to the last header that is known or nearly so, and on to an empty column on each side."""

    def belongs(label: str) -> bool:
        name, unit = split_header(label)
        return prose or is_unit(unit) or any(one.knows(label) or nearest(name, one.names, 0.8) for one in vocabularies)

    ordered = sorted(columns)
    if ordered[-1] - ordered[0] + 1 == len(ordered) and not grid.merged:
        return range(ordered[0], ordered[-1] + 1)
    own = [number for number in ordered if belongs(columns[number].label)] or ordered
    first, last = own[0], own[-1]
    while first - 1 in columns or (top, first - 1) in grid.merged:
        first -= 1
    while last + 1 in columns or (top, last + 1) in grid.merged:
        last += 1
    return range(first, last + 1)


def _report_hidden(table: HeadedRows) -> None:
    grid = table.grid
    if grid.hidden:
        table.warnings.append(tr("The hidden worksheet {name} was read as input.", name=grid.worksheet))
    hidden = [
        grid.prefix + column_letters(column.number)
        for column in table.columns
        if column.number in grid.hidden_columns and any(grid.text(row, column.number) for row in table.body)
    ]
    if hidden:
        table.warnings.append(tr("Hidden columns were read as input: {columns}.", columns=listed(hidden)))
