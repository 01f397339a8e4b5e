"""The shape in which a structure buckles."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures.figures.elevation import outline
from calcs.mechanics.frames.buckling import Buckling
from calcs.mechanics.frames.frame import Frame
from calcs.sheet.figures import Drawing, Line, xy

_MOST_HEAVY = 40  # members; more of them need a finer line


def buckled_shape(frame: Frame, found: Buckling) -> Drawing:
    many = len(frame.members) > _MOST_HEAVY
    moved = found.points + min(0.07 * frame.size, 0.4 * frame.length.max()) * found.moved
    drawing = Drawing(height=260 if many else 125)
    drawing.add(*(Line(one.points, "dashed") for one in outline(frame) if isinstance(one, Line)))
    return drawing.add(*(Line(xy(line), "solid" if many else "heavy") for line in moved))
