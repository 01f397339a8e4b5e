import math

import mpmath
import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve

from calcs.analyses.restrained_beams.standard_cases import STANDARD_CASES
from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from calcs.sheet.expression import Variable
from tests.support.blocks import steps_of
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import BEAM, refusal, solved
from tests.support.pages import assert_figures_are_clear

BAR = {
    "analysis": "restrained-beam",
    "span": "2 m",
    "width": "50 mm",
    "thickness": "10 mm",
    "elastic_modulus": "205 GPa",
}
SPAN, STRETCHING, RIGIDITY = 2.0, 205e9 * 5e-4, 205e9 * 0.05 * 1e-6 / 12
FOUR_CASES = list(STANDARD_CASES)


def printed_f(ends, kind, w):
    """Eqs. (5), (9), (10) and (13) in 80 digits."""
    with mpmath.workdps(80):
        w, sinh, cosh = mpmath.mpf(w), mpmath.sinh, mpmath.cosh
        if kind == "point":
            w = w if ends == "fixed" else 2 * w
            return float((2 + cosh(w) - 3 * sinh(w) / w) / (w**6 * cosh(w / 2) ** 2))
        if ends == "fixed":
            return float((4 + 24 / w**2 - (9 * sinh(2 * w) / w + 6) / sinh(w) ** 2) / w**6)
        return float((4 * w**2 - 24 + (15 * sinh(2 * w) / w - 6) / cosh(w) ** 2) / w**8)


@pytest.mark.parametrize(("ends", "kind"), FOUR_CASES)
def test_the_load_parameter_keeps_its_digits_at_any_omega(ends, kind):
    for omega in [*np.geomspace(1e-6, 1e5, 45), 0.1499, 0.1501, 0.2999, 0.3001]:
        got = STANDARD_CASES[ends, kind].exact(Variable("ω", omega)).value
        assert got == pytest.approx(printed_f(ends, kind, omega), rel=1e-8, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize(("ends", "kind"), FOUR_CASES)
@pytest.mark.parametrize("load", [1e-4, 0.5, 1.2, 2.5, 5, 9, 18, -300, 1e5, 1e9])
def test_the_closed_forms_agree_with_the_general_curve(ends, kind, load):
    standard = solved(BAR | {"ends": ends, "load_kind": kind, "load": f"{load} N"})
    row = {"value": f"{load} N", "position": "1 m"} if kind == "point" else {"value": f"{load / SPAN} N/m"}
    general = solved(BAR | {"ends": ends, "loads": [row | {"kind": kind}]}).results
    for name, value in general.items():
        if value is not None and name != "error_virtual":
            assert standard.results[name] == pytest.approx(value, rel=2e-8, abs=0), name
    assert standard.results["load_parameter"] == pytest.approx(printed_f(ends, kind, general["omega"]), rel=1e-8, abs=0)
    assert all(verification.passed for verification in standard.sheet.verifications)
    assert_sheet_follows(standard)


def finite_elements(springs, axial_spring, points, spreads, count=200):
    """Tension and nodal deflections by cubic elements with a geometric stiffness. Loads stand at whole cm."""
    h = SPAN / count
    lengths = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = lengths * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] * RIGIDITY / h**3
    geometric = lengths * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * h)
    K, G, f = np.zeros((2 * count + 2,) * 2), np.zeros((2 * count + 2,) * 2), np.zeros(2 * count + 2)
    for element in range(count):
        own = slice(2 * element, 2 * element + 4)
        K[own, own] += bending
        G[own, own] += geometric
        f[own] += sum(q for q, a, b in spreads if a <= element < b) * h * np.array([0.5, h / 12, 0.5, -h / 12])
    for force, node in points:
        f[2 * node] += force
    K[1, 1] += springs[0]
    K[-1, -1] += springs[1]
    free = np.delete(np.arange(len(f)), [0, 2 * count])
    K, G = (sparse.csc_array(matrix[np.ix_(free, free)]) for matrix in (K, G))

    def gap(tension):
        u = spsolve(K + tension * G, f[free])
        return u @ G @ u / 2 - tension * (SPAN / STRETCHING + 1 / axial_spring)

    tension, u = brentq(gap, 0, 1e7), np.zeros(len(f))
    u[free] = spsolve(K + tension * G, f[free])
    return tension, u[::2]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_any_loads_and_springs_agree_with_finite_elements(seed):
    random = np.random.default_rng(seed)
    springs, axial_spring = 10 ** random.uniform(1, 6, 2), 10 ** random.uniform(6, 9)
    points = [(random.uniform(-300, 900), random.integers(0, 201)) for _ in range(3)]
    spreads = [(random.uniform(-300, 900), *sorted(random.choice(201, 2, replace=False))) for _ in range(2)]
    loads = [{"kind": "point", "value": f"{P} N", "position": f"{a} cm"} for P, a in points]
    loads += [{"kind": "uniform", "value": f"{q} N/m", "position": f"{a} cm", "end": f"{b} cm"} for q, a, b in spreads]
    restraints = {
        "rotational_stiffness_left": f"{springs[0]} N*m/rad",
        "rotational_stiffness_right": f"{springs[1]} N*m/rad",
        "axial_stiffness": f"{axial_spring} N/m",
    }
    outcome = solved(BAR | restraints | {"loads": loads, "divisions": 200})
    tension, deflection = finite_elements(springs, axial_spring, points, spreads)
    results = outcome.results
    assert results["axial_tension"] == pytest.approx(tension, rel=1e-5)
    assert results["deflection"] == pytest.approx(deflection, abs=1e-5 * np.abs(deflection).max())
    assert 1 - 1e-5 <= results["max_deflection"] / np.abs(deflection).max() < 1.001
    assert results["axial_tension_virtual"] <= results["axial_tension"] <= results["axial_tension_first_order"]
    weight = sum(P for P, _ in points) + sum(q * (b - a) / 100 for q, a, b in spreads)
    assert results["reaction_left"] + results["reaction_right"] == pytest.approx(weight)
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert_sheet_follows(outcome)
    assert_figures_are_clear(compose_case(outcome, Options()))


@pytest.mark.parametrize(
    ("hinged", "left", "right"), [(None, -112.5, -37.5), ("right", -131.25, 0), ("left", 0, -93.75)]
)
def test_the_ordinary_end_moments_are_those_of_the_handbooks(hinged, left, right):
    hinge = {f"rotational_stiffness_{hinged}": "0 kN*m/rad"} if hinged else {}
    outcome = solved(
        BAR | hinge | {"ends": "fixed", "loads": [{"kind": "point", "value": "400 N", "position": "0.5 m"}]}
    )
    steps = steps_of(outcome)
    assert [steps[name].value if name in steps else 0 for name in ("M_{1A}", "M_{1B}")] == pytest.approx([left, right])
    assert all(steps[name].formula for name in ("y_0", "M_1", "M_C", "y_C", "M_{max}"))
    assert steps["α_S"].value == pytest.approx(outcome.results["axial_tension"] * SPAN / STRETCHING, rel=2e-3)


def test_many_loads_print_as_sums_and_come_near_a_uniform_load():
    rows = [{"kind": "point", "value": "9 N", "position": f"{a} cm"} for a in range(1, 200, 2)]
    many = solved(BAR | {"ends": "fixed", "loads": rows})
    uniform = solved(BAR | {"ends": "fixed", "load_kind": "uniform", "load": "900 N"}).results
    for name in ("moment_left", "midspan_moment", "peak_moment", "first_order_deflection", "first_order_moment"):
        assert many.results[name] == pytest.approx(uniform[name], rel=1e-3)
    assert steps_of(many)["M_C"].formula
    assert_sheet_follows(many)


def test_the_same_beam_in_other_units_gives_the_same_results():
    si = {"load": "0.196133 kN", "span": "2 m", "area": "1e-4 m^2", "inertia": "8.33e-10 m^4"}
    si |= {"section_modulus": "1.667e-7 m^3", "elastic_modulus": "205939650 kN/m^2"}
    in_kgf, in_kn = solved(BEAM).results, solved(BEAM | si).results
    for name, value in in_kgf.items():
        assert in_kn[name] == (value if isinstance(value, str | None) else pytest.approx(value, rel=1e-9, abs=0))


def test_a_very_stiff_spring_is_a_fixed_end():
    loaded = BAR | {"load_kind": "uniform", "load": "900 N"}
    fixed, stiff = solved(loaded | {"ends": "fixed"}), solved(loaded | {"rotational_stiffness": "1e17 N*m/rad"})
    for name in ("moment_left", "moment_right", "axial_tension", "euler_load"):
        assert stiff.results[name] == pytest.approx(fixed.results[name], rel=1e-9)


def test_the_euler_load_of_a_propped_strut():
    results = solved(BEAM | {"ends": "fixed", "rotational_stiffness_right": "0 kN*m/rad"}).results
    root = brentq(lambda u: math.tan(u) - u, 4, 4.6)
    assert results["euler_load"] == pytest.approx(root**2 * 2.1e10 * 9.80665 * 8.33e-10 / 4)


@pytest.mark.parametrize(
    "loads",
    [
        [("point", "1 kN", "0 m"), ("point", "2 kN", "2000 mm")],
        [("point", "1 kN", "0.7 m"), ("point", "-1 kN", "70 cm")],
        [("uniform", "0.1 kN/m", ""), ("uniform", "0.2 kN/m", ""), ("uniform", "-0.3 kN/m", "")],
    ],
)
def test_loads_that_do_not_bend_the_beam_give_no_tension(loads):
    rows = [dict(zip(("kind", "value", "position"), load, strict=True)) for load in loads]
    outcome = solved(BAR | {"ends": "fixed", "loads": rows})
    assert [outcome.results[name] for name in ("axial_tension", "max_deflection", "error_virtual")] == [0, 0, None]
    assert outcome.warnings == []
    assert_figures_are_clear(compose_case(outcome, Options()))


def test_the_leftmost_of_two_equal_peaks_is_reported():
    rows = [{"kind": "point", "value": f"{P} N", "position": f"{a} m"} for P, a in ((200, 0.5), (-200, 1.5))]
    results = solved(BAR | {"ends": "hinged", "loads": rows}).results
    assert results["max_deflection_position"] == pytest.approx(0.5)
    assert results["midspan_deflection"] == 0


def test_warnings_at_the_limits_of_the_theory():
    warnings = " ".join(solved(BAR | {"ends": "hinged", "load_kind": "point", "load": "2000 kN"}).warnings)
    assert "exceeds 0.2" in warnings
    assert "exceeds 10" in warnings


@pytest.mark.parametrize(("stress", "deflection"), [(1640, 1.91), (1650, 1.90)])
def test_each_check_passes_and_fails(stress, deflection):
    outcome = solved(BEAM | {"allowable_stress": f"{stress} kgf/cm2", "deflection_limit": f"{deflection} cm"})
    assert [check.passed for check in outcome.sheet.checks] == [stress > 1645, deflection > 1.905]


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"thickness": "1 cm", "width": "1 cm"}, "thickness"),
        ({"member": "plate-strip"}, "poisson_ratio"),
        ({"pressure": "1 kPa", "width": "1 m"}, "pressure"),
        ({"load": None, "pressure": "1 kPa", "load_kind": "uniform"}, "width"),
        ({"load_kind": None}, "load_kind"),
        ({"load": None}, "load"),
        ({"ends": None, "rotational_stiffness_left": "1 kN*m/rad"}, "ends"),
        ({"loads": [{"kind": "point", "value": "1 kN"}]}, "position"),
        ({"loads": [{"kind": "point", "value": "1 kN/m", "position": "1 m"}]}, "value"),
        ({"loads": [{"kind": "uniform", "value": "1 kN/m", "position": "1 m", "end": "0.5 m"}]}, "end"),
    ],
)
def test_an_error_names_the_input_at_fault(change, name):
    assert f"({name})" in refusal(BEAM | change)
