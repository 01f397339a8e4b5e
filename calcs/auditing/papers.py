"""The printed numbers of the five sources, which ship with the package."""

from __future__ import annotations

import re
from functools import cache
from importlib import import_module
from importlib.resources import files

from calcs.analyses import load_analysis
from calcs.auditing.auditor import audit_cases
from calcs.auditing.findings import Audited, AuditGroup
from calcs.reading.case import Case
from calcs.reading.sources import read
from calcs.sheet.text import Source, tr
from calcs.solving.linking import link

# A source's files start with its name, and make one run, so that they may use each other's cases.
PAPERS = {
    "restrained-beams": tr(
        "The method and its examples stand. Table 1 and the exponents of many formulas are damaged, and unusable."
    ),
    "lacing-bars": tr(
        "The theory stands, but it misses the lowest mode for odd panel counts, and §5 understates several forces."
    ),
    "arch-buckling": tr(
        "The procedure overrates steep and three-hinged arches. The example’s 6.47 is arithmetic noise."
    ),
    "combined-stress": tr("Combined stresses: example 4 takes a wrong area, and several formulas are misprinted."),
    "indeterminate-structures": tr(
        "One redundant: the tables stand, but several closed forms do not; (58.17) gives half the thrust."
    ),
}
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_WORDED_CELLS = ("title", "source", "note")


def paper_files(paper: str) -> list[str]:
    found = files("calcs._inputs").joinpath("papers").iterdir()
    return sorted(str(file) for file in found if file.name.startswith(paper) and file.name.endswith(".csv"))


def audit_paper(paper: str, language: str = "en") -> list[Audited]:
    cases = read(paper_files(paper))
    for case in cases if language == "ja" else ():
        _put_into_japanese(case)
    return audit_cases(link(cases), is_shipped=True)


def audit_papers(language: str = "en") -> list[AuditGroup]:
    return [
        AuditGroup(_source(paper).short, audit_paper(paper, language), _source(paper), remark)
        for paper, remark in PAPERS.items()
    ]


def in_japanese(text: str) -> str:
    """The whole text if the catalogue has it, and else clause by clause, with # standing for each number."""
    catalogue = _catalogue()
    if text in catalogue:
        return catalogue[text]
    clauses = []
    for clause in text.split(", "):
        translation = catalogue.get(_NUMBER.sub("#", clause))
        clauses.append(translation.replace("#", "{}").format(*_NUMBER.findall(clause)) if translation else clause)
    return "、".join(clauses)


def _put_into_japanese(case: Case) -> None:
    for cells in (case.cells, *(row.cells for rows in case.blocks.values() for row in rows)):
        for name in cells.keys() & _WORDED_CELLS:
            cells[name] = cells[name]._replace(text=in_japanese(cells[name].text))


@cache
def _catalogue() -> dict[str, str]:
    from babel.messages.pofile import read_po

    with files("calcs._inputs").joinpath("papers", "japanese.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id}


def _source(paper: str) -> Source:
    family = import_module(f"calcs.analyses.{paper.replace('-', '_')}")
    source = load_analysis(next(iter(family.ANALYSES))).source
    assert source is not None
    return source
