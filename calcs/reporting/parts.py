"""The parts of a report, each a template filled in: cover, contents and summary, text, sheets, references."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import Any, NamedTuple

from markupsafe import Markup

from calcs.analyses import load_analysis
from calcs.composing.depths import without_working
from calcs.composing.options import Options
from calcs.publishing.html.margins import page_margins
from calcs.publishing.html.pages import compose_sheet, render_page
from calcs.publishing.html.utilisation_chart import utilisation_charts
from calcs.publishing.pdf.binding import Part
from calcs.reporting.like_cases import like_cases
from calcs.reporting.own_text import OwnText
from calcs.reporting.particulars import Revisions
from calcs.reporting.plan import Chapter, Listed, PlannedSheet
from calcs.reporting.record import Record, program_version
from calcs.reporting.settings import Progress, ReportError, Settings
from calcs.reporting.summary import as_html, case_name, case_title, overall_verdict, summary_row
from calcs.sheet.blocks import Block
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.text import Content, Source, join, tr
from calcs.solving.outcome import Outcome
from calcs.solving.running import explain_failure
from calcs.typesetting.typesetter import Typesetter

_COVER_TOP = 26.0  # mm; it has the masthead, but no title block
_BRIEFS_IN_A_PART = 200  # bounds the memory that a long summary takes
_NUMERALS = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))


class Entry(NamedTuple):
    """A line of the contents. `kind` is its class in the stylesheet."""

    anchor: str
    title: Markup
    kind: str = "part"
    number: str = ""


class Reference(NamedTuple):
    text: Markup
    sheets: list[int]


@dataclass
class Report:
    """Everything that a report prints."""

    options: Options
    settings: Settings
    project: dict[str, str]
    logo: str
    revisions: Revisions
    text: OwnText
    chapters: list[Chapter]
    record: Record
    references: dict[str, Reference] = field(default_factory=dict)

    @cached_property
    def typesetter(self) -> Typesetter:
        return Typesetter(self.options.lang, SYSTEMS[0])

    @cached_property
    def outcomes(self) -> list[Outcome]:
        return [listed.outcome for chapter in self.chapters for sheet in chapter.sheets for listed in sheet.cases]

    def parts(self, progress: Progress) -> list[Part]:
        body = list(self._briefs() if self.settings.depth == "summary" else self._sheets(progress))
        text = [self._fixed("report-text.html", text=self.text.html)] if self.text.html else []
        closing = self._fixed(
            "report-record.html", references=self.references.values(), record=self.record, version=program_version()
        )
        return [self._cover(), self._opening(), *text, *body, closing]

    def _html(self, content: Content) -> Markup:
        return as_html(content, self.typesetter)

    def _render(self, template: str, **context: Any) -> str:
        sheet = context.get("sheet", {"project": self.project, "label": "", "file": ""})
        margins = page_margins(sheet["project"], sheet["label"], sheet["file"], self.options.page)
        shared = {"project": self.project, "margins": margins, "draft": self.settings.draft}
        return render_page(template, self.options, depth=self.settings.depth, **(shared | context))

    def _fixed(self, template: str, **context: Any) -> Part:
        """A part that names no other page."""
        html = self._render(template, **context)
        return lambda _: html

    def _verdict(self) -> dict[str, Any]:
        grave = any(outcome.status != "ok" for outcome in self.outcomes)
        return {"sentences": list(map(self._html, overall_verdict(self.outcomes))), "grave": grave}

    def _cover(self) -> Part:
        revisions = {"titles": list(map(self._html, self.revisions.titles)), "rows": self.revisions.rows}
        margins = page_margins(self.project, "", "", self.options.page)._replace(top=_COVER_TOP)
        context = {"logo": self.logo, "revisions": revisions, "verdict": self._verdict(), "margins": margins}
        return self._fixed("report-cover.html", **context)

    def _opening(self) -> Part:
        chapters = [
            {
                "heading": self._chapter_heading(chapter),
                "rows": [
                    (sheet.number, summary_row(listed, self.options))
                    for sheet in chapter.sheets
                    for listed in sheet.cases
                ],
            }
            for chapter in self.chapters
        ]
        context = {
            "contents": list(self._contents()),
            "chapters": chapters,
            "verdict": self._verdict(),
            "charts": utilisation_charts(self.outcomes, self.typesetter, self.options.page.text_width),
        }

        def opening(pages: Mapping[str, int]) -> str:
            return self._render("report-summary.html", pages=pages, **context)

        return opening

    def _contents(self) -> Iterator[Entry]:
        yield Entry("summary", self._html(tr("Summary of the checks")))
        yield from (Entry(heading.anchor, self._html(heading.title)) for heading in self.text.headings)
        for chapter in self.chapters:
            if chapter.title:
                yield Entry(chapter.anchor, self._html(self._chapter_heading(chapter)), "chapter")
            for sheet in chapter.sheets:
                lead = sheet.lead.outcome
                title: Content = join(case_name(lead), ": ", case_title(lead))
                if len(sheet.cases) > 1:
                    title = tr("{title} (one of {count} like cases)", title=title, count=len(sheet.cases))
                yield Entry(sheet.lead.anchor, self._html(title), "sheet", f"{sheet.number}.")
        if self.references:
            yield Entry("references", self._html(tr("References")))
        yield Entry("record", self._html(tr("Record of the calculation")))

    def _chapter_heading(self, chapter: Chapter) -> str:
        if not chapter.title:
            return ""
        number = _roman(chapter.number) if self.options.lang == "en" else str(chapter.number)
        return self.typesetter.plain(tr("Chapter {number}. {title}", number=number, title=chapter.title))

    def _sheets(self, progress: Progress) -> Iterator[Part]:
        planned = [(chapter, sheet) for chapter in self.chapters for sheet in chapter.sheets]
        for chapter, sheet in progress(planned, len(planned), "Composing"):
            composed = self._compose(chapter, sheet, sheet.lead, self._blocks(sheet))
            if len(sheet.cases) > 1:
                _anchor_rows(composed["parts"][-1]["table"].rows, sheet)
            yield self._fixed("report-sheet.html", sheet=composed)

    def _briefs(self) -> Iterator[Part]:
        briefs = [
            self._compose(chapter, sheet, listed, [])
            for chapter in self.chapters
            for sheet in chapter.sheets
            for listed in sheet.cases
        ]
        for start in range(0, len(briefs), _BRIEFS_IN_A_PART):
            yield self._fixed("report-briefs.html", briefs=briefs[start : start + _BRIEFS_IN_A_PART])

    def _blocks(self, planned: PlannedSheet) -> list[Block]:
        lead = planned.lead.outcome
        if lead.sheet is None:
            return []
        blocks = list(lead.sheet.blocks) if self.settings.depth == "full" else without_working(lead.sheet)
        if len(planned.cases) > 1:
            blocks += like_cases(lead, [listed.outcome for listed in planned.cases])
        return blocks

    def _compose(
        self, chapter: Chapter, planned: PlannedSheet, listed: Listed, blocks: Sequence[Block]
    ) -> dict[str, Any]:
        outcome, case = listed.outcome, listed.outcome.case
        composed: dict[str, Any] = {"file": PurePath(case.file).name}
        if outcome.sheet:
            try:
                composed = compose_sheet(outcome, self.options, f"{planned.number}.", blocks)
            except Exception as error:
                raise ReportError(f"{case.file} ({case.name}): {explain_failure(error)}") from None
            for source in (load_analysis(outcome.analysis).source, *composed["sources"]):
                self._cite(source, planned.number)
        first = planned.cases[0] if self.settings.depth == "summary" else planned.lead
        opens_chapter = chapter.title and planned is chapter.sheets[0] and listed is first
        own = {name: case.project.get(name) or value for name, value in self.project.items()}
        return composed | {
            "project": own | ({"date": self.settings.date} if self.settings.date else {}),
            "number": planned.number,
            "name": case_name(outcome),
            "label": f"{planned.number} ({case_name(outcome)})",
            "anchor": listed.anchor,
            "heading": self._html(join(case_name(outcome), ": ", case_title(outcome))),
            "errors": outcome.errors,
            "in_chapter": bool(chapter.title),
            "chapter": {"anchor": chapter.anchor, "heading": self._chapter_heading(chapter)} if opens_chapter else None,
        }

    def _cite(self, source: Source | None, number: int) -> None:
        if source is not None:
            text = self._html(source.full)
            sheets = self.references.setdefault(text, Reference(text, [])).sheets
            sheets += [number] * (number not in sheets[-1:])


def _anchor_rows(rows: list[list[Any]], sheet: PlannedSheet) -> None:
    """So that the summary gives the page on which each case's own row falls."""
    for row, listed in zip(rows, sheet.cases, strict=True):
        if listed is not sheet.lead:
            row[0] = row[0]._replace(html=Markup('<span id="{}">{}</span>').format(listed.anchor, row[0].html))


def _roman(number: int) -> str:
    numeral = ""
    for value, letters in _NUMERALS:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral
