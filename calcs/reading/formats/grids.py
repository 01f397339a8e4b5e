"""A file or a worksheet as rows of text, with what a spreadsheet knows of its cells besides."""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from calcs.declaring.places import Place
from calcs.sheet.text import Content

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
ERROR_VALUE = re.compile(r"#(?:[A-ZÄÖÜ/0_]{3,12}[!?]|N/A|NV|GETTING_DATA|#{2,})|Err:\d{3}")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")


class StoredNumber(str):
    """A number that was stored as one, so that no dialect applies. `shown` is how its format displays it.

    It is `at_odds` where that is another number, a word or nothing at all.
    """

    shown = ""
    at_odds = False


class StoredDate(str):
    """A date or a time that was stored as one."""


class Unsaved(str):
    """Stands for a formula whose value the workbook does not hold."""


@dataclass
class Grid:
    """Rows of stripped text, starting at A1. `worksheet` is empty for a CSV file or a workbook's only sheet.

    `delimiter` is empty for a workbook. `merged` leads from each covered cell to the one that covers it.
    `warnings` concern every case of the file, and `doubts` only a case that reads their cell.
    """

    rows: list[list[str]]
    worksheet: str = ""
    delimiter: str = ""
    hidden: bool = False
    hidden_rows: Set[int] = frozenset()
    hidden_columns: Set[int] = frozenset()
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    warnings: Sequence[Content] = ()
    doubts: Mapping[tuple[int, int], Content] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.prefix = f"{self.worksheet}!" if self.worksheet else ""

    def text(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if 0 <= column < len(cells) else ""

    def column(self, rows: Sequence[int], column: int) -> list[str]:
        try:
            return [self.rows[row][column] for row in rows]
        except IndexError:  # some rows end before it
            return [self.text(row, column) for row in rows]

    def filled(self, row: int) -> dict[int, str]:
        return {column: text for column, text in enumerate(self.rows[row]) if text}

    def address(self, row: int, column: int) -> str:
        return f"{self.prefix}{column_letters(column)}{row + 1}"

    def cell_place(self, row: int, column: int) -> Place:
        return Place(self.worksheet, row + 1, column_letters(column))

    def row_place(self, row: int) -> Place:
        return Place(self.worksheet, row + 1)


@cache
def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def cell_texts(values: Sequence[Any]) -> list[str]:
    is_plain = set(map(type, values)) == {str} and "".join(values).isascii()
    return list(map(str.strip if is_plain else cell_text, values))


def cell_text(value: Any) -> str:
    """A workbook's or a program's value as it would be typed."""
    if isinstance(value, str):
        return (value if value.isascii() else _INVISIBLE.sub("", value)).strip()
    if value is None or (isinstance(value, float) and value != value):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return StoredNumber(repr(float(value)).removesuffix(".0"))
    if isinstance(value, int):
        return StoredNumber(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return StoredDate(str(value).removesuffix(" 00:00:00"))
    if getattr(value, "ndim", None) == 0 and type(value.item()) in (bool, int, float):  # one of numpy's scalars
        return cell_text(value.item())
    return str(value).strip()
