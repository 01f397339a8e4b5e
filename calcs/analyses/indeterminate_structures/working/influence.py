"""Influence lines: their ordinates, their table, and their figures under the elevation."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, cast

import numpy as np

from calcs.analyses.indeterminate_structures.declaration import WORK
from calcs.analyses.indeterminate_structures.figures.elevation import outline, supports
from calcs.analyses.indeterminate_structures.figures.strips import Strips
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working.term_tables import factor
from calcs.analyses.indeterminate_structures.working.unit_load import DOWNWARD, UnitLoad
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.force_method import Influence
from calcs.mechanics.frames.frame import Places
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from calcs.sheet.expression import Variable
from calcs.sheet.figures import LEFT, Diagram, Drawing, Label, Line, Marker, xy
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, literal, tr

# In printer's points: the figure's height, the depth of a line, the gap for labels above it, and the span's width.
_HEIGHT = 215
_DEPTH = 21
_GAP = 19
_FULL_WIDTH = 420
_HALF_WIDTH = 190
_SAME_ORDINATE = 1e-5  # of the greatest of a line


class InfluenceLine(NamedTuple):
    symbol: str
    ordinates: Array
    dimension: Dimension


class Plot(NamedTuple):
    """Lines with their ordinates at `x`. `section` is marked; `heavy` members carry the load, if not the beams."""

    x: Array
    lines: Sequence[InfluenceLine]
    section: tuple[int, float] | None = None
    heavy: Sequence[int] = ()

    def only(self, *symbols: str) -> Plot:
        return self._replace(lines=[line for line in self.lines if line.symbol in symbols])


def influence_lines(answer: Answer, places: Places, section: tuple[int, float] | None) -> dict[str, InfluenceLine]:
    """By the name of the result."""
    structure = answer.structure
    influence = answer.influence(places)
    frame = structure.frame
    lines = {}
    if answer.X is not None:
        lines["influence_redundant"] = InfluenceLine("X_1", influence.redundant, answer.X.dimension.per(FORCE))
    reaction = frame.reaction(frame.restraints[0].node, "vertical")
    ordinates = influence.of_unknown(reaction) if reaction is not None else 0 * places.t
    lines["influence_reaction_left"] = InfluenceLine("R", ordinates, NUMBER)
    if section is not None:
        forces = influence.of_section(*section)
        bends = frame.is_beam[section[0]]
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
    rows: Callable[[Sequence[Array]], list[Row]],
    plot: Callable[[], Plot],
    working: Callable[[Sheet], None] | None = None,
) -> None:
    """`rows` sets the ordinates beside the places; `subject` says which forces they are of.

    `working` shows how the ordinates are found.
    """
    sheet.section(tr("Influence lines"), "theory")
    sheet.prose(subject)
    if answer.X is not None:
        intro = tr(
            "By Maxwell’s theorem, the deflection $δ_{x1}$ of the primary system under $X_1 = 1$ gives the influence "
            "line of $X_1$. That of any other force $Y$ follows by superposition:"
        )
        line = r"η_X = −\frac{δ_{x1}}{δ_{11}}, \quad η_Y = η_{Y,0} + Y_1 η_X"
        sheet.equation(line, intro=intro, source=CHAPTER.eq("60.12"))
        if working:
            sheet.derivation(working)
    for name, one in lines.items():
        if name in sheet.outputs:
            sheet.result(name, one.ordinates, one.dimension)
    shown = [one for one in lines.values() if one.ordinates.any()]
    columns = [first_column, *(factor(ordinate_symbol(one.symbol), one.dimension) for one in shown)]
    drawn = cache(plot)

    def with_peaks() -> list[Row]:
        table = rows([one.ordinates for one in shown])
        peaks = _peak_rows(shown, drawn())
        if first_column.dimension is None:
            return table + [[tr("$x$ = {x}", x=Quantity(x, LENGTH)), *ordinates] for x, ordinates in peaks]
        # A peak at a jump has the x of its station; `sorted` keeps the station, where the load is on the left, first.
        return sorted(table + [[x, *ordinates] for x, ordinates in peaks], key=lambda row: cast(float, row[0]))

    note = tr("The peaks of the lines are included. Where a line jumps, two rows have one $x$.")
    sheet.table(tr("Influence ordinates"), columns, with_peaks, note=note if answer.structure.beams else None, fold=2)
    _write_figures(sheet, answer.structure, drawn, paired=any(one.symbol == "N" for one in lines.values()))


def ordinate_symbol(force: str) -> str:
    return f"η_{force[0]}"


def _peak_rows(shown: Sequence[InfluenceLine], plot: Plot) -> list[tuple[float, list[float]]]:
    """x and every ordinate, where the drawn line reaches beyond the tabulated one."""
    if not plot.lines or not shown:
        return []
    drawn = {line.symbol: line.ordinates for line in plot.lines}
    peaks = set()
    for line in shown:
        for sign in (1, -1):
            values = sign * drawn[line.symbol]
            if values.max() > (sign * line.ordinates).max() + _SAME_ORDINATE * np.abs(values).max():
                peaks.add(int(np.argmax(values)))
    decimals = 5 - math.ceil(math.log10(np.ptp(plot.x) or 1))  # drops the step that a jump is drawn with

    columns = np.array([drawn[line.symbol] for line in shown]).T
    columns *= np.abs(columns) > _SAME_ORDINATE * np.abs(columns).max(axis=0)
    return [(round(float(plot.x[index]), decimals), columns[index].tolist()) for index in sorted(peaks)]


def write_ordinate(sheet: Sheet, answer: Answer, places: Places) -> None:
    """The greatest ordinate of X₁ among the places, by the unit-load theorem."""
    ordinates = np.abs(answer.influence(places).redundant)
    if not ordinates.any():
        return
    index = int(np.argmax(ordinates >= (1 - _SAME_ORDINATE) * ordinates.max()))
    member = int(places.member[index])
    t = float(places.t[index])
    unit = UnitLoad(answer, MemberLoad(member, DOWNWARD, t), "x", under_redundant=True)
    intro = tr(
        "For the load at $x$ = {x}, whose forces in the primary system have an overline and the superscript $x$,",
        x=Quantity(round(float(answer.structure.frame.point(member, t).real), 12), LENGTH),
    )
    drop = sheet.step("δ_{x1}", unit.displacement, intro)
    assert answer.X is not None
    flexibility = Variable("δ_{11}", answer.flexibility, WORK.per(answer.X.dimension.power(2)))
    sheet.step("η_{X,peak}", -(drop / flexibility))
    unit.write_tables(sheet, drop.symbol)


def write_superposed(sheet: Sheet, answer: Answer, places: Places, section: tuple[int, float]) -> None:
    """The greatest ordinate among the places of the moment in a beam, or of the force in a bar."""
    structure = answer.structure
    frame = structure.frame
    kind, symbol, dimension = ("moment", "M", MOMENT) if frame.is_beam[section[0]] else ("axial", "S", FORCE)
    influence = answer.influence(places)
    ordinates = np.abs(getattr(influence.of_section(*section), kind))
    if not ordinates.any():
        return
    index = int(np.argmax(ordinates >= (1 - _SAME_ORDINATE) * ordinates.max()))
    simple = getattr(Influence(structure.primary, places, None, None, 0.0).of_section(*section), kind)[index]
    at = structure.loading.at(Places(np.array(section[:1]), np.array(section[1:])))
    unit = getattr(structure.solution.unit.forces(at), kind)[0]
    redundant = Variable("η_X", influence.redundant[index], structure.redundant_dimension.per(FORCE))
    formula = Variable(f"η_{{{symbol},0}}", simple, dimension.per(FORCE))
    intro = tr(
        "For the load at $x$ = {x}, with {simple:symbol} from the statics of the primary system,",
        x=Quantity(round(float(frame.point(places.member[index], places.t[index]).real), 12), LENGTH),
        simple=formula,
    )
    per_unit = Variable(
        f"{symbol}_1^{{{literal(frame.members[section[0]].name)}}}", unit, structure.per_redundant(dimension)
    )
    sheet.step(ordinate_symbol(symbol), formula + per_unit * redundant, intro)


def _write_figures(sheet: Sheet, structure: Structure, plot: Callable[[], Plot], paired: bool) -> None:
    """A beam has five lines, which in one figure would take half a page."""
    if not paired:
        sheet.figure(tr("Influence lines for a downward unit load"), lambda: _figure(structure, plot(), _FULL_WIDTH))
        return
    with sheet.side_by_side():
        sheet.figure(
            tr("Influence lines for a downward unit load"),
            lambda: _figure(structure, plot().only("X_1", "R")._replace(section=None), _HALF_WIDTH),
        )
        sheet.figure(
            tr("Influence lines at the section"), lambda: _figure(structure, plot().only("M", "Q", "N"), _HALF_WIDTH)
        )


def _figure(structure: Structure, plot: Plot, room: float) -> Drawing:
    """The lines one under another, below the elevation."""
    frame = structure.frame
    x, lines, section, heavy = plot
    drawing = Drawing(height=_HEIGHT).add(*outline(frame, heavy or structure.beams))
    drawing.add(*supports(frame, Strips(frame, whole=True)))
    # The lines keep their printed size, so a tall elevation sets the scale. Three lines' room keeps a pair alike.
    point = max(np.ptp(frame.points.real) / room, np.ptp(frame.points.imag) / (_HEIGHT - 3 * (_DEPTH + _GAP) - 30))
    level = frame.points.imag.min() - 10 * point
    drawing.add(Line([(x[0] - 20 * point, level)]))  # room for the names
    for symbol, values, dimension in lines:
        if values.any():
            scale = _DEPTH * point / float(np.ptp([0, *values]))
            level -= _GAP * point + scale * max(values.max(), 0)
            drawing.add(Diagram(xy(x + 1j * level), values, scale, dimension, signs=True))
            drawing.add(Label((x[0], level), Math(ordinate_symbol(symbol)), LEFT, gap=9))
            level += scale * min(values.min(), 0)
    if section is not None:
        at = complex(frame.point(*section))
        name = frame.members[section[0]].name if heavy else "m"
        drawing.add(Marker(xy(at), "cross"), Label(xy(at), name, (0.6, 1), gap=4))
        drawing.add(Line([xy(at), (at.real, level)], "axis"))
    return drawing
