"""Figures as bitmaps fine enough to print, which every version of Word shows alike."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from matplotlib import rc_context
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image as Pillow

from calcs.composing.report import Appendix
from calcs.drawing.canvas import Artwork, Shading
from calcs.drawing.labels import PlacedLabel
from calcs.publishing.appendix_pages import AppendixPage
from calcs.publishing.html.house_style import data_url
from calcs.publishing.patches import PLAIN_PATHS, patch
from calcs.publishing.pdf.printing import print_pdf
from calcs.reading.named_files.images import SVG, Image
from calcs.typesetting.fonts import Face, advances

DOTS_PER_INCH = 600
_PAGE_DOTS_PER_INCH = 300  # of the user's own drawings and pages, which may be in colour
_GREYS = 16  # enough to smooth an edge, in half the bytes


def artwork_png(artwork: Artwork) -> bytes:
    scale = DOTS_PER_INCH / 72
    renderer = RendererAgg(math.ceil(artwork.width * scale), math.ceil(artwork.height * scale), DOTS_PER_INCH)
    to_dots = Affine2D().translate(-artwork.bounds.left, -artwork.bounds.bottom).scale(scale)
    with rc_context(PLAIN_PATHS):
        lettering = [one for label in artwork.labels for one in _lettering(label)]
        for one in (*map(patch, artwork.shapes), *lettering):
            one.set_transform(to_dots)
            one.draw(renderer)
    dots = np.asarray(renderer.buffer_rgba())
    page = Pillow.new("L", (dots.shape[1], dots.shape[0]), 255)
    page.paste(Pillow.fromarray(dots[..., 0]), mask=Pillow.fromarray(dots[..., 3]))
    step = 255 // (_GREYS - 1)
    page = page.point(lambda grey: round(grey / step))
    page.putpalette([step * grey for grey in range(_GREYS) for _ in "rgb"])
    buffer = io.BytesIO()
    page.save(buffer, "PNG", dpi=(DOTS_PER_INCH, DOTS_PER_INCH), bits=4, compress_level=4)
    return buffer.getvalue()


def image_bitmap(image: Image, width: float, height: float) -> bytes:
    """An SVG is drawn as it is for the PDF, at this size in points."""
    if image.media_type != SVG:
        return image.content
    size = f"width: {width}pt; height: {height}pt"
    rules = f"@page {{ size: {width}pt {height}pt; margin: 0 }} img {{ position: fixed; top: 0; left: 0; {size} }}"
    printed = print_pdf(f'<style>{rules}</style><body><img src="{data_url(image.content, SVG)}">')
    return next(_page_bitmaps(printed.content, [AppendixPage(width, height, 0)]))


def appendix_bitmaps(appendix: Appendix, pages: Sequence[AppendixPage]) -> Iterator[bytes]:
    if isinstance(appendix.source, Image):
        return iter([image_bitmap(appendix.source, pages[0].width, pages[0].height)])
    return _page_bitmaps(appendix.source.content, pages)


def _page_bitmaps(pdf: bytes, places: Sequence[AppendixPage]) -> Iterator[bytes]:
    import pypdfium2

    with pypdfium2.PdfDocument(pdf) as document:
        for page, place in zip(document, places, strict=False):
            scale = max(place.width, place.height) / max(page.get_size()) * _PAGE_DOTS_PER_INCH / 72
            buffer = io.BytesIO()
            page.render(scale, rotation=-place.angle % 360).to_pil().save(buffer, "PNG", compress_level=3)
            page.close()
            yield buffer.getvalue()


def _lettering(label: PlacedLabel) -> list[PathPatch]:
    baseline = label.y + label.box.descent
    letters = []
    for run in label.box.glyphs:
        x = label.x + run.x
        for character in run.text:
            known = ord(character) in advances(run.face)
            for shown in character if known else f"[U+{ord(character):04X}]":
                place = Affine2D().scale(run.size).translate(x, baseline + run.y)
                letters.append(_outline(run.face, shown).transformed(place))
                x += run.size * advances(run.face)[ord(shown)]
    rules = [patch(Shading([np.add(outline, (label.x, baseline))], "black")) for outline in label.box.outlines]
    return [PathPatch(Path.make_compound_path(*letters), facecolor="black", linewidth=0), *rules]


@cache
def _outline(face: Face, character: str) -> Path:
    """One em high."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    if character.isspace():
        return Path(np.empty((0, 2)))
    points, codes = text_to_path.get_text_path(FontProperties(fname=face.path), character)
    return Path(np.reshape(points, (-1, 2)) / text_to_path.FONT_SCALE, codes)
