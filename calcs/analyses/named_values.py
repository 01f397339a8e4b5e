"""What the data of a sheet say of the sections and materials that the case names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from calcs.catalogue.items import Material, Section
from calcs.declaring.declaration import CatalogueName, Field, Number, SectionName
from calcs.declaring.inputs import Entry, Record, given_in
from calcs.declaring.named import AXES, BY_AXIS
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import Dimension
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Content, Math, Sentences, join, tr
from calcs.sheet.units import Unit

_DIGITS = 6


def from_table(value: float, unit: Unit, dimension: Dimension) -> AsTyped:
    """A computed property has more digits than a checker wants."""
    return AsTyped(float(f"{value / unit.factor:.{_DIGITS}g}") * unit.factor, unit, dimension)


def sources_of(items: Iterable[Section | Material]) -> list[Content]:
    """A sentence for each source, with the names that come from it."""
    groups: dict[str, list[Section | Material]] = {}
    for item in {item.name: item for item in items}.values():
        groups.setdefault(item.origin if isinstance(item, Section) else item.standard, []).append(item)
    return [
        tr("{name}: {source}.", name=", ".join(one.name for one in group), source=group[0].source)
        for group in groups.values()
    ]


def sources_note(record: Record) -> Content | None:
    sentences = sources_of(entry.item for entry in record.entries.values() if entry.item)
    named = (one for one in record.fields.values() if isinstance(one, SectionName) and one.name in record.entries)
    if any(one.axis and one.axis not in record.entries for one in named):
        sentences.append(tr("Bending is about the major axis unless another is given."))
    return Sentences(sentences) if sentences else None


def write_named_values(sheet: Sheet, columns: Sequence[Field], rows: Sequence[Record]) -> None:
    """For each column of names in a block, a table of what the names gave."""
    entered = given_in(rows)
    for declared in columns:
        if isinstance(declared, CatalogueName) and declared.name in entered:
            _write_table(sheet, declared, [row for row in rows if declared.name in row.entries])


def _supplied(record: Record, declared: CatalogueName) -> dict[str, Entry]:
    return {name: entry for name, entry in record.entries.items() if entry.origin == declared.name}


def _write_table(sheet: Sheet, declared: CatalogueName, rows: Sequence[Record]) -> None:
    axis = declared.axis if isinstance(declared, SectionName) else ""
    given: dict[tuple[str, str], dict[str, Entry]] = {}
    for row in rows:
        key = (row.word(declared.name), row.word(axis, "major") if axis else "")
        given.setdefault(key, {}).update(_supplied(row, declared))
    names = [name for name in declared.gives if any(name in entries for entries in given.values())]
    bends = any(declared.gives[name] in BY_AXIS for name in names)
    columns = [Column(declared.description), *[Column(tr("Axis of bending"))] * bends]
    for name in names:
        field = rows[0].fields[name]
        assert isinstance(field, Number) and isinstance(field.dimension, Dimension)
        columns.append(Column(join(field.description, " ", Math(field.symbol)), field.dimension, 5, own_digits=True))

    def line(name: str, about: str) -> Row:
        entries = given[name, about]
        values = [float(entries[one].value) if one in entries else None for one in names]
        return [name, *([AXES[about]] if bends else []), *values]

    sheet.table(
        tr("Values taken from the catalogue, where the row has none typed"),
        columns,
        lambda: [line(*key) for key in given],
        note=Sentences(sources_of(item for row in rows if (item := row.entries[declared.name].item))),
    )
