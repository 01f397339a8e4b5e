"""Parts bound into one PDF/A-3 file, with only one of them laid out in memory at a time.

A laid-out page takes about 4 MB, so a long report cannot be one WeasyPrint document. Each part is laid out once to
count its pages and find its anchors, and once more, with its page numbers, at the moment that it is painted.
"""

from __future__ import annotations

import hashlib
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from types import SimpleNamespace
from typing import Any

from calcs.composing.attachments import Attachment
from calcs.progress import Progress
from calcs.publishing.files import OutputError
from calcs.publishing.html.fonts import spell_out_missing
from calcs.publishing.html.report import PagedHtml
from calcs.publishing.pdf.printing import Printed, finish, listening, load_weasyprint, parse_page, without_clock

_MOST_ROUNDS = 6
_UNSETTLED = "the page numbers do not settle; if a style of your own prints them in the text, give them a fixed width"


@dataclass
class _Measured:
    """`pages` are the light stand-ins that WeasyPrint binds."""

    html: str = ""
    pages: list[Any] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)


class _Binder:
    def __init__(self, parts: Sequence[PagedHtml], progress: Progress) -> None:
        self.parts = parts
        self.progress = progress
        self.measured = [_Measured() for _ in parts]
        self.fonts = load_weasyprint().text.fonts.FontConfiguration()
        self.shell: Any = None  # the first part's document without its pages: it has the title and the language
        self.painting = self._final_pages()

    def paginate(self) -> dict[str, int]:
        """The contents take room themselves, so go round until no part changes."""
        anchors: dict[str, int] = {}
        for turn in range(_MOST_ROUNDS):
            pending = [
                (index, html)
                for index, part in enumerate(self.parts)
                if (html := part(anchors)) != self.measured[index].html
            ]
            if not pending:
                return anchors
            for index, html in pending if turn else self.progress(pending, len(pending), "Laying out"):
                self._measure(index, html)
            anchors = {}
            for number, page in enumerate(self.pages, 1):
                for anchor in page.anchors:
                    anchors.setdefault(anchor, number)
        raise OutputError(_UNSETTLED)

    @property
    def pages(self) -> list[Any]:
        return [page for part in self.measured for page in part.pages]

    def _lay_out(self, html: str, first: int, total: int) -> Any:
        rules, end, rest = spell_out_missing(html)[0].partition("</style>")
        rules = rules.replace("counter(pages)", f'"{total}"') + f"@page :first {{ counter-reset: page {first} }}"
        return parse_page(rules + end + rest).render(font_config=self.fonts, pdf_variant="pdf/a-3b")

    def _measure(self, index: int, html: str) -> None:
        document = self._lay_out(html, 1, 1)
        self.measured[index] = _Measured(html, list(map(self._stand_in, document.pages)), spell_out_missing(html)[1])
        if index == 0:
            self.shell = document.copy([])

    def _stand_in(self, page: Any) -> Any:
        return SimpleNamespace(
            width=page.width,
            height=page.height,
            bleed=page.bleed,
            bookmarks=page.bookmarks,
            anchors=page.anchors,
            links=[(*link[:3], SimpleNamespace()) for link in page.links if link[0] != "attachment"],
            forms={},
            paint=self._paint_next,
        )

    def _paint_next(self, stream: Any, scale: float = 1) -> None:
        next(self.painting).paint(stream, scale)

    def _final_pages(self) -> Generator[Any, None, None]:
        starts = list(accumulate((len(part.pages) for part in self.measured), initial=1))
        for part, start in zip(self.progress(self.measured, len(self.measured), "Printing"), starts, strict=False):
            pages = self._lay_out(part.html, start, starts[-1] - 1).pages
            if [list(page.anchors) for page in pages] != [list(page.anchors) for page in part.pages]:
                raise OutputError(_UNSETTLED)
            while pages:
                yield pages.pop(0)


def bind(parts: Sequence[PagedHtml], attachments: Sequence[Attachment], progress: Progress) -> tuple[Printed, int]:
    """The file, and how many pages it has."""

    def finish_and_attach(_: Any, pdf: Any) -> None:
        finish(pdf)
        _attach(pdf, attachments)

    binder = _Binder(parts, progress)
    with listening() as complaints, without_clock():
        binder.paginate()
        pages = binder.pages
        try:
            content = binder.shell.copy(pages).write_pdf(
                pdf_variant="pdf/a-3b",
                pdf_identifier=_identifier([part.html for part in binder.measured], attachments),
                finisher=finish_and_attach,
            )
        finally:
            binder.painting.close()
    missing = [warning for part in binder.measured for warning in part.missing]
    return Printed(content, list(dict.fromkeys([*missing, *complaints]))), len(pages)


def _identifier(pages: Sequence[str], attachments: Sequence[Attachment]) -> bytes:
    digest = hashlib.sha256()
    for content in (*(page.encode() for page in pages), *(attachment.content for attachment in attachments)):
        digest.update(content)
    return digest.hexdigest()[:32].encode()


def _attach(pdf: Any, attachments: Sequence[Attachment]) -> None:
    """WeasyPrint's own attachments bear dates, and types that it guesses from the machine's tables."""
    import pydyf

    references = {}
    for attachment in attachments:
        kind = {"Type": "/EmbeddedFile", "Subtype": "/" + attachment.media_type.replace("/", "#2f")}
        stream = pydyf.Stream([attachment.content], pydyf.Dictionary(kind), compress=True)
        pdf.add_object(stream)
        specification = pydyf.Dictionary(
            {
                "Type": "/Filespec",
                "F": pydyf.String(attachment.name),
                "UF": pydyf.String(attachment.name),
                "EF": pydyf.Dictionary({"F": stream.reference, "UF": stream.reference}),
                "Desc": pydyf.String(attachment.description),
                "AFRelationship": f"/{attachment.relationship}",
            }
        )
        pdf.add_object(specification)
        references[attachment.name] = specification.reference

    def sorted_names() -> Iterator[Any]:
        """A name tree is in the order of its keys' bytes, and those of a name beyond ASCII are UTF-16."""
        for name in sorted(references, key=lambda name: (not name.isascii(), name.encode("utf-16-be"))):
            yield from (pydyf.String(name), references[name])

    names = pdf.catalog.setdefault("Names", pydyf.Dictionary())
    names["EmbeddedFiles"] = pydyf.Dictionary({"Names": pydyf.Array(list(sorted_names()))})
    pdf.catalog["AF"] = pydyf.Array(list(references.values()))
