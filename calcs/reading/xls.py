"""The survey of an Excel 97-2003 workbook."""

from __future__ import annotations

import io
from typing import Any

from calcs.reading.limits import unreadable
from calcs.reading.survey import Survey, add_survey


def survey_xls(content: bytes) -> tuple[list[Survey], Any]:
    """The surveys, and the open workbook for pandas."""
    import xlrd

    log = io.StringIO()
    _check_container(xlrd.compdoc.CompDoc(content, logfile=log))
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=log
    )
    surveys: list[Survey] = []
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        survey = add_survey(surveys, sheet.name)
        survey.hidden = bool(sheet.visibility)
        survey.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        survey.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
        survey.merges = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    survey.reach(row, column)
                if kind == xlrd.XL_CELL_ERROR:
                    survey.faults[row, column] = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
                elif kind == xlrd.XL_CELL_NUMBER:
                    found = book.format_map.get(book.xf_list[sheet.cell_xf_index(row, column)].format_key)
                    survey.formats[row, column] = (found and found.format_str) or ""
        _square_off(sheet, survey)
    return surveys, book


def _square_off(sheet: Any, survey: Survey) -> None:
    """pandas wants rows of one length, and xlrd would pad them out to every cell that is merely formatted."""
    sheet.nrows = survey.height
    for row in range(survey.height):
        sheet._cell_values[row] = [*sheet.row_values(row), *[""] * survey.width][: survey.width]
        sheet._cell_types[row] = [*sheet.row_types(row), *[0] * survey.width][: survey.width]


def _check_container(container: Any) -> None:
    if any(entry.name == "EncryptedPackage" for entry in container.dirlist):
        raise unreadable("is protected by a password; save a copy without one")
    # xlrd would follow a damaged chain of short sectors round in a circle for ever.
    for entry in container.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < container.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors run in a circle")
                seen.add(sector)
                sector = container.SSAT[sector]
