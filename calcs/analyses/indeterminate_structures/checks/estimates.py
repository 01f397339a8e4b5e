"""Classical buckling formulas, which a checker can set beside the computed factor."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.structure import Rib
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.loading import State
from calcs.sheet.dimensions import FORCE, INERTIA, LENGTH
from calcs.sheet.expression import Variable
from calcs.sheet.functions import PI, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_ESTIMATE = "λ_{hand}"


def estimate_rib(given: Inputs, rib: Rib, sheet: Sheet, state: State) -> None:
    loading = state.loading
    quarters = loading.at(rib.places(given.value("span") * np.array([0.25, 0.75])))
    push = -float(state.forces(quarters).axial.mean())
    if push <= 0:
        return
    flexibility = loading.frame.bending_flexibility(*quarters[:3]).mean()
    E = given.variable("elastic_modulus")
    inertia = Variable("I_q", 1 / (flexibility * E.value), INERTIA)
    half = Variable("s_k", loading.whole.ds[np.isin(loading.member, rib.members)].sum() / 2, LENGTH)
    intro = tr(
        "For comparison, by hand: each half of the rib, of length $s_k$, buckles as a pin-ended strut with the "
        "compression $N_q$ and the section $I_q$ of the quarter points."
    )
    sheet.step(_ESTIMATE, PI**2 * E * inertia / (half**2 * Variable("N_q", push, FORCE)), intro)


def estimate_portal(given: Inputs, feet: Sequence[int], sheet: Sheet, state: State) -> None:
    """`feet` are the columns' lowest members."""
    push = -float(state.chord_forces[list(feet)].sum())
    if push <= 0:
        return
    h = given.variable("height")
    column = given.variable("column_inertia")
    intro = tr(
        "For comparison, by hand: the columns sway under their joint compression $N_c$, held by a straight beam, and "
        "their buckling length is $s_k$."
    )
    c = sheet.step("k_c", column * given.variable("span") / (given.variable("inertia") * h), intro)
    length = sheet.step("s_k", h * sqrt(4 + 1.4 * c + 0.02 * c**2))
    rigidity = given.variable("elastic_modulus") * column
    sheet.step(_ESTIMATE, 2 * PI**2 * rigidity / (length**2 * Variable("N_c", push, FORCE)))


def estimate_girder_on_arch(given: Inputs, rib: Rib, link: int, sheet: Sheet, state: State) -> None:
    frame = state.loading.frame
    thrust = -float(state.chord_forces[link] * frame.along[link].real)
    if thrust <= 0:
        return
    inertia = Variable(
        "I_{mean}", float(np.mean([frame.members[beam].inertia or 0.0 for beam in rib.members])), INERTIA
    )
    intro = tr(
        "For comparison, by hand: the girder stiffens a flat arch of thrust $H_c$, which buckles in two half waves."
    )
    rigidity = given.variable("elastic_modulus") * inertia
    formula = 4 * PI**2 * rigidity / (given.variable("span") ** 2 * Variable("H_c", thrust, FORCE))
    sheet.step(_ESTIMATE, formula, intro)
