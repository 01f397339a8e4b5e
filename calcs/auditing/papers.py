"""The printed numbers of the five sources, which ship with the package."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from importlib.resources import files
from itertools import groupby
from pathlib import PurePath
from typing import NamedTuple

from calcs.analyses import load_analysis
from calcs.auditing.auditor import audit_cases
from calcs.auditing.findings import Audited
from calcs.sheet.text import Content, Source
from calcs.solving.linking import load

# A source's files start with its name, and make one run, so that they may use each other's cases.
PAPERS = ("restrained-beams", "lacing-bars", "arch-buckling", "combined-stress", "indeterminate-structures")


class AuditGroup(NamedTuple):
    """Cases that are reported together: those of one source, or of one of the user's files."""

    title: Content
    cases: list[Audited]
    source: Source | None = None


def by_file(cases: Sequence[Audited]) -> list[AuditGroup]:
    runs = groupby(cases, key=lambda case: case.outcome.case.file)
    return [AuditGroup(PurePath(file).name, list(run)) for file, run in runs]


def paper_files(paper: str) -> list[str]:
    found = files("calcs._inputs").joinpath("papers").iterdir()
    return sorted(str(file) for file in found if file.name.startswith(paper) and file.name.endswith(".csv"))


def audit_paper(paper: str) -> list[Audited]:
    return audit_cases(load(paper_files(paper)))


def audit_papers() -> list[AuditGroup]:
    return [
        AuditGroup(_source(paper).short, audit_paper(paper), _source(paper)) for paper in PAPERS if paper_files(paper)
    ]


def _source(paper: str) -> Source:
    family = import_module(f"calcs.analyses.{paper.replace('-', '_')}")
    source = load_analysis(next(iter(family.ANALYSES))).source
    assert source is not None
    return source
