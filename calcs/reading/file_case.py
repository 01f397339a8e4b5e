"""A case with what the reader noticed about it."""

from __future__ import annotations

from dataclasses import dataclass, field

from calcs.reading.case import Case
from calcs.sheet.text import Content


@dataclass
class FileCase(Case):
    """`warnings` go on the sheet. `hidden_rows` are the places of rows that were read although they cannot be seen."""

    warnings: list[Content] = field(default_factory=list)
    hidden_rows: list[str] = field(default_factory=list)
