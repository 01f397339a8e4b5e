"""`calcsheet list`."""

from __future__ import annotations

from typing import Annotated

import typer

from calcs.cli.arguments import MethodsOption, named_analysis
from calcs.cli.terminal import print_table


def list_analyses(
    analysis: Annotated[str | None, typer.Argument(help="Show this analysis's inputs and results.")] = None,
    methods: MethodsOption = None,
) -> None:
    """List the analyses and methods, or the inputs and results of one."""
    from calcs.composing.reference_tables import plain, reference_tables
    from calcs.reading.methods.finding import Methods, office_files

    if analysis is None:
        known = Methods(office=office_files(methods))
        purposes = {one.name: plain(one.purpose) for one in known.analyses()}
        faulty = "(has a fault; list it by its name to see which)"
        print_table(["analysis", "purpose"], ([name, purposes.get(name, faulty)] for name in known.names))
        return
    declared = named_analysis(analysis, methods)
    print(f"{declared.name}: {plain(declared.purpose)}")
    for title, header, rows in reference_tables(declared):
        print(f"\n{title}")
        print_table(header, rows)
