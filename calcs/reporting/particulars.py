"""What the cover says: the project, its logo and its revisions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from calcs.composing.report import Revisions
from calcs.reading.case import PROJECT_NAMES, Case, CellRow
from calcs.reading.named_files.images import Image, read_image
from calcs.reading.named_files.paths import UnusableFile, file_beside
from calcs.reporting.settings import ReportError
from calcs.sheet.text import Content, tr
from calcs.typesetting.typesetter import Typesetter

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


def naming_case(name: str, cases: Sequence[Case]) -> Case | None:
    return next((case for case in cases if case.project.get(name)), None)


def named_file(name: str, cases: Sequence[Case], given: Mapping[str, str]) -> Path | None:
    """The file that `[project]` names."""
    case = naming_case(name, cases)
    if case is None:
        return None
    try:
        return file_beside(
            Path(given[case.file]).parent, case.project[name], f"move it there, or give it with --{name}"
        )
    except UnusableFile as error:
        cure = ", or use a [text] block" if name == "text" else ""
        raise ReportError(f"{given[case.file]}, [project] ({name}): {error}{cure}") from None


def read_logo(path: Path) -> Image:
    try:
        return read_image(path, may_refer=True)
    except UnusableFile as error:
        raise ReportError(f"{path}: {error}") from None


def block_rows(name: str, cases: Sequence[Case], repeats: bool = False) -> Iterator[tuple[str, CellRow]]:
    """Each row with its file, once however many cases it serves. Only with `repeats`, one that an earlier file has."""
    places: set[tuple[str, str]] = set()
    first_file: dict[tuple[tuple[str, str], ...], str] = {}
    for case in cases:
        for row in case.blocks.get(name, []):
            content = tuple(sorted((column, cell.text) for column, cell in row.cells.items()))
            is_first = first_file.setdefault(content, case.file) == case.file
            if (case.file, row.place) not in places and (repeats or is_first):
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
