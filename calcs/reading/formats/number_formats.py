"""A workbook's number as its user sees it: to how many digits, and whether as a percentage or with a unit."""

from __future__ import annotations

import re
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import lru_cache
from typing import NamedTuple

from calcs.reading.formats.grids import StoredNumber
from calcs.reading.values.numerals import is_unit, spell

BUILT_IN = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00",
    37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00", 48: "##0.0E+0",
    # The engine does not know the date formats of Japanese Excel, which turns 1-2 into 1月2日.
    **dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
}  # fmt: skip
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_DIGITS = re.compile(r"(?P<whole>[#0?,]*[#0?])?(?:\.(?P<places>[#0?]*))?(?P<scale>,*)(?P<exponent>[eE][+-][#0]+)?")


class _Format(NamedTuple):
    """`places` is None where the format does not fix them. `thousands` counts the commas that scale the number.

    The last `optional` of the places show no trailing zero, as in 0.0##.
    """

    places: int | None = None
    width: int = 0
    scientific: bool = False
    thousands: int = 0
    percent: bool = False
    unit: str = ""
    optional: int = 0


def is_date_format(code: str) -> bool:
    return code == BUILT_IN[27]


def formatted(number: StoredNumber, code: str) -> StoredNumber:
    """The number under an Excel format. Its value is never rounded; only `shown` is."""
    sections = _sections(code)
    form = sections[1] if number.startswith("-") and len(sections) > 1 else sections[0]
    value = Decimal(f"{float(number):.15g}").scaleb(2 * form.percent)
    if form.places is None or not value.is_finite():
        return _seen(number, "", form.percent, form.unit)
    with localcontext(rounding=ROUND_HALF_UP):
        if form.scientific:
            shown = f"{value:.{form.places}e}" if value else f"{value:.{form.places}f}"
        else:
            shown = f"{value.scaleb(-3 * form.thousands):0{form.width or 1}.{form.places}f}"
    if form.optional:
        shown = re.sub(rf"0{{0,{form.optional}}}(?=e|$)", "", shown, count=1).replace(".e", "e").removesuffix(".")
    if form.thousands:
        return _seen(number, f"{shown}e{3 * form.thousands}", form.percent, "")
    return _seen(number, shown, form.percent, form.unit)


def displayed(number: StoredNumber, text: str) -> StoredNumber:
    """The number beside the text that OpenDocument keeps of it, which is in the dialect of whoever saved it."""
    spelling = spell(text)
    if spelling is None:
        return number
    percent = spelling.unit == "%"
    value = float(number) * (100 if percent else 1)
    shown = min(filter(None, (spelling.with_point, spelling.with_comma)), key=lambda one: abs(float(one) - value))
    if abs(float(shown) - value) > max(0.5, abs(value) / 2):  # the format scales it
        return number
    return _seen(number, shown, percent, "" if percent else spelling.unit)


def _seen(number: StoredNumber, shown: str, percent: bool, unit: str) -> StoredNumber:
    """What is seen as 30% is read as 30%, also under a header that says [%]. A label seen as 001 stays 001."""
    text = str(number)
    if percent:
        text = f"{Decimal(number).scaleb(2):f}"
        unit = "%"
    elif shown.isdigit() and shown.lstrip("0") == text:
        text = shown
    seen = StoredNumber(f"{text} {unit}".strip())
    seen.shown = shown and f"{shown} {unit}".strip()
    return seen


@lru_cache(maxsize=256)
def _sections(code: str) -> list[_Format]:
    return [_parse(section) for section in re.findall(r'(?:"[^"]*"|\\.|[^;])+', code)[:2]] or [_Format()]


def _parse(section: str) -> _Format:
    bare = _LITERAL.sub("", section)
    words = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(section))
    suffix = section.rstrip("_) ").endswith(('"', *words[-1:]))
    unit = words.strip() if suffix and is_unit(words) else ""
    digits = next((match for match in _DIGITS.finditer(bare) if match["whole"] or match["places"]), None)
    if digits is None or "/" in bare:
        return _Format(unit=unit)
    whole = digits["whole"] or ""
    width = len(whole) if set(whole) == {"0"} and not digits["places"] else 0
    places = digits["places"] or ""
    optional = len(places) - len(places.rstrip("#?"))
    return _Format(len(places), width, bool(digits["exponent"]), len(digits["scale"]), "%" in bare, unit, optional)
