"""The stiffness method's matrix factorised: whole, or with the forces eliminated first where that loses no digits."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.threads import single_threaded

Solver = Callable[[Array], Array]

_FEW_FORCES = 600  # eliminating so few saves no time
_WIDEST_BAND = 200  # to each side
_LARGEST_BAND = 10_000_000  # entries, which take 80 MB
_WORST_ERROR = 1e-10  # of a trial solution, before any refinement


def factorise(matrix: Any) -> Solver:
    """A function that solves for one column or for several."""
    from scipy.sparse.linalg import splu

    if np.count_nonzero(matrix.diagonal()) > _FEW_FORCES:
        try:
            solve = _without_forces(matrix)
            if _is_accurate(matrix, solve):
                return solve
        except (RuntimeError, FloatingPointError):
            pass  # rounding has made K singular, which says nothing of the whole matrix
    whole: Solver = splu(matrix).solve
    return whole


@np.errstate(divide="raise", over="raise", invalid="raise")
def _without_forces(matrix: Any) -> Solver:
    """By way of K = BᵀkB, which is several times faster but squares the condition. What is rigid stays unknown."""
    diagonal = matrix.diagonal()
    forces = np.flatnonzero(diagonal)
    others = np.flatnonzero(diagonal == 0)
    columns = matrix[:, others]
    coupling = columns[forces].tocsr()
    with_next = np.append(matrix.diagonal(1) * (diagonal[1:] != 0), 0.0)
    inverse = _inverse_of_pairs(diagonal[forces], with_next[forces])
    response = inverse @ coupling
    transposed = coupling.T
    solve_rest = _as_band((columns[others] - transposed @ response).tocsc())

    def solve(known: Array) -> Array:
        found = np.empty_like(known)
        held = inverse @ known[forces]
        found[others] = solve_rest(known[others] - transposed @ held)
        found[forces] = held - response @ found[others]
        return found

    return solve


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


def _inverse_of_pairs(diagonal: Array, beside: Array) -> Any:
    """Of a symmetric matrix with blocks of one or two along its diagonal: an axial force, or two end moments."""
    from scipy.sparse import diags_array

    first = np.flatnonzero(beside)
    second = first + 1
    determinant = diagonal[first] * diagonal[second] - beside[first] ** 2
    along = 1 / diagonal
    along[first] = diagonal[second] / determinant
    along[second] = diagonal[first] / determinant
    across = np.zeros(len(diagonal) - 1)
    across[first] = -beside[first] / determinant
    return diags_array([across, along, across], offsets=[-1, 0, 1], format="csr")


def _is_accurate(matrix: Any, solve: Solver) -> bool:
    """Judged by what one refinement changes under arbitrary loads, in the forces and in the rest apart."""
    is_force = matrix.diagonal() != 0
    known = np.random.default_rng(0).standard_normal(len(is_force)) * ~is_force
    found = solve(known)
    error = solve(known - matrix @ found)
    parts = (is_force, ~is_force)
    return all(np.abs(error[part]).max() <= _WORST_ERROR * np.abs(found[part]).max() for part in parts)
