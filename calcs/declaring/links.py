"""Results of one case used in another, and how they are named."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from calcs.sheet.dimensions import Dimension
from calcs.sheet.text import Content
from calcs.sheet.units import Unit

NAME = r"[^\W\d_]\w*['′″]*"
_ITEM = r"\[\s*([^\[\]]{1,60}?)\s*\]"
INDEX = r"(?:\[[^\[\]]{1,60}\]){0,2}"
EACH = "each"
_WHOLE_CELL = re.compile(rf"(?P<case>.{{1,200}})\.(?P<result>{NAME})(?P<index>{INDEX})")
_QUOTED_PART = re.compile(r"""(?:^|(?<=\.))(['"])(.*?)\1(?=\.|$)""")


class Reference(NamedTuple):
    """`B1.reaction_left`; `B1.moment[3]` and `F1.moment_to[AC]` are items of lists, by position and by label.

    `case` is all that stands before the last dot. Where no case has that name, part of it belongs to the result.
    """

    case: str
    result: str
    index: tuple[int | str, ...] = ()  # type: ignore[assignment]

    @property
    def text(self) -> str:
        return f"{self.case}.{self.result}" + "".join(f"[{position}]" for position in self.index)

    def readings(self) -> Iterator[Reference]:
        """Each way to divide it into a case and a result, the longest name of a case first."""
        reading = self
        while True:
            yield reading
            case, dot, prefix = reading.case.rpartition(".")
            if not dot:
                return
            reading = Reference(case, f"{prefix}.{reading.result}", self.index)


class Link(NamedTuple):
    """A reference in the cell at `address`, of the input `name`, with the SI value that it was found to have."""

    reference: Reference
    address: str
    name: str
    value: float
    dimension: Dimension
    unit: Unit  # in which its own case quotes it
    source: tuple[str, str]  # that case's file and name
    description: Content = ""
    source_passed: bool = True
    analysis: str = ""  # of that case, unless the user wrote its formulas
    result: str = ""  # as its own case names it
    position: tuple[int, ...] = ()  # of the item in that result
    items: tuple[tuple[str, float], ...] = ()  # of a whole list, each with its label; `value` then means nothing
    combination: str = ""  # for a reference through `each`, which has a link for every combination
    word: str = ""  # the name of a section, in place of a `value`
    caution: Content = ""


def read_reference(text: str) -> Reference | None:
    """The reference that makes up the whole text, if it is one. The case's name may stand in quotes."""
    match = _WHOLE_CELL.fullmatch(text) if len(text) < 400 else None
    if match is None:
        return None
    items = re.findall(_ITEM, match["index"])
    index = tuple(int(item) if re.fullmatch("[0-9]{1,9}", item) else item.strip("'\"") for item in items)
    return Reference(_QUOTED_PART.sub(r"\2", match["case"]).strip("'\""), match["result"], index)


def signed_reference(text: str) -> tuple[int, Reference] | None:
    """A cell that holds a reference, perhaps after = or a minus sign."""
    text = text.removeprefix("=").lstrip()
    sign = -1 if text.startswith(("-", "−")) else 1
    reference = read_reference(text[1:].lstrip() if sign < 0 else text)
    return (sign, reference) if reference else None
