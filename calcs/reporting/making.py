"""Input files made into one report on disk."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from calcs.building.cache import Cache
from calcs.building.report_pages import paint_report
from calcs.composing.live_values import LiveValues
from calcs.composing.options import Options
from calcs.composing.report import NamedFile, OverallVerdict, ReportDocument, SummaryChapter
from calcs.progress import Progress, quietly
from calcs.publishing.files import OutputError, write_atomically
from calcs.publishing.html.report import report_parts
from calcs.publishing.pdf.appending import with_appended
from calcs.publishing.pdf.binding import bind
from calcs.publishing.pdf.printing import Printed, load_weasyprint
from calcs.reading.methods.finding import MethodPaths, office_files
from calcs.reporting.appendices import read_appendices
from calcs.reporting.contents import chapter_heading, contents
from calcs.reporting.input_files import InputFile, Paths, errors_as_given, gather, solve_files
from calcs.reporting.markdown import MarkdownReader
from calcs.reporting.own_text import OwnText, add_text_block
from calcs.reporting.particulars import merged_project, named_file, naming_case, read_logo, revision_table
from calcs.reporting.plan import plan_report
from calcs.reporting.record import make_record, program_version
from calcs.reporting.revisions.changes import Changes
from calcs.reporting.revisions.finding import find_changes
from calcs.reporting.revisions.sides import read_revision, solved_revision
from calcs.reporting.revisions.tables import changes_page
from calcs.reporting.settings import ReportError, Settings
from calcs.reporting.sheets import SheetComposer
from calcs.reporting.summary import overall_verdict, summary_rows, utilisation_bar
from calcs.sheet.systems import SYSTEMS
from calcs.solving.outcome import Outcome, Status
from calcs.typesetting.typesetter import Typesetter


@dataclass
class Reported:
    """A report that was written. Only a draft has `errors`. Word counts its `pages` itself, so they are 0."""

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
    is_word = out.suffix.lower() == ".docx"
    if not (is_word or out.suffix.lower() == ".pdf") or out.is_dir():
        raise ReportError(f"{out}: a report is one PDF file; give a name that ends in .pdf, or in .docx for Word")
    if not is_word:
        load_weasyprint()
    files = gather(paths)
    outcomes = solve_files(files, progress, options, office_files(settings.methods))
    if not outcomes:
        raise ReportError("these files hold only methods; give a file of the cases that use them too")
    errors = errors_as_given(outcomes, files)
    if errors and not settings.draft:
        raise ReportError(*errors, "no report was written; correct the input, or ask for a draft with --draft")
    cache = Cache.of_user(settings.cache and not is_word)
    report, warnings = compose_report(files, outcomes, options, settings, progress, cache)
    try:
        printed, pages = _in_word(report, progress) if is_word else _as_pdf(report, cache, settings.jobs, progress)
        write_atomically(out, printed.content)
    except OutputError as error:
        raise ReportError(str(error)) from None
    finally:
        cache.trim()
    return Reported(out, pages, outcomes, [*warnings, *printed.complaints], errors)


def _as_pdf(report: ReportDocument, cache: Cache, jobs: int | None, progress: Progress) -> tuple[Printed, int]:
    attachments = [*report.record.inputs, report.record.results, report.record.manifest]
    parts = paint_report(report_parts(report), cache, jobs, progress)
    bound = bind(parts, attachments)
    whole = with_appended(bound.content, report.appendices)
    return Printed(whole.content, bound.complaints + whole.complaints), sum(len(part.pages) for part in parts)


def _in_word(report: ReportDocument, progress: Progress) -> tuple[Printed, int]:
    from calcs.publishing.word.report import report_docx

    return Printed(report_docx(report, progress), []), 0


def compose_report(
    files: Sequence[InputFile],
    outcomes: Sequence[Outcome],
    options: Options,
    settings: Settings,
    progress: Progress,
    cache: Cache,
) -> tuple[ReportDocument, list[str]]:
    """The report, and the warnings that its inputs draw."""
    cases = [outcome.case for outcome in outcomes]
    given = {file.label: file.given for file in files}
    project, warnings = merged_project(cases)
    project["date"] = settings.date or project["date"]
    logo_file = settings.logo or named_file("logo", cases, given)
    logo = read_logo(logo_file) if logo_file else None
    chapters = plan_report(outcomes, settings.governing)
    in_order = [listed.outcome for chapter in chapters for sheet in chapter.sheets for listed in sheet.cases]
    typesetter = Typesetter(options.lang, SYSTEMS[0])
    text = _own_text(outcomes, given, options, settings, typesetter)
    appendices = read_appendices(cases, given, typesetter)
    changes = _changes(settings.since, files, options, progress, settings.methods) if settings.since else None
    composer = SheetComposer(options, settings, project, typesetter, cache)
    sheets = list(composer.sheets(chapters))
    figures = [NamedFile.of(figure.name, figure.image.sha256) for case in cases for figure in case.figures]
    figures += [NamedFile.of(name, image.sha256) for case in cases for name, image in case.pictures.items()]
    grave = any(outcome.status != "ok" for outcome in outcomes)
    report = ReportDocument(
        options,
        settings.depth,
        settings.draft,
        project,
        logo,
        revisions=revision_table(cases, typesetter),
        verdict=OverallVerdict([typesetter.nodes(sentence) for sentence in overall_verdict(in_order)], grave),
        contents=list(contents(chapters, text.headings, appendices, composer.has_references(), changes, typesetter)),
        summary=[
            SummaryChapter(chapter_heading(chapter, typesetter), summary_rows(chapter, options)) for chapter in chapters
        ],
        bars=[utilisation_bar(outcome, typesetter) for outcome in in_order],
        text=text.pieces,
        sheets=sheets,
        references=composer.references,
        record=make_record(files, outcomes),
        version=program_version(),
        changes=changes_page(changes, settings.since.name, options, typesetter) if changes and settings.since else (),
        appendices=appendices,
        named_files=list(dict.fromkeys([*text.files, *figures, *(appendix.file for appendix in appendices)])),
    )
    warnings += [f"{given[o.case.file]}, case {o.name}: {warning}" for o in outcomes for warning in o.warnings]
    return report, [*warnings, *text.unfilled]


def _changes(
    since: Path, files: Sequence[InputFile], options: Options, progress: Progress, methods: MethodPaths
) -> Changes:
    """The cases are read again, as typed: those to be printed have their live values filled in."""
    earlier = read_revision(since, progress, methods)
    if earlier.errors:
        raise ReportError(*earlier.errors, f"{since}: has errors, so there is nothing to compare with; give its report")
    return find_changes(earlier, solved_revision(files, progress, draft=True, methods=methods), options)


def _own_text(
    outcomes: Sequence[Outcome], given: Mapping[str, str], options: Options, settings: Settings, typesetter: Typesetter
) -> OwnText:
    cases = [outcome.case for outcome in outcomes]
    text = OwnText(LiveValues(cases, options, outcomes))
    add_text_block(text, cases, given)
    if path := settings.text or named_file("text", cases, given):
        owner = None if settings.text else naming_case("text", cases)
        folders = [Path(given[owner.file]).parent] if owner else [Path(file).parent for file in given.values()]
        root = next((folder for folder in folders if path.resolve().is_relative_to(folder.resolve())), path.parent)
        MarkdownReader(text, path, owner.file if owner else "", root, options.page, typesetter).read()
    if problems := text.problems + ([] if settings.draft else text.unfilled):
        raise ReportError(*problems)
    return text
