"""The user's own pictures given a size on the page, and a place in the sheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcs.composing.document import Caption, NumberedPicture
from calcs.composing.options import Page
from calcs.reading.case import OwnFigure
from calcs.reading.named_files.images import SVG, Image
from calcs.sheet.blocks import Block, NamedPicture, with_roles

_USUAL_HEIGHT = 0.45  # of the page, at most
_GREATEST_HEIGHT = 0.66  # what a long title block and caption leave


def numbered_picture(figure: OwnFigure, caption: Caption, page: Page) -> NumberedPicture:
    """Unless a width is given, a drawing fills the text's width, and a small bitmap keeps its own size."""
    image = figure.image
    asked = figure.width or (figure.share and figure.share * page.text_width)
    usual = page.text_width if image.media_type == SVG else image.width
    tallest = (_GREATEST_HEIGHT if asked else _USUAL_HEIGHT) * page.height * 72 / 25.4
    width = min(asked or usual, page.text_width, tallest * image.width / image.height)
    return NumberedPicture(caption, image, width, width * image.height / image.width)


def after_the_data(blocks: Sequence[Block], figures: Sequence[OwnFigure]) -> list[Block | OwnFigure]:
    """A sheet that is only its summary has no place for them."""
    roles = [role for role, _ in with_roles(blocks)]
    end = roles.index("given") if "given" in roles else 0
    while roles[end : end + 1] == ["given"]:
        end += 1
    return [*blocks[:end], *figures, *blocks[end:]] if blocks else []


def with_pictures(blocks: Sequence[Block | OwnFigure], pictures: Mapping[str, Image]) -> list[Block | OwnFigure]:
    """Each picture in the place of the block that names it."""
    return [
        OwnFigure(block.file, block.caption, pictures[block.file])
        if isinstance(block, NamedPicture) and block.file in pictures
        else block
        for block in blocks
    ]
