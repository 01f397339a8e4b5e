"""The buckling factors of many factored sums of a few sets of actions, by Rayleigh and Ritz on one small basis.

The basis starts from the lowest shapes under a compression that covers every sum, so a shape outside it is known to
need a much higher factor. It then grows by the residuals, until each is small.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.buckling import Eigenproblem, axial_steps, compression_of, geometric_terms, is_taut
from calcs.mechanics.frames.stiffness import Solved, Stiffness
from calcs.mechanics.threads import single_threaded

_SHAPES = 20
_SWEEPS = 3
_ROUNDS = 4
_ADDED = 6  # shapes in a round
_RESIDUAL = 5e-4  # the factor's error is under this, and commonly near its square
_CLEAR = 0.5  # of a sum's 1/λ: the most that a shape outside the basis may have
_DEPENDENT = 1e-11
_FAR_OFF = 1e6  # a higher factor may be rounding, where compression has nothing to push aside
_MOST_VALUES = 2e7


def buckling_factors(stiffness: Stiffness, solved: Sequence[Solved], factors: Array) -> Array:
    """One for each row of `factors`, which has a column for each of `solved`. NaN where it must be found by itself."""
    terms = np.array([geometric_terms(stiffness, one) for one in solved])
    problem = Eigenproblem(stiffness, np.abs(terms).sum(axis=0))
    found = np.full(len(factors), np.nan)
    if problem.slopes.shape[1] * max(len(factors), 2 * _SHAPES * len(solved)) > _MOST_VALUES:
        return found
    signed = np.hstack([np.maximum(factors, 0), np.maximum(-factors, 0)])
    most = signed.max(axis=0)
    both_ways = np.concatenate([terms, -terms])
    covering = problem.softening(np.tensordot(most[most > 0], compression_of(both_ways[most > 0]), 1))
    with single_threaded():
        basis = _Basis(problem)
        beyond = basis.start_from(covering) * (signed[:, most > 0] / most[most > 0]).max(axis=1)
        if basis.shapes.size:
            found = _settle(basis, [problem.softening(one) for one in terms], factors, beyond)
    found[(found > _FAR_OFF) | _needs_cuts(stiffness, solved, factors, np.nan_to_num(found))] = np.nan
    return found


class _Basis:
    """`shapes` of unit energy that do no work on each other, and the `loads` that hold them."""

    def __init__(self, problem: Eigenproblem) -> None:
        self.problem = problem
        self.shapes: Array = np.zeros((problem.slopes.shape[1], 0))
        self.loads: Array = self.shapes

    def add(self, loads: Array, most: int, shapes: Array | None = None) -> None:
        shapes = self.problem.solve(loads) if shapes is None else shapes
        known = self.loads.T @ shapes
        shapes = shapes - self.shapes @ known
        loads = loads - self.loads @ known
        energies, mix = np.linalg.eigh(shapes.T @ loads)
        kept = np.flatnonzero(energies > _DEPENDENT * max(energies[-1], 0.0))[-most:]
        mix = mix[:, kept] / np.sqrt(energies[kept])
        self.shapes = np.hstack([self.shapes, shapes @ mix])
        self.loads = np.hstack([self.loads, loads @ mix])

    def start_from(self, softening: Any) -> float:
        """Takes its lowest shapes, and returns about the greatest 1/λ that the others have."""
        empty = self.shapes
        shapes = np.random.default_rng(0).standard_normal((len(empty), _SHAPES))
        for _ in range(_SWEEPS + 1):
            self.shapes = self.loads = empty
            self.add(softening @ shapes, _SHAPES)
            shapes = self.shapes
            if not shapes.size:
                return 0.0
        values = np.linalg.eigvalsh(shapes.T @ (softening @ shapes))[::-1]
        return float(values[min(3 * _SHAPES // 4, len(values) - 1)]) if len(values) > 3 * _SHAPES // 4 else 0.0


def _settle(basis: _Basis, softenings: Sequence[Any], factors: Array, beyond: Array) -> Array:
    found = np.full(len(factors), np.nan)
    rows = np.arange(len(factors))
    for _ in range(_ROUNDS):
        pushes = np.array([softening @ basis.shapes for softening in softenings])
        reduced = basis.shapes.T @ pushes
        values, mixes = np.linalg.eigh(np.tensordot(factors[rows], reduced, 1))
        is_clear = _CLEAR * values[:, -1] > np.maximum(beyond[rows], 1e-9 * np.abs(values).max(axis=1))
        rows = rows[is_clear]
        inverse = values[is_clear, -1]
        # Every residual is a mix of the same few loads: the parts of the pushes that the basis does not hold.
        left = np.hstack(pushes - basis.loads @ reduced)
        moved = basis.problem.solve(left)
        weights = (factors[rows, :, None] * mixes[is_clear, None, :, -1]).reshape(len(rows), left.shape[1])
        weights /= inverse[:, None]
        energies = ((weights @ (left.T @ moved)) * weights).sum(axis=1)
        settled = energies < _RESIDUAL**2
        found[rows[settled]] = 1 / inverse[settled]
        rows = rows[~settled]
        if not len(rows):
            break
        some = weights[~settled][:: 1 + len(rows) // (4 * _ADDED)].T
        basis.add(left @ some, _ADDED, moved @ some)
    return found


def _needs_cuts(stiffness: Stiffness, solved: Sequence[Solved], factors: Array, found: Array) -> Any:
    """Where a beam would be divided, for a step in its axial force or for its tautness."""
    axial = factors @ np.array([one.axial for one in solved])
    steps = np.zeros((len(solved), axial.shape[1]))
    for own, one in zip(steps, solved, strict=True):
        np.maximum.at(own, one.loads.element, axial_steps(stiffness, one))
    return ((np.abs(factors) @ steps > np.abs(axial)) | is_taut(stiffness, found[:, None] * axial)).any(axis=1)
