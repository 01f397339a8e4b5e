"""A `name,value,unit` form read into named cells."""

from __future__ import annotations

import re

from calcs.declaring.inputs import Problem
from calcs.declaring.places import Place
from calcs.reading.case import Cell
from calcs.reading.layout.headers import HeadedRows
from calcs.reading.layout.rows import COMMENTED_OUT, RowReader
from calcs.reading.names.vocabulary import FORM, Vocabulary
from calcs.reading.values.numerals import Dialect, is_unit, spell

_ONE_CELL = re.compile(r"([^,;:=\t]{1,60})[,;:=\t]\s*\S")


class FormReader(RowReader):
    def __init__(self, table: HeadedRows, dialect: Dialect) -> None:
        super().__init__(table, FORM, dialect)
        self.left_empty: dict[str, Place] = {}  # the places of a form's inputs that have a row but no value

    def read_form(self, names: Vocabulary) -> tuple[dict[str, Cell], list[Problem], list[Place]]:
        """The values of a `name,value,unit` form by name, its faults, and its hidden rows."""
        grid = self.grid
        problems = self.problems
        hidden = []
        at_name = self.numbers["name"]
        at_value = self.numbers["value"]
        at_unit = self.numbers.get("unit", -1)
        heading = next(column for column in self.columns if column.name == "value")
        others = [column for column in self.columns if column.name not in FORM.names]
        cells: dict[str, Cell] = {}
        for number in self.table.body:
            label = grid.text(number, at_name)
            text = grid.text(number, at_value)
            unit = grid.text(number, at_unit)
            if label[:1] in "#/" and COMMENTED_OUT.match(label):
                continue
            if not (label and text):
                problems += self._incomplete(number, label, text, unit, names)
                continue
            name, own_unit = names.read(label)
            cell = Cell(text, f"{heading.letters}{number + 1}", str(unit or own_unit or heading.unit), str(label))
            if name in cells:
                message = f"is given twice, here and in {cells[name].address}; remove one of them"
                problems.append(Problem(cell.place, name, message))
                continue
            self._enter(cells, name, cell, name in names.numbers, problems)
            if grid.merged and not unit:
                problems += self._merged(number, at_unit, name) if name in names.numbers else []
            for column in others:
                if spell(grid.text(number, column.number)):
                    message = "a form has one value a row; put further cases in a case table, or remarks under note"
                    problems.append(Problem(grid.cell_place(number, column.number), column.name, message))
            self._look_beside(number, {}, problems, names)
            if name not in names.numbers and not self._is_choice(text, names) and name != "analysis":
                problems += self._split_text(number, at_value, name)
            if number in grid.hidden_rows:
                hidden.append(grid.row_place(number))
        return cells, problems, hidden

    def _incomplete(self, number: int, label: str, text: str, unit: str, names: Vocabulary) -> list[Problem]:
        """A name with no value is a heading or an input left empty, unless its value has strayed."""
        grid = self.grid
        at_value = self.numbers["value"]
        place = grid.cell_place(number, at_value)
        name = names.read(label)[0]
        if text:
            return [Problem(place, "", f"'{text}' has no name; give its row one")]
        if label and spell(unit) and not is_unit(unit) and unit != "1":
            return [Problem(place, name, f"is empty, but '{unit}' stands in the unit column; move it here")]
        if (joined := _ONE_CELL.match(label)) and names.read(joined[1])[0] in names.numbers:
            message = f"'{label}' stands in one cell; put the name, the value and the unit in cells of their own"
            return [Problem(grid.cell_place(number, self.numbers["name"]), "", message)]
        if name not in names.names:
            return []
        self.left_empty[name] = place
        problems = self._merged(number, at_value, name)
        self._look_beside(number, {}, problems, names)
        return problems

    def _split_text(self, number: int, column: int, name: str) -> list[Problem]:
        """An unquoted "Piers, north side" in the last column runs on past the header."""
        grid = self.grid
        rest = self.grid.text(number, column + 1)
        if grid.delimiter != "," or not rest or len(grid.rows[self.table.columns[0].row]) != column + 1:
            return []
        message = f"is cut off by a comma before '{rest}'; put the whole text in quotation marks"
        return [Problem(grid.cell_place(number, column), name, message)]
