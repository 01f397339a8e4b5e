"""Where on a truss each bar's name or force is written, so that it cannot be taken for a neighbour's."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.figures.strips import Strips
from calcs.mechanics.frames.frame import Frame
from calcs.sheet.figures import UP, Label, xy
from calcs.sheet.text import Content

_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82])  # places along a bar
_INK = np.linspace(0, 1, 60)
_STEEP = 0.45  # the sine of a slope; in a flatter bar a minus sign would run into the line
# In printer's points: half a label's height, half the gap made for it, and half the width of a name and a number.
_HALF_HEIGHT = 3.0
_HALF_GAP = 5.5
_HALF_NAME = 7.0
_HALF_NUMBER = 12.5


class BarLabels(NamedTuple):
    """`gaps` are the parts of bars, from 0 to 1, that are left undrawn for a label."""

    labels: list[Label]
    gaps: dict[int, tuple[float, float]]


def label_bars(frame: Frame, strips: Strips, texts: Mapping[int, Content], numbers: bool) -> BarLabels:
    """A steep bar is broken for its label, and any other has it alongside, clear of the members and other labels.

    A number with no such place is left to the table.
    """
    point = max(strips.width / 430, np.ptp(frame.points.imag) / 140)  # roughly a printer's point
    across = (_HALF_NUMBER if numbers else _HALF_NAME) * point
    up = (_HALF_HEIGHT + 0.5) * point
    droppable = numbers and len(texts) > 2
    ink = frame.point(np.arange(len(frame.members))[:, None], _INK)
    shares = np.repeat(_SHARES, 3)
    sides = np.tile([0, 1, -1], len(_SHARES))  # side 0 is in the bar
    taken = np.zeros(0, dtype=complex)
    placed = BarLabels([], {})
    for bar, text in texts.items():
        feet = frame.point(bar, shares)
        normals = 1j * frame.along[bar] * sides
        middles = feet + 2.5 * point * normals + across * np.clip(1.6 * normals.real, -1, 1)
        middles += 1j * up * np.clip(1.6 * normals.imag, -1, 1)
        lines = np.delete(ink, bar, axis=0).ravel() - middles[:, None]
        labels = taken - middles[:, None]
        blocked = ((np.abs(lines.real) < across) & (np.abs(lines.imag) < up)).any(axis=1)
        blocked |= ((np.abs(labels.real) < 2 * across) & (np.abs(labels.imag) < 2.4 * up)).any(axis=1)
        half_gap = _HALF_GAP * point / max(abs(frame.chord[bar].imag), point)
        fits = (abs(frame.along[bar].imag) > _STEEP) & (np.minimum(shares, 1 - shares) > 1.5 * half_gap)
        room = np.abs(lines).min(axis=1, initial=3 * across) / across
        merit = np.where(sides, 0.3 * room, np.where(fits, 2 + 0.1 * room, -np.inf)) - np.abs(shares - 0.5)
        best = int(np.argmax(merit - 10 * blocked))
        if droppable and blocked[best]:
            continue
        taken = np.append(taken, middles[best])
        at = xy(strips.place(feet[best]))
        if sides[best]:
            placed.labels.append(Label(at, text, xy(normals[best]), droppable, gap=2))
        else:
            placed.labels.insert(0, Label(at, text, UP, gap=-_HALF_HEIGHT))
            placed.gaps[bar] = shares[best] - half_gap, shares[best] + half_gap
    return placed
