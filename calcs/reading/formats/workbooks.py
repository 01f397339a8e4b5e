"""Workbooks loaded through pandas, with what their surveys found put back."""

from __future__ import annotations

import datetime
import io
from itertools import islice
from typing import Any
from zipfile import ZipFile

from calcs.declaring.inputs import InputError
from calcs.reading.formats.grids import Grid, StoredNumber, cell_text
from calcs.reading.formats.number_formats import formatted, is_date_format
from calcs.reading.formats.ods import survey_ods
from calcs.reading.formats.placeholders import mark_placeholders
from calcs.reading.formats.shown_numbers import as_shown
from calcs.reading.formats.survey import Position, Survey
from calcs.reading.formats.xls import survey_xls
from calcs.reading.formats.xlsx import survey_xlsx
from calcs.reading.limits import MOST_CELLS, unreadable
from calcs.sheet.text import tr

_XLS_MARK = b"\xd0\xcf\x11\xe0"
_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)


def workbook_grids(content: bytes) -> list[Grid]:
    import pandas as pd

    try:
        if content.startswith(_XLS_MARK):
            surveys, tables = survey_xls(content)
        else:
            surveys, copy = _survey(content)
            with pd.ExcelFile(copy, engine="calamine") as workbook:
                tables = [_values(workbook, survey) for survey in surveys]
        for survey, rows in zip(surveys, tables, strict=True):
            _fill_out(survey, rows)
        mark_placeholders(surveys, tables)
        return [_grid(survey, rows, len(surveys) > 1) for survey, rows in zip(surveys, tables, strict=True)]
    except (InputError, KeyboardInterrupt, MemoryError, SystemExit):
        raise
    except BaseException as error:  # each sort of damage raises its own kind, and a panic in calamine is no Exception
        cause = " ".join(str(error).split())[:100] or type(error).__name__
        raise unreadable(f"is not a readable workbook ({cause}); open it and save it again") from None


def _survey(content: bytes) -> tuple[list[Survey], io.BytesIO]:
    with ZipFile(io.BytesIO(content)) as archive:
        names = {name.replace("\\", "/").lower() for name in archive.namelist()}
        if "xl/workbook.xml" in names:
            return survey_xlsx(archive)
        if "content.xml" in names:
            return survey_ods(archive)
    raise unreadable("is not a workbook of a kind that calcsheet reads; save it as .xlsx or .ods, without a password")


def _values(workbook: Any, survey: Survey) -> list[list[str]]:
    import pandas as pd

    if not survey.height:
        return []
    # Without a converter, pandas takes TRUE for 1 or 1 for TRUE, whichever of them comes first in a column.
    converters = dict.fromkeys(range(survey.width), cell_text)
    frame = pd.read_excel(workbook, survey.name, header=None, na_filter=False, converters=converters)
    return [[text if isinstance(text, str) else "" for text in row] for row in frame.to_numpy(object).tolist()]


def _fill_out(survey: Survey, rows: list[list[str]]) -> None:
    rows += [[] for _ in range(survey.height - len(rows))]
    for cells in rows:
        cells += [""] * (survey.width - len(cells))
    for (row, column), text in survey.texts.items():
        rows[row][column] = text


def _grid(survey: Survey, rows: list[list[str]], named: bool) -> Grid:
    _doubt_formats_by_rule(survey, rows)
    for (row, column), code in survey.formats.items():
        if isinstance(number := rows[row][column], StoredNumber):
            rows[row][column] = _as_date(number) if is_date_format(code) else formatted(number, code)
    for (row, column), display in survey.displayed.items():
        if isinstance(number := rows[row][column], StoredNumber):
            rows[row][column] = as_shown(number, display)
    for row, column in (*survey.formats, *survey.displayed):
        if isinstance(number := rows[row][column], StoredNumber) and number.at_odds and not number.shown:
            survey.doubts[row, column] = tr("its format hides the number {number}, which was read.", number=str(number))
    for (row, column), fault in survey.faults.items():
        rows[row][column] = fault
    merged = _covered_cells(survey)
    for row, column in merged:
        rows[row][column] = ""  # whatever lies under a merged cell cannot be seen
    name = survey.name * named
    return Grid(rows, name, "", survey.hidden, survey.hidden_rows, survey.hidden_columns, merged, doubts=survey.doubts)


def _doubt_formats_by_rule(survey: Survey, rows: list[list[str]]) -> None:
    """The rules of conditional formatting are not worked, so it is unknown whether their number formats apply."""
    cells = (
        (row, column, code)
        for (top, left), (bottom, right), code in survey.formats_by_rule
        for column in range(left, min(right + 1, survey.width))
        for row in range(top, min(bottom + 1, survey.height))
    )
    for row, column, code in islice(cells, MOST_CELLS):
        if isinstance(number := rows[row][column], StoredNumber):
            usual = formatted(number, survey.formats.get((row, column), ""))
            other = formatted(number, code)
            if other != usual or (other.at_odds and other.shown):
                survey.doubts[row, column] = tr(
                    "conditional formatting may show it as {shown}, but {number} was read.",
                    shown=other.shown or str(other),
                    number=str(usual),
                )


def _as_date(number: str) -> str:
    return cell_text(_EXCEL_DAY_ZERO + datetime.timedelta(days=min(max(float(number), 0), 2e6)))


def _covered_cells(survey: Survey) -> dict[Position, Position]:
    covered: dict[Position, Position] = {}
    area = 0
    for (top, left), (bottom, right) in survey.merges:
        rows = range(top, min(bottom + 1, survey.height))
        columns = range(left, min(right + 1, survey.width))
        area += len(rows) * max(len(columns), 1)
        if area > MOST_CELLS:
            raise ValueError("its merged cells overlap")
        covered |= {(row, column): (top, left) for row in rows for column in columns if (row, column) != (top, left)}
    return covered
