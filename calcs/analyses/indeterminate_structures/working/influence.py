"""Influence lines: their ordinates, their table, and their figures under the elevation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.figures.elevation import outline, supports
from calcs.analyses.indeterminate_structures.figures.strips import Strips
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working.term_tables import factor
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Places
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, LENGTH, NUMBER, Dimension
from calcs.sheet.figures import LEFT, Diagram, Drawing, Label, Line, Marker, xy
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, tr

# In printer's points: the figure's height, the depth of a line, the gap for labels above it, and the span's width.
_HEIGHT = 215
_DEPTH = 21
_GAP = 19
_FULL_WIDTH = 420
_HALF_WIDTH = 190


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
) -> None:
    """`rows` sets the ordinates beside the places; `subject` says which forces they are of."""
    sheet.section(tr("Influence lines"))
    if answer.X is not None:
        intro = tr(
            "By Maxwell’s theorem, the deflection $δ_{x1}$ of the primary system under $X_1 = 1$ gives the influence "
            "line of $X_1$. That of any other force $Y$ follows by superposition:"
        )
        line = r"η_X = −\frac{δ_{x1}}{δ_{11}}, \quad η_Y = η_{Y,0} + Y_1 η_X"
        sheet.equation(line, intro=intro, source=CHAPTER.eq("60.12"))
    sheet.prose(subject)
    for name, one in lines.items():
        if name in sheet.outputs:
            sheet.result(name, one.ordinates, one.dimension)
    shown = [one for one in lines.values() if one.ordinates.any()]
    columns = [first_column, *(factor(one.symbol, one.dimension) for one in shown)]
    sheet.table(tr("Influence ordinates"), columns, lambda: rows([one.ordinates for one in shown]), fold=2)
    _write_figures(sheet, answer.structure, cache(plot), paired=any(one.symbol == "N" for one in lines.values()))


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
            drawing.add(Label((x[0], level), Math(symbol), LEFT, gap=9))
            level += scale * min(values.min(), 0)
    if section is not None:
        at = complex(frame.point(*section))
        name = frame.members[section[0]].name if heavy else "m"
        drawing.add(Marker(xy(at), "cross"), Label(xy(at), name, (0.6, 1), gap=4))
        drawing.add(Line([xy(at), (at.real, level)], "axis"))
    return drawing
