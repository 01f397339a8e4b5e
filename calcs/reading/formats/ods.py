"""The survey of an OpenDocument workbook."""

from __future__ import annotations

import io
import re
from bisect import bisect_right
from zipfile import ZipFile

from calcs.reading.formats.grids import ERROR_VALUE, Unsaved, cell_text
from calcs.reading.formats.ods_styles import OdsStyles
from calcs.reading.formats.rich_text import Effect, Run, as_seen
from calcs.reading.formats.shown_numbers import Display
from calcs.reading.formats.survey import Position, Survey, add_survey, walk_xml
from calcs.reading.limits import MOST_CELLS, check_unpacked, unreadable

_CELLS = ("table:table-cell", "table:covered-table-cell")
_ASIDES = ("office:annotation", "draw:")  # comments and shapes, whose text is not the cell's
_CONTENT = ("office:value-type", "office:value", "table:formula")
_VALUES = ("office:value", "office:date-value", "office:time-value", "office:boolean-value")
_REFERENCE = re.compile(r"\[\$?([^\[\].]*)\.([$\w]+)(?::[^\[\].]*\.([$\w]+))?\]")
_LAST_COLUMN = 16_384


def survey_ods(archive: ZipFile) -> tuple[list[Survey], io.BytesIO]:
    """The surveys, and a copy of just the parts that were found sound."""
    names = ["mimetype", "META-INF/manifest.xml", "content.xml", *{"styles.xml"}.intersection(archive.namelist())]
    check_unpacked(sum(archive.getinfo(name).file_size for name in names))
    parts = {}
    for name in names:
        with archive.open(name) as part:
            parts[name] = part.read(archive.getinfo(name).file_size)
    if b"encryption-data" in parts["META-INF/manifest.xml"]:
        raise unreadable("is protected by a password; save a copy without one")
    walk_xml(parts["META-INF/manifest.xml"])
    styles = OdsStyles()
    walk_xml(parts.pop("styles.xml", b"") or b"<none/>", styles.start)
    walker = _Content(styles)
    walk_xml(parts["content.xml"], walker.start, walker.end, walker.text)
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as copy:
        for name, content in parts.items():
            copy.writestr(name, content)
    return walker.surveys, buffer


class _Content:
    """Rows and cells carry a count of repeats, so that a small file may describe a vast worksheet."""

    def __init__(self, styles: OdsStyles) -> None:
        self.styles = styles
        self.surveys: list[Survey] = []
        self.shown = ""
        self.runs: list[Run] = []
        self.effects: list[Effect | None] = [None]  # of the spans that are open
        self.column_styles: list[tuple[int, str]] = []  # each with the first column that has it
        self.row = self.column = self.declared_columns = self.characters = 0
        self.row_repeats = 1
        self.row_hidden = self.has_text = False
        self.asides = 0  # how many are open
        self.cell: dict[str, str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag.startswith(_ASIDES):
            self.asides += 1
        elif self.asides:
            return
        elif tag in _CELLS:
            self.cell = attributes
            self.shown = ""
            self.runs = []
            self.has_text = False
        elif tag == "text:p":
            self.text("\n" * self.has_text)
            self.has_text = True
        elif tag == "text:span":
            effect = self.styles.effect(attributes.get("text:style-name", ""))
            self.effects.append(self.effects[-1] if effect is None else effect)
        elif tag == "table:table-row":
            self.column = 0
            self.row_repeats = _count(attributes, "table:number-rows-repeated")
            self.row_hidden = attributes.get("table:visibility", "visible") != "visible"
        elif tag == "table:table-column":
            first = self.declared_columns
            self.column_styles.append((first, attributes.get("table:default-cell-style-name", "")))
            self.declared_columns = min(first + _count(attributes, "table:number-columns-repeated"), _LAST_COLUMN)
            if attributes.get("table:visibility", "visible") != "visible":
                self.surveys[-1].hidden_columns.update(range(first, self.declared_columns))
        elif tag == "table:table":
            survey = add_survey(self.surveys, attributes["table:name"])
            survey.hidden = "hidden" in self.styles.traits(attributes.get("table:style-name", ""))
            self.row = self.declared_columns = 0
            self.column_styles = [(0, "")]
        elif tag == "text:s":
            self.text(" " * min(_count(attributes, "text:c"), MOST_CELLS))
            check_unpacked(self.characters + max(len(self.shown), _count(attributes, "text:c")))
        else:
            self.styles.start(tag, attributes)

    def text(self, text: str) -> None:
        if self.cell is not None and not self.asides:
            self.shown += text
            self.runs.append(Run(text, self.effects[-1]))

    def end(self, tag: str) -> None:
        if self.asides:
            self.asides -= tag.startswith(_ASIDES)
        elif tag in _CELLS and self.cell is not None:
            repeats = _count(self.cell, "table:number-columns-repeated")
            if self.shown.strip() or not self.cell.keys().isdisjoint(_CONTENT):
                self._note_cell(self.cell, repeats)
            self.column = self.column + repeats
            self.cell = None
        elif tag == "table:table-row":
            self.row += self.row_repeats
        elif tag == "text:span":
            self.effects.pop()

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
        if "table:formula" in cell:
            self._note_formula(cell, positions)
        # Only LibreOffice marks an error as one. Other programs save its text beside the value 0 or "".
        if cell.get("calcext:value-type") == "error" or (ERROR_VALUE.fullmatch(shown) and shown.strip("#")):
            survey.faults |= dict.fromkeys(positions, shown if ERROR_VALUE.fullmatch(shown) else "#VALUE!")
        elif "office:value" in cell and self.has_text and shown != cell["office:value"]:
            survey.displayed |= {position: self._display(cell, position[1]) for position in positions}
        elif shown and cell.keys().isdisjoint(_VALUES):
            is_plain = cell.get("office:value-type") == "string" and "office:string-value" not in cell
            effect = self.styles.effect(self._style(cell, self.column)) or ""
            if seen := as_seen(self.runs, effect) or (not is_plain and cell_text(shown)):
                survey.texts |= dict.fromkeys(positions, seen)
        down = _count(cell, "table:number-rows-spanned")
        across = _count(cell, "table:number-columns-spanned")
        if down > 1 or across > 1:
            survey.merges += [((row, column), (row + down - 1, column + across - 1)) for row, column in positions]

    def _note_formula(self, cell: dict[str, str], positions: list[Position]) -> None:
        survey = self.surveys[-1]
        saved = next((cell[name] for name in _VALUES if name in cell), cell.get("office:string-value") or self.shown)
        if saved.strip("0. "):
            survey.has_results = True
            return
        survey.formulas |= dict.fromkeys(positions, _as_in_excel(cell["table:formula"]))
        is_text = cell.get("office:value-type", "string") == "string"
        if not (saved or (is_text and (self.has_text or "office:string-value" in cell))):
            survey.faults |= dict.fromkeys(positions, Unsaved("=…"))

    def _style(self, cell: dict[str, str], column: int) -> str:
        of_column = self.column_styles[bisect_right(self.column_styles, column, key=lambda style: style[0]) - 1][1]
        return cell.get("table:style-name", of_column)

    def _display(self, cell: dict[str, str], column: int) -> Display:
        traits = self.styles.traits(self._style(cell, column))
        return Display(self.shown, coloured="coloured" in traits, scaled="scaled" in traits)


def _as_in_excel(formula: str) -> str:
    """of:=SUM([$Loads.A1:.A3];2) is SUM(Loads!A1:A3,2)."""

    def reference(match: re.Match[str]) -> str:
        sheet, first, last = match.groups()
        return (f"{sheet}!" if sheet else "") + first + (f":{last}" if last else "")

    return _REFERENCE.sub(reference, re.sub(r"^\w+:=", "", formula)).replace(";", ",")


def _count(attributes: dict[str, str], name: str) -> int:
    count = int(attributes.get(name, 1))
    if not 1 <= count <= 2**24:
        raise ValueError(f"{name} is {count}")
    return count
