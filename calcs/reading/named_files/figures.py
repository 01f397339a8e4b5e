"""The `[figures]` block: the user's own pictures, each with its caption."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcs.declaring.declaration import ImageFile
from calcs.declaring.inputs import InputError, Problem
from calcs.reading.case import Case, Cell, CellRow, OwnFigure
from calcs.reading.checking import find_analysis
from calcs.reading.named_files.images import Image, read_image
from calcs.reading.named_files.paths import UnusableFile, file_beside
from calcs.reading.names.matching import suggest
from calcs.reading.values.entries import CellError, read_quantity
from calcs.sheet.dimensions import LENGTH

_COLUMNS = ("image", "caption", "width", "unit", "note")
_MOST_FIGURES = 50  # of one case
_NARROWEST = 0.005  # m
_WIDEST = 1.0


def unknown_columns(block: str, row: CellRow, columns: Sequence[str]) -> Iterator[Problem]:
    for name, cell in row.cells.items():
        if name not in columns:
            typed = cell.typed_name or name
            yield Problem(cell.place, typed, f"[{block}] has no column '{typed}'; {suggest(name, columns)}")


def picture_cells(case: Case) -> list[Cell]:
    holder = case.method.form if case.method else case
    try:
        blocks = find_analysis(holder).blocks if holder.blocks else ()
    except InputError:
        return []  # solving it will say so
    columns = [(block.name, one.name) for block in blocks for one in block.columns if isinstance(one, ImageFile)]
    return [row.cells[name] for block, name in columns for row in holder.blocks.get(block, ()) if name in row.cells]


@dataclass
class FigureReader:
    """Reads each picture once, however many cases show it."""

    images: dict[Path, Image | UnusableFile] = field(default_factory=dict)

    def image(self, folder: Path, typed: str, root: Path | None = None) -> Image:
        """Raises UnusableFile."""
        path = file_beside(folder, typed, root=root)
        if path not in self.images:
            try:
                self.images[path] = read_image(path)
            except UnusableFile as error:
                self.images[path] = UnusableFile(f"'{typed}' {error}")
        if isinstance(found := self.images[path], UnusableFile):
            raise found
        return found

    def pictures(self, case: Case, folder: Path) -> tuple[dict[str, Image], list[Problem]]:
        """Those that its steps name. A method's lie with the method."""
        file = case.method.form.file if case.method else ""
        pictures = {}
        problems = []
        for cell in picture_cells(case):
            try:
                pictures[cell.text] = self.image((case.method and case.method.folder) or folder, cell.text)
            except UnusableFile as error:
                problems.append(Problem(cell.place.in_file(file), "image", str(error)))
        return pictures, problems

    def figures(self, case: Case, folder: Path) -> tuple[list[OwnFigure], list[Problem]]:
        rows = case.blocks.get("figures", [])
        if len(rows) > _MOST_FIGURES:
            message = f"has {len(rows)} rows for one case, and the limit is {_MOST_FIGURES}; append them as a PDF"
            return [], [Problem(rows[0].place, "figures", message)]
        figures = []
        problems = [problem for row in rows for problem in unknown_columns("figures", row, _COLUMNS)]
        for row in rows:
            try:
                if "image" not in row.cells:
                    raise UnusableFile("is missing; give the name of a PNG, JPEG or SVG file")
                image = self.image(folder, row.text("image"))
                width = _width(row.cells["width"], row.text("unit")) if "width" in row.cells else (None, None)
                figures.append(OwnFigure(row.text("image"), row.text("caption"), image, *width))
            except UnusableFile as error:
                problems.append(Problem(row.place_of("image"), "image", str(error)))
            except CellError as error:
                problems.append(Problem(row.place_of("width"), "width", str(error)))
        return figures, problems


def _width(cell: Cell, row_unit: str) -> tuple[float | None, float | None]:
    """In points, or else as a share of the text's width."""
    text = cell.shown if cell.shown.endswith("%") else cell.text
    unit_text = row_unit or cell.unit
    if text.endswith("%") or (unit_text == "%" and text[-1].isdigit()):
        percent, unit, _ = read_quantity(Cell(text.removesuffix("%").strip(), cell.address))
        if not unit.terms and 1 <= percent <= 100:
            return None, percent / 100
    else:
        number, unit, _ = read_quantity(cell._replace(unit=unit_text))
        if unit.measures(LENGTH) and _NARROWEST <= number * unit.factor <= _WIDEST:
            return number * unit.factor / 0.0254 * 72, None
    typed = f"{text} {unit_text}".strip()
    raise CellError(f"must be a width on the page, from 5 mm to 1000 mm or from 1 % to 100 %; got {typed}")
