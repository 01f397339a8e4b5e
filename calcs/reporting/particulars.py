"""What the cover says: the project, its logo and its revisions."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from xml.etree import ElementTree

from calcs.composing.report import Logo, Revisions
from calcs.publishing.pdf.pictures import in_rgb
from calcs.reading.case import PROJECT_NAMES, Case, CellRow
from calcs.reporting.settings import ReportError
from calcs.sheet.text import Content, tr
from calcs.typesetting.typesetter import Typesetter

LOGO_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
_LARGEST_LOGO = (2400, 1200)  # pixels; finer than a printer draws at the logo's size
_REVISION_TITLES = {
    "revision": tr("Rev."),
    "date": tr("Date"),
    "description": tr("Description of the change"),
    "prepared_by": tr("Prepared"),
    "checked_by": tr("Checked"),
    "approved_by": tr("Approved"),
}


def merged_project(cases: Sequence[Case]) -> tuple[dict[str, str], list[str]]:
    """The first value given for each name, and a warning for each name that is given two ways."""
    project: dict[str, str] = {}
    warnings: dict[str, str] = {}
    for case in cases:
        for name, value in case.project.items():
            if value and project.setdefault(name, value) != value:
                message = f"{case.file}: [project] gives {name} as '{value}', but the cover has '{project[name]}'"
                warnings.setdefault(name, message)
    return {name: project.get(name, "") for name in PROJECT_NAMES}, list(warnings.values())


def named_file(name: str, cases: Sequence[Case], given: Mapping[str, str]) -> Path | None:
    """The file that `[project]` names. It must lie with the input, which may have come from anybody."""
    case = next((case for case in cases if case.project.get(name)), None)
    if case is None:
        return None
    folder = Path(given[case.file]).parent
    typed = case.project[name]
    path = folder / typed.replace("\\", "/")
    if not path.resolve().is_relative_to(folder.resolve()):
        cure = f"move it there, or give it with --{name}"
        raise ReportError(f"{given[case.file]}, [project] ({name}): '{typed}' is outside this file's folder; {cure}")
    if not path.is_file():
        cure = "give the name of a file in the same folder" + (", or use a [text] block" if name == "text" else "")
        raise ReportError(f"{given[case.file]}, [project] ({name}): there is no file '{typed}'; {cure}")
    return path


def read_named(path: Path, suffixes: Sequence[str]) -> bytes:
    if path.suffix.lower() not in suffixes:
        raise ReportError(f"{path}: is not a kind of file that can be used here; save it as {' or '.join(suffixes)}")
    try:
        return path.read_bytes()
    except OSError as error:
        raise ReportError(f"{path}: cannot be opened ({error.strerror}); check the path") from None


def read_logo(path: Path) -> Logo:
    """A bitmap is redrawn in RGB, the colours that the PDF/A file declares."""
    from PIL import Image

    content = read_named(path, LOGO_SUFFIXES)
    try:
        if path.suffix.lower() == ".svg":
            ElementTree.fromstring(content)
            return Logo(content, "image/svg+xml")
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as opened:
            image = in_rgb(opened)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise ReportError(f"{path}: is not a readable picture; save it again as PNG, JPEG or SVG") from None
    image.thumbnail(_LARGEST_LOGO)
    buffer = io.BytesIO()
    image.save(buffer, "PNG", icc_profile=None)
    return Logo(buffer.getvalue(), "image/png")


def block_rows(name: str, cases: Sequence[Case]) -> Iterator[tuple[str, CellRow]]:
    """Each row with its file, once however many cases it serves. A row that an earlier file has too is left out."""
    places: set[tuple[str, str]] = set()
    first_file: dict[tuple[tuple[str, str], ...], str] = {}
    for case in cases:
        for row in case.blocks.get(name, []):
            content = tuple(sorted((column, cell.text) for column, cell in row.cells.items()))
            if (case.file, row.place) not in places and first_file.setdefault(content, case.file) == case.file:
                places.add((case.file, row.place))
                yield case.file, row


def revision_table(cases: Sequence[Case], typesetter: Typesetter) -> Revisions:
    """Every column that was filled in, under its own header unless it is one of ours, which are translated."""
    rows = [row.cells for _, row in block_rows("revisions", cases)]
    typed = {name: cell.label or name for cells in rows for name, cell in cells.items()}
    titles: dict[str, Content] = dict(typed)
    if typed.keys() <= _REVISION_TITLES.keys():  # with empty boxes to sign
        titles = dict(_REVISION_TITLES)
    titles = {name: _REVISION_TITLES.get(name, title) for name, title in titles.items()}
    body = [[cells[name].text if name in cells else "" for name in titles] for cells in rows]
    return Revisions([typesetter.nodes(title) for title in titles.values()], body)
