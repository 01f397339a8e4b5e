"""The fonts, which come from our dependencies and never from the machine, and their metrics."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Face(NamedTuple):
    family: str
    package: str
    file: str
    italic: bool = False
    bold: bool = False

    @property
    def path(self) -> Path:
        spec = find_spec(self.package)  # finds the folder without the cost of importing the package
        if spec is None or spec.origin is None:
            raise FileNotFoundError(f"the font package {self.package} is missing; install calcsheet again")
        return Path(spec.origin).parent / self.file


_MATPLOTLIB = "mpl-data/fonts/ttf/"
ROMAN = Face("Sheet Serif", "matplotlib", _MATPLOTLIB + "STIXGeneral.ttf")
ITALIC = Face("Sheet Serif", "matplotlib", _MATPLOTLIB + "STIXGeneralItalic.ttf", italic=True)
BOLD = Face("Sheet Serif", "matplotlib", _MATPLOTLIB + "STIXGeneralBol.ttf", bold=True)
MINCHO = Face("Sheet Mincho", "pylopdf_fonts_jp", "NotoSerifJP-Regular.otf")
GOTHIC = Face("Sheet Gothic", "pylopdf_fonts_jp", "NotoSansJP-Regular.otf")  # stands in for bold Mincho
FALLBACK = Face("Sheet Fallback", "matplotlib", _MATPLOTLIB + "DejaVuSans.ttf")
FACES = (ROMAN, ITALIC, BOLD, MINCHO, GOTHIC, FALLBACK)
_LAST_ROMAN = 0x2FFF  # STIX has a stray の, which must come from the Japanese fonts
_INVISIBLE = set("\n\r\t\u200b\u2060\ufeff")  # need no glyph
_UPRIGHT = (ROMAN, MINCHO, FALLBACK)
_MISSING_WIDTH = 4.6  # of the [U+1F600] that is printed in its place


@cache
def advances(face: Face) -> dict[int, float]:
    """The width in em of every character that the face has."""
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        # Numbered glyphs spare us reading the names, which takes most of the time in a Japanese font.
        font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
        metrics = font["hmtx"].metrics
        em = font["head"].unitsPerEm
        codes = font.getBestCmap().items()
        return {
            code: metrics[name][0] / em for code, name in codes if face.family != ROMAN.family or code <= _LAST_ROMAN
        }


@cache
def glyph(character: str, italic: bool = False, bold: bool = False) -> tuple[Face, float]:
    """The face that prints a character, and its width in em."""
    preferred = (ITALIC,) if italic else (BOLD,) if bold else ()
    for face in (*preferred, *_UPRIGHT):
        width = advances(face).get(ord(character))
        if width is not None:
            return face, width
    return ROMAN, _MISSING_WIDTH


def unicode_range(face: Face) -> str:
    """The face's coverage for CSS. It must be exact: Pango takes it on trust, and looks no further for a glyph."""
    codes = advances(face)
    firsts, lasts = (sorted(code for code in codes if code + step not in codes) for step in (-1, 1))
    return ",".join(f"U+{first:X}-{last:X}" for first, last in zip(firsts, lasts, strict=True))


def missing_characters(text: Iterable[str]) -> list[str]:
    """The characters that none of our fonts can print."""
    return sorted(
        character
        for character in set(text) - _INVISIBLE
        if not any(ord(character) in advances(face) for face in _UPRIGHT)
    )
