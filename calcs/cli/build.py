"""`calcsheet build`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.arguments import (
    Language,
    LanguageOption,
    Paper,
    PaperOption,
    Paths,
    Units,
    UnitsOption,
    print_options,
)
from calcs.cli.terminal import complain, stop, with_progress


def build(
    paths: Paths,
    out: Annotated[Path, typer.Option("-o", "--out", metavar="DIR", help="Folder for the sheets.")] = Path("out"),
    html: Annotated[bool, typer.Option("--html", help="Write HTML in place of PDF; needs no Pango.")] = False,
    lang: LanguageOption = Language.en,
    units: UnitsOption = Units.input,
    paper: PaperOption = Paper.a4,
) -> None:
    """Print one calculation sheet a case. Exit status: 0 ok, 1 a check failed, 2 an error."""
    from calcs.building import build_cases
    from calcs.publishing.pdf import PdfUnavailableError
    from calcs.reading.sources import read
    from calcs.solving import exit_status

    cases, statuses = read(paths), []
    sheets = build_cases(cases, out, print_options(lang, units, paper), html)
    try:
        for built in with_progress(sheets, len(cases), "Building"):
            statuses.append(built.status)
            for error in built.errors:
                complain(error)
            for warning in built.warnings:
                complain(f"{built.file}, case {built.name}: {warning}", "warning")
            if built.path:
                print(f"{built.path}" + ("  (a check is not met)" if built.status == "failed" else ""))
    except PdfUnavailableError as error:
        stop(str(error))
    raise typer.Exit(exit_status(statuses))
