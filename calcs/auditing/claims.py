"""The rows of a [claims] block: what somebody printed, and to how many figures."""

from __future__ import annotations

import re
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.links import Reference, read_reference
from calcs.reading.case import Cell, CellRow
from calcs.reading.names.matching import suggest
from calcs.reading.values.entries import CellError, read_quantity
from calcs.sheet.units import Unit, parse_unit
from calcs.solving.cell_formulas import cell_reference

COLUMNS = ("result", "index", "value", "unit", "tolerance", "source", "note", "unsafe", "case")
DEFAULT_TOLERANCE = 0.01
_FIGURES = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_FRACTION = re.compile(r"([+-]?[0-9]{1,15})\s*/\s*([1-9][0-9]{0,14})\s*([^\d.].*)?")
_SEXAGESIMAL = re.compile(r"([+-]?)([0-9]{1,3})\s*°\s*([0-5]?[0-9])\s*['′](?:\s*([0-5]?[0-9])\s*(?:\"|″|''|′′))?")
_INDEX = re.compile(r"([0-9]{1,9})(?:\.0+)?(?:[\s:;/]+([0-9]{1,9}|x|y))?", re.IGNORECASE)


class ClaimedNumber(NamedTuple):
    """A number in its unit. `step` is one unit of its last figure, and 0 for an exact value such as 7/20."""

    number: float
    step: float
    unit: Unit
    text: str
    decimal: bool = True

    @property
    def value(self) -> float:
        return self.number * self.unit.factor


class Claim(NamedTuple):
    """`case` names the case that has the result, where that is another."""

    row: CellRow
    case: str | None
    result: str
    position: tuple[int, ...]
    tolerance: float
    unsafe: str = ""  # "low" or "high": which error in its size is the unsafe one
    items: tuple[int | str, ...] = ()  # as typed after the result; they lead `position` once the result is found

    def text(self, column: str) -> str:
        return self.row.cells[column].text if column in self.row.cells else ""

    @property
    def cell(self) -> Cell:
        return self.row.cells["value"]

    @property
    def closed_form(self) -> tuple[int, Reference] | None:
        """The sign and the result that the value cell names, in place of a number."""
        return cell_reference(self.cell)

    def fault(self, column: str, message: str) -> InputError:
        return _fault(self.row, column, message)


def read_claim(row: CellRow) -> Claim:
    cells = row.cells
    for column in cells:
        if column not in COLUMNS:
            typed = cells[column].typed_name or column
            message = f"[claims] has no column '{typed}'; {suggest(column, COLUMNS)}"
            raise InputError(Problem(cells[column].place, typed, message))
    for column in ("result", "value"):
        if column not in cells:
            raise _fault(row, column, "is missing; a claim needs a result and a value")
    case = None
    result = cells["result"].text
    index: tuple[int | str, ...] = ()
    if reference := read_reference(result):
        case = reference.case
        result = reference.result
        index = reference.index
    elif own := read_reference(f"own.{result}"):
        result = own.result
        index = own.index
    return Claim(row, case, result, _position(row), _tolerance(row), _unsafe(row), index)


def read_printed(cell: Cell) -> ClaimedNumber:
    """A workbook's number counts as it is displayed. Raises CellError."""
    text = cell.text.replace("−", "-")
    if angle := _SEXAGESIMAL.fullmatch(text):
        degrees = int(angle[2]) + int(angle[3]) / 60 + int(angle[4] or 0) / 3600
        step = 1 / 3600 if angle[4] else 1 / 60
        return ClaimedNumber(
            -degrees if angle[1] == "-" else degrees, step, parse_unit("deg"), cell.text, decimal=False
        )
    if fraction := _FRACTION.fullmatch(cell.shown.replace("−", "-")) or _FRACTION.fullmatch(text):
        _, unit, _ = read_quantity(cell._replace(text=f"1 {fraction[3] or ''}".strip()))
        return ClaimedNumber(
            int(fraction[1]) / int(fraction[2]), 0.0, unit, f"{fraction[1]}/{fraction[2]}", decimal=False
        )
    held = _decimal(cell)
    with suppress(CellError):
        shown = _decimal(cell._replace(text=cell.shown))
        if abs(shown.value - held.value) <= shown.step * shown.unit.factor:  # not so where a format shows thousands
            return shown
    return held


def _decimal(cell: Cell) -> ClaimedNumber:
    number, unit, typed = read_quantity(cell)
    figures = _FIGURES.match(typed)
    if figures is None or len(figures[0]) > 40 or len(figures[0].lower().partition("e")[2]) > 4:
        raise CellError(f"must be a number as it was printed, got '{cell.text[:60]}'")
    place = int(Decimal(figures[0]).as_tuple().exponent)
    return ClaimedNumber(number, 10.0 ** max(-300, min(place, 300)), unit, figures[0])


def _position(row: CellRow) -> tuple[int, ...]:
    if "index" not in row.cells:
        return ()
    text = row.cells["index"].text
    match = _INDEX.fullmatch(text)
    if match is None:
        raise _fault(row, "index", f"must be a position from 0, such as 3, or 3 x or 3 y in a pair; got '{text}'")
    second = (match[2] or "").lower().replace("x", "0").replace("y", "1")
    return (int(match[1]), int(second)) if second else (int(match[1]),)


def _tolerance(row: CellRow) -> float:
    if "tolerance" not in row.cells:
        return DEFAULT_TOLERANCE
    try:
        number, unit, typed = read_quantity(row.cells["tolerance"])
    except CellError as error:
        raise _fault(row, "tolerance", str(error)) from None
    if unit.text not in ("", "%") or not 0 <= number * unit.factor < 1:
        raise _fault(row, "tolerance", f"must be a fraction from 0 to below 1, such as 0.02 or 2%; got {typed}")
    return number * unit.factor


def _unsafe(row: CellRow) -> str:
    word = row.text("unsafe").lower()
    if word not in ("", "low", "high"):
        message = f"must be low (as for a stress), high (as for a strength) or empty; got '{row.text('unsafe')[:60]}'"
        raise _fault(row, "unsafe", message)
    return word


def _fault(row: CellRow, column: str, message: str) -> InputError:
    return InputError(Problem(row.place_of(column), column, message))
