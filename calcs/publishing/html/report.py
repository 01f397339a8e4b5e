"""The parts of a report, each a template filled in: cover, contents and summary, text, sheets, references."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markupsafe import Markup

from calcs.composing.document import NumberedPicture
from calcs.composing.options import Options
from calcs.composing.report import Appendix, MarkdownText, ReportDocument, ReportSheet, TextHeading, TextPiece
from calcs.publishing.appendix_pages import appendix_pages
from calcs.publishing.html.house_style import data_url, stylesheet
from calcs.publishing.html.inline import to_html
from calcs.publishing.html.margins import page_margins
from calcs.publishing.html.pages import environment, render_page
from calcs.publishing.html.svg import figure_svg
from calcs.publishing.html.variables import Variables, part_variables, sheet_variables
from calcs.publishing.pdf.appending import PLACE
from calcs.publishing.utilisation_chart import utilisation_charts
from calcs.reading.named_files.images import Image

_COVER_TOP = 26.0  # mm; it has the masthead, but no title block
_BRIEFS_IN_A_PART = 200  # bounds the memory that a long summary takes


class ReportPart(NamedTuple):
    """`html` is given the page of each anchor, which matters only to a part that `names_pages`.

    `made_from` is all that the HTML depends on, where that is known without writing it.
    """

    html: Callable[[Mapping[str, int]], str]
    names_pages: bool = False
    made_from: object = None


def report_parts(report: ReportDocument) -> list[ReportPart]:
    parts = [_cover(report), _opening(report)]
    if report.changes:
        changes = [part_variables(part, report.options.page) for part in report.changes]
        parts.append(_fixed(report, "report-changes.html", parts=changes))
    if report.text:
        text = Markup("\n").join(_own_text(piece, report.options) for piece in report.text)
        parts.append(_fixed(report, "report-text.html", text=text))
    parts += _sheets(report)
    parts += [_appendix(report, appendix) for appendix in report.appendices]
    return [*parts, ReportPart(lambda _: _record(report))]


def _record(report: ReportDocument) -> str:
    references = [_with_html(reference, "text") for reference in report.references()]
    record = {"record": report.record, "named_files": report.named_files, "version": report.version}
    return _render(report, "report-record.html", references=references, **record)


def _with_html(record: Any, *names: str) -> Any:
    """A named tuple with these fields of notation written as HTML."""
    return record._replace(**{name: to_html(getattr(record, name)) for name in names})


def _render(report: ReportDocument, template: str, **context: Any) -> str:
    sheet = context.get("sheet", {"project": report.project, "label": "", "file": ""})
    margins = page_margins(sheet["project"], sheet["label"], sheet["file"], report.options.page)
    shared = {"project": report.project, "margins": margins, "draft": report.draft}
    return render_page(template, report.options, depth=report.depth, **(shared | context))


def _fixed(report: ReportDocument, template: str, **context: Any) -> ReportPart:
    """A part that names no other page."""
    return ReportPart(lambda _: _render(report, template, **context))


def _verdict(report: ReportDocument) -> Variables:
    return {"sentences": list(map(to_html, report.verdict.sentences)), "grave": report.verdict.grave}


def _cover(report: ReportDocument) -> ReportPart:
    return _fixed(
        report,
        "report-cover.html",
        logo=data_url(report.logo.content, report.logo.media_type) if report.logo else "",
        revisions={"titles": list(map(to_html, report.revisions.titles)), "rows": report.revisions.rows},
        verdict=_verdict(report),
        margins=page_margins(report.project, "", "", report.options.page)._replace(top=_COVER_TOP),
    )


def _opening(report: ReportDocument) -> ReportPart:
    def row_variables(row: Any) -> Any:
        row = _with_html(row, "title", "check", "utilisation", "verdict")
        return row._replace(warnings=list(map(to_html, row.warnings)))

    context = {
        "contents": [_with_html(entry, "title") for entry in report.contents],
        "chapters": [
            {"heading": heading, "rows": [(number, row_variables(row)) for number, row in rows]}
            for heading, rows in report.summary
        ],
        "verdict": _verdict(report),
        "charts": list(map(figure_svg, utilisation_charts(report.bars, report.options.page.text_width))),
    }
    return ReportPart(lambda pages: _render(report, "report-summary.html", pages=pages, **context), names_pages=True)


def _sheets(report: ReportDocument) -> Iterator[ReportPart]:
    for brief, run in groupby(report.sheets, lambda sheet: sheet.is_brief):
        sheets = list(run)
        if not brief:
            yield from (_whole_sheet(report, sheet) for sheet in sheets)
            continue
        for start in range(0, len(sheets), _BRIEFS_IN_A_PART):
            briefs = [_sheet(sheet) for sheet in sheets[start : start + _BRIEFS_IN_A_PART]]
            yield _fixed(report, "report-briefs.html", briefs=briefs)


def _whole_sheet(report: ReportDocument, sheet: ReportSheet) -> ReportPart:
    style = report.options.style
    made_from = None  # a firm's templates may read any file of their folder
    if not (style and style.is_dir()):
        around = (report.options, report.depth, report.draft, report.project, stylesheet(style))
        made_from = (replace(sheet, compose=None), *around)
    return ReportPart(lambda _: _render(report, "report-sheet.html", sheet=_sheet(sheet)), made_from=made_from)


def _sheet(sheet: ReportSheet) -> Variables:
    return (sheet_variables(sheet.compose()) if sheet.compose else {}) | {
        "file": sheet.file,
        "project": sheet.project,
        "number": sheet.number,
        "name": sheet.name,
        "label": f"{sheet.number} ({sheet.name})",
        "anchor": sheet.anchor,
        "heading": to_html(sheet.heading),
        "errors": sheet.errors,
        "in_chapter": sheet.in_chapter,
        "chapter": sheet.chapter._asdict() if sheet.chapter else None,
    }


def _appendix(report: ReportDocument, appendix: Appendix) -> ReportPart:
    page = report.options.page
    margins = page_margins(report.project, "", "", page)
    leaves = [
        leaf._asdict() | {"address": f"{PLACE}{appendix.anchor}/{number}/{leaf.angle}"}
        for number, leaf in enumerate(appendix_pages(appendix, page, *margins), 1)
    ]
    source = appendix.source
    picture = data_url(source.content, source.media_type) if isinstance(source, Image) else ""
    return _fixed(report, "report-appendix.html", appendix=appendix, leaves=leaves, picture=picture)


def _own_text(piece: TextPiece, options: Options) -> Markup:
    match piece:
        case TextHeading(anchor, title):
            return Markup('<h1 id="{}">{}</h1>').format(anchor, title)
        case MarkdownText():
            return _markdown(piece)
        case NumberedPicture():
            macros: Any = environment().get_template("blocks.html").module
            return macros.figure(part_variables(piece, options.page))
        case str():
            return Markup('<p class="as-typed">{}</p>').format(piece)


def _markdown(text: MarkdownText) -> Markup:
    tokens = [token.copy(attrs=dict(token.attrs)) for token in text.tokens]
    for token in tokens:
        if "anchor" in token.meta:
            token.attrSet("id", token.meta["anchor"])
        if token.type == "table_open":
            token.attrSet("class", "ruled wrapping")
    writer = MarkdownIt("commonmark")
    return Markup(writer.renderer.render(tokens, writer.options, {}))
