"""What will be printed: one language, one set of units, one depth, everything numbered, and no markup."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcs.composing.options import Options
from calcs.composing.tables import SetTable
from calcs.drawing.canvas import Artwork
from calcs.reading.named_files.images import Image
from calcs.sheet.blocks import Role
from calcs.sheet.text import Source
from calcs.typesetting.notation import Nodes


class Footnote(NamedTuple):
    """A citation's number. It has its `text` only the first time that it is made."""

    number: int
    text: Nodes | None


class Caption(NamedTuple):
    name: Nodes
    text: Nodes
    footnote: Footnote | None


@dataclass(frozen=True)
class NumberedHeading:
    level: int
    number: str
    text: Nodes
    role: Role


@dataclass(frozen=True)
class Paragraph:
    """One that `leads` into the next part stays on its page. A `small` one is set like the summary.

    A `ragged` one holds formulas too long to break, around which justifying would tear holes.
    """

    text: Nodes
    footnote: Footnote | None
    leads: bool
    small: bool = False
    ragged: bool = False


@dataclass(frozen=True)
class DisplayedEquation:
    """`tag` stands at the right margin: the equation's number, after the mark of its footnote."""

    nodes: Nodes
    tag: Nodes
    footnote: Footnote | None
    leads: bool


@dataclass(frozen=True)
class NumberedTable:
    caption: Caption
    table: SetTable
    unbroken: bool
    note: Nodes | None

    @property
    def width(self) -> float:
        return self.table.width


@dataclass(frozen=True)
class NumberedFigure:
    """`width` is that of its place, in points."""

    caption: Caption
    artwork: Artwork
    width: float


@dataclass(frozen=True)
class NumberedPicture:
    """One of the user's own, at its printed size in points."""

    caption: Caption
    image: Image
    width: float
    height: float


@dataclass(frozen=True)
class PartsInRow:
    """Each part with the width of its place."""

    cells: Sequence[tuple[NumberedTable | NumberedFigure, float]]
    gutter: float


Part = NumberedHeading | Paragraph | DisplayedEquation | NumberedTable | NumberedFigure | NumberedPicture | PartsInRow


class TitleBlock(NamedTuple):
    """What identifies a sheet, all in the user's own words."""

    name: str
    file: str
    project: Mapping[str, str]
    subtitle: str = ""
    note: str = ""


@dataclass(frozen=True)
class Document:
    """`conventions` is the small print under the summary, which tells how to read the numbers."""

    options: Options
    title_block: TitleBlock
    title: Nodes
    summary: Nodes
    conventions: Nodes
    warnings: Sequence[Nodes]
    parts: Sequence[Part]
    sources: Sequence[Source]
    type_size: float  # of the body, in points
    is_close: bool = False  # see `compact`
