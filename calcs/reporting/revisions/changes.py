"""The changes between two revisions, as data."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcs.sheet.text import Content
from calcs.typesetting.typesetter import Typesetter

DIFF_FORMAT = 1
_FOR_PRINT = ("wording", "linked")


class Wording(NamedTuple):
    """A change as people read it."""

    label: Content
    old: Content
    new: Content


class InputChange(NamedTuple):
    """`old` and `new` are as typed, and None where nothing was. A cell of a block is named like `loads.value`."""

    name: str
    old: str | None
    new: str | None
    old_cell: str | None
    cell: str | None
    wording: Wording
    linked: bool = False  # a result of another case, which follows from what was typed there


class ResultChange(NamedTuple):
    """Unrounded, in the SI `unit`."""

    name: str
    old: Any
    new: Any
    unit: str
    wording: Wording


class CheckChange(NamedTuple):
    """`old` and `new` are utilisations. A check that was not made has None for that and for its verdict."""

    name: str
    old: float | None
    new: float | None
    old_passed: bool | None
    passed: bool | None
    wording: Wording


@dataclass
class ChangedCase:
    """A verdict is `error` for a case that was not computed, and None in the revision that lacks the case.

    `position` is the case's place among those of the new revision.
    """

    file: str
    name: str
    old_verdict: str | None
    verdict: str | None
    typesetter: Typesetter = field(repr=False)
    position: int | None = None
    checks: list[CheckChange] = field(default_factory=list)
    inputs: list[InputChange] = field(default_factory=list)
    results: list[ResultChange] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        entry: dict[str, Any] = {
            "file": self.file,
            "case": self.name,
            "old_verdict": self.old_verdict,
            "verdict": self.verdict,
        }
        for kind in ("checks", "inputs", "results"):
            changes = [change._asdict() for change in getattr(self, kind)]
            entry[kind] = [{key: value for key, value in one.items() if key not in _FOR_PRINT} for one in changes]
        return entry


@dataclass
class Changes:
    """`changed` has the changed verdicts first, and then the changed checks. `errors` are faults in input files."""

    added: list[ChangedCase]
    removed: list[ChangedCase]
    changed: list[ChangedCase]
    unchanged: int
    errors: list[str]

    @property
    def differs(self) -> bool:
        return bool(self.added or self.removed or self.changed)

    def to_json(self) -> dict[str, Any]:
        cases = {kind: [case.to_json() for case in getattr(self, kind)] for kind in ("changed", "added", "removed")}
        return {
            "format": DIFF_FORMAT,
            "differs": self.differs,
            **cases,
            "unchanged": self.unchanged,
            "errors": self.errors,
        }
