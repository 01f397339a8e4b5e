"""The stiffness method's matrix factorised: whole, or with the forces eliminated first where that loses no digits."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.mechanics.arrays import Array
from calcs.mechanics.threads import single_threaded

Solver = Callable[[Array], Array]

_FEW_FORCES = 600  # eliminating so few saves no time
_WIDEST_BAND = 200  # to each side
_LARGEST_BAND = 10_000_000  # entries, which take 80 MB
_WORST_ERROR = 1e-10  # of a trial solution, before any refinement


class Factors(NamedTuple):
    """`solve` takes one column or several. If it `is_rough`, its last six digits or so need a refinement."""

    solve: Solver
    is_rough: bool


def factorise(matrix: Any) -> Factors:
    """The forces that strain something have a diagonal."""
    from scipy.sparse.linalg import splu

    diagonal = matrix.diagonal()
    if np.count_nonzero(diagonal) > _FEW_FORCES:
        try:
            solve = _without_forces(matrix, diagonal)
            if _is_accurate(matrix, solve, diagonal != 0):
                return Factors(solve, True)
        except (RuntimeError, FloatingPointError):
            pass  # rounding has made K singular, which says nothing of the whole matrix
    return Factors(splu(matrix).solve, False)


@np.errstate(divide="raise", over="raise", invalid="raise")
def _without_forces(matrix: Any, diagonal: Array) -> Solver:
    """By way of K = BᵀkB, which is several times faster but squares the condition. What is rigid stays unknown."""
    from scipy.sparse import csc_array

    rest = np.flatnonzero(diagonal == 0)
    columns = matrix[:, rest]
    inverse = _inverse_among_forces(diagonal, matrix.diagonal(1))
    themselves = csc_array((np.ones(len(rest)), rest, np.arange(len(rest) + 1)), shape=columns.shape)
    spread = themselves - inverse @ columns  # from the rest to all the unknowns
    gather = spread.T
    solve_rest = _as_band((gather @ columns).tocsc())
    return lambda known: np.asarray(inverse @ known + spread @ solve_rest(gather @ known))


def _as_band(matrix: Any) -> Solver:
    """Most frames can be numbered so that the entries lie near the diagonal. Any other is taken as sparse."""
    from scipy.linalg.lapack import dgbtrf, dgbtrs
    from scipy.sparse.csgraph import reverse_cuthill_mckee
    from scipy.sparse.linalg import splu

    order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
    rank = np.argsort(order)
    rows = rank[matrix.indices]
    columns = np.repeat(rank, np.diff(matrix.indptr))
    width = int(np.abs(rows - columns).max())
    if width > _WIDEST_BAND or 3 * width * len(order) > _LARGEST_BAND:
        sparse: Solver = splu(matrix).solve
        return sparse
    band = np.zeros((3 * width + 1, len(order)), order="F")
    band[2 * width + rows - columns, columns] = matrix.data
    with single_threaded():
        factors, pivots, zero_pivot = dgbtrf(band, width, width, overwrite_ab=True)
    if zero_pivot:
        raise RuntimeError("singular")
    return lambda known: dgbtrs(factors, width, width, known[order], pivots)[0][rank]


def _inverse_among_forces(diagonal: Array, beside: Array) -> Any:
    """Their part of the matrix has blocks of one or two: an axial force or a spring's, or two end moments."""
    from scipy.sparse import csc_array

    forces = np.flatnonzero(diagonal)
    first = np.flatnonzero((beside != 0) & (diagonal[:-1] != 0) & (diagonal[1:] != 0))
    second = first + 1
    determinant = diagonal[first] * diagonal[second] - beside[first] ** 2
    along = np.zeros(len(diagonal))
    along[forces] = 1 / diagonal[forces]
    along[first] = diagonal[second] / determinant
    along[second] = diagonal[first] / determinant
    across = -beside[first] / determinant
    places = np.concatenate([forces, first, second]), np.concatenate([forces, second, first])
    return csc_array((np.concatenate([along[forces], across, across]), places), shape=(len(diagonal),) * 2)


def _is_accurate(matrix: Any, solve: Solver, is_force: NDArray[np.bool_]) -> bool:
    """Judged by what one refinement changes under arbitrary loads, in the forces and in the rest apart."""
    known = np.random.default_rng(0).standard_normal(len(is_force)) * ~is_force
    found = solve(known)
    error = solve(known - matrix @ found)
    parts = (is_force, ~is_force)
    return all(np.abs(error[part]).max() <= _WORST_ERROR * np.abs(found[part]).max() for part in parts)
