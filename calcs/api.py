"""The public functions; `calcs` re-exports them."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from calcs.composing.options import Depth, Language, Options, Paper, Units
from calcs.declaring.declaration import Analysis
from calcs.notebook import sheet_in_a_frame
from calcs.reading.methods.finding import MethodPaths, Methods, office_files
from calcs.reading.sources import InputSource
from calcs.reporting.settings import Settings
from calcs.solving.linking import load
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case

if TYPE_CHECKING:
    from calcs.auditing.audit_sheet import AuditDepth
    from calcs.auditing.findings import Audited
    from calcs.building.one_sheet import Built
    from calcs.reporting.making import Reported
    from calcs.reporting.revisions.changes import Changes
    from calcs.reporting.verifying import Verified

Outcome.as_html = sheet_in_a_frame  # here, since solving knows nothing of printing


def solve(source: InputSource, *, methods: MethodPaths = None) -> list[Outcome]:
    """Solve every case of a path, a dict, a DataFrame or a list of them. Bad input is an outcome, not an exception."""
    return [solve_case(case) for case in load(source, methods)]


def build(
    source: InputSource,
    out: str | os.PathLike[str] = "out",
    *,
    lang: Language = "en",
    units: Units = "input",
    paper: Paper = "a4",
    html: bool = False,
    jobs: int = 1,
    style: str | os.PathLike[str] | None = None,
    depth: Depth = "full",
    docx: bool = False,
    methods: MethodPaths = None,
    cache: bool = True,
) -> list[Built]:
    """Write one sheet a case into the folder `out`. With `jobs` above 1, call it under a `__main__` guard."""
    from calcs.building.batch import build_cases  # solving alone should not pay for matplotlib

    options = Options(lang, units, paper, Path(style) if style else None, depth)
    return list(build_cases(load(source, methods), Path(out), options, html, jobs, docx, cache))


def report(
    paths: InputSource,
    out: str | os.PathLike[str],
    *,
    depth: Depth = "full",
    governing: bool = False,
    draft: bool = False,
    text: str | os.PathLike[str] | None = None,
    logo: str | os.PathLike[str] | None = None,
    date: str | None = None,
    lang: Language = "en",
    units: Units = "input",
    paper: Paper = "a4",
    style: str | os.PathLike[str] | None = None,
    since: str | os.PathLike[str] | None = None,
    methods: MethodPaths = None,
    jobs: int = 1,
    cache: bool = True,
) -> Reported:
    """Bind whatever `solve` takes into a .pdf or .docx. A case in error raises ReportError, unless `draft`.

    With `jobs` above 1, call it under a `__main__` guard.
    """
    from calcs.reporting.making import make_report

    options = Options(lang, units, paper, Path(style) if style else None)
    logo_file, text_file, earlier = (Path(path) if path else None for path in (logo, text, since))
    settings = Settings(depth, governing, draft, logo_file, text_file, date, earlier, methods, jobs, cache)
    return make_report(paths, Path(out), options, settings)


def verify(path: str | os.PathLike[str]) -> Verified:
    """Whether a report's attached inputs give its attached results. It says nothing of the pages."""
    from calcs.reporting.verifying import verify_report

    return verify_report(Path(path))


def diff(old: str | os.PathLike[str], new: str | os.PathLike[str], *, methods: MethodPaths = None) -> Changes:
    """What changed between two revisions, each a report, an input file or a folder. Raises ReportError."""
    from calcs.reporting.revisions.finding import diff_paths

    return diff_paths(Path(old), Path(new), Options(), methods=methods)


def audit(
    source: InputSource,
    out: str | os.PathLike[str] | None = None,
    *,
    depth: AuditDepth = "short",
    lang: Language = "en",
    units: Units = "input",
    paper: Paper = "a4",
    style: str | os.PathLike[str] | None = None,
    methods: MethodPaths = None,
) -> list[Audited]:
    """Every case with the findings on its [claims]. `out`, a .pdf or .html file, receives the audit sheet."""
    from calcs.auditing.auditor import audit_cases
    from calcs.auditing.findings import by_file

    cases = audit_cases(load(source, methods))
    if out is not None:
        from calcs.building.audit_file import write_audit_sheet

        write_audit_sheet(by_file(cases), Path(out), Options(lang, units, paper, Path(style) if style else None), depth)
    return cases


def list_analyses(*, methods: MethodPaths = None) -> list[Analysis]:
    """Every analysis and every sound method, with its declared inputs and results."""
    return Methods(office=office_files(methods)).analyses()
