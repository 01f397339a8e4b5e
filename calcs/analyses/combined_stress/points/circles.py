"""The stress circles and polar plots on the sheet, each with the words that tell how it is constructed."""

from __future__ import annotations

import cmath
import math

from calcs.analyses.combined_stress.points.figures import path, polar_plot, principal_element
from calcs.analyses.combined_stress.points.principal_stresses import Principal
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.mechanics.stresses.circles import Circle, RankineCircle, WeyrauchCircle, plane_direction
from calcs.sheet.dimensions import STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.figures import DOWN, RIGHT, UP, Drawing, Item, Label, Line, Marker, Pen, Region, angle_mark, arc, xy
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Sentences, join, stated, tr

_POINT_SIZED = 1e-9  # a circle this small beside the stresses is a point


def write_rankine_circle(sheet: Sheet, principal: Principal, plane: Variable | None = None) -> None:
    circle = RankineCircle.of(principal.state)
    if circle.radius <= _POINT_SIZED * abs(circle.centre):
        sheet.prose(tr("Every plane carries the same stress, so the Rankine–Culmann circle shrinks to a point."))
        return
    words = [
        tr(
            "From the origin A, set off the pole S at $(σ_x, τ)$ and F at $(σ_y, τ)$, and draw the circle through both "
            "about M, at $(σ_m, 0)$. It cuts the axis at $σ_1$ and $σ_2$, and the lines from S to those points are "
            "parallel to the planes that carry them."
        ),
        tr("Each point of the circle gives the normal stress $σ'$ and the shear stress $τ'$ on one plane."),
    ]
    if plane:
        words += [tr("The line from S parallel to the given plane meets the circle at D $(σ', τ')$, and AD is $ρ$.")]
    if circle.tangent_points():
        words += [tr("The tangents from A make the angle $δ_{max}$ with the axis.")]
    sheet.prose(Sentences(words))
    caption = tr("The Rankine–Culmann circle, and the element on its principal planes")
    sheet.figure(caption, lambda: rankine_circle(principal, plane), CHAPTER.figure(186))


def write_weyrauch_circle(sheet: Sheet, principal: Principal, plane: Variable | None) -> None:
    if WeyrauchCircle.of(principal.state).radius <= _POINT_SIZED * principal.radius.value:
        sheet.prose(tr("As $σ_x + σ_y = 0$, Weyrauch’s circle shrinks to a point and is left out."))
        return
    words = [
        tr(
            "Weyrauch sets off AX = $σ_x$ and XY = $σ_y$ along the axis and XI = $τ$ square to it, and draws the "
            "circle on AY. The diameter through I ends at P and Q: IP is $σ_1$ and IQ is $σ_2$, and AP and AQ are "
            "parallel to their planes."
        )
    ]
    if plane:
        words += [
            tr(
                "The line from A parallel to the given plane meets the circle at D, and ID is $ρ$. The line DI meets "
                "it again at E, and $ρ$ acts parallel to AE."
            )
        ]
    sheet.prose(Sentences(words))
    with sheet.side_by_side():
        caption = tr("Weyrauch’s circle: principal stresses")
        sheet.figure(caption, lambda: weyrauch_principal(principal), CHAPTER.figure(190))
        if plane:
            caption = tr("Weyrauch’s circle: the given plane")
            sheet.figure(caption, lambda: weyrauch_plane(principal, plane), CHAPTER.figure(187))


def write_polar_plots(sheet: Sheet, principal: Principal) -> None:
    if not (principal.first.value or principal.second.value):
        return
    with sheet.side_by_side():
        caption = tr("$σ'$ along each plane’s normal; grey is compression")
        sheet.figure(caption, lambda: polar_plot(principal, shear=False), CHAPTER.figure(193))
        if principal.radius.value:
            caption = tr("$τ'$ along each plane’s normal; grey is negative")
            sheet.figure(caption, lambda: polar_plot(principal, shear=True), CHAPTER.figure(193))


def rankine_circle(principal: Principal, plane: Variable | None) -> Drawing:
    circle = RankineCircle.of(principal.state)
    r = circle.radius
    pole = circle.pole
    ends = circle.principal_points()
    left = min(0.0, ends[1].real)
    right = max(0.0, ends[0].real)
    size = right - left
    top = max(1.18 * r, 0.2 * size)
    drawing = Drawing(height=170).add(
        Region([arc(xy(circle.centre), r)]),
        Line(path(left - 0.08 * size, right + 0.14 * size), "thin", arrow=True),
        Label((right + 0.14 * size, 0), Math("σ'"), RIGHT),
        Line([(0, -0.9 * top), (0, top)], "thin", arrow=True),
        Label((0, top), Math("τ'"), UP),
        *_named(0j, "A", -1 - 1j),
        *_named(circle.centre, "M", -1j if pole.imag >= 0 else 1j),
        *_named(pole, "S", _outward(circle, pole)),
    )
    if abs(pole.imag) > 0.05 * r:
        other = complex(principal.state.y, pole.imag)
        under = -1j * math.copysign(1, pole.imag)
        drawing.add(*_named(other, "F", _outward(circle, other)))
        for point, symbol in ((pole, "σ_x"), (other, "σ_y")):
            drawing.add(Line(path(point.real, point), "dotted"))
            if abs(point.real) > 0.02 * r:
                drawing.add(Label((point.real, 0), Math(symbol), xy(under), optional=True))
    away = -0.8j if pole.imag >= 0 else 0.8j
    stresses = (principal.first, 1 + away), (principal.second, -1 + away)
    for end, direction, (stress, side) in zip(ends, circle.principal_planes(), stresses, strict=True):
        drawing.add(_through(pole, end, direction, 0.07 * r, "solid"), *_named(end, Math(stress.symbol), side))
    for number, touch in enumerate(circle.tangent_points(), 1):
        drawing.add(Line(path(0, 1.1 * touch), "thin"), *_named(touch, Math(rf"\text{{T}}_{number}"), touch.imag * 1j))
    if touches := circle.tangent_points():
        level = cmath.phase(circle.centre)
        opening = cmath.phase(touches[1] / circle.centre)
        drawing.add(*angle_mark(0j, 0.4 * abs(touches[1]), level, level + opening, Math("δ_{max}")))
    if plane:
        point = circle.point_of(plane.value)
        drawing.add(
            _through(pole, point, plane_direction(plane.value), 0.25 * r, "dashed"),
            Line(path(point.real, point), "dotted"),
            *_measured(0j, point, Math("ρ")),
            *_named(point, "D", _outward(circle, point)),
        )
    half_side = 0.33 * max(r, 0.33 * size)
    return drawing.add(*principal_element(principal, right + 0.36 * size + 2.6 * half_side, half_side))


def weyrauch_principal(principal: Principal) -> Drawing:
    circle = WeyrauchCircle.of(principal.state)
    drawing = _weyrauch_base(circle)
    ends = circle.principal_points()
    drawing.add(Line(path(*ends), "thin"))
    for name, end, stress in zip("PQ", ends, (principal.first, principal.second), strict=True):
        drawing.add(Line(path(0, end), "dashed"), *_named(end, name, _outward(circle, end)))
        length = end - circle.involution
        side = (1j if name == "P" else -1j) * (length or 1)
        # Nearer its own end, since with I outside the circle one length lies along the other.
        label = Label(xy(end - 0.35 * length), join(f"I{name}: ", stated(stress)), xy(side))
        drawing.add(Line(path(circle.involution, end), "heavy"), label)
    return drawing


def weyrauch_plane(principal: Principal, plane: Variable) -> Drawing:
    circle = WeyrauchCircle.of(principal.state)
    point = circle.point_of(plane.value)
    resultant = Variable("ρ", abs(point - circle.involution), STRESS)
    drawing = _weyrauch_base(circle).add(
        _through(0j, point, plane_direction(plane.value), 0.2 * circle.radius, "dashed"),
        *_measured(circle.involution, point, stated(resultant)),
        *_named(point, "D", _outward(circle, point)),
    )
    if (conjugate := circle.conjugate_of(point)) is not None:
        drawing.add(Line(path(circle.involution, conjugate), "thin"), Line(path(0, conjugate), "solid"))
        drawing.add(*_named(conjugate, "E", _outward(circle, conjugate)))
    return drawing


def _weyrauch_base(circle: WeyrauchCircle) -> Drawing:
    foot = complex(circle.involution.real)
    far = 2 * circle.centre
    up = circle.involution.imag >= 0
    reach = [0.0, foot.real, far.real]
    return Drawing(height=160).add(
        Region([arc(xy(circle.centre), circle.radius)]),
        Line(path(min(reach), max(reach)), "thin"),
        Line(path(foot, circle.involution), "dotted"),
        Marker(xy(circle.centre), "cross"),
        *_named(0j, "A", -circle.centre),
        *_named(far, "Y", circle.centre),
        *_named(circle.involution, "I", 1j if up else -1j),
        Label(xy(foot), "X", DOWN if up else UP),
    )


def _outward(circle: Circle, point: complex) -> complex:
    return point - circle.centre


def _named(point: complex, name: Content, side: complex) -> list[Item]:
    return [Marker(xy(point)), Label(xy(point), name, xy(side), gap=3)]


def _through(start: complex, end: complex, direction: complex, overrun: float, pen: Pen) -> Line:
    """The line through two points, which may coincide, carried a little past both."""
    forward = direction if ((end - start) / direction).real >= 0 else -direction
    return Line(path(start - overrun * forward, end + overrun * forward), pen)


def _measured(start: complex, end: complex, label: Content) -> list[Item]:
    """A length that is read off as a stress."""
    return [Line(path(start, end), "heavy"), Label(xy((start + end) / 2), label, xy(1j * (end - start) or 1j))]
