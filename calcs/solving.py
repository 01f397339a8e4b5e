"""A case run through its analysis, and the outcome as JSON."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from calcs.analyses.inputs import InputError, Inputs, Problem, Record
from calcs.analyses.links import signed_reference, write_links
from calcs.reading.case import Case, Cell
from calcs.reading.checking import check_case, find_analysis
from calcs.reading.file_case import FileCase
from calcs.sheet.blocks import Check
from calcs.sheet.results import Value
from calcs.sheet.sheet import Sheet
from calcs.sheet.systems import UnitSystem, nearest_system, si_unit
from calcs.sheet.text import Content, join
from calcs.sheet.units import Unit
from calcs.typesetting.typesetter import Typesetter

JSON_FORMAT = 1
Status = Literal["ok", "failed", "error"]
_EXIT_STATUS = {"ok": 0, "failed": 1, "error": 2}


@dataclass
class Outcome:
    """What came of one case. It has either a sheet or errors."""

    case: Case
    analysis: str
    sheet: Sheet | None = None
    errors: list[str] = field(default_factory=list)
    typed_units: list[Unit] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.case.name

    @property
    def status(self) -> Status:
        return "error" if self.sheet is None else "ok" if self.sheet.passed else "failed"

    @property
    def results(self) -> dict[str, Value]:
        """Unrounded values in coherent SI units; None for what does not apply."""
        return {name: result.value for name, result in self.sheet.results.items()} if self.sheet else {}

    @property
    def warnings(self) -> list[str]:
        return [self.typesetter().plain(warning) for warning in self.sheet.warnings] if self.sheet else []

    def system(self, units: str = "input") -> UnitSystem:
        return nearest_system(self.typed_units, units)

    def typesetter(self, language: str = "en", units: str = "input") -> Typesetter:
        return Typesetter(language, self.system(units))

    def to_json(self) -> dict[str, Any]:
        entry: dict[str, Any] = {
            "file": self.case.file,
            "case": self.name or None,
            "analysis": self.analysis or None,
            "status": self.status,
        }
        if self.sheet is None:
            return entry | {"errors": self.errors}
        results = {name: {"value": r.value, "unit": si_unit(r.dimension)} for name, r in self.sheet.results.items()}
        checks = [self._check_json(check) for check in self.sheet.checks]
        return entry | {"results": results, "checks": checks, "warnings": self.warnings}

    def _check_json(self, check: Check) -> dict[str, Any]:
        left, relation, right = check.comparison if check.comparison is not None else (None, None, None)
        return {
            "name": check.name,
            "label": self.typesetter().plain(check.label),
            "value": left.value if left else None,
            "relation": relation and relation.replace("≤", "<=").replace("≥", ">="),
            "limit": right.value if right else None,
            "unit": si_unit(left.dimension) if left else "",
            "utilisation": check.utilisation,
            "passed": check.passed,
        }


@np.errstate(over="raise", divide="raise", invalid="raise")
def solve_case(case: Case) -> Outcome:
    """Never raises for bad input: one bad case must not stop the others."""
    outcome = Outcome(case, case.text("analysis"))
    try:
        analysis = find_analysis(case)
        outcome.analysis = analysis.name
        given = check_case(_with_linked_values(case) if case.links else case, analysis)
        outcome.typed_units = given.typed_units()
        sheet = Sheet(analysis.title, analysis.outputs)
        sheet.warnings += given.warnings
        analysis.write(given, sheet)
        if analysis.name == "formulas":  # only its steps know which of their cells are units
            outcome.typed_units = given.typed_units() + list(dict.fromkeys(link.unit for link in case.links))
        if case.links:
            write_links(sheet, case.links, case.file, _purposes(given))
        outcome.sheet = sheet
    except InputError as error:
        # A reference that could not be followed is not a number either, but that needs no second message.
        reported = {problem[:2] for problem in case.problems if problem.place.startswith("cell ")}
        problems = [problem for problem in error.problems if problem in case.problems or problem[:2] not in reported]
        problems = case.at_their_cells(problems) if isinstance(case, FileCase) else problems
        outcome.errors = [describe_problem(problem, outcome) for problem in problems]
    except Exception as error:
        outcome.errors = [describe_problem(Problem(case.place, "", explain_failure(error)), outcome)]
    return outcome


def _with_linked_values(case: Case) -> Case:
    """The case as if each cell that names a result had its value typed in. Formulas look theirs up themselves."""
    links = {(link.address, link.reference): link for link in case.links}

    def typed_in(name: str, cell: Cell) -> Cell:
        sign, reference = signed_reference(cell.text) or (1, None)
        link = links.get((cell.address, reference)) if reference and name != "formula" else None
        if link is None:
            return cell
        return cell._replace(text=f"{sign * link.value / link.unit.factor:.15g} {link.unit.text}".strip(), unit="")

    def filled(cells: dict[str, Cell]) -> dict[str, Cell]:
        return {name: typed_in(name, cell) for name, cell in cells.items()}

    blocks = {name: [row._replace(cells=filled(row.cells)) for row in rows] for name, rows in case.blocks.items()}
    return replace(case, cells=filled(case.cells), blocks=blocks)


def _purposes(given: Inputs) -> dict[str, Content]:
    """What each cell holds, by its address. Own steps go by their symbols."""
    records: list[tuple[tuple[Content, ...], Record]] = [((), given)]
    records += [
        ((given.declared_blocks[block].description, f" {number}, "), row)
        for block, rows in given.blocks.items()
        if block != "steps"
        for number, row in enumerate(rows, 1)
    ]
    return {
        entry.address: join(*where, record.fields[name].description)
        for where, record in records
        for name, entry in record.entries.items()
        if entry.address
    }


def explain_failure(error: Exception) -> str:
    """Words for an error that no rule foresaw. With CALCSHEET_DEBUG set, the traceback instead."""
    if os.environ.get("CALCSHEET_DEBUG"):
        raise error
    if isinstance(error, ArithmeticError):
        return f"cannot be computed ({error.args[-1] if error.args else 'overflow'}); check the sizes and the units"
    return f"calcsheet failed on this case ({type(error).__name__}: {error}); check its values, or report this fault"


def describe_problem(problem: Problem, outcome: Outcome) -> str:
    place = f", {problem.place}" if problem.place else ""
    name = f" ({problem.name})" if problem.name else ""
    message = outcome.typesetter().plain(problem.message)
    linked = (link.reference.text for link in outcome.case.links if problem.place == f"cell {link.address}")
    origin = ", ".join(text for text in linked if text not in message)
    return f"{outcome.case.file}{place}{name}: {message}" + (f" (the cell reads {origin})" if origin else "")


def json_document(entries: Iterable[dict[str, Any]]) -> dict[str, Any]:
    return {"format": JSON_FORMAT, "cases": list(entries)}


def exit_status(statuses: Iterable[str]) -> int:
    return max((_EXIT_STATUS[status] for status in statuses), default=0)
