"""The `[appendices]` block: other programs' PDFs and drawings, to be bound in page by page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from calcs.composing.report import Appendix, NamedFile
from calcs.reading.case import Case
from calcs.reading.named_files.figures import unknown_columns
from calcs.reading.named_files.images import IMAGE_SUFFIXES, Image, read_image
from calcs.reading.named_files.paths import UnusableFile, file_beside
from calcs.reading.named_files.pdfs import ForeignPdf, read_pdf
from calcs.reporting.particulars import block_rows
from calcs.reporting.settings import ReportError
from calcs.sheet.text import tr
from calcs.typesetting.typesetter import Typesetter

_COLUMNS = ("file", "title", "note")
_MOST_APPENDICES = 52
_MOST_PAGES = 500  # of them all


def read_appendices(cases: Sequence[Case], given: Mapping[str, str], typesetter: Typesetter) -> list[Appendix]:
    """Raises ReportError."""
    appendices: list[Appendix] = []
    problems = []
    for file, row in block_rows("appendices", cases, repeats=True):
        unknown = unknown_columns("appendices", row, _COLUMNS)
        problems += [f"{given[file]}, {place} ({name}): {message}" for place, name, message in unknown]
        place = f"{given[file]}, {row.place_of('file')} (file)"
        try:
            source = _read(Path(given[file]).parent, row.text("file"))
        except UnusableFile as error:
            problems.append(f"{place}: {error}")
            continue
        named = NamedFile.of(row.text("file"), source.sha256)
        if any(one.file == named and one.title == row.text("title") for one in appendices):
            continue  # as where each input file of a folder names it
        repeats, letter = divmod(len(appendices), 26)
        number = chr(ord("A") + letter) * (repeats + 1)
        heading = tr("Appendix {number}. {title}", number=number, title=row.text("title") or named.name)
        anchor = f"appendix-{len(appendices) + 1}"
        appendices.append(Appendix(anchor, typesetter.plain(heading), row.text("title"), named, source, place))
        if len(appendices) > _MOST_APPENDICES or sum(len(one.sizes) for one in appendices) > _MOST_PAGES:
            limit = f"{_MOST_APPENDICES} appendices or {_MOST_PAGES} pages"
            raise ReportError(*problems, f"{place}: goes past the limit of {limit}; issue the rest separately")
    if problems:
        raise ReportError(*problems)
    return appendices


def _read(folder: Path, typed: str) -> Image | ForeignPdf:
    if not typed:
        raise UnusableFile("is missing; give the name of a PDF, PNG, JPEG or SVG file")
    path = file_beside(folder, typed)
    try:
        return read_image(path) if path.suffix.lower() in IMAGE_SUFFIXES else read_pdf(path)
    except UnusableFile as error:
        raise UnusableFile(f"'{typed}' {error}") from None
