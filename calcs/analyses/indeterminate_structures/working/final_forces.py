"""The final forces, the deflection and the influence lines of a girder or rib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.figures import diagrams
from calcs.analyses.indeterminate_structures.structure import Answer, Rib
from calcs.analyses.indeterminate_structures.working.deflection import write_beam_deflection
from calcs.analyses.indeterminate_structures.working.influence import (
    InfluenceLine,
    Plot,
    influence_lines,
    write_influence,
    write_ordinate,
    write_superposed,
)
from calcs.analyses.indeterminate_structures.working.term_tables import MOST_ROWS, factor
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.peaks import Peak
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, tr

_THINNED_ROWS = 26
_BESIDE_THE_SECTION = 1e-7  # of the span: where the other side of a jump is drawn


class Extremes(NamedTuple):
    highest: Variable
    lowest: Variable


def station_rows(columns: Sequence[Array]) -> list[Row]:
    """Of many stations, some at even steps and those where a column is highest or lowest."""
    count = len(columns[0])
    shown = {*range(0, count, 1 if count <= MOST_ROWS else -(-count // _THINNED_ROWS)), count - 1}
    shown |= {int(pick(column)) for column in columns[1:] for pick in (np.argmax, np.argmin)}
    return [[float(column[row]) for column in columns] for row in sorted(shown)]


def moment_at(answer: Answer, piece: int, t: float, place: str) -> Expr:
    """M₀ + M₁X₁ at one place, which has that symbol."""
    structure = answer.structure
    at = structure.loading.sections(np.array([piece]), np.array([t]))
    if answer.X is None:
        return Variable(f"M({place})", answer.state.forces(at).moment[0], MOMENT)
    loaded = Variable(f"M_0({place})", structure.solution.loaded.forces(at).moment[0], MOMENT)
    unit = Variable(f"M_1({place})", structure.solution.unit.forces(at).moment[0], structure.per_redundant(MOMENT))
    return loaded + unit * answer.X


def write_force_diagrams(sheet: Sheet, answer: Answer, linked: bool = False) -> None:
    """M and Q side by side; then the deflected shape, beside N if it varies, or the relief of a `linked` girder."""
    structure = answer.structure
    state = answer.state
    with sheet.side_by_side():
        sheet.figure(tr("Bending moment"), lambda: diagrams.force_diagram(structure, state, "moment", MOMENT))
        sheet.figure(tr("Shear force"), lambda: diagrams.force_diagram(structure, state, "shear", FORCE))
    axial = state.everywhere.axial[structure.frame.is_beam[structure.loading.member]]
    with sheet.side_by_side():
        if linked:
            caption = tr("$M_0$ and $H y$, whose difference is the moment in the girder")
            sheet.figure(caption, lambda: diagrams.relief_diagram(answer))
        elif np.ptp(axial) > 1e-9 * state.size:
            sheet.figure(tr("Axial force"), lambda: diagrams.force_diagram(structure, state, "axial", FORCE))
        sheet.figure(tr("Deflected shape"), lambda: diagrams.deflected_shape(answer))


def write_rib_forces(sheet: Sheet, answer: Answer, rib: Rib, linked: bool = False) -> Extremes:
    structure = answer.structure
    places = rib.places(rib.stations)
    at = structure.loading.at(places)
    final = answer.state.forces(at)
    deflection = -answer.deformation.at(places).imag
    results = {"moment": final.moment, "shear": final.shear, "axial": final.axial, "deflection": deflection}
    for name, values in (results | {"stations": rib.stations}).items():
        sheet.result(name, values)
    kinds = [("moment", "M", MOMENT), ("shear", "Q", FORCE)]
    kinds += [("axial", "N", FORCE)] * bool(final.axial.any())

    def rows() -> list[Row]:
        states = structure.solution.loaded.forces(at), structure.solution.unit.forces(at), final
        return station_rows([rib.stations, *(getattr(one, kind) for kind, _, _ in kinds for one in states), deflection])

    columns = [factor("x", LENGTH)]
    for _, symbol, dimension in kinds:
        unit = structure.per_redundant(dimension)
        columns += [factor(f"{symbol}_0", dimension), factor(f"{symbol}_1", unit), factor(symbol, dimension)]
    sheet.table(
        tr("Forces and deflection at the stations"),
        [*columns, Column(Math("δ"), DISPLACEMENT)],
        rows,
        note=Sentences(
            [
                tr("Where a force jumps, its value just right of the station is given; at the right end, just left."),
                tr("Each $δ$ is found as the greatest is, below."),
            ]
        ),
    )
    highest = answer.moments.highest(rib.members)
    lowest = answer.moments.lowest(rib.members)
    intro = tr(
        "In the span the moment is highest at $x_{hi}$ = {high} and lowest at $x_{lo}$ = {low}:",
        high=_x(highest),
        low=_x(lowest),
    )
    extremes = Extremes(
        sheet.step("M_{max}", moment_at(answer, highest.piece, highest.t, "x_{hi}"), intro, result="max_moment"),
        sheet.step("M_{min}", moment_at(answer, lowest.piece, lowest.t, "x_{lo}"), result="min_moment"),
    )
    sheet.result("max_moment_position", highest.point.real)
    write_force_diagrams(sheet, answer, linked)
    return extremes


def _x(peak: Peak) -> Quantity:
    return Quantity(round(peak.point.real, 12), LENGTH)


def write_rib_deflection(sheet: Sheet, answer: Answer, rib: Rib) -> Variable:
    return write_beam_deflection(sheet, answer, answer.deflections.greatest(rib.members))


def write_rib_influence(sheet: Sheet, answer: Answer, rib: Rib) -> dict[str, InfluenceLine]:
    deck = rib.deck
    stations = rib.stations
    left, right = deck.joints[[0, -1]]
    positions = np.concatenate([[left][: int(left < stations[0])], stations, [right][: int(right > stations[-1])]])
    member, t = rib.places(np.array([rib.section]))
    section = int(member[0]), float(t[0])

    def plot() -> Plot:
        step = _BESIDE_THE_SECTION * (right - left)
        beside = np.clip([rib.section - step, rib.section, rib.section + step], left, right)
        x = np.unique([*np.linspace(left, right, 121), *deck.joints, *beside])
        return Plot(x, list(influence_lines(answer, deck.places(x), section).values()), section)

    lines = influence_lines(answer, deck.places(positions), section)
    sheet.result("influence_positions", positions)
    subject: Content = tr(
        "$R$ is the vertical reaction at A; $M$, $Q$ and $N$ are at the section m, $x$ = {x}.",
        x=Quantity(rib.section, LENGTH),
    )
    subject = Sentences(
        [subject, tr("These are taken just right of m, or just left of B; a force that is always zero is left out.")]
    )

    def working(sheet: Sheet) -> None:
        write_ordinate(sheet, answer, deck.places(positions))
        write_superposed(sheet, answer, deck.places(np.array([rib.section])), section)

    def rows(shown: Sequence[Array]) -> list[Row]:
        return station_rows([positions, *shown])

    write_influence(sheet, answer, lines, subject, factor("x", LENGTH), rows, plot, working)
    return lines
