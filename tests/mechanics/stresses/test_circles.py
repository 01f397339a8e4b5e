"""The constructions, which use only ruler and compass, against the stress tensor."""

import cmath
import math

import numpy as np
import pytest

from calcs.mechanics.stresses.circles import RankineCircle, WeyrauchCircle
from calcs.mechanics.stresses.point import PlaneStress, highest_point

RANDOM = np.random.default_rng(3).uniform(-100, 100, (20, 3))
STATES = [PlaneStress(*map(float, row)) for row in (*RANDOM, (80, 20, 0), (20, 80, 0), (0, -50, 0), (50, 50, 50))]


def tensor(state):
    return np.array([[state.x, state.shear], [state.shear, state.y]])


def traction(state, direction):
    normal = 1j * direction / abs(direction)
    return complex(*tensor(state) @ [normal.real, normal.imag]), normal


def assert_is_principal(state, direction, stress):
    force, normal = traction(state, direction)
    assert force == pytest.approx(stress * normal, abs=1e-9)


@pytest.mark.parametrize("state", STATES)
def test_the_rankine_culmann_circle(state):
    circle, principal = RankineCircle.of(state), np.linalg.eigvalsh(tensor(state))[::-1]
    assert circle.principal_points() == pytest.approx(principal)
    for direction, stress in zip(circle.principal_planes(), principal, strict=True):
        assert_is_principal(state, direction, stress)
    for angle in np.linspace(0, math.pi, 7):
        force, normal = traction(state, cmath.exp(-1j * angle))
        assert circle.point_of(angle) == pytest.approx((force / normal).conjugate())
    touches = circle.tangent_points()
    assert len(touches) == (2 if principal.prod() > 1e-6 else 0)
    for touch in touches:
        assert abs(touch - circle.centre) == pytest.approx(circle.radius)
        assert ((touch - circle.centre) / touch).real == pytest.approx(0)


@pytest.mark.parametrize("state", STATES)
def test_the_weyrauch_circle(state):
    circle, principal = WeyrauchCircle.of(state), np.linalg.eigvalsh(tensor(state))[::-1]
    for end, stress in zip(circle.principal_points(), principal, strict=True):
        assert abs(end - circle.involution) == pytest.approx(abs(stress))
        assert_is_principal(state, end or 1j, stress)  # a chord of no length is the tangent at A
    for angle in np.linspace(0.1, 3, 7):
        force, _ = traction(state, cmath.exp(-1j * angle))
        point = circle.point_of(angle)
        assert abs(point - circle.involution) == pytest.approx(abs(force))
        assert (circle.conjugate_of(point) / force).imag == pytest.approx(0, abs=1e-9)


def test_the_search_finds_a_peak_that_the_first_samples_rank_second():
    def two_humps(x):
        return np.maximum(1 + 1e-7 - 50 * (x - 0.3025) ** 2, x)

    assert highest_point(two_humps, 0, 1) == pytest.approx(0.3025)
