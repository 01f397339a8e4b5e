"""The results of a run as one table, with a row for each case."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from calcs.publishing.files import OutputError, write_atomically
from calcs.reading.formats.files import RESULTS_HEADER
from calcs.reading.sources import is_input
from calcs.sheet import results
from calcs.sheet.dimensions import Dimension
from calcs.sheet.systems import nearest_system
from calcs.sheet.units import Unit
from calcs.solving.outcome import Outcome
from calcs.spreadsheets.writing import (
    LONGEST_CELL,
    SUFFIXES,
    Value,
    csv_bytes,
    fit_columns,
    looks_like_formula,
    workbook_bytes,
    workbook_cell,
)

_MOST_COLUMNS = 16_384  # of a worksheet
_OPENING = (*RESULTS_HEADER, "governing_check", "utilisation")
_CLOSING = ("warnings", "errors", "verdict", "not_checked")


class _Column(NamedTuple):
    """Analyses share a column where a result has the same name and dimension."""

    name: str
    dimension: Dimension
    unit: Unit | None


def check_results_path(path: Path, inputs: Iterable[str]) -> None:
    """Raises OutputError unless a table may be written there."""
    if path.suffix.lower() not in SUFFIXES:
        raise OutputError(f"cannot write {path}: its name must end in {' or '.join(SUFFIXES)}")
    if not os.path.isfile(path):
        return
    if any(os.path.isfile(file) and path.samefile(file) for file in set(inputs)) or is_input(str(path)):
        raise OutputError(f"cannot write {path}: it is an input file; give the results another name")


class ResultsRow(NamedTuple):
    """What the table keeps of an outcome. Unlike the outcome, it can be sent from another process."""

    opening: list[Value]
    values: dict[_Column, results.Value]
    closing: list[Value]
    typed_units: list[Unit]


def results_row(outcome: Outcome, units: str) -> ResultsRow:
    sheet = outcome.sheet
    values: dict[_Column, results.Value] = {}
    for name, result in sheet.results.items() if sheet else ():
        if sheet and result.value is not None:
            own_unit = sheet.outputs[name].unit if units == "input" else None
            values[_Column(name, result.dimension, own_unit)] = result.value
    worst = sheet.governing_check if sheet else None
    opening: list[Value] = [outcome.case.file, outcome.name, outcome.analysis, outcome.status]
    opening += [worst.name, worst.utilisation] if worst else [None, None]
    closing: list[Value] = [" | ".join(outcome.warnings), " | ".join(outcome.errors), outcome.verdict]
    closing.append(" | ".join(item["name"] for item in outcome.not_checked))
    return ResultsRow(opening, values, closing, outcome.typed_units)


class ResultsTable:
    """Keeps the values of each outcome, but not its sheet."""

    def __init__(self, units: str = "input") -> None:
        self.units = units
        self.typed_units: list[Unit] = []
        self.columns: dict[_Column, None] = {}
        self.cases: list[tuple[list[Value], dict[_Column, results.Value], list[Value]]] = []

    def add(self, outcome: Outcome) -> None:
        self.add_row(results_row(outcome, self.units))

    def add_row(self, row: ResultsRow) -> None:
        self.columns |= dict.fromkeys(row.values)
        self.typed_units += row.typed_units if len(self.cases) < 1000 else []
        self.cases.append((row.opening, row.values, row.closing))

    def rows(self, lists_as_text: bool = True) -> Iterator[list[Any]]:
        """The header first. The whole table is in one system of units, so that a column can be compared."""
        system = nearest_system(self.typed_units, self.units)
        units = {column: column.unit or system.customary(column.dimension, 0) for column in self.columns}
        titles = [_title(column.name, unit) for column, unit in units.items()]
        yield [*_OPENING, *titles, *_CLOSING]
        cell = _cell if lists_as_text else _scaled
        for opening, values, closing in self.cases:
            yield [*opening, *(cell(values.get(column), unit) for column, unit in units.items()), *closing]

    def write(self, path: Path) -> None:
        if path.suffix.lower() == ".csv":
            content = csv_bytes([_inert(value) for value in row] for row in self.rows())
        elif len(self.columns) + len(_OPENING + _CLOSING) > _MOST_COLUMNS:
            raise OutputError(f"cannot write {path}: the results need more columns than a worksheet has; write .csv")
        else:
            content = self._workbook()
        write_atomically(path, content)

    def _workbook(self) -> bytes:
        from openpyxl import Workbook
        from openpyxl.utils import get_column_letter

        workbook = Workbook(write_only=True)
        worksheet = workbook.create_sheet("results")
        rows = list(self.rows())
        fit_columns(worksheet, rows[:50], widest=40)
        worksheet.freeze_panes = "C2"
        worksheet.auto_filter.ref = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
        for number, row in enumerate(rows):
            worksheet.append([workbook_cell(worksheet, v, not number) if isinstance(v, str) else v for v in row])
        return workbook_bytes(workbook)


def _title(name: str, unit: Unit) -> str:
    if unit.terms:
        return f"{name} [{unit.text}]"
    return f"{name} [-]" if name in _OPENING + _CLOSING else name


def _cell(value: results.Value, unit: Unit) -> Value:
    """A list is one cell, written as in JSON."""
    scaled = _scaled(value, unit)
    if not isinstance(scaled, list):
        return scaled
    text = json.dumps(scaled, ensure_ascii=False)
    return text if len(text) <= LONGEST_CELL else f"{len(scaled)} values (see --json)"


def _scaled(value: results.Value, unit: Unit) -> results.Value:
    if isinstance(value, list):
        return [_scaled(item, unit) for item in value]
    if isinstance(value, float) or (type(value) is int and unit.terms):
        return float(f"{value / unit.factor:.15g}")
    return value


def _inert(value: Value) -> Value:
    return f"'{value}" if isinstance(value, str) and looks_like_formula(value) else value
