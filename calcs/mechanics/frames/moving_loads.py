"""The worst places of a vehicle and of a lane load on influence lines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.cubics import THIRDS, cubic_top
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.influence_lines import InfluenceLines

_BESIDE = 1e-9  # of the track: how far to one side of a knot an axle stands
_THREE_EIGHTHS = np.array([1, 3, 3, 1]) / 8


class Parked(NamedTuple):
    """For each line, the vehicle's effect and the x of each of its axles. An effect of zero has it off the track."""

    effect: Array
    x: Array


class Vehicle:
    """It travels both ways. Between two places at which some axle passes a knot, its effect is a cubic.

    So the effect is found at both ends of all those intervals, and then exactly in the intervals round the best.
    """

    def __init__(self, influence: InfluenceLines, loads: Sequence[float], behind: Sequence[float]) -> None:
        from scipy.sparse import csr_array

        self.influence = influence
        self.loads = np.array(loads)
        beside = _BESIDE * influence.track.length
        leads, offsets = [], []
        for way in (-np.array(behind), np.array(behind))[: 1 + (len(loads) > 1)]:
            passes = np.sort((influence.knots[:, None] - way).ravel())
            wide = np.diff(passes) > 4 * beside
            leads.append(np.column_stack([passes[:-1][wide] + beside, passes[1:][wide] - beside]))
            offsets.append(np.tile(way, (int(wide.sum()), 1)))
        self._intervals = np.concatenate(leads)
        self._offsets = np.concatenate(offsets)
        stretch, weights = influence.reading(self._intervals[..., None] + self._offsets[:, None, :])
        weights = weights * self.loads[:, None]
        columns = 4 * stretch[..., None] + np.arange(4)
        starts = np.arange(self._intervals.size + 1) * 4 * len(loads)
        self._effects = csr_array(
            (weights.ravel(), columns.ravel(), starts), shape=(self._intervals.size, influence.x.size)
        )

    @property
    def places(self) -> int:
        return self._intervals.size

    def worst(self, lines: Array) -> tuple[Parked, Parked]:
        """The highest and the lowest."""
        effects = self._effects @ lines.reshape(len(lines), -1).T
        highest = self._exactly(lines, effects.argmax(axis=0) // 2, 1.0)
        return highest, self._exactly(lines, effects.argmin(axis=0) // 2, -1.0)

    def _exactly(self, lines: Array, best: Indices, sign: float) -> Parked:
        each = np.arange(len(lines))
        near = np.clip(best[:, None] + np.array([0, -1, 1]), 0, len(self._intervals) - 1)
        start, end = np.moveaxis(self._intervals[near], -1, 0)
        x = (start[..., None] + (end - start)[..., None] * THIRDS)[..., None] + self._offsets[near][:, :, None, :]
        stretch, weights = self.influence.reading(x)
        top, share = cubic_top(sign * (lines[each[:, None, None, None], stretch] * weights).sum(axis=-1) @ self.loads)
        chosen = each, top.argmax(axis=1)
        lead = (start + (end - start) * share)[chosen]
        return Parked(sign * np.maximum(top[chosen], 0.0), lead[:, None] + self._offsets[near[chosen]])


def areas(influence: InfluenceLines, lines: Array) -> tuple[Array, Array]:
    """Of the parts above the axis, and (negative) of those below."""
    lengths = np.diff(influence.knots)
    lengths[[0, -1]] = 0.0
    whole = lines @ _THREE_EIGHTHS
    above = np.maximum(whole, 0.0)
    crosses = (lines.min(axis=-1) < 0) & (lines.max(axis=-1) > 0)
    near = lines[crosses][:, :-1]
    far = lines[crosses][:, 1:]
    parts = (np.maximum(near, 0) + np.maximum(far, 0)) ** 2 / np.maximum(np.abs(near) + np.abs(far), 1e-300)
    above[crosses] = parts.mean(axis=-1) / 2
    return above @ lengths, np.minimum(whole - above, 0.0) @ lengths


def lengths_above(influence: InfluenceLines, line: Array) -> list[tuple[float, float]]:
    """The x from and to which one line lies above the axis."""
    x = influence.x[1:-1].ravel()
    y = line[1:-1].ravel()
    changes = np.flatnonzero((y[:-1] > 0) != (y[1:] > 0))
    crossings = x[changes] + (x[changes + 1] - x[changes]) * y[changes] / (y[changes] - y[changes + 1])
    ends = [*x[:1][y[:1] > 0].tolist(), *crossings.tolist(), *x[-1:][y[-1:] > 0].tolist()]
    lengths: list[tuple[float, float]] = []
    for start, end in zip(ends[::2], ends[1::2], strict=True):
        if lengths and start - lengths[-1][1] < _BESIDE * influence.track.length:  # the line only touches the axis
            start = lengths.pop()[0]
        lengths.append((start, end))
    return lengths
