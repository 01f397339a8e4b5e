"""Tables among titles, units and notes. What might be a lost value is an error."""

import pytest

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
    errors_of,
    outcomes_of,
    text_of,
    workbook_of,
)
from tests.support.cases import beam_table, solve_text

NAMES = ["case", "analysis", "ends", "span", "area", "inertia", "elastic_modulus"]
TITLE = [["Walkway, flat bars"], ["Analysis", "by hand"], ["Job", 1234], []]

LAYOUTS = {
    "a title": [*TITLE, HEADER, ROW, *LOADS],
    "a form at C5": [*TITLE, *(["", "", *row] for row in FORM + LOADS)],
    "a bracketed title": [["[Draft]"], [], HEADER, ROW, *LOADS],
    "a row of units": [NAMES, ["", "", "", "m", "cm2", "cm4", "GPa"], ROW, *LOADS],
    "bracketed units": [NAMES, ["unit", "-", "[-]", "[m]", "(cm²)", "[cm^4]", "（GPa）"], ROW, *LOADS],
    "units in a block": [*FORM, ["[loads]"], ["kind", "value", "position"], ["", "[kN]", "[m]"], ["point", 0.5, 1.4]],
    "one unit alone in its row": [
        *FORM,
        ["[loads]"],
        [*LOAD_TABLE[0][:3], "position"],
        ["", "", "", "[m]"],
        LOAD_TABLE[1],
    ],
    "a unit beside its number": [[*NAMES[:4], "", *HEADER[4:]], [*ROW[:4], "m", *ROW[4:]], *LOADS],
    "a heading over two columns": [
        [*HEADER[:4], "Section", "", HEADER[6]],
        ["", "", "", "", *HEADER[4:6]],
        ROW,
        *LOADS,
    ],
    "a spacer column": [[*HEADER[:3], "", *HEADER[3:]], [*ROW[:3], "", *ROW[3:]], *LOADS],
    "row numbers": [["No.", *HEADER], [1, *ROW], *LOADS],
    "an index from pandas": [["", *HEADER], [0, *ROW], *LOADS],
    "notes beside a table": [[*HEADER, "", "Ask about the ends"], [*ROW, "as built", "see photo", 12], *LOADS],
    "notes beside a form": [*FORM[:4], [*FORM[4], "clear span", "", 2500], *FORM[5:], *LOADS],
    "two columns of remarks": [[*HEADER, "Remarks", "備考"], [*ROW, "one", "two"], *LOADS],
    "a described form": [["Description", *FORM[0], "Symbol"], *(["words", *row, "s"] for row in FORM[1:]), *LOADS],
    "sums beside a form": [[*FORM[0], "", "Scratch"], [*FORM[1], "", "b × h"], [*FORM[2], "", 900], *FORM[3:], *LOADS],
    "rows commented out": [*FORM, ["# width", 75, "mm"], *LOADS, ["# point", 9, "kN", 1]],
    "headings in a form": [*FORM[:4], ["Geometry"], *FORM[4:], ["width", "", "mm"], *LOADS],
    "comments and a footer": [
        ["# made by a script"],
        HEADER,
        ["# first floor"],
        ROW,
        [],
        ["All to be checked."],
        *LOADS,
    ],
    "a caption in a block": [*FORM, ["[loads]", "from the survey"], ["Point loads"], *LOAD_TABLE, ["※ 自重を除く"]],
    "empty rows and columns": [[*row, "", ""] for pair in zip(FORM + LOADS, [[]] * 12, strict=True) for row in pair],
    "any case and spacing": [
        [" CASE", "Analysis ", "ENDS", "SPAN [M]", "Area(cm²)", "inertia  [ cm4 ]", "ElasticModulus [gpa]"],
        ["B1", "Restrained Beam", "FIXED", *ROW[3:]],
        ["[ Loads ]"],
        *LOAD_TABLE,
    ],
    "Japanese": [
        ["ケース", "解析", "支持条件", "支間（ｍ）", "断面積［㎠］", "断面二次モーメント(cm4)", "ﾔﾝｸﾞ係数 [GPa]"],
        ["B1", "restrained-beam", "固定", *ROW[3:]],
        ["【荷重】"],
        ["種類", "値", "単位", "位置 [㎝]"],
        ["集中", 0.5, "kN", 140],
    ],
}


@pytest.mark.parametrize("write", [text_of, lambda rows: workbook_of(one=rows)], ids=["csv", "xlsx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_ordinary_layout_reads_as_the_clean_one(layout, write):
    assert assert_reads_as_the_beam(write(LAYOUTS[layout])).name == "B1"


def test_addresses_count_the_title():
    assert checked(*cases_of(LAYOUTS["a form at C5"])).entries["span"].address == "D9"


def test_a_second_header_starts_a_second_table():
    first, second = cases_of([HEADER, ROW, [], HEADER[::-1], ["B2", *ROW[1:]][::-1], *LOADS])
    assert_is_the_beam(first)
    assert_is_the_beam(second)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([HEADER, [*ROW, 30], *LOADS], "cell H2: '30' stands in a column with no header"),
        ([HEADER, [*ROW, "plate-strip"], *LOADS], "cell H2: 'plate-strip' stands in a column with no header"),
        ([[*HEADER, "", "alowable stress"], [*ROW, "", "1 MPa"], *LOADS], "did you mean 'allowable_stress'?"),
        ([HEADER, ["", "", "", "cm"], ROW, *LOADS], "cell D1 (span): has the unit m, but cm stands below it"),
        ([["allowable_stress", "156 MPa"], HEADER, ROW, *LOADS], "cell A1: 'allowable_stress' stands above the header"),
        ([*FORM, ["deflection_limit", "", "3 mm"], *LOADS], "cell B9 (deflection_limit): is empty, but '3 mm'"),
        ([*FORM, ["deflection_limit;3;mm"], *LOADS], "cell A9: 'deflection_limit;3;mm' stands in one cell"),
        ([*FORM, ["", 3, "mm"], *LOADS], "cell B9: '3' has no name"),
        ([[*FORM[0], "B2"], *FORM[1:4], [*FORM[4], 3], *FORM[5:], *LOADS], "cell D5 (b2): a form has one value a row"),
        ([*FORM, *LOADS, ["point 2 kN at midspan"]], "cell A13 (kind): must be one of point, uniform"),
        ([*FORM, *LOADS, ["", "to be confirmed"]], "cell A13 (kind): is missing"),
        ([FORM[0], ["analysys", "restrained-beam"], *FORM[2:]], "cell B2 (analysys): unknown name; did you mean"),
        ([*FORM, ["[loads]"], LOAD_TABLE[1]], "row 10: these values of [loads] have no header"),
        ([*FORM, ["[loads]"], LOAD_TABLE[1], *LOAD_TABLE], "row 10: these values of [loads] have no header"),
        ([*FORM, *LOADS, ["", "", "", "", 3]], "cell E13: '3' stands in a column with no header"),
        ([*FORM, *LOADS, [], *FORM], "'B1' is also used in cell B16"),
        ([*FORM, *LOADS, ["point"]], "cell B13 (value): is missing"),
        ([[*FORM[0], "", "[loads]"], *FORM[1:]], "cell E1: the block [loads] stands beside other cells"),
    ],
)
def test_a_value_out_of_place_is_never_passed_over(rows, words):
    assert words in errors_of(rows)[0]


def test_a_column_of_numbers_apart_from_the_table_is_named():
    (outcome,) = outcomes_of([[*HEADER, "", "cost"], [*ROW, "", 12], *LOADS])
    assert outcome.warnings == ["The column at I1 stands apart from the table and was not read."]


@pytest.mark.parametrize(("last", "cell"), [("title", "Walkway"), ("deflection_limit [mm]", "")])
def test_an_unquoted_comma_in_a_number_is_an_error(last, cell):
    rows = [[*HEADER[:6], "elastic_modulus [MPa]", last], [*ROW[:6], 205, "000", cell], ["B2", *ROW[1:6], 205e3, cell]]
    assert "row 2: has more cells than its header; if 205,000" in errors_of(rows + LOADS)[0]


@pytest.mark.parametrize("first", [FORM, [HEADER, ROW]])
@pytest.mark.parametrize("name", [[], [["loads"]]])
def test_a_block_without_its_bracketed_name_stops_its_cases_and_gives_the_cure(first, name):
    (outcome,) = outcomes_of([*first, [], *name, *LOAD_TABLE])
    place = f"row {len(first) + 2 + len(name)}"
    assert f"{place}: looks like the header of a block; put a row with [loads]" in outcome.errors[0]


def test_a_number_split_by_its_comma_does_not_end_up_in_the_note():
    header = [*HEADER[:-1], "elastic_modulus [MPa]", "note"]
    (error,) = errors_of([header, [*ROW[:-1], "205", "000"], *LOADS])
    assert "cell H2 (note): may be the end of 205,000" in error
    assert_reads_as_the_beam([header, [*ROW[:-1], "205000", "2 off"], *LOADS])


def test_an_input_left_empty_in_a_form_is_missed_at_its_cell():
    rows = [["span", "", "m"] if row[0] == "span" else row for row in FORM]
    assert errors_of([*rows, *LOADS]) == ["beam.csv, cell B5 (span): is missing; give it a value"]
    (error,) = errors_of(workbook_of(**{"Level 2!": rows, "loads": LOAD_TABLE}))
    assert "cell Level 2!!B5 (span)" in error


@pytest.mark.parametrize("unit", ["×10^4 mm4", "10⁴ mm⁴", "x10^4mm^4", "10^-8 m^4"])
def test_a_column_may_be_headed_in_a_power_of_ten(unit):
    assert_reads_as_the_beam([[f"inertia [{unit}]" if "inertia" in name else name for name in HEADER], ROW, *LOADS])


def test_a_row_of_units_may_hold_a_power_of_ten():
    assert_reads_as_the_beam([NAMES, ["", "", "", "m", "×10² mm²", "×10⁴ mm⁴", "×10³ N/mm²"], ROW, *LOADS])


def test_a_project_name_cut_by_an_unquoted_comma_is_refused():
    (outcome,) = solve_text(beam_table({}) + "\n\n[project]\nname,value\nproject,Piers, north side\n")
    assert "cell B6 (project): is cut off by a comma before 'north side'" in outcome.errors[0]
