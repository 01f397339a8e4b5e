"""The engineer's own text: a `[text]` block, which prints as typed, or a Markdown file."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from markdown_it import MarkdownIt

from calcs.composing.report import MarkdownText, TextHeading, TextPiece
from calcs.reading.case import Case
from calcs.reading.names.matching import suggest
from calcs.reporting.particulars import block_rows, read_named
from calcs.reporting.settings import ReportError

_COLUMNS = ("heading", "text")
_LINKS = ("http://", "https://", "mailto:")


@dataclass
class OwnText:
    """`headings` are those that the contents list."""

    pieces: list[TextPiece] = field(default_factory=list)
    headings: list[TextHeading] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def next_anchor(self, title: str) -> str:
        self.headings.append(TextHeading(f"text-{len(self.headings) + 1}", title))
        return self.headings[-1].anchor


class _Markdown(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """A link to a file would mean nothing to whoever receives the report."""
        return url.lower().startswith(_LINKS)


def own_text(cases: Sequence[Case], given: Mapping[str, str], markdown: Path | None) -> OwnText:
    text = OwnText()
    _add_block(text, cases, given)
    if markdown:
        _add_markdown(text, markdown)
    return text


def _add_block(text: OwnText, cases: Sequence[Case], given: Mapping[str, str]) -> None:
    problems: dict[tuple[str, str], str] = {}
    heading = ""
    for file, row in block_rows("text", cases):
        for name, cell in row.cells.items():
            if name not in _COLUMNS:
                typed = cell.typed_name or name
                message = f"[text] has no column '{typed}'; {suggest(name, _COLUMNS)}"
                problems.setdefault((file, name), f"{given[file]}, {cell.place} ({typed}): {message}")
        if "heading" in row.cells and row.cells["heading"].text != heading:
            heading = row.cells["heading"].text
            text.pieces.append(TextHeading(text.next_anchor(heading), heading))
        if "text" in row.cells:
            text.pieces.append(row.cells["text"].text)
    if problems:
        raise ReportError(*problems.values())


def _add_markdown(text: OwnText, path: Path) -> None:
    try:
        source = read_named(path, (".md", ".markdown", ".txt")).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise ReportError(f"{path}: is not UTF-8 text; save it as UTF-8") from None
    parser = _Markdown("commonmark", {"html": False}).enable("table").disable("image")
    tokens = parser.parse(source)
    highest = min((int(token.tag[1]) for token in tokens if token.type == "heading_open"), default=1)
    for index, token in enumerate(tokens):
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(int(token.tag[1]) - highest + 1, 3)}"
        if token.type == "heading_open" and token.tag == "h1":
            title = "".join(child.content for child in tokens[index + 1].children or [])
            token.meta["anchor"] = text.next_anchor(title)
    if re.search(r"!\[[^\]\n]*\]\(", source):
        text.warnings.append(f"{path}: pictures in Markdown are not printed")
    text.pieces.append(MarkdownText(tokens))
