"""A case as it stands in a file: text in cells, not yet checked against its analysis."""

from __future__ import annotations

import re
from collections.abc import Mapping, MutableSequence, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from calcs.catalogue.record import Catalogue
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Problem
from calcs.declaring.links import Link
from calcs.declaring.places import Place
from calcs.reading.named_files.images import Image
from calcs.sheet.text import Content

_SIGNERS = ("prepared_by", "checked_by", "approved_by")
PROJECT_NAMES = ("project", "job", "client", "company", *_SIGNERS, "date", "revision", "masthead")


class Cell(NamedTuple):
    """`unit` comes from the row's unit column or the header. `label` is the name as typed, and `address` is like F3.

    `shown` is a workbook's number as its cell displays it, or feet and inches as they were typed.
    """

    text: str
    address: str
    unit: str = ""
    label: str = ""
    shown: str = ""

    @property
    def place(self) -> Place:
        return Place.of_cell(self.address)

    @property
    def typed_name(self) -> str:
        """The label without its unit, for a message to quote."""
        return re.split(r"(?<=.)[\[［【〔(（]", self.label)[0].strip()


class CellRow(NamedTuple):
    """The filled cells of one row, by name. `columns` has the letters of every column, filled or not."""

    cells: dict[str, Cell]
    place: Place
    columns: Mapping[str, str] | None = None

    def text(self, name: str) -> str:
        return self.cells[name].text if name in self.cells else ""

    def place_of(self, name: str) -> Place:
        """The cell, even an empty one, or the row where there is no such column."""
        if name in self.cells:
            return self.cells[name].place
        if self.columns and name in self.columns:
            return Place.of_cell(f"{self.columns[name]}{self.place.row}")
        return self.place


CellBlocks = dict[str, MutableSequence[CellRow]]


class OwnFigure(NamedTuple):
    """A picture under the `name` that was typed. `width` is in points, and `share` is a part of the text's width."""

    name: str
    caption: Content
    image: Image
    width: float | None = None
    share: float | None = None


@dataclass
class Case:
    """`problems` are faults in the layout that touch this case. `links` are the results that it takes from others."""

    file: str
    name: str
    place: Place
    cells: dict[str, Cell] = field(default_factory=dict)
    blocks: CellBlocks = field(default_factory=dict)
    project: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    figures: list[OwnFigure] = field(default_factory=list)  # read only when it is to be printed
    method: Method | None = None  # if that is what its analysis names
    known_analyses: Sequence[str] = ()  # if it names none of them
    pictures: dict[str, Image] = field(default_factory=dict)  # those that its steps name; likewise
    catalogue: Catalogue = field(default_factory=Catalogue, compare=False, repr=False)
    # What sizing has found, since a case that others use may be solved twice. A copy made by `replace` starts afresh.
    trials: dict[tuple[int, ...], Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        self.solved_for_links: Any = None  # its outcome, until that is asked for; a copy or another process has none

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"solved_for_links": None}

    @property
    def particulars(self) -> dict[str, str]:
        """Every field of the title block, empty where it was not given."""
        return {name: self.project.get(name, "") for name in PROJECT_NAMES}

    def text(self, name: str) -> str:
        return self.cells[name].text if name in self.cells else ""


@dataclass(frozen=True)
class Method:
    """A method's `form`, and either the analysis that it declares or its `problems`.

    One from outside the files of the command has the `content` of its file, for a report to attach.
    """

    name: str
    checksum: str
    form: Case = field(hash=False, repr=False)
    problems: tuple[Problem, ...] = field(default=(), hash=False)
    analysis: Analysis | None = field(default=None, compare=False, repr=False)
    folder: Path | None = None  # in which its pictures lie
    content: bytes = field(default=b"", compare=False, repr=False)
