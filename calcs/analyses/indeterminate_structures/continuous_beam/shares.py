"""A load case's moment or deflection at the place where a combination governs."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.analyses.indeterminate_structures.continuous_beam.extremes import ARMS
from calcs.analyses.indeterminate_structures.continuous_beam.spans import moment_at, moment_integrated_twice
from calcs.analyses.indeterminate_structures.continuous_beam.three_moments import SupportMoments
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.analyses.indeterminate_structures.working.redundant import added
from calcs.analyses.load_cases.working import marked
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.responses import Kind, Spot
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_BESIDE = 1e-6  # of the span
_MOST_ADDED = 6  # loads in one bracket


def write_share(
    given: Inputs, supports: SupportMoments, sheet: Sheet, kind: Kind, spot: Spot, share: Variable, name: str
) -> Variable:
    """The `share` itself where the table of end forces has it, and for an overhang's or a settled span's deflection."""
    span = supports.spans[spot.member]
    ends = slice(spot.member, spot.member + 2)
    is_held = all(supports.beam.held[ends]) and not any(drop.value for drop in supports.settlements[ends])
    loads = supports.beam.structure.loads
    if is_held and (closed := write_closed_form(given, supports, sheet, kind, spot, loads, share.symbol)):
        return closed
    if min(spot.t, 1 - spot.t) < _BESIDE or not (kind == "moment" or (kind == "vertical" and is_held)):
        return share
    left, right = supports.moments[ends]
    force: Expr = span.reactions[0] + (right - left) / span.l if left.value or right.value else span.reactions[0]
    if (left.value or right.value) and not any(load.end is None and not load.start for load in span.loads):
        force = Variable(marked(f"Q_{{a{span.number}}}", name), force.value, force.dimension)  # as tabled
    x = Variable(f"x_{{{share.symbol.partition('^')[0]}}}", spot.t * span.l.value, LENGTH)
    intro = tr("Load case {name}, at {x:eq} from the left end of the span. {arms}", name=name, x=x, arms=ARMS)

    if kind == "moment":  # under a couple it has two values
        sides = (moment_at(span.loads, left, force, x, side * _BESIDE * span.l.value) for side in (-1, 1))
        return sheet.step(share.symbol, min(sides, key=lambda one: abs(one.value - share.value)), intro, digits=5)
    rigidity = given.variable("elastic_modulus") * span.inertia
    turn = moment_integrated_twice(span.loads, left, force, span.l) / (rigidity * span.l)
    slope = sheet.step(marked("θ_a", name), turn, intro, dimension=ROTATION, digits=5)
    formula = slope * x - moment_integrated_twice(span.loads, left, force, x) / rigidity
    return sheet.step(share.symbol, formula, dimension=DISPLACEMENT, digits=5)


def write_closed_form(
    given: Inputs,
    supports: SupportMoments,
    sheet: Sheet,
    kind: Kind,
    spot: Spot,
    loads: Sequence[Load],
    symbol: str,
) -> Variable | None:
    """For a simple beam under uniform loads that cover it."""
    beam = supports.beam
    span = supports.spans[0]
    l = span.l
    is_simple = supports.count == 1 and all(beam.held) and not any(beam.fixed)
    is_uniform = all(load.kind == "uniform" and load.end_size is None and load.covers(0, l.value) for load in loads)
    if not (is_simple and is_uniform and 0 < len(loads) <= _MOST_ADDED and kind in ("moment", "shear", "vertical")):
        return None
    p = added([load.size for load in loads])
    if kind == "shear":
        is_at_end = min(spot.t, 1 - spot.t) < _BESIDE
        return sheet.step(symbol, p * l / 2 if spot.t < 0.5 else -(p * l / 2), digits=5) if is_at_end else None
    if abs(spot.t - 0.5) > _BESIDE:
        return None
    if kind == "moment":
        return sheet.step(symbol, p * l**2 / 8, digits=5)
    formula = 5 * p * l**4 / (384 * given.variable("elastic_modulus") * span.inertia)
    return sheet.step(symbol, formula, dimension=DISPLACEMENT, digits=5)
