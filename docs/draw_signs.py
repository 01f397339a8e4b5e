"""Draws the pictures of signs.md with the sheets' own drawing kit: `python docs/draw_signs.py`."""

import math
from pathlib import Path

import pypdfium2

import calcs
from calcs.analyses.combined_stress.points.figures import given_element
from calcs.drawing.pictures import render
from calcs.publishing.html.svg import figure_svg
from calcs.publishing.pdf.printing import print_pdf
from calcs.sheet.blocks import Figure
from calcs.sheet.dimensions import ANGLE, STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Diagram,
    DimensionLine,
    Drawing,
    Label,
    Line,
    Marker,
    Region,
    angle_mark,
)
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.text import Math
from calcs.typesetting.typesetter import Typesetter

DOCS = Path(__file__).parent
_PAGE = (
    "<html><head><style>/* fonts */ @page {{ size: {width}pt {height}pt; margin: 4pt }} body {{ margin: 0 }} "
    "svg {{ display: block }}</style></head><body>{svg}</body></html>"
)


def _box(left: float, bottom: float, width: float, height: float) -> list[tuple[float, float]]:
    return [(left, bottom), (left + width, bottom), (left + width, bottom + height), (left, bottom + height)]


def axes() -> Drawing:
    S = (3.0, 2.0)
    K = (5.0, 3.2)
    angle = math.atan2(1.2, 2.0)
    drawing = Drawing(height=170).add(Region([_box(0, 0, 6, 4)], "grey", "heavy"))
    for end, name, side in (((7.3, 0), "x", RIGHT), ((0, 5), "y", UP)):
        drawing.add(Line([(0, 0), end], "thin", True), Label(end, Math(name), side))
    drawing.add(Line([(-0.4, 2), (6.6, 2)], "axis"), Line([(3, -0.3), (3, 4.4)], "axis"), Label((0, 0), "0", (-1, -1)))
    drawing.add(Line([S, (6.6, 4.16)], "dashed"), Label((6.6, 4.16), "force line", UP))
    drawing.add(*angle_mark(complex(*S), 1.1, 0, angle, Math("α_k")), Line([(3, K[1]), K, (K[0], 2)], "dotted"))
    drawing.add(Marker(S, "centroid"), Label(S, "S", (-1, -1), gap=4), Marker(K), Label(K, "K", UP))
    drawing.add(DimensionLine((3, 1.6), (5, 1.6)), Label((4, 1.6), Math("x_k"), DOWN))
    drawing.add(DimensionLine((2.6, 2), (2.6, 3.2), Math("y_k"), 0.1))
    return drawing.add(DimensionLine((0, 0), (3, 0), Math("x_c"), -20), DimensionLine((0, 0), (0, 2), Math("y_c"), 20))


def loads() -> Drawing:
    drawing = Drawing(height=150)
    for left, symbol in ((0, "N"), (8, "M_x"), (16, "M_y")):
        drawing.add(
            Region([_box(left, 0, 3, 4)], "grey", "heavy"), Label((left + 1.5, 4), Math(f"{symbol} > 0"), UP, gap=6)
        )
    drawing.add(Diagram([(3.6, 4), (3.6, 0)], [1, 1], 1.1), Label((4.7, 2), "tension", RIGHT))
    drawing.add(Diagram([(12.6, 4), (12.6, 0)], [1, -1], 1.1), Label((13.7, 4), "tension", UP))
    drawing.add(Label((12, 0), "compression", DOWN), Line([(7.6, 2), (12.6, 2)], "dashed"))
    drawing.add(Diagram([(19, -1.6), (16, -1.6)], [1, -1], 1.1), Label((19, -2.2), "tension", RIGHT))
    return drawing.add(Label((16, -1.3), "compression", LEFT), Line([(17.5, 4), (17.5, -1.6)], "dashed"))


def zero_line() -> Drawing:
    """Example 3 of the chapter, from its sheet."""
    outcome = calcs.solve(DOCS.parent / "inputs" / "section-stress-chapter.csv")[2]
    assert outcome.sheet is not None
    picture = next(block for block in outcome.sheet.blocks if isinstance(block, Figure)).draw()
    assert isinstance(picture, Drawing)
    return picture


def element() -> Drawing:
    stresses = (Variable(symbol, 1, STRESS) for symbol in ("σ_x", "σ_y", "τ"))
    return given_element(*stresses, Variable("φ", math.radians(35), ANGLE))


def save(drawing: Drawing, name: str) -> None:
    picture = render(drawing, Typesetter("en", SYSTEMS[2]), 420)
    pdf, _ = print_pdf(_PAGE.format(width=picture.width + 9, height=picture.height + 9, svg=figure_svg(picture)))
    image = pypdfium2.PdfDocument(pdf)[0].render(scale=4, grayscale=True).to_pil().reduce(2)
    image.quantize(16).save(DOCS / "images" / f"signs-{name}.png", optimize=True)


if __name__ == "__main__":
    for draw in (axes, loads, zero_line, element):
        save(draw(), draw.__name__.replace("_", "-"))
