"""`calcsheet new`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.arguments import Language
from calcs.cli.terminal import stop


def new(
    analysis: Annotated[str, typer.Argument(help="One of those that `calcsheet list` shows.")],
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="FILE", help="An .xlsx or .csv file; ANALYSIS.xlsx if not given."),
    ] = None,
    lang: Annotated[Language, typer.Option("--lang", help="Language of the descriptions.")] = Language.en,
) -> None:
    """Write a filled-in input file to start from. It never overwrites a file."""
    from calcs.analyses import analysis_names, load_analysis
    from calcs.publishing.files import OutputError
    from calcs.reading.names.matching import suggest
    from calcs.reading.names.vocabulary import analysis_named
    from calcs.spreadsheets.starter_files import write_starter

    name = analysis_named(analysis)
    if name is None:
        stop(f"unknown analysis '{analysis}'; {suggest(analysis, analysis_names())}")
    path = out or Path(f"{name}.xlsx")
    try:
        write_starter(load_analysis(name), path, lang.value)
    except OutputError as error:
        stop(str(error))
    print(path)
