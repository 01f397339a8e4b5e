"""Where the panels stand in a drawing. A long column is drawn at its ends and its middle, with gaps between."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.sheet.dimensions import FORCE
from calcs.sheet.expression import Variable
from calcs.sheet.figures import DOWN, LEFT, RIGHT, UP, Diagram, Item, Label, Line, Point, scale_for
from calcs.sheet.text import Math, Quantity, stated

MOST_PANELS = 24
_END_PANELS = 6


class DrawnPanels(NamedTuple):
    """`runs` are the unbroken runs of panel points that are drawn, and `x` is where each of those points stands."""

    runs: list[range]
    x: dict[int, float]
    length: float

    @classmethod
    def of(cls, panels: int, panel_length: float) -> DrawnPanels:
        runs = [range(panels + 1)]
        if panels > MOST_PANELS:
            middle = range(panels // 2 - 2, (panels + 1) // 2 + 3)
            runs = [range(_END_PANELS + 1), middle, range(panels - _END_PANELS, panels + 1)]
        x = {m: place * panel_length for place, m in enumerate(m for run in runs for m in run)}
        return cls(runs, x, x[panels])

    @property
    def panels(self) -> list[int]:
        return [m for run in self.runs for m in run[1:]]

    def gaps(self, *levels: float) -> Iterator[Item]:
        """Dotted lines across the panels that are left out."""
        for before, after in zip(self.runs, self.runs[1:], strict=False):
            for y in levels:
                yield Line([(self.x[before[-1]], y), (self.x[after[0]], y)], "dotted")

    def numbers(self, level: float, side: Point = DOWN, gap: float = 4) -> Iterator[Item]:
        """The points' numbers; in a long column, those at the ends of each run."""
        for run in self.runs:
            for m in run if len(self.runs) == 1 else (run[0], run[-1]):
                yield Label((self.x[m], level), str(m), side, optional=True, gap=gap)


class Band(NamedTuple):
    """A strip of a drawing, `depth` deep below `top`, for forces drawn from `datum`."""

    name: str
    top: float
    depth: float
    datum: float = 0.0


def stepped_forces(band: Band, edges: list[Array], forces: list[Array], mark: Variable | None = None) -> list[Item]:
    """Forces that are constant between `edges`, one pair of arrays a run, with a dashed line at `mark`."""
    every = np.concatenate(forces) - band.datum
    reach = [0.0, mark.value if mark else 0.0, every.min(), every.max()]
    scale = scale_for(band.depth, [np.ptp(reach)])
    base = band.top - max(reach) * scale
    start = float(edges[0][0])
    end = float(edges[-1][-1])
    items: list[Item] = [Label((start, base), Math(band.name), LEFT, gap=5)]
    near = 1e-9 * np.abs(every).max()
    extremes = np.array(sorted({np.argmax(every >= every.max() - near), np.argmax(every <= every.min() + near)}))
    for x, values in zip(edges, forces, strict=True):
        line = np.column_stack([np.repeat(x, 2)[1:-1], np.full(2 * len(values), base)])
        ordinates = values - band.datum
        own = [int(index) for index in extremes if 0 <= index < len(values)]
        labelled = [] if band.datum else [2 * index + 1 for index in own]  # a diagram can only print its ordinates
        items.append(Diagram(line, np.repeat(ordinates, 2), scale, FORCE, labelled=labelled, label_peaks=False))
        for index in own if band.datum else ():
            at = (float(x[index] + x[index + 1]) / 2, base + ordinates[index] * scale)
            items.append(Label(at, Quantity(values[index], FORCE), UP if ordinates[index] >= 0 else DOWN))
        extremes -= len(values)
    if mark:
        level = base + mark.value * scale
        items += [Line([(start, level), (end, level)], "dashed"), Label((end, level), stated(mark), RIGHT)]
    return items
