"""A grid cut into its blocks, and the form or the case tables found under whatever title stands above them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
from typing import Literal

from calcs.declaring.inputs import Problem
from calcs.declaring.places import WHOLE_FILE, Place
from calcs.reading.formats.grids import Grid
from calcs.reading.names.vocabulary import HEADER, analysis_named, is_any_block
from calcs.reading.values.numerals import is_unit

MOST_TITLE_ROWS = 200
_BLOCK_START = re.compile(r"[\[［【]\s*([^\W\d][^\[\]［］【】]{0,60})[\]］】]")
Kind = Literal["form", "table", "block", ""]


@dataclass
class GridSection:
    """Filled rows, of which the first is the header once the title has been cut off. `block` is its name as typed."""

    grid: Grid
    kind: Kind
    place: Place
    rows: list[int] = field(default_factory=list)
    block: str = ""
    title_rows: Sequence[int] = ()

    def column(self, name: str) -> int:
        """Where the header has `name`, `value` or `analysis`."""
        return _names(self.grid.rows[self.rows[0]]).index(name)

    def analysis(self) -> str:
        """What a form gives as its analysis."""
        names = self.column("name")
        values = self.column("value")
        rows = (row for row in self.rows[1:] if _general_name(self.grid.text(row, names)) == "analysis")
        return next(filter(None, (self.grid.text(row, values) for row in rows)), "")


@dataclass
class Layout:
    """`opening` is what stands before the first block, if it is no form and no case table."""

    grid: Grid
    opening: GridSection | None = None
    cases: list[GridSection] = field(default_factory=list)
    blocks: list[GridSection] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def find_sections(grid: Grid) -> Layout:
    layout = Layout(grid)
    opening = current = GridSection(grid, "", WHOLE_FILE)
    for number, row in enumerate(grid.rows):
        if not any(row):
            continue
        starts = _block_starts(row)
        if starts and not any(row[: min(starts)]):
            column = min(starts)
            current = GridSection(grid, "block", grid.cell_place(number, column), block=starts.pop(column))
            layout.blocks.append(current)
        else:
            current.rows.append(number)
        for column, name in starts.items():
            message = f"the block [{name}] stands beside other cells; move it below them, or to a worksheet of its own"
            layout.problems.append(Problem(grid.cell_place(number, column), "", message))
    layout.cases = _case_sections(grid, opening.rows)
    if not layout.cases:
        opening.place = grid.row_place(opening.rows[0]) if opening.rows else WHOLE_FILE
        layout.opening = opening
    _find_cases_below_blocks(layout)
    return layout


def header_kind(row: Sequence[str]) -> Kind:
    names = _names(row)
    if "analysis" in names:
        following = [text for text in row[names.index("analysis") + 1 :] if text][:1]
        is_header = sum(map(bool, row)) > 1 and not (
            following and following[0].isascii() and analysis_named(following[0])
        )
        return "table" if is_header else ""
    return "form" if "name" in names and "value" in names else ""


def _block_starts(row: Sequence[str]) -> dict[int, str]:
    found = {
        column: match[1].strip()
        for column, text in enumerate(row)
        if text and text[0] in "[［【" and (match := _BLOCK_START.fullmatch(text)) and not is_unit(match[1])
    }
    if found and sum(map(bool, row)) > 1:  # among other cells it may be a label, such as [A]
        return {column: name for column, name in found.items() if is_any_block(name)}
    return found


def _case_sections(grid: Grid, rows: list[int]) -> list[GridSection]:
    headers = []
    for index, number in enumerate(rows[:MOST_TITLE_ROWS]):
        if kind := header_kind(grid.rows[number]):
            headers.append(GridSection(grid, kind, grid.row_place(number), rows[index:], title_rows=rows[:index]))
            if _is_confirmed(headers[-1]):
                return _split_tables(headers[-1]) if kind == "table" else headers[-1:]
    # A title such as "Analysis | by hand" is no header, unless nothing better follows and it looks like one.
    return [one for one in headers if one.kind == "form" or not one.title_rows or len(grid.filled(one.rows[0])) > 2][:1]


def _is_confirmed(section: GridSection) -> bool:
    if section.kind == "form":
        return bool(section.analysis())
    grid = section.grid
    column = section.column("analysis")
    below = [number for number in section.rows[1:6] if grid.text(number, column)][:1]
    if below and header_kind(grid.rows[below[0]]):
        return False
    return "case" in _names(grid.rows[section.rows[0]]) or any(analysis_named(grid.text(n, column)) for n in below)


def _split_tables(section: GridSection) -> list[GridSection]:
    """A further header starts a further table, as where two files were pasted together."""
    grid = section.grid
    column = section.column("analysis")
    rows, section.rows = section.rows[1:], section.rows[:1]
    tables = [section]
    for number in rows:
        if not analysis_named(grid.text(number, column)) and header_kind(grid.rows[number]) == "table":
            tables.append(GridSection(grid, "table", grid.row_place(number), [number]))
            column = tables[-1].column("analysis")
        else:
            tables[-1].rows.append(number)
    return tables


def _find_cases_below_blocks(layout: Layout) -> None:
    """People like to put [project] at the top, and a bracketed title looks like a block."""
    grid = layout.grid
    for block in layout.blocks:
        for index, number in enumerate(block.rows):
            if (index and any(grid.rows[number - 1])) or not (kind := header_kind(grid.rows[number])):
                continue
            below = takewhile(lambda row: not header_kind(grid.rows[row]), islice(block.rows, index + 1, None))
            if not _is_confirmed(GridSection(grid, kind, WHOLE_FILE, [number, *below])) or (
                not index and is_any_block(block.block)
            ):
                continue
            if layout.cases:  # it would be unclear which cases the blocks serve
                message = "a further calculation starts here; move it to a worksheet or a file of its own"
                layout.problems.append(Problem(grid.row_place(number), "", message))
            else:
                layout.cases = _case_sections(grid, block.rows[index:])
                layout.opening = None
            del block.rows[index:]
            break


def _names(row: Sequence[str]) -> list[str | None]:
    return [_general_name(text) for text in row]


def _general_name(text: str) -> str | None:
    return HEADER.read(text)[0] if text else None
