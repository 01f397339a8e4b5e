"""Any picture laid out as lines, fills and labels."""

from __future__ import annotations

from calcs.drawing.canvas import Artwork
from calcs.drawing.charts import render_chart
from calcs.drawing.drawings import render_drawing
from calcs.sheet.figures import Chart, Picture
from calcs.typesetting.typesetter import Typesetter


def render(picture: Picture, typesetter: Typesetter, width: float) -> Artwork:
    if isinstance(picture, Chart):
        return render_chart(picture, typesetter, width)
    return render_drawing(picture, typesetter, width)
