"""Printing to the terminal. Users' text is never read as markup."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import NoReturn, TypeVar

import typer

Item = TypeVar("Item")

NO_CASES = "these files hold only methods; give a file of the cases that use them too"


def complain(message: str, kind: str = "error") -> None:
    print(f"{kind}: {message}", file=sys.stderr, flush=True)


def printable(line: str) -> str:
    """Words from somebody else's file must not be able to rewrite the terminal."""
    return "".join(character if character.isprintable() else " " for character in line)


def stop(message: str) -> NoReturn:
    complain(message)
    raise typer.Exit(2)


def with_progress(items: Iterable[Item], total: int, description: str) -> Iterator[Item]:
    """A progress bar on standard error, where that is a terminal and there is more than one thing to do."""
    if total < 2 or not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
        yield from bar.track(items, total=total, description=description)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for title in header:
        table.add_column(title, overflow="fold")
    for row in rows:
        table.add_row(*row)
    console = Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else 200)
    vars(console)["on_broken_pipe"] = _broken_pipe  # Rich would end the process with status 1
    console.print(table)


def _broken_pipe() -> NoReturn:
    raise BrokenPipeError


def in_words(verdict: str) -> str:
    return verdict.replace("-", " ")
