"""One part of a report laid out and painted, as plain data that can leave its process or be kept on disk."""

from __future__ import annotations

import hashlib
import re
import zlib
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

from calcs.publishing.html.fonts import spell_out_missing
from calcs.publishing.pdf.page_numbers import NumberLine, find_line, with_numbers, with_stand_ins
from calcs.publishing.pdf.printing import finish, lay_out, listening, load_weasyprint
from calcs.publishing.pdf.used_fonts import UsedFont, used_font

REFERENCE = re.compile(rb"\b(\d+) 0 R\b")
_METADATA = ("title", "authors", "description", "keywords", "generator", "created", "modified", "lang")


class Numbering(NamedTuple):
    """A part's first page, and the pages of the whole report."""

    first: int
    total: int


class PaintJob(NamedTuple):
    """Without its `numbering`, a part is painted so that the numbers can be written in afterwards, if they can."""

    html: str
    numbering: Numbering | None = None


class PaintedPage(NamedTuple):
    """`places` are WeasyPrint's size, bookmarks, anchors and links.

    The content is `opening`, which is compressed, then the page's number if it has a `number_line`, then `closing`.
    """

    places: dict[str, Any]
    opening: bytes
    number_line: NumberLine | None
    closing: bytes


class PdfObject(NamedTuple):
    """`head` may refer to earlier objects of the part by their numbers. `stream` is as it stands in a file."""

    number: int
    head: bytes
    stream: bytes


class Painted(NamedTuple):
    """The last of the `objects` is the pages' resources, and `fonts_number` is how they refer to the fonts."""

    pages: list[PaintedPage]
    objects: list[PdfObject]
    fonts: list[UsedFont]
    fonts_number: int
    metadata: dict[str, Any]
    complaints: list[str]
    digest: str

    @property
    def takes_any_numbers(self) -> bool:
        return all(page.number_line for page in self.pages)


def paint(job: PaintJob) -> Painted:
    weasyprint = load_weasyprint()
    html, missing = spell_out_missing(job.html)
    marked = None if job.numbering else with_stand_ins(html)
    fonts: dict[int, Any] = {}
    streams: list[Any] = []
    with listening() as complaints:
        document = lay_out(marked or with_numbers(html, *job.numbering or (1, 1)))
        bare = document.copy([_without_places(page, fonts, streams) for page in document.pages])
        bare.output_intent = "srgb"
        pdf = weasyprint.pdf.generate_pdf(bare, None, 1, **weasyprint.DEFAULT_OPTIONS | {"output_intent": "srgb"})
    finish(pdf)
    by_name = {font.hash: font for font in fonts.values()}
    pages = [
        _painted_page(page, stream.stream, find_line(page, stream.stream, by_name) if marked else None)
        for page, stream in zip(document.pages, streams, strict=True)
    ]
    resources = streams[0]._resources
    fonts_number = int(resources["Font"].split()[0])
    objects: dict[int, PdfObject] = {}
    _collect(pdf, resources.number, fonts_number, objects)
    return Painted(
        pages,
        list(objects.values()),
        list(map(used_font, fonts.values())),
        fonts_number,
        {name: getattr(document.metadata, name) for name in _METADATA},
        [*missing, *complaints],
        hashlib.sha256(job.html.encode()).hexdigest(),
    )


def _without_places(page: Any, fonts: dict[int, Any], streams: list[Any]) -> Any:
    """Links may lead to other parts, and fonts are shared with them, so both wait for the binding."""

    def paint_page(stream: Any, scale: float) -> None:
        stream._fonts = fonts
        streams.append(stream)
        page.paint(stream, scale)

    size = {"width": page.width, "height": page.height, "bleed": page.bleed}
    return SimpleNamespace(**size, bookmarks=[], anchors={}, links=[], forms={}, paint=paint_page)


def _painted_page(page: Any, operators: Sequence[Any], numbers: tuple[int, NumberLine] | None) -> PaintedPage:
    places = {name: getattr(page, name) for name in ("width", "height", "bleed", "bookmarks", "anchors")}
    places["links"] = [link[:3] for link in page.links if link[0] != "attachment"]
    index, line = numbers or (len(operators), None)
    return PaintedPage(places, zlib.compress(_joined(operators[:index])), line, _joined(operators[index + 1 :]))


def _joined(operators: Sequence[Any]) -> bytes:
    from pydyf import _to_bytes

    return b"\n".join(map(_to_bytes, operators)) + b"\n"


def _collect(pdf: Any, number: int, fonts_number: int, objects: dict[int, PdfObject]) -> None:
    """An object, after all that it refers to."""
    if number == fonts_number or number in objects:
        return
    head, mark, stream = pdf.objects[number].data.partition(b"\nstream\n")
    for other in REFERENCE.findall(head):
        _collect(pdf, int(other), fonts_number, objects)
    objects[number] = PdfObject(number, head, mark + stream)
