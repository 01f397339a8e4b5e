"""`calcsheet list`."""

from __future__ import annotations

from typing import Annotated

import typer

from calcs.cli.terminal import print_table, stop


def list_analyses(
    analysis: Annotated[str | None, typer.Argument(help="Show this analysis's inputs and results.")] = None,
) -> None:
    """List the analyses, or the inputs and results of one."""
    from calcs.analyses import analysis_names, load_analysis
    from calcs.composing.reference_tables import plain, reference_tables
    from calcs.reading.names.matching import match_word, suggest

    if analysis is None:
        print_table(["analysis", "purpose"], ([name, plain(load_analysis(name).purpose)] for name in analysis_names()))
        return
    name = match_word(analysis, analysis_names())
    if name is None:
        stop(f"unknown analysis '{analysis}'; {suggest(analysis, analysis_names())}")
    declared = load_analysis(name)
    print(f"{name}: {plain(declared.purpose)}")
    for title, header, rows in reference_tables(declared):
        print(f"\n{title}")
        print_table(header, rows)
