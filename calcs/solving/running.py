"""A case run through its analysis."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calcs.declaring.declaration import Analysis, Formula
from calcs.declaring.inputs import InputError, Inputs, Problem, Record
from calcs.declaring.links import signed_reference
from calcs.declaring.places import Place
from calcs.process import machine_failure
from calcs.reading.case import Case, Cell
from calcs.reading.checking import check_case, find_analysis
from calcs.reading.file_case import FileCase
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, join
from calcs.solving.link_table import write_links
from calcs.solving.outcome import Outcome


@np.errstate(over="raise", divide="raise", invalid="raise")
def solve_case(case: Case, new_sheet: Callable[..., Sheet] = Sheet) -> Outcome:
    """Never raises for bad input: one bad case must not stop the others."""
    outcome = Outcome(case, case.text("analysis"))
    try:
        analysis = find_analysis(case)
        outcome.analysis = analysis.name
        given = check_case(_with_linked_values(case, analysis) if case.links else case, analysis)
        outcome.typed_units = given.typed_units()
        sheet = new_sheet(analysis.title, analysis.outputs, own_symbols=analysis.holds_formulas)
        sheet.warnings += given.warnings
        analysis.write(given, sheet)
        if analysis.holds_formulas:  # which of its cells are units is known only once they are worked
            outcome.typed_units = given.typed_units() + list(dict.fromkeys(link.unit for link in case.links))
        outcome.stress_unit = given.stress_unit()
        if case.links:
            write_links(sheet, case.links, case.file, _purposes(given))
        outcome.sheet = sheet
    except InputError as error:
        # A reference that could not be followed is not a number either, but that needs no second message.
        reported = {problem[:2] for problem in case.problems if problem.place.is_cell}
        problems = [problem for problem in error.problems if problem in case.problems or problem[:2] not in reported]
        problems = case.at_their_cells(problems) if isinstance(case, FileCase) else problems
        outcome.errors = [describe_problem(problem, outcome) for problem in problems]
    except Exception as error:
        outcome.errors = [describe_problem(Problem(case.place, "", explain_failure(error)), outcome)]
    return outcome


def _with_linked_values(case: Case, analysis: Analysis) -> Case:
    """The case as if each cell that names a result had its value typed in. Formulas look theirs up themselves."""
    links = {(link.address, link.reference): link for link in case.links}

    def typed_in(block: str, name: str, cell: Cell) -> Cell:
        sign, reference = signed_reference(cell.text) or (1, None)
        link = links.get((cell.address, reference)) if reference else None
        if link is None or isinstance(analysis.field(block, name), Formula):
            return cell
        return cell._replace(text=f"{sign * link.value / link.unit.factor:.15g} {link.unit.text}".strip(), unit="")

    def filled(block: str, cells: dict[str, Cell]) -> dict[str, Cell]:
        return {name: typed_in(block, name, cell) for name, cell in cells.items()}

    blocks = {name: [row._replace(cells=filled(name, row.cells)) for row in rows] for name, rows in case.blocks.items()}
    return replace(case, cells=filled("", case.cells), blocks=blocks)


def _purposes(given: Inputs) -> dict[str, Content]:
    """What each cell holds, by its address. Rows that have names go by those."""
    records: list[tuple[tuple[Content, ...], Record]] = [((), given)]
    records += [
        ((given.declared_blocks[block].description, f" {number}, "), row)
        for block, rows in given.blocks.items()
        if not given.declared_blocks[block].named_by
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
    if failure := machine_failure(error):
        return failure
    if isinstance(error, ArithmeticError):
        return f"cannot be computed ({error.args[-1] if error.args else 'overflow'}); check the sizes and the units"
    return f"calcsheet failed on this case ({type(error).__name__}: {error}); check its values, or report this fault"


def describe_problem(problem: Problem, outcome: Outcome) -> str:
    place = f", {problem.place}" if problem.place else ""
    name = f" ({problem.name})" if problem.name else ""
    message = outcome.typesetter().plain(problem.message)
    linked = (link.reference.text for link in outcome.case.links if problem.place == Place.of_cell(link.address))
    origin = ", ".join(text for text in linked if text not in message)
    return f"{problem.place.file or outcome.case.file}{place}{name}: {message}" + (
        f" (the cell reads {origin})" if origin else ""
    )
