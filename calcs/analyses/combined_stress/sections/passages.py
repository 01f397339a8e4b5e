"""Passages that the sheets of all three analyses of a cross-section share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections.declaration import SHAPES
from calcs.analyses.combined_stress.sections.figures import given_drawing
from calcs.analyses.combined_stress.sections.geometry.properties import (
    Properties,
    column,
    coordinates,
    denoised,
    or_zero,
    some_rows,
)
from calcs.analyses.combined_stress.sections.geometry.shapes import Section, check_shape
from calcs.analyses.combined_stress.sections.loads import (
    SectionLoad,
    check_load_x,
    check_load_y,
    check_moment_x,
    is_loaded,
    warn_of_idle_inputs,
    warn_of_linked_sign,
)
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.given import write_given
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane, integrate_stress
from calcs.mechanics.sections.polygons import NEGLIGIBLE, Point
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import ANGLE, FORCE, LENGTH, MOMENT, STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.functions import atan, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, tr

RULES = (check_shape, check_load_x, check_load_y, check_moment_x)
Carried = Literal["all", "compression", "nothing"]
_CARRIED = {"all": (-math.inf, math.inf), "compression": (-math.inf, 0.0), "nothing": (0.0, 0.0)}


class Elastic(NamedTuple):
    """The stresses of a section that carries tension. The gradient `c` is None where they are uniform."""

    plane: Plane
    cx: Variable
    cy: Variable
    c: Variable | None
    highest: Variable
    lowest: Variable
    L1: Point
    L2: Point


def write_opening(sheet: Sheet, given: Inputs, section: Section, bars: Sequence[Point] = ()) -> None:
    write_given(sheet, given, tr("The section and its axes"), lambda: given_drawing(given, section, bars))
    sheet.prose(
        tr(
            "$x$ points right and $y$ up, and angles run anticlockwise from $x$. **Tension is positive**, for forces "
            "and for stresses. A positive $M_x$ pulls the top, and a positive $M_y$ pulls the right side."
        )
    )
    kept = set(section.corners)
    if lost := [section.names[vertex] for vertex in section.vertices if vertex not in kept]:
        text = tr(
            "These corners are no part of the section once the holes are cut: {names}. A stress given there is that "
            "of the plane, extended.",
            names=", ".join(lost),
        )
        sheet.prose(text)
    warn_of_idle_inputs(sheet, given)
    warn_of_linked_sign(sheet, given)
    sheet.is_loaded = is_loaded(given)


def fibre_name(section: Section, point: Point) -> Content:
    if point in section.names:
        return tr("corner {name}", name=section.names[point])
    return tr(
        "the point {point} of the rim",
        point=coordinates((denoised(point[0], section.size), denoised(point[1], section.size))),
    )


def description(properties: Properties, load: SectionLoad | None) -> Content:
    shape = SHAPES[properties.section.kind]
    F = properties.F
    if load is None:
        return tr("The section ({shape}) has an area {F:eq}.", shape=shape, F=F)
    return tr(
        "The section ({shape}, {F:eq}) carries {N:eq}, {Mx:eq} and {My:eq} at its centroid.",
        shape=shape,
        F=F,
        N=load.N,
        Mx=load.Mx,
        My=load.My,
    )


def write_elastic(
    sheet: Sheet, properties: Properties, load: SectionLoad, symbols: Sequence[str], results: Sequence[str]
) -> Elastic:
    """The plane of stress, and its highest and lowest values under these symbols and result names."""
    section = properties.section
    _, Mx, My, sigma0, _ = load
    sheet.equation(
        "σ",
        "σ_0 + c_x (x − x_c) + c_y (y − y_c)",
        intro=tr("Plane sections stay plane, so the stress is"),
        source=CHAPTER.eqs("1.22", "1.23"),
    )
    cx, cy = write_gradients(sheet, properties, Mx, My, ("c_x", "c_y"), tr("and equilibrium gives its gradients:"))
    plane = Plane(sigma0.value, cx.value, cy.value, properties.centroid)
    L1 = section.farthest(cx.value, cy.value)
    L2 = section.farthest(-cx.value, -cy.value)
    if not plane.slope:
        highest, lowest = (sigma0.named(symbol) for symbol in symbols)
        sheet.prose(tr("The stress is uniform, and there is no zero line: {stress}.", stress=in_words(sigma0)))
        sheet.result(results[0], highest)
        sheet.result(results[1], lowest)
        return Elastic(plane, cx, cy, None, highest, lowest, L1, L2)
    c = sheet.step("c", sqrt(cx**2 + cy**2))
    intro: Content | None = tr(
        "The stress is highest at $L_1$, {L1}, and lowest at $L_2$, {L2}:",
        L1=fibre_name(section, L1),
        L2=fibre_name(section, L2),
    )
    scale = max(abs(plane.read(L1)), abs(plane.read(L2)))
    extremes = []
    for index, (x, y) in enumerate((L1, L2)):
        if R := properties.R:
            formula = sigma0 - c * R if index else sigma0 + c * R
        else:
            across = Variable(f"x_{index + 1}", x, LENGTH)
            up = Variable(f"y_{index + 1}", y, LENGTH)
            formula = sigma0 + cx * (across - properties.xc) + cy * (up - properties.yc)
        extremes.append(sheet.step(symbols[index], or_zero(formula, scale), intro, result=results[index]))
        intro = None
    sheet.prose(tr("So the extremes are {high} and {low}.", high=in_words(extremes[0]), low=in_words(extremes[1])))
    return Elastic(plane, cx, cy, c, extremes[0], extremes[1], L1, L2)


def write_gradients(
    sheet: Sheet, properties: Properties, Mx: Variable, My: Variable, symbols: Sequence[str], intro: Content
) -> tuple[Variable, Variable]:
    Ix = properties.Ix
    Iy = properties.Iy
    Ixy = properties.Ixy
    if Ixy.value:
        determinant = Ix * Iy - Ixy**2
        along_x = (My * Ix - Mx * Ixy) / determinant
        along_y = (Mx * Iy - My * Ixy) / determinant
    else:
        along_x = My / Iy
        along_y = Mx / Ix
    slope = math.hypot(along_x.value, along_y.value)
    return sheet.step(symbols[0], or_zero(along_x, slope), intro), sheet.step(symbols[1], or_zero(along_y, slope))


def write_zero_line(sheet: Sheet, at_centroid: Variable, dx: Variable, dy: Variable) -> None:
    """From the value at the centroid, and the gradients, of the stress or of anything in proportion to it."""
    slope = math.hypot(dx.value, dy.value)
    cuts_x, cuts_y = (abs(gradient.value) > NEGLIGIBLE * slope for gradient in (dx, dy))
    if cuts_x and cuts_y:
        intro = tr("The zero line n–n has this direction, and cuts the axes through the centroid at $x_n$ and $y_n$:")
        source = CHAPTER.eqs("1.19", "1.27", "1.28").corrected()
        sheet.step("α_n", atan(-dx / dy), intro, result="zero_line_angle", source=source)
        sheet.step("x_n", -at_centroid / dx, result="zero_line_x")
        sheet.step("y_n", -at_centroid / dy, result="zero_line_y")
        return
    angle = Variable("α_n", 0.0 if cuts_y else math.pi / 2, ANGLE)
    sheet.result("zero_line_angle", angle)
    axis, parallel, gradient = ("y", "x", dy) if cuts_y else ("x", "y", dx)
    intro = tr(
        "The zero line n–n is parallel to the {axis} axis ({angle:eq}), and lies from the centroid at",
        axis=Math(parallel),
        angle=angle,
    )
    sheet.step(f"{axis}_n", -at_centroid / gradient, intro, result=f"zero_line_{axis}", source=CHAPTER.eq("1.7"))


def write_stress_tables(sheet: Sheet, given: Inputs, section: Section, plane: Plane, carried: Carried) -> None:
    """The stresses at the corners and at the user's points, and where the plane is highest and lowest."""
    L1 = section.farthest(plane.dx, plane.dy)
    L2 = section.farthest(-plane.dx, -plane.dy)
    sheet.result("max_stress_point", section.placed(L1))
    sheet.result("min_stress_point", section.placed(L2))
    # Beside a thin compressed zone the plane is vast, so only the side that carries stress sets the scale.
    scale = max(abs(plane.read(L2)), abs(plane.read(L1)) if carried == "all" else 0.0)
    low, high = _CARRIED[carried]

    def tabulate(result: str, caption: Content, points: Sequence[Point], names: Sequence[str]) -> None:
        stresses = [min(max(denoised(plane.read(point), scale), low), high) for point in points]
        sheet.result(result, stresses)
        sheet.table(
            caption,
            [Column(tr("No."), right=True), column("x", LENGTH), column("y", LENGTH), Column(Math("σ"), STRESS)],
            lambda: some_rows(len(points), lambda i: [names[i], *points[i], stresses[i]], extremes_of(stresses)),
            fold=1 if given.rows("points") or len(points) < 4 else 2,
        )

    points = section.places(given.rows("points"))
    if section.vertices or points:
        with sheet.side_by_side():
            if section.vertices:
                names = [section.names[vertex] for vertex in section.vertices]
                tabulate("vertex_stresses", tr("Stresses at the corners"), section.vertices, names)
            if points:
                names = [f"P{number}" for number in range(1, len(points) + 1)]
                tabulate("point_stresses", tr("Stresses at the given points"), points, names)


def check_compressed_fraction(sheet: Sheet, fraction: Variable, least: Variable) -> None:
    """A section that is wholly compressed can do no better, so it does not govern."""
    sheet.check(
        "min_compressed_fraction", tr("Compressed fraction"), fraction >= least, met_exactly=fraction.value >= 1
    )


def extremes_of(values: Sequence[float]) -> list[int]:
    return [values.index(max(values)), values.index(min(values))]


def verify_equilibrium(
    sheet: Sheet,
    properties: Properties,
    load: SectionLoad,
    plane: Plane,
    cracked: bool = False,
    bar_forces: Iterable[tuple[Point, float]] = (),
) -> None:
    xc, yc = properties.centroid
    size = properties.section.size
    force, about_x, about_y = integrate_stress(properties.section.shape, plane, (xc, yc), cracked)
    for (x, y), pull in bar_forces:
        force = force + pull
        about_x = about_x + pull * (y - yc)
        about_y = about_y + pull * (x - xc)
    scale = abs(load.N.value) + load.moment / size
    for label, integral, target, lever in (
        (
            tr("The stresses, integrated numerically, against the axial force"),
            Variable(r"\int σ \, dF", force, FORCE),
            load.N,
            1.0,
        ),
        (tr("Their moment about $x$"), Variable(r"\int σ (y − y_c) \, dF", about_x, MOMENT), load.Mx, size),
        (tr("Their moment about $y$"), Variable(r"\int σ (x − x_c) \, dF", about_y, MOMENT), load.My, size),
    ):
        sheet.verify(label, or_zero(integral, 1e-3 * scale * lever), target, scale=scale * lever)
