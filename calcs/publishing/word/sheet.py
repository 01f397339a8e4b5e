"""One sheet as a Word file."""

from __future__ import annotations

from collections.abc import Iterator

from calcs.composing.document import Document
from calcs.publishing.word.elements import Element, paragraph
from calcs.publishing.word.frame import footer, header, words
from calcs.publishing.word.package import Package
from calcs.publishing.word.parts import PartWriter
from calcs.publishing.word.text import BOLD, run, runs
from calcs.sheet.text import Content, tr
from calcs.typesetting.inline import to_plain


def sheet_docx(document: Document) -> bytes:
    block = document.title_block
    package = Package(document.options, f"{block.name}: {to_plain(document.title)}")
    package.start_section(
        header(package, block.project, block.name), footer(package, block.project, block.name, block.file)
    )
    package.add([paragraph("Title", *runs(document.title))])
    if block.subtitle:
        package.add([paragraph("Subtitle", run(block.subtitle))])
    package.add(summary(package, document))
    package.add(PartWriter(package).write(document.parts))
    return package.content()


def summary(package: Package, document: Document) -> Iterator[Element]:
    yield paragraph("Summary", lead_in(package, tr("Summary.")), *runs(document.summary))
    for warning in document.warnings:
        yield paragraph("Warning", lead_in(package, tr("Warning.")), *runs(warning))
    if document.title_block.note:
        yield paragraph("Summary", lead_in(package, tr("Note.")), run(document.title_block.note), align="left")
    if document.parts:
        yield paragraph("SmallPrint", *runs(document.conventions))


def lead_in(package: Package, word: Content) -> Element:
    return run(words(package, word) + " ", BOLD)
