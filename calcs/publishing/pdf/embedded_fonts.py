"""The fonts that WeasyPrint embeds, corrected so that every viewer finds their glyphs.

WeasyPrint writes text as glyph numbers. In a CID-keyed font a PDF viewer must take them as CIDs, and look them up in
the font's charset (ISO 32000-1, 9.7.4.2). In the Japanese fonts the two differ, so the charset is made the identity.
"""

from __future__ import annotations

import io
import struct
from typing import Any

_CFF = "CFF "


def correct_fonts(pdf: Any) -> None:
    """`pdf` is a pydyf document that is about to be written."""
    for item in pdf.objects:
        if getattr(item, "extra", {}).get("Subtype") == "/OpenType":
            item.stream = [_with_identity_charset(b"".join(item.stream))]


def _with_identity_charset(content: bytes) -> bytes:
    """Patched in place: compiling the table again would handle each of some 17,000 glyphs."""
    from fontTools.ttLib import TTFont
    from fontTools.ttLib.tables.DefaultTable import DefaultTable

    font = TTFont(io.BytesIO(content), recalcBBoxes=False, recalcTimestamp=False)
    if _CFF not in font:
        return content
    top = font[_CFF].cff.topDictIndex[0]
    if "ROS" not in top.rawDict or top.numGlyphs < 2:  # not CID-keyed, or empty
        return content
    charset = _identity_charset(top.numGlyphs - 1)
    start = top.rawDict["charset"]
    original = font.reader[_CFF]
    table = DefaultTable(_CFF)
    table.data = original[:start] + charset + original[start + len(charset) :]
    font[_CFF] = table
    buffer = io.BytesIO()
    font.save(buffer)
    return buffer.getvalue()


def _identity_charset(glyphs: int) -> bytes:
    """CIDs 1 to `glyphs` in the shortest of CFF's three formats, so that it fits wherever another charset stood."""
    if glyphs == 1:
        return struct.pack(">BH", 0, 1)
    if glyphs <= 256:
        return struct.pack(">BHB", 1, 1, glyphs - 1)
    return struct.pack(">BHH", 2, 1, glyphs - 1)
