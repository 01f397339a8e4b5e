import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from calcs.composing.options import Options
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import solved
from tests.support.pages import assert_prints_cleanly, page_texts, sheet_html
from tests.support.sections import RECTANGLE, STEPPED, force_at, loads, results, rows, star, turned

SEEDS = range(12)
LOAD = loads(-5e5, 8e4, -3e4)


def elastic(**inputs):
    return results("section-stress", **inputs)


def assert_same(got, wanted, but=(), rel=1e-9):
    for name in wanted.keys() - set(but):
        if isinstance(wanted[name], float | list):
            assert np.array(got[name]) == approx(np.array(wanted[name]), abs=rel * np.abs(wanted[name]).max()), name
        else:
            assert got[name] == wanted[name], name


@pytest.mark.parametrize("seed", SEEDS)
def test_either_winding_gives_the_same(seed):
    random = Random(seed)
    outline, hole = star(random), star(random, 0.1, 0.2)
    first = elastic(outline=rows(outline), holes=rows(hole), **LOAD)
    for way, hole_way in ((1, -1), (-1, 1), (-1, -1)):
        other = elastic(outline=rows(outline[::way]), holes=rows(hole[::hole_way]), **LOAD)
        assert_same(other | {"vertex_stresses": other["vertex_stresses"][::way]}, first)


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_keeps_the_principal_values_and_turns_their_direction(seed):
    random = Random(seed)
    outline, hole, angle = star(random), star(random, 0.1, 0.2), random.uniform(-7, 7)
    before, after = (
        elastic(
            outline=rows(turned(outline, by)),
            holes=rows(turned(hole, by)),
            **force_at(-1e5, turned([(0.3, 0.1)], by)[0]),
        )
        for by in (0, angle)
    )
    for name in ("area", "inertia_1", "inertia_2", "gyration_radius_2", "vertex_stresses", "section_modulus_1"):
        assert after[name] == approx(before[name], rel=1e-9)
    for name in ("principal_angle", "zero_line_angle"):
        assert math.remainder(after[name] - before[name] - angle, math.pi) == approx(0, abs=1e-9)
        assert -math.pi / 2 < after[name] <= math.pi / 2


@pytest.mark.parametrize("analysis", ["section-stress", "no-tension-section", "reinforced-section"])
@pytest.mark.parametrize("seed", range(4))
def test_moving_a_million_metres_away_changes_nothing(analysis, seed):
    outline = star(Random(seed))

    def at(dx, dy):
        def moved(points):
            return [(x + dx, y + dy) for x, y in points]

        bars = {"bars": rows(moved([(-0.2, 0), (0, -0.2)]), area="9 cm^2")} if "reinforced" in analysis else {}
        load = force_at(-1e5, moved([(0.2, 0.15)])[0])
        return results(analysis, outline=rows(moved(outline)), points=rows(moved([(0.1, 0.1)])), **load, **bars)

    near, far = at(0, 0), at(1e6, -1e6)
    places = ["kern", "max_stress_point", "min_stress_point"]
    about_the_origin = [name for name in near if name.startswith(("first_moment", "base_inertia", "centroid"))]
    assert_same(far, near, but=places + about_the_origin, rel=1e-7)
    for name in places:
        assert np.array(far[name]) - (1e6, -1e6) == approx(np.array(near[name]), abs=1e-8)
    assert (far["centroid_x"] - 1e6, far["centroid_y"] + 1e6) == approx(
        (near["centroid_x"], near["centroid_y"]), abs=1e-8
    )


def test_a_symmetrical_section_stays_symmetrical_far_away():
    tee = [(0.045, 0), (0.055, 0), (0.055, 0.02), (0.1, 0.02), (0.1, 0.03), (0, 0.03), (0, 0.02), (0.045, 0.02)]
    got = elastic(outline=rows([(x + 1e6, y + 1e6) for x, y in tee]), moment_y="1 kN*m")
    assert (got["inertia_xy"], got["principal_angle"], got["zero_line_angle"]) == (0, math.pi / 2, math.pi / 2)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_load_on_the_edge_of_the_kern_just_leaves_zero_stress(seed):
    random = Random(seed)
    section = {"outline": rows(star(random)), "holes": rows(star(random, 0.1, 0.2))}
    plain = elastic(**section)
    kern, centroid = np.array(plain["kern"]), np.array([plain["centroid_x"], plain["centroid_y"]])
    for start, end in zip(kern, np.roll(kern, 1, axis=0), strict=True):
        point = start + random.choice([0, random.random()]) * (end - start)
        on_edge = elastic(**section, **force_at(-1e5, point))
        assert (on_edge["max_stress"], on_edge["inside_kern"]) == (0, True)
        beyond = elastic(**section, **force_at(-1e5, centroid + 1.00001 * (point - centroid)))
        assert (beyond["max_stress"] > 0, beyond["inside_kern"]) == (True, False)


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_sectionproperties(seed):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    random = Random(seed)
    outline, hole = star(random), star(random, 0.1, 0.2)
    force, moment_x, moment_y = (random.uniform(-1e5, 1e5) for _ in range(3))
    peer = Section(Geometry(Polygon(outline, [hole]), tol=15).create_mesh(0, coarse=True))
    peer.calculate_geometric_properties()
    # Its moment about y follows the right-hand rule, and so pushes the right side.
    stresses = peer.calculate_stress(n=force, mxx=moment_x, myy=-moment_y).get_stress()[0]["sig_zz"]
    nodes = np.array(peer.mesh["vertices"])
    got = elastic(outline=rows(outline), holes=rows(hole), points=rows(nodes), **loads(force, moment_x, moment_y))
    names = ("area", "centroid_x", "centroid_y", "inertia_x", "inertia_y", "inertia_xy", "inertia_1", "inertia_2")
    wanted = (peer.get_area(), *peer.get_c(), *peer.get_ic(), *peer.get_ip())
    assert [got[name] for name in names] == approx(wanted, rel=1e-9, abs=1e-12)
    assert math.remainder(got["principal_angle"] - math.radians(peer.get_phi()), math.pi) == approx(0, abs=1e-8)
    assert got["point_stresses"] == approx(stresses, abs=1e-9 * np.abs(stresses).max())
    assert (got["min_stress"], got["max_stress"]) == approx((stresses.min(), stresses.max()), rel=1e-9)


def test_rectangles_and_triangles_give_the_same_properties():
    by_rectangles = elastic(outline=rows(STEPPED))
    by_triangles = elastic(outline=rows(turned(STEPPED, 1e-13)))
    assert_same(by_triangles, by_rectangles)


def test_parts_that_touch_act_as_one_section():
    left, right = [(0, 0), (0.1, 0), (0.1, 0.6), (0, 0.6)], [(0.1, 0), (0.3, 0), (0.3, 0.6), (0.1, 0.6), (0.1, 0)]
    parts = elastic(outline=rows(left, part="a") + rows(right, part="b"), **LOAD)
    assert len(parts["vertex_stresses"]) == 8
    whole = elastic(**RECTANGLE, **LOAD)
    assert_same(parts, whole, but=[name for name, value in whole.items() if value is None] + ["vertex_stresses"])


def test_all_the_ways_to_give_a_load_add():
    got = elastic(
        **RECTANGLE,
        axial_force="-100 kN",
        load_x="0.2 m",
        eccentricity_y="0.1 m",
        moment_x="7 kN*m",
        moment="10 kN*m",
        force_line_angle="30 deg",
        forces=rows([(0, 0)], axial_force="20 kN"),
    )
    totals = [got[name] for name in ("total_axial_force", "total_moment_x", "total_moment_y")]
    assert totals == approx([-80e3, -10e3 + 7e3 + 5e3 - 6e3, -5e3 + 5e3 * math.sqrt(3) - 3e3])


def test_a_central_load_has_no_zero_line_and_no_moduli():
    got = elastic(outline=rows(STEPPED), **force_at(-75e3, (0.474, 0.362)))
    assert got["vertex_stresses"] == approx([-1e5] * 8)
    assert got["inside_kern"] is True
    assert [got[name] for name in ("zero_line_angle", "zero_line_x", "section_modulus_1", "kern_moment_2")] == [
        None
    ] * 4


def test_no_load_gives_the_kern_and_no_stresses():
    got = elastic(**RECTANGLE)
    assert np.array(got["kern"]) == approx(np.array([[0.15, 0.4], [0.1, 0.3], [0.15, 0.2], [0.2, 0.3]]))
    assert [got[name] for name in ("mean_stress", "max_stress", "vertex_stresses", "zero_line_angle")] == [None] * 4


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"load_x": "0 m"}, "no effect"),
        ({"force_line_angle": "30 deg"}, "no effect"),
        ({"moment": "1 kN*m"}, "No force_line_angle"),
    ],
)
def test_an_input_that_does_nothing_gets_a_warning(inputs, words):
    (warning,) = solved({"analysis": "section-stress", **RECTANGLE, **inputs}).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("check", "passes", "fails"),
    [("allowable_stress", 3, 2.99), ("allowable_tension", 1, 0.99), ("allowable_compression", 3, 2.99)],
)
def test_each_check_passes_at_its_limit_and_fails_below(check, passes, fails):
    case = {"analysis": "section-stress", **RECTANGLE, "axial_force": "-180 kN", "eccentricity_y": "0.2 m"}
    assert [solved(case | {check: f"{limit} MPa"}).status for limit in (passes, fails)] == ["ok", "failed"]


def test_the_sheet_states_its_signs_and_names_the_stresses():
    page = sheet_html(
        solved({"analysis": "section-stress", "outline": rows(STEPPED), **force_at(-6e5, (0.3, 0.25))}), Options()
    )
    for words in ("Tension is positive", "(tension)", "(compression)", "Mohr-Land circle", "outside the kern"):
        assert words in page


@pytest.mark.parametrize("analysis", ["section-stress", "no-tension-section"])
@pytest.mark.slow
def test_a_thousand_corners_make_a_circle_and_a_short_sheet(analysis):
    outline = [(math.cos(index * math.tau / 1000), math.sin(index * math.tau / 1000)) for index in range(1000)]
    load = force_at(-1e6, (0.3, 0.4))
    outcome = solved({"analysis": analysis, "outline": rows(outline), **load})
    circle = results(analysis, shape="circle", diameter="2 m", **load)
    for name in ("area", "inertia_1", "min_stress", "zero_line_y"):
        assert outcome.sheet.results[name].value == approx(circle[name], rel=1e-4)
    assert len(outcome.sheet.results["kern"].value) == 1000
    assert_sheet_follows(outcome)
    assert len(page_texts(assert_prints_cleanly(outcome))) <= 6


def test_a_moment_that_is_only_rounding_leaves_the_stress_uniform():
    got = results("section-stress", **RECTANGLE, axial_force="-1000 kN", moment_x="1e-12 N*m")
    assert (got["total_moment"], got["zero_line_y"], got["section_modulus_1"]) == (0, None, None)
