"""A report's table of contents, and the headings of its chapters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcs.composing.report import Appendix, ContentsEntry, TextHeading
from calcs.reporting.plan import Chapter
from calcs.reporting.revisions.changes import Changes
from calcs.reporting.summary import case_name, case_title
from calcs.sheet.text import Content, join, tr
from calcs.typesetting.typesetter import Typesetter

_NUMERALS = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))


def contents(
    chapters: Sequence[Chapter],
    headings: Sequence[TextHeading],
    appendices: Sequence[Appendix],
    has_references: bool,
    changes: Changes | None,
    typesetter: Typesetter,
) -> Iterator[ContentsEntry]:
    nodes = typesetter.nodes
    yield ContentsEntry("summary", nodes(tr("Summary of the checks")))
    added = {case.position for case in changes.added} if changes else set()
    revised = added | {case.position for case in changes.changed} if changes else set()
    if changes:
        yield ContentsEntry("changes", nodes(tr("Changes since the earlier revision")))
    yield from (ContentsEntry(heading.anchor, nodes(heading.title)) for heading in headings)
    for chapter in chapters:
        if chapter.title:
            yield ContentsEntry(chapter.anchor, nodes(chapter_heading(chapter, typesetter)), "chapter")
        for sheet in chapter.sheets:
            lead = sheet.lead.outcome
            title: Content = join(case_name(lead), ": ", case_title(lead))
            if len(sheet.cases) > 1:
                title = tr("{title} (one of {count} like cases)", title=title, count=len(sheet.cases))
            positions = {listed.position for listed in sheet.cases}
            if positions & revised:
                title = join(title, " ", tr("**[new]**") if positions <= added else tr("**[changed]**"))
            yield ContentsEntry(sheet.lead.anchor, nodes(title), "sheet", f"{sheet.number}.")
    yield from (ContentsEntry(appendix.anchor, nodes(appendix.heading)) for appendix in appendices)
    if has_references:
        yield ContentsEntry("references", nodes(tr("References")))
    yield ContentsEntry("record", nodes(tr("Record of the calculation")))


def chapter_heading(chapter: Chapter, typesetter: Typesetter) -> str:
    if not chapter.title:
        return ""
    number = _roman(chapter.number) if typesetter.language == "en" else str(chapter.number)
    return typesetter.plain(tr("Chapter {number}. {title}", number=number, title=chapter.title))


def _roman(number: int) -> str:
    numeral = ""
    for value, letters in _NUMERALS:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral
