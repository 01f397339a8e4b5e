"""A grid cut into its blocks, and a block's rows read under their header."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from calcs.analyses.inputs import Problem
from calcs.reading.case import Cell, CellRow
from calcs.reading.grids import Grid
from calcs.reading.names import normal_name, split_header

_BLOCK_START = re.compile(r"\[([^\[\]]+)\]")


@dataclass
class Section:
    """A header and its rows. `block` is empty for the form or case table that opens a grid."""

    grid: Grid
    block: str
    place: str
    row_numbers: list[int] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def header(self) -> list[tuple[str, str]]:
        return [split_header(text) for text in self.grid.rows[self.row_numbers[0]]] if self.row_numbers else []

    @property
    def is_form(self) -> bool:
        names = {name for name, _ in self.header}
        return {"name", "value"} <= names and "analysis" not in names

    def rows(self) -> list[tuple[CellRow, list[Problem]]]:
        """Each row's filled cells, with its faults. The `unit` column serves the `value` column."""
        header, grid = self.header, self.grid
        names = [name for name, _ in header]
        for column, name in enumerate(names):
            if name and name in names[:column]:
                place = f"cell {grid.address(self.row_numbers[0], column)}"
                self.problems.append(Problem(place, name, "this column appears twice; remove one of them"))
        found = []
        for number in self.row_numbers[1:]:
            cells, problems = {}, []
            for column, text in enumerate(grid.rows[number]):
                address = grid.address(number, column) if text else ""
                if text and names[column]:
                    label = grid.rows[self.row_numbers[0]][column]
                    cells[names[column]] = Cell(text, address, header[column][1], label)
                elif text:
                    message = f"'{text}' stands in a column with no header; name the column or clear the cell"
                    problems.append(Problem(f"cell {address}", "", message))
            if "unit" in cells and "value" in cells:
                cells["value"] = cells["value"]._replace(unit=cells["unit"].text)
            found.append((CellRow(cells, grid.row_place(number)), problems))
        return found

    def form(self) -> dict[str, Cell]:
        """The values of a `name,value,unit` form, by name."""
        cells: dict[str, Cell] = {}
        for row, problems in self.rows():
            self.problems += problems
            for column in row.cells.keys() - {"name", "value", "unit", "note"}:
                message = "a form has only the columns name, value, unit and note; move or clear this cell"
                self.problems.append(Problem(row.cells[column].place, column, message))
            label, value = row.cells.get("name"), row.cells.get("value")
            if value and not label:
                self.problems.append(Problem(value.place, "", f"'{value.text}' has no name; give its row one"))
            if not (label and value):
                continue
            name, unit = split_header(label.text)
            if name in cells:
                message = f"is given twice, here and in {cells[name].address}; remove one of them"
                self.problems.append(Problem(value.place, name, message))
            else:
                cells[name] = value._replace(unit=value.unit or unit, label=label.text)
        return cells


def sections(grid: Grid, block_names: set[str]) -> list[Section]:
    """The blocks of a grid. A worksheet named after a block is that block."""
    own_name = normal_name(grid.worksheet.strip("[] "))
    found: list[Section] = []
    for number, row in enumerate(grid.rows):
        filled = [text for text in row if text]
        if not filled:
            continue
        if len(filled) == 1 and (start := _BLOCK_START.fullmatch(filled[0])):
            found.append(Section(grid, normal_name(start[1]), f"cell {grid.address(number, row.index(filled[0]))}"))
            continue
        if not found:
            found.append(Section(grid, "", grid.row_place(number)))
            found[0].row_numbers.append(number)
            holds_cases = found[0].is_form and own_name != "project"
            if own_name in block_names and not (holds_cases and _names_an_analysis(grid)):
                found[0].block = own_name
        else:
            found[-1].row_numbers.append(number)
    return found


def _names_an_analysis(grid: Grid) -> bool:
    return any(normal_name(text) == "analysis" for row in grid.rows for text in row)
