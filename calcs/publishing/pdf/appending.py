"""Other programs' pages drawn into the places that a printed report has left for them. They stay vectors and text."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from typing import Any

from calcs.composing.report import Appendix
from calcs.publishing.files import OutputError
from calcs.publishing.pdf.archival import why_not_archival
from calcs.publishing.pdf.printing import Printed
from calcs.reading.named_files.pdfs import ForeignPdf, quiet_pypdf

PLACE = "calcsheet-appendix:"  # a link to this address marks a place, wherever a firm's style has put it
_CLAIM = re.compile(rb"\s+pdfaid:\w+=\"[^\"]*\"|<pdfaid:(\w+)>[^<]*</pdfaid:\1>|\s+xmlns:pdfaid=\"[^\"]*\"")


def with_appended(report: bytes, appendices: Sequence[Appendix]) -> Printed:
    """The complaints say why the file no longer claims to be PDF/A, if it does not."""
    from pypdf import PdfReader, PdfWriter

    foreign = [(one, one.source) for one in appendices if isinstance(one.source, ForeignPdf)]
    if not foreign:
        return Printed(report, [])
    complaints = []
    with quiet_pypdf():
        writer = PdfWriter(clone_from=io.BytesIO(report))
        writer.pdf_header = "%PDF-1.7"
        places = _take_places(writer)
        for appendix, source in foreign:
            try:
                reader = PdfReader(io.BytesIO(source.content))
                if reason := why_not_archival(reader, source.claims_pdfa):
                    cure = "for a PDF/A report, save that file as PDF/A in RGB"
                    complaints.append(f"the report does not claim PDF/A, since '{appendix.file.name}' {reason}; {cure}")
                for number, page in enumerate(reader.pages, 1):
                    _draw(writer, page, *places[f"{appendix.anchor}/{number}"])
                _keep_layers(writer, reader)
            except Exception as error:  # pypdf raises many kinds, for each sort of damage
                found = f"'{appendix.file.name}' cannot be appended ({error})"
                raise OutputError(f"{appendix.place}: {found}; save or print it again as PDF") from None
        if complaints:
            metadata: Any = writer.root_object["/Metadata"]
            metadata.set_data(_CLAIM.sub(b"", metadata.get_data()))
        buffer = io.BytesIO()
        writer.write(buffer)
    return Printed(buffer.getvalue(), complaints)


def _take_places(writer: Any) -> dict[str, tuple[Any, list[float], int]]:
    """Each place's page, its rectangle, and the angle by which its content is turned. The links are removed."""
    places = {}
    for page in writer.pages:
        for link in list(page.annotations or ()):
            address = str(link.get_object().get("/A", {}).get("/URI", ""))
            if address.startswith(PLACE):
                name, _, angle = address.removeprefix(PLACE).rpartition("/")
                places[name] = (page, [float(number) for number in link.get_object()["/Rect"]], int(angle))
                page.annotations.remove(link)
                link.get_object().clear()
    return places


def _draw(writer: Any, source: Any, page: Any, place: Sequence[float], angle: int) -> None:
    """As a form, which brings the page's drawing and nothing of its links, scripts or attachments."""
    from pypdf import Transformation, generic

    name = generic.NameObject
    crop = _ordered(source.cropbox)
    media = _ordered(source.mediabox)
    box = [*map(max, crop[:2], media[:2]), *map(min, crop[2:], media[2:])]
    contents = source.get_contents()
    form = _stream(b"" if contents is None else contents.get_data())
    form[name("/Type")] = name("/XObject")
    form[name("/Subtype")] = name("/Form")
    form[name("/BBox")] = generic.RectangleObject(box)
    form[name("/Resources")] = generic.DictionaryObject()
    form.update({name(key): source.raw_get(key).clone(writer) for key in ("/Resources", "/Group") if key in source})
    turn = angle - source.rotation
    width = box[2] - box[0]
    height = box[3] - box[1]
    across, up = (height, width) if turn % 180 else (width, height)
    left, bottom, right, top = _ordered(place)
    placing = Transformation().translate(-box[0] - width / 2, -box[1] - height / 2).rotate(turn)
    placing = placing.scale(min((right - left) / across, (top - bottom) / up))
    placing = placing.translate((left + right) / 2, (bottom + top) / 2)
    # Our pages share their resources, so each form has a name of its own.
    label = f"/Appended{page.page_number}"
    forms = page["/Resources"].setdefault(name("/XObject"), generic.DictionaryObject()).get_object()
    forms[name(label)] = writer._add_object(form)
    matrix = " ".join(f"{number:.6f}" for number in placing.ctm)
    drawing = b"q\n" + page.get_contents().get_data() + f"\nQ q {matrix} cm {label} Do Q".encode()
    page[name("/Contents")] = writer._add_object(_stream(drawing))


def _keep_layers(writer: Any, reader: Any) -> None:
    """Or the layers that a drawing hides would show."""
    from pypdf import generic

    if "/OCProperties" not in reader.root_object:
        return
    name = generic.NameObject
    own = reader.root_object["/OCProperties"]
    layers = [layer.clone(writer) for layer in own["/OCGs"]]
    shown, hidden = ([layer.clone(writer) for layer in _listed(own["/D"], key)] for key in ("/ON", "/OFF"))
    if own["/D"].get("/BaseState") == "/OFF":
        hidden = [layer for layer in layers if layer not in shown]
    ours = writer.root_object.setdefault(name("/OCProperties"), generic.DictionaryObject())
    ours.setdefault(name("/OCGs"), generic.ArrayObject()).extend(layers)
    ours.setdefault(name("/D"), generic.DictionaryObject()).setdefault(name("/OFF"), generic.ArrayObject()).extend(
        hidden
    )


def _listed(dictionary: Any, key: str) -> Any:
    return dictionary[key] if key in dictionary else ()  # noqa: SIM401 - pypdf's get() does not follow a reference


def _stream(content: bytes) -> Any:
    from pypdf.generic import DecodedStreamObject

    stream = DecodedStreamObject()
    stream.set_data(content)
    return stream.flate_encode()


def _ordered(rectangle: Sequence[float]) -> list[float]:
    left, right = sorted(map(float, rectangle[0::2]))
    bottom, top = sorted(map(float, rectangle[1::2]))
    return [left, bottom, right, top]
