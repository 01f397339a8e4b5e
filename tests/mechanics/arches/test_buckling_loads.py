"""The critical loads of polygons and ribs, against closed forms, finite elements and the rib's own equation."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.optimize import brentq

from calcs.mechanics.arches.hiura import HalfArch
from calcs.mechanics.arches.integration import integrated_load
from calcs.mechanics.arches.polygon import Buckling
from calcs.mechanics.arches.rib import BucklingRib
from calcs.mechanics.beams.stability_functions import stiffnesses

TEN = (1.0,) * 10


def rib_load(rib, symmetry=None):
    buckling = Buckling(rib)
    return min(buckling.limit(buckling.fine_count(), one) for one in ([symmetry] if symmetry else rib.symmetries))


def finite_element_load(rib, parts=8):
    """A parabolic polygon as a plane frame of cubic elements that barely stretch. It knows nothing of symmetry."""
    n = rib.count
    x = np.linspace(-1, 1, n + 1)
    corners = np.column_stack([x, rib.rise * (1 - x**2)])
    size = 3 * (n * parts + 1) + 1  # the last is the rotation on the right of a crown hinge
    stiffness, geometric = np.zeros((size, size)), np.zeros((size, size))
    for element in range(n * parts):
        chord = element // parts
        dx, dy = (corners[chord + 1] - corners[chord]) / parts
        L = math.hypot(dx, dy)
        turn = np.kron(np.eye(2), [[dx / L, dy / L, 0], [-dy / L, dx / L, 0], [0, 0, 1]])
        across, stretch = turn[[1, 2, 4, 5]] * [[1], [L], [1], [L]], turn[3] - turn[0]
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / L**3
        sway = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / (30 * L)
        freedoms = list(range(3 * element, 3 * element + 6))
        if rib.hinges == 3 and element == n * parts // 2:
            freedoms[2] = size - 1
        at = np.ix_(freedoms, freedoms)
        stiffness[at] += rib.ratios[chord] * across.T @ bending @ across + 1e8 / L * np.outer(stretch, stretch)
        geometric[at] += L / dx / (2 * rib.rise) * across.T @ sway @ across
    held = [end + k for end in (0, size - 4) for k in range(2 if rib.hinges else 3)]
    free = np.setdiff1d(range(size if rib.hinges == 3 else size - 1), held)
    return 1 / eigh(geometric[np.ix_(free, free)], stiffness[np.ix_(free, free)], eigvals_only=True)[-1]


@pytest.mark.parametrize("z", [0.0999, 0.1001, 0.5, 2.0, 3.0, 5.5])
def test_the_stability_functions_are_those_of_the_paper(z):
    c, s = 1 / z**2 - 1 / (z * math.tan(z)), 1 / (z * math.sin(z)) - 1 / z**2
    a, b, a_rate, b_rate = stiffnesses(np.array([z**2 - 1e-4, z**2, z**2 + 1e-4]))
    assert (a[1], b[1]) == pytest.approx((1 / (c + s), 1 / (c - s)), rel=1e-11)
    assert (a_rate[1], b_rate[1]) == pytest.approx(((a[2] - a[0]) / 2e-4, (b[2] - b[0]) / 2e-4), rel=1e-6)


@pytest.mark.parametrize(
    ("hinges", "symmetry", "expected"),
    [
        (0, "antisymmetric", [60.93, 103.11, 120.04, 117.51, 105.30]),
        (2, "antisymmetric", [29.07, 46.10, 49.46, 45.01, 38.20]),
        (3, "antisymmetric", [29.07, 46.10, 49.46, 45.01, 38.20]),
        (3, "symmetric", [22.78, 40.23, 49.50, 51.13, 47.84]),
    ],
)
def test_the_parabola_of_constant_section(hinges, symmetry, expected):
    loads = [8 * rib_load(BucklingRib(step / 5, hinges, TEN), symmetry) for step in range(1, 6)]
    assert loads == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("degrees", [1, 15, 40, 60, 80, 89.9])
@pytest.mark.parametrize("hinges", [0, 2, 3])
def test_the_circle_matches_its_closed_forms(hinges, degrees):
    theta = math.radians(degrees)
    if hinges == 0:
        u = brentq(lambda u: u / theta * math.tan(theta) - math.tan(u), math.pi, 1.5 * math.pi - 1e-9)
    elif hinges == 3:
        u = brentq(lambda u: (u / theta) ** 3 * (math.tan(theta) - theta) + u - 2 * math.tan(u / 2), 2, math.pi - 1e-9)
    else:
        u = math.pi
    rib = BucklingRib(math.tan(theta / 2), hinges, TEN, circular=True)
    assert rib_load(rib) == pytest.approx(((u / theta) ** 2 - 1) * math.sin(theta) ** 3, rel=1e-5)


@pytest.mark.parametrize("rise", [0.58, 0.596, 0.597, 0.5975, 0.598, 0.5985, 0.599, 0.6, 0.62])
def test_no_root_is_skipped_where_the_modes_of_a_three_hinged_arch_cross(rise):
    """A rib that just fails to mirror has both modes in one matrix, with their roots all but equal."""
    mirrored, lopsided = BucklingRib(rise, 3, TEN), BucklingRib(rise, 3, (1 + 1e-8, *TEN[1:]))
    assert lopsided.symmetries == ("unsymmetric",)
    assert rib_load(lopsided) == pytest.approx(rib_load(mirrored), rel=1e-7)
    assert Buckling(lopsided).lowest(10).load == pytest.approx(finite_element_load(mirrored, parts=3), rel=2e-5)


def test_a_double_root_is_found():
    def gap(rise):
        buckling = Buckling(BucklingRib(rise, 3, TEN))
        return buckling.of(10, "symmetric").load - buckling.of(10, "antisymmetric").load

    rise = brentq(gap, 0.5, 0.7, xtol=1e-13)
    together = Buckling(BucklingRib(rise, 3, (1 + 1e-8, *TEN[1:]))).lowest(10).load
    assert together == pytest.approx(Buckling(BucklingRib(rise, 3, TEN)).of(10, "symmetric").load, rel=1e-8)


def random_rib(seed, decades, circular=False):
    random = np.random.default_rng(seed)
    hinges = (0, 2, 3)[seed % 3]
    count = int(random.integers(2, 7)) * 2 + (hinges != 3) * int(random.integers(2))
    ratios = 10 ** random.uniform(-decades, 0, count)
    ratios = np.minimum(ratios, ratios[::-1]) if seed % 2 else ratios
    return BucklingRib(random.uniform(0.2, 1 if circular else 2), hinges, tuple(ratios), circular)


@pytest.mark.parametrize("seed", range(12))
def test_a_polygon_agrees_with_finite_elements(seed):
    rib = random_rib(seed, 1)
    assert Buckling(rib).lowest(rib.count).load == pytest.approx(finite_element_load(rib), rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(18))
@pytest.mark.parametrize("circular", [False, True])
def test_a_rib_agrees_with_its_differential_equation(seed, circular):
    rib = random_rib(seed, (0.6, 3, 6)[seed // 6], circular)
    for symmetry in rib.symmetries:
        load = rib_load(rib, symmetry)
        assert integrated_load(rib, symmetry, 1.002 * load) == pytest.approx(load, rel=5e-5)


@pytest.mark.parametrize(("symmetry", "z"), [("symmetric", 2 * math.pi), ("antisymmetric", 8.986819)])
def test_a_very_weak_middle_chord_buckles_between_clamped_ends(symmetry, z):
    rib = BucklingRib(0.4, 0, (1e9, 1e9, 1.0, 1e9, 1e9))
    assert Buckling(rib).of(5, symmetry).load * rib.thrust == pytest.approx((z / 0.4) ** 2, rel=1e-6)


@pytest.mark.parametrize(("hinges", "c"), [(0, 4.4934095), (2, math.pi)])
@pytest.mark.parametrize("circular", [False, True])
def test_a_very_flat_arch_is_a_strut_of_half_the_span(hinges, c, circular):
    rib = BucklingRib(1e-9, hinges, TEN, circular)
    assert rib_load(rib) * rib.thrust == pytest.approx(c**2, rel=1e-6)
    assert rib_load(rib, "symmetric") > 1.6 * rib_load(rib)


@pytest.mark.parametrize("seed", range(6))
def test_a_mode_stretches_no_chord(seed):
    rib = random_rib(seed, 1)
    chords = np.diff(rib.polygon(rib.count).joints(), axis=0)
    moves = np.diff(Buckling(rib).lowest(rib.count).shape * (1, -1), axis=0)
    assert (chords * moves).sum(axis=1) == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize("count", [6, 10, 20])
@pytest.mark.parametrize("hinges", [0, 2])
def test_hiuras_determinant_with_two_shifts_is_zero_for_every_load(count, hinges):
    half = HalfArch(BucklingRib(0.4, hinges, (1.0,) * count))
    sizes = np.linalg.svd(half.equations(np.linspace(0.01, 0.5, 9), 2).reduced(), compute_uv=False)
    assert (sizes[:, -1] < 1e-13 * sizes[:, 0]).all()


def test_one_shift_gives_a_hingeless_arch_a_false_sway_mode():
    assert (5 * math.pi * HalfArch(BucklingRib(0.4, 0, TEN)).lowest_root(1)) ** 2 == pytest.approx(1.96, abs=0.005)
