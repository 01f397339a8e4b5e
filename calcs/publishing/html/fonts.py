"""Attaches our fonts to a page, and finds the characters that they cannot print."""

from __future__ import annotations

import base64
import html
import io
import logging
import re
from collections.abc import Iterable
from functools import lru_cache

from calcs.typesetting.fonts import (
    FACES,
    FALLBACK,
    GOTHIC,
    ROMAN,
    Face,
    advances,
    glyph,
    missing_characters,
    unicode_range,
)

FONT_SCHEME = "calcsheet-font:"
_PLACEHOLDER = "/* fonts */"
_ALWAYS = "0123456789/— "  # page numbers come from the stylesheet


def _characters(page: str) -> set[str]:
    body = page.partition("<body")[2]
    return set(html.unescape(re.sub(r"<[^>]*>", "", body))) | set(_ALWAYS)


def _faces(page: str, characters: set[str]) -> list[Face]:
    """Leave out the large fonts that this page has no use for."""
    japanese = '<html lang="ja"' in page
    fallback = any(glyph(character)[0] == FALLBACK for character in characters)
    return [face for face in FACES if (face != GOTHIC or japanese) and (face != FALLBACK or fallback)]


def _rule(face: Face, url: str) -> str:
    style = "italic" if face.italic else "normal"
    weight = "bold" if face.bold else "normal"
    extent = f"unicode-range:{unicode_range(face)};" if face.family == ROMAN.family else ""
    return f'@font-face{{font-family:"{face.family}";font-style:{style};font-weight:{weight};{extent}src:url("{url}")}}'


def faces_of(page: str) -> tuple[Face, ...]:
    """Those that a page needs for printing, if it has a place for our fonts."""
    return tuple(_faces(page, _characters(page))) if _PLACEHOLDER in page else ()


def linked_fonts(faces: Iterable[Face]) -> str:
    """For printing: rules that give the fonts under addresses that only our own fetcher answers."""
    return "\n".join(_rule(face, FONT_SCHEME + str(FACES.index(face))) for face in faces)


def with_embedded_fonts(page: str) -> str:
    """For an HTML file that stands alone: just the glyphs that it uses."""
    characters = _characters(page)
    rules = (_rule(face, "data:font/otf;base64," + _subset(face, characters)) for face in _faces(page, characters))
    return page.replace(_PLACEHOLDER, "\n".join(rules), 1)


def _subset(face: Face, characters: set[str]) -> str:
    others = set() if face.family == ROMAN.family else advances(ROMAN).keys() - {ord(" ")}
    return _cut_down(face, frozenset(map(ord, characters)).difference(others))


@lru_cache(maxsize=32)  # under --watch, a save seldom brings a new character
def _cut_down(face: Face, codes: frozenset[int]) -> str:
    from fontTools import subset

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    options = subset.Options(layout_features=[], hinting=False)
    with subset.load_font(str(face.path), options, dontLoadGlyphNames=True) as font:
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=codes)
        subsetter.subset(font)
        buffer = io.BytesIO()
        font.save(buffer)
    return base64.b64encode(buffer.getvalue()).decode()


def spell_out_missing(page: str) -> tuple[str, list[str]]:
    """The page with [U+1F600] in place of each character that no font of ours has, and a warning for each.

    Left alone, such a character would be taken from whatever font the machine has, or print as a box.
    """
    codes = {ord(character): f"[U+{ord(character):04X}]" for character in missing_characters(_characters(page))}
    warnings = [f"no font has the character {code[1:-1]}; the sheet prints {code} for it" for code in codes.values()]
    return page.translate(codes), warnings
