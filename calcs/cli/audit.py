"""`calcsheet audit`."""

from __future__ import annotations

import json
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcs.cli.arguments import (
    Language,
    LanguageOption,
    MethodsOption,
    Paper,
    PaperOption,
    StyleOption,
    Units,
    UnitsOption,
    print_options,
)
from calcs.cli.terminal import complain, print_table, stop

if TYPE_CHECKING:
    from calcs.auditing.findings import Audited, AuditGroup, Finding
    from calcs.composing.options import Options
    from calcs.typesetting.typesetter import Typesetter

_HEADER = ("cell", "result", "claimed", "computed", "unit", "difference", "verdict", "likely slip", "side", "source")


class Depth(StrEnum):
    short = "short"
    full = "full"


def audit(
    paths: Annotated[
        list[str] | None, typer.Argument(metavar="PATH...", help="Input files with a [claims] block, or folders.")
    ] = None,
    papers: Annotated[bool, typer.Option("--papers", help="Audit the five sources of the analyses.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI units.")] = False,
    out: Annotated[Path | None, typer.Option("-o", "--out", metavar="FILE.pdf", help="Write an audit sheet.")] = None,
    findings: Annotated[bool, typer.Option("--findings", help="List only the claims that are wrong.")] = False,
    depth: Annotated[
        Depth, typer.Option(help="On the sheet: short works the 8 gravest findings; full works and lists everything.")
    ] = Depth.short,
    lang: LanguageOption = Language.en,
    units: UnitsOption = Units.input,
    paper: PaperOption = Paper.a4,
    style: StyleOption = None,
    methods: MethodsOption = None,
) -> None:
    """Compare claimed values with computed ones. Exit status: 0 ok, 1 a claim or a check fails, 2 an error."""
    if papers == bool(paths):
        stop("give either the files to audit or --papers, as in: calcsheet audit example.csv")
    if out and out.suffix.lower() not in (".pdf", ".html"):
        stop(f"cannot write {out}: an audit sheet is a .pdf or an .html file; change the ending")
    options = print_options(lang, units, paper, style)
    from calcs.auditing.auditor import audit_cases
    from calcs.auditing.findings import audit_status, by_file
    from calcs.auditing.papers import audit_papers
    from calcs.solving.linking import load
    from calcs.solving.outcome import json_document

    chapters = by_file(audit_cases(load(paths, methods))) if paths else audit_papers(options.lang)
    cases = [case for chapter in chapters for case in chapter.cases]
    if as_json:
        print(json.dumps(json_document(case.to_json() for case in cases), allow_nan=False))
    else:
        for case in cases:
            _print_case(case, findings, rows=out is None)
        _print_totals(chapters)
    if not any(case.claims or case.errors for case in cases):
        complain("nothing was audited; add a [claims] block with the header result,value,unit", "warning")
    elif out and any(case.claims for case in cases):
        _write_sheet(chapters, out, options, depth, quietly=as_json)
    raise typer.Exit(audit_status(cases))


def _print_case(case: Audited, only_wrong: bool, rows: bool) -> None:
    from calcs.auditing.wording import cause_text

    outcome = case.outcome
    for error in case.errors:
        complain(error)
    typesetter = outcome.typesetter()
    shown = [finding for finding in case.claims if rows and (finding.is_wrong or not only_wrong)]
    remarks = [f"warning: {warning}" for warning in outcome.warnings if shown]
    checks = outcome.sheet.checks if outcome.sheet else []
    remarks += [f"check not met: {typesetter.plain(check.label)}" for check in checks if not check.passed]
    if not shown and not remarks:
        return
    print(f"{outcome.case.file}, case {case.name} ({outcome.analysis})")
    if shown:
        print_table(_HEADER, (_row(finding, typesetter, cause_text(finding)) for finding in shown))
    notes: dict[str, list[str]] = {}
    for finding in shown:
        if finding.note:
            notes.setdefault(finding.note, []).append(finding.claim.cell.address)
    for note, cells in notes.items():
        print(f"note on {', '.join(cells) if len(cells) < 5 else f'{cells[0]} and {len(cells) - 1} more'}: {note}")
    print(*remarks, "", sep="\n")


def _row(finding: Finding, typesetter: Typesetter, causes: str) -> list[str]:
    from calcs.auditing.wording import claimed_text, difference_text, unit_text, value_text

    figures = (
        claimed_text(finding),
        value_text(finding, finding.computed),
        unit_text(finding),
        difference_text(finding),
    )
    slip = ", ".join(filter(None, (finding.hint, causes and f"from {causes}")))
    side = ", ".join(filter(None, (finding.side, "changes a verdict" * finding.changes_verdict)))
    address = finding.claim.cell.address
    return [address, finding.label, *map(typesetter.plain, figures), finding.verdict, slip, side, finding.source]


def _print_totals(chapters: list[AuditGroup]) -> None:
    from calcs.auditing.findings import VERDICTS, tally
    from calcs.auditing.wording import tally_text
    from calcs.composing.reference_tables import plain

    counts = [(plain(chapter.title), tally(chapter.cases)) for chapter in chapters]
    rows = [[title, str(one.total()), *(str(one[verdict]) for verdict in VERDICTS)] for title, one in counts if one]
    if len(rows) > 1:
        print_table(["", "claims", *VERDICTS], rows)
    if rows:
        print(plain(tally_text(tally(case for chapter in chapters for case in chapter.cases))))


def _write_sheet(chapters: list[AuditGroup], out: Path, options: Options, depth: Depth, quietly: bool) -> None:
    from calcs.building.audit_file import write_audit_sheet
    from calcs.publishing.files import OutputError
    from calcs.publishing.pdf.printing import PdfUnavailableError

    try:
        complaints = write_audit_sheet(chapters, out, options, depth.value)
    except (OutputError, PdfUnavailableError) as error:
        stop(str(error))
    for complaint in complaints:
        complain(complaint, "warning")
    if not quietly:
        print(out)
