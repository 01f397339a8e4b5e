"""What no command foresaw, as one line and exit status 2. Python's own status 1 would mean a failed check."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import Any

from typer.core import TyperGroup

from calcs.cli.terminal import complain
from calcs.process import machine_failure


class _ReaderLeft(Exception):
    """The program that reads our output has closed it, as `head` does."""


class Commands(TyperGroup):
    """Typer would end with status 1 on a closed pipe."""

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise _ReaderLeft from None


@contextlib.contextmanager
def failures_as_errors() -> Iterator[None]:
    """With CALCSHEET_DEBUG set, the traceback instead."""
    try:
        try:
            yield
        finally:
            if sys.stdout:
                sys.stdout.flush()  # or a full disk would show only after the exit status is settled
    except (_ReaderLeft, BrokenPipeError):
        _leave()
    except Exception as error:
        if os.environ.get("CALCSHEET_DEBUG"):
            raise
        message = machine_failure(error) or f"calcsheet failed ({type(error).__name__}: {error}); report this fault"
        with contextlib.suppress(OSError):
            complain(" ".join(message.split()))
        _leave()


def _leave() -> None:
    """Output and temporary files that could not be written would each fail again, aloud, as Python closes them."""
    with open(os.devnull, "w") as nowhere:
        for descriptor in (1, 2):
            os.dup2(nowhere.fileno(), descriptor)
    sys.exit(2)
