"""The title block and the foot of every page."""

from __future__ import annotations

from collections.abc import Mapping

from calcs.publishing.word.elements import Element, field, paragraph, rule
from calcs.publishing.word.package import Package
from calcs.publishing.word.styles import UNRULED
from calcs.publishing.word.tables import cell, row, table
from calcs.publishing.word.text import BOLD, run
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.text import Content, join, tr
from calcs.typesetting.typesetter import Typesetter

SHEET_MASTHEAD = "CALCULATION SHEET\u2003計算書"
REPORT_MASTHEAD = "DESIGN REPORT\u2003設計報告書"
SIGNERS = ((tr("Prepared"), "prepared_by"), (tr("Checked"), "checked_by"), (tr("Approved"), "approved_by"))
_BLANK = "________"
_SIGNATURE_SHARE = 0.17


def words(package: Package, content: Content) -> str:
    return Typesetter(package.options.lang, SYSTEMS[0]).plain(content)


def masthead(project: Mapping[str, str], usual: str) -> list[Element]:
    own = project.get("masthead", "")
    return [] if own.lower() == "none" else [paragraph("Masthead", run(own or usual))]


def header(package: Package, project: Mapping[str, str], name: str) -> list[Element]:
    width = package.options.page.text_width
    particulars: list[Content] = [join(tr("Project:"), " ", project["project"] or _BLANK)]
    for label, key in ((tr("Client"), "client"), (tr("Company"), "company"), (tr("Date"), "date")):
        if project[key]:
            particulars.append(join("\u2003\u2003", tr("{label}:", label=label), " ", project[key]))
    job = join(tr("Job"), " ", project["job"], " · ") if project["job"] else ""

    def place(content: Content, align: str) -> Element:
        return cell(paragraph("Header", run(words(package, content)), align=align), rules=[rule("bottom", 0.5)])

    signatures = [place(join(label, " ", project[key] or _BLANK), "right") for label, key in SIGNERS]
    widths = [width * (1 - 3 * _SIGNATURE_SHARE), *[width * _SIGNATURE_SHARE] * 3]
    return [
        *masthead(project, SHEET_MASTHEAD),
        paragraph("Header", run(words(package, join(*particulars)))),
        table(UNRULED, widths, [row(place(join(job, _reference(project, name)), "left"), *signatures)]),
        paragraph("Header"),
    ]


def footer(package: Package, project: Mapping[str, str], name: str, file: str, draft: bool = False) -> list[Element]:
    width = package.options.page.text_width
    page = [run("— "), *field("PAGE"), run(" / "), *field("NUMPAGES"), run(" —")]
    places = row(
        cell(paragraph("Footer", run(words(package, _reference(project, name))))),
        cell(paragraph("Footer", *page, align="center")),
        cell(paragraph("Footer", run(file), align="right")),
    )
    band = [run(words(package, join(tr("DRAFT: not for issue"), "\u2003")), BOLD)] * draft
    notice = run(words(package, tr("This is an editable copy, which calcsheet verify cannot check.")))
    return [
        paragraph("Footer", *band, notice, align="center"),
        table(UNRULED, [0.4 * width, 0.2 * width, 0.4 * width], [places]),
        paragraph("Gap"),
    ]


def _reference(project: Mapping[str, str], name: str) -> Content:
    revision = join(" · ", tr("Rev."), "\u00a0", project["revision"]) if project["revision"] else ""
    return join(join(tr("Sheet"), " ", name) if name else tr("Design Report"), revision)
