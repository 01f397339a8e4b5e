"""`calcsheet solve`."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Annotated

import typer

from calcs.cli.arguments import Paths, Units, UnitsOption
from calcs.cli.terminal import complain, print_table, with_progress

if TYPE_CHECKING:
    from calcs.sheet.results import Result
    from calcs.solving import Outcome
    from calcs.typesetting.typesetter import Typesetter


def solve(
    paths: Paths,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI units.")] = False,
    units: UnitsOption = Units.input,
) -> None:
    """Solve the cases and print their results. Exit status: 0 ok, 1 a check failed, 2 an error."""
    from calcs.reading.sources import read
    from calcs.solving import exit_status, json_document, solve_case

    cases = read(paths)
    statuses, entries = [], []
    for outcome in with_progress(map(solve_case, cases), len(cases), "Solving"):
        statuses.append(outcome.status)
        if as_json:
            entries.append(outcome.to_json())
        else:
            _print_outcome(outcome, units.value)
    if as_json:
        print(json.dumps(json_document(entries), allow_nan=False))
    raise typer.Exit(exit_status(statuses))


def _print_outcome(outcome: Outcome, units: str) -> None:
    from calcs.publishing.verdict import utilisation_text, verdict_word

    for error in outcome.errors:
        complain(error)
    if outcome.sheet is None:
        return
    typesetter = outcome.typesetter(units=units)
    print(f"{outcome.case.file}, case {outcome.name} ({outcome.analysis}): {outcome.status}")
    results = outcome.sheet.results.items()
    print_table(["result", "value"], ([name, _shown(r, typesetter)] for name, r in results if r.value is not None))
    for check in outcome.sheet.checks:
        words = (check.label, utilisation_text(check), verdict_word(check.passed))
        print("check: " + ", ".join(typesetter.plain(word) for word in words if word is not None))
    for warning in outcome.warnings:
        print(f"warning: {warning}")
    print()


def _shown(result: Result, typesetter: Typesetter) -> str:
    from calcs.sheet.text import Quantity

    def item(value: object) -> str:
        if isinstance(value, list):
            return f"{len(value)} values (see --json)" if len(value) > 4 else f"[{', '.join(map(item, value))}]"
        if isinstance(value, bool):
            return "yes" if value else "no"
        return typesetter.plain(Quantity(value, result.dimension, 5)) if isinstance(value, float) else str(value)

    return item(result.value)
