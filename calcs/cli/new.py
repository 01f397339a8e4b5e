"""`calcsheet new`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.arguments import Language, MethodsOption, named_analysis
from calcs.cli.terminal import stop


def new(
    analysis: Annotated[str, typer.Argument(help="One of those that `calcsheet list` shows.")],
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="FILE", help="An .xlsx or .csv file; ANALYSIS.xlsx if not given."),
    ] = None,
    lang: Annotated[Language, typer.Option("--lang", help="Language of the descriptions.")] = Language.en,
    methods: MethodsOption = None,
) -> None:
    """Write a filled-in input file to start from. It never overwrites a file."""
    from calcs.publishing.files import OutputError
    from calcs.spreadsheets.starter_files import write_starter

    declared = named_analysis(analysis, methods)
    path = out or Path(f"{declared.name}.xlsx")
    try:
        write_starter(declared, path, lang.value)
    except OutputError as error:
        stop(str(error))
    print(path)
