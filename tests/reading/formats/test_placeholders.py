"""Formulas as libraries save them, with 0 or an empty text in place of a result."""

import io
import re
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZipFile

import pytest
import xlwt

from tests.reading.beams import (
    FORM,
    LOADS,
    assert_reads_as_the_beam,
    error_of,
    outcomes_of,
    repacked,
    with_value,
    workbook_of,
)

REFUSED = "cell B9 (deflection_limit): is a formula with no saved value"
ARITHMETIC = ["=25+15", "=B5*4", "=$B$5/300%", "=SUM(B4:B7)", "=MAX(B5,B6)^2", "=one!B6-B5"]


def limited_by(cell):
    return with_value("deflection_limit", cell, "mm")


def with_load(cell):
    return [*FORM, *LOADS, ["point", cell, "kN", 1]]


def xlsx_of(rows, saved=b"0"):
    """Without the request to calculate on loading, which would give the placeholders away."""
    content = workbook_of(lambda workbook: setattr(workbook.calculation, "fullCalcOnLoad", False), one=rows)

    def fill(xml):
        xml = re.sub(rb"<f>2\*20</f><v ?/?>(</v>)?", b"<f>2*20</f><v>40</v>", xml)
        return [re.sub(rb"<v ?/>|<v></v>", b"<v>" + saved + b"</v>", xml)]

    return repacked(content, "xl/worksheets/sheet1.xml", fill)


def xls_of(rows):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("one")
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            sheet.write(row, column, xlwt.Formula(value[1:]) if str(value).startswith("=") else value)
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def ods_cell(value):
    """A formula is saved as 0, and text that starts with < is the cell's own XML."""
    if not isinstance(value, str):
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    if value.startswith("<"):
        return value
    if value.startswith("="):
        formula = re.sub(r"(?:(\w+)!)?(\$?B\$?\d)(:B\d)?", r"[\1.\2\3]", value).replace(":", ":.").replace(",", ";")
        return (
            f'<table:table-cell table:formula={quoteattr("of:" + formula)} office:value-type="float" office:value="0"/>'
        )
    return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'


def ods_of(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    table = "".join(f"<table:table-row>{''.join(map(ods_cell, row or ['']))}</table:table-row>" for row in rows)
    body = f'<office:spreadsheet><table:table table:name="one">{table}</table:table></office:spreadsheet>'
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>",
        )
    return buffer.getvalue()


@pytest.mark.parametrize("write", [xlsx_of, xls_of, ods_of])
@pytest.mark.parametrize("formula", ARITHMETIC)
def test_arithmetic_that_cannot_give_the_saved_value_is_refused(write, formula):
    assert REFUSED in error_of(write(limited_by(formula)))


@pytest.mark.parametrize("formula", ['=IF(B5>1,30,"")', "=ROUND(B5,0)", "=5-5"])
def test_no_formula_of_a_library_that_writes_xls_is_taken_as_empty(formula):
    assert REFUSED in error_of(xls_of(limited_by(formula)))


def test_an_xls_formula_saved_as_zero_is_refused():
    content = xls_of(limited_by("=25+15"))
    empty = b"\3\0\0\0\0\0\xff\xff"
    assert content.count(empty) == 1
    assert REFUSED in error_of(content.replace(empty, bytes(8)))


@pytest.mark.parametrize("write", [xlsx_of, ods_of])
def test_a_placeholder_is_followed_through_other_formulas(write):
    rows = [["Scratch", "=25+15"], *limited_by("=B1/2")]
    assert REFUSED.replace("B9", "B10") in error_of(write(rows))


def test_a_placeholder_among_calculated_formulas():
    assert REFUSED in error_of(xlsx_of([*limited_by("=25+15"), ["point", "=2*20", "N", 1]]))


@pytest.mark.parametrize("write", [xlsx_of, ods_of])
@pytest.mark.parametrize("formula", ["=B5-2.5", "=0.1+0.2-0.3", "=H40"])
def test_a_true_zero_is_read(write, formula):
    (outcome,) = outcomes_of(write(with_load(formula)))
    assert (outcome.errors, outcome.warnings) == ([], [])


@pytest.mark.parametrize("write", [xlsx_of, ods_of])
@pytest.mark.parametrize("formula", ["=IF(B5>1,40,0)", "=-2^2-4", "=B13+1"])
def test_a_zero_that_cannot_be_checked_draws_a_warning_if_nothing_was_calculated(write, formula):
    (outcome,) = outcomes_of(write(with_load(formula)))
    (warning,) = outcome.warnings
    assert warning.startswith("Cell B13: its formula is saved as 0 or empty")


def test_a_calculated_workbook_is_believed():
    (outcome,) = outcomes_of(xlsx_of([*with_load("=IF(B5>9,40,0)"), ["point", "=2*20", "N", 1]]))
    assert (outcome.errors, outcome.warnings) == ([], [])


@pytest.mark.parametrize(
    ("attributes", "text", "words"),
    [
        ('office:value-type="string" office:string-value=""', "#DIV/0!", "holds the spreadsheet error #DIV/0!"),
        ('office:value-type="float" office:value="0"', "Err:502", "holds the spreadsheet error Err:502"),
        ("", "#N/A", "holds the spreadsheet error #N/A"),
        ('office:value-type="string" office:string-value=""', "#ERROR!", "holds the spreadsheet error #ERROR!"),
        ('office:value-type="string" office:string-value=""', "Fehler:502", "must be a number, got 'Fehler:502'"),
        ('office:value-type="string" office:string-value=""', "", "is a formula with no saved value"),
        ('office:value-type="float" office:value="30"', "45", "shows 45 but holds 30"),
    ],
)
def test_what_an_opendocument_cell_shows_is_not_lost(attributes, text, words):
    cell = f'<table:table-cell table:formula="of:=[.B5]*2" {attributes}><text:p>{text}</text:p></table:table-cell>'
    assert f"cell B9 (deflection_limit): {words}" in error_of(ods_of(limited_by(cell)))


def test_a_formula_may_leave_its_cell_empty():
    cell = '<table:table-cell table:formula="of:=IF([.B5]&gt;9;30;&quot;&quot;)"><text:p/></table:table-cell>'
    assert_reads_as_the_beam(ods_of(limited_by(cell)))


def test_a_shape_is_no_part_of_its_cell():
    shape = "<draw:frame><text:p>see note 7</text:p></draw:frame>"
    cell = (
        f'<table:table-cell office:value-type="float" office:value="2.5">{shape}<text:p>2.5</text:p></table:table-cell>'
    )
    assert_reads_as_the_beam(ods_of(with_value("span", cell, "m")))
