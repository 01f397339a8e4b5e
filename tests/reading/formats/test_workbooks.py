"""Workbooks: those in workbooks/ were saved by LibreOffice, and the rest are made here."""

import datetime
import io
import re
from pathlib import Path
from zipfile import ZipFile

import pytest

from calcs.reading.formats.grids import StoredNumber
from calcs.reading.formats.number_formats import formatted
from calcs.reading.sources import read
from calcs.solving.running import solve_case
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
    repacked,
    with_value,
    workbook_of,
)

SAVED = Path(__file__).parents[1] / "workbooks"
SKIPPED = "Worksheets with no input were skipped: {}."


@pytest.mark.parametrize("kind", ["xlsx", "xlsm", "xls", "ods"])
def test_an_office_workbook(kind):
    first, second = read(SAVED / f"office.{kind}")
    assert_is_the_beam(first)
    assert_is_the_beam(second)
    assert (first.name, second.name, first.cells["span"].address) == ("NA", "001", "beams!F8")
    assert solve_case(first).warnings == [SKIPPED.format("Readme")]
    assert solve_case(second).warnings == ["Hidden rows were read as input: beams!9.", SKIPPED.format("Readme")]
    claims = [(row.cells["value"].text, row.cells["value"].shown) for row in first.blocks["claims"]]
    assert [(text, shown.lower().replace("e+0", "e+")) for text, shown in claims] == [
        ("4094.3491", "4094.3"),
        ("1.234 %", "1.2 %"),
        ("4094.3491", "4.09e+3"),
    ]
    assert first.blocks["claims"][0].cells["tolerance"].text == "2 %"


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_errors_and_dates_are_refused_at_their_addresses(kind):
    good, *bad = map(solve_case, read(SAVED / f"faults.{kind}"))
    assert good.status == "ok"
    wanted = ["the spreadsheet error #DIV/0!", "the spreadsheet error #", "the date or time 2026-05-02"]
    for row, (outcome, words) in enumerate(zip(bad, wanted, strict=True), 3):
        (error,) = outcome.errors
        assert f"cell beams!D{row} (span): holds {words}" in error


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("deflection_limit", "=B5/300", "is a formula with no saved value"),
        ("deflection_limit", "#REF!", "holds the spreadsheet error #REF!"),
        ("deflection_limit", datetime.time(1, 30), "holds the date or time 01:30:00"),
        ("deflection_limit", True, "must be a number, got 'yes'"),
        ("group", datetime.date(2026, 1, 2), "holds the date or time 2026-01-02"),
    ],
)
def test_an_optional_input_is_not_lost_to_a_bad_cell(name, value, words):
    assert f"cell B9 ({name}): {words}" in error_of(workbook_of(one=with_value(name, value, "mm")))


def test_the_zero_that_a_library_saves_for_a_formula_is_no_value():
    content = workbook_of(one=with_value("axial_stiffness", "=6*10", "kN/mm"))
    with_zero = repacked(
        content, "xl/worksheets/sheet1.xml", lambda xml: [re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", xml)]
    )
    assert b"</f><v>0</v>" in ZipFile(io.BytesIO(with_zero)).read("xl/worksheets/sheet1.xml")
    assert "cell B9 (axial_stiffness): is a formula with no saved value" in error_of(with_zero)


def test_a_worksheets_own_project_block_outranks_the_workbooks():
    own = [*FORM, *LOADS, ["[project]"], ["name", "value"], ["job", "own"]]
    project = [["name", "value"], ["job", "all"], ["client", "X"]]
    for order in (slice(None), slice(None, None, -1)):
        sheets = dict([("east", own), ("west", [*FORM[:2], *FORM[3:]]), ("project", project)][order])
        found = {case.name: case.project for case in cases_of(workbook_of(**sheets))}
        assert found == {"B1": {"job": "own", "client": "X"}, "west": {"job": "all", "client": "X"}}


def test_a_date_in_a_format_of_japanese_excel_is_no_number():
    def adjust(workbook):
        workbook["one"]["B5"].number_format = "0"
        workbook["one"]["B5"]._style.numFmtId = 56

    assert "holds the date or time 2026-01-02" in error_of(workbook_of(adjust, one=with_value("span", 46024, "mm")))


def test_the_project_may_have_a_date():
    project = [["name", "value"], ["date", datetime.date(2026, 1, 2)]]
    assert assert_reads_as_the_beam(workbook_of(beam=FORM + LOADS, Project=project)).project == {"date": "2026-01-02"}


@pytest.mark.parametrize("name", ["loads", "Loads ", "荷重", "【荷重】"])
def test_a_worksheet_named_after_a_block_is_that_block(name):
    assert_reads_as_the_beam(workbook_of(**{name: LOAD_TABLE, "beam": FORM}))


def test_a_block_serves_its_own_worksheet():
    other = [*FORM[:2], *FORM[3:], ["[loads]"], LOAD_TABLE[0], ["point", 7, "kN", 1]]
    first, second = cases_of(workbook_of(east=FORM + LOADS, west=other))
    assert_is_the_beam(first)
    assert (second.name, [row.value("value") for row in checked(second).rows("loads")]) == ("west", [7000])


def test_worksheets_with_no_input_are_skipped_and_named():
    prices = [["name", "value"], ["steel", 120], ["paint", 9]]
    content = workbook_of(
        Cover=[["[Draft]"], ["Walkway"]], beam=FORM + LOADS, Prices=prices, Sheet3=[], text=[["Scope"]]
    )
    assert_reads_as_the_beam(content, [SKIPPED.format("Cover, Prices, Sheet3, text")])


def test_input_on_a_worksheet_is_never_skipped():
    loaded = [*FORM, ["load", 1, "kN"], ["load_kind", "point"]]
    assert "row forces!1: looks like the block [loads]" in error_of(workbook_of(beam=loaded, forces=LOAD_TABLE))
    assert "(analysis): is missing" in error_of(workbook_of(east=loaded, west=[FORM[0], *FORM[3:]]))
    table = [["case", "anlysis", *HEADER[2:]], ROW]
    assert "row west!1: looks like a case table" in error_of(workbook_of(east=loaded, west=table))


def test_what_is_hidden_is_read_and_reported():
    def hide(workbook):
        workbook["beam"].row_dimensions[5].hidden = True
        workbook["loads"].column_dimensions["D"].hidden = True
        workbook["loads"].sheet_state = "hidden"

    warnings = [
        "The hidden worksheet loads was read as input.",
        "Hidden columns were read as input: loads!D.",
        "Hidden rows were read as input: beam!5.",
    ]
    assert_reads_as_the_beam(workbook_of(hide, beam=FORM, loads=LOAD_TABLE), warnings)


def test_a_value_merged_over_two_cases_is_refused_in_the_second():
    rows = [[*HEADER, "deflection_limit [mm]"], [*ROW, 30], ["B2", *ROW[1:]], *LOADS]
    content = workbook_of(lambda workbook: workbook["one"].merge_cells("H2:H3"), one=rows)
    assert "cell H3 (deflection_limit): is merged with H2" in error_of(content)


def test_every_cell_may_be_merged_over_two_columns():
    def merge(workbook):
        for row in (1, 2):
            for column in range(1, 15, 2):
                workbook["one"].merge_cells(start_row=row, end_row=row, start_column=column, end_column=column + 1)

    rows = [[cell for value in row for cell in (value, "")] for row in (HEADER, ROW)]
    assert_reads_as_the_beam(workbook_of(merge, one=rows + LOADS))


def test_a_stored_number_has_no_dialect_and_decides_none():
    rows = [*with_value("inertia", "1,08", "cm^4"), [], ["[claims]"], ["result", "value"], ["omega", 1.234]]
    assert assert_reads_as_the_beam(workbook_of(one=rows)).blocks["claims"][0].cells["value"].text == "1.234"
    assert "could be 1200 or 1.200" in errors_of(workbook_of(one=with_value("span", "1,200", "mm")))[0]


def test_true_and_one_stay_apart():
    cases = cases_of(workbook_of(one=[[*HEADER, "title"], [*ROW, True], ["B2", *ROW[1:], 1], *LOADS]))
    assert [case.text("title") for case in cases] == ["yes", "1"]


def test_the_content_and_not_the_name_tells_the_kind_of_file(tmp_path):
    (tmp_path / "renamed.xls").write_bytes((SAVED / "office.ods").read_bytes())
    assert_is_the_beam(read(tmp_path / "renamed.xls")[0])
    assert outcomes_of((SAVED / "office.xls").read_bytes())[0].status == "ok"


@pytest.mark.parametrize(
    ("number", "code", "text", "shown"),
    [
        ("417.4567", "0.0", "417.4567", "417.5"),
        ("417.5", "0.000", "417.5", "417.500"),
        ("2.675", "0.00_ ", "2.675", "2.68"),
        ("-1234.5", "#,##0.00;[Red](#,##0)", "-1234.5", "-1235"),
        ("2100000", "0.0E+00", "2100000", "2.1e+6"),
        ("41750", '#,##0.0,"kN"', "41750", "41.8kN"),
        ("0.305", "0%", "30.5 %", "31 %"),
        ("6", '0.0" m"', "6 m", "6.0 m"),
        ("6", '"No."0', "6", "6"),
        ("7", "000", "007", "007"),
        ("0.5", "# ?/?", "0.5", ""),
        ("0.5", "@", "0.5", ""),
    ],
)
def test_a_number_is_shown_as_its_format_displays_it(number, code, text, shown):
    seen = formatted(StoredNumber(number), code)
    assert (seen, seen.shown) == (text, shown)


@pytest.mark.parametrize(
    ("number", "code", "shown"),
    [("112.3", "0.0##", "112.3"), ("112", "0.0##", "112.0"), ("112.2661", "0.0##", "112.266"), ("100", "0.##", "100")],
)
def test_optional_decimals_show_no_trailing_zero(number, code, shown):
    assert formatted(StoredNumber(number), code).shown == shown


@pytest.mark.parametrize("saved", [0, "#NAME?", "=M1+M2"])
def test_a_step_that_the_spreadsheet_worked_as_its_own_formula_is_refused(saved):
    """=M1+M2 is saved as 0, the sum of two empty cells."""
    steps = [["name", "value", "unit", "formula"], ["M1", 3, "kNm"], ["M2", 4, "kNm"], ["M", "", "", saved]]
    error = error_of(workbook_of(own=[["name", "value"], ["analysis", "formulas"]], steps=steps))
    assert "cell steps!D4 (formula)" in error and "format the cell as text" in error
