"""The engineer's own text: a `[text]` block, which prints as typed, and a Markdown file. Both may quote results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcs.composing.live_values import LiveValues
from calcs.composing.report import NamedFile, TextHeading, TextPiece
from calcs.reading.case import Case
from calcs.reading.named_files.figures import unknown_columns
from calcs.reporting.particulars import block_rows
from calcs.solving.linked_results import NotFound

_COLUMNS = ("heading", "text")


@dataclass
class OwnText:
    """`headings` are those that the contents list, and `files` the pictures that it shows."""

    live: LiveValues
    pieces: list[TextPiece] = field(default_factory=list)
    headings: list[TextHeading] = field(default_factory=list)
    files: list[NamedFile] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    unfilled: list[str] = field(default_factory=list)  # faults that a draft may pass over

    def next_anchor(self, title: str) -> str:
        self.headings.append(TextHeading(f"text-{len(self.headings) + 1}", title))
        return self.headings[-1].anchor

    def filled(self, typed: str, file: str, place: str) -> str:
        try:
            return self.live.filled(typed, file)
        except NotFound as error:
            self.unfilled.append(f"{place}: {error}")
            return typed


def add_text_block(text: OwnText, cases: Sequence[Case], given: Mapping[str, str]) -> None:
    problems: dict[tuple[str, str], str] = {}
    heading = ""
    for file, row in block_rows("text", cases):
        for place, name, message in unknown_columns("text", row, _COLUMNS):
            problems.setdefault((file, name), f"{given[file]}, {place} ({name}): {message}")
        filled = {
            name: text.filled(cell.text, file, f"{given[file]}, {cell.place} ({name})")
            for name, cell in row.cells.items()
        }
        if filled.get("heading", heading) != heading:
            heading = filled["heading"]
            text.pieces.append(TextHeading(text.next_anchor(heading), heading))
        if "text" in filled:
            text.pieces.append(filled["text"])
    text.problems += problems.values()
