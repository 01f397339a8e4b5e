"""The greatest moments and the greatest deflection of a continuous beam, each worked at its place."""

from __future__ import annotations

import math

from calcs.analyses.indeterminate_structures.continuous_beam.spans import moment_at, moment_integrated_twice
from calcs.analyses.indeterminate_structures.continuous_beam.three_moments import Span, SupportMoments
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.mechanics.frames.peaks import Peak
from calcs.sheet.dimensions import (
    DISPLACEMENT,
    LENGTH,
    MOMENT,
    ROTATION,
)
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, stated, tr

ARMS = tr("$u$ is the distance back to a load or its start; the end of a load counts as a negative one.")


def _place(supports: SupportMoments, answer: Answer, peak: Peak) -> tuple[Span, float]:
    span = supports.spans[int(answer.structure.loading.member[peak.piece])]
    return span, peak.t * span.l.value


def _start_force(sheet: Sheet, supports: SupportMoments, span: Span) -> Variable:
    """The upward force on the span's left end, before any load that stands there."""
    left, right = supports.moments[span.number - 1 : span.number + 1]
    if not (left.value or right.value):
        return span.reactions[0]
    if span.start_force is None:
        intro = tr("The force on the left end of span {span} is", span=supports.frame.members[span.number - 1].name)
        span.start_force = sheet.step(
            f"V'_{{a{span.number}}}", span.reactions[0] + (right - left) / span.l, intro, digits=5
        )
    return span.start_force


def _where(supports: SupportMoments, span: Span, x: Variable) -> Content:
    if supports.count == 1:
        return stated(x)
    return tr("{x:eq} from {joint}", x=x, joint=supports.names[span.number - 1])


def write_moment(sheet: Sheet, supports: SupportMoments, answer: Answer, peak: Peak, is_highest: bool) -> Expr:
    """One that is a support's moment needs no working."""
    span, distance = _place(supports, answer, peak)
    at_joint = supports.moments[span.number - 1 + round(peak.t)]
    if min(peak.t, 1 - peak.t) < SAME_PLACE and math.isclose(at_joint.value, peak.value, rel_tol=1e-9):
        return at_joint
    if not peak.value:
        return Variable("M", 0.0, MOMENT)
    x = Variable("x_1" if is_highest else "x_2", distance, LENGTH)
    loading = answer.structure.loading
    beyond = SAME_PLACE * span.l.value * (1 if peak.t < loading.end[peak.piece] - SAME_PLACE else -1)
    formula = moment_at(span.loads, supports.moments[span.number - 1], _start_force(sheet, supports, span), x, beyond)
    place = _where(supports, span, x)
    intro = (
        tr("The moment is highest at {place}. {arms}", place=place, arms=ARMS)
        if is_highest
        else tr("The moment is lowest at {place}. {arms}", place=place, arms=ARMS)
    )
    return sheet.step("M_{max}" if is_highest else "M_{min}", formula, intro)


def write_deflection(sheet: Sheet, given: Inputs, supports: SupportMoments, answer: Answer) -> Variable:
    """By integrating the curvature twice from the left end of its span."""
    sheet.section(tr("Deflection"))
    peak = answer.deflections.greatest(range(supports.count))
    if not peak.value:
        return sheet.found(Variable("δ_{max}", 0.0, DISPLACEMENT), result="max_deflection")
    span, distance = _place(supports, answer, peak)
    x = Variable("x_3", distance, LENGTH)
    E = given.variable("elastic_modulus")
    sheet.prose(
        tr(
            "The deflection is greatest at {place}. It follows from the slope $θ$ at the left end of that span, "
            "clockwise, which the load terms give: $T_a$ and $T_b$ are $6 E I/l$ times those of the simple beam.",
            place=_where(supports, span, x),
        )
    )
    drop, slope = _left_end(sheet, E, supports, span)
    start = supports.moments[span.number - 1]
    bending = moment_integrated_twice(span.loads, start, _start_force(sheet, supports, span), x)
    formula = slope * x - bending / (E * span.inertia)
    formula = drop + formula if drop.value else formula
    return sheet.step(
        "δ_{max}",
        formula if peak.value > 0 else absolute(formula),
        tr("Integrating the curvature twice,"),
        result="max_deflection",
    )


def _end_turn(E: Variable, supports: SupportMoments, span: Span, end: int) -> Expr:
    """Clockwise, against the span's chord."""
    moments = supports.moments[span.number - 1 : span.number + 1]
    terms = [supports.terms(span)[end], *(term for term in (2 * moments[end], moments[1 - end]) if term.value)]
    turn = span.l * redundant.added(terms) / (6 * E * span.inertia)
    return -turn if end else turn


def _slope(sheet: Sheet, E: Variable, supports: SupportMoments, joint: int, span: Span | None) -> Variable:
    """At a support, from a span beside it that has two supports. With no such span, the support is a fixed end."""
    symbol = f"θ_{{{supports.names[joint]}}}"
    if span is None:
        return Variable(symbol, 0.0, ROTATION)
    turn = _end_turn(E, supports, span, end=int(joint == span.number))
    left, right = supports.settlements[span.number - 1 : span.number + 1]
    formula = turn + (right - left) / span.l if left.value or right.value else turn
    return sheet.step(symbol, formula, dimension=ROTATION, digits=5)


def _left_end(sheet: Sheet, E: Variable, supports: SupportMoments, span: Span) -> tuple[Variable, Variable]:
    """The deflection and the slope there."""
    joint = span.number - 1
    held = supports.beam.held
    if held[joint] and held[joint + 1]:
        return supports.settlements[joint], _slope(sheet, E, supports, joint, span)
    if held[joint]:
        before = supports.spans[joint - 1] if joint else None
        return supports.settlements[joint], _slope(sheet, E, supports, joint, before)
    at_support = _slope(sheet, E, supports, 1, supports.spans[1] if supports.count > 1 else None)
    chord = sheet.step(
        "ψ",
        at_support - _end_turn(E, supports, span, 1),
        tr("The chord of the overhang turns by"),
        dimension=ROTATION,
        digits=5,
    )
    tip = supports.names[0]
    drop = sheet.step(f"δ_{{{tip}}}", supports.settlements[1] - chord * span.l, dimension=DISPLACEMENT, digits=5)
    return drop, sheet.step(f"θ_{{{tip}}}", chord + _end_turn(E, supports, span, 0), dimension=ROTATION, digits=5)
