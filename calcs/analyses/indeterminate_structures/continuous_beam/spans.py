"""Each span as a simple beam: its reactions, its load terms, and its loads up to a section."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcs.analyses.indeterminate_structures.continuous_beam.model import Beam
from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.sheet.dimensions import (
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    MOMENT,
    Dimension,
)
from calcs.sheet.expression import Constant, Expr, Variable


class SpanLoad(NamedTuple):
    """The part of a load that falls on one span, from `start` to `end` as measured from the span's left end."""

    size: Variable
    start: float
    end: float | None = None
    end_size: Variable | None = None

    @property
    def is_couple(self) -> bool:
        return self.size.dimension == MOMENT


def loads_by_span(beam: Beam) -> list[list[SpanLoad]]:
    """A couple on an inner joint belongs to the span on its left, so the joint's moment is the one just right of it."""
    frame = beam.structure.frame
    spans: list[list[SpanLoad]] = [[] for _ in frame.members]
    for load in beam.structure.loads:
        for part in load.parts:
            assert isinstance(part, MemberLoad)
            span = part.member
            length = float(frame.length[span])
            if load.kind == "moment" and part.start == 0 and span:
                spans[span - 1].append(SpanLoad(load.size, float(frame.length[span - 1])))
            elif part.end is None:
                spans[span].append(SpanLoad(load.size, part.start * length))
            else:
                size = load.size if load.shares is None else Variable("p", -part.force.imag, FORCE_PER_LENGTH)
                far = None if part.end_force is None else Variable("p'", -part.end_force.imag, FORCE_PER_LENGTH)
                spans[span].append(SpanLoad(size, part.start * length, part.end * length, far))
    return spans


def _from_the_right(load: SpanLoad, length: float) -> SpanLoad:
    """Its mirror image, but for the sense of a couple."""
    if load.end is None:
        return load._replace(start=length - load.start)
    near, far = (load.size, None) if load.end_size is None else (load.end_size, load.size)
    return SpanLoad(near, length - load.end, length - load.start, far)


class Form(NamedTuple):
    """What one load adds to a sum, and the general form of such terms."""

    term: Expr
    shown: str


def _added(forms: Sequence[Form], dimension: Dimension, bracketed: bool = False) -> Expr:
    if not forms:
        return Constant(0, dimension=dimension)
    kinds = dict.fromkeys(form.shown if len(forms) == 1 else rf"\sum {form.shown}" for form in forms)
    shown = " + ".join(kinds)
    return summed([form.term for form in forms], f"({shown})" if bracketed and len(kinds) > 1 else shown)


def _forms(
    rule: Callable[[SpanLoad, Variable, bool], Form], loads: Sequence[SpanLoad], l: Variable, at_left: bool
) -> list[Form]:
    """A rule gives the term at the right end; the left end's is that of the mirror image."""
    return [rule(_from_the_right(load, l.value) if at_left else load, l, at_left) for load in loads]


def simple_reaction(loads: Sequence[SpanLoad], l: Variable, at_left: bool) -> Expr:
    return _added(_forms(_reaction, loads, l, at_left), FORCE)


def load_term(loads: Sequence[SpanLoad], l: Variable, at_left: bool) -> Expr:
    """6EI/l times the simple beam's rotation at that end."""
    return _added(_forms(_load_term, loads, l, at_left), MOMENT)


def _is_whole(load: SpanLoad, l: Variable) -> bool:
    return load.end is not None and load.end - load.start >= l.value * (1 - SAME_PLACE)


def _reaction(load: SpanLoad, l: Variable, mirrored: bool) -> Form:
    size = load.size
    a = Variable("a", load.start, LENGTH)
    name = "b" if mirrored else "a"
    if load.is_couple:
        return Form(size / l, r"\frac{C}{l}") if mirrored else Form(-(size / l), r"\frac{−C}{l}")
    if load.end is None:
        return Form(size * a / l, rf"\frac{{P {name}}}{{l}}")
    c = Variable("c", load.end - load.start, LENGTH)
    if load.end_size is not None:
        near, far = ("p'", "p") if mirrored else ("p", "p'")
        shown = rf"\frac{{c ({near} (3 {name} + c) + {far} (3 {name} + 2 c))}}{{6 l}}"
        return Form(c * (size * (3 * a + c) + load.end_size * (3 * a + 2 * c)) / (6 * l), shown)
    if _is_whole(load, l):
        return Form(size * l / 2, r"\frac{p l}{2}")
    return Form(size * c * (2 * a + c) / (2 * l), rf"\frac{{p c (2 {name} + c)}}{{2 l}}")


def _load_term(load: SpanLoad, l: Variable, mirrored: bool) -> Form:
    size = load.size
    a = Variable("a", load.start, LENGTH)
    name = "b" if mirrored else "a"
    if load.is_couple:
        if mirrored:
            return Form(size * (1 - 3 * a**2 / l**2), r"C (1 − \frac{3 b^2}{l^2})")
        return Form(size * (3 * a**2 / l**2 - 1), r"C (\frac{3 a^2}{l^2} − 1)")
    if load.end is None:
        return Form(size * a * (l**2 - a**2) / l**2, rf"\frac{{P {name} (l^2 − {name}^2)}}{{l^2}}")
    near, far = ("p'", "p") if mirrored else ("p", "p'")
    if _is_whole(load, l):
        if load.end_size is None:
            return Form(size * l**2 / 4, r"\frac{p l^2}{4}")
        return Form((7 * size + 8 * load.end_size) * l**2 / 60, rf"\frac{{(7 {near} + 8 {far}) l^2}}{{60}}")
    c = Variable("c", load.end - load.start, LENGTH)
    uniform = size * c * (2 * a + c) * (2 * l**2 - a**2 - (a + c) ** 2) / (4 * l**2)
    shown = rf"\frac{{{near if load.end_size else 'p'} c (2 {name} + c) (2 l^2 − {name}^2 − ({name} + c)^2)}}{{4 l^2}}"
    if load.end_size is None:
        return Form(uniform, shown)
    cubes = 10 * a**3 + 20 * a**2 * c + 15 * a * c**2 + 4 * c**3
    triangle = (load.end_size - size) * c * (10 * l**2 * (3 * a + 2 * c) - 3 * cubes) / (60 * l**2)
    shown_cubes = f"10 {name}^3 + 20 {name}^2 c + 15 {name} c^2 + 4 c^3"
    shown += rf" + \frac{{({far} − {near}) c [10 l^2 (3 {name} + 2 c) − 3 ({shown_cubes})]}}{{60 l^2}}"
    return Form(uniform + triangle, f"[{shown}]")


def moment_at(loads: Sequence[SpanLoad], start: Variable, force: Expr, x: Variable, beyond: float) -> Expr:
    """From the moment and the upward force at the span's left end. A load at x counts if `beyond` is positive."""
    formula = start + force * x if start.value else force * x
    behind = _loads_behind(loads, x.value, beyond, order=1)
    return formula if behind is None else formula - behind


def moment_integrated_twice(loads: Sequence[SpanLoad], start: Variable, force: Expr, x: Variable) -> Expr:
    formula = start * x**2 / 2 + force * x**3 / 6 if start.value else force * x**3 / 6
    behind = _loads_behind(loads, x.value, 0.0, order=3)
    return formula if behind is None else formula - behind


def _loads_behind(loads: Sequence[SpanLoad], x: float, beyond: float, order: int) -> Expr | None:
    """The moment about x of the loads left of it, for `order` 1; for 3, that moment integrated twice."""
    forms = []

    def add(size: Expr, symbol: str, place: float, power: int) -> None:
        if place < x + beyond and (power == 0 or place < x):
            arm = Variable("u", x - place, LENGTH)
            divisor = math.factorial(power)
            term = size if power == 0 else size * arm if power == 1 else size * arm**power / divisor
            shown = (
                symbol if power == 0 else f"{symbol} u" if power == 1 else rf"\frac{{{symbol} u^{power}}}{{{divisor}}}"
            )
            forms.append(Form(term, shown))

    for load in loads:
        if load.end is None:
            add(load.size, "C" if load.is_couple else "P", load.start, order - load.is_couple)
            continue
        add(load.size, "p", load.start, order + 1)
        add(-(load.end_size or load.size), "p", load.end, order + 1)
        if load.end_size is not None:
            gradient = (load.end_size - load.size) / Variable("c", load.end - load.start, LENGTH)
            add(gradient, r"\frac{dp}{dx}", load.start, order + 2)
            add(-gradient, r"\frac{dp}{dx}", load.end, order + 2)
    return _added(forms, MOMENT, bracketed=True) if forms else None
