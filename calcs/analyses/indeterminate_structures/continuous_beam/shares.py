"""A load case's moment or deflection at the place where a combination governs."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures.continuous_beam.extremes import ARMS
from calcs.analyses.indeterminate_structures.continuous_beam.spans import loads_behind
from calcs.analyses.indeterminate_structures.continuous_beam.three_moments import SupportMoments
from calcs.analyses.load_cases.working import marked
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.responses import Kind, Spot
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_BESIDE = 1e-6  # of the span


def write_share(
    given: Inputs, supports: SupportMoments, sheet: Sheet, kind: Kind, spot: Spot, share: Variable, name: str
) -> Variable:
    """The `share` itself where the table of end forces has it, and for an overhang's or a settled span's deflection."""
    span = supports.spans[spot.member]
    ends = slice(spot.member, spot.member + 2)
    is_held = all(supports.beam.held[ends]) and not any(drop.value for drop in supports.settlements[ends])
    if min(spot.t, 1 - spot.t) < _BESIDE or not (kind == "moment" or (kind == "vertical" and is_held)):
        return share
    left, right = supports.moments[ends]
    force: Expr = span.reactions[0] + (right - left) / span.l if left.value or right.value else span.reactions[0]
    if (left.value or right.value) and not any(load.end is None and not load.start for load in span.loads):
        force = Variable(marked(f"Q_{{a{span.number}}}", name), force.value, force.dimension)  # as tabled
    x = Variable(f"x_{{{share.symbol.partition('^')[0]}}}", spot.t * span.l.value, LENGTH)
    intro = tr("Load case {name}, at {x:eq} from the left end of the span. {arms}", name=name, x=x, arms=ARMS)

    def moment(side: int) -> Expr:
        formula = left + force * x if left.value else force * x
        behind = loads_behind(span.loads, x.value, side * _BESIDE * span.l.value, order=1)
        return formula if behind is None else formula - behind

    def integrated_twice(place: Variable) -> Expr:
        formula = left * place**2 / 2 + force * place**3 / 6 if left.value else force * place**3 / 6
        behind = loads_behind(span.loads, place.value, 0.0, order=3)
        return formula if behind is None else formula - behind

    if kind == "moment":  # under a couple it has two values
        formula = min(moment(-1), moment(1), key=lambda one: abs(one.value - share.value))
        return sheet.step(share.symbol, formula, intro, digits=5)
    rigidity = given.variable("elastic_modulus") * span.inertia
    turn = integrated_twice(span.l) / (rigidity * span.l)
    slope = sheet.step(marked("θ_a", name), turn, intro, dimension=ROTATION, digits=5)
    return sheet.step(share.symbol, slope * x - integrated_twice(x) / rigidity, dimension=DISPLACEMENT, digits=5)
