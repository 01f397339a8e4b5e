"""One document as the content of a file."""

from __future__ import annotations

from collections.abc import Callable

from calcs.composing.document import Document
from calcs.publishing.html.fonts import spell_out_missing, with_embedded_fonts
from calcs.publishing.html.pages import document_html
from calcs.publishing.pdf.printing import Printed, print_pdf


def publish(
    document: Document, suffix: str, template: str = "sheet.html", printer: Callable[[str], Printed] = print_pdf
) -> Printed:
    """`suffix` is .html, .pdf or .docx."""
    if suffix == ".docx":
        from calcs.publishing.word.sheet import sheet_docx

        return Printed(sheet_docx(document), [])
    page, missing = spell_out_missing(document_html(document, template, on_screen=suffix == ".html"))
    if suffix == ".html":
        return Printed(with_embedded_fonts(page).encode(), missing)
    content, complaints = printer(page)
    return Printed(content, missing + complaints)
