"""The office's own sections, from a [sections] block, before those of the catalogue."""

from __future__ import annotations

import math
from functools import cached_property

from calcs.catalogue.finding import NotInCatalogue, by_weight
from calcs.catalogue.items import PROCESSES, SECTION_PROPERTIES, SHAPES, Section
from calcs.catalogue.names import LONGEST_NAME, Name, read_name
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Choice, Field, Number, Words
from calcs.declaring.inputs import InputError, Problem, refuse_all
from calcs.reading.case import Case, CellRow
from calcs.reading.names.matching import name_key, suggest
from calcs.reading.values.entries import CellError, read_entry
from calcs.sheet.text import tr

BLOCK = "sections"
MOST_ROWS = 2000
_MAY_BE_ZERO = ("root_radius", "warping_constant")
COLUMNS: dict[str, Field] = {
    "section": Words("section", tr("Named section")),
    "shape": Choice("shape", tr("Shape"), SHAPES),
    "process": Choice("process", tr("How it is made"), PROCESSES),
} | {
    name: Number(name, *described, NOT_NEGATIVE if name in _MAY_BE_ZERO else POSITIVE)
    for name, described in SECTION_PROPERTIES.items()
}


class SectionsOfCase:
    """A row is read only when it is asked for, so that a fault in it stops no other case."""

    def __init__(self, case: Case) -> None:
        self.case = case

    @cached_property
    def rows(self) -> dict[Name, list[CellRow]]:
        rows = self.case.blocks.get(BLOCK, [])
        if len(rows) > MOST_ROWS:
            raise InputError(Problem(rows[0].place, BLOCK, f"has {len(rows)} rows, and the limit is {MOST_ROWS}"))
        by_name: dict[Name, list[CellRow]] = {}
        for row in rows:
            if not row.text("section"):
                raise InputError(Problem(row.place_of("section"), "section", "is missing; name each row of [sections]"))
            by_name.setdefault(read_name(row.text("section")), []).append(row)
        return by_name

    def find(self, typed: str) -> Section:
        if rows := self.rows.get(read_name(typed)):
            return _own_section(rows)
        return self.case.catalogue.section(typed, [rows[0].text("section") for rows in self.rows.values()])

    def family(self, typed: str) -> list[Section]:
        """A family of the catalogue, or else the office's sections whose names begin so."""
        try:
            return [self.find(section.name) for section in self.case.catalogue.family(typed)]
        except NotInCatalogue:
            begun = (
                rows for rows in self.rows.values() if name_key(rows[0].text("section")).startswith(name_key(typed))
            )
            if not (own := [_own_section(rows) for rows in begun]):
                raise
        if weightless := [section.name for section in own if not section.weight]:
            raise NotInCatalogue(f"'{weightless[0]}' cannot be put in order; give it a weight or an area in [sections]")
        return by_weight(own)


def _own_section(rows: list[CellRow]) -> Section:
    row = rows[0]
    name = row.text("section")
    problems = [
        Problem(other.place_of("section"), "section", f"'{name}' is in {row.place} too; keep one, or rename it")
        for other in rows[1:]
    ]
    if len(name) > LONGEST_NAME:
        problems.append(Problem(row.place_of("section"), "section", f"has over {LONGEST_NAME} characters; shorten it"))
    typed = {}
    for column, cell in row.cells.items():
        if declared := COLUMNS.get(column):
            try:
                known = SECTION_PROPERTIES.get(column)
                typed[column] = (
                    read_entry(cell, declared, known.dimension) if known else read_entry(cell, declared)
                ).value
            except CellError as error:
                problems.append(Problem(cell.place, column, str(error)))
        elif column not in ("note", "unit"):
            label = cell.typed_name or column
            problems.append(
                Problem(cell.place, label, f"[sections] has no column '{label}'; {suggest(column, COLUMNS)}")
            )
    refuse_all(problems)
    values = {column: float(typed[column]) for column in SECTION_PROPERTIES if column in typed}
    for axis in ("major", "minor"):
        if "area" in values and f"inertia_{axis}" in values:
            values.setdefault(f"radius_{axis}", math.sqrt(values[f"inertia_{axis}"] / values["area"]))
    return Section(name, str(typed.get("shape", "")), str(typed.get("process", "")), "own", values)
