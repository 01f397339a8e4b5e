"""The bulge and the chord moments that solve the banded equations, and what both kinds of chord print of them."""

from __future__ import annotations

from dataclasses import dataclass

from calcs.analyses.lacing_bars.laced_column import figures
from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.analyses.lacing_bars.series import Series
from calcs.mechanics.lacing.column import ChordShape
from calcs.sheet.dimensions import DISPLACEMENT, MOMENT
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


@dataclass(frozen=True)
class Bulge:
    """`shape` is in units of η∞, and `moment_unit` takes its curvatures to moments."""

    shape: ChordShape
    eta: Series
    M: Series
    moment_unit: float


def solve_bulge(sheet: Sheet, column: LacedColumn) -> Bulge:
    shape = column.lattice.bulged(column.strain.value)
    uniform = column.uniform_bulge.value
    unit = uniform * column.E.value * column.bending.I.value / column.l.value**2 if column.bending else 0.0
    eta = Series("η_{#}", uniform * shape.bulge, DISPLACEMENT)
    M = Series("M_{#}", unit * shape.curvature, MOMENT)
    sheet.result("bulge", eta.values)
    sheet.result("bulge_ratio", eta.values / column.h.value)
    sheet.result("chord_moment", M.values)
    sheet.result("chord_moment_ratio", M.values / (column.P.value * column.h.value))
    sheet.result("end_moment", M[0])
    return Bulge(shape, eta, M, unit)


def equilibrium_terms(column: LacedColumn) -> str:
    """The terms in η of a panel point's equilibrium."""
    strain = "(ε − b)" if column.b else "ε"
    return f"{strain} (η_{{m−1}} − 2 η_m + η_{{m+1}}) + a (η_{{m−1}} + 2 η_m + η_{{m+1}})"


def write_greatest_bulge(sheet: Sheet, column: LacedColumn, bulge: Bulge) -> None:
    peak = bulge.eta.place_of_greatest()
    sheet.found(
        Variable("η_{max}", abs(bulge.eta[peak].value), DISPLACEMENT),
        rf"\abs{{η_{{{peak}}}}}",
        tr("Of the panel points, point {m} bulges most:", m=peak),
        result="max_bulge",
    )
    sheet.figure(tr("The bulged column, with the bulge exaggerated"), lambda: figures.bulged(column, bulge.shape, peak))
