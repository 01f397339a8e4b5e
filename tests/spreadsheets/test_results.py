"""`calcsheet solve -o`."""

import csv
import json

import openpyxl
import pytest

from tests.reading.beams import FORM, HEADER, LOADS, ROW, text_of
from tests.support.cases import INPUTS
from tests.support.command import run

either_kind = pytest.mark.parametrize("name", ["results.csv", "results.xlsx"])


def solve(*arguments):
    return run("solve", *arguments)


def table_in(path):
    if path.suffix == ".csv":
        return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    header, *rows = openpyxl.load_workbook(path).active.values
    return [dict(zip(header, row, strict=True)) for row in rows]


@either_kind
def test_one_row_a_case_with_units(tmp_path, name):
    result = solve(INPUTS / "restrained-beams.csv", "-o", tmp_path / name, "--json")
    rows, cases = table_in(tmp_path / name), json.loads(result.stdout)["cases"]
    assert [(row["case"], row["status"]) for row in rows] == [(case["case"], case["status"]) for case in cases]
    assert float(rows[0]["axial_tension [kgf]"]) == pytest.approx(417.5, abs=0.05)
    assert float(rows[0]["utilisation"]) == pytest.approx(cases[0]["checks"][0]["utilisation"])
    assert json.loads(rows[0]["stations [cm]"]) == list(range(0, 201, 10))


def test_a_column_has_one_unit_whatever_the_cases_were_typed_in(tmp_path):
    solve(INPUTS / "restrained-beams.csv", INPUTS / "restrained-beam.csv", "-o", tmp_path / "r.csv", "--units", "us")
    (title,) = [title for title in table_in(tmp_path / "r.csv")[0] if title.startswith("stations")]
    lengths = [json.loads(row[title])[-1] for row in table_in(tmp_path / "r.csv")]
    assert lengths == pytest.approx([2 / {"stations [in]": 0.0254, "stations [ft]": 0.3048}[title]] * 5)


@either_kind
def test_text_stays_text_and_a_bad_case_keeps_its_row(tmp_path, name):
    labels = ["=1+1", "+A1", "-A1", "@SUM(A1)"]
    (tmp_path / "a.csv").write_text(text_of([HEADER, *([label, *ROW[1:]] for label in labels), ["x\x07", "y"], *LOADS]))
    assert solve(tmp_path / "a.csv", "-o", tmp_path / name).exit_code == 2
    *rows, bad = table_in(tmp_path / name)
    assert bad["status"] == "error" and "unknown analysis 'y'" in bad["errors"]
    assert float(rows[0][next(title for title in bad if title.startswith("moment_left"))]) < 0
    if name.endswith("csv"):
        assert [row["case"] for row in rows] == [f"'{label}" for label in labels]
    else:
        cells = openpyxl.load_workbook(tmp_path / name).active["B"][1:5]
        assert [(cell.value, cell.data_type) for cell in cells] == [(label, "s") for label in labels]


@either_kind
def test_results_may_be_written_again_into_the_folder_that_is_solved(tmp_path, name):
    (tmp_path / "a.csv").write_text(text_of(FORM + LOADS))
    for _ in range(2):
        assert solve(tmp_path, "-o", tmp_path / name).exit_code == 0
        assert len(table_in(tmp_path / name)) == 1


@pytest.mark.parametrize(
    ("content", "source"), [(text_of(FORM + LOADS), "a.csv"), ("broken", "b.csv"), ("broken", ".")]
)
def test_an_input_is_never_overwritten(tmp_path, content, source):
    (tmp_path / "a.csv").write_text(text_of(FORM + LOADS))
    (tmp_path / "b.csv").write_text(content)
    result = solve(tmp_path / source, "-o", tmp_path / "b.csv")
    assert result.exit_code == 2 and "it is an input file" in result.stderr
    assert (tmp_path / "b.csv").read_text() == content


def test_another_kind_of_file_is_refused(tmp_path):
    result = solve(INPUTS / "restrained-beam.csv", "-o", tmp_path / "results.pdf")
    assert result.exit_code == 2 and "must end in .xlsx or .csv" in result.stderr
