"""Reading our own pages back."""

from itertools import combinations

import pypdfium2

from calcs.composing.options import Options
from calcs.publishing.html.fonts import spell_out_missing
from calcs.publishing.html.pages import compose_sheet, sheet_html
from calcs.publishing.pdf.printing import print_pdf

POINTS_PER_MM = 72 / 25.4


def page_texts(pdf):
    """The text of each page of a PDF, given as bytes or a path, with white space folded."""
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def assert_inside_margins(pdf, page_size):
    margin = page_size.margin * POINTS_PER_MM - 1.5  # an italic letter leans past its box
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        text, (width, height) = page.get_textpage(), page.get_size()
        for index in range(text.count_rects()):
            left, bottom, right, top = box = text.get_rect(index)
            inside = left >= margin and right <= width - margin and bottom > 14 and top < height - 14
            assert inside, f"page {number}: '{text.get_text_bounded(*box)}' is outside the margins"


def figures_of(parts):
    for part in parts:
        if part["kind"] == "figure":
            yield part
        elif part["kind"] == "row":
            yield from figures_of(cell for cell, _ in part["cells"])


def assert_figures_are_clear(outcome, options):
    for figure in figures_of(compose_sheet(outcome, options)["parts"]):
        picture, caption = figure["picture"], figure["caption"]["text"]
        assert picture.width <= figure["width"] + 1, f"{caption} is wider than its place"
        assert not any(a.overlaps(b) for a, b in combinations(picture.labels, 2)), f"labels overlap in {caption}"


def assert_prints_cleanly(outcome, options=None):
    """No overlapping labels, missing glyphs, WeasyPrint complaints or text in the margins. Returns the PDF."""
    options = options or Options()
    assert_figures_are_clear(outcome, options)
    page, missing = spell_out_missing(sheet_html(outcome, options))
    pdf, complaints = print_pdf(page)
    assert missing + complaints == []
    assert_inside_margins(pdf, options.page)
    return pdf
