"""A cell is read as it is seen, or else refused or warned of."""

from functools import cache
from pathlib import Path

import pytest
from openpyxl.cell.rich_text import CellRichText
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from calcs.reading.values.entries import read_quantity
from calcs.solving.running import solve_case
from tests.reading.beams import FORM, LOADS, assert_reads_as_the_beam, cases_of, with_value, workbook_of
from tests.reading.workbooks import appearances
from tests.reading.workbooks.appearances import raised


@cache
def saved_cases(kind):
    path = Path(__file__).parents[1] / f"workbooks/appearances.{kind}"
    return {case.name: case for case in cases_of(path.read_bytes())}


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
@pytest.mark.parametrize(("name", "wanted"), [(name, wanted) for name, _, _, wanted in appearances.LOADS])
def test_a_load_as_libreoffice_saves_it(kind, name, wanted):
    case = saved_cases(kind)[name]
    if isinstance(wanted, str):
        (error,) = solve_case(case).errors
        assert wanted in error
        assert f"cell I{case.place.row} (load)" in error
    else:
        number, unit, _ = read_quantity(case.cells["load"])
        assert number * unit.factor == pytest.approx(wanted, rel=1e-14)
        assert (case.problems, case.warnings) == ([], [])


def test_raised_figures_in_a_cells_own_text_and_unit():
    rows = with_value("inertia", CellRichText("1.08×10", raised("4")), CellRichText("mm", raised("4")))
    assert_reads_as_the_beam(workbook_of(one=rows))


def test_a_number_that_its_format_hides_draws_a_warning():
    def hide(workbook):
        workbook["one"]["B5"].number_format = ";;;"

    warning = "Cell B5: its format hides the number 2.5, which was read."
    assert_reads_as_the_beam(workbook_of(hide, one=FORM + LOADS), [warning])


@pytest.mark.parametrize(
    ("code", "warnings"),
    [('0.0" mm"', ["Cell B5: conditional formatting may show it as 2.5 mm, but 2.5 was read."]), ("0.00", [])],
)
def test_a_number_format_in_conditional_formatting(code, warnings):
    def adjust(workbook):
        rule = Rule("expression", formula=["B5>1"], dxf=DifferentialStyle(numFmt=NumberFormat(200, code)))
        workbook["one"].conditional_formatting.add("B4:B5", rule)

    assert_reads_as_the_beam(workbook_of(adjust, one=FORM + LOADS), warnings)
