"""What pandas does not tell of a worksheet. It comes first, so that the limits hold before pandas loads a cell."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from calcs.reading.formats.grids import column_letters
from calcs.reading.formats.shown_numbers import Display
from calcs.reading.limits import MOST_WORKSHEETS, check_cells, unreadable
from calcs.sheet.text import Content

Position = tuple[int, int]


@dataclass
class Survey:
    """`faults` are error values and unsaved formulas, and `texts` those that are seen otherwise than they are stored.

    `displayed` is a number's text where the file keeps that. `formats_by_rule` are ranges under conditional formatting.
    `formulas` are those saved as 0, as empty or not at all, in Excel's spelling; the sheet `has_results` if any other
    formula is there. It is `uncalculated` if the file shows that a library wrote it.
    """

    name: str
    cells_before: int = 0
    hidden: bool = False
    height: int = 0
    width: int = 0
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[tuple[Position, Position]] = field(default_factory=list)
    faults: dict[Position, str] = field(default_factory=dict)
    formats: dict[Position, str] = field(default_factory=dict)
    formats_by_rule: list[tuple[Position, Position, str]] = field(default_factory=list)
    displayed: dict[Position, Display] = field(default_factory=dict)
    texts: dict[Position, str] = field(default_factory=dict)
    formulas: dict[Position, str] = field(default_factory=dict)
    has_results: bool = False
    uncalculated: bool = False
    doubts: dict[Position, Content] = field(default_factory=dict)

    def reach(self, row: int, column: int) -> None:
        """Note a filled cell."""
        if row >= self.height or column >= self.width:
            self.height = max(self.height, row + 1)
            self.width = max(self.width, column + 1)
            corner = f"{column_letters(self.width - 1)}{self.height}"
            check_cells(self.cells_before + self.height * self.width, f"cell {corner} in worksheet '{self.name}'")


def add_survey(surveys: list[Survey], name: str) -> Survey:
    if len(surveys) == MOST_WORKSHEETS:
        raise unreadable(f"has more worksheets than the limit of {MOST_WORKSHEETS:,}; split the workbook")
    before = surveys[-1].cells_before + surveys[-1].height * surveys[-1].width if surveys else 0
    surveys.append(Survey(name, before))
    return surveys[-1]


def walk_xml(
    content: bytes,
    start: Callable[[str, dict[str, str]], None] | None = None,
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Visit the elements without building a tree. Raises if the XML is damaged."""

    def refuse_doctype(*_: object) -> None:
        raise ValueError("it declares XML entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = refuse_doctype
    parser.Parse(content, True)
