"""A grid cut into its blocks, and the form or the case tables found under whatever title stands above them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Literal

from calcs.analyses.own_steps import OWN_STEPS
from calcs.declaring.inputs import Problem
from calcs.declaring.places import WHOLE_FILE, Place
from calcs.reading.formats.grids import Grid
from calcs.reading.names.matching import split_header
from calcs.reading.names.vocabulary import GENERAL_BLOCKS, HEADER, analysis_named, blocks_of, is_any_block
from calcs.reading.values.numerals import is_unit

MOST_TITLE_ROWS = 200
_BLOCK_START = re.compile(r"[\[［【]\s*([^\W\d][^\[\]［］【】]{0,60})[\]］】]")
Kind = Literal["form", "table", "block", ""]


@dataclass(eq=False)
class GridSection:
    """Filled rows, of which the first is the header once the title has been cut off. `block` is its name as typed.

    A block knows the form or the case table that it stands `under`.
    """

    grid: Grid
    kind: Kind
    place: Place
    rows: list[int] = field(default_factory=list)
    block: str = ""
    title_rows: Sequence[int] = ()
    under: GridSection | None = None
    is_method: bool = False

    def column(self, name: str) -> int:
        """Where the header has `name`, `value` or `analysis`."""
        return _names(self.grid.rows[self.rows[0]]).index(name)

    def analysis(self) -> str:
        """What a form gives as its analysis."""
        return OWN_STEPS if self.is_method else self.value_of("analysis")

    def value_of(self, name: str) -> str:
        names = self.column("name")
        values = self.column("value")
        rows = (row for row in self.rows[1:] if _general_name(self.grid.text(row, names)) == name)
        return next(filter(None, (self.grid.text(row, values) for row in rows)), "")

    def names_cases(self) -> bool:
        """Whether a block has a `case` column."""
        rows = (self.grid.filled(number).values() for number in self.rows[:MOST_TITLE_ROWS])
        return "case" in _names(next((list(texts) for texts in rows if len(texts) > 1), []))

    def belongs_above(self) -> bool:
        """Whether a block serves only the part that it stands under."""
        name = blocks_of(None).find(self.block)
        return self.under is not None and (name == "claims" or name not in GENERAL_BLOCKS) and not self.names_cases()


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
    _find_further_parts(layout)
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
                return headers[-1:]
    # A title such as "Analysis | by hand" is no header, unless nothing better follows and it looks like one.
    return [one for one in headers if one.kind == "form" or not one.title_rows or len(grid.filled(one.rows[0])) > 2][:1]


def _is_confirmed(section: GridSection) -> bool:
    if section.kind == "form":
        return bool(section.analysis() or section.value_of("method"))
    grid = section.grid
    column = section.column("analysis")
    below = [number for number in section.rows[1:6] if grid.text(number, column)][:1]
    if below and header_kind(grid.rows[below[0]]):
        return False
    return "case" in _names(grid.rows[section.rows[0]]) or any(analysis_named(grid.text(n, column)) for n in below)


def _find_further_parts(layout: Layout) -> None:
    """A header starts a further form or case table, as where a method stands above the cases that use it."""
    grid = layout.grid
    sections = [*layout.cases, *layout.blocks]
    layout.cases = []
    for section in sections:
        if section.kind == "block":
            section.under = layout.cases[-1] if layout.cases else None
        else:
            layout.cases.append(section)
        rows = section.rows
        current = section
        start = 0
        for index, number in enumerate(rows):
            if kind := _starts_part(current, rows, index, start):
                end = index - _title_above(grid, rows, index)
                current.rows = rows[start:end]
                current = GridSection(grid, kind, grid.row_place(number), rows[index:], title_rows=rows[end:index])
                start = index
                layout.cases.append(current)
                layout.opening = None


def _starts_part(section: GridSection, rows: Sequence[int], index: int, start: int) -> Kind:
    """`section` begins at `start` of the rows."""
    grid = section.grid
    number = rows[index]
    row = grid.rows[number]
    if any(text[:1].isdigit() for text in row) or not (kind := header_kind(row)):
        return ""
    if index == start and (section.kind != "block" or is_any_block(section.block)):
        return ""  # its own header; a bracketed title, though, only looks like a block
    names = _names(row)
    if kind == "form":
        if section.kind == "block" and any(split_header(text)[0] in ("formula", "計算式") for text in row):
            return ""
        below = takewhile(lambda one: not _is_header(grid.rows[one]), (rows[at] for at in range(index + 1, len(rows))))
        return kind if _is_confirmed(GridSection(grid, kind, WHOLE_FILE, [number, *below])) else ""
    if section.kind == "table":
        return "" if analysis_named(grid.text(number, section.column("analysis"))) else kind
    if section.kind == "form" and names.index("analysis") == section.column("name") and not _is_header(row):
        return ""  # the form's own row, which names a method
    is_apart = not any(grid.rows[number - 1]) or bool(_title_above(grid, rows, index))
    if not is_apart and "analysis" not in row:
        return ""  # a title or a heading that reads Analysis
    filled = grid.filled(number)
    if _is_header(row) or (is_apart and len(filled) > 2 and names[min(filled)] == "analysis"):
        return kind
    return kind if _is_confirmed(GridSection(grid, kind, WHOLE_FILE, list(rows[index : index + 6]))) else ""


def _title_above(grid: Grid, rows: Sequence[int], index: int) -> int:
    """How many rows, 1 or 0: a few words alone in the first column, after an empty row, are the next part's title."""
    number = rows[index - 1] if index > 1 else 0
    is_alone = number > 0 and list(grid.filled(number)) == [0] and not any(grid.rows[number - 1])
    return int(is_alone and " " in grid.text(number, 0) and not re.search("[,;\t]", grid.text(number, 0)))


def _is_header(row: Sequence[str]) -> bool:
    """Beyond doubt: `analysis,office-joist` is no header, though nothing knows that name yet."""
    kind = header_kind(row)
    has_units = (is_unit(split_header(text)[1]) for text in row if text.endswith("]"))
    return kind == "form" or (kind == "table" and ("case" in _names(row) or any(has_units)))


def _names(row: Sequence[str]) -> list[str | None]:
    return [_general_name(text) for text in row]


def _general_name(text: str) -> str | None:
    return HEADER.read(text)[0] if text else None
