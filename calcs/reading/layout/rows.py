"""The rows under a header read into named cells, with the faults that only their place in the grid can show."""

from __future__ import annotations

import re
from typing import NamedTuple

from calcs.declaring.inputs import Problem
from calcs.reading.case import Cell, CellRow
from calcs.reading.formats.grids import ERROR_VALUE, StoredDate, StoredNumber, Unsaved, column_letters
from calcs.reading.formats.shown_numbers import agrees_in_unit
from calcs.reading.layout.headers import HeadedRows
from calcs.reading.limits import MOST_CHARACTERS
from calcs.reading.names.matching import name_key
from calcs.reading.names.vocabulary import Vocabulary, options_of
from calcs.reading.values.numerals import Dialect, is_unit, spell
from calcs.sheet.units import parse_unit

COMMENTED_OUT = re.compile(r"#\s+\D|//")
ROW_UNIT_SERVES = ("value", "end_value")  # the columns whose unit may stand in a `unit` column
_FOOTNOTE = re.compile(r"※|[*＊]\s*\D|notes?\s*:|注\d*\s*[:：)）]", re.IGNORECASE)
_REST_OF_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_REST_OF_FORMULA = re.compile(r"\d+(?:[*/^+]\S+)?")
_KEEP_AS_TEXT = "format the cell as text and retype it, or put a plain number in the value column"
_MAY_BE_DATES = ("date", "title", "note", "description", "text", "heading")


class ReadRow(NamedTuple):
    row: CellRow
    problems: list[Problem]
    hidden: bool


class NamedColumn(NamedTuple):
    number: int
    name: str
    unit: str
    label: str
    letters: str


class RowReader:
    """A table as one vocabulary reads it. `problems` are those of its header."""

    def __init__(self, table: HeadedRows, vocabulary: Vocabulary, dialect: Dialect, prose: bool = False) -> None:
        self.table = table
        self.grid = table.grid
        self.vocabulary = vocabulary
        self.dialect = dialect
        self.prose = prose
        self.problems = list(table.problems)
        self.columns: list[NamedColumn] = []
        seen: dict[str, NamedColumn] = {}
        for number, label, row, unit_below in table.columns:
            name, unit = vocabulary.read(label)
            column = NamedColumn(
                number, name, unit or unit_below, str(label), self.grid.prefix + column_letters(number)
            )
            first = seen.setdefault(name, column)
            # b and B are two inputs of a method, and in the rows of another analysis they stand empty.
            is_twice = first is not column and (name in vocabulary.names or label == first.label)
            if is_twice and (name != "note" or name_key(label) == name_key(first.label)):
                message = f"this column appears twice, here and in column {first.letters}; remove one of them"
                self.problems.append(Problem(self.grid.cell_place(row, number), name, message))
            elif unit and unit_below and not _same_unit(unit, unit_below):
                message = f"has the unit {unit}, but {unit_below} stands below it; keep one of them"
                self.problems.append(Problem(self.grid.cell_place(row, number), name, message))
            self.columns.append(column)
        self.numbers = {name: column.number for name, column in seen.items()}
        self.letters = {name: column.letters for name, column in seen.items()}

    def is_note(self, number: int) -> bool:
        """Whether a row holds nothing in the table's columns, or just a remark."""
        grid = self.grid
        filled = [(column.name, text) for column in self.columns if (text := grid.text(number, column.number))]
        if not filled or self.prose:
            return not (filled or any(spell(grid.text(number, column)) for column in self.table.unnamed))
        name, text = filled[0]
        if len(filled) > 1:
            return bool(COMMENTED_OUT.match(text))
        if name == "note" or COMMENTED_OUT.match(text) or _FOOTNOTE.match(text):
            return True
        words = re.split(r"[,;\s]+", text)
        if 2 * sum(bool(spell(word)) or is_unit(word) for word in words) >= len(words) or self._is_choice(words[0]):
            return False  # a whole row typed into one cell
        stands_apart = name not in self.vocabulary.numbers or not any(grid.rows[number - 1])
        return stands_apart and (len(words) > 2 or text.endswith("。"))

    def _is_choice(self, text: str, names: Vocabulary | None = None) -> bool:
        return any(options_of(choice).find(text) for choice in (names or self.vocabulary).choices)

    def read(self, number: int) -> ReadRow:
        grid = self.grid
        numbers = self.vocabulary.numbers
        texts = grid.rows[number]
        suffix = str(number + 1)
        cells: dict[str, Cell] = {}
        problems: list[Problem] = []
        for column, name, unit, label, letters in self.columns:
            text = texts[column] if column < len(texts) else ""
            if not text:
                if grid.merged and name != "note":
                    problems += self._merged(number, column, name)
            elif name == "note" and name in cells:
                cells[name] = cells[name]._replace(text=f"{cells[name].text}; {text}")
            else:
                if name in ROW_UNIT_SERVES and "unit" in self.numbers:
                    unit = grid.text(number, self.numbers["unit"]) or unit
                self._enter(cells, name, Cell(text, letters + suffix, unit, label), name in numbers, problems)
        self._look_beside(number, cells, problems, self.vocabulary)
        if "note" in cells and grid.delimiter == "," and not problems:
            problems += self._spilt_into_note(number)
        return ReadRow(CellRow(cells, grid.row_place(number), self.letters), problems, number in grid.hidden_rows)

    def _enter(self, cells: dict[str, Cell], name: str, cell: Cell, is_number: bool, problems: list[Problem]) -> None:
        text = cell.text
        if name in self.vocabulary.formulas and not self.grid.delimiter and _was_evaluated(text):
            found = f"shows {text}" if not isinstance(text, Unsaved) else "starts with ="
            message = f"{found}, so the spreadsheet may have taken the formula for its own; {_KEEP_AS_TEXT}"
            cells[name] = cell._replace(text=str(text))
            problems.append(Problem(cell.place, name, message))
            return
        if isinstance(text, StoredNumber):
            cells[name] = Cell(str(text), cell.address, cell.unit, cell.label, text.shown)
            if is_number and text.at_odds and text.shown and not agrees_in_unit(text, cell.unit):
                cure = "give the cell a plain number format, and type the value that is meant"
                problems.append(Problem(cell.place, name, f"shows {text.shown} but holds {text}; {cure}"))
            return
        cells[name] = cell if type(text) is str else cell._replace(text=str(text))
        if fault := _fault(text, self.prose or name in _MAY_BE_DATES, is_number):
            problems.append(Problem(cell.place, name, fault))
        elif is_number and not (text.isascii() and text.isdigit()):
            self.dialect.respell(cells, name)
        elif name in self.vocabulary.formulas:
            self.dialect.formulas.append((name, cells[name]))

    def _merged(self, number: int, column: int, name: str) -> list[Problem]:
        row, origin = self.grid.merged.get((number, column), (number, column))
        if row == number or row not in self.table.body or not self.grid.text(row, origin):
            return []
        message = f"is merged with {self.grid.address(row, origin)}; unmerge it and give each row its own value"
        return [Problem(self.grid.cell_place(number, column), name, message)]

    def _look_beside(self, number: int, cells: dict[str, Cell], problems: list[Problem], names: Vocabulary) -> None:
        """Text in a column with no header is a note, but a value there has lost its place."""
        grid = self.grid
        before = len(problems)
        if not self.table.unnamed or len(grid.rows[number]) <= self.table.unnamed[0]:
            return
        for column in self.table.unnamed:
            text = grid.text(number, column)
            if not text or self._takes_unit(cells, column - 1, text):
                continue
            if self.prose or spell(text) or is_unit(text) or self._is_choice(text, names):
                message = f"'{text}' stands in a column with no header; name the column or clear the cell"
                hint = ". A cell that holds a comma needs quotation marks" * (grid.delimiter == ",")
                problems.append(Problem(grid.cell_place(number, column), "", message + hint))
        if grid.delimiter == "," and len(problems) == before:
            problems += self._split_number(number)

    def _takes_unit(self, cells: dict[str, Cell], left: int, text: str) -> bool:
        """A header may stand over two columns, the number and its unit."""
        name = next((column.name for column in self.columns if column.number == left), "")
        if name not in self.vocabulary.numbers or not is_unit(text):
            return False
        if name in cells and not cells[name].unit:
            cells[name] = cells[name]._replace(unit=text)
        return name not in cells or _same_unit(cells[name].unit, text)

    def _spilt_into_note(self, number: int) -> list[Problem]:
        """An unquoted 7,210 or a*1,5 just before the note leaves the row no longer than its header."""
        column = self.numbers["note"]
        before = self.grid.text(number, column - 1)
        note = self.grid.text(number, column)
        name = next((one.name for one in self.columns if one.number == column - 1), "")
        tail = (
            _REST_OF_FORMULA
            if name in self.vocabulary.formulas
            else _REST_OF_NUMBER
            if name in self.vocabulary.numbers
            else None
        )
        if tail is None or isinstance(note, StoredNumber) or not (before[-1:].isdigit() and tail.fullmatch(note)):
            return []
        cure = "write its numbers with a decimal point and no grouping, or else put a word in the note"
        return [Problem(self.grid.cell_place(number, column), "note", f"may be the end of {before},{note}; {cure}")]

    def _split_number(self, number: int) -> list[Problem]:
        """An unquoted 1,200 or 2,5 is two cells, and pushes the rest of its row along."""
        texts, header = self.grid.rows[number], self.grid.rows[self.table.columns[0].row]
        if len(texts) <= len(header):
            return []
        end = self.columns[-1].number + 1
        last = self.columns[-1].name
        spilt = self.grid.text(number, end)
        if spilt and last in self.vocabulary.numbers:
            return []  # a number would have been pushed out, not a word
        if not spilt and all(len(self.grid.rows[row]) > len(header) for row in self.table.body[:3]):
            return []  # every row ends in empty columns
        for column in range(min(end, len(texts)) - 1):
            if re.fullmatch(r"[+-]?\d+,\d+", typed := f"{texts[column]},{texts[column + 1]}"):
                message = (
                    f"has more cells than its header; if {typed} or the like is one number, put it in quotation marks"
                )
                return [Problem(self.grid.row_place(number), "", f"{message}, or else remove the extra cells")]
        return []


def _was_evaluated(formula: str) -> bool:
    """To a spreadsheet, =M1+M2 is the sum of two empty cells, and -2^2 is 4."""
    return isinstance(formula, StoredNumber | Unsaved) or bool(ERROR_VALUE.fullmatch(formula))


def _fault(text: str, may_be_date: bool, is_number: bool) -> str:
    if isinstance(text, Unsaved):
        return "is a formula with no saved value, or with a placeholder for one; recalculate the workbook and save it"
    if isinstance(text, StoredDate) and (is_number or not may_be_date):
        cure = "as a number" if is_number else "as text"
        return (
            f"holds the date or time {text}, which the spreadsheet may have made of it; format it {cure} and retype it"
        )
    if text[0] in "#E" and ERROR_VALUE.fullmatch(text):
        return f"holds the spreadsheet error {text}; mend its formula or type the value"
    if len(text) > MOST_CHARACTERS:
        return f"is longer than the limit of {MOST_CHARACTERS:,} characters; shorten it"
    return ""


def _same_unit(one: str, other: str) -> bool:
    return one == other or (is_unit(one) and is_unit(other) and parse_unit(one) == parse_unit(other))
