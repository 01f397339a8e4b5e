import math

import pytest
from scipy.optimize import brentq

from calcs.mechanics.roots import bracketed_root, first_false


@pytest.mark.parametrize(
    ("function", "low", "high"),
    [
        (lambda x: x * x - 2, 0, 5),
        (lambda x: math.tan(x) - x, 4, 4.7),
        (lambda x: math.exp(-x) - 1e-12, 0, 700),
        (lambda x: 1e-200 * (1 - x), -3, 1e6),
        (lambda x: math.copysign(1, x - 0.3), 0, 1),
        (lambda x: x - 1, 1, 2),
        (lambda x: x - 2, 1, 2),
    ],
)
def test_roots_agree_with_scipy(function, low, high):
    expected = brentq(function, low, high, xtol=1e-15, maxiter=500)
    assert bracketed_root(function, low, high) == pytest.approx(expected, rel=1e-14, abs=2e-14)


def test_a_smooth_root_takes_few_steps():
    trials = []
    bracketed_root(lambda x: trials.append(x) or math.cos(x) - x, 0, 2)
    assert len(trials) <= 10


def test_a_false_bracket_is_refused():
    with pytest.raises(ValueError, match="same sign"):
        bracketed_root(math.exp, 0, 1)


def test_bisection_never_asks_at_the_ends():
    assert first_false(lambda x: 1 / x + 1 / (1 - x) > 0 and x < 0.25, 0, 1) == 0.25
