"""The final forces, the deflection and the influence lines of a girder or rib."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures import diagrams
from calcs.analyses.indeterminate_structures.diagrams import InfluenceLine
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Rib
from calcs.analyses.indeterminate_structures.term_tables import MOST_ROWS, factor
from calcs.mechanics.frame import Floats, Places
from calcs.mechanics.frame_peaks import Peak
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH, MOMENT, NUMBER
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, tr

_THINNED_ROWS = 26
_BESIDE_THE_SECTION = 1e-7  # of the span: where the other side of a jump is drawn


class Extremes(NamedTuple):
    highest: Variable
    lowest: Variable


def station_rows(columns: Sequence[Floats]) -> list[Row]:
    """Of many stations, some at even steps and those where a column is highest or lowest."""
    count = len(columns[0])
    shown = {*range(0, count, 1 if count <= MOST_ROWS else -(-count // _THINNED_ROWS)), count - 1}
    shown |= {int(pick(column)) for column in columns[1:] for pick in (np.argmax, np.argmin)}
    return [[float(column[row]) for column in columns] for row in sorted(shown)]


def moment_at(answer: Answer, piece: int, t: float) -> Expr:
    """M₀ + M₁X₁ at one place."""
    structure = answer.structure
    at = structure.loading.sections(np.array([piece]), np.array([t]))
    if answer.X is None:
        return Variable("M", answer.state.forces(at).moment[0], MOMENT)
    loaded = Variable("M_0", structure.solution.loaded.forces(at).moment[0], MOMENT)
    unit = Variable("M_1", structure.solution.unit.forces(at).moment[0], structure.per_redundant(MOMENT))
    return loaded + unit * answer.X


def write_force_diagrams(sheet: Sheet, answer: Answer) -> None:
    """M and Q side by side; N, if there is any, beside the deflected shape."""
    structure, state = answer.structure, answer.state
    with sheet.side_by_side():
        sheet.figure(tr("Bending moment"), lambda: diagrams.force_diagram(structure, state, "moment", MOMENT))
        sheet.figure(tr("Shear force"), lambda: diagrams.force_diagram(structure, state, "shear", FORCE))
    axial = state.everywhere.axial[structure.frame.is_beam[structure.loading.member]]
    with sheet.side_by_side():
        if np.ptp(axial) > 1e-9 * state.size:
            sheet.figure(tr("Axial force"), lambda: diagrams.force_diagram(structure, state, "axial", FORCE))
        sheet.figure(tr("Deflected shape"), lambda: diagrams.deflected_shape(answer))


def write_rib_forces(sheet: Sheet, answer: Answer, rib: Rib) -> Extremes:
    structure, places = answer.structure, rib.places(rib.stations)
    at = structure.loading.at(places)
    final, deflection = answer.state.forces(at), -answer.deformation.at(places).imag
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
        note=tr("Where a force jumps, its value just right of the station is given; at the right end, just left."),
    )
    highest, lowest = answer.moments.highest(rib.members), answer.moments.lowest(rib.members)
    intro = tr(
        "In the span the moment is highest at $x$ = {high} and lowest at $x$ = {low}:", high=_x(highest), low=_x(lowest)
    )
    extremes = Extremes(
        sheet.step("M_{max}", moment_at(answer, highest.piece, highest.t), intro, result="max_moment"),
        sheet.step("M_{min}", moment_at(answer, lowest.piece, lowest.t), result="min_moment"),
    )
    sheet.result("max_moment_position", highest.point.real)
    write_force_diagrams(sheet, answer)
    return extremes


def _x(peak: Peak) -> Quantity:
    return Quantity(round(peak.point.real, 12), LENGTH)


def write_deflection(sheet: Sheet, answer: Answer, value: float, place: Content) -> Variable:
    """The greatest one, downward positive, as the unit-load theorem gives it."""
    frame = answer.structure.frame
    terms = {
        r" + \int \frac{\bar{M} M}{E I} ds": frame.is_beam.any(),
        r" + \int \frac{\bar{N} N}{E A} ds": (frame.axial_flexibility * frame.is_beam).any(),
        r" + \int \frac{\bar{Q} Q}{G A_Q} ds": frame.shear_flexibility.any(),
        r" + \sum \bar{S} S ρ": not frame.is_beam.all(),
        r" + \int α t \bar{N} ds": frame.thermal_strain[frame.is_beam].any(),
        r" + \sum α t \bar{S} s": frame.thermal_strain[~frame.is_beam].any(),
        r" − \sum \bar{R} r": frame.movements.any(),
    }
    method = "".join(term for term, present in terms.items() if present).removeprefix(" + ")
    intro = tr(
        "The deflection is greatest at {place}. With a bar over the forces that a unit load there causes in the "
        "primary system,",
        place=place,
    )
    deflection = Variable("δ_{max}", abs(value), DISPLACEMENT)
    return sheet.found(deflection, rf"\abs{{{method}}}", intro, result="max_deflection")


def write_rib_deflection(sheet: Sheet, answer: Answer, rib: Rib) -> Variable:
    peak = answer.deflections.greatest(rib.members)
    return write_deflection(sheet, answer, peak.value, tr("$x$ = {x}", x=_x(peak)))


def influence_lines(answer: Answer, places: Places, section: tuple[int, float] | None) -> dict[str, InfluenceLine]:
    """By the name of the result."""
    structure, influence = answer.structure, answer.influence(places)
    frame, lines = structure.frame, {}
    if answer.X is not None:
        lines["influence_redundant"] = InfluenceLine("X_1", influence.redundant, answer.X.dimension.per(FORCE))
    reaction = frame.reaction(frame.restraints[0].node, "vertical")
    ordinates = influence.of_unknown(reaction) if reaction is not None else 0 * places.t
    lines["influence_reaction_left"] = InfluenceLine("R", ordinates, NUMBER)
    if section is not None:
        forces, bends = influence.of_section(*section), frame.is_beam[section[0]]
        lines["influence_moment"] = InfluenceLine("M", forces.moment, LENGTH)
        lines["influence_shear"] = InfluenceLine("Q", forces.shear, NUMBER)
        lines["influence_axial"] = InfluenceLine("N" if bends else "S", forces.axial, NUMBER)
    return lines


def write_influence(
    sheet: Sheet,
    answer: Answer,
    lines: dict[str, InfluenceLine],
    subject: Content,
    first_column: Column,
    rows: Callable[[Sequence[Floats]], list[Row]],
    draw: Callable[[], diagrams.Drawing],
) -> None:
    """`rows` sets the ordinates beside the places; `subject` says which forces they are of."""
    sheet.section(tr("Influence lines"))
    if answer.X is not None:
        intro = tr(
            "By Maxwell’s theorem, the deflection $δ_{m1}$ of the primary system under $X_1 = 1$ gives the influence "
            "line of $X_1$. That of any other force $Z$ follows by superposition:"
        )
        line = r"η_X = −\frac{δ_{m1}}{δ_{11}}, \quad η_Z = η_{Z,0} + Z_1 η_X"
        sheet.equation(line, intro=intro, source=CHAPTER.eq("60.12"))
    sheet.prose(subject)
    for name, one in lines.items():
        if name in sheet.outputs:
            sheet.result(name, one.ordinates, one.dimension)
    shown = [one for one in lines.values() if one.ordinates.any()]
    columns = [first_column, *(factor(one.symbol, one.dimension) for one in shown)]
    sheet.table(tr("Influence ordinates"), columns, lambda: rows([one.ordinates for one in shown]), fold=2)
    sheet.figure(tr("Influence lines for a downward unit load"), draw)


def write_rib_influence(sheet: Sheet, answer: Answer, rib: Rib) -> dict[str, InfluenceLine]:
    deck, stations = rib.deck, rib.stations
    left, right = deck.joints[[0, -1]]
    positions = np.concatenate([[left][: int(left < stations[0])], stations, [right][: int(right > stations[-1])]])
    member, t = rib.places(np.array([rib.section]))
    section = int(member[0]), float(t[0])

    def draw() -> diagrams.Drawing:
        step = _BESIDE_THE_SECTION * (right - left)
        beside = np.clip([rib.section - step, rib.section, rib.section + step], left, right)
        x = np.unique([*np.linspace(left, right, 121), *deck.joints, *beside])
        drawn = influence_lines(answer, deck.places(x), section)
        return diagrams.influence_figure(answer.structure, x, list(drawn.values()), section=section)

    lines = influence_lines(answer, deck.places(positions), section)
    sheet.result("influence_positions", positions)
    subject = tr(
        "$R$ is the vertical reaction at A; $M$, $Q$ and $N$ are at the section m, $x$ = {x}.",
        x=Quantity(rib.section, LENGTH),
    )
    write_influence(
        sheet, answer, lines, subject, factor("x", LENGTH), lambda shown: station_rows([positions, *shown]), draw
    )
    return lines
