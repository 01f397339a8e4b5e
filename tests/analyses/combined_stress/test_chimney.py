import math

import pytest
from pytest import approx

from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.pages import assert_prints_cleanly
from tests.support.sections import results, rows

RING = {"diameter": "3 m", "thickness": "0.2 m"}
STACK = {**RING, "weight": "1000 kN"}


def chimney(moment, **inputs):
    return {"analysis": "chimney", **STACK, "moment": f"{moment} kN*m", **inputs}


@pytest.mark.parametrize("moment", [300, 900, 1400, 1499.99])
def test_without_bars_it_is_the_ring_of_no_tension_section(moment):
    got = results(**chimney(moment))
    ring = results("no-tension-section", shape="ring", **RING, axial_force="-1000 kN", moment_x=f"{moment} kN*m")
    for name in ("state", "min_stress", "zero_line_depth", "compressed_fraction", "elastic_min_stress", "kern_radius"):
        assert got[name] == approx(ring[name])
    assert (got["steel_area"], got["required_bar_area"], got["reinforced_min_stress"]) == (None, None, None)


@pytest.mark.parametrize("moment", [0, 300, 1400, 4000])
def test_spread_steel_is_the_same_as_its_separate_bars(moment):
    count = 44
    got = results(**chimney(moment, bar_area="3 cm^2", bar_spacing=f"{math.tau * 1.4 / count!r} m"))
    places = [(1.4 * math.cos(math.tau * i / count), 1.4 * math.sin(math.tau * i / count)) for i in range(count)]
    load = {"axial_force": "-1000 kN", "moment_y": f"{moment} kN*m"}
    ring = results("reinforced-section", shape="ring", **RING, bars=rows(places, area="3 cm^2"), **load)
    ours = ("steel_area", "reinforced_min_stress", "reinforced_bar_stress", "reinforced_zero_line_depth")
    theirs = ("steel_area", "min_stress", "max_bar_stress", "zero_line_depth")
    assert [got[name] for name in ours] == approx([ring[name] for name in theirs])


def test_a_thin_ring_compressed_over_half_its_round():
    got = results("chimney", diameter="2 m", thickness="0.01 mm", weight="1 N", moment=f"{math.pi / 4!r} N*m")
    assert (got["zero_line_depth"], got["min_stress"]) == approx((1, -1 / (2 * 1e-5)), rel=1e-4)


@pytest.mark.parametrize(
    ("case", "state", "status"),
    [
        (chimney(0), "uncracked", "ok"),
        (chimney(1500), "overturned", "failed"),
        (chimney(9000, bar_area="0 cm^2", allowable_steel_stress="160 MPa"), "overturned", "failed"),
        (chimney(1500, allowable_steel_stress="160 MPa"), "overturned", "ok"),
    ],
)
@pytest.mark.slow
def test_overturning_fails_only_without_bars(case, state, status):
    outcome = solved(case)
    assert (outcome.sheet.results["state"].value, outcome.status) == (state, status)
    assert_sheet_follows(outcome)
    assert_prints_cleanly(outcome)


@pytest.mark.parametrize(
    ("case", "check", "passes", "fails"),
    [
        (chimney(1200), "allowable_stress", "3 MPa", "2 MPa"),
        (chimney(1200), "min_compressed_fraction", "0.3", "0.5"),
        (chimney(1200, bar_area="3 cm^2"), "allowable_stress", "2 MPa", "1 MPa"),
        (chimney(3000, bar_area="3 cm^2"), "allowable_steel_stress", "160 MPa", "60 MPa"),
    ],
)
def test_each_check_passes_and_fails(case, check, passes, fails):
    assert [solved(case | {check: limit}).status for limit in (passes, fails)] == ["ok", "failed"]


def test_with_bars_the_compressed_fraction_is_not_checked_and_the_sheet_says_so():
    outcome = solved(chimney(1200, bar_area="3 cm^2", min_compressed_fraction="0.9"))
    assert (outcome.status, outcome.verdict) == ("ok", "partly-checked")
    assert [item["name"] for item in outcome.not_checked] == ["min_compressed_fraction"]


@pytest.mark.parametrize(
    ("wind", "wanted"),
    [
        ({}, "(moment): is missing"),
        ({"wind_force": "1 kN"}, "(wind_height): is missing"),
        ({"moment": "1 kN*m", "wind_force": "1 kN"}, "cannot be given together"),
        ({"moment": "-1 kN*m"}, "zero or more"),
    ],
)
def test_the_wind_is_given_one_way(wind, wanted):
    assert wanted in refusal({"analysis": "chimney", **STACK, **wind})
