"""Formulas whose saved value is a placeholder: libraries that cannot calculate save 0 or an empty text."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Callable, Iterator, Sequence

from calcs.reading.formats.grids import StoredNumber, Unsaved, column_number
from calcs.reading.formats.survey import Position, Survey
from calcs.reading.limits import MOST_CELLS
from calcs.sheet.text import tr

Rows = list[list[str]]
_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_REFERENCE = re.compile(rf"(?<![\w.])(?:('[^']+'|\w+)!)?{_CELL}(?::{_CELL})?(?![\w(])")
_UNLIKE_PYTHON = re.compile(r"(?:^|[-+*/(,])-[^-+*/]*\^|\^[^-+*/]*\^")  # Excel has -2^2 = 4 and 2^3^2 = 64
_FUNCTIONS: dict[str, Callable[[list[float]], float]] = {
    "SUM": lambda values: _total(values), "MIN": min, "MAX": max, "PRODUCT": math.prod, "PI": lambda _: math.pi,
    "ABS": lambda values: abs(values[0]), "SQRT": lambda values: math.sqrt(values[0]),
}  # fmt: skip
_LONGEST_FORMULA = 500


def mark_placeholders(surveys: Sequence[Survey], tables: Sequence[Rows]) -> None:
    """Plain arithmetic is worked to see whether 0 can be right. Otherwise the rest of the workbook must speak."""
    arithmetic = _Arithmetic(surveys, tables)
    calculated = any(survey.has_results for survey in surveys)
    may_be_empty = any('""' in formula for survey in surveys for formula in survey.formulas.values())
    for survey, rows in zip(surveys, tables, strict=True):
        for position in [position for position in survey.formulas if position not in survey.faults]:
            is_zero = bool(rows[position[0]][position[1]])
            worked = arithmetic.result(survey.name, position)
            if worked == 0 and is_zero:
                continue
            if worked or (survey.uncalculated and (is_zero or not calculated)):
                survey.faults[position] = Unsaved("=…")
            elif not calculated and (is_zero or not may_be_empty):
                survey.doubts[position] = tr(
                    "its formula is saved as 0 or empty, like every formula of the workbook, so it may never have "
                    "been calculated; recalculate and save the workbook, or type the value."
                )


class _Arithmetic:
    """Works + − × / ^ and a few functions. Its results only judge a saved value, and never stand in for one."""

    def __init__(self, surveys: Sequence[Survey], tables: Sequence[Rows]) -> None:
        self.sheets = {survey.name: (survey, rows) for survey, rows in zip(surveys, tables, strict=True)}
        self.results: dict[tuple[str, Position], float | None] = {}
        self.cells_left = MOST_CELLS

    def result(self, sheet: str, position: Position) -> float | None:
        """None where the formula is beyond it."""
        key = (sheet, position)
        if key not in self.results:
            self.results[key] = None  # which also ends a circular reference
            try:
                self.results[key] = self._work(sheet, self.sheets[sheet][0].formulas[position])
            except (ArithmeticError, LookupError, RecursionError, SyntaxError, ValueError):
                return None
        return self.results[key]

    def _work(self, sheet: str, formula: str) -> float:
        def values(reference: re.Match[str]) -> str:
            found = ",".join(f"({value!r})" for value in self._cells(sheet, reference))
            return f"[{found}]" if reference[4] else found

        formula = formula.lstrip("=+ ")
        if len(formula) > _LONGEST_FORMULA or _UNLIKE_PYTHON.search(formula.replace(" ", "")):
            raise ValueError
        text = re.sub(r"([\d.]+)%", r"(\1/100)", _REFERENCE.sub(values, formula))
        if not re.fullmatch(r"(?:[-+*/^(),.\[\]\d ]|(?<=\d)[eE]|[A-Z]+\()*", text):
            raise ValueError
        return _value(ast.parse(text.replace("^", "**"), mode="eval").body)

    def _cells(self, own_sheet: str, reference: re.Match[str]) -> Iterator[float]:
        """A range passes over text and empty cells, and a lone empty cell is 0."""
        sheet, left, top, right, bottom = reference.groups()
        survey, rows = self.sheets[(sheet or own_sheet).strip("'")]
        numbers = range(int(top) - 1, min(int(bottom or top), survey.height))
        columns = range(column_number(left), min(column_number(right or left) + 1, survey.width))
        self.cells_left -= len(numbers) * len(columns)
        if self.cells_left < 0:
            raise ValueError
        if not (right or (numbers and columns)):
            yield 0.0
        for position in ((row, column) for row in numbers for column in columns):
            text = rows[position[0]][position[1]]
            if position in survey.formulas:
                if (result := self.result(survey.name, position)) is None:
                    raise ValueError
                yield result
            elif isinstance(text, StoredNumber):
                yield float(text)
            elif type(text) is not str or (text and not right):
                raise ValueError
            elif not right:
                yield 0.0


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.UnaryOp(sign, operand):
            return -_value(operand) if isinstance(sign, ast.USub) else _value(operand)
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            return _total([_value(left), _value(right) * (1 if isinstance(sign, ast.Add) else -1)])
        case ast.BinOp(left, ast.Mult(), right):
            return _value(left) * _value(right)
        case ast.BinOp(left, ast.Div(), right):
            return _value(left) / _value(right)
        case ast.BinOp(left, ast.Pow(), right):
            return math.pow(_value(left), _value(right))
        case ast.Call(ast.Name(name), arguments):
            items = (item for one in arguments for item in (one.elts if isinstance(one, ast.List) else [one]))
            return _FUNCTIONS[name]([_value(item) for item in items])
    raise ValueError


def _total(values: list[float]) -> float:
    """A spreadsheet makes 0.1 + 0.2 − 0.3 exactly 0."""
    total = math.fsum(values)
    return total if abs(total) > 1e-12 * max(map(abs, values), default=0) else 0.0
