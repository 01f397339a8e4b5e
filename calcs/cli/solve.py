"""`calcsheet solve`."""

from __future__ import annotations

import json
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from calcs.cli.arguments import JobsOption, MethodsOption, Paths, Units, UnitsOption
from calcs.cli.terminal import NO_CASES, complain, in_words, print_table, stop, with_progress

if TYPE_CHECKING:
    from calcs.reading.case import Case
    from calcs.sheet.results import Result
    from calcs.sheet.units import Unit
    from calcs.solving.outcome import Outcome, Status
    from calcs.spreadsheets.results import ResultsRow
    from calcs.typesetting.typesetter import Typesetter


class _Solved(NamedTuple):
    """What is wanted of a case. The JSON `entry` is text, which takes far less memory. `remark` is for the terminal."""

    status: Status
    entry: str
    row: ResultsRow | None
    errors: list[str]
    warnings: list[str]
    remark: str


def solve(
    paths: Paths,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI units.")] = False,
    out: Annotated[
        Path | None, typer.Option("-o", "--out", metavar="FILE", help="Write one row a case to an .xlsx or .csv file.")
    ] = None,
    units: UnitsOption = Units.input,
    methods: MethodsOption = None,
    jobs: JobsOption = None,
) -> None:
    """Solve the cases and print their results. Exit status: 0 ok, 1 a check failed, 2 an error."""
    from calcs.building.workers import WorkerDied, in_batches
    from calcs.publishing.files import OutputError
    from calcs.solving.linking import load
    from calcs.solving.outcome import exit_status, json_document
    from calcs.solving.running import solve_case
    from calcs.spreadsheets.results import ResultsTable, check_results_path

    cases = load(paths, methods)
    if not cases:
        complain(NO_CASES, "warning")
    if not as_json and not out:
        outcomes = with_progress(map(solve_case, cases), len(cases), "Solving")
        raise typer.Exit(exit_status([_print_outcome(outcome, units.value) for outcome in outcomes]))
    statuses = []
    entries = []
    table = ResultsTable(units.value)
    work = partial(_solved, as_json=as_json, table_units=units.value if out else None)
    try:
        if out:
            check_results_path(out, [*paths, *(case.file for case in cases)])
        for solved in with_progress(in_batches(work, cases, jobs), len(cases), "Solving"):
            statuses.append(solved.status)
            entries.append(solved.entry)
            if solved.row:
                table.add_row(solved.row)
            if not as_json:
                _print_briefly(solved)
        if as_json:
            print(json.dumps(json_document([])).replace("[]", f"[{', '.join(entries)}]"))
        if out:
            table.write(out)
    except (OutputError, WorkerDied) as error:
        stop(str(error))
    if out and not as_json:
        print(out)
    raise typer.Exit(exit_status(statuses))


def _solved(case: Case, as_json: bool, table_units: str | None) -> _Solved:
    from calcs.solving.running import solve_case
    from calcs.spreadsheets.results import results_row

    outcome = solve_case(case)
    entry = json.dumps(outcome.to_json(), allow_nan=False) if as_json else ""
    row = results_row(outcome, table_units) if table_units else None
    name = f"{outcome.case.file}, case {outcome.name}"
    warnings = [f"{name}: {warning}" for warning in outcome.warnings]
    remark = f"{name}: {in_words(outcome.verdict)}" if outcome.verdict and outcome.verdict != "met" else ""
    return _Solved(outcome.status, entry, row, outcome.errors, warnings, remark)


def _print_briefly(solved: _Solved) -> None:
    for error in solved.errors:
        complain(error)
    for warning in solved.warnings:
        complain(warning, "warning")
    if solved.remark:
        print(solved.remark)


def _print_outcome(outcome: Outcome, units: str) -> Status:
    from calcs.composing.verdict import utilisation_text, verdict_word
    from calcs.sheet.results import is_overall

    for error in outcome.errors:
        complain(error)
    if outcome.sheet is None:
        return outcome.status
    typesetter = outcome.typesetter(units=units)
    print(f"{outcome.case.file}, case {outcome.name} ({outcome.analysis}): {in_words(outcome.sheet.verdict)}")
    rows = (
        [name, _shown(result, outcome.sheet.outputs[name].unit if units == "input" else None, typesetter)]
        for name, result in outcome.sheet.results.items()
        if result.value is not None and is_overall(name)
    )
    print_table(["result", "value"], rows)
    if others := [name for name in outcome.sheet.results if not is_overall(name)]:
        print(f"--json and --out also give {len(others)} results by load case and combination, such as {others[0]}")
    for check in outcome.sheet.checks:
        words = (check.label, utilisation_text(check), verdict_word(check.passed))
        print("check: " + ", ".join(typesetter.plain(word) for word in words if word is not None))
    for item in outcome.not_checked:
        print(f"not checked: {item['label']}. {item['reason']}")
    for warning in outcome.warnings:
        print(f"warning: {warning}")
    print()
    return outcome.status


def _shown(result: Result, unit: Unit | None, typesetter: Typesetter) -> str:
    from calcs.sheet.text import InUnit, Quantity

    def item(value: object) -> str:
        if isinstance(value, list):
            return f"{len(value)} values (see --json)" if len(value) > 4 else f"[{', '.join(map(item, value))}]"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if not isinstance(value, float):
            return str(value)
        return typesetter.plain(InUnit(value, unit, 5) if unit else Quantity(value, result.dimension, 5))

    return item(result.value)
