"""The checks that end the sheet of `laced-column`, each by a route that the working did not take."""

from __future__ import annotations

import numpy as np

from calcs.analyses.common import start_independent_checks
from calcs.analyses.lacing_bars.laced_column.bulge import Bulge
from calcs.analyses.lacing_bars.laced_column.constants import Bending, LacedColumn
from calcs.analyses.lacing_bars.laced_column.continuous_chords import ChordMoments
from calcs.analyses.lacing_bars.laced_column.member_forces import PanelForces
from calcs.analyses.lacing_bars.laced_column.stability import BulgeStability
from calcs.declaring.inputs import Inputs
from calcs.mechanics.lacing.column import mode_energy
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import cos, sin
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


def write_pinned_checks(
    sheet: Sheet,
    column: LacedColumn,
    stability: BulgeStability,
    bulge: Bulge,
    forces: PanelForces,
    closed_bulge: Variable,
) -> None:
    start_independent_checks(sheet)
    _verify_closed_bulge(sheet, column, closed_bulge, bulge)
    _verify_equilibrium(sheet, column, bulge, forces)
    strain = Variable("ε_k", column.lattice.critical_strain(stability.is_symmetric))
    label = tr("The strain at which the banded matrix stops being positive definite, against the critical stress")
    sheet.verify(label, column.E * strain, stability.lowest)


def write_continuous_checks(
    sheet: Sheet,
    column: LacedColumn,
    bending: Bending,
    stability: BulgeStability,
    bulge: Bulge,
    forces: PanelForces,
    moments: ChordMoments,
) -> None:
    start_independent_checks(sheet)
    M = bulge.M
    eta = bulge.eta
    if moments.closed:
        label = tr("The end moment in closed form against the banded solution")
        sheet.verify(label, moments.closed.end_moment, M[0], scale=np.abs(M.values).max())
        _verify_closed_bulge(sheet, column, moments.closed.first_bulge, bulge)
    elif moments.flexibilities:
        u, v = moments.flexibilities
        slope = -(v * M[0] + u * M[1]) * column.l**2 / (column.E * bending.I)
        sheet.verify(tr("The chord leaves the end plate square"), slope, eta[1], scale=np.abs(eta.values).max())
    _verify_equilibrium(sheet, column, bulge, forces)
    _verify_critical_stress(sheet, column, bending, stability)
    sheet.prose(
        tr(
            "The long column’s {long:eq} is a lower bound, and the critical stress is {lowest:eq}.",
            long=stability.long,
            lowest=stability.lowest,
        )
    )


def _verify_closed_bulge(sheet: Sheet, column: LacedColumn, closed: Variable, bulge: Bulge) -> None:
    label = tr("The first bulge in closed form against the banded solution")
    sheet.verify(label, closed, bulge.eta[1], scale=max(column.uniform_bulge.value, np.abs(bulge.eta.values).max()))


def _verify_equilibrium(sheet: Sheet, column: LacedColumn, bulge: Bulge, forces: PanelForces) -> None:
    """Point 1 in forces, then the difference equation wherever it is met least well."""
    eta = bulge.eta
    M = bulge.M
    theta = column.theta
    kink = column.P / 2 * _second_difference(eta[0], eta[1], eta[2])
    kink = kink - _second_difference(M[0], M[1], M[2]) if column.bending else kink
    push = (forces.right[1] + forces.left[2]) * sin(theta)
    push = push - (forces.shear[1] - forces.shear[2]) * cos(theta) if column.b else push
    label = tr("Equilibrium of point 1 across the column: the chord against the lacing")
    sheet.verify(label, kink / column.l, push, scale=max(column.D_0.value, np.abs(forces.mean.values).max()))

    shape = bulge.shape
    lattice = column.lattice
    differences = column.outer.value * np.diff(shape.bulge, 2) - lattice.rho * np.diff(shape.curvature, 2)
    residuals = np.abs(differences + 4 * lattice.a * (shape.bulge[1:-1] - 1))
    m = 1 + int(np.argmax(residuals[: column.panels // 2]))  # in the half that the tables show
    before = eta[m - 1]
    own = eta[m]
    after = eta[m + 1]
    terms = column.outer * (before + after) + 2 * column.inner * own
    if column.bending:
        terms = terms - _second_difference(M[m - 1], M[m], M[m + 1]) / (column.E * column.A_f)
    label = tr("The equation of equilibrium at point {m}, where its residual is largest", m=m)
    sheet.verify(label, terms, 4 * column.a * column.uniform_bulge, scale=lattice.a * np.abs(eta.values).max())


def verify_fit(sheet: Sheet, given: Inputs, column: LacedColumn, bulge: Bulge, forces: PanelForces) -> None:
    """The bars of panel 1 by Hooke's law, against their joints. None of the column's constants comes in."""
    theta = column.theta
    d = column.d
    eta = bulge.eta
    stiffness = given.variable("elastic_modulus") * column.A_d
    chord = forces.chord[1] * column.l * cos(theta) / (column.E * column.A_f)
    label = tr("The first diagonal shortens as much as its ends approach each other")
    sheet.verify(label, forces.mean[1] * d / stiffness, chord - eta[1] * sin(theta), scale=column.uniform_bulge.value)
    if column.b:
        bent = forces.shear[1] * d**3 / (2 * stiffness * given.variable("lacing_width") ** 2)
        shifted = (forces.left[1] - forces.right[1]) * d / (4 * stiffness)
        label = tr("The two bars of panel 1, bent and unequally shortened, still meet at their bolt")
        sheet.verify(label, bent * cos(theta) + shifted * sin(theta), eta[1] / 2)


def _second_difference(before: Variable, own: Variable, after: Variable) -> Expr:
    return before - 2 * own + after


def _verify_critical_stress(sheet: Sheet, column: LacedColumn, bending: Bending, stability: BulgeStability) -> None:
    energy = mode_energy(column.lattice.mode(stability.lowest.value / column.E.value, stability.is_symmetric))
    stored = bending.rho * Variable(r"\int η''^2 \, dξ", energy.bending)
    stored = stored + column.a * Variable(r"\sum (η_i + η_j)^2", energy.spreading)
    if column.b:
        stored = stored + column.b * Variable(r"\sum (η_j − η_i)^2", energy.tilting)
    label = tr("Rayleigh’s quotient of the lowest mode, integrated numerically with $ξ$ in panel lengths")
    sheet.verify(label, column.E * (stored / Variable(r"\int η'^2 \, dξ", energy.shortening)), stability.lowest)
