"""The sheets of a report composed at its depth, and the sources that they cite."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePath
from typing import get_args

from calcs.building.cache import Cache
from calcs.composing.composer import compose_case, depth_of
from calcs.composing.document import Document, NumberedTable
from calcs.composing.options import Options
from calcs.composing.report import ChapterOpening, CitedSource, ReportSheet
from calcs.reading.checking import find_analysis
from calcs.reporting.contents import chapter_heading
from calcs.reporting.like_cases import like_cases
from calcs.reporting.plan import Chapter, Listed, PlannedSheet
from calcs.reporting.settings import ReportError, Settings
from calcs.reporting.summary import case_name, case_title
from calcs.sheet.text import join
from calcs.solving.outcome import Outcome
from calcs.solving.running import explain_failure
from calcs.typesetting.notation import Node, Nodes
from calcs.typesetting.typesetter import Typesetter


@dataclass
class SheetComposer:
    """A sheet is composed only if it has to be printed afresh, so the `cache` also keeps the sources that it cites."""

    options: Options
    settings: Settings
    project: Mapping[str, str]
    typesetter: Typesetter
    cache: Cache
    _computed: list[tuple[ReportSheet, Outcome]] = field(default_factory=list)
    _cited: dict[str, list[Nodes]] = field(default_factory=dict)  # by the sheet's anchor

    def sheets(self, chapters: Sequence[Chapter]) -> Iterator[ReportSheet]:
        """In a summary every case has its own, and otherwise one stands for its like cases."""
        for chapter in chapters:
            for planned in chapter.sheets:
                shown = planned.cases if self._is_brief(planned.lead.outcome) else [planned.lead]
                for listed in shown:
                    sheet = self._sheet(chapter, planned, listed, planned is chapter.sheets[0] and listed is shown[0])
                    if sheet.compose:
                        self._computed.append((sheet, listed.outcome))
                    yield sheet

    def has_references(self) -> bool:
        return any(find_analysis(outcome.case).source for _, outcome in self._computed) or bool(self.references())

    def references(self) -> list[CitedSource]:
        references: dict[Nodes, CitedSource] = {}
        for sheet, _ in self._computed:
            for text in self._sources(sheet):
                sheets = references.setdefault(text, CitedSource(text, [])).sheets
                if sheet.number not in sheets[-1:]:
                    sheets.append(sheet.number)
        return list(references.values())

    def _sources(self, sheet: ReportSheet) -> list[Nodes]:
        key = self.cache.key("sources", sheet.made_from)
        if (kept := self.cache.get(key, get_args(Node))) is not None:
            return kept
        if sheet.anchor not in self._cited and sheet.compose:
            sheet.compose()
        self.cache.put(key, self._cited[sheet.anchor])
        return self._cited[sheet.anchor]

    def _sheet(self, chapter: Chapter, planned: PlannedSheet, listed: Listed, is_first: bool) -> ReportSheet:
        outcome = listed.outcome
        project = {name: outcome.case.project.get(name) or value for name, value in self.project.items()}
        opening = ChapterOpening(chapter.anchor, chapter_heading(chapter, self.typesetter))
        # A case holds its linked values, its method and its pictures. Its results are there as a second guard.
        shown = [listed] if self._is_brief(outcome) else planned.cases
        cases = [(one.position, one.outcome.case, one.outcome.results) for one in shown]
        return ReportSheet(
            planned.number,
            case_name(outcome),
            PurePath(outcome.case.file).name,
            project | ({"date": self.settings.date} if self.settings.date else {}),
            listed.anchor,
            heading=self.typesetter.nodes(join(case_name(outcome), ": ", case_title(outcome))),
            compose=partial(self._document, planned, listed) if outcome.sheet else None,
            errors=outcome.errors,
            in_chapter=bool(chapter.title),
            chapter=opening if chapter.title and is_first else None,
            is_brief=self._is_brief(outcome) if outcome.sheet else self.settings.depth == "summary",
            made_from=(self._options, planned.number, listed.position, cases),
        )

    def _document(self, planned: PlannedSheet, listed: Listed) -> Document:
        outcome = listed.outcome
        stands_for_others = len(planned.cases) > 1 and not self._is_brief(outcome)
        table = like_cases(outcome, [one.outcome for one in planned.cases]) if stands_for_others else []
        if stands_for_others:  # the one sheet shows the pictures of all the cases that it stands for
            figures = dict.fromkeys(figure for one in planned.cases for figure in one.outcome.case.figures)
            outcome = replace(outcome, case=replace(outcome.case, figures=list(figures)))
        try:
            document = compose_case(outcome, self._options, f"{planned.number}.", further=table)
        except Exception as error:
            raise ReportError(f"{outcome.case.file} ({outcome.name}): {explain_failure(error)}") from None
        sources = (find_analysis(outcome.case).source, *document.sources)
        self._cited[listed.anchor] = [self.typesetter.nodes(source.full) for source in sources if source]
        if table:
            _anchor_rows(document, planned)
        return document

    def _is_brief(self, outcome: Outcome) -> bool:
        return outcome.sheet is not None and depth_of(outcome, self._options) == "summary"

    @property
    def _options(self) -> Options:
        return replace(self.options, depth=self.settings.depth)


def _anchor_rows(document: Document, planned: PlannedSheet) -> None:
    """So that the summary gives the page on which each case's own row falls."""
    like_cases_table = document.parts[-1]
    assert isinstance(like_cases_table, NumberedTable)
    for row, listed in zip(like_cases_table.table.rows, planned.cases, strict=True):
        if listed is not planned.lead:
            row[0] = row[0]._replace(anchor=listed.anchor)
