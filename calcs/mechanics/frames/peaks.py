"""The extremes of a force or a displacement along the members, found piece by piece."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.loading import Loading

_SAMPLES = np.linspace(0, 1, 9)
_CLOSE = 1 / 256  # of a piece: the spacing of the second parabola
_TIE = 1e-10
_SIGNS = np.array([1.0, -1.0])


class Peak(NamedTuple):
    value: float
    piece: int
    t: float
    point: complex


def _vertex(middle: Array, step: float, before: Array, at: Array, after: Array) -> Array:
    """The top of the parabola through three values, kept on the piece."""
    bend = 2 * at - before - after
    humped = bend > 1e-14 * np.abs(at)
    return np.clip(middle + humped * step * (after - before) / (2 * np.where(humped, bend, 1.0)), 0, 1)


class Peaks:
    """The highest and the lowest value of `function(piece, t)` on each piece, ends included."""

    def __init__(self, loading: Loading, function: Callable[[Indices, Array], Array]) -> None:
        self._loading = loading
        pieces = loading.pieces[:, None]
        start = loading.start[:, None]
        reach = (loading.end - loading.start)[:, None]

        def signed(shares: Array) -> Array:
            """Shares are by piece, by sign and by point."""
            values = function(pieces, start + reach * shares.reshape(len(pieces), -1))
            return values.reshape(shares.shape) * _SIGNS[:, None]

        sampled = function(pieces, start + reach * _SAMPLES)[:, None, :] * _SIGNS[:, None]
        self._tie = _TIE * float(np.abs(sampled).max())
        top = sampled.max(axis=2)
        best = np.argmax(sampled >= top[..., None] - 0.01 * self._tie, axis=2)
        middle = np.clip(best, 1, len(_SAMPLES) - 2)
        three = np.take_along_axis(sampled, middle[..., None] + np.arange(-1, 2), axis=2)
        share = np.clip(_vertex(_SAMPLES[middle], _SAMPLES[1], *np.moveaxis(three, 2, 0)), _CLOSE, 1 - _CLOSE)
        share = _vertex(share, _CLOSE, *np.moveaxis(signed(share[..., None] + _CLOSE * np.arange(-1, 2)), 2, 0))
        refined = signed(share[..., None])[..., 0]
        better = refined > top + 0.01 * self._tie
        self._heights = np.where(better, refined, top)
        self.t: Array = start + reach * np.where(better, share, _SAMPLES[best])

    def by_member(self) -> tuple[Array, Array]:
        """The highest values and the lowest."""
        highest, lowest = np.maximum.reduceat(self._heights, self._loading.first).T
        return highest, -lowest

    def highest(self, members: Sequence[int]) -> Peak:
        """The first of them, if several are as high."""
        return self._peak(members, 0)

    def lowest(self, members: Sequence[int]) -> Peak:
        return self._peak(members, 1)

    def greatest(self, members: Sequence[int]) -> Peak:
        """In magnitude, with its sign."""
        return max(self.highest(members), self.lowest(members), key=lambda peak: abs(peak.value))

    def _peak(self, members: Sequence[int], side: int) -> Peak:
        loading = self._loading
        chosen = np.zeros(len(self._loading.first), dtype=bool)
        chosen[list(members)] = True
        heights = np.where(chosen[loading.member], self._heights[:, side], -np.inf)
        piece = int(np.argmax(heights >= heights.max() - self._tie))
        t = float(self.t[piece, side])
        point = complex(loading.frame.point(loading.member[piece], t))
        return Peak(float(heights[piece] * _SIGNS[side]), piece, t, point)
