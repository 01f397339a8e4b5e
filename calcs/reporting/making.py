"""Input files made into one report on disk."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from calcs.composing.options import Options
from calcs.publishing.files import OutputError, write_atomically
from calcs.publishing.pdf.binding import bind
from calcs.publishing.pdf.printing import load_weasyprint
from calcs.reporting.input_files import Paths, errors_as_given, gather, solve_files
from calcs.reporting.own_text import own_text
from calcs.reporting.particulars import logo_url, merged_project, named_file, revision_table
from calcs.reporting.parts import Report
from calcs.reporting.plan import plan_report
from calcs.reporting.record import make_record
from calcs.reporting.settings import Progress, ReportError, Settings, quietly
from calcs.solving.outcome import Outcome, Status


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
    cases, given = [outcome.case for outcome in outcomes], {file.label: file.given for file in files}
    project, warnings = merged_project(cases)
    project["date"] = settings.date or project["date"]
    logo = settings.logo or named_file("logo", cases, given)
    text = own_text(cases, given, settings.text or named_file("text", cases, given))
    chapters, record = plan_report(outcomes, settings.governing), make_record(files, outcomes)
    logo_address = logo_url(logo) if logo else ""
    report = Report(options, settings, project, logo_address, revision_table(cases), text, chapters, record)
    try:
        printed, pages = bind(report.parts(progress), [*record.inputs, record.results, record.manifest], progress)
        write_atomically(out, printed.content)
    except OutputError as error:
        raise ReportError(str(error)) from None
    warnings += [f"{given[o.case.file]}, case {o.name}: {warning}" for o in outcomes for warning in o.warnings]
    return Reported(out, pages, outcomes, [*warnings, *text.warnings, *printed.complaints], errors)
