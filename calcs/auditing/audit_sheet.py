"""The audit sheet: the findings, the right working for each, and then the claims that stand."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path, PurePath
from typing import Any

from calcs.auditing.findings import VERDICTS, Audited, Finding, tally
from calcs.auditing.papers import Chapter
from calcs.auditing.right_working import CaseWorking, place_text, result_text
from calcs.auditing.wording import (
    HINT_WORDS,
    VERDICT_WORDS,
    claimed_text,
    difference_text,
    tally_text,
    unit_text,
    value_text,
    with_its_unit,
)
from calcs.composing.composer import Composer
from calcs.composing.options import Options
from calcs.publishing.files import OutputError, write_atomically
from calcs.publishing.html.fonts import spell_out_missing, with_embedded_fonts
from calcs.publishing.html.margins import page_margins
from calcs.publishing.html.pages import render_page
from calcs.publishing.pdf.printing import load_weasyprint, print_pdf
from calcs.reading.case import PROJECT_NAMES
from calcs.sheet.blocks import Block, Cell, Column, Heading, Prose, Table
from calcs.sheet.text import Content, Sentences, join, tr
from calcs.solving.outcome import Outcome

_MOST_NAMED_IN_SUMMARY = 3
_MOST_CASES_WITH_FIGURES = 3
_MOST_WARNINGS = 8
_Piece = Block | Outcome  # an outcome sets the units of the blocks after it


def write_audit_sheet(chapters: Sequence[Chapter], path: Path, options: Options) -> list[str]:
    """Returns what the printer complained of. Raises OutputError and PdfUnavailableError."""
    if path.suffix.lower() not in (".pdf", ".html"):
        raise OutputError(f"cannot write {path}: an audit sheet is a .pdf or an .html file; change the ending")
    if not any(case.claims for chapter in chapters for case in chapter.cases):
        raise OutputError(f"cannot write {path}: no claim was audited; add a [claims] block, or correct the errors")
    if path.suffix.lower() == ".pdf":
        load_weasyprint()
    page, complaints = spell_out_missing(audit_html(chapters, options))
    content, logged = print_pdf(page) if path.suffix.lower() == ".pdf" else (with_embedded_fonts(page).encode(), [])
    write_atomically(path, content)
    return complaints + logged


def audit_html(chapters: Sequence[Chapter], options: Options) -> str:
    sheet = _compose(chapters, options)
    margins = page_margins(sheet["project"], sheet["name"], sheet["file"], options.page)
    return render_page("audit.html", options, sheet=sheet, margins=margins)


def _compose(everything: Sequence[Chapter], options: Options) -> dict[str, Any]:
    chapters = [chapter for chapter in everything if tally(chapter.cases)]
    cases = [case for chapter in chapters for case in chapter.cases if case.claims]
    wrong = [finding for case in cases for finding in case.claims if finding.is_wrong]
    numbers = {finding: number for number, finding in enumerate(wrong, 1)}
    first = cases[0].outcome
    composer = Composer(first.typesetter(options.lang, options.units), options.page)
    warnings = [composer.html(warning) for warning in _warnings(everything)]
    parts = []
    for piece in _body(chapters, numbers, options):
        if isinstance(piece, Outcome):
            composer.typesetter = piece.typesetter(options.lang, options.units)
        else:
            parts += composer.compose(piece)
    plain, title = composer.typesetter.plain, tr("Audit of Claimed Values")
    papers = chapters[0].source is not None
    caution = [tr("The sources were read in transcription, so a difference need not be its author's.")] * papers
    files = ", ".join(dict.fromkeys(PurePath(case.outcome.case.file).name for case in cases[:3]))
    subject = first.case.text("title") if len(cases) == 1 else plain(chapters[0].title) if len(chapters) == 1 else ""
    return {
        "name": first.name if len(cases) == 1 else plain(tr("Audit")),
        "file": "" if papers else files + ", …" * (len(chapters) > 3),
        "project": {name: first.case.project.get(name, "") for name in PROJECT_NAMES},
        "title": composer.html(title),
        "plain_title": plain(title),
        "subtitle": plain(tr("The sources of the analyses")) if papers else subject,
        "note": first.case.text("note") if len(cases) == 1 else "",
        "summary": composer.html(Sentences([*_chief_findings(wrong, numbers), tally_text(tally(cases)), *caution])),
        "units": composer.html(
            tr(
                "A claim agrees if the computed value rounds to its figures, and is close if it is within its "
                "tolerance, which is 1 % unless another was given. A wrong claim follows if it is right once the "
                "earlier claimed values are used; otherwise it differs. A likely slip is a guess from the figures."
            )
        ),
        "warnings": warnings,
        "parts": parts,
    }


def _chief_findings(wrong: Sequence[Finding], numbers: dict[Finding, int]) -> Iterator[Content]:
    if not wrong:
        yield tr("**No claim is wrong.**")
    roots = [finding for finding in wrong if finding.verdict == "differs"]
    for finding in roots if len(roots) <= _MOST_NAMED_IN_SUMMARY else ():
        yield tr(
            "{name} is {computed}, not {claimed} (No. {number}).",
            name=result_text(finding),
            computed=with_its_unit(value_text(finding, finding.computed), finding),
            claimed=with_its_unit(claimed_text(finding), finding),
            number=numbers[finding],
        )


def _warnings(chapters: Sequence[Chapter]) -> Iterator[Content]:
    """What was not audited, and what casts doubt on the computed values."""
    errors = [error for chapter in chapters for case in chapter.cases for error in case.errors]
    found: list[Content] = [tr("Not audited: {error}", error=error) for error in errors]
    # Nobody builds the structures of the sources, so their warnings wait for their working.
    for case in (case for chapter in chapters if chapter.source is None for case in chapter.cases):
        if case.claims and (sheet := case.outcome.sheet):
            failed = [tr("A design check is not met: {label}.", label=c.label) for c in sheet.checks if not c.passed]
            found += [tr("Case {case}: {text}", case=case.name, text=text) for text in (*failed, *sheet.warnings)]
    yield from found[:_MOST_WARNINGS]
    if len(found) > _MOST_WARNINGS:
        yield tr("Further warnings, which the terminal lists: {count}.", count=len(found) - _MOST_WARNINGS)


def _body(chapters: Sequence[Chapter], numbers: dict[Finding, int], options: Options) -> Iterator[_Piece]:
    if len(chapters) > 1:
        yield _overview(chapters)
    if numbers:
        yield Heading(tr("Findings"))
        yield from _tables(chapters, lambda finding: finding.is_wrong, numbers)
    figures = len({id(finding.outcome) for finding in numbers}) <= _MOST_CASES_WITH_FIGURES
    for chapter in chapters:
        by_case: dict[int, list[Finding]] = {}
        for finding in (finding for case in chapter.cases for finding in case.claims if finding.is_wrong):
            by_case.setdefault(id(finding.outcome), []).append(finding)
        if by_case:
            title = tr("The right working")
            yield Heading(tr("{label}: {text}", label=title, text=chapter.title) if len(chapters) > 1 else title)
        for findings in by_case.values():
            outcome = findings[0].outcome
            yield outcome
            yield from _case_working(outcome, findings, numbers, figures, options)
            yield from map(Prose, outcome.sheet.warnings if chapter.source and outcome.sheet else ())
    if tally(case for chapter in chapters for case in chapter.cases).total() > len(numbers):
        yield Heading(tr("Claims that stand"))
        yield from _tables(chapters, lambda finding: not finding.is_wrong, {})


def _case_working(
    outcome: Outcome, findings: Sequence[Finding], numbers: dict[Finding, int], figures: bool, options: Options
) -> Iterator[Block]:
    assert outcome.sheet is not None
    working, system = CaseWorking(outcome, numbers), outcome.system(options.units)
    title = outcome.case.text("title") or outcome.sheet.title
    yield Heading(tr("Case {case}: {text}", case=outcome.name, text=title), level=2)
    units = tr("Numbers are put into the formulas in {force} and {length}.", force=system.force, length=system.length)
    yield Prose(units, leads=True)
    yield from working.given(findings, figures)
    yield from working.explain(findings)


def _overview(chapters: Sequence[Chapter]) -> Table:
    def counts(cases: Sequence[Audited]) -> list[Cell]:
        found = tally(cases)
        return [found.total(), *(found[verdict] for verdict in VERDICTS)]

    titles = (tr("Claims"), *(VERDICT_WORDS[verdict] for verdict in VERDICTS))
    return Table(
        tr("Verdicts"),
        [Column(), *(Column(title, right=True) for title in titles)],
        [[chapter.source.full if chapter.source else chapter.title, *counts(chapter.cases)] for chapter in chapters],
        totals=[tr("All"), *counts([case for chapter in chapters for case in chapter.cases])],
    )


def _tables(
    chapters: Sequence[Chapter], wanted: Callable[[Finding], bool], numbers: dict[Finding, int]
) -> Iterator[Block]:
    for chapter in chapters:
        findings = [finding for case in chapter.cases for finding in case.claims if wanted(finding)]
        if not findings:
            continue
        several = len(chapter.cases) > 1
        columns: list[tuple[Column, list[Content]]] = [
            (Column(tr("No."), right=True), [numbers.get(finding, "") for finding in findings]),
            (Column(tr("Place")), [place_text(finding) for finding in findings]),
            (Column(tr("Case")), [finding.outcome.name if several else "" for finding in findings]),
            (Column(tr("Result")), [result_text(finding) for finding in findings]),
            (Column(tr("Claimed"), right=True), [claimed_text(finding) for finding in findings]),
            (Column(tr("Computed"), right=True), [value_text(finding, finding.computed) for finding in findings]),
            (Column(tr("Unit")), [unit_text(finding) for finding in findings]),
            (Column(tr("Difference"), right=True), [difference_text(finding) for finding in findings]),
            (Column(tr("Verdict")), [_verdict(finding, numbers) for finding in findings]),
        ]
        filled = [(column, cells) for column, cells in columns if any(cell != "" for cell in cells)]
        rows = list(zip(*(cells for _, cells in filled), strict=True))
        kind = tr("Claims that are wrong") if numbers else tr("Claims that agree or are close")
        caption = tr("{label}: {text}", label=kind, text=chapter.title) if len(chapters) > 1 else kind
        yield Table(caption, [column for column, _ in filled], rows)
        yield from _commentary(findings) if not numbers else ()


def _verdict(finding: Finding, numbers: dict[Finding, int]) -> Content:
    if finding.verdict == "differs":
        word = tr("**differs**")
        return tr("{label}: {text}", label=word, text=HINT_WORDS[finding.hint]) if finding.hint else word
    if causes := [str(numbers[cause]) for cause in finding.causes if cause in numbers]:
        return tr("follows No. {numbers}", numbers=", ".join(causes[:3]) + ", …" * (len(causes) > 3))
    return VERDICT_WORDS[finding.verdict]


def _commentary(findings: Sequence[Finding]) -> Iterator[Prose]:
    """The notes on claims that stand; those on a wrong one go with its working."""
    places: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.note:
            places.setdefault(finding.note, []).append(finding)
    for note, kin in places.items():
        named = [piece for finding in kin[:4] for piece in ("; ", place_text(finding))][1:]
        yield Prose(tr("{label}: {text}", label=join(*named, "; …" * (len(kin) > 4)), text=note))
