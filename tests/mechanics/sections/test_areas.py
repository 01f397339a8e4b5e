import math
from random import Random

import pytest
import shapely
from pytest import approx

from calcs.mechanics.sections.areas import Disc, MohrLand
from calcs.mechanics.sections.polygons import as_rectangles, convex_hull, surrounds
from tests.support.sections import STEPPED, star


@pytest.mark.parametrize("depth", [0.3, 1.5, 2.9, 3.0, 5.0])
def test_a_segment_has_the_closed_forms_that_the_sheet_prints(depth):
    a, m = 1.5, depth - 1.5
    phi = math.acos(max(-m / a, -1))
    area = a**2 * (phi - math.sin(phi) * math.cos(phi))
    first = m * area + 2 / 3 * a**3 * math.sin(phi) ** 3
    second = m * (2 * first - m * area) + a**4 * (4 * phi - math.sin(4 * phi)) / 16
    got = Disc((0, 0), a).segment(depth)
    assert (got.area, got.y, got.yy) == approx((area, first, second), rel=1e-11)


def test_a_sliver_of_a_circle_is_a_parabolic_segment():
    depth = 1e-10
    area, got = 4 / 3 * math.sqrt(2 * depth) * depth, Disc((0, 0), 1).segment(depth)
    assert (got.area, got.y, got.yy) == approx((area, 0.4 * area * depth, 8 / 35 * area * depth**2), rel=1e-9, abs=0)


@pytest.mark.parametrize("seed", range(10))
def test_the_mohr_land_chord_gives_the_zero_line_and_the_gradient(seed):
    random = Random(seed)
    Ix, Iy, Ixy, angle = random.uniform(1, 9), random.uniform(1, 9), random.uniform(-0.9, 0.9), random.uniform(0, 7)
    My, Mx = (math.cos(angle), math.sin(angle)) if seed else (1.0, 0.0)
    cx, cy = (My * Ix - Mx * Ixy) / (Ix * Iy - Ixy**2), (Mx * Iy - My * Ixy) / (Ix * Iy - Ixy**2)
    circle = MohrLand.of(Ix, Iy, Ixy)
    B = circle.opposite(circle.meets((My, Mx)))
    assert cx * B[0] + cy * B[1] == approx(0, abs=1e-12)
    assert math.dist(circle.pole, B) == approx(1 / math.hypot(cx, cy))


@pytest.mark.parametrize("seed", range(10))
def test_hulls_and_inside_points_agree_with_shapely(seed):
    random = Random(seed)
    loop = star(random, 0.2)
    polygon = shapely.Polygon(loop)
    assert set(convex_hull(loop, 1e-9)) == set(polygon.convex_hull.exterior.coords)
    for _ in range(30):
        point = random.uniform(-1, 1), random.uniform(-1, 1)
        assert surrounds([loop], point, 1e-9) == polygon.contains(shapely.Point(point))


def test_a_hull_starts_at_the_lowest_corner_and_joins_collinear_edges():
    points = [(-1, 1), (2, 2), (1, -1e-13), (0, 1e-13), (2, 0), (2 + 1e-13, 1)]
    assert convex_hull(points, 1e-9) == [(0, 1e-13), (2, 0), (2, 2), (-1, 1)]


def test_the_stepped_column_is_cut_as_the_chapter_cuts_it():
    assert as_rectangles([STEPPED]) == [(0, 0, 0.3, 1), (0.3, 0, 0.9, 0.6), (0.9, 0, 1.2, 0.3)]
    assert as_rectangles([[(0, 0), (1, 0), (0, 1)]]) is None
