"""Excel's number formats: the text that one makes of a number."""

from __future__ import annotations

import operator
import re
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import lru_cache
from typing import NamedTuple

from calcs.reading.formats.grids import StoredNumber
from calcs.reading.formats.shown_numbers import Display, as_shown, rounded_to

BUILT_IN = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00",
    37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00", 48: "##0.0E+0",
    # The engine does not know the date formats of Japanese Excel, which turns 1-2 into 1月2日.
    **dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
}  # fmt: skip
_SECTION = re.compile(r'((?:"[^"]*"|[\\_*].|[^;])*);')
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[(?P<bracket>[^\]]*)\]|[_*].'
    r"|(?P<digits>general|[#0?]+ ?/ ?[#?\d]+|(?:[#0?]|\.(?=[#0?]))[#0?,.]*(?:e[+-][#0]+)?|(?<!\w),)|(?P<other>.)",
    re.IGNORECASE | re.DOTALL,
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=) ?([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)")
_COLOUR = re.compile(r"red|blue|green|magenta|cyan|yellow|colou?r ?\d+|赤|青", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne,
}  # fmt: skip
_PLAIN = re.compile(r"(?:#,##)?0+(?:\.0+)?(?:_ )?")
_LONGEST_CODE = 255  # as in Excel


class _Section(NamedTuple):
    """`pieces` are runs of digit signs, and `literals` the text before, between and after them."""

    pieces: list[str]
    literals: list[str]
    percents: int = 0
    coloured: bool = False
    condition: tuple[str, float] | None = None

    def applies_to(self, value: float) -> bool:
        return self.condition is None or bool(_COMPARISONS[self.condition[0]](value, self.condition[1]))

    @property
    def writes_own_sign(self) -> bool:
        """Excel adds no minus in a section that only negative numbers reach."""
        comparison, bound = self.condition or ("", 0)
        return (comparison == "<" and bound <= 0) or (comparison in ("<=", "=") and bound < 0)


def is_date_format(code: str) -> bool:
    return code == BUILT_IN[27]


def formatted(number: StoredNumber, code: str) -> StoredNumber:
    """The number under an Excel format. Its value is never rounded; only `shown` is."""
    value = Decimal(f"{float(number):.15g}")
    section = next((one for one in _sections(code) if one.applies_to(float(number))), None)
    if section is None or not value.is_finite():
        return number
    signs = "".join(section.pieces)
    fixed = "general" not in signs and "/" not in signs
    size = abs(value).scaleb(2 * section.percents)
    if _PLAIN.fullmatch(code):  # as most are: it only rounds
        return rounded_to(number, ("-" if value < 0 else "") + _figures(size, signs))
    if not signs:
        text = section.literals[0]
    else:
        figures = _interleaved(_figures(size, signs), section) if fixed else f"{size:f}"
        minus = "-" if value < 0 and not section.writes_own_sign else ""
        text = f"{minus}{section.literals[0]}{figures}{section.literals[-1]}"
    return as_shown(number, Display(text, section.percents == 1, section.coloured, fixed, decimal_point=True))


def _figures(size: Decimal, signs: str) -> str:
    """Each comma that ends the whole part or the decimals divides by a thousand."""
    mantissa, scientific, _ = signs.partition("e")
    whole, _, decimals = mantissa.partition(".")
    thousands = sum(len(part) - len(part.rstrip(",")) for part in (whole, decimals))
    decimals = re.sub("[,.]", "", decimals)
    places = len(decimals)
    width = len(whole) if set(whole) == {"0"} and not places else 1
    with localcontext(rounding=ROUND_HALF_UP):
        figures = f"{size:.{places}e}" if scientific and size else f"{size.scaleb(-3 * thousands):0{width}.{places}f}"
    if optional := places - len(decimals.rstrip("#?")):
        figures = re.sub(rf"0{{0,{optional}}}(?=e|$)", "", figures, count=1).replace(".e", "e").removesuffix(".")
    return figures


def _interleaved(figures: str, section: _Section) -> str:
    """With the text that stands between the digits: 0\\.0 shows 400 as 40.0. Marks of thousands are left out."""
    tail = ""
    for piece, literal in zip(section.pieces[:0:-1], section.literals[-2:0:-1], strict=True):
        cut = max(len(figures) - len(piece.replace(",", "")), 0)
        tail = literal.strip(" \u00a0\u202f,'’") + figures[cut:] + tail
        figures = figures[:cut]
    return figures + tail


@lru_cache(maxsize=256)
def _sections(code: str) -> list[_Section]:
    """Those for numbers, each with its condition. Unless stated, they serve positive numbers, negative ones and 0."""
    if code.lower() in ("", "general") or len(code) > _LONGEST_CODE:
        return []
    sections = [section for text in _SECTION.findall(f"{code};")[:3] if (section := _parse(text))]
    if len(sections) < 2:
        return sections
    first, second, *rest = sections
    if rest or not first.condition:
        second = second._replace(condition=second.condition or ("<", 0))
    return [first._replace(condition=first.condition or (">" if rest else ">=", 0)), second, *rest]


def _parse(text: str) -> _Section | None:
    """None for the section that formats text."""
    section = _Section([], [""])
    for token in _TOKEN.finditer(text):
        if token["other"] == "@":
            return None
        if token["digits"]:
            section.pieces.append(token["digits"].lower())
            section.literals.append("")
        elif condition := _CONDITION.fullmatch(token["bracket"] or ""):
            section = section._replace(condition=(condition[1], float(condition[2])))
        elif _COLOUR.fullmatch(token["bracket"] or ""):
            section = section._replace(coloured=True)
        else:
            section.literals[-1] += token["quoted"] or token["escaped"] or token["currency"] or token["other"] or ""
            section = section._replace(percents=section.percents + (token["other"] == "%"))
    return section
