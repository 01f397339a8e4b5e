"""Charts that set the column in hand among its neighbours."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from calcs.analyses.lacing_bars.laced_column.constants import LacedColumn
from calcs.analyses.lacing_bars.members import Members
from calcs.mechanics.lacing.between_walls import chord_shares
from calcs.sheet.dimensions import STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.figures import Axis, Chart, Curve, Label
from calcs.sheet.text import Math, Quantity, stated, tr

_EVERY_COUNT_UP_TO = 30


def critical_stresses(column: LacedColumn, own: Variable, elastic_limit: Variable) -> Chart:
    """The paper's Fig. 17, with the lowest mode added."""
    n = column.panels
    many = column.panels > _EVERY_COUNT_UP_TO
    counts = list(range(2, max(20, n + 3) + 1))
    if many:  # an even and an odd count together, as the symmetric mode tells them apart
        counts = sorted({n, *(round(count) + odd for count in np.geomspace(2, n, 10) for odd in (0, 1))})
    lattices = [replace(column.lattice, panels=count) for count in counts]
    symmetric, antisymmetric = (
        column.E.value * np.array([lattice.critical_strain(kind) for lattice in lattices]) for kind in (True, False)
    )
    lowest = np.minimum(symmetric, antisymmetric)
    steep = bool(lowest.max() > 8 * min(lowest.min(), elastic_limit.value))
    top = 1.15 * max(symmetric.max(), elastic_limit.value)
    return Chart(
        Axis(Math("n"), logarithmic=many, limits=None if many else (0, counts[-1])),
        Axis(Math("σ_k"), STRESS, logarithmic=steep, limits=None if steep else (0, top)),
        [
            Curve(counts, lowest, tr("Lowest mode")),
            Curve(counts, symmetric, tr("Paper’s mode"), pen=None, dots=True),
            Curve([counts[0], counts[-1]], [elastic_limit.value] * 2, stated(elastic_limit), "dashed"),
        ],
        [Label((n, own.value), stated(column.n), (-1, -1))],
        height=150,
    )


def chord_share(members: Members, single: bool) -> Chart:
    return _share_chart(members, single, 0, "P_m/P")


def lacing_share(members: Members, single: bool) -> Chart:
    return _share_chart(members, single, 1, "D_m/P")


def _share_chart(members: Members, single: bool, which: int, title: str) -> Chart:
    """The paper's Fig. 8, at the column's own angle and for its own kind of lacing."""
    c = math.cos(members.theta.value)
    own = members.K.value

    def share(K: float) -> float:
        k = K * c**3
        chords = chord_shares(members.panels, k) if single else np.full(2, 0.5 / (1 + k))
        lacing = (1 - chords[1:] - chords[:-1]) / (c if single else 2 * c)
        return float((chords.min(), lacing.max())[which])

    ratios = np.linspace(0, max(0.5, 1.5 * own), 31)
    return Chart(
        Axis(Math("K"), limits=(0, ratios[-1])),
        Axis(Math(title)),
        [Curve(ratios, [share(K) for K in ratios])],
        [Label((own, share(own)), Quantity(share(own)), (1, -1) if which else (1, 1))],
        height=115,
    )
