"""The survey of an Excel 97-2003 workbook."""

from __future__ import annotations

import io
from typing import Any

from calcs.reading.formats.survey import Position, Survey, add_survey
from calcs.reading.limits import unreadable


def survey_xls(content: bytes) -> list[tuple[Survey, list[list[Any]]]]:
    """Each worksheet's survey and values. Only xlrd tells of errors and hidden rows here, and pandas is dropping it."""
    import xlrd

    log = io.StringIO()
    _check_container(xlrd.compdoc.CompDoc(content, logfile=log))
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=log
    )
    surveys: list[Survey] = []
    tables = []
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
        cells = (
            enumerate(sheet.row_slice(row, 0, min(survey.width, sheet.row_len(row)))) for row in range(survey.height)
        )
        tables.append([[_value(book, cell, survey, (row, at)) for at, cell in line] for row, line in enumerate(cells)])
        book.unload_sheet(index)
    return list(zip(surveys, tables, strict=True))


def _value(book: Any, cell: Any, survey: Survey, position: Position) -> Any:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#N/A")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(min(max(cell.value, 0), 2e6), book.datemode)
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        found = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        survey.formats[position] = (found and found.format_str) or ""
    return cell.value


def _check_container(container: Any) -> None:
    if any(entry.name == "EncryptedPackage" for entry in container.dirlist):
        raise unreadable("is protected by a password; save a copy without one")
    # xlrd would follow a damaged chain of short sectors round in a circle for ever.
    for entry in container.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < container.min_size_std_stream:
            sector = entry.first_SID
            seen = set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors run in a circle")
                seen.add(sector)
                sector = container.SSAT[sector]
