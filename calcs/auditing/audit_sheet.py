"""The audit sheet: the findings, the right working for each, and then the claims that stand."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import PurePath

from calcs.auditing.findings import VERDICTS, Audited, Finding, tally
from calcs.auditing.papers import AuditGroup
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
from calcs.composing.composer import Composer, units_sentence
from calcs.composing.document import Document, TitleBlock
from calcs.composing.options import Options
from calcs.sheet.blocks import Block, Cell, ChangeOfUnits, Column, Heading, Prose, Table
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, join, tr
from calcs.solving.outcome import Outcome
from calcs.typesetting.typesetter import Typesetter

_MOST_NAMED_IN_SUMMARY = 3
_MOST_CASES_WITH_FIGURES = 3
_MOST_WARNINGS = 8


def audit_document(chapters: Sequence[AuditGroup], options: Options) -> Document:
    audited = [chapter for chapter in chapters if tally(chapter.cases)]
    first = _with_claims(audited)[0].outcome
    composer = Composer(first.typesetter(options.lang, options.units), options)
    key = tr(
        "A claim agrees if the computed value rounds to its figures, and is close if it is within its "
        "tolerance, which is 1 % unless another was given. A wrong claim follows if it is right once the "
        "earlier claimed values are used; otherwise it differs. A likely slip is a guess from the figures."
    )
    return composer.document(audit_sheet(chapters, options.units), _title_block(audited, composer.typesetter), [], key)


def audit_sheet(chapters: Sequence[AuditGroup], units: str) -> Sheet:
    audited = [chapter for chapter in chapters if tally(chapter.cases)]
    cases = _with_claims(audited)
    wrong = [finding for case in cases for finding in case.claims if finding.is_wrong]
    numbers = {finding: number for number, finding in enumerate(wrong, 1)}
    sheet = Sheet(tr("Audit of Claimed Values"))
    sheet.summarise(*_chief_findings(wrong, numbers), tally_text(tally(cases)))
    if audited[0].source is not None:
        sheet.summarise(tr("The sources were read in transcription, so a difference need not be its author's."))
    sheet.warnings += _warnings(chapters)
    sheet.blocks += _body(audited, numbers, units)
    return sheet


def _with_claims(chapters: Sequence[AuditGroup]) -> list[Audited]:
    return [case for chapter in chapters for case in chapter.cases if case.claims]


def _title_block(chapters: Sequence[AuditGroup], typesetter: Typesetter) -> TitleBlock:
    cases = [audited.outcome.case for audited in _with_claims(chapters)]
    first = cases[0]
    files = ", ".join(dict.fromkeys(PurePath(case.file).name for case in cases[:3])) + ", …" * (len(chapters) > 3)
    if len(cases) == 1:
        block = TitleBlock(first.name, files, first.particulars, first.text("title"), first.text("note"))
    else:
        subject = typesetter.plain(chapters[0].title) if len(chapters) == 1 else ""
        block = TitleBlock(typesetter.plain(tr("Audit")), files, first.particulars, subject)
    if chapters[0].source is not None:
        return block._replace(file="", subtitle=typesetter.plain(tr("The sources of the analyses")))
    return block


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


def _warnings(chapters: Sequence[AuditGroup]) -> Iterator[Content]:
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


def _body(chapters: Sequence[AuditGroup], numbers: dict[Finding, int], units: str) -> Iterator[Block]:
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
            yield ChangeOfUnits(outcome.system(units))
            yield from _case_working(outcome, findings, numbers, figures, units)
            yield from map(Prose, outcome.sheet.warnings if chapter.source and outcome.sheet else ())
    if tally(case for chapter in chapters for case in chapter.cases).total() > len(numbers):
        yield Heading(tr("Claims that stand"))
        yield from _tables(chapters, lambda finding: not finding.is_wrong, {})


def _case_working(
    outcome: Outcome, findings: Sequence[Finding], numbers: dict[Finding, int], figures: bool, units: str
) -> Iterator[Block]:
    assert outcome.sheet is not None
    working = CaseWorking(outcome, numbers)
    title = outcome.case.text("title") or outcome.sheet.title
    yield Heading(tr("Case {case}: {text}", case=outcome.name, text=title), level=2)
    yield Prose(units_sentence(outcome.system(units)), leads=True)
    yield from working.given(findings, figures)
    yield from working.explain(findings)


def _overview(chapters: Sequence[AuditGroup]) -> Table:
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
    chapters: Sequence[AuditGroup], wanted: Callable[[Finding], bool], numbers: dict[Finding, int]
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
