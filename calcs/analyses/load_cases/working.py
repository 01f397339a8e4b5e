"""The working of several sets of loads on one sheet: the first in full, and of each further one what differs."""

from __future__ import annotations

import re
from collections.abc import Sequence

from calcs.sheet.blocks import (
    Block,
    SideBySide,
    Step,
    Table,
    with_roles,
)
from calcs.sheet.expression import Variable, variables_in
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import literal

_SIMPLE = re.compile(r"\w+?(_\w|_\{[^{}]*\})?")


def working_of(sheet: Sheet, end: int | None = None) -> list[Block]:
    """The first `end` blocks, without the data, the comparisons and the checks."""
    return [block for role, block in with_roles(sheet.blocks[:end]) if role == "working"]


def limits_of(sheet: Sheet) -> list[Block]:
    return [block for role, block in with_roles(sheet.blocks) if role == "limits"]


def marked(symbol: str, name: str) -> str:
    """The symbol with the name of its load case or combination above it."""
    if not name:
        return symbol
    base = symbol if _SIMPLE.fullmatch(symbol) else f"({symbol})"
    return f"{base}^{{{literal(name)}}}"


def _in_step(step: Step) -> list[Variable]:
    return [step.variable, *(variables_in(step.variable.formula) if step.variable.formula else ())]


def further_working(blocks: Sequence[Block], name: str, shown: Sequence[Block]) -> list[Block]:
    """The tables and the steps that are not `shown` already. A symbol that has a new value is marked with `name`."""
    known = {(one.symbol, one.value) for step in shown if isinstance(step, Step) for one in _in_step(step)}
    symbols = {symbol for symbol, _ in known}
    steps = [
        block
        for block in blocks
        if isinstance(block, Step) and (block.variable.symbol, block.variable.value) not in known
    ]
    new = {id(step) for step in steps}
    for variable in {one for step in steps for one in _in_step(step)}:
        if variable.symbol and variable.symbol in symbols and (variable.symbol, variable.value) not in known:
            variable.symbol = marked(variable.symbol, name)
    printed = [block.all_rows() for block in _one_by_one(shown) if isinstance(block, Table)]
    return [
        block
        for block in _one_by_one(blocks)
        if id(block) in new or (isinstance(block, Table) and block.all_rows() not in printed)
    ]


def _one_by_one(blocks: Sequence[Block]) -> list[Block]:
    return [one for block in blocks for one in (block.blocks if isinstance(block, SideBySide) else [block])]
