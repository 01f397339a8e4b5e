"""Input cells compared by what they mean, and shown as they were typed."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress

from calcs.declaring.declaration import Choice, Count, Field, Formula, Measure, Number, Words
from calcs.formulas.syntax import NotAFormula, normal_spelling, parse_formula
from calcs.reading.case import Cell
from calcs.reading.names.vocabulary import options_of
from calcs.reading.values.entries import CellError, read_quantity
from calcs.sheet.systems import si_unit
from calcs.sheet.text import Content, InUnit
from calcs.typesetting.numbers import exact_digits

_TYPED_DIGITS = 6
_COMPARED_DIGITS = 11  # all that survive a change of unit


def meaning(declared: Field | None, cell: Cell | None) -> Hashable:
    """The same for 6 m and 600 cm, and for a default whether typed or left out."""
    if cell is None:
        return None if declared is None or declared.default is None else meaning(declared, Cell(declared.default, ""))
    if isinstance(declared, Choice):
        return options_of(declared).find(cell.text) or cell.text
    if isinstance(declared, Number | Count | Measure):
        with suppress(CellError):  # it may name another case's result
            number, unit, _ = read_quantity(cell)
            return float(f"{number * unit.factor:.{_COMPARED_DIGITS}g}"), si_unit(unit.dimension)
    if isinstance(declared, Number | Count | Measure | Formula):
        with suppress(NotAFormula):
            return parse_formula(cell.text), cell.unit
        return "".join(normal_spelling(cell.text).split()).removeprefix("="), cell.unit
    return cell.text


def as_typed(declared: Field | None, cell: Cell) -> Content:
    if isinstance(declared, Choice):
        word = options_of(declared).find(cell.text)
        return declared.options[word] if word else cell.text
    if isinstance(declared, Number | Count | Measure):
        with suppress(CellError):
            number, unit, _ = read_quantity(cell)
            return InUnit(number * unit.factor, unit, exact_digits(number, 12) or _TYPED_DIGITS)
    return declared.wording(cell.text) if isinstance(declared, Words) else cell.text
