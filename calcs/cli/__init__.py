"""The `calcsheet` command. A command imports what it needs when it runs, so that `--help` is instant."""

from __future__ import annotations

import io
import sys
from typing import Annotated

import typer

from calcs.cli import audit, build, diff, listing, new, report, solve, verify
from calcs.cli.failures import Commands, failures_as_errors
from calcs.process import tune_process

app = typer.Typer(
    cls=Commands,
    help="Structural calculation sheets from a spreadsheet.",
    epilog="Example: calcsheet build inputs/restrained-beams.csv",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
app.command("solve", epilog="Example: calcsheet solve beams.csv --json")(solve.solve)
app.command("build", epilog="Example: calcsheet build beams.xlsx -o sheets --lang ja")(build.build)
app.command("report", epilog="Example: calcsheet report bridge.xlsx -o report.pdf")(report.report)
app.command("verify", epilog="Example: calcsheet verify report.pdf")(verify.verify)
app.command("diff", epilog="Example: calcsheet diff revision-a.pdf bridge.xlsx")(diff.diff)
app.command("audit", epilog="Example: calcsheet audit example.csv -o audit.pdf")(audit.audit)
app.command("new", epilog="Example: calcsheet new restrained-beam -o beam.xlsx --lang ja")(new.new)
app.command("list", epilog="Example: calcsheet list restrained-beam")(listing.list_analyses)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"calcsheet {version('calcsheet')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


def main() -> None:
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy console cannot show every Greek letter
    with failures_as_errors():
        app(prog_name="calcsheet")
