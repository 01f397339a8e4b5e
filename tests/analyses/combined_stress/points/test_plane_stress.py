import math

import numpy as np
import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from calcs.sheet.blocks import Figure
from tests.support.blocks import flattened
from tests.support.cases import refusal, solved
from tests.support.pages import assert_figures_are_clear


def point(x, y, shear, **more):
    stresses = {"stress_x": f"{x} MPa", "stress_y": f"{y} MPa", "shear_stress": f"{shear} MPa"}
    return solved({"analysis": "plane-stress", **stresses, **more})


def captions(outcome):
    blocks = flattened(outcome.sheet.blocks)
    return " | ".join(outcome.typesetter().plain(block.caption) for block in blocks if isinstance(block, Figure))


@pytest.mark.parametrize("seed", range(20))
def test_a_turned_tensor_gives_back_its_principal_stresses_and_their_direction(seed):
    random = np.random.default_rng(seed)
    second, first = np.sort(random.uniform(-200, 200, 2))
    angle, plane = random.uniform(-math.pi / 2, math.pi / 2), random.uniform(-7, 7)
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    tensor = turn @ np.diag([first, second]) @ turn.T
    outcome = point(tensor[0, 0], tensor[1, 1], tensor[0, 1], plane_angle=f"{plane} rad", elastic_modulus="70 GPa")
    results = outcome.results
    assert (results["principal_stress_1"], results["principal_stress_2"]) == pytest.approx((first * 1e6, second * 1e6))
    assert results["principal_angle"] == pytest.approx(angle)
    normal, along = np.array([math.sin(plane), math.cos(plane)]), np.array([math.cos(plane), -math.sin(plane)])
    traction = tensor @ normal * 1e6
    assert results["plane_normal_stress"] == pytest.approx(traction @ normal)
    assert results["plane_shear_stress"] == pytest.approx(traction @ along)
    assert all(verification.passed for verification in outcome.sheet.verifications)


@pytest.mark.parametrize("sign", [1, -1])
def test_no_plane_is_more_oblique_than_the_greatest_obliquity(sign):
    results = point(sign * 120, sign * 50, -30).results
    angles = np.linspace(0, math.pi, 20001)
    normals = np.array([np.cos(angles), np.sin(angles)])
    tractions = np.array([[sign * 120e6, -30e6], [-30e6, sign * 50e6]]) @ normals
    leaning = np.arccos(np.minimum(np.abs((tractions * normals).sum(axis=0)) / np.hypot(*tractions), 1))
    assert results["max_obliquity"] == pytest.approx(leaning.max())
    plane = results["obliquity_plane_angle"] - results["principal_angle"]
    there = point(sign * 120, sign * 50, -30, plane_angle=f"{plane} rad").results
    assert there["plane_obliquity"] == pytest.approx(results["max_obliquity"])
    assert there["plane_resultant_stress"] == pytest.approx(results["obliquity_stress"])


@pytest.mark.parametrize(
    ("stresses", "degrees"),
    [((0, 0, 0), 0), ((50, 50, 0), 0), ((10, 50, 0), 90), ((10, 50, -1e-20), 90), ((0, 0, 5), 45), ((0, 0, -5), -45)],
)
def test_special_states_keep_the_angle_in_range_and_can_be_drawn(stresses, degrees):
    outcome = point(*stresses, plane_angle="90 deg", poisson_ratio=0.5, elastic_modulus="1 GPa")
    assert outcome.results["principal_angle"] == pytest.approx(math.radians(degrees))
    assert_figures_are_clear(compose_case(outcome, Options()))


def test_what_was_not_asked_for_or_does_not_exist_is_null():
    results = point(50, 50, 50).results  # a simple tension at 45°
    assert results["principal_stress_2"] == 0
    absent = ("max_obliquity", "obliquity_stress", "plane_normal_stress", "plane_obliquity", "principal_strains")
    assert [results[name] for name in absent] == [None] * 5


def test_a_circle_that_is_a_point_is_left_out():
    assert "Weyrauch" not in captions(point(40, -40, 10))
    assert "Rankine" not in captions(point(40, 40, 0))
    assert all(name in captions(point(40, 10, 10)) for name in ("Rankine", "Weyrauch"))


@pytest.mark.parametrize(("allowable", "status"), [(181, "ok"), (180, "failed")])
def test_the_check_takes_the_larger_true_stress_even_in_compression(allowable, status):
    outcome = point(-100, 0, 100, allowable_stress=f"{allowable} MPa")  # k_2 = −180.3
    assert outcome.status == status
    assert "(compression)" in outcome.typesetter().plain(outcome.sheet.summary[1])


def test_a_pass_that_von_mises_would_fail_is_flagged():
    assert "von Mises" in point(0, 0, 100, allowable_stress="150 MPa").warnings[0]
    assert point(0, 0, 100, allowable_stress="175 MPa").warnings == []


def test_a_greater_strain_across_the_thickness_is_flagged():
    assert "across the thickness" in point(-100, -100, 0, poisson_ratio=0.4).warnings[0]
    assert point(-100, -100, 0).warnings == []


def test_the_chapters_poisson_number_is_refused_as_a_ratio():
    assert "poisson_ratio" in refusal({"analysis": "plane-stress", "stress_x": "1 MPa", "poisson_ratio": 3.33})
