"""The figures of the beam under uniform load and axial force."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.sheet.dimensions import DISPLACEMENT, MOMENT, Dimension
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Diagram,
    DimensionLine,
    DistributedLoad,
    Drawing,
    Force,
    Label,
    Line,
    Support,
    scale_for,
)
from calcs.sheet.text import Math, Quantity, stated, tr

Along = Callable[[Array], tuple[Array, Array]]  # moments and deflections


def loads(l: Variable, q: Variable, N: Variable) -> Drawing:
    ends = (0.0, 0.0), (l.value, 0.0)
    drawing = Drawing().add(Line(ends, "heavy"), DimensionLine(*ends, stated(l), offset=-34))
    drawing.add(Support(ends[0]), Support(ends[1], "roller"))
    if q.value:
        drawing.add(DistributedLoad(ends, DOWN if q.value > 0 else UP, stated(q), pulls=q.value < 0))
    for end, letter, outward, inward in zip(ends, "AB", (LEFT, RIGHT), (RIGHT, LEFT), strict=True):
        drawing.add(Label(end, letter, (inward[0], -0.8), gap=9))
        if N.value:
            pulls = N.value > 0
            drawing.add(Force(end, outward if pulls else inward, Math("N"), pulls=pulls, gap=4, length=18))
    return drawing


def deflection(span: float, exact: Along, ordinary: Along | None) -> Drawing:
    return _compared(span, 1, DISPLACEMENT, exact, ordinary)


def moment(span: float, exact: Along, ordinary: Along | None) -> Drawing:
    return _compared(span, 0, MOMENT, exact, ordinary)


def _compared(span: float, part: int, dimension: Dimension, exact: Along, ordinary: Along | None) -> Drawing:
    """Positive values hang below the beam. The points crowd to the ends, where a taut beam bends most sharply."""
    x = span * (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
    base = np.column_stack([x, 0 * x])
    curves = [along(x)[part] for along in (exact, ordinary) if along]
    scale = -scale_for(0.25 * span, *curves)
    drawing = Drawing(height=115).add(Label((0, 0), "A", LEFT, gap=4), Label((span, 0), "B", RIGHT, gap=4))
    hatched = dimension == MOMENT
    drawing.add(Line([(0, 0), (span, 0)], "thin"))
    drawing.add(Diagram(base, curves[0], scale, pen="solid" if hatched else "heavy", hatched=hatched))
    drawing.add(*(Diagram(base, curve, scale, pen="dashed", hatched=False) for curve in curves[1:]))
    peak, *others = (float(curve[len(x) // 2]) for curve in curves)
    drawing.add(Label((span / 2, peak * scale), Quantity(peak, dimension), (0, -np.sign(peak))))
    for other in others:
        legend = tr("dashed: first order, {peak}", peak=Quantity(other, dimension))
        drawing.add(Label((span / 2, 0), legend, (0, np.sign(peak))))
    return drawing
