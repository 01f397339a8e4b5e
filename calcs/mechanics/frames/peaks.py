"""The extremes of a force or a displacement along the members, found piece by piece."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyint, polyval, polyvander

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.force_method import Deformation
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.loading import Loading, State

_SAMPLES = np.linspace(0, 1, 9)
_TO_POLYNOMIAL = np.linalg.inv(polyvander(2 * _SAMPLES - 1, len(_SAMPLES) - 1))
_TO_INTEGRAL = polyval(2 * _SAMPLES - 1, polyint(_TO_POLYNOMIAL, lbnd=-1, scl=0.5))  # from the start to each sample
_BENDS = np.diff(np.eye(len(_SAMPLES)), 2, axis=0)
_AROUND = np.arange(-1, 2)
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
    return (middle + humped * step * (after - before) / (2 * np.where(humped, bend, 1.0))).clip(0, 1)


class Sampled:
    """`function(piece, t)` with its `values` at even steps along each piece, ends included."""

    def __init__(self, loading: Loading, function: Callable[[Indices, Array], Any], values: Any = None) -> None:
        self.loading = loading
        self._function = function
        self.values = self.at(loading.pieces, _SAMPLES) if values is None else values

    def at(self, pieces: Indices, shares: Array) -> Any:
        return self._function(pieces[:, None], _places(self.loading, pieces, shares))


def _places(loading: Loading, pieces: Indices, shares: Array) -> Array:
    start = loading.start[pieces, None]
    return start + (loading.end[pieces, None] - start) * shares


def sampled_movements(deformation: Deformation) -> Sampled:
    """Along straight members the strains are polynomials, and are integrated from their own samples."""
    loading = deformation.loading
    if loading.frame.is_curved.any():
        return Sampled(loading, deformation.on_pieces)
    pieces = loading.pieces[:, None]
    t = _places(loading, loading.pieces, _SAMPLES)
    at = loading.sections(pieces, t)
    length = at.speed * (loading.end - loading.start)[:, None]
    turn, shift = ((rate * length) @ _TO_INTEGRAL for rate in deformation.strains(at))
    return Sampled(loading, deformation.on_pieces, deformation.moved_by(pieces, t, turn, shift))


def sampled_forces(state: State) -> Sampled:
    return Sampled(state.loading, lambda piece, t: state.forces(state.loading.sections(piece, t)))


def _between_samples(values: Array, shares: Array) -> Array:
    """On a straight piece every force and displacement is a polynomial, and the samples determine it."""
    return np.asarray(polyval(2 * shares.T - 1, _TO_POLYNOMIAL @ values.T, tensor=False), float).T


class Peaks:
    """The highest and the lowest value on each piece of one `part` of what was sampled, such as the moment."""

    def __init__(self, sampled: Sampled, part: Callable[[Any], Array]) -> None:
        self._loading = loading = sampled.loading
        values = part(sampled.values)
        signed = np.stack([values.T, -values.T], axis=2)  # by sample, piece and sign
        self._heights = signed.max(axis=0)
        self._tie = _TIE * float(self._heights.max())
        best = np.argmax(signed >= self._heights - 0.01 * self._tie, axis=0)
        shares = _SAMPLES[best]

        def near(pieces: Indices, shares: Array) -> Array:
            if loading.frame.is_curved.any():
                return part(sampled.at(pieces, shares))
            return _between_samples(values[pieces], shares)

        bent = np.flatnonzero(np.abs(_BENDS @ values.T).max(axis=0) > 1e-3 * self._tie)  # a line peaks at its ends
        if len(bent):
            middle = np.clip(best[bent], 1, len(_SAMPLES) - 2)
            three = signed[middle + _AROUND[:, None, None], bent[:, None], [0, 1]]
            share = np.clip(_vertex(_SAMPLES[middle], _SAMPLES[1], *three), _CLOSE, 1 - _CLOSE)
            three = near(bent, (share[..., None] + _CLOSE * _AROUND).reshape(-1, 6)).reshape(-1, 2, 3) * _SIGNS[:, None]
            share = _vertex(share, _CLOSE, *three.transpose(2, 0, 1))
            refined = near(bent, share) * _SIGNS
            better = refined > self._heights[bent] + 0.01 * self._tie
            self._heights[bent] = np.where(better, refined, self._heights[bent])
            shares[bent] = np.where(better, share, shares[bent])
        self.t: Array = _places(loading, loading.pieces, shares)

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
