"""One cell read as the kind of value that its input declares."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from calcs.declaring.declaration import Choice, Count, Field, Number, OwnNumber
from calcs.declaring.inputs import Entry
from calcs.reading.case import Cell
from calcs.reading.names.matching import suggest
from calcs.reading.names.vocabulary import options_of
from calcs.reading.values.numerals import split_scale
from calcs.sheet.dimensions import NUMBER, Dimension, describe
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.units import ALL_MASS_WORDS, Unit, UnitError, parse_unit

_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*((?:1\s*/|[^\d\s.,+−–-]).*)?", re.DOTALL)
_DATE = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}.*|\d\d?月\d\d?日|\d\d?[-. ]+[a-zä]{3}|[a-zä]{3}[-. ]\d\d", re.IGNORECASE
)
_MONTHS = re.compile("jan|feb|mar|mrz|mär|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]", re.IGNORECASE)


class CellError(ValueError):
    """Says what was found and what was wanted."""


def read_entry(cell: Cell, declared: Field, dimension: Dimension = NUMBER) -> Entry:
    if isinstance(declared, Choice):
        word = cell.text if cell.text in declared.options else options_of(declared).find(cell.text)
        if word is None:
            options = ", ".join(declared.options)
            hint = suggest(cell.text, declared.options)
            raise CellError(f"must be one of {options}, got '{cell.text}'" + (f"; {hint}" if "?" in hint else ""))
        return Entry(word, cell.text, cell.address)
    if not isinstance(declared, Number | Count):
        return Entry(cell.text, f"{cell.text} {cell.unit}".strip(), cell.address)
    number, unit, typed = read_quantity(cell)
    own = declared if isinstance(declared, OwnNumber) else None
    if own and dimension.holds_mass:  # where a mass is wanted, kg can only be one
        unit = parse_unit(typed.partition(" ")[2], ALL_MASS_WORDS)
    if not (unit.measures(dimension) or (own and unit.is_like(own.unit))):
        example = own.typed_unit if own else SYSTEMS[0].customary(dimension, 0).text
        wanted = describe(dimension) + (f", in a unit such as {example}" if example else ", with no unit")
        found = f"{typed}, which is {describe(unit.dimension)}" if unit.terms else f"{typed} with no unit"
        raise CellError(f"must be {wanted}; got {found}")
    value = number * unit.factor
    if isinstance(declared, Count) and not value.is_integer():
        raise CellError(f"must be a whole number, got {typed}")
    if not declared.range.allows(value):
        raise CellError(f"must be {declared.range.words}, got {typed}")
    return Entry(int(value) if isinstance(declared, Count) else value, typed, cell.address, unit, dimension)


def read_quantity(cell: Cell) -> tuple[float, Unit, str]:
    """The number, its unit (the cell's own before the row's or the header's), and both as typed."""
    return _quantity(cell.text, cell.unit)


@lru_cache(maxsize=4096)
def _quantity(text: str, other_unit: str) -> tuple[float, Unit, str]:
    match = _NUMBER.fullmatch(text)
    if not match:
        raise CellError(_no_number(text))
    figures = match[1]
    unit_text = match[2] or other_unit
    if not match[2] and "e" not in figures.lower():
        power, unit_text = split_scale(unit_text)
        figures += f"e{power}" if power else ""
    number = float(figures)
    try:
        unit = parse_unit(unit_text)
    except UnitError as error:
        if _is_date(text) or re.match(r"""1?[/:^×*]\s*\d|['′’"″”]|ft\W+\d""", match[2] or ""):
            raise CellError(_no_number(text)) from None
        raise CellError(f"{error}; write units like kN, mm, N/mm^2 or kN*m") from None
    if match[2] and not unit.terms:
        raise CellError(_no_number(text))
    if not math.isfinite(number * unit.factor):
        raise CellError(f"is too large to compute with, got '{text}'")
    return number, unit, f"{figures} {unit_text}".strip()


def _no_number(text: str) -> str:
    found = f"must be a number, got '{text if len(text) <= 60 else text[:60] + '…'}'"
    if _is_date(text):
        return f"{found}, which a spreadsheet may have turned into a date; format the cell as a number and retype it"
    if re.search(r"""\d ?(?:['′’"″”]|ft|in\b)""", text):
        return f"{found}; write feet and inches like 12'-6 1/2\", with fewer than 12 inches and a proper fraction"
    if text.startswith("="):
        return f"{found}; type its value, or keep the formula in a workbook"
    return found + ("" if any(map(str.isdigit, text)) else "; leave the cell empty if it is not given")


def _is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text)) and (not re.search("[A-Za-z]{3}", text) or bool(_MONTHS.search(text)))
