"""The audit sheet: the findings by consequence, the right working for them, and then the claims that stand."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath
from typing import Literal, get_args

from calcs.auditing.findings import VERDICTS, Audited, AuditGroup, Finding, tally
from calcs.auditing.findings_table import findings_tables, long_findings
from calcs.auditing.naming import commentary_text
from calcs.auditing.own_working import Outcomes
from calcs.auditing.ranking import Fault, numbered, ranked_faults
from calcs.auditing.right_working import CaseWorking
from calcs.auditing.standing_claims import standing_claims
from calcs.auditing.wording import VERDICT_WORDS, tally_text
from calcs.composing.composer import Composer, units_sentence
from calcs.composing.document import Document, TitleBlock
from calcs.composing.options import Options
from calcs.sheet.blocks import Block, Cell, ChangeOfUnits, Column, Heading, Prose, Table
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Sentences, tr
from calcs.typesetting.typesetter import Typesetter

AuditDepth = Literal["short", "full"]
_MOST_FINDINGS_WORKED = 8  # at the short depth
_MOST_CLAIMS_WORKED = 5  # of one finding, likewise
_MOST_CASES_WITH_FIGURES = 3
_MOST_WARNINGS = 8


def audit_document(chapters: Sequence[AuditGroup], options: Options, depth: AuditDepth = "short") -> Document:
    if depth not in get_args(AuditDepth):
        raise ValueError(f"depth must be one of {', '.join(get_args(AuditDepth))}, got {depth!r}")
    audited = [chapter for chapter in chapters if tally(chapter.cases)]
    first = _with_claims(audited)[0].outcome
    composer = Composer(first.typesetter(options.lang, options.units), options)
    key = [tr("“Unsafe” is said only where a design check or the auditor establishes it; “not known” is not “safe”.")]
    if any(claim.closed_form and claim.is_wrong for case in _with_claims(audited) for claim in case.claims):
        key.append(tr("† marks a formula, worked as printed."))
    sheet = audit_sheet(chapters, options.units, depth)
    return composer.document(sheet, _title_block(audited, composer.typesetter), [], Sentences(key))


def audit_sheet(chapters: Sequence[AuditGroup], units: str, depth: AuditDepth) -> Sheet:
    audited = [chapter for chapter in chapters if tally(chapter.cases)]
    faults = ranked_faults(audited)
    sheet = Sheet(tr("Audit of Claimed Values"))
    sheet.summarise(*_conclusion(faults), tally_text(tally(_with_claims(audited))))
    if audited[0].source is not None:
        sheet.summarise(tr("The sources were read in transcription, so a difference need not be its author's."))
    sheet.warnings += _warnings(chapters)
    outcomes = {(case.outcome.case.file, case.name): case.outcome for chapter in chapters for case in chapter.cases}
    sheet.blocks += _body(audited, faults, outcomes, units, depth == "full")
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


def _conclusion(faults: Sequence[Fault]) -> Iterator[Content]:
    if not faults:
        yield tr("**No claim is wrong.**")
        return
    sides = [fault.side for fault in faults]
    if turning := sum(fault.changes_verdict for fault in faults):
        yield tr("**Findings that change a verdict: {count}.**", count=turning)
    yield tr(
        "Findings: {count}; **on the unsafe side: {unsafe}**; on the safe side: {safe}; side not known: {unknown}.",
        count=len(faults),
        unsafe=sides.count("unsafe"),
        safe=sides.count("safe"),
        unknown=sides.count(None),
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


def _body(
    chapters: Sequence[AuditGroup], faults: Sequence[Fault], outcomes: Outcomes, units: str, in_full: bool
) -> Iterator[Block]:
    numbers = numbered(faults)
    several = len(chapters) > 1
    if chapters[0].source:
        yield _remarks(chapters, faults)
    if faults:
        yield from findings_tables(faults, numbers, several)
        yield Heading(tr("The right working"))
        yield from _working(faults, numbers, outcomes, units, in_full)
    if further := list(long_findings(faults, numbers)):
        yield Heading(tr("Further claims of the longer findings"))
        yield from further
    yield Heading(tr("Claims that stand"))
    yield Prose(
        tr(
            "A claim agrees if the computed value rounds to its figures, and is close if it is within its "
            "tolerance, which is 1\u00a0% unless another was given. A wrong claim follows if it is right once the "
            "earlier claimed values are used; otherwise it differs. A likely slip is a guess from the figures."
        )
    )
    if several:
        yield _counts(chapters)
    for chapter in chapters:
        yield from standing_claims(chapter, several, in_full)


def _working(
    faults: Sequence[Fault], numbers: Mapping[Finding, str], outcomes: Outcomes, units: str, in_full: bool
) -> Iterator[Block]:
    """Case by case, in the order of their gravest findings."""
    claims = list(numbers)
    if not in_full:
        claims = [claim for fault in faults[:_MOST_FINDINGS_WORKED] for claim in fault.claims[:_MOST_CLAIMS_WORKED]]
    if len(claims) < len(numbers):
        count = min(len(faults), _MOST_FINDINGS_WORKED)
        yield Prose(
            tr("The chief claims of findings 1 to {count} are worked here; “--depth full” works all.", count=count)
        )
    by_case: dict[int, list[Finding]] = {}
    for claim in claims:
        by_case.setdefault(id(claim.outcome), []).append(claim)
    titles = {claim: fault.group.title for fault in faults if fault.group.source for claim in fault.claims}
    with_figures = len(by_case) <= _MOST_CASES_WITH_FIGURES
    for findings in by_case.values():
        first = findings[0]
        outcome = first.outcome
        assert outcome.sheet is not None
        title = commentary_text(outcome.case.text("title"), first) or outcome.sheet.title
        label = titles.get(first) or tr("Case {case}", case=outcome.name)
        yield ChangeOfUnits(outcome.system(units))
        yield Heading(tr("{label}: {text}", label=label, text=title), level=2)
        yield Prose(units_sentence(outcome.system(units)), leads=True)
        yield from CaseWorking(outcome, numbers, outcomes).blocks_for(findings, with_figures)
        yield from map(Prose, outcome.sheet.warnings if first.is_shipped and in_full else ())


def _remarks(chapters: Sequence[AuditGroup], faults: Sequence[Fault]) -> Table:
    def unsafe(chapter: AuditGroup) -> Content:
        numbers = [str(fault.number) for fault in faults if fault.group is chapter and fault.side == "unsafe"]
        return ", ".join(numbers) or tr("none known")

    columns = [Column(tr("Source")), Column(tr("In short")), Column(tr("Unsafe findings"))]
    return Table(tr("The five sources"), columns, [[one.title, one.remark, unsafe(one)] for one in chapters])


def _counts(chapters: Sequence[AuditGroup]) -> Table:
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
