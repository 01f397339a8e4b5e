"""Arguments and options that several commands take."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcs.cli.terminal import complain, stop
from calcs.composing.options import Options

if TYPE_CHECKING:
    from calcs.declaring.declaration import Analysis


class Language(StrEnum):
    en = "en"
    ja = "ja"


class Units(StrEnum):
    input = "input"
    si = "si"
    mks = "mks"
    us = "us"


class Paper(StrEnum):
    a4 = "a4"
    letter = "letter"
    b5 = "b5"


class Depth(StrEnum):
    full = "full"
    short = "short"
    results = "results"
    summary = "summary"


Paths = Annotated[list[str], typer.Argument(metavar="PATH...", help="Input files, or folders of them.")]
LanguageOption = Annotated[Language, typer.Option("--lang", help="Language of the document.")]
UnitsOption = Annotated[Units, typer.Option(help="Units; 'input' is the system nearest to what was typed.")]
PaperOption = Annotated[Paper, typer.Option(help="Paper size.")]
DepthOption = Annotated[
    Depth, typer.Option(help="All the working; the steps to the checks; data, results and checks; or the summary only.")
]
StyleOption = Annotated[
    Path | None, typer.Option("--style", metavar="PATH", help="Your firm's stylesheet (.css), or folder of templates.")
]
MethodsOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--methods",
        metavar="DIR",
        exists=True,
        help="A folder or a file of your own methods. It may be repeated, and adds to CALCSHEET_METHODS.",
    ),
]
JobsOption = Annotated[int | None, typer.Option(min=1, metavar="N", help="Processes; by default one a core.")]
NoCacheOption = Annotated[bool, typer.Option("--no-cache", help="Print every page afresh, and keep none.")]


def named_analysis(typed: str, methods: list[Path] | None) -> Analysis:
    """Stops the command if there is none of that name, or if it is a method with faults."""
    from calcs.composing.reference_tables import plain
    from calcs.declaring.inputs import InputError
    from calcs.reading.methods.finding import Methods, office_files

    try:
        return Methods(office=office_files(methods)).analysis(typed)
    except InputError as error:
        for place, name, message in error.problems:
            where = ", ".join(filter(None, (place.file, place))) + f" ({name})" * bool(name)
            complain(f"{where}: {plain(message)}" if place.file else plain(message))
        raise typer.Exit(2) from None


def print_options(
    lang: Language, units: Units, paper: Paper, style: Path | None = None, depth: Depth = Depth.full
) -> Options:
    try:
        return Options(lang.value, units.value, paper.value, style, depth.value)
    except ValueError as error:
        stop(str(error))
