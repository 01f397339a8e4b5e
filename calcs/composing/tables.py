"""A table's cells formatted and measured."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcs.sheet.blocks import Cell, Column, Table
from calcs.sheet.expression import Expr
from calcs.sheet.text import Math, Quantity, join
from calcs.typesetting import numbers
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.notation import Nodes, Run
from calcs.typesetting.typesetter import Typesetter

TYPE_SIZE = 8.8
_SMALLEST_TYPE = 7.0
_PADDING = 1.2  # em, both sides of a cell together; the stylesheet has the same
_DASH: Nodes = (Run("—"),)


class SetCell(NamedTuple):
    """`starts_bank` marks the first cell of a further bank in a folded table. A link may lead to its `anchor`."""

    nodes: Nodes = ()
    flush_right: bool = False
    starts_bank: bool = False
    anchor: str = ""


@dataclass
class SetTable:
    """`width` is what the table takes with no line broken. An empty row is a gap."""

    head: list[SetCell]
    rows: list[list[SetCell]]
    totals: list[SetCell]
    width: float
    size: float = TYPE_SIZE
    squeezed: bool = False

    def fit(self, room: float) -> None:
        """Smaller type for a table that is too wide; past that, its words wrap."""
        if self.width > room:
            fitting = self.size * room / self.width
            self.size = max(_SMALLEST_TYPE, fitting)
            self.squeezed = fitting < _SMALLEST_TYPE
            self.width = room


def set_table(table: Table, typesetter: Typesetter, room: float) -> SetTable:
    rows = table.all_rows()
    filled = [row for row in (*rows, table.totals) if row]
    if any(len(row) != len(table.columns) for row in filled):
        raise ValueError(f"a row does not match the columns of the table '{typesetter.plain(table.caption)}'")
    columns = [_column(column, [row[i] for row in filled], typesetter) for i, column in enumerate(table.columns)]
    width = sum(_width(title, cells) for title, cells in columns)
    right = [column.right or column.dimension is not None for column in table.columns]

    def cells(contents: Sequence[Nodes]) -> list[SetCell]:
        return [SetCell(nodes, flush_right) for nodes, flush_right in zip(contents, right, strict=True)]

    bodies = iter(zip(*(column for _, column in columns), strict=True))
    body = [cells(next(bodies)) if row else [] for row in rows]
    head = cells([title for title, _ in columns])
    totals = cells(next(bodies)) if table.totals else []
    banks = max(1, min(table.fold, int(1.15 * room / width), len(body)))
    return _folded(SetTable(head, body, totals, width), banks) if banks > 1 else SetTable(head, body, totals, width)


def _column(column: Column, cells: Sequence[Cell], typesetter: Typesetter) -> tuple[Nodes, list[Nodes]]:
    title = column.title
    if column.dimension is not None:
        places = [index for index, cell in enumerate(cells) if isinstance(cell, float | int | Expr)]
        values = [_value(cells[index]) for index in places]
        unit = typesetter.system.customary(column.dimension, max(map(abs, values), default=0.0))
        unit = typesetter.system.unit(column.dimension) if column.consistent else unit
        shown = [value / unit.factor for value in values]
        if column.own_digits:
            power = 0
            texts = [numbers.number(value, column.digits) for value in shown]
        else:
            power, texts = numbers.column(shown, column.digits, column.as_typed)
        formatted = dict(zip(places, map(Math, texts), strict=True))
        cells = [formatted.get(index, cell) for index, cell in enumerate(cells)]
        title = join(title, typesetter.unit_heading(unit, power))
    return typesetter.nodes(title), [
        _DASH if cell is None else typesetter.nodes(Quantity(cell) if isinstance(cell, float) else cell)
        for cell in cells
    ]


def _value(cell: Cell) -> float:
    assert isinstance(cell, float | int | Expr)
    return cell.value if isinstance(cell, Expr) else float(cell)


def _width(title: Nodes, cells: Sequence[Nodes]) -> float:
    widest = max(lay_out(nodes, TYPE_SIZE).width for nodes in {title, *cells})
    return 1.02 * widest + _PADDING * TYPE_SIZE


def _folded(table: SetTable, banks: int) -> SetTable:
    """The rows dealt into banks that stand side by side."""
    count = len(table.head)
    blank = [SetCell()] * count
    gap = [SetCell((Run("⋮"),), flush_right=True)] * count
    depth = math.ceil(len(table.rows) / banks)
    banks = math.ceil(len(table.rows) / depth)  # nine rows in four banks fill only three
    rows = [row or gap for row in table.rows] + [blank] * (depth * banks - len(table.rows))

    def across(parts: Sequence[list[SetCell]]) -> list[SetCell]:
        return [
            cell._replace(starts_bank=True) if bank and not index else cell
            for bank, part in enumerate(parts)
            for index, cell in enumerate(part)
        ]

    totals = across([blank] * (banks - 1) + [table.totals]) if table.totals else []
    body = [across(rows[index::depth]) for index in range(depth)]
    return SetTable(across([table.head] * banks), body, totals, table.width * banks)
