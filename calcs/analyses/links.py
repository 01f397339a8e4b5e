"""Results of one case used in another: how they are named, and how a sheet shows where they came from."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcs.sheet.blocks import Column, Heading, Row, Table, abridge
from calcs.sheet.dimensions import Dimension
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Content, Math, join, tr
from calcs.sheet.units import Unit

NAME = r"[^\W\d_]\w*['′″]*"
INDEX = r"(?:\[\s*\d{1,9}\s*\](?:\[\s*\d{1,9}\s*\])?)?"
_WHOLE_CELL = re.compile(rf"(?P<case>.{{1,200}})\.(?P<result>{NAME})(?P<index>{INDEX})")
_MOST_ROWS = 100
LINKS_CAPTION = tr("Values taken from other cases")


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


def write_links(sheet: Sheet, links: Sequence[Link], own_file: str, purposes: Mapping[str, Content]) -> None:
    """A table of the linked values, at the end of the opening section."""
    headings = [at for at, block in enumerate(sheet.blocks) if isinstance(block, Heading) and block.level == 1]
    table = table_of_links(sheet, links, own_file, purposes)
    sheet.blocks.insert(headings[1] if len(headings) > 1 else len(sheet.blocks), table)
    for _, name in dict.fromkeys(link.source for link in links if not link.source_passed):
        sheet.warn(tr("A value is taken from case {case}, in which a design check is not met.", case=name))


def table_of_links(sheet: Sheet, links: Sequence[Link], own_file: str, purposes: Mapping[str, Content]) -> Table:
    """`purposes` names each cell by its address."""
    uses: dict[Reference, list[Link]] = {}
    for link in links:
        uses.setdefault(link.reference, []).append(link)
    groups = list(uses.values())

    def use_of(link: Link) -> Content:
        step = sheet.outputs.get(link.name)
        return purposes.get(link.address) or (Math(step.symbol) if step and step.symbol else link.name)

    def row(index: int) -> Row:
        link = groups[index][0]
        file = "" if link.source[0] == own_file else re.split(r"[\\/]", link.source[0])[-1]
        origin = f"{link.reference.text} ({file})" if file else link.reference.text
        named, cells = [use_of(one) for one in groups[index]], [one.address for one in groups[index]]
        return [origin, link.description, AsTyped(link.value, link.unit, link.dimension), _few(named), _few(cells)]

    titles = (tr("Case and result"), tr("Quantity"), tr("Value"), tr("Used for"), tr("Cell"))
    return Table(
        LINKS_CAPTION, [Column(title) for title in titles], lambda: abridge(len(groups), row, limit=_MOST_ROWS)
    )


def _few(items: Sequence[Content]) -> Content:
    distinct = [item for at, item in enumerate(items[:50]) if item not in items[:at]]
    return join(*[piece for item in distinct[:2] for piece in (", ", item)][1:], ", …" * (len(distinct) > 2))
