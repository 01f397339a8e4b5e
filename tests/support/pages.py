"""Reading our own pages back."""

from itertools import combinations

import pypdfium2

from calcs.auditing.audit_sheet import audit_document
from calcs.composing.composer import compose_case
from calcs.composing.document import NumberedFigure, PartsInRow
from calcs.composing.options import Options
from calcs.publishing.html.pages import document_html
from calcs.publishing.sheets import publish
from calcs.typesetting.inline import to_plain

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


def sheet_html(outcome, options):
    return document_html(compose_case(outcome, options))


def audit_html(groups, options, depth="short"):
    return document_html(audit_document(groups, options, depth), "audit.html")


def figures_of(document):
    for part in document.parts:
        cells = [cell for cell, _ in part.cells] if isinstance(part, PartsInRow) else [part]
        yield from (cell for cell in cells if isinstance(cell, NumberedFigure))


def assert_figures_are_clear(document):
    for figure in figures_of(document):
        caption = to_plain(figure.caption.text)
        labels = [label.bounds for label in figure.artwork.labels]
        assert figure.artwork.width <= figure.width + 1, f"{caption} is wider than its place"
        assert not any(a.overlaps(b) for a, b in combinations(labels, 2)), f"labels overlap in {caption}"


def assert_prints_cleanly(outcome, options=None):
    """No overlapping labels, missing glyphs, WeasyPrint complaints or text in the margins. Returns the PDF."""
    options = options or Options()
    document = compose_case(outcome, options)
    assert_figures_are_clear(document)
    pdf, complaints = publish(document, ".pdf")
    assert complaints == []
    assert_inside_margins(pdf, options.page)
    return pdf
