"""Results of one case used in another, and how they are named."""

from __future__ import annotations

import re
from typing import NamedTuple

from calcs.sheet.dimensions import Dimension
from calcs.sheet.text import Content
from calcs.sheet.units import Unit

NAME = r"[^\W\d_]\w*['′″]*"
INDEX = r"(?:\[\s*\d{1,9}\s*\](?:\[\s*\d{1,9}\s*\])?)?"
_WHOLE_CELL = re.compile(rf"(?P<case>.{{1,200}})\.(?P<result>{NAME})(?P<index>{INDEX})")


class Reference(NamedTuple):
    """`B1.reaction_left`, or `B1.moment[3]` for an item of a list."""

    case: str
    result: str
    index: tuple[int, ...] = ()  # type: ignore[assignment]

    @property
    def text(self) -> str:
        return f"{self.case}.{self.result}" + "".join(f"[{position}]" for position in self.index)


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


def read_reference(text: str) -> Reference | None:
    """The reference that makes up the whole text, if it is one. The case's name may stand in quotes."""
    match = _WHOLE_CELL.fullmatch(text) if len(text) < 400 else None
    if match is None:
        return None
    index = tuple(int(position) for position in re.findall(r"\d+", match["index"]))
    return Reference(match["case"].strip("'\""), match["result"], index)


def signed_reference(text: str) -> tuple[int, Reference] | None:
    """A cell that holds a reference, perhaps after = or a minus sign."""
    text = text.removeprefix("=").lstrip()
    sign = -1 if text.startswith(("-", "−")) else 1
    reference = read_reference(text[1:].lstrip() if sign < 0 else text)
    return (sign, reference) if reference else None
