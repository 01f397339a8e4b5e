"""The ways in which a laced column fails, each checked or named as left open."""

import math

import numpy as np
import pytest

from tests.support.blocks import step_values
from tests.support.cases import example, failures, left_open, solved

COLUMN = example("laced-column", safety_factor="")
PINNED = COLUMN | {"chords": "pinned", "compressive_force": "300 kN"}


def test_the_column_buckles_at_engessers_load():
    euler = math.pi**2 * 205e3 * (2 * 4857 * 200**2 + 2 * 3.09e6) / 30e3**2
    angle = math.radians(50)
    load = 1 / (1 / euler + 1 / (2 * 205e3 * 1560 * math.sin(angle) ** 2 * math.cos(angle)))
    outcome = solved(COLUMN | {"buckling_length": "30 m"})
    assert outcome.results["column_buckling_load"] == pytest.approx(load)
    assert failures(outcome) == ["column_buckling"]


def test_the_safety_factor_holds_against_buckling_too():
    assert solved(COLUMN | {"buckling_length": "20 m"}).verdict == "met"
    assert failures(solved(COLUMN | {"buckling_length": "20 m", "safety_factor": 3})) == ["column_buckling"]


def test_the_sizes_of_the_lacing_alone_ask_for_no_verdict():
    assert solved(COLUMN | {"allowable_stress": ""}).verdict == "not-checked"


def test_bars_that_cannot_be_checked_for_buckling_are_left_open():
    assert left_open(solved(COLUMN | {"lacing_thickness": "", "lacing_area": "1560 mm^2"})) == ["lacing_thickness"]
    assert left_open(solved(PINNED | {"chord_inertia": ""})) == ["bar_buckling"]
    assert left_open(solved(example("laced-column-rigid-walls"))) == ["bulging"]


def test_a_pinned_chord_buckles_between_its_pins():
    assert solved(PINNED).verdict == "met"
    assert failures(solved(PINNED | {"chord_inertia": "8000 mm^4"})) == ["bar_buckling"]  # 144 kN, against 150


def test_a_stress_that_peaks_inside_a_panel_is_checked():
    slender = COLUMN | {"panel_count": 3, "chord_inertia": "32000 mm^4", "chord_section_modulus": "400 mm^3"}
    found = solved(slender).results
    z = found["stability_parameter"]
    places = np.linspace(0, 1, 2001)
    moments = np.array(found["chord_moment"])[:, None]
    inside = (moments[:-1] * np.sin(z * (1 - places)) + moments[1:] * np.sin(z * places)) / math.sin(z)
    greatest = (found["chord_axial_stress"] + np.abs(inside).max(axis=1) / 400e-9).max()
    assert found["panel_chord_stress"] == pytest.approx(greatest)
    between = (found["max_chord_stress"] + greatest) / 2
    assert "allowable_stress_panel" in failures(solved(slender | {"allowable_stress": f"{between} Pa"}))


def test_free_crossings_are_named_where_bolts_would_fail():
    thin = COLUMN | {"crossings": "", "lacing_thickness": "9.4 mm", "lacing_planes": 2}
    assert failures(solved(thin | {"crossings": "bolted"})) == ["lacing_thickness"]
    outcome = solved(thin)
    assert outcome.verdict == "met"
    assert "default of crossings" in outcome.warnings[-1]


def test_two_laced_faces_are_named_where_one_would_be_unstable():
    critical = solved(PINNED | {"crossings": "free"}).results["critical_force"]
    loaded = PINNED | {"crossings": "free", "compressive_force": f"{0.6 * critical} N", "lacing_planes": ""}
    outcome = solved(loaded | {"allowable_stress": "", "lacing_buckling_constant": "9000 GPa"})
    assert "lacing_planes (2)" in outcome.warnings[-1]
    assert "no stable solution" in outcome.warnings[-1]


@pytest.mark.parametrize("crossings", ["free", "bolted"])
@pytest.mark.parametrize("panels", [2, 3, 16, 91])
def test_each_root_satisfies_its_printed_equation(panels, crossings):
    values = step_values(solved(COLUMN | {"panel_count": panels, "crossings": crossings}))
    assert values["U_{1k}"] == pytest.approx(values["U_{2k}"])
    assert values[r"\frac{c_1^2}{4 c_2 c_0}"] == pytest.approx(1)
