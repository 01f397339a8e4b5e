"""The working for a section's properties: the table of its parts, the centroid and the inertias."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import NamedTuple

from calcs.analyses.combined_stress.sections.geometry.shapes import Section
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Shape
from calcs.mechanics.sections.polygons import (
    NEGLIGIBLE,
    AreaMoments,
    Point,
    Rectangle,
    as_rectangles,
    edges,
    fan_moments,
    sum_of_moments,
)
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import ANGLE, AREA, INERTIA, LENGTH, VOLUME, Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, atan2, maximum, minimum, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, join, tr

_MOST_ROWS_IN_FULL = 24
_ROWS_OF_AN_EXTRACT = 8
_MOST_CORNERS_FOR_RECTANGLES = 32


class Properties(NamedTuple):
    """`R` is the radius of a circle or ring, and `r` that of a ring's bore."""

    section: Section
    F: Variable
    xc: Variable
    yc: Variable
    Ix: Variable
    Iy: Variable
    Ixy: Variable
    I1: Variable
    I2: Variable
    theta: Variable
    R: Variable | None = None
    r: Variable | None = None

    @property
    def centroid(self) -> Point:
        return self.xc.value, self.yc.value


def column(symbol: str, dimension: Dimension, digits: int = 4) -> Column:
    """One whose values a checker multiplies by those of another."""
    return Column(Math(symbol), dimension, digits, consistent=True)


def some_rows(count: int, row: Callable[[int], Row], keep: Iterable[int] = ()) -> list[Row]:
    """All the rows that a checker might work through, or else enough to show how they go."""
    return abridge(count, row, keep, count if count <= _MOST_ROWS_IN_FULL else _ROWS_OF_AN_EXTRACT)


def coordinates(point: Point) -> Content:
    return join("(", Quantity(point[0], LENGTH), ", ", Quantity(point[1], LENGTH), ")")


def denoised(value: float, scale: float) -> float:
    return value if abs(value) > NEGLIGIBLE * scale else 0.0


def or_zero(formula: Expr, scale: float) -> Expr:
    """The formula, worth exactly zero if its terms cancel to rounding noise beside `scale`."""
    if denoised(formula.value, scale) == formula.value:
        return formula
    zero = copy(formula)
    zero.value = 0.0
    return zero


def rectangular_parts(section: Section) -> list[Rectangle] | None:
    loops = section.shape.loops
    return as_rectangles(loops) if 0 < sum(map(len, loops)) <= _MOST_CORNERS_FOR_RECTANGLES else None


def write_properties(sheet: Sheet, given: Inputs, section: Section) -> Properties:
    sheet.section(tr("Properties of the section"))
    if section.radius:
        return _write_round(sheet, given, section)
    if section.kind == "rectangle":
        F, xc, yc, Ix, Iy, Ixy = _write_rectangle(sheet, given)
    else:
        F, xc, yc, Ix, Iy, Ixy = _write_from_parts(sheet, section)
    for name, start, variable in zip(("centroid_x", "centroid_y"), section.origin, (xc, yc), strict=True):
        sheet.result(name, Variable("", start, LENGTH) + variable if start else variable)
    if Ixy.value:
        intro = tr("The principal values, and the direction of the axis about which the inertia is $I_1$:")
        mean = (Ix + Iy) / 2
        spread = sqrt(((Ix - Iy) / 2) ** 2 + Ixy**2)
        I1 = sheet.step("I_1", mean + spread, intro, result="inertia_1")
        I2 = sheet.step("I_2", mean - spread, result="inertia_2")
        theta = sheet.step("θ", atan2(-2 * Ixy, Ix - Iy) / 2, result="principal_angle")
    else:
        I1, I2 = (
            Variable(name, pick.value, INERTIA, pick)
            for name, pick in (("I_1", maximum(Ix, Iy)), ("I_2", minimum(Ix, Iy)))
        )
        theta = Variable("θ", math.pi / 2 if Iy.value > Ix.value * (1 + NEGLIGIBLE) else 0.0, ANGLE)
        sheet.prose(
            tr(
                "As $I_{xy} = 0$, these axes are principal: {I1:eq} about the one at {theta:eq}, and {I2:eq}.",
                I1=I1,
                I2=I2,
                theta=theta,
            )
        )
        _set_principal(sheet, I1, I2, theta)
    sheet.step("i_1", sqrt(I1 / F), result="gyration_radius_1")
    sheet.step("i_2", sqrt(I2 / F), result="gyration_radius_2")
    return Properties(section, F, xc, yc, Ix, Iy, Ixy, I1, I2, theta)


def write_radii(sheet: Sheet, given: Inputs) -> tuple[Variable, Variable | None]:
    R = sheet.step("R", given.variable("diameter") / 2, tr("From the given sizes,"))
    if t := given.optional("thickness"):
        return R, sheet.step("r", R - t)
    bore = given.optional("inner_diameter")
    return R, sheet.step("r", bore / 2) if bore else None


def _set_principal(sheet: Sheet, I1: Variable, I2: Variable, theta: Variable) -> None:
    for name, variable in (("inertia_1", I1), ("inertia_2", I2), ("principal_angle", theta)):
        sheet.result(name, variable)


def _write_round(sheet: Sheet, given: Inputs, section: Section) -> Properties:
    R, r = write_radii(sheet, given)
    F = sheet.step("F", PI * (R**2 - r**2 if r else R**2), result="area")
    intro = tr("The centroid is the origin, and every diameter is a principal axis:")
    I = sheet.step("I", PI * (R**4 - r**4 if r else R**4) / 4, intro, result="inertia_x")
    sheet.result("gyration_radius_2", sheet.step("i", sqrt(I / F), result="gyration_radius_1"))
    xc = Variable("x_c", 0, LENGTH)
    yc = Variable("y_c", 0, LENGTH)
    Ixy = Variable("I_{xy}", 0, INERTIA)
    for name, variable in (("centroid_x", xc), ("centroid_y", yc), ("inertia_y", I), ("inertia_xy", Ixy)):
        sheet.result(name, variable)
    theta = Variable("θ", 0, ANGLE)
    _set_principal(sheet, I, I, theta)
    return Properties(section, F, xc, yc, I, I, Ixy, I, I, theta, R, r)


def _write_rectangle(sheet: Sheet, given: Inputs) -> Sequence[Variable]:
    b = given.variable("width")
    h = given.variable("height")
    Ixy = Variable("I_{xy}", 0, INERTIA)
    sheet.result("inertia_xy", Ixy)
    return (
        sheet.step("F", b * h, tr("The area, the centroid S and the second moments about it are"), result="area"),
        sheet.step("x_c", b / 2),
        sheet.step("y_c", h / 2),
        sheet.step("I_x", b * h**3 / 12, result="inertia_x"),
        sheet.step("I_y", h * b**3 / 12, result="inertia_y"),
        Ixy,
    )


_SUMS = (
    ("area", "F", AREA),
    ("first_moment_x", "S'_x", VOLUME),
    ("first_moment_y", "S'_y", VOLUME),
    ("base_inertia_x", "I'_x", INERTIA),
    ("base_inertia_y", "I'_y", INERTIA),
    ("base_inertia_xy", "I'_{xy}", INERTIA),
)
_SUM_COLUMNS = [column(symbol, dimension, 5) for _, symbol, dimension in _SUMS]


def _in_table_order(part: AreaMoments) -> tuple[float, ...]:
    return part.area, part.y, part.x, part.yy, part.xx, part.xy


def _write_from_parts(sheet: Sheet, section: Section) -> Sequence[Variable]:
    if any(section.origin):
        text = tr(
            "The section lies far from the origin. From here on, coordinates are measured from the point {origin}.",
            origin=join(
                "(", Quantity(section.origin[0], LENGTH, 12), ", ", Quantity(section.origin[1], LENGTH, 12), ")"
            ),
        )
        sheet.prose(text)
    rectangles = rectangular_parts(section)
    whole = _write_rectangles(sheet, rectangles) if rectangles else _write_triangles(sheet, section)
    sums = []
    for (name, symbol, dimension), value in zip(_SUMS, _in_table_order(whole), strict=True):
        noise = 1e-4 * whole.area * section.size ** (dimension.length - 2) if name != "area" else 0.0
        sums.append(Variable(symbol, denoised(value, noise), dimension))
        sheet.result(name, sums[-1])
    F, Sx, Sy, base_x, base_y, base_xy = sums
    xc = sheet.step("x_c", Sy / F, tr("The sums give the area {F:eq} and the centroid S:", F=F))
    yc = sheet.step("y_c", Sx / F)
    intro = tr("About axes through the centroid,")
    Ix = sheet.step("I_x", base_x - F * yc**2, intro, result="inertia_x")
    Iy = sheet.step("I_y", base_y - F * xc**2, result="inertia_y")
    product = or_zero(base_xy - F * xc * yc, math.sqrt(Ix.value * Iy.value))
    return F, xc, yc, Ix, Iy, sheet.step("I_{xy}", product, result="inertia_xy")


def _write_rectangles(sheet: Sheet, parts: Sequence[Rectangle]) -> AreaMoments:
    whole = sum_of_moments(part.moments() for part in parts)
    sheet.table(
        tr("The rectangles of the section, about the axes $x$ and $y$"),
        [Column(tr("Part")), *(column(symbol, LENGTH) for symbol in "bhxy"), *_SUM_COLUMNS],
        lambda: [
            [part_name(index), *part.sides, *part.centre, *_in_table_order(part.moments())]
            for index, part in enumerate(parts)
        ],
        totals=["Σ", "", "", "", "", *_in_table_order(whole)],
        note=tr(
            "With $x$, $y$ at the centre of a part: $F = b h$, $S'_x = F y$, $I'_x = F (y^2 + h^2/12)$, "
            "$I'_{xy} = F x y$, and likewise about $y$."
        ),
        source=CHAPTER.figure(159),
    )
    return whole


def part_name(index: int) -> str:
    return chr(ord("a") + index) if index < 26 else part_name(index // 26 - 1) + part_name(index % 26)


def _write_triangles(sheet: Sheet, section: Section) -> AreaMoments:
    sides = [side for loop in section.shape.loops for side in edges(loop)]
    whole = fan_moments(sides)

    def row(index: int) -> Row:
        start, end = sides[index]
        return [f"{section.names[start]}–{section.names[end]}", *start, *_in_table_order(fan_moments([sides[index]]))]

    formulas = tr(
        "$F = (x_i y_j − x_j y_i)/2$, $S'_x = F (y_i + y_j)/3$, $I'_x = F (y_i^2 + y_i y_j + y_j^2)/6$, "
        "and likewise about $y$; $I'_{xy} = F (2 x_i y_i + x_i y_j + x_j y_i + 2 x_j y_j)/12$."
    )
    sheet.table(
        tr("The triangles that the edges make with the origin, about the axes $x$ and $y$"),
        [Column(tr("Edge $i$–$j$")), column("x_i", LENGTH), column("y_i", LENGTH), *_SUM_COLUMNS],
        lambda: some_rows(len(sides), row),
        totals=["Σ", "", "", *_in_table_order(whole)],
        note=with_winding(section.shape, formulas),
    )
    return whole


def with_winding(shape: Shape, formulas: Content) -> Content:
    """The note to a table of edges."""
    return Sentences((formulas, tr("Holes run clockwise."))) if len(shape.loops) > 1 else formulas
