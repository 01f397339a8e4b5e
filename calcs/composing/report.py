"""A report as it will be printed: its cover, contents, summary, text, sheets and record, with no markup."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PureWindowsPath
from typing import NamedTuple

from markdown_it.token import Token

from calcs.composing.attachments import Attachments
from calcs.composing.document import Document, NumberedPicture, Part
from calcs.composing.options import Depth, Options
from calcs.reading.named_files.images import Image
from calcs.reading.named_files.pdfs import ForeignPdf
from calcs.typesetting.notation import Nodes


class NamedFile(NamedTuple):
    """A file that is printed but not attached."""

    name: str
    sha256: str

    @classmethod
    def of(cls, typed: str, sha256: str) -> NamedFile:
        """A report says nothing of the folders that it was made in."""
        return cls(PureWindowsPath(typed).name, sha256)


class Appendix(NamedTuple):
    """`place` is the cell that names it, for an error."""

    anchor: str
    heading: str
    title: str
    file: NamedFile
    source: Image | ForeignPdf
    place: str

    @property
    def sizes(self) -> Sequence[tuple[float, float]]:
        """Of its pages."""
        return self.source.sizes if isinstance(self.source, ForeignPdf) else [(self.source.width, self.source.height)]


class Revisions(NamedTuple):
    titles: Sequence[Nodes]
    rows: Sequence[Sequence[str]]


class OverallVerdict(NamedTuple):
    """It is `grave` if a case fails or has an error."""

    sentences: Sequence[Nodes]
    grave: bool


class ContentsEntry(NamedTuple):
    """`kind` is part, chapter or sheet."""

    anchor: str
    title: Nodes
    kind: str = "part"
    number: str = ""


class SummaryRow(NamedTuple):
    anchor: str
    name: str
    title: Nodes
    check: Nodes
    utilisation: Nodes
    verdict: Nodes
    status: str
    warnings: Sequence[Nodes]


class SummaryChapter(NamedTuple):
    """Each row with the number of its sheet."""

    heading: str
    rows: Sequence[tuple[int, SummaryRow]]


class UtilisationBar(NamedTuple):
    """A case in the chart of the summary. One with no `utilisation` shows its remark alone."""

    name: str
    utilisation: float | None
    passed: bool
    remark: Nodes


class TextHeading(NamedTuple):
    anchor: str
    title: str


class MarkdownText(NamedTuple):
    """A heading that the contents list has its anchor in its token's `meta`."""

    tokens: Sequence[Token]


TextPiece = TextHeading | str | MarkdownText | NumberedPicture


class ChapterOpening(NamedTuple):
    anchor: str
    heading: str


@dataclass(frozen=True)
class ReportSheet:
    """A case that was not computed has `errors` in place of a document. The first of a chapter has its `chapter`.

    It is composed only when it is wanted; `made_from` is all that its document depends on. One that `is_brief` is only
    a summary, which shares its page with others.
    """

    number: int
    name: str
    file: str
    project: Mapping[str, str]
    anchor: str
    heading: Nodes
    compose: Callable[[], Document] | None
    errors: Sequence[str]
    in_chapter: bool
    chapter: ChapterOpening | None
    is_brief: bool
    made_from: object

    @cached_property
    def document(self) -> Document | None:
        return self.compose() if self.compose else None


class CitedSource(NamedTuple):
    text: Nodes
    sheets: list[int]


@dataclass(frozen=True)
class ReportDocument:
    options: Options
    depth: Depth
    draft: bool
    project: Mapping[str, str]
    logo: Image | None
    revisions: Revisions
    verdict: OverallVerdict
    contents: Sequence[ContentsEntry]
    summary: Sequence[SummaryChapter]
    bars: Sequence[UtilisationBar]
    text: Sequence[TextPiece]
    sheets: Sequence[ReportSheet]
    references: Callable[[], Sequence[CitedSource]]  # known once the sheets are composed
    record: Attachments
    version: str
    changes: Sequence[Part] = ()
    appendices: Sequence[Appendix] = ()
    named_files: Sequence[NamedFile] = ()
