"""Results of one case used in another: how they are named, and how a sheet shows where they came from."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from calcs.sheet.blocks import Column, Heading, Row, Table, abridge
from calcs.sheet.dimensions import Dimension
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Content, Math, tr
from calcs.sheet.units import Unit

NAME = r"[^\W\d_]\w*['′″]*"
INDEX = r"(?:\[\s*\d{1,9}\s*\](?:\[\s*\d{1,9}\s*\])?)?"
_WHOLE_CELL = re.compile(rf"(?P<case>.{{1,200}})\.(?P<result>{NAME})(?P<index>{INDEX})")
_MOST_ROWS = 40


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


def write_links(sheet: Sheet, links: Sequence[Link], own_file: str) -> None:
    """A table of the linked values, at the end of the section that opens the sheet."""

    def row(index: int) -> Row:
        link = links[index]
        file = "" if link.source[0] == own_file else re.split(r"[\\/]", link.source[0])[-1]
        origin = f"{link.reference.text} ({file})" if file else link.reference.text
        use = Math(symbol) if link.name in sheet.outputs and (symbol := sheet.outputs[link.name].symbol) else link.name
        return [origin, link.description, AsTyped(link.value, link.unit, link.dimension), use, link.address]

    titles = (tr("Case and result"), tr("Quantity"), tr("Value"), tr("Used for"), tr("Cell"))
    table = Table(
        tr("Values taken from other cases"),
        [Column(title) for title in titles],
        lambda: abridge(len(links), row, limit=_MOST_ROWS),
    )
    headings = [at for at, block in enumerate(sheet.blocks) if isinstance(block, Heading) and block.level == 1]
    sheet.blocks.insert(headings[1] if len(headings) > 1 else len(sheet.blocks), table)
    for _, name in dict.fromkeys(link.source for link in links if not link.source_passed):
        sheet.warn(tr("A value is taken from case {case}, in which a design check is not met.", case=name))
