"""Arguments and options that several commands take."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.terminal import stop
from calcs.composing.options import Options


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


def print_options(
    lang: Language, units: Units, paper: Paper, style: Path | None = None, depth: Depth = Depth.full
) -> Options:
    try:
        return Options(lang.value, units.value, paper.value, style, depth.value)
    except ValueError as error:
        stop(str(error))
