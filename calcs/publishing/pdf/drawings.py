"""Our equations and figures painted straight as PDF operators.

WeasyPrint would parse and style each of their elements, and lay out each letter by itself, which is half the cost of a
sheet. So what an SVG of ours holds is kept from it. Any other SVG, such as a firm's, is still WeasyPrint's to draw.
"""

from __future__ import annotations

import html
import re
from functools import cache
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from calcs.typesetting.fonts import ROMAN

_CONTENT = "data-calcsheet-drawing"
_NUMBER = r"-?[\d.]+"
_COLOUR = r"black|#[0-9a-f]{6}"
_TEXT = (
    rf'<text x="(?P<x>{_NUMBER})" y="(?P<y>{_NUMBER})" font-size="(?P<size>[\d.]+)"'
    r'(?: font-family="(?P<family>[\w ]+)")?(?P<italic> font-style="italic")?(?P<bold> font-weight="bold")?>'
    r"(?P<text>[^<]*)</text>"
)
_PATH = (
    rf'<path d="(?P<d>[-MLHZz\d. ]*)"(?P<paint>(?: fill="(?:none|{_COLOUR})"| stroke="(?:{_COLOUR})"'
    r'| stroke-(?:width|dasharray)="[\d., ]+")*)/>'
)
_MARK = re.compile(f"{_TEXT}|{_PATH}")
_UNNAMED_MARK = re.sub(r"\?P<\w+>", "?:", _MARK.pattern)
_OUR_SVG = re.compile(
    r'(<svg xmlns="http://www.w3.org/2000/svg" width="([\d.]+)pt" height="([\d.]+)pt" viewBox="0 0 \2 \3"'
    r'(?: role="img" aria-label="[^"]*")?)>'
    rf'((?:{_UNNAMED_MARK})*+<g font-family="{ROMAN.family}">(?:{_UNNAMED_MARK})*+</g>(?:{_UNNAMED_MARK})*+)</svg>'
)
_PIXELS_PER_POINT = 4 / 3
_EM = 1000  # PDF gives the widths of glyphs in thousandths


def parse_with_drawings(page: str, weasyprint: Any, **options: Any) -> Any:
    """WeasyPrint's `HTML`, in which each SVG of ours is an empty element that carries its content."""
    _take_over_svg(weasyprint)
    contents: list[str] = []

    def emptied(svg: re.Match[str]) -> str:
        contents.append(svg[4])
        return f'{svg[1]} {_CONTENT}=""></svg>'

    parsed = weasyprint.HTML(string=_OUR_SVG.sub(emptied, page), **options)
    elements = parsed.etree_element.findall(f".//*[@{_CONTENT}]")
    if len(elements) != len(contents):  # a firm's template has put one where it is no element
        return weasyprint.HTML(string=page, **options)
    for element, content in zip(elements, contents, strict=True):
        element.set(_CONTENT, content)
    return parsed


@cache
def _take_over_svg(weasyprint: Any) -> None:
    tag = "{http://www.w3.org/2000/svg}svg"
    usual = weasyprint.html.HTML_HANDLERS[tag]

    def handle(element: Any, box: Any, *others: Any) -> Any:
        if not element.get(_CONTENT):
            return usual(element, box, *others)
        width, height = map(float, element.get("viewBox").split()[2:])
        return [weasyprint.html.make_replaced_box(element, box, _Drawing(width, height, element.get(_CONTENT)))]

    weasyprint.html.HTML_HANDLERS[tag] = handle


class _Drawing(NamedTuple):
    """What WeasyPrint asks of an image. Sizes are in points."""

    width: float
    height: float
    content: str

    def get_intrinsic_size(self, *_: Any) -> tuple[float, float, float]:
        ratio = self.width / self.height if self.width and self.height else 1
        return self.width * _PIXELS_PER_POINT, self.height * _PIXELS_PER_POINT, ratio

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        if not self.width or not self.height:
            return
        scale = min(width / self.width, height / self.height)
        stream.transform(scale, 0, 0, scale, (width - scale * self.width) / 2, (height - scale * self.height) / 2)
        stream.set_alpha(1, stroke=True)
        pen = _Pen(stream, style.font_config)
        marks = (pen.text(mark) if mark["x"] else _path(mark) for mark in _MARK.finditer(self.content))
        stream.stream.append("\n".join(["0 0 0 rg 4 M", *marks]).encode())


def _path(mark: re.Match[str]) -> str:
    paint = dict(re.findall(r'([\w-]+)="([^"]*)"', mark["paint"]))
    operators = []
    y = "0"
    for command, numbers in re.findall(r"([MLHZz])([^MLHZz]*)", mark["d"]):
        if command in "ML":
            x, y = numbers.split()
            operators.append(f"{x} {y} {command.lower()}")
        else:
            operators.append(f"{numbers} {y} l" if command == "H" else "h")
    if not operators:
        return ""
    # A leader is one straight line, so it has no inside.
    fills = paint.get("fill") != "none" and "H" not in mark["d"]
    state = f"{_rgb(paint.get('fill', 'black'))} rg " if fills else ""
    if strokes := "stroke" in paint:
        dashes = paint.get("stroke-dasharray", "").replace(",", " ")
        state += f"{_rgb(paint['stroke'])} RG {paint.get('stroke-width', '1')} w [{dashes}] 0 d "
    ending = ("B" if strokes else "f") if fills else ("S" if strokes else "n")
    return f"q {state}{' '.join(operators)} {ending} Q"


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.6g}" for part in (bytes(3) if colour == "black" else bytes.fromhex(colour[1:])))


class _Glyph(NamedTuple):
    """`layout` keeps `pango_font` alive. `offset` is where it starts, and `advance` where the next does."""

    layout: Any
    pango_font: Any
    number: int
    width: int
    offset: int
    advance: int


_Letter = tuple[str, str, bool, bool]  # the character, the family, italic, bold
_SHAPED: WeakKeyDictionary[Any, dict[_Letter, list[_Glyph]]] = WeakKeyDictionary()


class _Pen:
    """Writes text in the fonts that the rest of the page uses, so that each is embedded once."""

    def __init__(self, stream: Any, font_configuration: Any) -> None:
        self.stream = stream
        self.configuration = font_configuration
        self.shaped = _SHAPED.setdefault(font_configuration, {})
        self.fonts: dict[Any, Any] = {}

    def text(self, mark: re.Match[str]) -> str:
        operators = f"BT 1 0 0 -1 {mark['x']} {mark['y']} Tm"
        current = None
        for character in re.sub(r"[ \t\n\r]+", " ", html.unescape(mark["text"])):
            letter = (character, mark["family"] or ROMAN.family, bool(mark["italic"]), bool(mark["bold"]))
            if letter not in self.shaped:
                self.shaped[letter] = _shape(letter, self.configuration)
            for glyph in self.shaped[letter]:
                font = self._font(glyph, character)
                if font is not current:
                    operators += f"{'>]TJ' if current else ''} /{font.hash} {mark['size']} Tf[<"
                    current = font
                after = font.widths[glyph.number] + glyph.offset - glyph.advance
                operators += f">{-glyph.offset}<" * bool(glyph.offset) + f"{glyph.number:04x}"
                operators += f">{after}<" * bool(after)
        return f"{operators}>]TJ ET".replace("<>", " ") if current else ""

    def _font(self, glyph: _Glyph, character: str) -> Any:
        if glyph.pango_font not in self.fonts:
            self.fonts[glyph.pango_font] = self.stream.add_font(glyph.pango_font)[0]
        font = self.fonts[glyph.pango_font]
        font.widths.setdefault(glyph.number, glyph.width)
        font.to_unicode.setdefault(glyph.number, character)
        return font


def _shape(letter: _Letter, font_configuration: Any) -> list[_Glyph]:
    """Pango chooses the font and the glyph, as it does for running text."""
    from weasyprint.css.properties import INITIAL_VALUES
    from weasyprint.logger import LOGGER
    from weasyprint.svg.text import Style
    from weasyprint.text.ffi import FROM_UNITS, ffi, pango
    from weasyprint.text.line_break import create_layout

    character, family, italic, bold = letter
    style = Style(INITIAL_VALUES, font_family=[family], font_size=_EM)
    style.update(font_style="italic" if italic else "normal", font_weight=700 if bold else 400)
    style.font_config = font_configuration
    layout = create_layout(character, style, None, None, 0)
    layout.style = None  # or it would keep the configuration alive
    line, _ = layout.get_first_line()
    if line.runs == ffi.NULL:
        return []
    item = line.runs.data
    font = item.item.analysis.font
    extent = ffi.new("PangoRectangle *")
    glyphs = []
    for shaped in item.glyphs.glyphs[0 : item.glyphs.num_glyphs]:
        if shaped.glyph == pango.PANGO_GLYPH_EMPTY:
            continue
        if shaped.glyph & pango.PANGO_GLYPH_UNKNOWN_FLAG:
            LOGGER.warning("no font has the character U+%04X, so a figure or an equation lacks it", ord(character))
            continue
        pango.pango_font_get_glyph_extents(font, shaped.glyph, ffi.NULL, extent)
        lengths = (extent.width, shaped.geometry.x_offset, shaped.geometry.width)
        glyphs.append(_Glyph(layout, font, shaped.glyph, *(round(length * FROM_UNITS) for length in lengths)))
    return glyphs
