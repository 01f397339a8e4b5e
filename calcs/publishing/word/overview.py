"""A report's contents and its summary of the checks, in Word."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcs.composing.report import ContentsEntry, ReportDocument, SummaryRow
from calcs.publishing.utilisation_chart import utilisation_charts
from calcs.publishing.word.bitmaps import artwork_png
from calcs.publishing.word.cover import verdict
from calcs.publishing.word.elements import Element, element, field, field_mark, field_opening, paragraph
from calcs.publishing.word.frame import words
from calcs.publishing.word.package import Package, bookmark_name
from calcs.publishing.word.sheet import lead_in
from calcs.publishing.word.styles import RULED
from calcs.publishing.word.tables import cell, row, table
from calcs.publishing.word.text import BOLD, run, runs
from calcs.sheet.text import tr

_MOST_ABOVE_SUMMARY = 8  # entries; longer contents have a page to themselves
_COLUMNS = (  # each with its share of the width, and its alignment
    (tr("No."), 0.055, "right"),
    (tr("Case"), 0.095, ""),
    (tr("Subject"), 0.24, ""),
    (tr("Governing check"), 0.21, ""),
    (tr("Utilisation"), 0.11, "right"),
    (tr("Verdict"), 0.11, ""),
    (tr("Warnings"), 0.115, "right"),
    (tr("Page"), 0.065, "right"),
)


def contents(package: Package, entries: Sequence[ContentsEntry]) -> Iterator[Element]:
    """One field, which Word makes anew from the headings. Until then it shows these entries."""
    yield paragraph("TOCHeading", run(words(package, tr("Contents"))))
    in_chapter = False
    for entry in entries:
        in_chapter = entry.kind == "chapter" or (in_chapter and entry.kind == "sheet")
        title = [*[run(f"{entry.number} ")] * bool(entry.number), *runs(entry.title)]
        link = element("w:hyperlink", *title, run("\t"), *_page(entry.anchor), anchor=bookmark_name(entry.anchor))
        opening = field_opening(r'TOC \o "1-2" \h \z') if entry is entries[0] else []
        closing = [field_mark("end")] if entry is entries[-1] else []
        yield paragraph("TOC2" if in_chapter and entry.kind == "sheet" else "TOC1", *opening, link, *closing)


def overview(package: Package, report: ReportDocument) -> Iterator[Element]:
    width = package.options.page.text_width
    heading = package.bookmarked("summary", [run(words(package, tr("Summary of the checks")))])
    new_page = element("w:pageBreakBefore") if len(report.contents) > _MOST_ABOVE_SUMMARY else None
    yield paragraph("Heading1", *heading, extra=new_page)
    yield from verdict(report)
    caption = words(package, tr("The governing check of each case"))
    yield paragraph("Caption", lead_in(package, tr("Table S.1.")), run(caption))
    rows = [_row([[run(words(package, title))] for title, _, _ in _COLUMNS], is_head=True)]
    for chapter in report.summary:
        if chapter.heading:
            rows.append(row(cell(paragraph("TableText", run(chapter.heading, BOLD), keep=True), span=len(_COLUMNS))))
        rows += [one for number, case in chapter.rows for one in _case_rows(package, number, case)]
    yield table(RULED, [share * width for _, share, _ in _COLUMNS], rows)
    caption = words(package, tr("Utilisation in the governing check"))
    charts = list(utilisation_charts(report.bars, width))
    for number, chart in enumerate(charts, 1):
        part = f" ({number}/{len(charts)})" * (len(charts) > 1)
        yield paragraph("Caption", lead_in(package, tr("Fig. S.1.")), run(caption + part))
        yield paragraph("Figure", package.picture(artwork_png(chart), chart.width, chart.height, caption))


def _case_rows(package: Package, number: int, case: SummaryRow) -> Iterator[Element]:
    words_set = map(runs, (case.title, case.check, case.utilisation, case.verdict))
    yield _row(
        [[run(str(number))], [run(case.name)], *words_set, [run(str(len(case.warnings) or "—"))], _page(case.anchor)]
    )
    for warning in case.warnings:
        text = paragraph("TableText", lead_in(package, tr("Warning.")), *runs(warning))
        yield row(cell(), cell(text, span=len(_COLUMNS) - 1))


def _row(contents: Sequence[Sequence[Element]], is_head: bool = False) -> Element:
    texts = (paragraph("TableText", *one, align=align) for one, (_, _, align) in zip(contents, _COLUMNS, strict=True))
    return row(*map(cell, texts), is_head=is_head)


def _page(anchor: str) -> list[Element]:
    return field(rf"PAGEREF {bookmark_name(anchor)} \h")
