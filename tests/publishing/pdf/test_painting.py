"""Our shortcuts, against what WeasyPrint paints by itself."""

import numpy as np
import pypdfium2
import pytest

import calcs
from calcs.composing.options import Options
from calcs.publishing.pdf import painting, printing
from tests.reporting.reports import lintel, write
from tests.support.cases import ROOT
from tests.support.pages import page_texts, sheet_html

pytestmark = pytest.mark.slow


def assert_alike(one, other):
    """A line may fall a fraction of a pixel apart; a wrong or missing mark differs by far more."""
    for pages in zip(pypdfium2.PdfDocument(one), pypdfium2.PdfDocument(other), strict=True):
        first, second = (np.asarray(page.render(2).to_pil().convert("L"), int) for page in pages)
        assert np.abs(first - second).max() < 100
        first, second = ("".join(page.get_textpage().get_text_range().split()) for page in pages)
        assert first == second


def test_equations_and_figures_are_painted_as_their_svg_is(monkeypatch):
    page = sheet_html(calcs.solve(ROOT / "inputs/restrained-beam.csv")[0], Options("ja"))
    assert not any(map(len, printing.lay_out(page)._html.etree_element.iterfind(".//{*}svg")))
    ours = printing.print_pdf(page)
    monkeypatch.setattr(printing, "parse_with_drawings", lambda page, library, **how: library.HTML(string=page, **how))
    assert ours.complaints == []
    assert_alike(ours.content, printing.print_pdf(page).content)


@pytest.mark.parametrize(
    ("rules", "shortcut"),
    [
        (".foot .page-number { text-align: right; font-weight: bold; color: red }", True),
        (".page-number::after { letter-spacing: 1pt }", False),
        ("@page { @top-right { content: counter(page, upper-roman) } }", False),
    ],
)
def test_page_numbers_written_afterwards_look_as_if_laid_out(tmp_path, monkeypatch, rules, shortcut):
    case = write(tmp_path, "a.csv", lintel())
    how = {"style": write(tmp_path, "a.css", rules), "cache": False}
    second_layouts = []
    with_numbers = painting.with_numbers
    monkeypatch.setattr(painting, "with_numbers", lambda *job: second_layouts.append(job) or with_numbers(*job))
    ours = calcs.report(case, tmp_path / "ours.pdf", **how)
    assert shortcut == (not second_layouts)
    monkeypatch.setattr(painting, "with_stand_ins", lambda _: None)
    assert_alike(ours.path, calcs.report(case, tmp_path / "plain.pdf", **how).path)


def test_a_number_like_the_stand_in_is_left_as_typed(tmp_path):
    made = calcs.report(write(tmp_path, "26354.csv", lintel("90817")), tmp_path / "r.pdf")
    assert "Sheet 1 (90817) — 3 / 4 — 26354.csv" in " ".join(page_texts(made.path)[2].split())
