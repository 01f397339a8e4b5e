"""`calcsheet verify`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.terminal import printable, stop, with_progress
from calcs.reporting.settings import ReportError

_PROVES = "This proves that the attached inputs give the attached results."
_WOULD_PROVE = "Agreement would prove that the attached inputs give the attached results."
_DOES_NOT_PROVE = "It does not prove that the pages are unaltered, or that they show those results."


def verify(report: Annotated[Path, typer.Argument(metavar="FILE.pdf", help="A report made by calcsheet.")]) -> None:
    """Recompute a report from its attached inputs. Exit status: 0 all agree, 1 something differs, 2 an error.

    This proves that the attached inputs give the attached results. It does not prove that the pages are unaltered.
    """
    from calcs.reporting.record import program_version
    from calcs.reporting.verifying import verify_report

    try:
        verified = verify_report(report, with_progress)
    except ReportError as error:
        stop(str(error))
    _say(f"{report}: made by calcsheet {verified.version}, recomputed by calcsheet {program_version()}")
    for name, checksum in verified.checksums.items():
        _say(f"SHA-256 {checksum}  {name}")
    for note in verified.notes:
        _say(f"note: {note}")
    for difference in verified.differences:
        _say(f"differs: {difference}")
    if verified.new_failures:
        print("The recorded results agree, and this release finds a failure that the old one did not look for:")
    for failure in verified.new_failures:
        _say(f"NOT MET: {failure}")
    counts = f"cases: {verified.cases}, results: {verified.results}"
    if verified.agrees:
        print(f"Verified: every recorded result agrees ({counts}).", _PROVES, _DOES_NOT_PROVE, sep="\n")
    else:
        verdict = f"NOT VERIFIED (differences: {len(verified.differences)}, {counts})."
        print(verdict, _WOULD_PROVE, _DOES_NOT_PROVE, sep="\n")
    raise typer.Exit(0 if verified.agrees else 1)


def _say(line: str) -> None:
    print(printable(line))
