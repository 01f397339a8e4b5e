"""A laced column with continuous chords whose far end is too distant to matter."""

from __future__ import annotations

import cmath
import math

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.lacing.column import Lattice, far_flexibility, near_flexibility
from calcs.mechanics.roots import first_false


def long_critical_strain(lattice: Lattice) -> float:
    """The lowest strain at which a wave runs along the chord undamped; at most that of Z = π."""

    def every_wave_decays(strain: float) -> bool:
        second, first, constant = _quadratic(lattice, strain)
        places = [-2.0, 2.0, *([-first / second] if 2 * second > abs(first) else [])]
        return min(second * x**2 + 2 * first * x + 4 * constant for x in places) > 0

    return first_false(every_wave_decays, 0.0, lattice.rho * math.pi**2)


def long_curvature(lattice: Lattice, strain: float) -> Array:
    """N = M l²/EI at the points of the left half, in units of η∞. The roots may be complex, real or equal."""
    z = math.sqrt(strain / lattice.rho)
    u = far_flexibility(z)
    v = near_flexibility(z)
    rho = lattice.rho
    total, product = _decaying_roots(*_quadratic(lattice, strain))
    # Over (η_1 − 1, N_0, N_1, 1). Both η − 1 and N obey y_2 = total y_1 − product y_0, and η_0 = 0.
    excess, n0, n1, one = np.eye(4)
    n2 = total * n1 - product * n0
    second_difference = (total - 2) * excess + (product - 1) * one
    equations = np.array(
        [
            (strain - lattice.b + lattice.a) * second_difference + 4 * lattice.a * excess - rho * (n0 - 2 * n1 + n2),
            second_difference + u * n0 + 2 * v * n1 + u * n2,
            excess + one + v * n0 + u * n1,
        ]
    )
    values = np.linalg.solve(equations[:, :3], -equations[:, 3])[1:].tolist()
    while len(values) <= lattice.panels // 2:
        values.append(total * values[-1] - product * values[-2])
    return np.array(values)


def _quadratic(lattice: Lattice, strain: float) -> tuple[float, float, float]:
    """c₂, c₁ and c₀ of c₂ x² + 2 c₁ x + 4 c₀ = 0, in which x = z + 1/z for moments that go as z^m."""
    z = math.sqrt(strain / lattice.rho)
    u = far_flexibility(z)
    v = near_flexibility(z)
    rho = lattice.rho
    outer = lattice.a - lattice.b + strain
    inner = lattice.a + lattice.b - strain
    return outer * u + rho, outer * v + inner * u - 2 * rho, inner * v + rho


def _decaying_roots(second: float, first: float, constant: float) -> tuple[float, float]:
    """The sum and the product of the two z inside the unit circle. It works in 2/x, as a root x may be infinite."""
    larger = -first - math.copysign(1, first) * cmath.sqrt(first**2 - 4 * second * constant)
    one, other = (y / (1 + cmath.sqrt(1 - y**2)) for y in (2 * second / larger, larger / (2 * constant)))
    return (one + other).real, (one * other).real
