"""A report as it will be printed: its cover, contents, summary, text, sheets and record, with no markup."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markdown_it.token import Token

from calcs.composing.attachments import Attachments
from calcs.composing.document import Document
from calcs.composing.options import Depth, Options
from calcs.typesetting.notation import Nodes


class Logo(NamedTuple):
    content: bytes
    media_type: str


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


TextPiece = TextHeading | str | MarkdownText


class ChapterOpening(NamedTuple):
    anchor: str
    heading: str


@dataclass(frozen=True)
class ReportSheet:
    """A case that was not computed has `errors` in place of a document. The first of a chapter has its `chapter`."""

    number: int
    name: str
    file: str
    project: Mapping[str, str]
    anchor: str
    heading: Nodes
    document: Document | None
    errors: Sequence[str]
    in_chapter: bool
    chapter: ChapterOpening | None


class CitedSource(NamedTuple):
    text: Nodes
    sheets: list[int]


@dataclass(frozen=True)
class ReportDocument:
    options: Options
    depth: Depth
    draft: bool
    project: Mapping[str, str]
    logo: Logo | None
    revisions: Revisions
    verdict: OverallVerdict
    contents: Sequence[ContentsEntry]
    summary: Sequence[SummaryChapter]
    bars: Sequence[UtilisationBar]
    text: Sequence[TextPiece]
    sheets: Sequence[ReportSheet]
    references: Sequence[CitedSource]
    record: Attachments
    version: str
