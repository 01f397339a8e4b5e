import pytest

from calcs.auditing.claims import read_printed
from tests.reading.beams import FORM, LOADS, cases_of, checked, error_of, text_of, with_value, workbook_of

INCHES = {
    150: ["12'-6\"", "12' 6\"", "12'6\"", "12' - 6\"", "12′-6″", "12’–6”", "12'-6''", "12'-6", "12.5'", "150\"",
          "12 ft 6 in", "12ft6in", "12 ft. 6 in.", "12 FT-6 IN", "12 feet, 6 inches", "12 1/2 ft", "12½'", "150 in."],
    150.5: ["12'-6 1/2\"", "12'-6-1/2\"", "12' 6½\"", "12'-6.5\"", "12 ft 6 1/2 in", "150 1/2 in", "150¹/₂\""],
    144.125: ["12'-0 1/8\"", "12'-1/8\"", "144 1/8 in."],
    14814: ["1'234.5'", "1,234'-6\"", "1'234.5 ft"],
}  # fmt: skip


def span_of(content):
    return checked(cases_of(content)[0]).value("span")


@pytest.mark.parametrize(("typed", "inches"), [(typed, inches) for inches in INCHES for typed in INCHES[inches]])
def test_every_usual_spelling(typed, inches):
    assert span_of(with_value("span", typed)) == pytest.approx(inches * 0.0254, rel=1e-14)


def test_a_fraction_takes_inches_from_the_unit_column_but_no_other_unit():
    assert span_of(workbook_of(one=with_value("span", "150 1/2", "in."))) == pytest.approx(150.5 * 0.0254)
    assert "cell B5 (span): must be a number" in error_of(with_value("span", "2 1/2", "m"))


def test_an_apostrophe_still_parts_thousands():
    assert span_of(with_value("span", "1'734.5", "mm")) == pytest.approx(1.7345)
    assert span_of(with_value("span", "1'734", "mm")) == pytest.approx(1.734)


def test_a_fraction_is_not_read_in_the_dialect_of_the_file():
    rows = [["name", "value", "unit"], *with_value("span", "144 1/8 in")[1:]]
    assert span_of(text_of(rows, ";").replace("1.", "1,").replace("0.", "0,")) == pytest.approx(144.125 * 0.0254)


def test_the_sign_belongs_to_the_whole_length():
    assert cases_of(with_value("span", "-1'-6\""))[0].text("span") == "-18 in"


@pytest.mark.parametrize("typed", ["12'-13\"", "2'5", '11/2"', "1/0 in", "12.5'-6\"", "1'234\"", "12 ft 14 in"])
def test_a_doubtful_length_is_refused(typed):
    assert f"(span): must be a number, got '{typed}'; write feet and inches like" in error_of(with_value("span", typed))


def test_a_claimed_fraction_stays_exact():
    (case,) = cases_of([*FORM, *LOADS, ["[claims]"], ["result", "value"], ["max_deflection", "3/4 in"]])
    claimed = read_printed(case.blocks["claims"][0].cells["value"])
    assert (claimed.number, claimed.step, claimed.unit.text) == (0.75, 0, "in")
