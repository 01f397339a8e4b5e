"""A new input file, as CSV or as a formatted workbook with a worksheet for each block."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from calcs.declaring.declaration import Analysis
from calcs.publishing.files import OutputError
from calcs.spreadsheets.starter import InputCell, StarterBlock, starter_parts
from calcs.spreadsheets.writing import SUFFIXES, csv_bytes, fit_columns, workbook_bytes, workbook_cell

_SPARE_ROWS = 12  # ruled, under a block
_LISTED_ROWS = 500  # with drop-down lists
_LONGEST_LIST = 255  # characters; Excel's limit
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")


def write_starter(analysis: Analysis, path: Path, language: str = "en") -> None:
    """Raises OutputError if the file exists or cannot be written."""
    if path.suffix.lower() not in SUFFIXES:
        raise OutputError(f"cannot write {path}: its name must end in {' or '.join(SUFFIXES)}")
    parts = starter_parts(analysis, language)
    content = csv_bytes(_csv_rows(parts)) if path.suffix.lower() == ".csv" else _workbook(parts)
    created = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            created = True
            file.write(content)
    except OSError as error:
        if created:
            path.unlink(missing_ok=True)
        elif isinstance(error, FileExistsError) and path.parent.is_dir():
            raise OutputError(f"{path} exists already, and is left as it is; give another name with -o") from None
        raise OutputError(f"cannot write {path}: {error.strerror}; choose another place with -o") from None


def _texts(part: StarterBlock) -> list[list[str]]:
    return [part.header, *([cell if isinstance(cell, str) else cell.text for cell in row] for row in part.rows)]


def _csv_rows(parts: Sequence[StarterBlock]) -> Iterator[list[str]]:
    yield from _texts(parts[0])
    for part in parts[1:]:
        yield from ([], [f"[{part.name}]"], *([remark] for remark in part.remarks), *_texts(part))


def _workbook(parts: Sequence[StarterBlock]) -> bytes:
    from openpyxl import Workbook

    workbook = Workbook()
    workbook.remove(workbook.active)
    for part in parts:
        _fill_worksheet(workbook.create_sheet(part.name), part)
    return workbook_bytes(workbook)


def _fill_worksheet(worksheet: Any, part: StarterBlock) -> None:
    from openpyxl.styles import Font

    for remark in part.remarks:
        cell = workbook_cell(worksheet, remark)
        cell.font = Font(name="Calibri", size=10, color="595959")
        worksheet.append([cell])
    worksheet.append([workbook_cell(worksheet, title, header=True) for title in part.header])
    top = len(part.remarks) + 2
    spare: list[list[str | InputCell]] = [[*part.blank]] * _SPARE_ROWS if part.blank else []
    for row in (*part.rows, *spare):
        worksheet.append([_cell(worksheet, content) for content in row])
    if part.blank:
        for column, box in enumerate(part.blank, 1):
            _add_list(worksheet, box, column, top, top + _LISTED_ROWS)
    else:
        for number, boxes in enumerate(part.rows, top):
            for column, content in enumerate(boxes, 1):
                _add_list(worksheet, content, column, number, number)
    fit_columns(worksheet, _texts(part), widest=60 if part.blank else 90)
    if not part.blank:
        worksheet.column_dimensions["B"].width = 28
    worksheet.freeze_panes = f"A{top}" if top <= 10 else None
    worksheet.sheet_view.showGridLines = False
    worksheet.page_setup.orientation = "landscape"
    worksheet.page_setup.fitToHeight = 0
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True


def _cell(worksheet: Any, content: str | InputCell) -> Any:
    from openpyxl.styles import Alignment, Border, PatternFill, Side

    if isinstance(content, str):
        cell = workbook_cell(worksheet, content)
    else:
        is_figure = content.is_number and _NUMBER.fullmatch(content.text)
        cell = workbook_cell(worksheet, float(content.text) if is_figure else content.text)
        cell.fill = PatternFill("solid", fgColor="FFFBE6")
        if not content.is_number:
            cell.number_format = "@"  # or a label such as 1-2 would become a date
    rule = Side(style="thin", color="BFBFBF")
    cell.border = Border(left=rule, right=rule, top=rule, bottom=rule)
    side = "right" if isinstance(content, InputCell) and content.is_number else "left"
    cell.alignment = Alignment(side, "center", wrap_text=True, indent=1)
    return cell


def _add_list(worksheet: Any, content: str | InputCell, column: int, first: int, last: int) -> None:
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    if isinstance(content, InputCell) and content.options:
        words = ",".join(content.options)
        words = words if len(words) <= _LONGEST_LIST else words[:_LONGEST_LIST].rpartition(",")[0]
        choices = DataValidation("list", formula1=f'"{words}"', allow_blank=True, showErrorMessage=content.strict)
        choices.add(f"{get_column_letter(column)}{first}:{get_column_letter(column)}{last}")
        worksheet.add_data_validation(choices)
