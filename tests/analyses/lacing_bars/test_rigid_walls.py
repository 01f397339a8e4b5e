"""`laced-column-rigid-walls` against a truss solved by displacements."""

import math

import numpy as np
import pytest

from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.pages import assert_prints_cleanly, page_texts

CASE = {
    "analysis": "laced-column-rigid-walls",
    "lacing": "single",
    "panel_count": 10,
    "lacing_angle": "55 deg",
    "compressive_force": "1000 kN",
    "chord_area": "40 cm^2",
    "lacing_area": "16 cm^2",
}
COSINE, RATIO = math.cos(math.radians(55)), 0.4


@pytest.mark.parametrize("n", [2, 3, 10, 11])
def test_single_lacing_matches_a_truss_on_rollers(n):
    moves = np.eye(n + 1)
    diagonals, chords = moves[:-1] - moves[1:], moves[:-2] - moves[2:]  # shortenings, with panels of unit length
    stiffness = RATIO * COSINE**3 * diagonals.T @ diagonals + chords.T @ chords / 2
    load = 5e5 * (moves[0] + moves[1] - moves[-2] - moves[-1])
    moved = np.append(0, np.linalg.solve(stiffness[1:, 1:], load[1:]))
    found = solved(CASE | {"panel_count": n}).results
    assert found["chord_force"] == pytest.approx([5e5, *(chords @ moved / 2), 5e5])
    assert found["lacing_force"] == pytest.approx(RATIO * COSINE**2 * diagonals @ moved)


def test_double_lacing_shares_the_force_by_axial_stiffness():
    found = solved(CASE | {"lacing": "double"}).results
    share = RATIO * COSINE**3 / (1 + RATIO * COSINE**3)
    assert found["lacing_force"] == pytest.approx([5e5 * share / COSINE] * 10)
    assert found["chord_force"] == pytest.approx([5e5 * (1 - share)] * 10)
    assert found["decay_rate"] is None


@pytest.mark.slow
def test_2000_diagonals_neither_overflow_nor_lengthen_the_sheet():
    long = solved(CASE | {"panel_count": 2000, "lacing_area": "400 cm^2"})
    assert long.results["decay_rate"] * 1000 > 710
    assert long.results["chord_force"][1000] == pytest.approx(1e6 / (2 + 10 * COSINE**3))
    assert long.warnings == []
    assert_sheet_follows(long)
    assert len(page_texts(assert_prints_cleanly(long))) <= len(page_texts(assert_prints_cleanly(solved(CASE))))


def test_the_allowable_stress_limits_chords_and_lacing():
    checks = solved(CASE | {"allowable_stress": "100 MPa"}).sheet.checks
    assert [check.passed for check in checks] == [False, True]


def test_a_reduced_modulus_needs_the_full_one():
    assert "(elastic_modulus)" in refusal(CASE | {"chord_modulus": "100 GPa"})
