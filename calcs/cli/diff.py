"""`calcsheet diff`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcs.cli.arguments import Language, LanguageOption, MethodsOption, Paper, Units, UnitsOption, print_options
from calcs.cli.terminal import complain, printable, with_progress
from calcs.reporting.settings import ReportError

if TYPE_CHECKING:
    from calcs.reporting.revisions.changes import Changes


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A report, an input file, or a folder of input files.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, of the later revision.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document, with unrounded SI values.")] = False,
    lang: LanguageOption = Language.en,
    units: UnitsOption = Units.input,
    methods: MethodsOption = None,
) -> None:
    """List what changed between two revisions. Exit status: 0 nothing differs, 1 something does, 2 an error."""
    from calcs.reporting.revisions.finding import diff_paths

    try:
        changes = diff_paths(old, new, print_options(lang, units, Paper.a4), with_progress, methods)
    except ReportError as error:
        for problem in error.problems:
            complain(printable(problem))
        raise typer.Exit(2) from None
    if as_json:
        print(json.dumps(changes.to_json(), allow_nan=False, indent=1))
    else:
        _print(changes, lang.value)
    for problem in changes.errors:
        complain(printable(problem))
    raise typer.Exit(2 if changes.errors else int(changes.differs))


def _print(changes: Changes, language: str) -> None:
    from calcs.reporting.revisions.tables import change_tables, counts
    from calcs.sheet.systems import SYSTEMS
    from calcs.typesetting.typesetter import Typesetter

    typesetter = Typesetter(language, SYSTEMS[0])
    for table in change_tables(changes):
        print(typesetter.plain(table.caption))
        for case, cells in table.lines:
            what, old, new, *places = (case.typesetter.plain(cell).strip() for cell in cells)
            print(printable(f"  {case.name}: {what}: {old} → {new}" + "".join(f"  ({place})" for place in places)))
        print()
    print(typesetter.plain(counts(changes)))
