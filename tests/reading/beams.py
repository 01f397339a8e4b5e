"""One beam, and ways to write it to a file."""

import csv
import io
from functools import partial
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest

from calcs.reading.checking import check_case, find_analysis
from calcs.reading.sources import read_content
from calcs.solving.running import solve_case

close = partial(pytest.approx, rel=1e-12, abs=0)
FORM = [
    ["name", "value", "unit"],
    ["analysis", "restrained-beam", ""],
    ["case", "B1", ""],
    ["ends", "fixed", ""],
    ["span", 2.5, "m"],
    ["area", 9, "cm^2"],
    ["inertia", 1.08, "cm^4"],
    ["elastic_modulus", 205, "GPa"],
]
HEADER = ["case", "analysis", "ends", "span [m]", "area [cm^2]", "inertia [cm^4]", "elastic_modulus [GPa]"]
ROW = ["B1", "restrained-beam", "fixed", 2.5, 9, 1.08, 205]
LOAD_TABLE = [["kind", "value", "unit", "position [m]"], ["point", 0.5, "kN", 1.4]]
LOADS = [[], ["[loads]"], *LOAD_TABLE]
IN_SI = {"ends": "fixed", "span": 2.5, "area": close(9e-4), "inertia": close(1.08e-8), "elastic_modulus": 205e9}
LOADS_IN_SI = [{"kind": "point", "value": 500.0, "position": close(1.4)}]


def text_of(rows, delimiter=",", ending="\n"):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator=ending).writerows(rows)
    return buffer.getvalue()


def workbook_of(adjust=None, **worksheets):
    """The bytes of an xlsx file. `adjust` may change the workbook before it is saved."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in worksheets.items():
        worksheet = workbook.create_sheet(name)
        for row in rows:
            worksheet.append([None if value == "" else value for value in row])
    if adjust:
        adjust(workbook)
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def repacked(content, part, change):
    """`change` gives the pieces of the part's new content."""
    buffer = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as old, ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            with new.open(name, "w") as file:
                for piece in change(old.read(name)) if name == part else [old.read(name)]:
                    file.write(piece)
    return buffer.getvalue()


def with_value(name, value, unit=""):
    """The form and its loads, with one row changed or added."""
    rows = [[name, value, unit] if row[0] == name else row for row in FORM]
    return rows + [[name, value, unit]] * all(row[0] != name for row in FORM) + LOADS


def cases_of(content):
    """From rows, text or bytes."""
    content = text_of(content) if isinstance(content, list) else content
    return read_content("beam.csv", content.encode() if isinstance(content, str) else content)


def checked(case):
    return check_case(case, find_analysis(case))


def given_values(record):
    return {name: entry.value for name, entry in record.entries.items() if entry.address}


def assert_is_the_beam(case):
    given = checked(case)
    assert given_values(given) == IN_SI
    assert [given_values(row) for row in given.rows("loads")] == LOADS_IN_SI


def assert_reads_as_the_beam(content, warnings=()):
    (case,) = cases_of(content)
    assert_is_the_beam(case)
    assert outcomes_of(content)[0].warnings == list(warnings)
    return case


def outcomes_of(content):
    return [solve_case(case) for case in cases_of(content)]


def errors_of(content):
    """Every error of every case; there must be some."""
    errors = [error for outcome in outcomes_of(content) for error in outcome.errors]
    assert errors
    return errors


def error_of(content):
    (error,) = errors_of(content)
    return error
