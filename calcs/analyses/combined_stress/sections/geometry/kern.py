"""The kern: where an axial force may act and leave no stress of the opposite sign."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.analyses.combined_stress.sections.figures import kern_drawing
from calcs.analyses.combined_stress.sections.geometry.properties import Properties, column, some_rows
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.mechanics.sections.polygons import Point, edges
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import LENGTH, NUMBER
from calcs.sheet.figures import arc
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


class Kern(NamedTuple):
    """A polygon, or for a round section a circle."""

    corners: list[Point]
    radius: float = 0.0

    def outline(self) -> list[Point]:
        return self.corners or arc((0.0, 0.0), self.radius)


def write_kern(sheet: Sheet, properties: Properties, reinforced: bool = False) -> Kern:
    sheet.section(tr("Kern of the plain section") if reinforced else tr("Kern"))
    if R := properties.R:
        intro = tr("A force within this distance of the centre leaves no stress of the opposite sign:")
        formula = (R**2 + properties.r**2) / (4 * R) if properties.r else R / 4
        return Kern([], sheet.step("k", formula, intro, result="kern_radius", source=CHAPTER.eq("2.8")).value)
    section = properties.section
    xc, yc = properties.centroid
    F, Ix, Iy, Ixy = (one.value for one in (properties.F, properties.Ix, properties.Iy, properties.Ixy))
    sides = list(edges(section.hull))
    tangents = []
    kern = Kern([])
    for start, end in sides:
        length = math.dist(start, end)
        nx = (end[1] - start[1]) / length
        ny = (start[0] - end[0]) / length
        d = nx * (start[0] - xc) + ny * (start[1] - yc)
        tangents.append((nx, ny, d))
        kern.corners.append((xc - (Iy * nx + Ixy * ny) / (F * d), yc - (Ixy * nx + Ix * ny) / (F * d)))
    sheet.result("kern", [section.placed(corner) for corner in kern.corners])
    sheet.equation(
        r"x = x_c − \frac{I_y m_x + I_{xy} m_y}{F d}, \quad y = y_c − \frac{I_{xy} m_x + I_x m_y}{F d}",
        intro=tr(
            "A force within the kern leaves no stress of the opposite sign. An edge of the convex hull, with outward "
            "normal $(m_x, m_y)$ at a distance $d$ from the centroid, is the zero line of the kern’s corner"
        ),
        source=CHAPTER.eqs("2.2", "2.3"),
    )

    def row(index: int) -> Row:
        return ["–".join(section.names[end] for end in sides[index]), *tangents[index], *kern.corners[index]]

    columns = [Column(tr("Edge")), column("m_x", NUMBER), column("m_y", NUMBER), *(column(s, LENGTH) for s in "dxy")]
    with sheet.side_by_side():
        sheet.table(tr("Corners of the kern"), columns, lambda: some_rows(len(sides), row))
        if not reinforced:
            draw_kern(sheet, properties, kern)
    return kern


def draw_kern(sheet: Sheet, properties: Properties, kern: Kern) -> None:
    caption = tr("Principal axes and kern (hatched)")
    sheet.figure(caption, lambda: kern_drawing(properties, kern.outline()), CHAPTER.figure(162))
