"""`calcsheet new`."""

import openpyxl
import pytest

import calcs
from calcs.analyses import analysis_names, load_analysis
from calcs.reading.sources import read
from tests.reading.beams import checked, given_values
from tests.support.cases import INPUTS
from tests.support.command import run


def new(*arguments):
    return run("new", *arguments)


def values_of(path):
    """Without prose, which is translated."""
    (case,) = read(path)
    given = checked(case)
    records = [given, *(row for rows in given.blocks.values() for row in rows)]
    values = [{k: v for k, v in given_values(one).items() if k not in ("note", "heading")} for one in records]
    return values, given.warnings


@pytest.mark.slow
@pytest.mark.parametrize("analysis", analysis_names())
def test_a_new_file_is_the_example_and_solves_as_it_stands(tmp_path, analysis):
    for language in ("en", "ja"):
        for suffix in ("csv", "xlsx"):
            path = tmp_path / f"{language}.{suffix}"
            assert new(analysis, "-o", path, "--lang", language).exit_code == 0
            if analysis != "formulas":  # its values are text, and a workbook drops the zero of 2.0
                assert values_of(path) == values_of(INPUTS / f"{analysis}.csv")
            (outcome,) = calcs.solve(path)
            assert (outcome.errors, outcome.status) == ([], "ok")
    assert outcome.results == calcs.solve(INPUTS / f"{analysis}.csv")[0].results
    declared, workbook = load_analysis(analysis), openpyxl.load_workbook(path)
    assert workbook.sheetnames == ["input", *(block.name for block in declared.blocks), "project"]
    assert {field.name for field in declared.inputs} <= {cell.value for cell in workbook["input"]["A"]}


@pytest.mark.parametrize(("language", "description"), [("en", "Span (required)"), ("ja", "支間（必須）")])
def test_a_workbook_has_descriptions_units_and_lists(tmp_path, language, description):
    new("Restrained Beam", "-o", tmp_path / "a.xlsx", "--lang", language)
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    rows = {row[0].value: row for row in workbook["input"]}
    assert [cell.value for cell in rows["span"]] == ["span", 2, "m", description]
    lists = {str(one.sqref): one for one in workbook["input"].data_validations.dataValidation}
    ends, unit = lists[rows["ends"][1].coordinate], lists[rows["span"][2].coordinate]
    assert (ends.formula1, ends.showErrorMessage) == ('"hinged,fixed"', True)
    assert "mm" in unit.formula1 and not unit.showErrorMessage
    assert workbook["loads"].data_validations.dataValidation[0].formula1 == '"point,uniform"'
    assert any(" case " in str(row[0].value) for row in workbook["loads"])  # its rows serve every case


def test_it_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert new("restrained-beam").output == "restrained-beam.xlsx\n"
    (tmp_path / "restrained-beam.xlsx").write_text("a day's work")
    result = new("restrained-beam")
    assert result.exit_code == 2 and "exists already" in result.stderr
    assert (tmp_path / "restrained-beam.xlsx").read_text() == "a day's work"


def test_a_wrong_call_writes_nothing(tmp_path):
    assert "did you mean 'restrained-beam'?" in new("restraned-beam", "-o", tmp_path / "a.csv").stderr
    assert "must end in .xlsx or .csv" in new("restrained-beam", "-o", tmp_path / "a.ods").stderr
    assert list(tmp_path.iterdir()) == []


def test_a_loads_end_value_is_in_the_unit_of_its_row(tmp_path):
    new("continuous-beam", "-o", tmp_path / "beam.csv")
    assert ",end_value," in (tmp_path / "beam.csv").read_text("utf-8-sig")
