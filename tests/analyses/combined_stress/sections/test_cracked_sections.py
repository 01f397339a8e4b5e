"""`no-tension-section` and `reinforced-section`."""

import math
from random import Random

import numpy as np
import pytest
import shapely
from pytest import approx

from tests.support.calculator import assert_sheet_follows
from tests.support.cases import solved
from tests.support.pages import assert_prints_cleanly
from tests.support.sections import RECTANGLE, force_at, loads, results, rows, star, turned

CORNER_BARS = rows([(0.05, 0.05), (0.25, 0.05), (0.25, 0.55), (0.05, 0.55)], area="5 cm^2")


def integrated(section, got, bars=(), n=15, displaced=False):
    """N, M_x and M_y from the reported zero line and peak alone, cut and triangulated by Shapely."""
    centroid, total = np.array([got["centroid_x"], got["centroid_y"]]), np.zeros(3)
    if got["min_stress"]:
        deepest, depth, angle = np.array(got["min_stress_point"]), got["zero_line_depth"], got["zero_line_angle"]
        along, inward = np.array([math.cos(angle), math.sin(angle)]), np.array([-math.sin(angle), math.cos(angle)])
        inward *= np.sign(inward @ (centroid - deepest))
        band = shapely.Polygon(
            [deepest + u * along + v * inward for u, v in ((-9, -1), (9, -1), (9, depth), (-9, depth))]
        )
        if not hasattr(shapely, "constrained_delaunay_triangles"):
            pytest.skip("this second method needs Shapely 2.1")
        for triangle in shapely.constrained_delaunay_triangles(section & band).geoms:
            corners = np.array(triangle.exterior.coords[:3])
            for weights in np.eye(3) / 2 + 1 / 6:
                point = weights @ corners
                stress = got["min_stress"] * (1 - inward @ (point - deepest) / depth)
                total += stress * triangle.area / 3 * np.array([1, *(point - centroid)[::-1]])
    for (point, area), stress in zip(bars, got.get("bar_stresses", ()), strict=True):
        if got["min_stress"]:
            plane = got["min_stress"] * (1 - inward @ (point - deepest) / depth)
            assert stress == approx(n * plane, rel=1e-7)
        share = (n - 1) / n if displaced and stress < 0 else 1
        total += share * stress * area * np.array([1, *(point - centroid)[::-1]])
    return total


@pytest.mark.parametrize("seed", range(25))
def test_masonry_stresses_integrate_back_to_the_load(seed):
    random = Random(seed)
    outline, hole = star(random), star(random, 0.1, 0.2)
    section = shapely.Polygon(outline, [hole])
    rim = section.convex_hull.exterior.interpolate(random.random(), normalized=True)
    point = np.array(rim.coords[0]) * random.choice([0.1, 0.5, 0.9, 0.999])
    got = results("no-tension-section", outline=rows(outline), holes=rows(hole), **force_at(-1e5, point))
    arm = point - section.centroid.coords[0]
    assert integrated(section, got) == approx(-1e5 * np.array([1, arm[1], arm[0]]), abs=1e-3)
    assert got["min_stress"] <= got["elastic_min_stress"] * (1 - 1e-12)
    assert got["min_stress"] == approx(-1e5 * got["zero_line_depth"] / got["zero_line_first_moment"])


@pytest.mark.parametrize("force", [-3e5, 0.0, 3e5], ids=["compression", "bending", "tension"])
@pytest.mark.parametrize("seed", range(15))
def test_reinforced_stresses_integrate_back_to_the_load(force, seed):
    random = Random(seed)
    outline, displaced = star(random), seed % 2
    bars = [(np.array(point), 2e-3) for point in star(random, 0.1, 0.24)[: random.randint(1, 6)]]
    load = (force, *(random.uniform(-1, 1) * random.choice([1e4, 1e5]) for _ in "xy"))
    got = results(
        "reinforced-section",
        outline=rows(outline),
        bars=rows([point for point, _ in bars], area="20 cm^2"),
        bars_displace_concrete="yes" if displaced else "no",
        **loads(*load),
    )
    assert integrated(shapely.Polygon(outline), got, bars, displaced=displaced) == approx(load, abs=1e-2)


@pytest.mark.parametrize("gap", [1e-2, 1e-4, 1e-6, 1e-8])
@pytest.mark.parametrize("angle", [0, 0.7, 2.5])
def test_a_load_close_to_an_edge_or_a_corner(gap, angle):
    outline = rows(turned([(0, 0), (2, 0), (2, 1), (0, 1)], angle))
    edge, corner = turned([(1, gap), (gap, 2 * gap)], angle)
    for point, wanted in ((edge, -2 / (3 * gap * 2)), (corner, -3 / (8 * gap * 2 * gap))):
        got = results("no-tension-section", outline=outline, **force_at(-1.0, point))
        assert got["min_stress"] == approx(wanted, rel=max(1e-9, 1e-14 / gap))


def test_a_load_close_to_the_line_between_two_pads():
    pads = rows([(0, 1), (0.5, 0), (1, 1)], part="a") + rows([(3, 1), (3.5, 0), (4, 1)], part="b")
    got = results("no-tension-section", outline=pads, **force_at(-1.0, (2, 1e-7)))
    # Each tip is a triangle of depth and width z = 2e-7, under a pyramid of stress that carries half the load.
    assert got["min_stress"] == approx(-0.5 * 6 / 2e-7**2, rel=1e-6)


def test_a_half_compressed_circle():
    got = results("no-tension-section", shape="circle", diameter="2 m", **force_at(-1.0, (3 * math.pi / 16, 0)))
    assert [got[name] for name in ("zero_line_depth", "compressed_fraction", "min_stress")] == approx([1, 0.5, -1.5])
    assert (got["zero_line_angle"], got["zero_line_y"], got["vertex_stresses"]) == (math.pi / 2, None, None)


def test_a_load_on_the_edge_of_the_kern_leaves_the_section_uncracked():
    got = results("no-tension-section", **RECTANGLE, **force_at(-18e4, (0.15, 0.4)))
    assert (got["state"], got["max_stress"], got["compressed_fraction"]) == ("uncracked", 0, 1)
    moments = [got[name] for name in ("zero_line_depth", "zero_line_first_moment", "zero_line_inertia")]
    assert moments == approx([0.6, 0.3 * 0.6**2 / 2, 0.3 * 0.6**3 / 3])


def test_a_singly_reinforced_beam_follows_the_textbook():
    b, d, area, n, moment = 0.3, 0.54, 15e-4, 15, 1e5
    got = results("reinforced-section", **RECTANGLE, bars=rows([(0.15, 0.06)], area="15 cm^2"), moment_x="-100 kN*m")
    np_ = n * area / (b * d)
    k = math.sqrt(2 * np_ + np_**2) - np_
    lever = d * (1 - k / 3)
    assert got["zero_line_depth"] == approx(k * d)
    assert (got["min_stress"], got["max_bar_stress"]) == approx(
        (-2 * moment / (k * d * lever * b), moment / (area * lever))
    )
    assert (got["zero_line_first_moment"], got["zero_line_angle"], got["zero_line_x"]) == (0, 0, None)


@pytest.mark.parametrize(
    ("inputs", "state", "bar_stress"),
    [
        ({"axial_force": "-420 kN"}, "uncracked", -15 * 420e3 / (0.18 + 15 * 20e-4)),
        ({"axial_force": "-420 kN", "bars_displace_concrete": "yes"}, "uncracked", -15 * 420e3 / (0.18 + 14 * 20e-4)),
        ({"axial_force": "200 kN"}, "tension", 1e8),
        ({}, "uncracked", 0),
    ],
)
@pytest.mark.slow
def test_states_with_no_zero_line(inputs, state, bar_stress):
    case = {**RECTANGLE, "bars": CORNER_BARS, **inputs}
    got = results("reinforced-section", **case)
    assert (got["state"], got["bar_stresses"]) == (state, approx([bar_stress] * 4))
    assert got["vertex_stresses"] == approx([min(bar_stress / 15, 0)] * 4)
    assert [value for name, value in got.items() if name.startswith("zero_line")] == [None] * 6
    outcome = solved({"analysis": "reinforced-section", **case})
    assert_sheet_follows(outcome)
    assert_prints_cleanly(outcome)


def test_a_pull_on_the_line_of_two_bars_is_shared_by_the_lever_rule():
    bars = rows([(0.05, 0.1), (0.25, 0.5)], area="10 cm^2")
    got = results("reinforced-section", **RECTANGLE, bars=bars, **force_at(1e5, (0.13, 0.26)))
    assert (got["state"], got["bar_stresses"]) == ("tension", approx([6e7, 4e7]))


@pytest.mark.parametrize("section", [RECTANGLE, {"shape": "circle", "diameter": "1.4 m"}])
@pytest.mark.parametrize("count", [1, 2])
def test_a_pull_through_the_middle_of_bars_in_one_line_compresses_nothing(section, count):
    random = Random(count)
    for _ in range(10):
        places = np.array([(random.uniform(0.01, 0.29), random.uniform(0.01, 0.59)) for _ in range(count)])
        load = force_at(1e5, places.mean(axis=0))
        got = results("reinforced-section", **section, bars=rows(places, area="10 cm^2"), **load)
        assert (got["state"], got["bar_stresses"]) == ("tension", approx([1e8 / count] * count))


@pytest.mark.parametrize(("x", "state"), [(0.13, "tension"), (0.12, "cracked")])
def test_a_pull_far_along_the_line_of_the_bars_compresses_the_other_end(x, state):
    """The bars alone would leave zero stress at the right face when the pull is at x = 0.1233 m."""
    bars = rows([(0.15 - 0.004**0.5, 0.1), (0.15 + 0.004**0.5, 0.1)], area="10 cm^2")
    assert results("reinforced-section", **RECTANGLE, bars=bars, **force_at(1e5, (x, 0.1)))["state"] == state


def test_a_bar_may_lie_where_two_parts_meet():
    parts = rows([(0, 0), (1, 0), (1, 1), (0, 1)], part="a") + rows([(1, 0), (2, 0), (2, 1), (1, 1)], part="b")
    got = results("reinforced-section", outline=parts, bars=rows([(1, 0.5)], area="10 cm^2"), axial_force="100 kN")
    assert got["bar_stresses"] == approx([1e8])


MASONRY = {"analysis": "no-tension-section", **RECTANGLE, **force_at(-9e4, (0.15, 0.1))}
BEAM = {"analysis": "reinforced-section", **RECTANGLE, "bars": CORNER_BARS, "moment_x": "-60 kN*m"}
COLUMN = BEAM | {"moment_x": "0 kN*m", "axial_force": "-420 kN"}


@pytest.mark.parametrize(
    ("case", "check", "passes", "fails"),
    [
        (MASONRY, "allowable_stress", "2 MPa", "1.99 MPa"),
        (MASONRY, "min_compressed_fraction", "0.5", "0.51"),
        (BEAM, "allowable_stress", "4 MPa", "3 MPa"),
        (BEAM, "allowable_steel_stress", "130 MPa", "110 MPa"),
        (COLUMN, "allowable_steel_stress", "30 MPa", "29.9 MPa"),
    ],
)
def test_each_check_passes_and_fails(case, check, passes, fails):
    assert [solved(case | {check: limit}).status for limit in (passes, fails)] == ["ok", "failed"]
