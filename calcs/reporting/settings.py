"""What a caller chooses about a report. Light to import, so that `--help` stays instant."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Protocol, TypeVar, get_args

Depth = Literal["full", "results", "summary"]
Item = TypeVar("Item")


class ReportError(ValueError):
    """A report cannot be made or read. Each of `problems` names a file and the cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = list(problems)


class Progress(Protocol):
    def __call__(self, items: Iterable[Item], total: int, description: str) -> Iterable[Item]: ...


def quietly(items: Iterable[Item], total: int, description: str) -> Iterable[Item]:
    return items


@dataclass(frozen=True)
class Settings:
    """`governing` treats the like cases of each table as a group. `logo`, `text` and `date` override `[project]`."""

    depth: Depth = "full"
    governing: bool = False
    draft: bool = False
    logo: Path | None = None
    text: Path | None = None
    date: str | None = None

    def __post_init__(self) -> None:
        if self.depth not in get_args(Depth):
            raise ValueError(f"depth must be one of {', '.join(get_args(Depth))}, got {self.depth!r}")
