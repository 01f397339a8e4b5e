"""The sheets of a report composed at its depth, and the sources that they cite."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from calcs.composing.composer import compose_case, depth_of
from calcs.composing.document import Document, NumberedTable
from calcs.composing.options import Options
from calcs.composing.report import ChapterOpening, CitedSource, ReportSheet
from calcs.progress import Progress
from calcs.reading.checking import find_analysis
from calcs.reporting.contents import chapter_heading
from calcs.reporting.like_cases import like_cases
from calcs.reporting.plan import Chapter, Listed, PlannedSheet
from calcs.reporting.settings import ReportError, Settings
from calcs.reporting.summary import case_name, case_title
from calcs.sheet.text import Source, join
from calcs.solving.outcome import Outcome
from calcs.solving.running import explain_failure
from calcs.typesetting.notation import Nodes
from calcs.typesetting.typesetter import Typesetter


@dataclass
class SheetComposer:
    """`references` fills as the sheets are composed."""

    options: Options
    settings: Settings
    project: Mapping[str, str]
    typesetter: Typesetter
    references: dict[Nodes, CitedSource] = field(default_factory=dict)

    def sheets(self, chapters: Sequence[Chapter], progress: Progress) -> Iterator[ReportSheet]:
        """In a summary every case has its own, and otherwise one stands for its like cases."""
        planned = [(chapter, sheet) for chapter in chapters for sheet in chapter.sheets]
        for chapter, sheet in progress(planned, len(planned), "Composing"):
            shown = sheet.cases if self._is_brief(sheet.lead.outcome) else [sheet.lead]
            for listed in shown:
                yield self._sheet(chapter, sheet, listed, is_first=sheet is chapter.sheets[0] and listed is shown[0])

    def _sheet(self, chapter: Chapter, planned: PlannedSheet, listed: Listed, is_first: bool) -> ReportSheet:
        outcome = listed.outcome
        project = {name: outcome.case.project.get(name) or value for name, value in self.project.items()}
        opening = ChapterOpening(chapter.anchor, chapter_heading(chapter, self.typesetter))
        return ReportSheet(
            planned.number,
            case_name(outcome),
            PurePath(outcome.case.file).name,
            project | ({"date": self.settings.date} if self.settings.date else {}),
            listed.anchor,
            heading=self.typesetter.nodes(join(case_name(outcome), ": ", case_title(outcome))),
            document=self._document(planned, outcome) if outcome.sheet else None,
            errors=outcome.errors,
            in_chapter=bool(chapter.title),
            chapter=opening if chapter.title and is_first else None,
        )

    def _document(self, planned: PlannedSheet, outcome: Outcome) -> Document:
        stands_for_others = len(planned.cases) > 1 and not self._is_brief(outcome)
        table = like_cases(outcome, [listed.outcome for listed in planned.cases]) if stands_for_others else []
        if stands_for_others:  # the one sheet shows the pictures of all the cases that it stands for
            figures = dict.fromkeys(figure for listed in planned.cases for figure in listed.outcome.case.figures)
            outcome = replace(outcome, case=replace(outcome.case, figures=list(figures)))
        try:
            document = compose_case(outcome, self._options, f"{planned.number}.", further=table)
        except Exception as error:
            raise ReportError(f"{outcome.case.file} ({outcome.name}): {explain_failure(error)}") from None
        for source in (find_analysis(outcome.case).source, *document.sources):
            self._cite(source, planned.number)
        if table:
            _anchor_rows(document, planned)
        return document

    def _is_brief(self, outcome: Outcome) -> bool:
        return outcome.sheet is not None and depth_of(outcome, self._options) == "summary"

    @property
    def _options(self) -> Options:
        return replace(self.options, depth=self.settings.depth)

    def _cite(self, source: Source | None, number: int) -> None:
        if source is not None:
            text = self.typesetter.nodes(source.full)
            sheets = self.references.setdefault(text, CitedSource(text, [])).sheets
            if number not in sheets[-1:]:
                sheets.append(number)


def _anchor_rows(document: Document, planned: PlannedSheet) -> None:
    """So that the summary gives the page on which each case's own row falls."""
    like_cases_table = document.parts[-1]
    assert isinstance(like_cases_table, NumberedTable)
    for row, listed in zip(like_cases_table.table.rows, planned.cases, strict=True):
        if listed is not planned.lead:
            row[0] = row[0]._replace(anchor=listed.anchor)
