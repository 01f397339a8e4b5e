"""A sheet without its working: the data, the results and the checks."""

from __future__ import annotations

from collections.abc import Iterator

from calcs.composing.verdict import residual_text
from calcs.sheet.blocks import Block, Column, Figure, Heading, Row, SideBySide, Table, with_roles
from calcs.sheet.dimensions import Dimension
from calcs.sheet.results import Output, Result, Value, is_overall
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, InUnit, Math, Quantity, join, tr
from calcs.sheet.units import Unit

_LONGEST_LIST = 4  # a longer one is given by its extremes


def without_working(sheet: Sheet) -> list[Block]:
    blocks_by_role = list(with_roles(sheet.blocks))
    given = [block for role, block in blocks_by_role if role == "given"]
    limits = [block for role, block in blocks_by_role if role == "limits"]
    working = [block for role, block in blocks_by_role if role != "given"]
    blocks: list[Block] = [*given, Heading(tr("Results")), _results(sheet), *_figures(working)]
    if sheet.checks:
        blocks += [Heading(tr("Design checks"), role="checks"), *sheet.checks]
    blocks += limits
    if sheet.verifications:
        rows = [[verification.label, residual_text(verification)] for verification in sheet.verifications]
        columns = [Column(tr("What is compared")), Column(tr("Outcome"))]
        blocks += [
            Heading(tr("Independent checks"), role="verification"),
            Table(tr("Independent checks"), columns, rows),
        ]
    return blocks


def shown_result(result: Result, output: Output) -> Content:
    if isinstance(result.value, str):
        return output.wording(result.value)
    return shown_value(result.value, result.dimension, output.unit)


def shown_value(value: Value, dimension: Dimension, unit: Unit | None = None) -> Content:
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    if isinstance(value, float):
        return InUnit(value, unit) if unit else Quantity(value, dimension)
    if not isinstance(value, list):
        return "—" if value is None else value
    numbers = [item for item in value if isinstance(item, float | int) and not isinstance(item, bool)]
    if len(value) <= _LONGEST_LIST and not any(isinstance(item, list) for item in value):
        return join(*[piece for item in value for piece in (", ", shown_value(item, dimension))][1:])
    if not numbers:
        return tr("{count} values", count=len(value))
    least, most = (shown_value(extreme(numbers), dimension) for extreme in (min, max))
    return tr("{count} values, from {least} to {most}", count=len(value), least=least, most=most)


def _results(sheet: Sheet) -> Table:
    rows: list[Row] = []
    lists = False
    for name, result in sheet.results.items():
        if result.value is not None and result.value != [] and is_overall(name):
            output = sheet.outputs[name]
            description = output.description or ("" if output.symbol else name)
            rows.append([description, Math(output.symbol), shown_result(result, output)])
        lists |= bool(result.value and isinstance(result.value, list)) or not is_overall(name)
    note = tr("The attached results hold every value, unrounded.") if lists else None
    return Table(tr("Results"), [Column(tr("Quantity")), Column(), Column(tr("Value"))], rows, note=note)


def _figures(blocks: list[Block]) -> Iterator[Block]:
    """The diagrams are results too. Those that stood beside a table of the working now stand alone."""
    for block in blocks:
        if isinstance(block, Figure):
            yield block
        elif isinstance(block, SideBySide) and (figures := [b for b in block.blocks if isinstance(b, Figure)]):
            yield SideBySide(list(figures))
