"""Cubics given by four values at 0, 1/3, 2/3 and 1, which stand along the last axis."""

from __future__ import annotations

from typing import Any

import numpy as np

from calcs.mechanics.arrays import Array

THIRDS = np.linspace(0, 1, 4)
_COEFFICIENTS = np.linalg.inv(np.vander(THIRDS, increasing=True))


def cubic_weights(share: Any) -> Array:
    """What to multiply the four values by, for the value at that share of the way."""
    return np.asarray(share)[..., None] ** np.arange(4) @ _COEFFICIENTS


def cubic_top(values: Array) -> tuple[Array, Array]:
    """The highest value from 0 to 1, and where it is."""
    c0, c1, c2, c3 = np.moveaxis(values @ _COEFFICIENTS.T, -1, 0)
    below = np.sqrt(np.maximum(c2**2 - 3 * c1 * c3, 0)) - c2
    share = np.clip(c1 / np.where(below > 1e-12 * np.abs(c1) + 1e-300, below, np.inf), 0, 1)
    hump = c0 + share * (c1 + share * (c2 + share * c3))
    sampled = values.max(axis=-1)
    higher = hump > sampled + 1e-12 * np.abs(sampled)
    return np.where(higher, hump, sampled), np.where(higher, share, THIRDS[values.argmax(axis=-1)])
