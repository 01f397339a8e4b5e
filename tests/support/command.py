"""The `calcsheet` command, run in this process or as a user runs it."""

import subprocess
import sys
from inspect import signature

from typer.testing import CliRunner

from calcs.cli import app


def run(*arguments):
    apart = {"mix_stderr": False} if "mix_stderr" in signature(CliRunner).parameters else {}  # older releases mix them
    return CliRunner(**apart).invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def run_fresh(*arguments, before="", after=""):
    """In a new interpreter, with Python statements to run before and after the command."""
    script = f"import sys\n{before}\nfrom calcs.cli import main\ntry:\n    main()\nfinally:\n    {after or 'pass'}"
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", timeout=300)
