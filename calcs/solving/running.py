"""A case run through its analysis."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from calcs.declaring.declaration import Analysis, SectionName
from calcs.declaring.inputs import InputError, Inputs, Problem, Record, given_in
from calcs.declaring.named import result_of
from calcs.declaring.places import Place
from calcs.process import machine_failure
from calcs.reading.case import Case
from calcs.reading.checking import check_case, find_analysis
from calcs.reading.file_case import FileCase
from calcs.sheet.dimensions import NUMBER
from calcs.sheet.results import Output, Result
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, join
from calcs.solving.cell_formulas import fill_cells, write_cell_formulas
from calcs.solving.each import solve_each
from calcs.solving.link_table import write_links
from calcs.solving.outcome import Outcome
from calcs.solving.sizing import asks_for_sizing, solve_lightest


def solve_case(case: Case, new_sheet: Callable[..., Sheet] = Sheet) -> Outcome:
    """Never raises for bad input: one bad case must not stop the others."""
    if new_sheet is Sheet and case.solved_for_links:
        kept: Outcome = case.solved_for_links
        case.solved_for_links = None
        return kept
    solve: Callable[[Case], Outcome] = partial(_solve, new_sheet=new_sheet)
    if any(link.combination for link in case.links):
        solve = partial(solve_each, solve=solve)
    if asks_for_sizing(case):
        return solve_lightest(case if new_sheet is Sheet else replace(case), solve)  # another sheet, other trials
    return solve(case)


@np.errstate(over="raise", divide="raise", invalid="raise")
def _solve(case: Case, new_sheet: Callable[..., Sheet]) -> Outcome:
    outcome = Outcome(case, case.text("analysis"))
    try:
        analysis = find_analysis(case)
        outcome.analysis = analysis.name
        filled, worked = fill_cells(case, analysis)
        given = check_case(filled, analysis)
        given.by_row = {cell.name: cell.by_row for cell in worked if cell.by_row}
        outcome.typed_units = given.typed_units()
        sheet = new_sheet(analysis.title, analysis.outputs, own_symbols=analysis.holds_formulas)
        sheet.warnings += given.warnings
        analysis.write(given, sheet)
        _name_sections(sheet, given, analysis)
        if analysis.holds_formulas:  # which of its cells are units is known only once they are worked
            outcome.typed_units = given.typed_units() + list(dict.fromkeys(link.unit for link in case.links))
        worked_out = (sheet.outputs[name] for name, result in sheet.results.items() if result.expression is not None)
        outcome.stress_unit = given.stress_unit(output.unit for output in worked_out if output.unit)
        if case.links:
            write_links(sheet, case.links, case.file, _purposes(given))
        if worked:
            write_cell_formulas(sheet, worked, _purposes(given))
        outcome.filled = filled
        outcome.sheet = sheet
    except InputError as error:
        # A reference that could not be followed is not a number either, but that needs no second message.
        reported = {problem[:2] for problem in case.problems if problem.place.is_cell}
        problems = [problem for problem in error.problems if problem in case.problems or problem[:2] not in reported]
        problems = case.at_their_cells(problems) if isinstance(case, FileCase) else problems
        outcome.refusal = InputError(*problems, brief=error.brief)
        outcome.errors = [describe_problem(problem, outcome) for problem in problems]
    except Exception as error:
        outcome.errors = [describe_problem(Problem(case.place, "", explain_failure(error)), outcome)]
    return outcome


def _name_sections(sheet: Sheet, given: Inputs, analysis: Analysis) -> None:
    """Each section that the case names is a result, so that another case can take what sizing chose."""
    groups: dict[str, Sequence[Record]] = {"": [given], **given.blocks}
    for block, records in groups.items():
        for declared in given.declared_blocks[block].columns if block else analysis.inputs:
            name = declared.name
            if isinstance(declared, SectionName) and name in given_in(records):
                names = [record.word(name, "") or None for record in records]
                result = result_of(analysis, block, name) if block else name
                sheet.outputs.setdefault(result, Output(result, declared.description))
                sheet.results[result] = Result(names if block else names[0], NUMBER)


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
        if entry.address and not entry.origin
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
    case = outcome.case
    if problem.place.file:  # in a method, so the row that called it is named too
        caller = case.cells["analysis"].place
        message += f" (called by case {case.name} in {case.file}, {Place(caller.worksheet, caller.row)})"
    linked = (link for link in case.links if link.address and problem.place == Place.of_cell(link.address))
    origin = ", ".join(
        link.reference.text for link in linked if not problem.place.file and link.reference.text not in message
    )
    return f"{problem.place.file or outcome.case.file}{place}{name}: {message}" + (
        f" (the cell reads {origin})" if origin else ""
    )
