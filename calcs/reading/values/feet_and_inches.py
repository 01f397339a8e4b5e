"""Lengths as American drawings give them, respelt as one number and one unit."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from calcs.sheet.units import UnitError, parse_unit

_MARKS = str.maketrans({**dict.fromkeys("′’‘´", "'"), **dict.fromkeys("″”“", '"'), **dict.fromkeys("−–‐‑", "-")})
_NUMERATOR = re.compile(r"[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[/⁄][\d₀-₉]+")  # needs no space after the whole number
_FEET = r"(?:'|(?:ft|feet|foot)\.?)"
_INCHES = r'(?:"|(?:in|ins|inch|inches)\.?)'
_AMOUNT = r"(?:(?P<whole>\d+)(?: ?- ?| ))?(?P<above>\d+) ?/ ?(?P<below>\d+)|(?P<decimal>\d+\.?\d*|\.\d+)"
# Without the sign for inches there must be a gap: 1'234 and 2'5 are how some write a thousand and a decimal.
_BOTH = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<feet>\d+|\d\d?\d?,\d{{3}}) ?{_FEET}(?P<gap> ?[-,]? ?)(?:{_AMOUNT}) ?(?P<mark>{_INCHES})?",
    re.ASCII,
)
_ONE = re.compile(rf"(?P<sign>[+-]?) ?(?:{_AMOUNT}) ?(?:(?P<ft>{_FEET})|(?P<in>{_INCHES}))?", re.ASCII)
_MARKED = re.compile(r"""(?P<ft>[+-]?[\d.,' ]*\d) ?'|(?P<in>[+-]?[\d., ]*\d) ?\"""", re.ASCII)
_SIGNS = re.compile(r"""['"′’‘´″”“＇＂/⁄¼-¾⅐-⅞]|f(?:t|ee|oo)""", re.IGNORECASE)
_LONGEST = 40


def plain_length(typed: str, unit: str = "") -> str | None:
    """`12'-6"` as `150 in`, `6 1/2 in` as `6.5 in` and `12.5'` as `12.5 ft`. `unit` is the row's or the header's."""
    if len(typed) > _LONGEST or not _SIGNS.search(typed):
        return None
    text = _NUMERATOR.sub(_fraction, typed).translate(_MARKS)
    text = " ".join(text.replace("⁄", "/").replace("＇", "'").replace("＂", '"').replace("''", '"').lower().split())
    if match := _BOTH.fullmatch(text):
        inches = _amount(match)
        if inches is None or inches >= 12 or not (match["mark"] or match["gap"].strip(",")):
            return None
        return _written(match["sign"], 12 * int(match["feet"].replace(",", "")) + inches, "in")
    if match := _MARKED.fullmatch(text):  # its digits are left as typed, for the file's dialect to read
        return f"{match['ft']} ft" if match["ft"] else f"{match['in']} in"
    if (match := _ONE.fullmatch(text)) and match["above"]:
        name = "ft" if match["ft"] else "in" if match["in"] else _name(unit)
        amount = _amount(match)
        return _written(match["sign"], amount, name) if amount is not None and name in ("ft", "in") else None
    return None


def _fraction(match: re.Match[str]) -> str:
    return " " + unicodedata.normalize("NFKC", match[0])


def _amount(match: re.Match[str]) -> Fraction | None:
    """None for an improper fraction: 11/2 is likelier to be 1 1/2 without its space."""
    if match["decimal"]:
        return Fraction(match["decimal"])
    if int(match["above"]) >= int(match["below"]):
        return None
    return int(match["whole"] or 0) + Fraction(int(match["above"]), int(match["below"]))


def _name(unit: str) -> str:
    try:
        return parse_unit(unit).text
    except UnitError:
        return ""


def _written(sign: str, amount: Fraction, unit: str) -> str:
    return f"{sign}{float(amount):.15g} {unit}"
