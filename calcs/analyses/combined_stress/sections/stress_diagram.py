"""A section beside its stress diagram, which stands on a base at right angles to the zero line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcs.analyses.combined_stress.sections.figures import (
    MOST_LABELS,
    away_from,
    centroid_mark,
    is_near,
    marked,
    outlines,
    span,
    towards,
)
from calcs.analyses.combined_stress.sections.geometry.properties import Properties
from calcs.analyses.combined_stress.sections.geometry.shapes import Section
from calcs.analyses.combined_stress.sections.loads import SectionLoad
from calcs.mechanics.sections.areas import Plane, Shape
from calcs.mechanics.sections.polygons import Loop
from calcs.sheet.dimensions import AREA
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.figures import RIGHT, Diagram, DimensionLine, Drawing, Item, Label, Line, Marker, Point, Region
from calcs.sheet.text import Content, Math, Quantity, join, stated, tr

Mark = tuple[Point, Expr]  # a point of the section, and the stress to write at its ordinate
_TALLEST_ORDINATE = 0.38  # of the section's size


@dataclass
class Projection:
    """Carries points of the section, parallel to the zero line, to the base of the diagram."""

    section: Section
    plane: Plane
    stresses: Sequence[float]  # all that the diagram must have room for

    def __post_init__(self) -> None:
        slope = self.plane.slope
        size = self.section.size
        self.rising = (self.plane.dx / slope, self.plane.dy / slope) if slope else (0.0, 1.0)
        gx, gy = self.rising
        # The diagram goes to the right of the section, or below it; compression points away.
        self.outward = (gy, -gx) if gy + 0.2 * gx > 0 else (-gy, gx)
        self.left_is_outward = self.outward[1] * gx - self.outward[0] * gy > 0
        peak = max(map(abs, self.stresses))
        self.scale = _TALLEST_ORDINATE * size / peak if peak else 0.0
        edge = self.section.farthest(*self.outward)
        self.base = towards(edge, self.outward, 0.25 * size + self.scale * max(0.0, *self.stresses))
        self.lowest = self.section.farthest(-gx, -gy)
        self.highest = self.section.farthest(gx, gy)

    def foot(self, point: Point) -> Point:
        x, y = self.base
        gx, gy = self.rising
        return towards(self.base, self.rising, (point[0] - x) * gx + (point[1] - y) * gy)

    def tip(self, point: Point, stress: float) -> Point:
        return towards(self.foot(point), self.outward, -stress * self.scale)

    def zero(self) -> Point:
        """The point of the zero line that is nearest to the middle of the section."""
        middle = self.section.box.centre
        return towards(middle, self.rising, -self.plane.read(middle) / self.plane.slope)

    def diagram(self, start: Point, end: Point, hatched: bool = True) -> Diagram:
        feet = [self.foot(start), self.foot(end)]
        values = [self.plane.read(start), self.plane.read(end)]
        return Diagram(feet, values, -self.scale if self.left_is_outward else self.scale, hatched=hatched)

    def ordinate(self, point: Point, stress: float, text: Content, optional: bool = False) -> list[Item]:
        foot = self.foot(point)
        tip = self.tip(point, stress)
        at = tip if stress < 0 else foot  # beyond the tip of a tension lies the section
        side = RIGHT if abs(self.outward[0]) > 0.35 else self.outward
        return [Line([point, foot], "dotted"), Line([foot, tip]), Label(at, text, side, optional, gap=4)]

    def zero_line(self) -> list[Item]:
        if not self.plane.slope or not is_near(self.section, zero := self.zero()):
            return []
        start = span(self.section, zero, self.outward, 0.16)[0]
        end = self.foot(zero)
        end = towards(end, self.outward, 0.12 * self.section.size)
        items: list[Item] = [Line([start, end], "dashed"), Label(start, Math("n"), away_from(end, start))]
        items.append(Label(end, Math("n"), self.outward))
        low = self.plane.read(self.lowest)
        high = self.plane.read(self.highest)
        if low > 0 or high < 0:
            near = self.lowest if low > 0 else self.highest
            items.append(Line([self.tip(near, self.plane.read(near)), self.foot(zero), self.foot(near)], "thin"))
        return items


def stress_drawing(
    properties: Properties, load: SectionLoad, plane: Plane, marks: Sequence[Mark], kern: Loop
) -> Drawing:
    section = properties.section
    view = Projection(section, plane, [stress.value for _, stress in marks])
    drawing = Drawing(height=_height(view)).add(Region(outlines(section), pen="heavy"), Region([kern], "hatch"))
    drawing.add(view.diagram(view.lowest, view.highest), *view.zero_line(), *_load_marks(properties, load))
    for point, stress in marks:
        drawing.add(*view.ordinate(point, stress.value, _signed(stress)))
    return drawing.add(*_fibre_names(view))


def cracked_drawing(
    section: Section,
    plane: Plane,
    marks: Sequence[Mark],
    others: Sequence[Item],
    bars: Sequence[Point] = (),
    depth: Variable | None = None,
) -> Drawing:
    """The compressed zone is grey and the cracked zone hatched. A bar's ordinate is its stress over n."""
    pulls = [plane.read(bar) for bar in bars]
    view = Projection(section, plane, [*(stress.value for _, stress in marks), *pulls, 0.0])
    whole = Shape(outlines(section))
    drawing = Drawing(height=_height(view))
    if compressed := whole.compressed_loops(plane):
        drawing.add(Region([_joined(compressed)], "grey", None))
    low = plane.read(view.lowest)
    high = plane.read(view.highest)
    if high > 0 and (cracked := whole.compressed_loops(Plane(-plane.value, -plane.dx, -plane.dy, plane.at))):
        drawing.add(Region(cracked, "hatch", None))
    drawing.add(Region(whole.loops, pen="heavy"), Line([view.foot(view.lowest), view.foot(view.highest)]), *others)
    end = view.zero() if low < 0 < high else view.highest
    if low < 0 and math.dist(view.foot(view.lowest), view.foot(end)) > 1e-4 * section.size:
        drawing.add(view.diagram(view.lowest, end))
    if low < 0:
        drawing.add(*view.zero_line())
    if pulls and max(pulls) > 0:
        farthest = bars[pulls.index(max(pulls))]
        start = end if low < 0 else bars[pulls.index(min(pulls))]
        drawing.add(Line([view.tip(start, plane.read(start)), view.tip(farthest, max(pulls))], "thin"))
    few = len(bars) <= MOST_LABELS
    for bar, pull in zip(bars, pulls, strict=True):
        drawing.add(Marker(bar))
        if few or pull > 0:  # many would blur the hatching of the concrete's diagram
            drawing.add(Line([view.foot(bar), view.tip(bar, pull)], "heavy" if few else "thin"))
    for point, stress in marks:
        drawing.add(*view.ordinate(point, stress.value, _signed(stress)))
    if depth and low < 0 < high:
        offset = -8 if view.left_is_outward else 8
        drawing.add(DimensionLine(view.foot(view.lowest), view.foot(end), Math(depth.symbol), offset))
    return drawing


def cracked_marks(properties: Properties, load: SectionLoad, plane: Plane, kern: Loop | None) -> list[Item]:
    """What a cracked section shows besides its stresses."""
    items = _load_marks(properties, load)
    lowest = properties.section.farthest(-plane.dx, -plane.dy)
    if plane.slope and plane.read(lowest) < 0:
        items.append(Label(lowest, Math("L_2"), away_from(properties.centroid, lowest)))
    return [*items, Region([kern], pen="thin")] if kern else items


def influence_drawing(properties: Properties, unit: Plane, A: Point, forces: Sequence[Point]) -> Drawing:
    section = properties.section
    shown = [(number, at) for number, at in enumerate(forces, 1) if is_near(section, at) and len(forces) <= MOST_LABELS]
    ends = section.farthest(unit.dx, unit.dy), section.farthest(-unit.dx, -unit.dy)
    # Drawn as for a unit compression, so that the greater lobe points away from the section.
    pushed = Plane(-unit.value, -unit.dx, -unit.dy, unit.at)
    view = Projection(section, pushed, [pushed.read(point) for point in (*ends, *(at for _, at in shown))])
    drawing = Drawing(height=_height(view)).add(Region(outlines(section), pen="heavy"), *centroid_mark(properties))
    drawing.add(view.diagram(view.lowest, view.highest, hatched=False), *view.zero_line())
    drawing.add(Line([view.foot(view.lowest), view.foot(view.highest)]), *marked(section, forces, "N", "cross"))
    if is_near(section, A):
        drawing.add(Marker(A), Label(A, "A", away_from(properties.centroid, A)))
    for end in ends[: 2 if unit.slope else 1]:
        drawing.add(*view.ordinate(end, pushed.read(end), Quantity(unit.read(end), AREA.power(-1))))
    for number, at in shown:
        drawing.add(*view.ordinate(at, pushed.read(at), Math(f"σ'_{{{number}}}"), optional=True))
    return drawing


def _joined(loops: Sequence[Loop]) -> list[Point]:
    """One loop with doubled edges between them, so that a hole which the zero line cuts stays empty."""
    return [point for loop in loops for point in (*loop, loop[0], loops[0][0])]


def _height(view: Projection) -> float:
    """A diagram that stands askew, or below the section, needs more of the page."""
    return 190 + 45 * abs(view.outward[1])


def _signed(stress: Expr) -> Content:
    if not stress.value:
        return stated(stress)
    return join(stated(stress), " ", tr("(tension)") if stress.value > 0 else tr("(compression)"))


def _fibre_names(view: Projection) -> list[Item]:
    middle = view.section.box.centre
    fibres = ((view.highest, "L_1"), (view.lowest, "L_2")) if view.plane.slope else ()
    return [item for at, name in fibres for item in (Marker(at), Label(at, Math(name), away_from(middle, at)))]


def _load_marks(properties: Properties, load: SectionLoad) -> list[Item]:
    section = properties.section
    centroid = properties.centroid
    K = load.point
    if load.force_line is None:
        return [Marker(centroid, "centroid"), Label(centroid, "S, K" if K else "S", (1.0, -1.0), gap=4)]
    dx, dy = load.force_line
    ends = span(section, centroid, (dx, dy), 0.14)
    items = centroid_mark(properties, (-dy, dx))
    side = 0 if load.N.value < 0 else 1
    if K and is_near(section, K):
        if math.dist(K, centroid) > math.dist(ends[side], centroid) - 0.1 * section.size:
            ends[side] = towards(K, (dx, dy), (0.1 if side else -0.1) * section.size)
        items += [Marker(K), Label(K, "K", (dy, -dx), gap=3.5)]
    return [*items, Line(ends, "axis"), Label(ends[side], tr("force line"), away_from(centroid, ends[side]))]
