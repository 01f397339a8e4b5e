"""A case as it stands in a file: text in cells, not yet checked against its analysis."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.analyses.inputs import Problem
from calcs.analyses.links import Link

PROJECT_NAMES = ("project", "job", "client", "company", "prepared_by", "checked_by", "approved_by", "date", "revision")


class Cell(NamedTuple):
    """`unit` comes from the row's unit column or the header. `label` is the name as typed, and `address` is like F3.

    `shown` is a workbook's number as its cell displays it.
    """

    text: str
    address: str
    unit: str = ""
    label: str = ""
    shown: str = ""

    @property
    def place(self) -> str:
        return f"cell {self.address}"


class CellRow(NamedTuple):
    """The filled cells of one row, by name."""

    cells: dict[str, Cell]
    place: str


@dataclass
class Case:
    """`problems` are faults in the layout that touch this case. `links` are the results that it takes from others."""

    file: str
    name: str
    place: str
    cells: dict[str, Cell] = field(default_factory=dict)
    blocks: dict[str, list[CellRow]] = field(default_factory=dict)
    project: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)

    def text(self, name: str) -> str:
        return self.cells[name].text if name in self.cells else ""
