"""The survey of an OpenDocument workbook."""

from __future__ import annotations

import io
from zipfile import ZipFile

from calcs.reading.formats.grids import Unsaved
from calcs.reading.formats.survey import Survey, add_survey, walk_xml
from calcs.reading.limits import MOST_CELLS, check_unpacked, unreadable

_CELLS = ("table:table-cell", "table:covered-table-cell")
_LAST_COLUMN = 16_384


def survey_ods(archive: ZipFile) -> tuple[list[Survey], io.BytesIO]:
    """The surveys, and a copy of just the parts that were found sound."""
    names = ("mimetype", "META-INF/manifest.xml", "content.xml")
    check_unpacked(sum(archive.getinfo(name).file_size for name in names))
    parts = {}
    for name in names:
        with archive.open(name) as part:
            parts[name] = part.read(archive.getinfo(name).file_size)
    if b"encryption-data" in parts["META-INF/manifest.xml"]:
        raise unreadable("is protected by a password; save a copy without one")
    walk_xml(parts["META-INF/manifest.xml"])
    walker = _Content()
    walk_xml(parts["content.xml"], walker.start, walker.end, walker.text)
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as copy:
        for name, content in parts.items():
            copy.writestr(name, content)
    return walker.surveys, buffer


class _Content:
    """Rows and cells carry a count of repeats, so that a small file may describe a vast worksheet."""

    def __init__(self) -> None:
        self.surveys: list[Survey] = []
        self.hidden_styles: set[str] = set()
        self.style = self.shown = ""
        self.row = self.column = self.declared_columns = self.characters = 0
        self.row_repeats = 1
        self.row_hidden = self.in_comment = self.has_text = False
        self.cell: dict[str, str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self.cell = attributes
            self.shown = ""
            self.has_text = False
        elif tag == "text:p":
            self.has_text = self.has_text or not self.in_comment
        elif tag == "table:table-row":
            self.column = 0
            self.row_repeats = _count(attributes, "table:number-rows-repeated")
            self.row_hidden = attributes.get("table:visibility", "visible") != "visible"
        elif tag == "table:table-column":
            first = self.declared_columns
            self.declared_columns = min(first + _count(attributes, "table:number-columns-repeated"), _LAST_COLUMN)
            if attributes.get("table:visibility", "visible") != "visible":
                self.surveys[-1].hidden_columns.update(range(first, self.declared_columns))
        elif tag == "table:table":
            survey = add_survey(self.surveys, attributes["table:name"])
            survey.hidden = attributes.get("table:style-name") in self.hidden_styles
            self.row = self.declared_columns = 0
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)
        elif tag == "office:annotation":
            self.in_comment = True
        elif tag == "text:s":
            self.text(" " * min(_count(attributes, "text:c"), MOST_CELLS))
            check_unpacked(self.characters + max(len(self.shown), _count(attributes, "text:c")))

    def text(self, text: str) -> None:
        if self.cell is not None and not self.in_comment:
            self.shown += text

    def end(self, tag: str) -> None:
        if tag in _CELLS and self.cell is not None:
            repeats = _count(self.cell, "table:number-columns-repeated")
            if "office:value-type" in self.cell or "office:value" in self.cell or "table:formula" in self.cell:
                self._note_cell(self.cell, repeats)
            self.column = self.column + repeats
            self.cell = None
        elif tag == "table:table-row":
            self.row += self.row_repeats
        elif tag == "office:annotation":
            self.in_comment = False

    def _note_cell(self, cell: dict[str, str], repeats: int) -> None:
        survey = self.surveys[-1]
        shown = self.shown.strip()
        survey.reach(self.row + self.row_repeats - 1, self.column + repeats - 1)
        self.characters += len(self.shown) * repeats * self.row_repeats
        check_unpacked(self.characters)
        rows = range(self.row, self.row + self.row_repeats)
        positions = [(row, column) for row in rows for column in range(self.column, self.column + repeats)]
        if self.row_hidden:
            survey.hidden_rows.update(rows)
        if cell.get("calcext:value-type") == "error":
            survey.faults |= dict.fromkeys(positions, shown if shown.startswith("#") else "#VALUE!")
        elif "table:formula" in cell and "office:value-type" not in cell and not self.has_text:
            survey.faults |= dict.fromkeys(positions, Unsaved("=…"))
        elif "office:value" in cell and shown != cell["office:value"]:
            survey.displayed |= dict.fromkeys(positions, shown)
        down = _count(cell, "table:number-rows-spanned")
        across = _count(cell, "table:number-columns-spanned")
        if down > 1 or across > 1:
            survey.merges += [((row, column), (row + down - 1, column + across - 1)) for row, column in positions]


def _count(attributes: dict[str, str], name: str) -> int:
    count = int(attributes.get(name, 1))
    if not 1 <= count <= 2**24:
        raise ValueError(f"{name} is {count}")
    return count
