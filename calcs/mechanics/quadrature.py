"""Gauss's rule, for every integral that is not found in closed form."""

from functools import cache

import numpy as np

from calcs.mechanics.arrays import Array


@cache
def gauss_rule(count: int) -> tuple[Array, Array]:
    """Places and weights on 0 to 1. It is exact for a polynomial of degree below 2 × count."""
    places, weights = np.polynomial.legendre.leggauss(count)
    return (places + 1) / 2, weights / 2
