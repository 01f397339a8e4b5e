"""Files loaded through pandas as grids of text."""

from __future__ import annotations

import csv
import datetime
import io
from pathlib import Path
from typing import Any, NamedTuple

from calcs.analyses.inputs import InputError, Problem

SUFFIXES = (".csv", ".xlsx")


class Grid(NamedTuple):
    """Rows of stripped text, starting at A1. `worksheet` is empty for a CSV file or a workbook's only sheet."""

    rows: list[list[str]]
    worksheet: str = ""

    def address(self, row: int, column: int) -> str:
        letters = ""
        while column >= 0:
            letters = chr(ord("A") + column % 26) + letters
            column = column // 26 - 1
        return f"{self._prefix}{letters}{row + 1}"

    def row_place(self, row: int) -> str:
        return f"row {self._prefix}{row + 1}"

    @property
    def _prefix(self) -> str:
        return f"{self.worksheet}!" if self.worksheet else ""


def load_grids(path: Path) -> list[Grid]:
    if path.suffix.lower() not in SUFFIXES and path.exists():
        raise _unreadable(f"is not a kind of file that calcsheet reads; save it as {' or '.join(SUFFIXES)}")
    try:
        content = path.read_bytes()
    except OSError as error:
        raise _unreadable(f"cannot be opened ({error.strerror}); check the path") from None
    return [_csv_grid(content)] if path.suffix.lower() == ".csv" else _workbook_grids(content)


def cell_text(value: Any) -> str:
    """A workbook's or a program's value as it would be typed."""
    if value is None or (isinstance(value, float) and value != value):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value).strip()


def _csv_grid(content: bytes) -> Grid:
    import pandas as pd

    try:
        text = content.decode("utf-8-sig")
        width = max(map(len, csv.reader(io.StringIO(text, newline=""))), default=0)
        if not width:
            return Grid([])
        frame = pd.read_csv(
            io.StringIO(text), header=None, names=range(width), dtype=str, na_filter=False, skip_blank_lines=False
        )
    except UnicodeDecodeError:
        raise _unreadable("is not UTF-8 text; save it as CSV UTF-8") from None
    except (csv.Error, ValueError) as error:
        raise _unreadable(f"is not a well-formed CSV file ({error}); look for an unclosed quotation mark") from None
    return Grid([[cell_text(value) for value in row] for row in frame.to_numpy().tolist()])


def _workbook_grids(content: bytes) -> list[Grid]:
    import pandas as pd

    try:
        frames = pd.read_excel(
            io.BytesIO(content), sheet_name=None, header=None, dtype=object, na_filter=False, engine="calamine"
        )
    except Exception as error:  # the engine raises its own kinds for each sort of damage
        raise _unreadable(f"is not a readable workbook ({error}); open it and save it again") from None
    return [
        Grid([[cell_text(value) for value in row] for row in frame.to_numpy().tolist()], name * (len(frames) > 1))
        for name, frame in frames.items()
    ]


def _unreadable(message: str) -> InputError:
    return InputError(Problem("", "", message))
