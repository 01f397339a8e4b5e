"""The fonts of a painted part as data, and those of many parts gathered so that each is embedded once."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

from calcs.typesetting.fonts import FACES

# All that WeasyPrint reads of a font when it embeds it, besides the file and the glyphs.
_FACTS = (
    *("ascent", "bitmap", "colr", "descent", "family", "flags", "font_size", "glyph_count", "hash", "index"),
    *("italic_angle", "png", "stemh", "stemv", "style", "svg", "tables", "upem", "variations", "weight"),
)


class UsedFont(NamedTuple):
    """`file` is the font's own bytes, or its place in FACES. A glyph is its number, its width and its text."""

    name: bytes
    file: bytes | int
    facts: dict[str, Any]
    glyphs: list[tuple[int, int, str | None]]
    missing: list[tuple[int, int]]


def used_font(font: Any) -> UsedFont:
    content = font.file_content
    ours = (index for index, size in enumerate(_sizes()) if size == len(content) and _content(index) == content)
    return UsedFont(
        font.name,
        next(ours, content),
        {name: getattr(font, name) for name in _FACTS},
        [(number, width, font.to_unicode.get(number)) for number, width in font.widths.items()],
        list(font.missing.items()),
    )


def gathered(fonts: Iterable[UsedFont]) -> dict[bytes, Any]:
    """WeasyPrint's fonts, each with the glyphs of all the parts."""
    merged: dict[bytes, Any] = {}
    for used in fonts:
        if used.name not in merged:
            merged[used.name] = _empty_font(used)
        font = merged[used.name]
        font.missing.update(used.missing)
        for number, width, text in used.glyphs:
            font.widths.setdefault(number, width)
            if text is not None:
                font.to_unicode.setdefault(number, text)
    return merged


def _empty_font(used: UsedFont) -> Any:
    from weasyprint.pdf.fonts import Font

    font = Font.__new__(Font)  # its constructor wants a font that Pango has loaded
    vars(font).update(used.facts, name=used.name, widths={}, to_unicode={}, missing={}, used_in_forms=False)
    font.variations = dict(font.variations)
    font.file_content = _content(used.file) if isinstance(used.file, int) else used.file
    font.hb_face = _harfbuzz_face(font.file_content, font.index)
    return font


def _harfbuzz_face(content: bytes, index: int) -> Any:
    ffi, harfbuzz = _harfbuzz()
    blob = harfbuzz.hb_blob_create(content, len(content), 0, ffi.NULL, ffi.NULL)  # 0: it keeps a copy
    face = ffi.gc(harfbuzz.hb_face_create(blob, index), harfbuzz.hb_face_destroy)
    harfbuzz.hb_blob_destroy(blob)
    return face


@cache
def _harfbuzz() -> tuple[Any, Any]:
    from weasyprint.text.ffi import ffi, harfbuzz

    ffi.cdef("""
        hb_blob_t * hb_blob_create (const char *data, unsigned int length, int mode, void *user_data, void *destroy);
        hb_face_t * hb_face_create (hb_blob_t *blob, unsigned int index);
    """)
    return ffi, harfbuzz


@cache
def _sizes() -> list[int]:
    return [face.path.stat().st_size for face in FACES]


@cache
def _content(index: int) -> bytes:
    return FACES[index].path.read_bytes()
