"""Rows of values as the bytes of a CSV file or a workbook. Text stays text in both: none of it can run as a formula."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

Value = str | float | int | bool | None
SUFFIXES = (".xlsx", ".csv")
LONGEST_CELL = 32_767
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def looks_like_formula(text: str) -> bool:
    return text.lstrip().startswith(("=", "+", "-", "@", "＝", "＋", "－", "＠")) or text.startswith(("\t", "\r"))


def csv_bytes(rows: Iterable[Sequence[Value]]) -> bytes:
    """With the mark that makes Excel read UTF-8."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(rows)
    return buffer.getvalue().encode("utf-8-sig", "backslashreplace")


def workbook_cell(worksheet: Any, value: Value, header: bool = False) -> Any:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill

    if isinstance(value, str):
        value = _NOT_IN_XML.sub("\ufffd", value)[:LONGEST_CELL] or None
    cell = WriteOnlyCell(worksheet, value)
    if isinstance(value, str):
        cell.data_type = "s"
        if looks_like_formula(value):
            cell.quotePrefix = True  # so that it stays text when the cell is edited
    if header:
        cell.font = Font(name="Calibri", size=11, bold=True)
        cell.fill = PatternFill("solid", fgColor="D9D9D9")
        cell.alignment = Alignment("left", indent=1)
    return cell


def fit_columns(worksheet: Any, rows: Sequence[Sequence[Value]], widest: int) -> None:
    from openpyxl.utils import get_column_letter

    for index in range(max(map(len, rows), default=0)):
        width = max(_width(row[index]) for row in rows if index < len(row))
        worksheet.column_dimensions[get_column_letter(index + 1)].width = min(max(width + 5, 12), widest)


def workbook_bytes(workbook: Any) -> bytes:
    workbook.properties.creator = "calcsheet"
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def _width(value: Value) -> int:
    if not isinstance(value, str):
        return 0
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in value[:200])
