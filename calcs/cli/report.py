"""`calcsheet report`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.arguments import (
    Depth,
    DepthOption,
    JobsOption,
    Language,
    LanguageOption,
    MethodsOption,
    NoCacheOption,
    Paper,
    PaperOption,
    Paths,
    StyleOption,
    Units,
    UnitsOption,
    print_options,
)
from calcs.cli.terminal import complain, in_words, stop, with_progress
from calcs.reporting.settings import ReportError, Settings


def report(
    paths: Paths,
    out: Annotated[
        Path, typer.Option("-o", "--out", metavar="FILE.pdf", help="The report to write; or FILE.docx, for Word.")
    ],
    depth: DepthOption = Depth.full,
    governing: Annotated[
        bool, typer.Option("--governing", help="Of a table's like cases, work the governing one and tabulate the rest.")
    ] = False,
    draft: Annotated[
        bool, typer.Option("--draft", help="Mark every page as a draft, and go on past cases in error.")
    ] = False,
    text: Annotated[
        Path | None, typer.Option(metavar="FILE.md", help="Your own text: scope, basis of design, assumptions.")
    ] = None,
    logo: Annotated[Path | None, typer.Option(metavar="FILE", help="A logo for the cover: PNG, JPEG or SVG.")] = None,
    date: Annotated[str | None, typer.Option(metavar="TEXT", help="The date to print, as you type it.")] = None,
    since: Annotated[
        Path | None, typer.Option(metavar="OLD.pdf", help="An earlier revision: list and mark what has changed.")
    ] = None,
    lang: LanguageOption = Language.en,
    units: UnitsOption = Units.input,
    paper: PaperOption = Paper.a4,
    style: StyleOption = None,
    methods: MethodsOption = None,
    jobs: JobsOption = None,
    no_cache: NoCacheOption = False,
) -> None:
    """Bind the cases into one design report. Exit status: 0 ok, 1 a check failed, 2 an error."""
    from calcs.publishing.pdf.printing import PdfUnavailableError
    from calcs.reporting.making import make_report
    from calcs.solving.outcome import exit_status

    settings = Settings(depth.value, governing, draft, logo, text, date, since, methods, jobs, not no_cache)
    try:
        made = make_report(paths, out, print_options(lang, units, paper, style), settings, with_progress)
    except PdfUnavailableError as error:
        stop(str(error))
    except ReportError as error:
        for problem in error.problems:
            complain(problem)
        raise typer.Exit(2) from None
    for problem in made.errors:
        complain(problem)
    for warning in made.warnings:
        complain(warning, "warning")
    verdicts = Counter(outcome.verdict for outcome in made.outcomes)
    short = [f"{in_words(word)}: {count}" for word, count in verdicts.items() if word and word != "met"]
    remarks = [
        f"{made.pages} pages" if made.pages else "an editable copy, which verify cannot check",
        *["a draft"] * draft,
        *short,
    ]
    print(f"{made.path}  ({'; '.join(remarks)})")
    raise typer.Exit(exit_status([made.status]))
