"""The two shapes of a file, its blocks, its addresses and its errors."""

import numpy as np
import pandas as pd
import pytest

import calcs
from calcs.reading.sources import input_files, read
from tests.reading.beams import (
    FORM,
    HEADER,
    LOAD_TABLE,
    LOADS,
    ROW,
    assert_is_the_beam,
    assert_reads_as_the_beam,
    cases_of,
    checked,
    error_of,
    errors_of,
    outcomes_of,
    text_of,
    with_value,
    workbook_of,
)

SECOND = ["B2", *ROW[1:]]
either_file = pytest.mark.parametrize("write", [text_of, lambda rows: workbook_of(one=rows)], ids=["csv", "xlsx"])


@either_file
@pytest.mark.parametrize(("rows", "span", "position"), [(FORM, "B5", "D12"), ([HEADER, ROW], "D2", "D6")])
def test_both_shapes_keep_their_addresses(write, rows, span, position):
    given = checked(assert_reads_as_the_beam(write(rows + LOADS)))
    assert given.entries["span"].address == span
    assert given.rows("loads")[0].entries["position"].address == position


@either_file
def test_the_project_block_serves_every_case(write):
    project = [[], ["[project]"], ["name", "value"], ["job", "0001"], ["Prepared by", "NA"]]
    cases = cases_of(write([HEADER, ROW, SECOND, *LOADS, *project]))
    assert [case.project for case in cases] == [{"job": "0001", "prepared_by": "NA"}] * 2


def test_the_project_block_may_come_first():
    case = assert_reads_as_the_beam([["[project]"], ["name", "value"], ["job", "7"], [], *FORM, *LOADS])
    assert case.project == {"job": "7"}


def test_a_case_column_gives_each_row_to_its_case():
    loads = [["[loads]"], ["case", *LOAD_TABLE[0]], *([name, "point", n, "kN", 1] for n, name in enumerate("ABA"))]
    first, second = map(checked, cases_of([HEADER, ["A", *ROW[1:]], ["B", *ROW[1:]], *loads]))
    assert [row.value("value") for row in first.rows("loads")] == [0, 2000]
    assert [row.value("value") for row in second.rows("loads")] == [1000]


@pytest.mark.parametrize(("owner", "words"), [("B11", "did you mean 'B1'?"), ("", "is empty in [loads]")])
def test_a_row_with_no_owner_is_an_error(owner, words):
    loads = [["[loads]"], ["case", *LOAD_TABLE[0]], ["B1", *LOAD_TABLE[1]], [owner, *LOAD_TABLE[1]]]
    error = error_of([HEADER, ROW, *loads])
    assert "cell A6 (case)" in error and words in error


def test_a_unit_comes_from_the_cell_then_the_row_then_the_header():
    loads = [["[loads]"], ["kind", "value [N]", "unit", "position [m]"]]
    loads += [["point", "2 tf", "kN", 1], ["point", 2, "kN", 1], ["point", 2, "", 1]]
    (case,) = cases_of(FORM + loads)
    assert [row.value("value") for row in checked(case).rows("loads")] == pytest.approx([19613.3, 2000, 2])


@pytest.mark.parametrize(
    ("value", "unit", "message"),
    [
        (6, "kN", "must be a length, in a unit such as m; got 6 kN, which is a force"),
        (6, "", "must be a length, in a unit such as m; got 6 with no unit"),
        (-6, "m", "must be greater than zero, got -6 m"),
        ("six", "m", "must be a number, got 'six'; leave the cell empty if it is not given"),
        (6, "furlong", "unknown unit 'furlong'; write units like kN, mm, N/mm^2 or kN*m"),
        ("1e999", "m", "is too large to compute with, got '1e999'"),
    ],
)
def test_an_error_gives_the_file_the_cell_what_was_found_and_what_is_wanted(value, unit, message):
    assert error_of(with_value("span", value, unit)) == f"beam.csv, cell B5 (span): {message}"


@either_file
def test_all_faults_are_reported_at_once_and_spare_the_other_cases(write):
    bad = ["B2", "restrained-beam", "fixd", -1, "9 kN", "", 205]
    good, faulty = outcomes_of(write([HEADER, ROW, bad, *LOADS]))
    assert good.status == "ok"
    places = [error.partition(": ")[0].removeprefix("beam.csv, ") for error in faulty.errors]
    assert places == ["cell C3 (ends)", "cell D3 (span)", "cell E3 (area)", "cell F3 (inertia)"]


@pytest.mark.parametrize(
    ("rows", "meant"),
    [
        (with_value("alowable_stress", 100, "MPa"), "allowable_stress"),
        (with_value("analysis", "restraned beam"), "restrained-beam"),
        (with_value("ends", "fixd"), "fixed"),
        ([*FORM, ["[laods]"], *LOAD_TABLE], "loads"),
        ([*FORM, ["[loads]"], ["kind", "value", "unit", "positon [m]"], LOAD_TABLE[1]], "position"),
        ([*FORM, *LOADS, ["[project]"], ["name", "value"], ["cleint", "X"]], "client"),
    ],
)
def test_an_unknown_name_suggests_the_nearest(rows, meant):
    assert f"did you mean '{meant}'?" in errors_of(rows)[0]


@either_file
@pytest.mark.parametrize("label", ["NA", "None", "001", "null", "nan", "1e3", "1,200", "TRUE", "１２", "[A]", "#1"])
def test_labels_stay_as_typed(write, label):
    case = assert_reads_as_the_beam(write([[*HEADER, "title"], [label, *ROW[1:], label], *LOADS]))
    assert (case.name, case.text("title")) == (label, label)


def test_duplicate_columns_are_errors_however_they_are_spelt():
    error = error_of([[*HEADER, "支間 (cm)"], [*ROW, 250], *LOADS])
    assert "cell H1 (span): this column appears twice, here and in column D" in error


def test_an_input_given_twice_is_an_error():
    assert "cell B9 (span): is given twice, here and in B5" in error_of([*FORM, ["Span", 3, "m"], *LOADS])


def test_neither_of_two_cases_of_one_name_is_solved():
    first, second = errors_of([HEADER, ROW, ROW, *LOADS])
    assert "cell A2 (case): 'B1' is also used in cell A3" in first
    assert "cell A3 (case): 'B1' is also used in cell A2" in second


@either_file
def test_a_blank_cell_never_takes_the_value_above(write):
    rows = [[*HEADER, "deflection_limit [mm]"], [*ROW, 30], SECOND, ["B3", *ROW[1:3], "", *ROW[4:]], *LOADS]
    assert not checked(cases_of(write(rows))[1]).has("deflection_limit")
    assert "cell D4 (span): is missing" in error_of(write(rows))


@pytest.mark.parametrize(
    ("name", "value", "unit"), [("elastic_modulus", 205, "Pa"), ("elastic_modulus", 205, "MPa"), ("span", 6000, "m")]
)
def test_an_implausible_value_is_a_warning(name, value, unit):
    (outcome,) = outcomes_of(with_value(name, value, unit))
    assert f"{value} {unit} in cell B" in outcome.to_json()["warnings"][0]
    assert "far outside engineering experience" in outcome.warnings[0]


def test_a_dict_and_a_frame_read_as_a_file_does():
    values = {name: f"{value} {unit}" for name, value, unit in FORM[1:]}
    loads = pd.DataFrame(LOAD_TABLE[1:], columns=LOAD_TABLE[0])
    assert_is_the_beam(*read(values | {"loads": loads}))
    assert_is_the_beam(*read(values | {"loads": loads.to_dict("records")}))
    frame = pd.DataFrame([ROW], columns=HEADER).assign(load_kind="point", **{"load [kN]": np.float32(1.125)})
    (case,) = read(frame.assign(deflection_limit=np.nan).set_index("case"))
    assert (case.name, checked(case).value("load"), checked(case).has("deflection_limit")) == ("B1", 1125, False)


def test_a_folder_passes_over_lock_files_notes_and_our_own_output(tmp_path):
    (tmp_path / "a.csv").write_text(text_of(FORM + LOADS))
    (tmp_path / "B.XLSX").write_bytes(workbook_of(one=FORM + LOADS))
    (tmp_path / "~$B.XLSX").write_bytes(b"\x05owner")
    (tmp_path / ".~lock.a.csv").write_bytes(b"owner")
    (tmp_path / "readme.txt").write_text("The beams of the walkway.")
    (tmp_path / "results.csv").write_text("file,case,analysis,status\na.csv,B1,restrained-beam,ok\n")
    (tmp_path / "a-B1.pdf").write_bytes(b"%PDF")
    wanted = [str(tmp_path / "B.XLSX"), str(tmp_path / "a.csv")]
    assert [case.file for case in read(tmp_path)] == input_files(str(tmp_path)) == wanted
    assert [case.file for case in read(sorted(tmp_path.glob("*.XLSX")))] == wanted[:1]
    assert "table of results" in calcs.solve(tmp_path / "results.csv")[0].errors[0]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.csv", None, "cannot be opened"),
        ("a.csv", b"", "is empty"),
        ("a.csv", b"one,two\n1,2\n", "holds no calculation"),
        ("a.csv", b"analysis,restrained-beam\nspan,6,m\n", "holds no calculation"),
        ("a.csv", b"case,analysis,span\n", "no case stands under this header"),
        ("a.docx", b"words", "is not a kind of file"),
        ("a.xls", b"<html><table></table></html>", "is a web page"),
        ("a.xlsx", b"PK\x03\x04 cut short", "is not a readable workbook"),
    ],
)
def test_a_file_that_cannot_be_read_gives_one_error(tmp_path, name, content, words):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    (outcome,) = calcs.solve(tmp_path / name)
    (error,) = outcome.errors
    assert error.startswith(str(tmp_path / name)) and words in error
