"""Finds each label a place near its point: never on another label, and off the lines where there is room."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.typesetting.boxes import Box

Array = NDArray[np.float64]
_TURNS = np.radians([0, 45, -45, 90, -90, 135, -135, 180])
_DISTANCES = (0, 3, 7, 12, 19, 28, 40, 56, 80, 110, 150)  # beyond the label's own gap
_LEADER_FROM = 12
_OPTIONAL_REACH = 3
_CLEARANCE = 1.0


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def overlaps(self, other: Bounds) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


class WantedLabel(NamedTuple):
    """`anchors` are the points that it may stand at, best first."""

    box: Box
    anchors: Array
    side: Array
    gap: float
    optional: bool


class PlacedLabel(NamedTuple):
    """(x, y) is the lower left corner. A `halo` blanks the lines beneath."""

    box: Box
    x: float
    y: float
    leader: Array | None
    halo: bool

    @property
    def bounds(self) -> Bounds:
        return Bounds(self.x, self.y, self.x + self.box.width, self.y + self.box.ascent + self.box.descent)


def place_labels(
    wanted: Sequence[WantedLabel],
    fixed: Sequence[PlacedLabel],
    lines: Sequence[tuple[Array, bool]],
    reach: tuple[float, float],
) -> list[PlacedLabel]:
    """`lines` are polylines, each with whether it is faint enough to write over."""
    placed = list(fixed)
    if not wanted:
        return placed
    ink = _Ink(lines)
    for label in sorted(wanted, key=lambda label: label.optional):
        boxes, anchors, distance, cost = _candidates(label)
        covered = ink.under(boxes)
        cost += 6 * (covered >= 1) + 0.9 * np.minimum(covered, 40)
        cost += 0.6 * (np.maximum(reach[0] - boxes[:, 0], 0) + np.maximum(boxes[:, 2] - reach[1], 0))
        if placed:
            taken = np.array([other.bounds for other in placed])
            apart = (boxes[:, None, :2] >= taken[:, 2:] + _CLEARANCE) | (
                boxes[:, None, 2:] <= taken[:, :2] - _CLEARANCE
            )
            cost[~apart.any(axis=2).all(axis=1)] = math.inf
        best = int(np.argmin(cost))
        if label.optional and (math.isinf(cost[best]) or covered[best] > 12):
            continue
        x, y = boxes[best, :2]
        if math.isinf(cost[best]):  # hemmed in: go above everything
            y = max(other.bounds.top for other in placed) + 2 * _CLEARANCE
        far = math.isinf(cost[best]) or distance[best] >= _LEADER_FROM
        size = boxes[best, 2:] - boxes[best, :2]
        leader = np.array([anchors[best], np.clip(anchors[best], (x, y), size + np.array([x, y]))]) if far else None
        placed.append(PlacedLabel(label.box, float(x), float(y), leader, bool(covered[best] > 0)))
    return placed


def _candidates(label: WantedLabel) -> tuple[Array, Array, Array, Array]:
    """Boxes round the anchors, with each one's anchor, distance, and cost for being far off or on the wrong side."""
    distances = _DISTANCES[: _OPTIONAL_REACH if label.optional else None]
    turn, distance, rank = (grid.ravel() for grid in np.meshgrid(_TURNS, distances, np.arange(len(label.anchors))))
    angle = math.atan2(label.side[1], label.side[0]) + turn
    direction = np.column_stack([np.cos(angle), np.sin(angle)])
    half = np.array([label.box.width, label.box.ascent + label.box.descent]) / 2
    anchors = label.anchors[rank]
    centre = anchors + direction * (label.gap + distance)[:, None] + half * np.clip(1.6 * direction, -1, 1)
    cost = 0.55 * distance + 1.6 * np.abs(turn) + 0.4 * rank
    return np.hstack([centre - half, centre + half]), anchors, distance, cost


class _Ink:
    """How much line lies in any rectangle, from a summed table of one-point cells."""

    def __init__(self, lines: Sequence[tuple[Array, bool]]) -> None:
        lines = lines or [(np.zeros((2, 2)), True)]
        starts = np.concatenate([line[:-1] for line, _ in lines])
        spans = np.concatenate([np.diff(line, axis=0) for line, _ in lines])
        weights = np.concatenate([np.full(len(line) - 1, 0.12 if faint else 1.0) for line, faint in lines])
        counts = np.ceil(np.hypot(spans[:, 0], spans[:, 1])).astype(int) + 1
        owner = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[owner]
        points = starts[owner] + spans[owner] * along[:, None]
        self.origin = points.min(axis=0)
        cells = (points - self.origin).astype(int)
        grid = np.zeros(cells.max(axis=0) + 2)
        np.maximum.at(grid, (cells[:, 0] + 1, cells[:, 1] + 1), weights[owner])
        self.summed = grid.cumsum(axis=0).cumsum(axis=1)

    def under(self, boxes: Array) -> Array:
        limit = np.array(self.summed.shape) - 1
        x0, y0 = np.clip(np.floor(boxes[:, :2] - self.origin), 0, limit).astype(int).T
        x1, y1 = np.clip(np.ceil(boxes[:, 2:] - self.origin), 0, limit).astype(int).T
        covered: Array = self.summed[x1, y1] - self.summed[x0, y1] - self.summed[x1, y0] + self.summed[x0, y0]
        return covered.round(6)
