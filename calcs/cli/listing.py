"""`calcsheet list`."""

from __future__ import annotations

from typing import Annotated

import typer

from calcs.cli.arguments import MethodsOption, named_analysis
from calcs.cli.catalogue import list_materials, list_sections
from calcs.cli.terminal import print_table, stop


def list_analyses(
    analysis: Annotated[
        str | None, typer.Argument(help="Show this analysis's inputs and results; or say sections, or materials.")
    ] = None,
    family: Annotated[list[str] | None, typer.Argument(help="After sections: a family, such as H, IPE or W14.")] = None,
    methods: MethodsOption = None,
) -> None:
    """List the analyses and methods, or the inputs and results of one; or the sections and materials."""
    if analysis and analysis.lower() == "sections":
        return list_sections(" ".join(family or ()))
    if family:
        stop(f"only sections takes a further name, got '{family[0]}'; remove it")
    if analysis and analysis.lower() == "materials":
        return list_materials()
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
