"""The figures of the restrained beam."""

from __future__ import annotations

import numpy as np

from calcs.analyses.restrained_beams.member import BeamProperties
from calcs.analyses.restrained_beams.standard_cases import StandardCase
from calcs.mechanics.beams.restrained import Deflected
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, MOMENT, PERCENT
from calcs.sheet.expression import Variable
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Axis,
    Chart,
    Couple,
    Curve,
    Diagram,
    DimensionLine,
    DistributedLoad,
    Drawing,
    Force,
    Label,
    Line,
    Marker,
    RotationalSpring,
    Spring,
    Support,
    scale_for,
)
from calcs.sheet.text import Math, Quantity, stated, tr

_MOST_LABELLED_LOADS = 8
_MOST_TIERS = 4
_DISTINCT = 0.02  # curves closer than this share one label


def beam(member: BeamProperties) -> Drawing:
    span = member.l.value
    drawing = Drawing(height=190).add(Line([(0, 0), (span, 0)], "heavy"))
    for end, x, outward in zip(member.ends, (0.0, span), (LEFT, RIGHT), strict=True):
        at = (x, 0.0)
        fixed = end.fixity.value == 1
        spring = member.axial_spring if x else None
        drawing.add(Support(at, "fixed", outward) if fixed else Support(at, "roller" if spring else "pin"))
        if end.spring and end.spring.value:
            drawing.add(RotationalSpring(at), Label(at, Math(end.spring.symbol), (-outward[0], -1), gap=9))
        if end.fixity.value:
            sags = member.model.restrained.moment(x)[0] >= 0
            drawing.add(Couple(at, anticlockwise=bool(x) == sags, label=Math(f"M_{end.letter}"), side=(outward[0], 1)))
        if spring and spring.value:
            drawing.add(Spring(at, outward), Label(at, Math("k"), (1, -0.5), gap=13))
        if member.stretching_area:
            gap = 31 if spring else 7 if fixed else 3
            drawing.add(Force(at, outward, Math("X"), pulls=True, gap=gap, length=17))
        drawing.add(Label(at, end.letter, (-outward[0], -1) if fixed else (outward[0], -1), gap=4 if fixed else 8))
    _add_loads(drawing, member)
    return drawing.add(DimensionLine((0, 0), (span, 0), stated(member.l), offset=-34))


def _add_loads(drawing: Drawing, member: BeamProperties) -> None:
    labelled = len(member.loads) <= _MOST_LABELLED_LOADS
    reach = [-1.0] * _MOST_TIERS
    for load in sorted(member.loads, key=lambda load: load.start.value):
        if load.end and load.size.value:
            tier = next((tier for tier, end in enumerate(reach) if end <= load.start.value), _MOST_TIERS - 1)
            reach[tier] = load.end.value
            label = stated(member.P if member.standard and member.P else load.size) if labelled else None
            upward = load.size.value < 0
            line = [(load.start.value, 0.0), (load.end.value, 0.0)]
            drawing.add(DistributedLoad(line, UP if upward else DOWN, label, tier, pulls=upward))
    length = 26 + 22 * sum(end >= 0 for end in reach)
    points = [load for load in member.loads if not load.end and load.size.value]
    for index, load in enumerate(sorted(points, key=lambda load: load.start.value)):
        label = stated(load.size) if labelled else None
        upward = load.size.value < 0
        own = length + (11 if labelled and index % 2 else 0)  # so that neighbours' labels stand apart
        drawing.add(Force((load.start.value, 0), UP if upward else DOWN, label, pulls=upward, length=own))


def _level(member: BeamProperties) -> Drawing:
    span = member.l.value
    return Drawing(height=125).add(Label((0, 0), "A", LEFT, gap=6), Label((span, 0), "B", RIGHT, gap=6))


def deflected_shape(member: BeamProperties, free_draw_in: Variable) -> Drawing:
    """The restrained beam over the sliding one, each to its own scale where they differ widely."""
    span = member.l.value
    restrained = member.model.restrained
    sliding = member.model.sliding
    x = restrained.plotting_positions()
    own = restrained.deflection(x)
    free = sliding.deflection(x)
    free_scale = scale_for(0.26 * span, free)
    scale = max(free_scale, scale_for(0.11 * span, own))
    drawing = _level(member).add(Line([(0, 0), (span, 0)], "thin"))
    for end, at, outward in zip(member.ends, ((0.0, 0.0), (span, 0.0)), (LEFT, RIGHT), strict=True):
        drawing.add(Support(at, "fixed", outward) if end.fixity.value == 1 else Marker(at, "hinge"))
    if restrained.tension:
        slid = 0.93 * span  # the draw-in is far too small to see at scale
        position, value = sliding.peak_deflection()
        drawing.add(
            Line(np.column_stack([x * slid / span, -free * free_scale]), "dashed"),
            DimensionLine((slid, 0), (span, 0), stated(free_draw_in), offset=11),
        )
        if np.abs(free - own).max() > _DISTINCT * abs(value):
            peak = position * slid / span, -value * free_scale
            drawing.add(Label(peak, Quantity(value, DISPLACEMENT), (0, -np.sign(value))))
    position, value = restrained.peak_deflection()
    return drawing.add(
        Line(np.column_stack([x, -own * scale]), "heavy"),
        DimensionLine((position, 0), (position, -value * scale)),
        Label((position, 0), Quantity(value, DISPLACEMENT), (0, np.sign(value))),  # clear of the broken line
    )


def moment_diagram(member: BeamProperties) -> Drawing:
    """Moments on the tension side, over those of ordinary theory."""
    restrained = member.model.restrained
    sliding = member.model.sliding
    x = np.union1d(restrained.plotting_positions(), [sliding.peak_moment().position])
    base = np.column_stack([x, 0 * x])
    own = restrained.moment(x)
    ordinary = sliding.moment(x)
    depth = 0.36 * member.l.value
    scale = -max(depth / np.ptp([0, *ordinary]), 0.3 * depth / np.ptp([0, *own]))
    distinct = np.abs(ordinary - own).max() > _DISTINCT * np.abs(ordinary).max()
    drawing = _level(member).add(Diagram(base, own, scale, None if distinct else MOMENT))
    if restrained.tension:
        ordinary_scale = -depth / np.ptp([0, *ordinary])
        drawing.add(Diagram(base, ordinary, ordinary_scale, MOMENT if distinct else None, "dashed", hatched=False))
    for sign in (1, -1) if distinct else ():  # across the base line, clear of the broken line and its values
        index = int(np.argmax(sign * own >= (sign * own).max() - 1e-9 * np.ptp(own)))
        if sign * own[index] > _DISTINCT * np.abs(own).max():
            inward = {0: 1, len(x) - 1: -1}.get(index, 0)
            drawing.add(Label((x[index], 0), Quantity(own[index], MOMENT), (inward, sign)))
    return drawing


def load_parameter_chart(case: StandardCase, omega: Variable, f: Variable) -> Chart:
    """The paper's Fig. 10, widened to hold the case in hand."""
    high = max(12.0, 1.25 * omega.value)
    omegas = np.geomspace(min(0.2, 0.7 * omega.value), high, 90)
    points = [Variable("ω", value) for value in omegas]
    exact = [case.exact(point).value for point in points]
    rule = case.simplified
    pieces = {
        "small": lambda value: case.small_root(Variable("f", value)).value,
        "middle": lambda value: rule.middle(Variable("f", value)).value,
        "large": rule.large_root,
    }
    simplified = [pieces[rule.range_of(value)](value) for value in exact[::3]]
    return Chart(
        Axis(Math("ω"), limits=(0, high)),
        Axis(Math("f"), logarithmic=True),
        [
            Curve(omegas, exact, tr("exact")),
            Curve(simplified, exact[::3], tr("simplified"), pen=None, dots=True),
            Curve(omegas, [case.virtual(point).value for point in points], tr("virtual"), "dashed"),
        ],
        [Label((omega.value, f.value), stated(omega), (1, 1))],
    )


def correction_chart(case: StandardCase) -> Chart:
    """The paper's Fig. 9."""
    omegas = [Variable("ω", omega) for omega in np.geomspace(0.03, 6, 50)]
    exact = [case.exact(omega).value for omega in omegas]
    correction = [case.leading_term(omega).value - f for omega, f in zip(omegas, exact, strict=True)]
    limits = (0.0, 1.15 * max(correction))
    return Chart(
        Axis(Math("f"), logarithmic=True), Axis(Math("n"), limits=limits), [Curve(exact, correction)], height=95
    )


def _growing(member: BeamProperties) -> list[tuple[float, Deflected]]:
    """Shares of the load and the beam under each. As α goes with the square of the load, no root is needed."""
    model = member.model
    states = [model.under(model.restrained.tension * share) for share in np.linspace(0.02, 1, 25) ** 2]
    return [(float(np.sqrt(model.flexibility * state.tension / state.draw_in)), state) for state in states]


def tension_response(member: BeamProperties, X: Variable, first_order: Variable) -> Chart:
    growth = _growing(member)
    shares = np.linspace(0, 1, 101) ** 2
    exact = [(0.0, 0.0), *((share, state.tension) for share, state in growth)]
    return _response(Math("X"), Quantity(X.value, FORCE), exact, (shares, first_order.value * shares**2))


def deflection_response(member: BeamProperties) -> Chart:
    exact = [(0.0, 0.0), *((share, share * abs(state.peak_deflection().value)) for share, state in _growing(member))]
    ordinary = np.array([0, 1.0]), np.array([0, abs(member.model.sliding.peak_deflection().value)])
    return _response(Math("y_{max}"), Quantity(exact[-1][1], DISPLACEMENT), exact, ordinary)


def _response(
    title: Math, last: Quantity, exact: list[tuple[float, float]], ordinary: tuple[np.ndarray, np.ndarray]
) -> Chart:
    shares, values = np.array(exact).T
    return Chart(
        Axis(tr("Share of the load"), PERCENT, limits=(0, 1)),
        Axis(title, last.dimension, limits=(0, 1.3 * last.value)),
        [Curve(shares, values, tr("exact")), Curve(*ordinary, tr("first order"), "dashed")],
        [Label((1.0, last.value), last, (-1, 1))],
        height=120,
    )
