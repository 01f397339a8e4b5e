"""What a new input file holds: an analysis's shipped example, set out with every input that its declaration has."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import NamedTuple

from calcs.catalogue.finding import materials
from calcs.declaring.declaration import (
    Analysis,
    CatalogueName,
    Choice,
    DependsOn,
    Field,
    InputBlock,
    MaterialName,
    Number,
    OwnNumber,
    Words,
)
from calcs.declaring.places import WHOLE_FILE
from calcs.reading.case import Case, Cell, CellRow
from calcs.reading.methods.finding import library_method, library_names
from calcs.reading.sources import read_content
from calcs.sheet import dimensions
from calcs.sheet.dimensions import Dimension
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.text import Content, join, tr
from calcs.spreadsheets.example_words import in_language
from calcs.typesetting.typesetter import Typesetter

_CASE_FIELDS = (
    Words("case", tr("Name of the case")),
    Words("title", tr("Title of the sheet")),
    Words("note", tr("Note printed on the sheet")),
)
_PROJECT_FIELDS = (
    Words("project", tr("Name of the project")),
    Words("job", tr("Job")),
    Words("client", tr("Client")),
    Words("company", tr("Company")),
    Words("prepared_by", tr("Prepared")),
    Words("checked_by", tr("Checked")),
    Words("approved_by", tr("Approved")),
    Words("date", tr("Date")),
    Words("revision", tr("Rev.")),
)
_FIRST_UNITS = {
    dimensions.LENGTH: ("m", "cm", "mm"),
    dimensions.AREA: ("cm^2",),
    dimensions.VOLUME: ("cm^3",),
    dimensions.INERTIA: ("cm^4",),
    dimensions.STRESS: ("MPa", "GPa", "kPa"),
    dimensions.ANGLE: ("deg", "rad"),
    dimensions.ROTATION: ("deg", "mrad"),
}


class InputCell(NamedTuple):
    """One cell to fill in. `options` are its drop-down list, and `strict` says that nothing else is allowed."""

    text: str = ""
    is_number: bool = False
    options: Sequence[str] = ()
    strict: bool = False


class StarterBlock(NamedTuple):
    """The form or a block. A plain `str` in a row is a label. `blank` is the pattern of a further row."""

    name: str
    remarks: list[str]
    header: list[str]
    rows: list[list[str | InputCell]]
    blank: Sequence[InputCell] = ()


def starter_parts(analysis: Analysis, language: str) -> list[StarterBlock]:
    """The form, then the blocks."""
    example = _example(analysis)
    starter = _Starter(example, language)
    own = {field.name for field in analysis.inputs}
    fields = [*(field for field in _CASE_FIELDS if field.name not in own), *analysis.inputs]
    form = starter.form("input", fields, example.cells)
    form.rows.insert(0, ["analysis", analysis.name, "", starter.plain(analysis.title)])
    project = starter.form("project", _PROJECT_FIELDS, {})
    return [form, *map(starter.block, analysis.blocks), project]


def _example(analysis: Analysis) -> Case:
    """An office's own method has none, and starts from its defaults."""
    file = f"{analysis.name}.csv"
    if not analysis.is_method or (
        analysis.name in library_names() and library_method(analysis.name).analysis is analysis
    ):
        return read_content(file, (files("calcs._inputs") / file).read_bytes())[0]
    defaults = {field.name: field.default for field in analysis.inputs if field.default is not None}
    numbers = {field.name for field in analysis.inputs if isinstance(field, Number)}
    cells = {name: Cell(text.partition(" ")[0] if name in numbers else text, "") for name, text in defaults.items()}
    return Case(file, analysis.name, WHOLE_FILE, cells)


class _Starter:
    def __init__(self, example: Case, language: str) -> None:
        self.example = example
        self.language = language
        self.plain = Typesetter(language, SYSTEMS[0]).plain

    def form(self, name: str, fields: Sequence[Field], cells: Mapping[str, Cell]) -> StarterBlock:
        rows: list[list[str | InputCell]] = []
        for field in fields:
            cell = cells.get(field.name)
            units = _units(field, cells)
            unit = InputCell((cell and cell.unit) or units[0], options=units) if units else ""
            rows.append([field.name, self._box(field, cell), unit, self._explain(field)])
        return StarterBlock(name, [], ["name", "value", "unit", "note"], rows)

    def block(self, block: InputBlock) -> StarterBlock:
        rows = self.example.blocks.get(block.name, [])
        names = [column.name for column in block.columns]
        header = []
        blank = []
        table: list[list[str | InputCell]] = [[] for _ in rows]
        for column in block.columns:
            cells = [row.cells.get(column.name) for row in rows]
            units = _units(column, {})
            by_row = column.name == "value" and bool(units) and "unit" not in names
            in_the_rows_unit = by_row or (column.name == "end_value" and "unit" in header)
            unit = (
                ""
                if in_the_rows_unit or not units
                else next((cell.unit for cell in cells if cell and cell.unit), units[0])
            )
            header += [f"{column.name} [{unit}]" if unit else column.name, *["unit"] * by_row]
            blank += [self._box(column, None), *[InputCell(options=units)] * by_row]
            for line, cell in zip(table, cells, strict=True):
                line += [self._box(column, cell), *[InputCell(cell.unit if cell else "", options=units)] * by_row]
        if "note" not in names:
            header.append("note")
            blank.append(InputCell())
            for line, row in zip(table, rows, strict=True):
                line.append(InputCell(self._note(row)))
        need = tr("required") if block.required else tr("optional")
        remarks = [self.plain(tr("{meaning} ({need})", meaning=block.description, need=need))]
        remarks += [f"{column.name}: {self._explain(column)}" for column in block.columns]
        remarks.append(
            self.plain(tr("If you add other cases, add a column named case here, or they may get these rows too."))
        )
        return StarterBlock(block.name, [f"# {remark}" for remark in remarks], header, table, blank)

    def _box(self, field: Field, cell: Cell | None) -> InputCell:
        text = cell.text if cell else ""
        if isinstance(field, Choice):
            return InputCell(text, options=list(field.options), strict=True)
        if isinstance(field, OwnNumber):
            return InputCell(text, is_number=True, options=field.choices)
        if isinstance(field, CatalogueName):
            return InputCell(text, options=[one.name for one in materials() if isinstance(field, MaterialName)])
        if field.name in ("title", "note", "heading"):
            return InputCell(in_language(text, self.language))
        return InputCell(text, is_number=not isinstance(field, Words) or field.name == "value")

    def _note(self, row: CellRow) -> str:
        return in_language(row.cells["note"].text, self.language) if "note" in row.cells else ""

    def _explain(self, field: Field) -> str:
        pieces: list[Content] = [field.description]
        if field.required:
            pieces = [tr("{meaning} ({need})", meaning=field.description, need=tr("required"))]
        if field.remark is not None:
            pieces.append(field.remark)
        if isinstance(field, Choice):
            meanings = ((word, self.plain(meaning)) for word, meaning in field.options.items())
            pieces.append(
                ", ".join(w if text.lower() == w.replace("-", " ") else f"{w} ({text})" for w, text in meanings)
            )
        if field.default is not None:
            pieces.append(tr("{value} if left empty", value=field.default))
        separator = "；" if self.language == "ja" else "; "
        return separator.join(self.plain(join(piece)) for piece in pieces)


def _units(field: Field, cells: Mapping[str, Cell]) -> list[str]:
    """The units to offer, the likeliest first."""
    if not isinstance(field, Number):
        return []
    if isinstance(field, OwnNumber) and (field.choices or field.unit.dimension.time):
        return [field.typed_unit] * bool(field.typed_unit)
    wanted: list[Dimension] = []
    if isinstance(field.dimension, DependsOn):
        choice = cells.get(field.dimension.choice)
        options = field.dimension.dimensions
        wanted = [options[choice.text]] if choice and choice.text in options else list(options.values())
    else:
        wanted = [field.dimension]
    units = [system.customary(dimension, 0).text for system in SYSTEMS for dimension in wanted]
    first = [unit for dimension in wanted for unit in _FIRST_UNITS.get(dimension, ())]
    own = field.typed_unit if isinstance(field, OwnNumber) else ""
    return [unit for unit in dict.fromkeys([own, *first, *units]) if unit]
