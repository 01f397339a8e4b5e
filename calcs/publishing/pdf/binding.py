"""Painted parts bound into one PDF/A-3 file, with its links, bookmarks and attachments, and each font once."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from types import SimpleNamespace
from typing import Any

import pydyf

from calcs.composing.attachments import Attachment
from calcs.publishing.pdf.painting import REFERENCE, Painted, PaintedPage
from calcs.publishing.pdf.printing import Printed, finish, listening, load_weasyprint, without_clock
from calcs.publishing.pdf.used_fonts import gathered


class _Written(pydyf.Object):  # type: ignore[misc]
    """An object whose bytes are ready."""

    def __init__(self, head: bytes, stream: bytes) -> None:
        super().__init__()
        self.parts = (head, stream)

    @property
    def data(self) -> bytes:
        return b"".join(self.parts)

    @property
    def compressible(self) -> bool:
        return not self.parts[1]


def bind(parts: Sequence[Painted], attachments: Sequence[Attachment]) -> Printed:
    def fill(_: Any, pdf: Any) -> None:
        _fill_pages(pdf, parts)
        finish(pdf)
        _attach(pdf, attachments)

    weasyprint = load_weasyprint()
    document = weasyprint.Document(
        [_blank(page) for part in parts for page in part.pages],
        weasyprint.document.DocumentMetadata(**parts[0].metadata),
        url_fetcher=None,
        font_config=SimpleNamespace(font_map=None),
        color_profiles={},
        output_intent="srgb",
    )
    document.fonts = gathered(font for part in parts for font in part.fonts)
    with listening() as complaints, without_clock():
        identifier = _identifier(parts, attachments)
        content = document.write_pdf(pdf_variant="pdf/a-3b", pdf_identifier=identifier, finisher=fill)
    earlier = [complaint for part in parts for complaint in part.complaints]
    return Printed(content, list(dict.fromkeys([*earlier, *complaints])))


def _blank(page: PaintedPage) -> Any:
    """WeasyPrint writes the page with its links and bookmarks, and nothing on it."""
    links = [(*link, SimpleNamespace()) for link in page.places["links"]]
    return SimpleNamespace(**page.places | {"links": links}, forms={}, paint=lambda *_: None)


def _fill_pages(pdf: Any, parts: Sequence[Painted]) -> None:
    blanks = [pdf.objects[number] for number in pdf.pages["Kids"][::3]]
    fonts = _referred(pdf, blanks[0]["Resources"])["Font"]
    written: dict[tuple[bytes, bytes], bytes] = {}
    numbered = enumerate(blanks, 1)
    for part in parts:
        resources = _add_objects(pdf, part, fonts, written)
        for page in part.pages:
            number, blank = next(numbered)
            head = b"<</Filter /FlateDecode/Length %d>>" % len(page.opening)
            opening = _Written(head, b"\nstream\n%b\nendstream" % page.opening)
            pdf.add_object(opening)
            line = page.number_line.operator(number, len(blanks)) if page.number_line else b""
            _referred(pdf, blank["Contents"]).stream = [line, page.closing]
            blank["Contents"] = pydyf.Array([opening.reference, blank["Contents"]])
            blank["Resources"] = resources


def _referred(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _add_objects(pdf: Any, part: Painted, fonts: bytes, written: dict[tuple[bytes, bytes], bytes]) -> bytes:
    """Returns the reference to the part's resources. What an earlier part has `written`, such as a logo, is shared."""
    references = {part.fonts_number: fonts}
    for number, head, stream in part.objects:
        renumbered = (REFERENCE.sub(lambda old: references[int(old[1])], head), stream)
        if renumbered not in written:
            pdf.add_object(_Written(*renumbered))
            written[renumbered] = pdf.objects[-1].reference
        references[number] = written[renumbered]
    return references[part.objects[-1].number]


def _identifier(parts: Sequence[Painted], attachments: Sequence[Attachment]) -> bytes:
    digest = hashlib.sha256()
    for content in (*(part.digest.encode() for part in parts), *(attachment.content for attachment in attachments)):
        digest.update(content)
    return digest.hexdigest()[:32].encode()


def _attach(pdf: Any, attachments: Sequence[Attachment]) -> None:
    """WeasyPrint's own attachments bear dates, and types that it guesses from the machine's tables."""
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
