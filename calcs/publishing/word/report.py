"""A report as one Word file: cover, contents, summary, text, sheets, references, appendices and record."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcs.composing.document import NumberedPicture
from calcs.composing.report import Appendix, MarkdownText, NamedFile, ReportDocument, ReportSheet, TextHeading
from calcs.composing.tables import SetCell, SetTable
from calcs.progress import Progress
from calcs.publishing.appendix_pages import appendix_pages
from calcs.publishing.word.bitmaps import appendix_bitmaps
from calcs.publishing.word.cover import cover
from calcs.publishing.word.elements import Element, element, paragraph
from calcs.publishing.word.frame import REPORT_MASTHEAD, footer, header, masthead, words
from calcs.publishing.word.markdown import markdown
from calcs.publishing.word.overview import contents, overview
from calcs.publishing.word.package import Package, list_item
from calcs.publishing.word.parts import PartWriter
from calcs.publishing.word.sheet import summary
from calcs.publishing.word.tables import ruled_table
from calcs.publishing.word.text import BOLD, run, runs
from calcs.sheet.text import Content, join, tr
from calcs.typesetting.notation import Run

_ABOVE_SECTIONS = 2  # levels of heading: chapters and sheets
_APPENDIX_TOP = 46.0  # mm, for a title block whose depth only Word knows


def report_docx(report: ReportDocument, progress: Progress) -> bytes:
    package = Package(report.options, report.project["project"], is_report=True)
    parts = PartWriter(package, _ABOVE_SECTIONS)

    def new_page() -> None:
        package.start_section(
            header(package, report.project, ""), footer(package, report.project, "", "", report.draft)
        )

    head = [*masthead(report.project, REPORT_MASTHEAD), paragraph("Header")]
    package.start_section(head, footer(package, report.project, "", "", report.draft))
    package.add(cover(package, report))
    new_page()
    package.add(contents(package, report.contents))
    package.add(overview(package, report))
    if report.changes:
        new_page()
        package.add(
            [_heading(package, "changes", tr("Changes since the earlier revision")), *parts.write(report.changes)]
        )
    if report.text:
        new_page()
        package.add(_own_text(parts, report))
    follows_brief = False
    for sheet in progress(report.sheets, len(report.sheets), "Writing"):
        if not sheet.is_brief:
            label = f"{sheet.number} ({sheet.name})"
            foot = footer(package, sheet.project, label, sheet.file, report.draft)
            package.start_section(header(package, sheet.project, label), foot)
        elif not follows_brief:
            new_page()
        follows_brief = sheet.is_brief
        package.add(_sheet(parts, report, sheet))
    for appendix in report.appendices:
        new_page()
        package.add(_appendix(package, appendix))
    new_page()
    package.add(_references(package, report))
    package.add(_record(package, report))
    return package.content()


def _heading(package: Package, anchor: str, title: Content) -> Element:
    return paragraph("Heading1", *package.bookmarked(anchor, [run(words(package, title))]))


def _own_text(parts: PartWriter, report: ReportDocument) -> Iterator[Element]:
    for piece in report.text:
        match piece:
            case TextHeading(anchor, title):
                yield _heading(parts.package, anchor, title)
            case MarkdownText(tokens):
                yield from markdown(parts.package, tokens)
            case NumberedPicture():
                yield from parts.write([piece])
            case str():
                yield paragraph("BodyText", run(piece), align="left")


def _sheet(parts: PartWriter, report: ReportDocument, sheet: ReportSheet) -> Iterator[Element]:
    """Its heading is its entry in the contents, since Word makes those from the headings."""
    package = parts.package
    if sheet.chapter:
        yield _heading(package, sheet.chapter.anchor, sheet.chapter.heading)
    title = next((entry.title for entry in report.contents if entry.anchor == sheet.anchor), sheet.heading)
    heading = package.bookmarked(sheet.anchor, [run(f"{sheet.number}. "), *runs(title)])
    yield paragraph("Heading2" if sheet.in_chapter else "Heading1", *heading)
    if sheet.document is None:
        notice = tr("This case was not computed, because its input has errors.")
        yield paragraph("Summary", run(words(package, notice), BOLD))
        yield from (paragraph("Warning", run(error)) for error in sheet.errors)
        return
    if sheet.document.title_block.subtitle:
        yield paragraph("Subtitle", run(sheet.document.title_block.subtitle))
    yield from summary(package, sheet.document)
    yield from parts.write(sheet.document.parts)


def _appendix(package: Package, appendix: Appendix) -> Iterator[Element]:
    yield _heading(package, appendix.anchor, appendix.heading)
    pages = appendix_pages(appendix, package.options.page, _APPENDIX_TOP)
    for number, (page, bitmap) in enumerate(zip(pages, appendix_bitmaps(appendix, pages), strict=True), 1):
        place = f"{appendix.file.name} ({number}/{len(pages)})"
        name = [run(appendix.heading + "\u2003", BOLD)] * (number > 1)
        yield paragraph("Caption", *name, run(place), extra=element("w:pageBreakBefore") if number > 1 else None)
        yield paragraph("Figure", package.picture(bitmap, page.width, page.height, place))


def _references(package: Package, report: ReportDocument) -> Iterator[Element]:
    if references := report.references():
        yield _heading(package, "references", tr("References"))
        number = package.new_list(0, 1)
        for text, sheets in references:
            used_in = words(package, join(" [", tr("Sheet"), " ", ", ".join(map(str, sheets)), "]"))
            yield paragraph("ListParagraph", *runs(text), run(used_in), extra=list_item(number))


def _record(package: Package, report: ReportDocument) -> Iterator[Element]:
    yield _heading(package, "record", tr("Record of the calculation"))
    yield paragraph("BodyText", run(words(package, join(tr("Program:"), f" calcsheet {report.version}"))))
    notice = tr("This is an editable copy, which calcsheet verify cannot check.")
    yield paragraph("BodyText", run(words(package, notice)), keep=True)
    inputs = [NamedFile(file.name, file.sha256) for file in report.record.inputs]
    yield _checksums(package, [*inputs, *report.named_files])


def _checksums(package: Package, files: Sequence[NamedFile]) -> Element:
    lines = [[SetCell((Run(text),)) for text in line] for line in ((words(package, tr("File")), "SHA-256"), *files)]
    return ruled_table(package, SetTable(lines[0], lines[1:], [], 0), package.options.page.text_width)
