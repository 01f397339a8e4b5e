"""Diagrams of a frame with many members: each at the scale of its members, with as many peaks labelled as fit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcs.analyses.indeterminate_structures.figures.diagrams import Kind, force_diagram, forces_along
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Frame, Vectors
from calcs.mechanics.frames.loading import State
from calcs.sheet.dimensions import (
    Dimension,
)
from calcs.sheet.figures import Diagram, Drawing, Label, Line, scale_for, xy
from calcs.sheet.text import Quantity, Text

FEW_BEAMS = 6
_MOST_HATCHED = 130
_MOST_LABELLED = 300


def frame_height(frame: Frame) -> float:
    """In points."""
    return 150 if len(frame.members) <= FEW_BEAMS else 250 if len(frame.members) <= 30 else 560


def frame_diagram(structure: Structure, state: State, kind: Kind, dimension: Dimension) -> Drawing:
    """In a large one the labels are bare numbers, in the unit that its caption names."""
    frame = structure.frame
    beams = structure.beams
    if len(beams) <= FEW_BEAMS or not np.ptp(frame.points.imag):
        drawing = force_diagram(structure, state, kind, dimension, most=8)
        drawing.height = frame_height(frame)
        return drawing
    return bare_diagram(frame, forces_along(structure, state, kind, [[beam] for beam in beams]), kind, dimension)


def bare_diagram(frame: Frame, curves: Sequence[tuple[Vectors, Array]], kind: Kind, dimension: Dimension) -> Drawing:
    everything = np.concatenate([values for _, values in curves])
    peak = float(np.abs(everything).max())
    depth = 0.3 * max(float(np.median(frame.length[frame.is_beam])), 0.15 * frame.size / math.sqrt(len(curves)))
    scale = scale_for(depth, everything) * (-1 if kind == "moment" else 1)
    drawing = Drawing(height=frame_height(frame))
    labels: dict[tuple[complex, float], tuple[float, Label]] = {}  # two beams that meet with one value show it once
    for base, values in curves:
        drawing.add(
            Diagram(xy(base), values, scale, pen="thin", hatched=len(curves) <= _MOST_HATCHED)
            if values.any()
            else Line(xy(base))
        )
        across = 1j * (base[-1] - base[0]) / abs(base[-1] - base[0])
        level = np.ptp(values) <= 0.02 * np.abs(values).max()
        for index in {len(values) // 2} if level else {int(np.argmax(values)), int(np.argmin(values))}:
            value = float(max(values, key=abs) if level else values[index])
            if abs(value) > 0.15 * peak:
                text = Text("{value:number}", {"value": Quantity(value, dimension, 3)})
                side = across * np.sign(value * scale)
                tip = base[index] + across * value * scale
                key = complex(np.round(tip / frame.size, 4)), round(value / peak, 3)
                labels[key] = abs(value), Label(xy(tip), text, xy(side), True, 1.5)
    ranked = sorted(labels.values(), key=lambda pair: -round(pair[0] / peak, 6))
    shown = [label for _, label in ranked[: _MOST_LABELLED if len(curves) <= _MOST_HATCHED else 4]]
    return drawing.add(*(replace(label, optional=rank > 0) for rank, label in enumerate(shown)))
