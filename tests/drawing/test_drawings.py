import re
from itertools import combinations

import numpy as np
import pytest

from calcs.drawing.pictures import render
from calcs.publishing.html.svg import figure_svg
from calcs.sheet.dimensions import FORCE, MOMENT
from calcs.sheet.figures import Axis, Chart, Curve, Diagram, Drawing, Label, Line, Region
from calcs.sheet.systems import SYSTEMS
from calcs.typesetting.typesetter import Typesetter

TYPESETTER = Typesetter("en", SYSTEMS[0])


def texts(picture):
    return [text.replace("\u00a0", " ") for text in re.findall(r">([^<]+)</text>", figure_svg(picture))]


@pytest.mark.parametrize("seed", range(3))
def test_crowded_labels_all_find_room(seed):
    points = np.random.default_rng(seed).normal(size=(40, 2)) * 0.03
    drawing = Drawing().add(Line([(-1, 0), (1, 0)]), *(Label(tuple(p), f"node {i}") for i, p in enumerate(points)))
    picture = render(drawing, TYPESETTER, 400)
    assert len(picture.labels) == 40
    assert not any(a.bounds.overlaps(b.bounds) for a, b in combinations(picture.labels, 2))


def test_optional_labels_give_way():
    drawing = Drawing().add(Line([(0, 0), (1, 0)]), *(Label((i / 500, 0), str(i), optional=True) for i in range(500)))
    assert 10 < len(render(drawing, TYPESETTER, 400).labels) < 200


def test_a_drawing_is_to_scale():
    picture = render(Drawing(height=300).add(Region([[(0, 0), (3, 0), (3, 1), (0, 1)]])), TYPESETTER, 300)
    corners = np.array(re.findall(r"[ML]([\d.]+) ([\d.]+)", figure_svg(picture)), dtype=float)
    width, height = np.ptp(corners, axis=0)
    assert width / height == pytest.approx(3, rel=1e-3)


def test_a_diagram_labels_both_peaks_in_the_sheets_units():
    diagram = Diagram([(0, 0), (1, 0), (2, 0), (3, 0)], [0, 12e3, -4.5e3, 1e-13], 5e-5, MOMENT)
    assert texts(render(Drawing().add(diagram), TYPESETTER, 300)) == ["12 kN·m", "−4.5 kN·m"]


def test_users_text_in_a_figure_is_not_markup():
    picture = render(Drawing().add(Line([(0, 0), (1, 0)]), Label((0, 0), "<a> $x_1$")), TYPESETTER, 300)
    assert texts(picture) == ["&lt;a&gt; $x_1$"]


def test_a_chart_cuts_curves_to_its_frame():
    chart = Chart(Axis("x"), Axis("P", FORCE, limits=(0, 1e3)), [Curve([0, 1, 2], [0, 500, 1e9])], height=120)
    picture = render(chart, TYPESETTER, 250)
    assert picture.width <= 250
    assert picture.height < 130
    assert "P (kN)" in texts(picture)
