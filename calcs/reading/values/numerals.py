"""Numbers as people write them, respelt as Python reads them. The typed digits are kept: they state a precision."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from calcs.declaring.inputs import Problem
from calcs.reading.case import Cell
from calcs.reading.values.feet_and_inches import plain_length
from calcs.sheet.units import UnitError, parse_unit

_PLAIN = str.maketrans(
    "０１２３４５６７８９．，＋＾＊ｅＥｘ−－‐‑‒–﹣▲△’\u00a0\u2007\u2009\u202f\u3000",
    "0123456789.,+^*eEx---------'     ",
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_POWER = r"10 ?(?:(?:\^|\*\*) ?[({]?(?P<power>[+-]?\d{1,3})[)}]?|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))"
_NUMERAL = re.compile(
    r"'?(?P<sign>[+-]?) ?(?:(?P<digits>[.,]?\d(?:[\d.,']| (?=\d{3}(?!\d)))*)(?:[eE](?P<exponent>[+-]?\d+))?)"
    rf"(?: ?[×xX*·⋅・] ?{_POWER})?\s*(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)
_BARE_POWER = re.compile(r"^([+-]?)(?=10 ?(?:\^|\*\*|[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]))")
_SCALED_UNIT = re.compile(rf"[×xX*]? ?{_POWER}(?!\d)[ ·*]*(?P<unit>.*)", re.ASCII)
_WITH_POINT = re.compile(r"(?:\d*|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*(?: \d{3})*)?")
_PLAINLY_WITH_POINT = re.compile(r"-?\d+\.(?:\d\d?|\d{4,})", re.ASCII)
_COMMA_IN_NUMBER = re.compile(r"(?<![\w.])\d+,\d+(?![\d.])")
_SWAP = str.maketrans(".,", ",.")
_LONGEST = 120


class Spelling(NamedTuple):
    """The number if the decimal mark is a point, and if it is a comma; empty where the text rules that out."""

    with_point: str
    with_comma: str
    unit: str

    def text(self, number: str) -> str:
        return f"{number} {self.unit}" if self.unit else number


@lru_cache(maxsize=4096)
def spell(typed: str) -> Spelling | None:
    """None unless the text is a number, with or without a unit."""
    if len(typed) > _LONGEST:
        return None
    typed = plain_length(typed) or typed
    match = _NUMERAL.fullmatch(_BARE_POWER.sub(r"\g<1>1×", typed if typed.isascii() else typed.translate(_PLAIN)))
    if not match or (match["unit"] and not is_unit(match["unit"])):
        return None
    powers = [power for power in (match["exponent"], match["power"], match["raised"]) if power]
    if len(powers) > 1:
        return None
    exponent = f"e{powers[0].translate(_RAISED)}" if powers else ""

    def reading(digits: str) -> str:
        return match["sign"] + re.sub("[, ']", "", digits) + exponent if _WITH_POINT.fullmatch(digits) else ""

    digits = match["digits"]
    with_point = reading(digits)
    with_comma = "" if digits.endswith(",") else reading(digits.translate(_SWAP))
    return Spelling(with_point, with_comma, match["unit"]) if with_point or with_comma else None


@lru_cache(maxsize=4096)
def is_unit(typed: str) -> bool:
    try:
        return bool(parse_unit(typed).terms)
    except UnitError:
        return False


def split_scale(unit: str) -> tuple[int, str]:
    """Tables of sections head a column `×10⁴ mm⁴`: that is the power 4 and the unit mm⁴."""
    match = _SCALED_UNIT.fullmatch(unit) if "0" in unit else None
    if not match or not is_unit(match["unit"]):
        return 0, unit
    return int((match["power"] or match["raised"]).translate(_RAISED)), match["unit"]


class Dialect:
    """Respells the numbers of one file. Those that could be read two ways wait until all the others have been seen."""

    def __init__(self, delimiter: str) -> None:
        self.delimiter = delimiter
        self.evidence: dict[str, Cell] = {}
        self.doubtful: list[tuple[dict[str, Cell], str, Spelling]] = []
        self.formulas: list[tuple[str, Cell]] = []

    def respell(self, cells: dict[str, Cell], name: str) -> None:
        cell = cells[name]
        if _PLAINLY_WITH_POINT.fullmatch(cell.text):  # as most are
            self.evidence.setdefault(".", cell)
            return
        if length := plain_length(cell.text, cell.unit):
            self._respell_length(cells, name, length)
            return
        spelling = spell(cell.text)
        if spelling is None:
            return
        with_point, with_comma, _ = spelling
        if with_point != with_comma:
            if with_point and with_comma:
                self.doubtful.append((cells, name, spelling))
                return
            self.evidence.setdefault("." if with_point else ",", cell)
        text = spelling.text(with_point or with_comma)
        if text != cell.text:
            cells[name] = cell._replace(text=text)

    def respelt(self, cell: Cell) -> Cell | None:
        """None if it could be read two ways."""
        cells = {"": cell}
        waiting = len(self.doubtful)
        self.respell(cells, "")
        is_doubtful = len(self.doubtful) > waiting
        del self.doubtful[waiting:]
        return None if is_doubtful else cells[""]

    def _respell_length(self, cells: dict[str, Cell], name: str, length: str) -> None:
        """Only digits that were typed have a dialect; those worked out from a fraction say nothing of the file's."""
        typed = cells[name].text
        cells[name] = cells[name]._replace(text=length, shown=typed)
        if length.rpartition(" ")[0] in typed.translate(_PLAIN):
            self.respell(cells, name)

    def settle(self) -> dict[str, Problem]:
        """Decide the doubtful numbers. Returns the fault of each that stays in doubt, by its address."""
        refused = {}
        for cells, name, spelling in self.doubtful:
            cell = cells[name]
            mark = self._decimal_mark(typed_with_point="." in spelling.with_point)
            if mark:
                cells[name] = cell._replace(text=spelling.text(spelling[mark == ","]))
            else:
                refused[cell.address] = Problem(cell.place, name, self._doubt(cell, spelling))
        if "," in self.evidence or (self.delimiter == ";" and not self.evidence):
            for name, cell in self.formulas:  # max(1,5*a) may be one value or two
                if found := _COMMA_IN_NUMBER.search(cell.text):
                    cure = "in a formula, write a decimal point, and put ; or a comma and a space between values"
                    refused[cell.address] = Problem(cell.place, name, f"'{found[0]}' could be one number; {cure}")
        return refused

    def _decimal_mark(self, typed_with_point: bool) -> str:
        marks = "".join(self.evidence)
        if typed_with_point and not marks and self.delimiter != ";":
            return "."  # 1.200 is in doubt only where something speaks for decimal commas
        if typed_with_point and marks == "," and self.delimiter == ",":
            return ""  # the numbers speak for them, but the delimiter against
        return marks if len(marks) == 1 else ""

    def _doubt(self, cell: Cell, spelling: Spelling) -> str:
        small, large = sorted(spelling[:2], key=lambda number: "." not in number)
        others = " and ".join(f"'{other.text}' in {other.address}" for other in self.evidence.values())
        reason = f"the file also has {others}" if others else "no other number in the file shows its decimal mark"
        clear = re.sub(r"(\.\d{3})", r"\g<1>0", small)
        return f"'{cell.text}' could be {large} or {small}, and {reason}; write {large} or {clear}"
