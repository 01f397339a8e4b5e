"""Uplift, sliding and overturning of a dam, against the closed forms of a full triangle."""

import math
import random

import pytest

from tests.support.cases import failures, left_open, refusal, solved

TRIANGLE = {"analysis": "dam", "height": "40 m", "unit_weight": "24 kN/m^3", "water_unit_weight": "10 kN/m^3"}


@pytest.mark.parametrize("uplift", [0, 0.4, 1])
def test_a_triangle_has_its_classical_widths(uplift):
    dam = TRIANGLE | {"uplift": uplift, "friction": 0.7, "allowable_tension": "0 Pa"}
    widths = {
        "allowable_tension": 40 / math.sqrt(2.4 - uplift),
        "overturning": 40 / math.sqrt(2 * (2.4 - uplift)),
        "sliding": 40 / (0.7 * (2.4 - uplift)),
    }
    assert solved(dam).results["required_width"] == pytest.approx(widths["allowable_tension"])
    for name, width in widths.items():
        assert name in failures(solved(dam | {"width": f"{0.999 * width} m"}))
        assert name not in failures(solved(dam | {"width": f"{1.001 * width} m"}))


def test_the_width_that_the_sheet_chooses_meets_its_own_tension_check():
    chance = random.Random(4)
    for _ in range(40):
        dam = TRIANGLE | {"uplift": chance.random(), "top_width": f"{6 * chance.random()} m"}
        outcome = solved(dam | {"upstream_slope": chance.choice([0, 0.13]), "allowable_tension": "0 Pa"})
        assert (failures(outcome), outcome.warnings) == ([], [])


def test_the_safety_factor_divides_both_resistances():
    dam = TRIANGLE | {"width": "36 m", "uplift": 0.3, "friction": 0.7}
    assert solved(dam).verdict == "met"
    assert failures(solved(dam | {"safety_factor": 3})) == ["overturning", "sliding"]


def test_what_the_data_cannot_settle_is_left_open():
    dam = TRIANGLE | {"width": "36 m", "allowable_compression": "4 MPa"}
    assert left_open(solved(dam | {"uplift": 0})) == ["sliding"]
    assert left_open(solved(dam | {"friction": 0.7})) == ["uplift"]
    assert solved(dam | {"water_depth": "0 m"}).verdict == "met"
    battered = TRIANGLE | {"upstream_slope": 0.2, "allowable_tension": "0 Pa", "uplift": 0, "friction": 1}
    assert left_open(solved(battered)) == ["allowable_tension"]


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"uplift": 1.1}, "uplift"),
        ({"friction": 35}, "friction"),
        ({"uplift": 1, "unit_weight": "2.4 kN/m^3"}, "floats"),
    ],
)
def test_bad_input_is_refused(changes, name):
    assert name in refusal(TRIANGLE | changes)
