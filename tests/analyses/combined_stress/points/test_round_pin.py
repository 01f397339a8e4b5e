import math

import numpy as np
import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.cases import refusal, solved
from tests.support.pages import assert_figures_are_clear

PIN = {"analysis": "round-pin", "diameter": "100 mm", "shear_force": "500 kN"}
SHEAR = 4 / 3 * 500e3 / (math.pi * 0.05**2)


@pytest.mark.parametrize("nu", [0, 0.3, 0.5])
@pytest.mark.parametrize("share", [0, 0.2, 0.7, 0.999, 1, 1.001, 1.2, 5])
def test_the_peak_matches_a_search_on_both_sides_of_the_limit_of_the_formula(nu, share):
    bending = share * math.sqrt(2 * (1 + nu)) * SHEAR
    results = solved(PIN | {"moment": f"{bending * math.pi * 0.1**3 / 32} N*m", "poisson_ratio": nu}).results
    height = np.linspace(0, 1, 100001)
    sigma, tau = bending * height, SHEAR * np.sqrt(1 - height**2)
    true = (1 - nu) * sigma / 2 + (1 + nu) * np.hypot(sigma / 2, tau)
    assert results["max_true_stress"] == pytest.approx(true.max(), rel=1e-8)
    assert results["critical_position"] == pytest.approx(height[true.argmax()], abs=1e-4)
    assert results["max_von_mises_stress"] == pytest.approx(np.sqrt(sigma**2 + 3 * tau**2).max())


def test_signs_are_ignored_and_a_lever_arm_is_a_moment():
    plain = solved(PIN | {"moment": "10 kN*m"}).results
    assert solved(PIN | {"moment": "-10 kN*m"}).results == plain
    assert solved(PIN | {"shear_force": "-500 kN", "lever_arm": "20 mm"}).results == pytest.approx(plain)


@pytest.mark.parametrize(("shear", "moment"), [(0, 0), (0, 5), (500, 0)])
def test_a_missing_action_still_gives_a_sheet(shear, moment):
    outcome = solved(PIN | {"shear_force": f"{shear} kN", "moment": f"{moment} kN*m"})
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert_figures_are_clear(compose_case(outcome, Options()))


@pytest.mark.parametrize(("allowable", "status"), [(1410, "ok"), (1400, "failed")])
def test_the_check_on_the_chapters_pin(allowable, status):
    case = PIN | {"shear_force": "59 tf", "lever_arm": "2 cm", "allowable_stress": f"{allowable} kgf/cm^2"}
    assert solved(case).status == status


@pytest.mark.parametrize("bending", [{}, {"moment": "1 kN*m", "lever_arm": "2 cm"}])
def test_it_takes_a_moment_or_a_lever_arm(bending):
    message = refusal(PIN | bending)
    assert "moment" in message
    assert "lever_arm" in message
