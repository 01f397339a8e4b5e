"""What a caller chooses about a report. Light to import, so that `--help` stays instant."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from calcs.composing.options import Depth


class ReportError(ValueError):
    """A report cannot be made or read. Each of `problems` names a file and the cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = list(problems)


@dataclass(frozen=True)
class Settings:
    """`governing` treats the like cases of each table as a group. `logo`, `text` and `date` override `[project]`.

    `since` is the earlier revision, whose changes the report is to list. `jobs` None is one process a core.
    """

    depth: Depth = "full"
    governing: bool = False
    draft: bool = False
    logo: Path | None = None
    text: Path | None = None
    date: str | None = None
    since: Path | None = None
    methods: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None = None
    jobs: int | None = 1
    cache: bool = True

    def __post_init__(self) -> None:
        if self.depth not in get_args(Depth):
            raise ValueError(f"depth must be one of {', '.join(get_args(Depth))}, got {self.depth!r}")
        if self.jobs is not None and self.jobs < 1:
            raise ValueError(f"jobs must be at least 1, got {self.jobs!r}")
