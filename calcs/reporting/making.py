"""Input files made into one report on disk."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from calcs.composing.options import Options
from calcs.composing.report import OverallVerdict, ReportDocument, SummaryChapter
from calcs.progress import Progress, quietly
from calcs.publishing.files import OutputError, write_atomically
from calcs.publishing.html.report import report_parts
from calcs.publishing.pdf.binding import bind
from calcs.publishing.pdf.printing import load_weasyprint
from calcs.reporting.contents import chapter_heading, contents
from calcs.reporting.input_files import InputFile, Paths, errors_as_given, gather, solve_files
from calcs.reporting.own_text import own_text
from calcs.reporting.particulars import merged_project, named_file, read_logo, revision_table
from calcs.reporting.plan import plan_report
from calcs.reporting.record import make_record, program_version
from calcs.reporting.settings import ReportError, Settings
from calcs.reporting.sheets import SheetComposer
from calcs.reporting.summary import overall_verdict, summary_rows, utilisation_bar
from calcs.sheet.systems import SYSTEMS
from calcs.solving.outcome import Outcome, Status
from calcs.typesetting.typesetter import Typesetter


@dataclass
class Reported:
    """A report that was written. Only a draft has `errors`."""

    path: Path
    pages: int
    outcomes: list[Outcome]
    warnings: list[str]
    errors: list[str]

    @property
    def status(self) -> Status:
        statuses = {outcome.status for outcome in self.outcomes}
        return "error" if "error" in statuses else "failed" if "failed" in statuses else "ok"


def make_report(
    paths: Paths,
    out: Path,
    options: Options,
    settings: Settings,
    progress: Progress = quietly,
) -> Reported:
    """Raises ReportError, and writes nothing, if the report cannot be made as asked."""
    if out.suffix.lower() != ".pdf" or out.is_dir():
        raise ReportError(f"{out}: a report is one PDF file; give a name that ends in .pdf")
    load_weasyprint()
    files = gather(paths)
    outcomes = solve_files(files, progress)
    errors = errors_as_given(outcomes, files)
    if errors and not settings.draft:
        raise ReportError(*errors, "no report was written; correct the input, or ask for a draft with --draft")
    report, warnings = compose_report(files, outcomes, options, settings, progress)
    attachments = [*report.record.inputs, report.record.results, report.record.manifest]
    try:
        printed, pages = bind(report_parts(report), attachments, progress)
        write_atomically(out, printed.content)
    except OutputError as error:
        raise ReportError(str(error)) from None
    return Reported(out, pages, outcomes, [*warnings, *printed.complaints], errors)


def compose_report(
    files: Sequence[InputFile], outcomes: Sequence[Outcome], options: Options, settings: Settings, progress: Progress
) -> tuple[ReportDocument, list[str]]:
    """The report, and the warnings that its inputs draw."""
    cases = [outcome.case for outcome in outcomes]
    given = {file.label: file.given for file in files}
    project, warnings = merged_project(cases)
    project["date"] = settings.date or project["date"]
    logo_file = settings.logo or named_file("logo", cases, given)
    text = own_text(cases, given, settings.text or named_file("text", cases, given))
    logo = read_logo(logo_file) if logo_file else None
    chapters = plan_report(outcomes, settings.governing)
    in_order = [listed.outcome for chapter in chapters for sheet in chapter.sheets for listed in sheet.cases]
    typesetter = Typesetter(options.lang, SYSTEMS[0])
    composer = SheetComposer(options, settings, project, typesetter)
    sheets = list(composer.sheets(chapters, progress))
    grave = any(outcome.status != "ok" for outcome in outcomes)
    report = ReportDocument(
        options,
        settings.depth,
        settings.draft,
        project,
        logo,
        revisions=revision_table(cases, typesetter),
        verdict=OverallVerdict([typesetter.nodes(sentence) for sentence in overall_verdict(in_order)], grave),
        contents=list(contents(chapters, text.headings, bool(composer.references), typesetter)),
        summary=[
            SummaryChapter(chapter_heading(chapter, typesetter), summary_rows(chapter, options)) for chapter in chapters
        ],
        bars=[utilisation_bar(outcome, typesetter) for outcome in in_order],
        text=text.pieces,
        sheets=sheets,
        references=list(composer.references.values()),
        record=make_record(files, outcomes),
        version=program_version(),
    )
    warnings += [f"{given[o.case.file]}, case {o.name}: {warning}" for o in outcomes for warning in o.warnings]
    return report, [*warnings, *text.warnings]
