"""A workbook's number beside the text that its cell shows: to how many digits, in what unit, and whether they agree."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import NamedTuple

from calcs.reading.formats.grids import StoredNumber
from calcs.reading.values.numerals import is_unit, spell
from calcs.sheet.units import parse_unit

_PARTS = re.compile(
    r"(?P<before>(?:-?[^\W\d][^=＝:]*[=＝:]|-?[A-Za-z]+\d+\s)?\D*?)"  # perhaps with a label, as in L1 = 6 m
    r"(?P<figures>(?:(?<!\w)[.,])?\d(?:[.,'’]?\d|\s\d{3}(?!\d))*(?:[eE][+-]?\d{1,3})?)\.?(?P<after>.*)",
    re.DOTALL,
)
_FRACTION = re.compile(r"(?:\s+\d+)?\s*/\s*\d+")
_TIMES_TEN = re.compile(r"[×xX*·] ?10|[eE][+-]?\d")
_MULTIPLIERS = {"k": 3, "K": 3, "千": 3, "万": 4, "M": 6, "百万": 6}
_MINUS = tuple("-−－–▲△")
_MARKS = {"'": "ft", "′": "ft", '"': "in", "″": "in"}


class Display(NamedTuple):
    """What a cell shows. `percent` is None where only the text can tell whether its % multiplies by 100.

    A `coloured` number may be negative with no sign. `fixed` says that the format decides the number of digits.
    With `decimal_point`, or where the format is `scaled`, 40.000 cannot be forty thousand.
    """

    text: str
    percent: bool | None = None
    coloured: bool = False
    fixed: bool = True
    decimal_point: bool = False
    scaled: bool = False


def as_shown(number: StoredNumber, display: Display) -> StoredNumber:
    """What is seen as 30% is read as 30%, also under a header that says [%]."""
    value = Decimal(number)
    text = display.text.strip()
    parts = _PARTS.fullmatch(text)
    if parts is None:
        return number if not value or text.startswith("##") else _at_odds(number, text)
    words = parts["after"]
    if fraction := _FRACTION.match(words):
        return _seen(number, "", _unit(words[fraction.end() :]))
    words = words.strip(" \u00a0)）")
    percent = "%" in text if display.percent is None else display.percent
    figures = _reading(parts["figures"], abs(value) * (100 if percent else 1), display)
    if not figures:
        return number
    if display.percent is None and not _agree(figures, value * 100):
        percent = False
    before = parts["before"].strip()
    minus = before.startswith(_MINUS) or words in _MINUS[:3]
    marked = minus or display.coloured or before.endswith(("(", "（", *_MINUS)) or before.startswith(("(", "（"))
    if Decimal(figures) and (not marked if value < 0 else before in _MINUS):
        return _at_odds(number, text)
    size = value * (100 if percent else 1)
    if _TIMES_TEN.match(words) and (whole := spell(figures + words)):
        figures = whole.with_point
        words = whole.unit
    elif words in _MULTIPLIERS and "e" not in figures and not _agree(figures, size):
        figures = f"{figures}e{_MULTIPLIERS[words]}"
        words = ""
    if not _agree(figures, size):
        return _at_odds(number, text)
    shown = ("-" if value < 0 else "") + figures if display.fixed else ""
    if percent:
        return _seen(f"{value.scaleb(2):f}", shown, "%")
    return rounded_to(number, shown, _unit(words))


def rounded_to(number: StoredNumber, shown: str, unit: str = "") -> StoredNumber:
    """A label seen as 001 stays 001."""
    return _seen(shown if shown.isdigit() and shown.lstrip("0") == number else number, shown, unit)


def agrees_in_unit(number: StoredNumber, unit: str) -> bool:
    """Whether a scaled number is the same quantity after all: 40000 beside N, shown as 40.0 kN."""
    spelling = spell(number.shown)
    if not (spelling and spelling.unit and is_unit(unit)):
        return False
    stored = parse_unit(unit)
    shown = parse_unit(spelling.unit)
    converted = Decimal(float(number) * stored.factor / shown.factor)
    readings = [one for one in spelling[:2] if one and (Decimal(one) < 0) == (converted < 0)]
    return shown.dimension.matches(stored.dimension) and any(_agree(one, converted) for one in readings)


def _reading(typed: str, size: Decimal, display: Display) -> str:
    """OpenDocument's text is in the dialect of whoever saved it."""
    spelling = spell(typed)
    if spelling is None or display.decimal_point:
        return spelling.with_point if spelling else ""
    readings = filter(None, (spelling.with_point, spelling.with_comma))
    return min(readings, key=lambda one: abs(Decimal(one) - (0 if display.scaled else size)))


def _agree(figures: str, value: Decimal) -> bool:
    """In size, to one unit of the last figure."""
    shown = Decimal(figures)
    step = Decimal(1).scaleb(int(shown.as_tuple().exponent))
    return abs(abs(shown) - abs(value)) < step + abs(value).scaleb(-12)


def _unit(words: str) -> str:
    words = words.strip()
    return words if is_unit(words) else _MARKS.get(words, "")


def _seen(text: str, shown: str, unit: str) -> StoredNumber:
    seen = StoredNumber(f"{text} {unit}".strip())
    seen.shown = shown and f"{shown} {unit}".strip()
    return seen


def _at_odds(number: StoredNumber, text: str) -> StoredNumber:
    seen = _seen(number, text, "")
    seen.at_odds = True
    return seen
