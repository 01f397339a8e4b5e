"""The critical load of a curved rib from its differential equations: a check that owes nothing to the polygons.

With ψ the rotation, M = EJ dψ/ds, and V and X the changes of the reactions,

    dΔx/ds = ψ sin β      dΔy/ds = ψ cos β      dM/ds = −N ψ + (V + p Δx) cos β + (X − p Δy) sin β

where p is the pressure on a circular rib, and zero under a vertical load.
"""

from __future__ import annotations

from functools import reduce

import numpy as np

from calcs.mechanics.arches.rib import BucklingRib, Symmetry
from calcs.mechanics.arrays import Array

_PSI, _M, _DX, _DY, _V, _X = range(6)
_FEWEST_STEPS = 80
_LARGEST_STEP_Z = 0.1


def integrated_load(rib: BucklingRib, symmetry: Symmetry, near: float) -> float:
    """The critical load κ next to `near`, by Runge-Kutta integration and the secant method."""
    z = np.sqrt(rib.polygon(rib.count).z_squared(near))
    steps = np.ceil(np.maximum(z / _LARGEST_STEP_Z, _FEWEST_STEPS / rib.count) / 2).astype(int)
    # Each segment is halved, so that the crown is a station whether their number is odd or even.
    halves = np.repeat(np.arange(2 * rib.count), np.repeat(steps, 2))
    widths = 1 / (rib.count * steps[halves // 2])
    starts = np.cumsum(widths) - widths - 1
    ratios = np.array(rib.ratios)[halves // 2]

    def determinant(load: float) -> float:
        left, right = (
            _transfer(rib, load, starts[side], widths[side], ratios[side])
            for side in (halves < rib.count, (halves >= rib.count) & (symmetry == "unsymmetric"))
        )
        return float(np.linalg.det(_conditions(rib, symmetry, left, right)))

    previous = near * (1 - 1e-5)
    load = near
    previous_value = determinant(previous)
    for _ in range(30):
        value = determinant(load)
        if value == previous_value:
            break
        previous, previous_value, load = load, value, load - value * (load - previous) / (value - previous_value)
        if abs(load - previous) < 1e-8 * near or abs(load - near) > near / 2:
            break
    return load


def _conditions(rib: BucklingRib, symmetry: Symmetry, left: Array, right: Array) -> Array:
    """What must vanish at the crown or the far springing, for each unknown at the near one."""
    free, held = (_PSI, _M) if rib.hinges else (_M, _PSI)
    if symmetry == "antisymmetric":
        return left[np.ix_([_M, _DY], [free, _V])]
    if symmetry == "symmetric":
        return left[np.ix_([_M if rib.hinges == 3 else _PSI, _DX], [free, _X])]
    crown = left[:, [free, _V, _X]]
    far = [held, _DX, _DY]
    if rib.hinges != 3:
        return (right @ crown)[far]
    kinked = np.column_stack([crown, np.eye(6)[_PSI]])
    return np.vstack([kinked[_M], (right @ kinked)[far]])


def _transfer(rib: BucklingRib, load: float, starts: Array, widths: Array, ratios: Array) -> Array:
    identity = np.eye(6)
    if not len(starts):
        return identity
    first, middle, last = (
        _rates(rib, load, starts + share * widths, ratios) * widths[:, None, None] for share in (0, 0.5, 1)
    )
    second = middle @ (identity + first / 2)
    third = middle @ (identity + second / 2)
    steps = identity + (first + 2 * second + 2 * third + last @ (identity + third)) / 6
    return np.asarray(reduce(np.matmul, steps[::-1]))


def _rates(rib: BucklingRib, load: float, at: Array, ratios: Array) -> Array:
    slopes, arcs = rib.tangent(at)
    sines = np.sin(slopes)
    cosines = np.cos(slopes)
    rates = np.zeros((len(at), 6, 6))
    rates[:, _PSI, _M] = (cosines if rib.secant else 1) / ratios
    rates[:, _DX, _PSI] = rates[:, _M, _X] = sines
    rates[:, _DY, _PSI] = rates[:, _M, _V] = cosines
    # N is the load normal to the rib times its radius of curvature, so that no thrust is shared with the polygons.
    turning = rib.half_angle if rib.circular else 2 * rib.rise * cosines**2
    rates[:, _M, _PSI] = -load * (1 if rib.circular else cosines**2) * arcs / turning
    if rib.circular:
        rates[:, _M, _DX] = load * cosines
        rates[:, _M, _DY] = -load * sines
    return rates * arcs[:, None, None]
