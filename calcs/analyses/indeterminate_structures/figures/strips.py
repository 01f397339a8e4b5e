"""A long truss cut into strips that stand one under another, so that its panels can be told apart."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from calcs.mechanics.frames.frame import Frame, Vectors
from calcs.sheet.figures import Item, Label, xy

_PANELS_A_STRIP = 45
_MOST_STRIPS = 8
_GAP = 0.11  # of a strip's length: room for loads and supports
_TALLEST = 1.15


class Strips:
    """Most structures are one strip, and are not moved at all. A tower's strips stand side by side."""

    def __init__(self, frame: Frame, whole: bool = False) -> None:
        self._turn = 1 if np.ptp(frame.points.real) >= frame.size else 1j
        self._points = frame.points / self._turn
        bars = ~frame.is_beam
        self._start = self._points.real.min()
        runs = np.abs((frame.chord / self._turn).real)[bars]
        runs = runs[runs > 1e-3 * frame.length[bars]]
        many = len(runs) > 2 * _PANELS_A_STRIP and not whole
        self.count = min(math.ceil(frame.size / np.median(runs) / _PANELS_A_STRIP), _MOST_STRIPS) if many else 1
        while self._stack(frame) > _TALLEST * self.width:
            self.count -= 1

    def _stack(self, frame: Frame) -> float:
        """Set each strip below the last, and return the height of them all."""
        self.width = frame.size / self.count
        self._shifts = np.zeros(self.count, dtype=complex)
        ends = self._points[np.array([frame.start, frame.end])]
        depth = 0.0
        strip_of = self._strip(ends.mean(axis=0) * self._turn)
        for strip in np.unique(strip_of) if self.count > 1 else ():
            heights = ends.imag[:, strip_of == strip]
            self._shifts[strip] = -strip * self.width - 1j * (depth + heights.max())
            depth += np.ptp(heights) + _GAP * self.width
        return depth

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
            cut = self._start + strip * self.width
            nearest = self._points[np.argsort(np.abs(self._points.real - cut))[:4]]
            for shift, side in ((self._shifts[strip - 1], 1), (self._shifts[strip], -1)):
                at = (cut + 1j * nearest.imag.mean() + shift) * self._turn
                items.append(Label(xy(at), f"({strip})", xy(complex(side * self._turn)), gap=8))
        return items
