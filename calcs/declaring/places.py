"""Where something stands in the input."""

from __future__ import annotations

import re

_CELL = re.compile(r"(?:(.*)!)?([A-Z]+)(\d+)", re.DOTALL)


class Place(str):
    """A cell, a row or a worksheet; with none of them, the file as a whole. It reads as an error names it: "cell F3".

    `row` counts from 1. `worksheet` is empty where the file has only one, and `file` where it is the case's own.
    """

    __slots__ = ("column", "file", "last", "row", "worksheet")
    worksheet: str
    row: int
    column: str
    file: str
    last: Place | None  # of a run of rows

    def __new__(
        cls, worksheet: str = "", row: int = 0, column: str = "", file: str = "", last: Place | None = None
    ) -> Place:
        if row:
            text = ("cell " if column else "row ") + _address(worksheet, row, column)
        else:
            text = f"worksheet {worksheet}" if worksheet else ""
        place = str.__new__(cls, f"{text} to {last}" if last else text)
        place.worksheet = worksheet
        place.row = row
        place.column = column
        place.file = file
        place.last = last
        return place

    def __getnewargs__(self) -> tuple[str, int, str, str, Place | None]:  # type: ignore[override]
        return self.worksheet, self.row, self.column, self.file, self.last

    @classmethod
    def of_cell(cls, address: str) -> Place:
        """From an address such as Beams!F3."""
        match = _CELL.fullmatch(address)
        return cls(match[1] or "", int(match[3]), match[2]) if match else cls()

    @property
    def address(self) -> str:
        """F3 or 3, after the worksheet if it has a name."""
        return _address(self.worksheet, self.row, self.column)

    @property
    def is_cell(self) -> bool:
        return bool(self.column)

    @property
    def is_row(self) -> bool:
        return bool(self.row) and not self.column

    def in_file(self, file: str) -> Place:
        return Place(self.worksheet, self.row, self.column, file, self.last)

    def through(self, last: Place) -> Place:
        return Place(self.worksheet, self.row, self.column, self.file, last)


def _address(worksheet: str, row: int, column: str) -> str:
    return f"{worksheet}!{column}{row}" if worksheet else f"{column}{row}"


WHOLE_FILE = Place()
