"""A long truss cut into strips that stand one under another, so that its panels can be told apart."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from calcs.mechanics.frame import Frame, Vectors
from calcs.sheet.figures import LEFT, RIGHT, Item, Label

_PANELS_A_STRIP = 45
_MOST_STRIPS = 8
_GAP = 0.11  # of a strip's length: room for loads and supports
_TALLEST = 1.15


def xy(points: Any) -> Any:
    """A complex point as a pair, or an array of them as rows."""
    if np.ndim(points):
        return np.column_stack([points.real, points.imag])
    return float(points.real), float(points.imag)


class Strips:
    """Most structures are one strip, and are not moved at all. A tower's strips stand side by side."""

    def __init__(self, frame: Frame, whole: bool = False) -> None:
        self._turn = 1 if np.ptp(frame.points.real) >= frame.size else 1j
        points, runs = frame.points / self._turn, np.abs((frame.chord / self._turn).real)[~frame.is_beam]
        runs = runs[runs > 1e-3 * frame.length[~frame.is_beam]]
        wanted = math.ceil(frame.size / np.median(runs) / _PANELS_A_STRIP) if len(runs) > 90 and not whole else 1
        self._start = points.real.min()
        ends = np.array([points[frame.start], points[frame.end]])
        for self.count in range(min(wanted, _MOST_STRIPS), 0, -1):
            self.width = frame.size / self.count
            self._shifts, self._levels, floor = np.zeros(self.count, dtype=complex), np.zeros(self.count), 0.0
            strip_of = self._strip(ends.mean(axis=0) * self._turn)
            for strip in range(self.count if self.count > 1 else 0):
                heights = ends.imag[:, strip_of == strip] if (strip_of == strip).any() else np.zeros(1)
                self._shifts[strip] = -strip * self.width + 1j * (floor - heights.max())
                self._levels[strip] = floor - np.ptp(heights) / 2
                floor -= np.ptp(heights) + _GAP * self.width
            if -floor <= _TALLEST * self.width:
                break

    def _strip(self, points: Any) -> Any:
        along = ((points / self._turn).real - self._start) / self.width
        return np.clip(np.floor(along - 1e-9), 0, self.count - 1).astype(int)

    def strip_of(self, points: Vectors) -> int:
        return int(self._strip(points.mean()))

    def place(self, point: Any) -> Any:
        return point + self._shifts[self._strip(point)] * self._turn

    def together(self, points: Vectors) -> Vectors:
        """A member stays whole, in the strip of its middle."""
        return points + self._shifts[self.strip_of(points)] * self._turn if self.count > 1 else points

    def joins(self) -> list[Item]:
        """Matching numerals where one strip ends and the next begins."""
        items: list[Item] = []
        for strip in range(1, self.count):
            for along, level, side in ((self.width, strip - 1, RIGHT), (0, strip, LEFT)):
                at = (self._start + along + 1j * self._levels[level]) * self._turn
                items.append(Label(xy(at), f"({strip})", xy(complex(*side) * self._turn), gap=8))
        return items
