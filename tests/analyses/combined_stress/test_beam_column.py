import math

import numpy as np
import pytest
from scipy.linalg import solve_banded

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.pages import assert_figures_are_clear

BEAM = {
    "analysis": "beam-column",
    "span": "6 m",
    "uniform_load": "5 kN/m",
    "elastic_modulus": "205 GPa",
    "inertia": "1800 cm^4",
}
STRUT = BEAM | {"axial_force": "-400 kN", "area": "40 cm^2", "section_modulus": "180 cm^3"}
RIGIDITY = 205e9 * 1800e-8
EULER = math.pi**2 * RIGIDITY / 36


def under(share):
    return solved(BEAM | {"axial_force": f"{share * EULER} N"})


@pytest.mark.parametrize("share", [-0.95, -0.4, -1.001e-3, -0.999e-3, -1e-12, 0, 1e-7, 0.999e-3, 1.001e-3, 1, 50])
def test_every_branch_matches_finite_differences(share):
    x, step = np.linspace(0, 6, 5001, retstep=True)
    simple, stiffness = 5e3 * x * (6 - x) / 2, RIGIDITY / step**2
    bands = np.outer([-stiffness, 2 * stiffness + share * EULER, -stiffness], np.ones(len(x) - 2))
    y = np.pad(solve_banded((1, 1), bands, simple[1:-1]), 1)
    outcome = under(share)
    assert outcome.results["deflection"] == pytest.approx(y[::500], rel=2e-6)
    assert outcome.results["moment"] == pytest.approx((simple - share * EULER * y)[::500], rel=2e-6)
    assert outcome.results["end_slope"] == pytest.approx(y[1] / step, rel=1e-5)
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert assert_sheet_follows(outcome)


def test_a_great_tension_makes_a_cable():
    outcome = under(1e8)
    assert outcome.results["midspan_deflection"] == pytest.approx(5e3 * 36 / (8 * 1e8 * EULER))
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert_figures_are_clear(compose_case(outcome, Options()))


def test_an_upward_load_turns_the_curve_and_keeps_the_stresses():
    down, up = solved(STRUT).results, solved(STRUT | {"uniform_load": "-5 kN/m"}).results
    assert up["deflection"] == pytest.approx([-y for y in down["deflection"]])
    assert (up["max_stress"], up["min_stress"]) == (down["max_stress"], down["min_stress"])


def test_an_odd_number_of_divisions_still_reports_midspan():
    results = solved(STRUT | {"divisions": 3}).results
    assert len(results["moment"]) == 4
    assert results["midspan_moment"] > max(results["moment"])


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"allowable_stress": "310 MPa"}, "ok"),
        ({"allowable_stress": "309 MPa"}, "failed"),
        ({"allowable_stress": "188 MPa", "axial_force": "400 kN"}, "failed"),
        ({"deflection_limit": "38 mm"}, "ok"),
        ({"deflection_limit": "37 mm", "uniform_load": "-5 kN/m"}, "failed"),
        ({"safety_factor": 2.5}, "ok"),
        ({"safety_factor": 2.6}, "failed"),
        ({"safety_factor": 2.6, "axial_force": "400 kN"}, "ok"),
    ],
)
def test_design_checks(change, status):
    outcome = solved(STRUT | change)
    assert (len(outcome.sheet.checks), outcome.status) == (1, status)


def test_a_steep_curve_is_flagged():
    assert "small slopes" in under(-0.99).warnings[0]


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"axial_force": f"{-EULER} N"}, "axial_force"),
        ({"axial_force": f"{-5 * EULER} N"}, "axial_force"),
        ({"area": "40 cm^2"}, "section_modulus"),
        ({"allowable_stress": "150 MPa"}, "area"),
        ({"divisions": 1}, "divisions"),
    ],
)
def test_refusals_name_the_input(change, name):
    assert f"({name})" in refusal(BEAM | change)
