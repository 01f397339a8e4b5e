"""Cases for tests: the shipped examples, and ones typed in place."""

import csv
import tempfile
from itertools import takewhile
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


def example(name, **changes):
    """The form `inputs/NAME.csv` as a dict, without its blocks. A change to "" leaves that input out."""
    rows = takewhile(any, csv.reader((INPUTS / f"{name}.csv").read_text("utf-8").splitlines()[1:]))
    return {row[0]: f"{row[1]} {row[2]}".strip() for row in rows} | changes


def failures(outcome):
    return [check.name for check in outcome.sheet.checks if not check.passed]


def left_open(outcome):
    return [item["name"] for item in outcome.not_checked]


BEAM = {
    "analysis": "restrained-beam",
    "case": "S1",
    "ends": "hinged",
    "load_kind": "point",
    "load": "20 kgf",
    "span": "200 cm",
    "area": "1 cm^2",
    "inertia": "0.0833 cm^4",
    "section_modulus": "0.1667 cm^3",
    "elastic_modulus": "2100000 kgf/cm^2",
}


def beam_table(*changes):
    """CSV text with one row of `BEAM` for each dict of changes."""
    rows = [BEAM | {"case": f"S{number}"} | change for number, change in enumerate(changes, 1)]
    header = list(dict.fromkeys(name for row in rows for name in row))
    return "\n".join(",".join(line) for line in [header, *([row.get(name, "") for name in header] for row in rows)])
