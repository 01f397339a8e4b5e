"""The survey of an xlsx or xlsm workbook, and a copy of it without the empty rows that are merely formatted."""

from __future__ import annotations

import io
import posixpath
import re
from typing import IO, NamedTuple
from zipfile import ZipFile

from calcs.reading.formats.grids import Unsaved, column_number
from calcs.reading.formats.number_formats import BUILT_IN
from calcs.reading.formats.rich_text import Effect, ExcelRuns, Run, as_seen, excel_effect
from calcs.reading.formats.survey import Position, Survey, add_survey, walk_xml
from calcs.reading.limits import MEGABYTE, MOST_SCANNED_BYTES, check_unpacked

_END_OF_DATA = re.compile(rb"</(\w+:)?sheetData>")
_CONTENT = (b"v>", b"is>", b"f>", b"<f ", b":f ")  # traces of a value, an inline text or a formula
_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?([1-9]\d*)")
_LAST_COLUMN = 16_384


class _Package:
    """The parts that were read, which make up the copy."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.entries = {entry.filename.replace("\\", "/").lower(): entry for entry in archive.infolist()}
        self.parts: dict[str, bytes] = {}
        self.size = self.scanned = 0

    def read(self, name: str) -> bytes:
        entry = self.entries[name.lower()]
        self.count(entry.file_size)
        with self.archive.open(entry) as part:
            self.parts[name] = part.read(entry.file_size)
        return self.parts[name]

    def elements(self, name: str) -> list[tuple[str, dict[str, str]]]:
        found: list[tuple[str, dict[str, str]]] = []
        if name.lower() in self.entries:
            walk_xml(self.read(name), lambda tag, attributes: found.append((_local(tag), attributes)))
        return found

    def read_worksheet(self, name: str) -> bytes:
        entry = self.entries[name.lower()]
        if entry.file_size < MEGABYTE:
            return self.read(name)
        self.scanned += entry.file_size
        check_unpacked(self.scanned, MOST_SCANNED_BYTES)
        with self.archive.open(entry) as part:
            last, end = _find_content(part, entry.file_size)
        self.count(last + entry.file_size - end)
        with self.archive.open(entry) as part:
            head = part.read(min(end, last + MEGABYTE))
            row_end = re.compile(rb"</(\w+:)?row>|sheetData>").search(head, last)
            part.seek(end)
            self.parts[name] = head[: row_end.end() if row_end else None] + part.read(entry.file_size - end)
        return self.parts[name]

    def count(self, size: int) -> None:
        self.size += size
        check_unpacked(self.size)

    def copy(self) -> io.BytesIO:
        buffer = io.BytesIO()
        with ZipFile(buffer, "w") as archive:
            while self.parts:
                archive.writestr(*self.parts.popitem())
        return buffer


def survey_xlsx(archive: ZipFile) -> tuple[list[Survey], io.BytesIO]:
    package = _Package(archive)
    package.elements("_rels/.rels")
    targets = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
        for tag, link in package.elements("xl/_rels/workbook.xml.rels")
        if tag == "Relationship"
    }
    formats = _formats(package)
    strings = _shared_strings(package)
    surveys: list[Survey] = []
    workbook = package.elements("xl/workbook.xml")
    # Some libraries save 0 for every formula, and ask for the workbook to be calculated when it is opened.
    uncalculated = any(tag == "calcPr" and one.get("fullCalcOnLoad") in ("1", "true") for tag, one in workbook)
    for tag, sheet in workbook:
        if tag == "sheet":
            target = targets[next(value for name, value in sheet.items() if name.endswith(":id"))]
            content = package.read_worksheet(target)
            if "worksheets/" in target:
                survey = add_survey(surveys, sheet["name"])
                survey.hidden = sheet.get("state", "visible") != "visible"
                survey.uncalculated = uncalculated
                walker = _Worksheet(survey, formats, strings, _has_runs(content))
                walk_xml(content, walker.start, walker.end, walker.text)
                package.count(walker.characters)
    return surveys, package.copy()


def _find_content(part: IO[bytes], size: int) -> tuple[int, int]:
    """Where the last cell with anything in it stands, and where the rows end."""
    last = 0
    offset = 0
    overlap = b""
    while chunk := part.read(MEGABYTE):
        window = overlap + chunk
        start = offset - len(overlap)
        end = _END_OF_DATA.search(window) if b"sheetData>" in window else None
        found = max(window.rfind(trace, 0, end.start() if end else None) for trace in _CONTENT)
        last = start + found if found >= 0 else last
        check_unpacked(last)
        if end:
            return last, start + end.start()
        offset = offset + len(chunk)
        overlap = window[-40:]
    return size, size


class _Formats(NamedTuple):
    """The number format of each style that has one, and the effect of its font, by the style's number."""

    of_cells: dict[str, str]
    of_rules: dict[str, str]
    effects: dict[str, Effect]


class _SharedStrings(NamedTuple):
    """A text counts toward the unpacked size each time that it is used. `runs` has those in several fonts."""

    lengths: list[int]
    runs: dict[int, list[Run]]


def _formats(package: _Package) -> _Formats:
    codes = {str(number): code for number, code in BUILT_IN.items()}
    styles: list[str] = []
    rules: list[str] = []
    fonts: list[Effect] = []
    effects: dict[str, Effect] = {}
    group = ""
    for tag, attributes in package.elements("xl/styles.xml"):
        if tag in ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs"):
            group = tag
        elif (group, tag) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif (group, tag) == ("fonts", "font"):
            fonts.append("")
        elif group == "fonts" and (effect := excel_effect(tag, attributes)):
            fonts[-1] = effect
        elif (group, tag) == ("cellXfs", "xf"):
            font = int(attributes.get("fontId", 0))
            effects[str(len(styles))] = fonts[font] if font < len(fonts) else ""
            styles.append(codes.get(attributes.get("numFmtId", ""), ""))
        elif (group, tag) == ("dxfs", "dxf"):
            rules.append("")
        elif (group, tag) == ("dxfs", "numFmt"):
            rules[-1] = attributes.get("formatCode", "")
    return _Formats(_by_number(styles), _by_number(rules), effects)


def _by_number(codes: list[str]) -> dict[str, str]:
    return {str(index): code for index, code in enumerate(codes) if code.lower() not in ("", "general")}


def _has_runs(content: bytes) -> bool:
    return b"rPr" in content


def _shared_strings(package: _Package) -> _SharedStrings:
    name = "xl/sharedStrings.xml"
    if name.lower() not in package.entries:
        return _SharedStrings([], {})
    content = package.read(name)
    runs = ExcelRuns()
    texts: list[list[Run]] = []

    def end(tag: str) -> None:
        runs.end(_local(tag))
        if _local(tag) == "si":
            texts.append(runs.take())

    if _has_runs(content):
        walk_xml(content, lambda tag, attributes: runs.start(_local(tag), attributes), end, runs.text)
    else:
        walk_xml(content)
    package.parts[name] = re.sub(rb' uniqueCount="\d+"', b"", content, count=1)  # the engine would reserve that many
    lengths = [len(item) for item in re.split(rb"<(?:\w+:)?si\b", content)[1:]]
    return _SharedStrings(lengths, {index: text for index, text in enumerate(texts) if text})


class _Worksheet:
    def __init__(self, survey: Survey, formats: _Formats, strings: _SharedStrings, has_runs: bool) -> None:
        self.survey = survey
        self.formats = formats
        self.strings = strings
        self.runs = ExcelRuns() if has_runs else None
        self.formula = ""
        self.rule_ranges: list[str] = []
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        self.value = self.inside = ""
        self.has_formula = self.has_value = False
        self.characters = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.inside = tag = _local(tag)
        if self.runs:
            self.runs.start(tag, attributes)
        if tag == "c":
            self.row, self.column = _position(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
            self.cell = attributes
            self.value = ""
            self.formula = ""
            self.has_formula = False
            self.has_value = False
        elif tag in ("v", "is"):
            self.has_value = True
        elif tag == "f":
            self.has_formula = True
        elif tag == "row":
            self.row = int(attributes.get("r", self.row + 2)) - 1
            self.column = -1
            if _is_hidden(attributes):
                self.survey.hidden_rows.add(self.row)
        elif tag == "col" and _is_hidden(attributes):
            first = max(int(attributes["min"]), 1)
            last = min(int(attributes["max"]), _LAST_COLUMN)
            self.survey.hidden_columns.update(range(first - 1, last))
        elif tag == "mergeCell" and ":" in attributes["ref"]:
            corner, opposite = attributes["ref"].split(":")
            self.survey.merges.append((_position(corner), _position(opposite)))
        elif tag == "conditionalFormatting":
            self.rule_ranges = attributes.get("sqref", "").split()
        elif tag == "cfRule" and (code := self.formats.of_rules.get(attributes.get("dxfId", ""))):
            for corners in (cells.split(":") for cells in self.rule_ranges):
                if all(map(_ADDRESS.fullmatch, corners)):
                    self.survey.formats_by_rule.append((_position(corners[0]), _position(corners[-1]), code))

    def text(self, text: str) -> None:
        if self.inside == "v":
            self.value += text
        elif self.inside == "f":
            self.formula += text
        elif self.runs:
            self.runs.text(text)

    def end(self, tag: str) -> None:
        self.inside = ""
        if self.runs:
            self.runs.end(_local(tag))
        if _local(tag) != "c" or not (self.has_value or self.has_formula):
            return
        survey = self.survey
        position = (self.row, self.column)
        kind = self.cell.get("t", "n")
        survey.reach(*position)
        runs = self.runs.take() if self.runs else []
        if self.has_formula and kind not in ("s", "b", "inlineStr") and not self.value.strip("0."):
            survey.formulas[position] = self.formula
        elif self.has_formula:
            survey.has_results = True
        if kind == "e":
            survey.faults[position] = self.value if self.value.startswith("#") else "#VALUE!"
        elif self.has_formula and not self.value and not (self.has_value and kind in ("str", "inlineStr")):
            survey.faults[position] = Unsaved("=…")
        elif kind == "s" and self.value:
            self.characters += self.strings.lengths[int(self.value)]
            runs = self.strings.runs.get(int(self.value), [])
        elif kind == "n" and (code := self.formats.of_cells.get(self.cell.get("s", "0"))):
            survey.formats[position] = code
        if runs and (seen := as_seen(runs, self.formats.effects.get(self.cell.get("s", "0"), ""))):
            survey.texts[position] = seen


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true") or attributes.get("ht") == "0"


def _local(tag: str) -> str:
    return tag.rpartition(":")[2] if ":" in tag else tag


def _position(address: str) -> Position:
    match = _ADDRESS.fullmatch(address)
    if not match:
        raise ValueError(f"'{address[:20]}' is no cell address")
    return int(match[2]) - 1, column_number(match[1])
