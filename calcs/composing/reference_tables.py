"""An analysis's declaration as tables of plain text, for `list` and the manual."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from calcs.declaring.declaration import (
    ANY,
    Analysis,
    CatalogueName,
    Choice,
    Count,
    DependsOn,
    Field,
    Number,
    OwnNumber,
    SectionName,
)
from calcs.declaring.named import given_by
from calcs.sheet.dimensions import describe
from calcs.sheet.systems import SYSTEMS, si_unit
from calcs.sheet.text import Content, Math
from calcs.typesetting.typesetter import Typesetter

_FIELD_HEADER = ("name", "symbol", "meaning", "value", "if not given")
_DOTTED = [
    ["D.R, U1.R", "under the load case D or the combination U1; a signed result only where nothing in it moves"],
    ["U1.max.R, U1.min.R", "a signed result's extremes under U1, with its moving loads in their worst places"],
    ["max.R, min.R", "its extremes over the combinations: for strength if a force, for service if a movement"],
    ["R", "only if it does not depend on the loads, or is an extreme already, such as max_stress"],
]


class ReferenceTable(NamedTuple):
    title: str
    header: Sequence[str]
    rows: list[list[str]]


def plain(content: Content, language: str = "en") -> str:
    return Typesetter(language, SYSTEMS[0]).plain(content)


def reference_tables(analysis: Analysis) -> list[ReferenceTable]:
    tables = [
        ReferenceTable("Inputs", _FIELD_HEADER, [_field_row(field, analysis.inputs) for field in analysis.inputs])
    ]
    for block in analysis.blocks:
        need = "required" if block.required else "optional"
        title = f"Block [{block.name}]: {plain(block.description)} ({need}, at most {block.most_rows} rows)"
        tables.append(ReferenceTable(title, _FIELD_HEADER, [_field_row(one, block.columns) for one in block.columns]))
    results = [
        [name, plain(Math(symbol)), plain(description), "varies" if dimension is None else si_unit(dimension)]
        for name, description, symbol, dimension, *_ in analysis.outputs
    ]
    tables.append(ReferenceTable("Results", ("name", "symbol", "meaning", "JSON unit"), results))
    if any(block.name == "combinations" for block in analysis.blocks):
        tables.append(
            ReferenceTable("Results with load cases, where R is a result above", ("name", "meaning"), _DOTTED)
        )
    return [table for table in tables if table.rows]


def _field_row(field: Field, others: Sequence[Field]) -> list[str]:
    symbol = field.symbol if isinstance(field, Number | Count) else ""
    meaning = plain(field.description) + (f"; {plain(field.remark)}" if field.remark is not None else "")
    absent = "required" if field.required else field.default or ""
    if field.required and (giver := given_by(field.name, others)):
        absent += f" without {giver}"
    return [field.name, plain(Math(symbol)), meaning, _allowed(field), absent]


def _allowed(field: Field) -> str:
    if isinstance(field, Choice):
        return ", ".join(field.options)
    if isinstance(field, CatalogueName):
        return "a section, or lightest and a family" if isinstance(field, SectionName) else "a material"
    if not isinstance(field, Number | Count):
        return "text"
    if isinstance(field, OwnNumber) and field.choices:
        return f"{', '.join(field.choices)} {field.typed_unit}".strip()
    if isinstance(field, Count):
        kind = "a whole number"
    elif isinstance(field.dimension, DependsOn):
        kind = "; ".join(f"{word}: {describe(dimension)}" for word, dimension in field.dimension.dimensions.items())
    else:
        kind = describe(field.dimension)
    return kind if field.range == ANY else f"{kind}, {field.range.words}"
