"""The survey of an Excel 97-2003 workbook."""

from __future__ import annotations

import io
import struct
from typing import Any

from calcs.reading.formats.grids import cell_text
from calcs.reading.formats.rich_text import Effect, Run, as_seen
from calcs.reading.formats.survey import Position, Survey, add_survey
from calcs.reading.limits import unreadable

_FORMULA = 0x06
_END_OF_SHEET = 0x0A
_PLACEHOLDERS = (b"\0" * 8, b"\3\xff\xff")  # the number 0, and the kind and the mark of an empty text
_ESCAPEMENTS: dict[int, Effect] = {1: "raised", 2: "lowered"}


def survey_xls(content: bytes) -> tuple[list[Survey], list[list[list[str]]]]:
    """Each worksheet's survey and values. Only xlrd tells of errors and hidden rows here, and pandas is dropping it."""
    import xlrd

    log = io.StringIO()
    container = xlrd.compdoc.CompDoc(content, logfile=log)
    _check_container(container)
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
        values = ([_value(book, cell, survey, (row, at)) for at, cell in line] for row, line in enumerate(cells))
        tables.append([[cell_text(value) for value in line] for line in values])
        for position in sheet.rich_text_runlist_map:
            if seen := as_seen(_runs(book, sheet, position)):
                survey.texts[position] = seen
        _note_formulas(book, index, survey)
        book.unload_sheet(index)
    # Spreadsheet programs write a summary of the document, and libraries that cannot calculate do not.
    has_summary = any(entry.name.endswith("SummaryInformation") for entry in container.dirlist)
    uncalculated = not (has_summary or any(survey.has_results for survey in surveys))
    for survey in surveys:
        survey.uncalculated = uncalculated
    return surveys, tables


def _runs(book: Any, sheet: Any, position: Position) -> list[Run]:
    text = sheet.cell_value(*position)
    changes = [(0, book.xf_list[sheet.cell_xf_index(*position)].font_index), *sheet.rich_text_runlist_map[position]]
    ends = [*(start for start, _ in changes[1:]), len(text)]
    runs = []
    for (start, index), end in zip(changes, ends, strict=True):
        font = book.font_list[index if index < len(book.font_list) else 0]
        runs.append(Run(text[start:end], "struck" if font.struck_out else _ESCAPEMENTS.get(font.escapement, "")))
    return runs


def _note_formulas(book: Any, index: int, survey: Survey) -> None:
    """xlrd gives a formula's saved value as if it had been typed, so the sheet's records are read once more."""
    offset = book._sh_abs_posn[index]
    kind = 0
    while kind != _END_OF_SHEET and book.biff_version >= 50:
        kind, size = struct.unpack_from("<HH", book.mem, offset)
        offset += 4 + size
        if kind == _FORMULA:
            row, column, saved, length = struct.unpack_from("<HH2x8s6xH", book.mem, offset - size)
            if saved in _PLACEHOLDERS or saved[:1] + saved[6:] in _PLACEHOLDERS:
                tokens = book.mem[offset - size + 22 : offset][:length]
                survey.formulas[row, column] = _formula_text(book, tokens, (row, column))
            else:
                survey.has_results = True


def _formula_text(book: Any, tokens: bytes, position: Position) -> str:
    from xlrd.formula import FMLA_TYPE_CELL, decompile_formula

    try:
        return decompile_formula(book, tokens, len(tokens), FMLA_TYPE_CELL, *position) or ""
    except Exception:  # xlrd knows only the commoner tokens, and fails on the rest in many ways
        return ""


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
