"""The figures of the buckling arch. An arch is drawn with a half span of 1."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from calcs.analyses.arch_buckling.arch import Arch
from calcs.mechanics.arches.hiura import HalfArch
from calcs.mechanics.arches.rib import BucklingRib, Symmetry
from calcs.mechanics.arrays import Array
from calcs.sheet.dimensions import FORCE_PER_LENGTH
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    Axis,
    Chart,
    Couple,
    Curve,
    DimensionLine,
    DistributedLoad,
    Drawing,
    Force,
    Label,
    Line,
    Marker,
    Pen,
    Point,
    Support,
    arc,
)
from calcs.sheet.text import Math, join, stated, tr

_MOST_NUMBERED_JOINTS = 12
_MOST_DOTTED_JOINTS = 40
_SMOOTH = 60  # chords that look like a curve
_PENS: tuple[Pen, ...] = ("dashed", "dotted", "axis", "thin")


def elevation(arch: Arch, span: Variable, load: Variable | None) -> Drawing:
    rib = arch.rib
    axis = _axis(rib)
    joints = rib.polygon(rib.count).joints()
    drawing = Drawing(height=160).add(Line(axis, "heavy"), Line(joints, "thin"))
    label = stated(load) if load else Math("q")
    if rib.circular:
        slopes = rib.tangent(np.linspace(-1, 1, len(axis)))[0]
        drawing.add(DistributedLoad(axis + 0.02 * np.column_stack([-np.sin(slopes), np.cos(slopes)]), None, label))
    else:
        drawing.add(DistributedLoad([(0, rib.rise + 0.05), (2, rib.rise + 0.05)], DOWN, label))
        drawing.add(Line([(1, rib.rise), (2.1, rib.rise)], "dotted"))
    every = next(step for step in (1, 2, 5, 10) if rib.count <= step * _MOST_NUMBERED_JOINTS)
    slopes = rib.tangent(np.linspace(-1, 1, rib.count + 1))[0]
    for m, (joint, slope) in enumerate(zip(joints, slopes, strict=True)):
        if rib.count <= _MOST_DOTTED_JOINTS or not m % every:
            drawing.add(Marker(_point(joint)))
        if 0 < m < rib.count and not m % every:  # the supports leave no room for a number
            drawing.add(Label(_point(joint), m, (math.sin(slope), -math.cos(slope)), optional=True, gap=3.5))
    _add_supports(drawing, rib, (1, rib.rise))
    return drawing.add(
        DimensionLine((0, 0), (2, 0), join(Math("L = 2 l = "), span), offset=-32),
        DimensionLine((2, 0), (2, rib.rise), stated(arch.f), offset=-26),
    )


def mode(arch: Arch, symmetry: Symmetry, count: int, q: Variable, H: Variable) -> Drawing:
    """The mode of a fine polygon over the dashed axis."""
    rib = arch.rib
    shape = arch.buckling.of(count, symmetry).shape
    joints = rib.polygon(count).joints()
    moved = joints + 0.09 * max(1.0, rib.rise) * shape * (1, -1) / np.hypot(*shape.T).max()
    drawing = Drawing(height=135).add(Line(joints, "dashed"), Line(moved, "heavy"))
    _add_supports(drawing, rib, _point(moved[count // 2]))
    return drawing.add(Label((1, min(0.0, moved[:, 1].min())), join(stated(q), ",  ", stated(H)), DOWN, gap=16))


def chord() -> Drawing:
    """The paper's Fig. 4, with the displacements and rotations much enlarged."""
    a = np.array([0.0, 0.0])
    b = np.array([3.0, 1.25])
    slope = math.atan2(1.25, 3.0)
    psi = 0.2
    near = 0.62
    far = 0.75
    along = _towards(slope - psi)
    across = _towards(slope - psi + math.pi / 2)
    length = float(np.hypot(*b))
    start = np.array([0.55, -0.85])
    end = start + length * along
    t = np.linspace(0, 1, 40)[:, None]
    sag = -length * (math.tan(near - psi) * t * (1 - t) ** 2 - math.tan(far - psi) * t**2 * (1 - t))
    A, B, A_moved, B_moved = map(_point, (a, b, start, end))
    corner = (B_moved[0], B[1])
    drawing = Drawing(height=120).add(
        Line([A, B], "dashed"),
        Line([A, (1.2, 0)], "thin"),
        Line([A_moved, B_moved], "thin"),
        Line(start + length * t * along + sag * across, "heavy"),
        Line([A_moved, _point(start + 2.0 * _towards(slope))], "axis"),
        Line([A_moved, _point(start + 1.2 * _towards(slope - near))], "thin"),
        Line([B_moved, _point(end + 1.6 * _towards(slope))], "axis"),
        Line([B_moved, _point(end + 1.6 * _towards(slope - far))], "thin"),
        *(Marker(point) for point in (A, B, A_moved, B_moved)),
        Label(A, "A", LEFT),
        Label(B, "B", (-1, 1)),
        Force(A_moved, _point(along), Math("S"), gap=13, length=20),
        Force(B_moved, _point(-along), Math("S"), gap=13, length=16),
        Couple(A_moved, False, Math("M_{AB}"), DOWN),
        Couple(B_moved, False, Math("M_{BA}"), DOWN),
        DimensionLine(B, corner, Math("Δx")),
        DimensionLine(corner, B_moved),
        Label((corner[0], (B[1] + B_moved[1]) / 2), Math("Δy"), LEFT),
    )
    for centre, radius, low, high, symbol in (
        (A, 1.0, 0.0, slope, "β"),
        (A_moved, 1.8, slope - psi, slope, "ψ"),
        (A_moved, 0.95, slope - near, slope, "φ_A"),
        (B_moved, 1.45, slope - far, slope, "φ_B"),
    ):
        middle = _towards(low + 0.22 if symbol.startswith("φ") else (low + high) / 2)
        drawing.add(Line(arc(centre, radius, low, high)[::-1], "thin", arrow=symbol != "β"))
        drawing.add(Label(_point(centre + radius * middle), Math(symbol), _point(middle)))
    return drawing


def convergence(loads: Mapping[int, float], limit: float) -> Chart:
    widest = 1.05 * max(loads)
    low = min(limit, *loads.values())
    high = max(limit, *loads.values())
    margin = max(0.2 * (high - low), 2e-4 * limit)
    return Chart(
        Axis(Math("n"), limits=(0, widest)),
        Axis(Math("q"), FORCE_PER_LENGTH, limits=(low - margin, high + margin)),
        [
            Curve(list(loads), list(loads.values()), tr("polygon"), dots=True),
            Curve([0, widest], [limit, limit], tr("curved rib"), "dashed"),
        ],
        height=95,
    )


def determinant(half: HalfArch, trials: tuple[float, float], root: float) -> Chart:
    low = max(0.0, trials[0] - 0.4 * half.trial_step)
    high = min(trials[1] + 0.4 * half.trial_step, half.limit)
    values = np.linspace(low, high, 40, endpoint=False)
    ends = np.array(trials)
    return Chart(
        Axis(Math("ζ"), limits=(low, high)),
        Axis(Math("D_0")),
        [
            Curve(values, half.determinant(values), Math("D_0")),
            Curve(ends, half.determinant(ends), tr("straight line between the trials"), "dashed", dots=True),
            Curve([low, high], [0, 0], pen="thin"),
        ],
        [Label((root, 0), stated(Variable("ζ_p", root)), (-1, -1))],
        height=95,
    )


def coefficients(
    rises: Sequence[float],
    exact: Sequence[float],
    formulas: Mapping[str, Sequence[tuple[float, float]]],
    alpha: Variable,
    c_squared: Variable,
) -> Chart:
    """The paper's Table 4 as a chart. A fifth formula is drawn in dots."""
    curves = [Curve(rises, exact, tr("curved rib"), "heavy")]
    for (author, points), pen in zip(formulas.items(), (*_PENS, None), strict=False):
        x, y = np.array(points if pen else points[::3]).T
        curves.append(Curve(x, y, author, pen, dots=pen is None))
    top = 1.15 * max(max(curve.y) for curve in curves)
    side = (-1, 1) if alpha.value > 0.8 * rises[-1] else (1, 1)
    return Chart(
        Axis(Math("α = f/l"), limits=(0, rises[-1])),
        Axis(Math("c^2"), limits=(0, top)),
        curves,
        [Label((alpha.value, c_squared.value), stated(c_squared), side)],
        height=130,
    )


def _axis(rib: BucklingRib) -> Array:
    return rib.polygon(rib.count * math.ceil(_SMOOTH / rib.count)).joints()


def _add_supports(drawing: Drawing, rib: BucklingRib, crown: Point) -> None:
    slope = float(rib.tangent(np.array([-1.0]))[0][0])
    for x, outward in ((0.0, -1), (2.0, 1)):
        ground = (outward * math.cos(slope), -math.sin(slope))
        drawing.add(Support((x, 0.0)) if rib.hinges else Support((x, 0.0), "fixed", ground))
    if rib.hinges == 3:
        drawing.add(Marker(crown, "hinge"))


def _towards(angle: float) -> Array:
    return np.array([math.cos(angle), math.sin(angle)])


def _point(pair: Array) -> Point:
    return float(pair[0]), float(pair[1])
