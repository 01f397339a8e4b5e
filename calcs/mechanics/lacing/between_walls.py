"""Single lacing between chords that are held from bulging."""

from __future__ import annotations

import numpy as np

from calcs.mechanics.arrays import Array


def chord_shares(diagonals: int, k: float) -> Array:
    """P_m/P from P_{m−1} + 2 (1 + k) P_m + P_{m+1} = 2P, with half the force at each end."""
    from scipy.linalg import solve_banded

    bands = np.tile([[1.0], [2 * (1 + k)], [1.0]], diagonals - 1)
    relief = solve_banded((1, 1), bands, np.full(diagonals - 1, k))  # 1/2 − P_m/P, which keeps its digits at small k
    return np.concatenate([[0.5], 0.5 - relief, [0.5]])
