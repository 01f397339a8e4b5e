"""A report's cover in Word."""

from __future__ import annotations

from collections.abc import Iterator

from calcs.composing.report import ReportDocument
from calcs.composing.tables import SetCell, SetTable
from calcs.publishing.word.bitmaps import image_bitmap
from calcs.publishing.word.elements import Element, paragraph, rule
from calcs.publishing.word.frame import SIGNERS, words
from calcs.publishing.word.package import Package
from calcs.publishing.word.styles import BOXED, UNRULED
from calcs.publishing.word.tables import cell, row, ruled_table, table
from calcs.publishing.word.text import BOLD, run, runs
from calcs.sheet.text import Content, tr
from calcs.typesetting.notation import Run

_LARGEST_LOGO = (198.0, 62.0)  # points
_SIGNATURE_HEIGHT = 54.0
_KINDS = {
    "results": tr("Structural calculations: data, results and checks"),
    "summary": tr("Structural calculations: summary"),
}


def cover(package: Package, report: ReportDocument) -> Iterator[Element]:
    project = report.project
    width = package.options.page.text_width

    def text(style: str, content: Content, align: str = "") -> Element:
        return paragraph(style, run(words(package, content)), align=align)

    if logo := report.logo:
        scale = min(1.0, _LARGEST_LOGO[0] / logo.width, _LARGEST_LOGO[1] / logo.height)
        size = (scale * logo.width, scale * logo.height)
        yield paragraph("Figure", package.picture(image_bitmap(logo, *size), *size, project["company"]))
    yield text("Subtitle", project["company"])
    yield text("Title", project["project"] or tr("Design Report"))
    yield text("Subtitle", _KINDS.get(report.depth, tr("Structural calculations")))
    yield paragraph("BodyText")
    yield from verdict(report)
    yield paragraph("BodyText")
    facts = ((tr("Client"), "client"), (tr("Job"), "job"), (tr("Rev."), "revision"), (tr("Date"), "date"))
    lines = [
        row(
            *(cell(text("BodyText", content, "left"), rules=[rule("bottom", 0.5)]) for content in (label, project[key]))
        )
        for label, key in facts
    ]
    yield table(UNRULED, [0.14 * width, 0.48 * width], lines)
    yield paragraph("BodyText")
    labels = row(*(cell(text("BodyText", label, "center")) for label, _ in SIGNERS))
    names = [cell(text("BodyText", project[key], "center"), align="bottom") for _, key in SIGNERS]
    yield table(BOXED, [0.25 * width] * len(SIGNERS), [labels, row(*names, height=_SIGNATURE_HEIGHT)])
    if report.revisions.rows:
        yield paragraph("BodyText")
        yield paragraph("Caption", run(words(package, tr("Revisions")), BOLD))
        head = [SetCell(title) for title in report.revisions.titles]
        body = [[SetCell((Run(typed),)) for typed in line] for line in report.revisions.rows]
        yield ruled_table(package, SetTable(head, body, [], 0), width, style=BOXED)


def verdict(report: ReportDocument) -> list[Element]:
    return [paragraph("Verdict", *runs(sentence)) for sentence in report.verdict.sentences]
