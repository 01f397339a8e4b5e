from itertools import permutations

import numpy as np
import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader
from scipy.ndimage import maximum_filter

import calcs
from calcs.publishing.pdf import printing
from tests.reporting.reports import lintel, write
from tests.support.tools import program
from tests.support.viewers import assert_pdfa, broken_pdfa_rules, ink_by_viewer

pytestmark = pytest.mark.slow

PICTURES = {"clear.png": ("RGBA", (200, 0, 0, 128)), "press.jpg": ("CMYK", (0, 255, 255, 0))}


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """One in each language. Each has one of the pictures as its logo, and both in its style."""
    program("verapdf")
    folder = tmp_path_factory.mktemp("reports")
    case = write(folder, "a.csv", lintel("まぐさ"))
    rules = "h1 { background: url(clear.png) no-repeat } h2 { background: url(press.jpg) no-repeat }"
    style = write(folder, "firm.css", rules)
    for name, (mode, colour) in PICTURES.items():
        Image.new(mode, (30, 10), colour).save(folder / name)
    made = [
        calcs.report(case, folder / f"{lang}.pdf", lang=lang, logo=folder / logo, style=style)
        for lang, logo in zip(("en", "ja"), PICTURES, strict=True)
    ]
    assert [report.warnings for report in made] == [[], []]
    return [report.path for report in made]


def test_reports_with_pictures_are_pdfa(reports):
    assert_pdfa(*reports)


def test_the_pictures_are_there_and_keep_their_colours(reports):
    for report in reports:
        images = [image.image for page in PdfReader(report).pages for image in page.images]
        colours = np.array([image.convert("RGBA").getpixel((5, 5)) for image in images])
        for wanted in ((200, 0, 0, 128), (255, 0, 0, 255)):
            assert np.abs(colours - wanted).max(axis=1).min() <= 2


def test_verapdf_would_object_without_the_corrected_fonts(tmp_path, monkeypatch):
    program("verapdf")
    monkeypatch.setattr(printing, "correct_fonts", lambda pdf: None)
    made = calcs.report(write(tmp_path, "a.csv", lintel()), tmp_path / "r.pdf", depth="summary")
    (rules,) = broken_pdfa_rules(made.path)
    assert any(rule.startswith("6.2.11.4.1") for rule in rules)


def stray_ink(pdf, page):
    """The most dark dots that one viewer draws where another has nothing within two dots."""
    inks = list(ink_by_viewer(pdf, page).values())
    height, width = np.min([ink.shape for ink in inks], axis=0)
    inks = [ink[:height, :width] for ink in inks]
    assert all((ink > 0.5).sum() > 1000 for ink in inks)
    return max(((one > 0.5) & (maximum_filter(other, 5) < 0.1)).sum() for one, other in permutations(inks, 2))


def test_three_viewers_draw_the_same_report(reports):
    for report in reports:
        for page in range(1, len(pypdfium2.PdfDocument(report)) + 1):
            assert stray_ink(report, page) == 0, f"{report.name}, page {page}"


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_three_viewers_draw_the_same_sheet(tmp_path, lang):
    program("mutool")
    (built,) = calcs.build(write(tmp_path, "a.csv", lintel()), tmp_path, lang=lang)
    assert stray_ink(built.path, 1) == 0


def test_the_viewers_would_differ_without_the_corrected_fonts(tmp_path, monkeypatch):
    program("mutool")
    monkeypatch.setattr(printing, "correct_fonts", lambda pdf: None)
    (built,) = calcs.build(write(tmp_path, "a.csv", lintel()), tmp_path)
    assert stray_ink(built.path, 1) > 100
