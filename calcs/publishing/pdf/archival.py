"""Whether another program's pages may go into a file that claims PDF/A-3b.

Only a validator could vouch for any file. This accepts what declares itself PDF/A, and what is too plain to be wrong.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

_CMYK_OPERATOR = re.compile(rb"[\d.]\s+[kK](?![A-Za-z])|/DeviceCMYK|/CMYK")
_INLINE_IMAGE = re.compile(rb"(?<!\S)BI\s")
_CMYK = "uses CMYK colours"
_FONT_FILES = ("/FontFile", "/FontFile2", "/FontFile3")
_PLAIN_FILTERS = {"/FlateDecode", "/DCTDecode", "/CCITTFaxDecode", "/JBIG2Decode", "/ASCII85Decode", "/ASCIIHexDecode"}
_PLAIN_SPACES = {"/DeviceRGB", "/DeviceGray"}
_UNPLAIN_KEYS = {"/Alternates", "/OPI", "/Ref", "/Subtype2", "/TR", "/TR2", "/HT", "/HTO", "/PatternType", "/N"}


def why_not_archival(reader: Any, claims_pdfa: bool) -> str | None:
    """Finishes "the file …". Requests to smooth a picture, which PDF/A forbids, are taken out on the way."""
    from pypdf.generic import BooleanObject, NameObject

    if "/OCProperties" in reader.root_object:
        return "has layers"
    drawings = [contents.get_data() for page in reader.pages if (contents := page.get_contents()) is not None]
    is_plain = True
    for item in _objects([page.get(key) for page in reader.pages for key in ("/Resources", "/Group")]):
        if item == "/DeviceCMYK":
            return _CMYK
        if not isinstance(item, dict):
            continue
        if "/Interpolate" in item:
            item[NameObject("/Interpolate")] = BooleanObject(False)
        if "/BaseFont" in item and not _is_embedded(item):
            return f"does not embed its font {str(item['/BaseFont'])[1:61]!r}"
        if item.get("/Subtype") == "/Form" or item.get("/PatternType") == 1:
            drawings.append(item.get_data())  # type: ignore[attr-defined]
        is_plain = is_plain and _is_plain(item)
    if any(map(_CMYK_OPERATOR.search, drawings)):
        return _CMYK
    if claims_pdfa or (is_plain and not any(map(_INLINE_IMAGE.search, drawings))):
        return None
    return "is not itself PDF/A"


def _objects(waiting: list[Any]) -> Iterator[Any]:
    """All that can be reached from these."""
    seen = set()
    while waiting:
        item = waiting.pop()
        item = item if item is None else item.get_object()
        if id(item) not in seen:
            seen.add(id(item))
            yield item
            waiting += item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()


def _is_embedded(font: Any) -> bool:
    """A composite font is judged by its descendant."""
    if "/DescendantFonts" in font or "/CharProcs" in font:
        return True
    return "/FontDescriptor" in font and any(key in font["/FontDescriptor"] for key in _FONT_FILES)


def _is_plain(item: Any) -> bool:
    """Lines and bitmaps in grey or RGB, as in a scan: no fonts, patterns, profiles or printers' settings."""
    filters = item.get("/Filter", [])
    space = item.get("/ColorSpace", {})
    return (
        item.get("/Type") != "/Font"
        and not _UNPLAIN_KEYS & item.keys()
        and all(str(name) in _PLAIN_FILTERS for name in (filters if isinstance(filters, list) else [filters]))
        and (not space or str(space) in _PLAIN_SPACES)
        and item.get("/BM", "/Normal") == "/Normal"
    )
