"""The order of a report: its chapters, and for each sheet the cases that it stands for."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.reading.checking import print_depth
from calcs.solving.outcome import Outcome


class Listed(NamedTuple):
    """A case, and its place among those of the run."""

    outcome: Outcome
    position: int

    @property
    def anchor(self) -> str:
        """Of the place where the report shows it."""
        return f"case-{self.position + 1}"


@dataclass
class PlannedSheet:
    """`lead` is worked. Where `cases` holds others too, one table after the working has them all."""

    number: int
    lead: Listed
    cases: list[Listed]


@dataclass
class Chapter:
    """The cases that name no chapter come first, under number 0."""

    number: int
    title: str
    sheets: list[PlannedSheet] = field(default_factory=list)

    @property
    def anchor(self) -> str:
        return f"chapter-{self.number}"


def plan_report(outcomes: Sequence[Outcome], group_like_cases: bool) -> list[Chapter]:
    """Chapters and groups stand where their first case does."""
    chapters: dict[str, dict[Hashable, list[Listed]]] = {"": {}}
    for index, outcome in enumerate(outcomes, 1):
        groups = chapters.setdefault(outcome.case.text("chapter"), {})
        groups.setdefault(_group(outcome, group_like_cases) or index, []).append(Listed(outcome, index - 1))
    planned = []
    count = 0
    for number, (title, groups) in enumerate(chapters.items()):
        planned.append(Chapter(number, title))
        for cases in groups.values():
            count += 1
            planned[-1].sheets.append(PlannedSheet(count, max(cases, key=_severity), cases))
    return [chapter for chapter in planned if chapter.sheets]


def _group(outcome: Outcome, group_like_cases: bool) -> Hashable:
    """None for a case that has a sheet to itself."""
    case = outcome.case
    if outcome.sheet is None:
        return None
    if case.text("group"):
        return outcome.analysis, case.text("group"), print_depth(case)
    if group_like_cases and case.place.is_row:  # of a case table; a form is a calculation apart
        return outcome.analysis, case.file, case.place.worksheet, print_depth(case)
    return None


def _severity(listed: Listed) -> tuple[bool, float]:
    sheet = listed.outcome.sheet
    check = sheet.governing_check if sheet else None
    return check.severity if check else (False, -math.inf)
