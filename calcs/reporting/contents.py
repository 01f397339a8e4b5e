"""A report's table of contents, and the headings of its chapters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcs.composing.report import ContentsEntry, TextHeading
from calcs.reporting.plan import Chapter
from calcs.reporting.summary import case_name, case_title
from calcs.sheet.text import Content, join, tr
from calcs.typesetting.typesetter import Typesetter

_NUMERALS = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))


def contents(
    chapters: Sequence[Chapter], headings: Sequence[TextHeading], has_references: bool, typesetter: Typesetter
) -> Iterator[ContentsEntry]:
    nodes = typesetter.nodes
    yield ContentsEntry("summary", nodes(tr("Summary of the checks")))
    yield from (ContentsEntry(heading.anchor, nodes(heading.title)) for heading in headings)
    for chapter in chapters:
        if chapter.title:
            yield ContentsEntry(chapter.anchor, nodes(chapter_heading(chapter, typesetter)), "chapter")
        for sheet in chapter.sheets:
            lead = sheet.lead.outcome
            title: Content = join(case_name(lead), ": ", case_title(lead))
            if len(sheet.cases) > 1:
                title = tr("{title} (one of {count} like cases)", title=title, count=len(sheet.cases))
            yield ContentsEntry(sheet.lead.anchor, nodes(title), "sheet", f"{sheet.number}.")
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
