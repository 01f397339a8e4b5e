"""What a formula may come to besides a number, and the record of why it came to that."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.catalogue.items import Material, Section
from calcs.sheet.expression import Comparison
from calcs.sheet.text import Content, Joined

Fact = Comparison | Content  # a statement that is true, as the sheet will print it


class AlreadyReported(Exception):
    """The formula uses a step that has a fault of its own."""


class Word(NamedTuple):
    """Text. It has a `symbol` if it is the value of a row, and `choices` if that row limits it.

    The name of a section or a material has that `item`.
    """

    text: str
    symbol: str = ""
    choices: tuple[str, ...] = ()
    item: Section | Material | None = None


class WordFact(Joined):
    """A statement of what a word is."""

    __slots__ = ()


def text_key(text: str) -> str:
    """As in a spreadsheet, letter case does not count when texts are compared."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


class Finding(NamedTuple):
    """What a test came to, and the facts that settle it."""

    holds: bool
    facts: list[Fact]


@dataclass
class Trail:
    """What was met in working one row. A doubt finishes the sentence "In cell D7 …"."""

    facts: list[Fact] = field(default_factory=list)
    doubts: list[Content] = field(default_factory=list)
