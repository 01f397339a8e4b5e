"""The size at which each page of an appendix fits between the title block and the foot."""

from __future__ import annotations

from typing import NamedTuple

from calcs.composing.options import Page
from calcs.composing.report import Appendix
from calcs.reading.named_files.pdfs import ForeignPdf
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.notation import Run

_FOOT = 22.0  # mm
_HEADING_LINE = 24.0  # points
_CAPTION = 34.0
_WORTH_TURNING = 1.15


class AppendixPage(NamedTuple):
    """Its size on our page, in points. One that is turned by an `angle` of 90° is read from the right."""

    width: float
    height: float
    angle: int


def appendix_pages(appendix: Appendix, page: Page, top: float, bottom: float = _FOOT) -> list[AppendixPage]:
    """The margins are in millimetres. A PDF's page is turned where that lets it be clearly larger."""
    heading = lay_out((Run(f"{appendix.heading} {appendix.file.name}", bold=True),), 1.7 * page.type_size)
    lines = min(heading.width // page.text_width + 1, 8)
    room = (page.height - top - bottom) * 72 / 25.4 - _CAPTION - _HEADING_LINE * lines

    def fitted(width: float, height: float) -> AppendixPage:
        upright = min(page.text_width / width, room / height)
        turned = min(page.text_width / height, room / width)
        if isinstance(appendix.source, ForeignPdf) and min(turned, 1) > _WORTH_TURNING * upright:
            return AppendixPage(turned * height, turned * width, 90)
        return AppendixPage(upright * width, upright * height, 0)

    return [fitted(*size) for size in appendix.sizes]
