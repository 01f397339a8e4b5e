"""The table in which a sheet shows the values that it takes from other cases."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from calcs.declaring.links import Link, Reference
from calcs.sheet.blocks import Block, Column, Row, Table, abridge, with_roles
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Content, Math, join, tr

_MOST_ROWS = 100
LINKS_CAPTION = tr("Values taken from other cases")


def add_to_given(sheet: Sheet, blocks: Sequence[Block]) -> None:
    end = sum(role == "given" for role, _ in with_roles(sheet.blocks))
    sheet.blocks[end:end] = blocks
    for name, result in sheet.results.items():
        if result.position:
            sheet.results[name] = result._replace(position=result.position + len(blocks))


def write_links(sheet: Sheet, links: Sequence[Link], own_file: str, purposes: Mapping[str, Content]) -> None:
    """A table of the linked values, at the end of the section of given values."""
    add_to_given(sheet, [table_of_links(sheet, links, own_file, purposes)])
    for _, name in dict.fromkeys(link.source for link in links if not link.source_passed):
        sheet.warn(tr("A value is taken from case {case}, in which a design check is not met.", case=name))
    for reference, caution in {link.reference.text: link.caution for link in links if link.caution}.items():
        sheet.warn(join(f"{reference}: ", caution))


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
        remarks = ", ".join(filter(None, (link.combination, file)))
        origin = f"{link.reference.text} ({remarks})" if remarks else link.reference.text
        named = [use_of(one) for one in groups[index]]
        cells = [one.address or "—" for one in groups[index]]
        value = (
            tr("{count} values", count=len(link.items))
            if link.items
            else link.word or AsTyped(link.value, link.unit, link.dimension)
        )
        return [origin, link.description, value, _few(named), _few(cells)]

    titles = (tr("Case and result"), tr("Quantity"), tr("Value"), tr("Used for"), tr("Cell"))
    return Table(
        LINKS_CAPTION, [Column(title) for title in titles], lambda: abridge(len(groups), row, limit=_MOST_ROWS)
    )


def _few(items: Sequence[Content]) -> Content:
    distinct = [item for at, item in enumerate(items[:50]) if item not in items[:at]]
    return join(*[piece for item in distinct[:2] for piece in (", ", item)][1:], ", …" * (len(distinct) > 2))
