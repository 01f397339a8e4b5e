import io
import re

import pytest
from pypdf import PdfReader

import calcs
from calcs.composing.options import Options
from calcs.publishing.pdf.printing import print_pdf
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE
from calcs.sheet.expression import Variable
from calcs.sheet.functions import sqrt, total
from calcs.sheet.sheet import Sheet
from tests.support.cases import BEAM, solved
from tests.support.pages import assert_prints_cleanly, page_texts


def printed(values, **options):
    return " ".join(page_texts(assert_prints_cleanly(solved(values), Options(**options))))


def blank_outcome():
    outcome = solved(BEAM)
    outcome.sheet = Sheet("Trial")
    return outcome


@pytest.mark.slow
def test_example_a_prints_the_tension_and_a_zero_at_the_hinge():
    text = printed(BEAM)
    assert "X = 417.5 kgf" in text
    assert re.search(r"M ?B = 0 kgf·cm", text)
    assert all(word in text for word in ("Summary.", "Fig. 1.", "Table 1.", "Sakurai, T. (1940)"))
    assert "no design check was asked for" in text
    assert not re.search(r"\de[-+]\d|[-−]0\.0+\b(?!\d)", text)


@pytest.mark.slow
def test_a_japanese_sheet_in_other_units_on_letter_paper():
    pdf = assert_prints_cleanly(solved(BEAM), Options("ja", "si", "letter"))
    text = " ".join(page_texts(pdf))
    assert all(word in text for word in ("要旨", "図-1", "表-1", "4094 N"))
    assert "Summary" not in text
    pages = PdfReader(io.BytesIO(pdf)).pages
    assert (round(pages[0].mediabox.width), round(pages[0].mediabox.height)) == (612, 792)
    fonts = {font.get_object()["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()}
    assert all("+Sheet-" in font for font in fonts), "a font came from the machine"


@pytest.mark.slow
def test_users_text_prints_as_typed():
    hostile = "<b>{{ 7*7 }}</b> $x_1$ **a** &amp; \\frac"
    text = printed(BEAM | {"title": hostile, "note": hostile, "project": {"client": hostile}})
    assert text.count(hostile) >= 3


@pytest.mark.slow
def test_characters_that_the_roman_font_lacks_come_from_the_others():
    title = "cm⁴ x₁ 10⁻⁶ の 櫻 Ж ①"
    assert title.replace(" ", "") in printed(BEAM | {"title": title}).replace(" ", "")


@pytest.mark.slow
def test_long_names_deepen_the_title_block_instead_of_leaving_the_page():
    project = {"project": "Strengthening of the riveted approach spans, " * 5, "checked_by": "x" * 60}
    assert "approach spans" in printed(BEAM | {"case": "C" * 150, "project": project}, paper="b5")


@pytest.mark.slow
def test_a_narrow_failure_does_not_read_as_a_pass():
    limit = solved(BEAM).results["max_stress"] / 1.00002
    text = printed(BEAM | {"allowable_stress": f"{limit!r} Pa"})
    assert "Design checks NOT MET: 1 of 1" in text
    assert "100.002 %" in text


@pytest.mark.slow
def test_a_missing_glyph_is_reported_and_stays_visible(tmp_path):
    (built,) = calcs.build(BEAM | {"title": "Pier \U00013000"}, tmp_path)
    assert ["U+13000" in warning for warning in built.warnings] == [True]
    assert "Pier [U+13000]" in page_texts(built.path)[0]


@pytest.mark.slow
def test_nothing_but_our_own_assets_is_fetched(tmp_path):
    picture = tmp_path / "private.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg"><text y="20">private</text></svg>')
    pdf, complaints = print_pdf(f'<html><body><img src="{picture.as_uri()}"></body></html>')
    assert "private" not in page_texts(pdf)[0]
    assert complaints


def test_html_stands_alone(tmp_path):
    (built,) = calcs.build(BEAM, tmp_path, html=True)
    page = built.path.read_text("utf-8")
    assert {url[:10] for url in re.findall(r'url\("([^"]+)', page)} == {"data:font/"}


@pytest.mark.parametrize("wrap", [lambda s: s, lambda s: s / 7, lambda s: sqrt(s**2), lambda s: 2 * s / (s / s)])
@pytest.mark.slow
def test_a_sum_of_25_terms_stays_inside_the_margins(wrap):
    outcome = blank_outcome()
    terms = [Variable(f"P_{{{index}}}", 9.80665 * (1234.5 + index), FORCE) for index in range(25)]
    outcome.sheet.step("R", wrap(total(terms)))
    text = page_texts(assert_prints_cleanly(outcome, Options(paper="b5")))[0]
    assert all(str(1234.5 + index) in text for index in range(25))


@pytest.mark.slow
def test_a_long_table_repeats_its_header_on_each_page():
    outcome = blank_outcome()
    outcome.sheet.table("Long", [Column("Heading", FORCE)], [[float(index)] for index in range(1, 120)])
    pages = page_texts(assert_prints_cleanly(outcome))
    assert len(pages) > 1
    assert all("Heading (kgf)" in page for page in pages)
