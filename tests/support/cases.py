"""Cases for tests: the shipped examples, and ones typed in place."""

import tempfile
from pathlib import Path

import calcs

ROOT = Path(__file__).parents[2]
INPUTS = ROOT / "inputs"


def solve_text(text, name="case.csv"):
    """The outcomes of a CSV file with this content."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(text, "utf-8")
        return calcs.solve(path)


def solved(values):
    """The outcome of one case given as a dict, which must have no errors."""
    (outcome,) = calcs.solve(values)
    assert outcome.errors == []
    return outcome


def refusal(values):
    """The error messages of one case given as a dict, joined."""
    (outcome,) = calcs.solve(values)
    assert outcome.status == "error"
    return " | ".join(outcome.errors)
