"""The sheet of the buckling arch: its design value, checks, comparisons and refusals."""

import math

import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solve_text, solved
from tests.support.pages import assert_figures_are_clear, assert_prints_cleanly

# The half span and EJ are 1, so a thrust is c².
ARCH = {
    "analysis": "arch-buckling",
    "span": "2 m",
    "rise": "0.4 m",
    "hinges": 2,
    "elastic_modulus": "1 Pa",
    "inertia": "1 m^4",
}
CLASSICAL = {
    "engesser_thrust", "engesser_arc_thrust", "fuchssteiner_axial_force", "nasarow_axial_force",
    "nasarow_simple_axial_force", "mayer_thrust", "chwalla_thrust", "fritsche_thrust", "federhofer_thrust",
    "lockschin_thrust",
}  # fmt: skip


def arch(**changes):
    return solved(ARCH | changes)


def with_segments(rows, **changes):
    values = {name: value for name, value in ARCH.items() if name != "inertia"} | changes
    lines = ["name,value,unit", *(f"{name},{value}," for name, value in values.items())]
    (outcome,) = solve_text("\n".join([*lines, "", "[segments]", "inertia [m^4]", *map(str, rows)]))
    return outcome


def with_ratio(ratio, **changes):
    return arch(area=f"{(ratio / 0.4) ** 2!r} m^2", **changes)


def warnings(outcome):
    return " ".join(outcome.to_json()["warnings"])


def test_the_three_answers_of_the_papers_example_are_kept_apart():
    results = arch().results
    thrusts = [results[name] for name in ("critical_thrust", "polygon_thrust", "paper_thrust")]
    assert thrusts == pytest.approx([7.204, 7.244, 7.400], abs=5e-4)


@pytest.mark.parametrize(("count", "polygon"), [(4, 7.475), (20, 7.214), (40, 7.206), (100, 7.204)])
def test_the_design_value_does_not_depend_on_the_segments(count, polygon):
    results = arch(segment_count=count).results
    assert results["critical_coefficient"] == pytest.approx(7.20362898, rel=1e-5)
    assert results["polygon_thrust"] == pytest.approx(polygon, abs=5e-4)
    assert (results["paper_thrust"] is not None) == (count == 20)


@pytest.mark.parametrize(
    ("hinges", "percents"),
    [(0, [-0.9, -2.4, -2.1, 0.8, 5.6]), (2, [0.3, 2.7, 8.7, 17, 27]), (3, [28, 18, 8.7, 17, 27])],
)
def test_the_error_of_hiuras_procedure(hinges, percents):
    errors = [100 * arch(hinges=hinges, rise=f"{step / 5} m").results["paper_error"] for step in range(1, 6)]
    assert [round(error, 1 if abs(error) < 10 else 0) for error in errors] == percents


def test_the_mode_of_a_three_hinged_arch_changes_once_and_the_load_runs_smoothly_through_it():
    results = [arch(hinges=3, rise=f"{0.59 + step / 1000} m").results for step in range(17)]
    modes = [one["buckling_mode"] for one in results]
    change = modes.index("antisymmetric")
    assert modes == ["symmetric"] * change + ["antisymmetric"] * (17 - change)
    assert (0.59 + change / 1000) / 2 == pytest.approx(0.299, abs=1e-3)
    assert [8 * one["critical_load"] for one in results] == pytest.approx([49.4] * 17, abs=0.2)


@pytest.mark.parametrize(("hinges", "factor"), [(0, 8), (2, 3), (3, 3)])
def test_a_semicircle_has_no_thrust_whatever_the_rounding_of_its_rise(hinges, factor):
    outcome = arch(axis="circular", hinges=hinges, rise="1.0000000005 m")
    assert outcome.results["critical_load"] == pytest.approx(factor, rel=1e-5)
    assert (outcome.results["critical_thrust"], outcome.results["buckling_mode"]) == (0, "antisymmetric")
    assert all(verification.passed for verification in outcome.sheet.verifications)


@pytest.mark.parametrize(
    ("hinges", "ratio", "factor", "warned"),
    [
        (0, 6, 0.531, True),
        (0, 12, (0.797 + 0.926) / 2, True),
        (2, 30, 0.994, False),
        (3, 100, 0.967, False),
        (3, 200, (0.967 + 1) / 2, False),
    ],
)
def test_rib_shortening_is_interpolated_in_the_reciprocal(hinges, ratio, factor, warned):
    outcome = with_ratio(ratio, hinges=hinges, load="1 N/m")
    assert outcome.results["shortening_factor"] == pytest.approx(factor)
    assert outcome.results["reduced_load_factor"] == pytest.approx(factor * outcome.results["critical_load"])
    assert ("shortening leaves" in warnings(outcome)) == warned


def test_the_check_uses_the_reduced_load_factor():
    assert with_ratio(6, load="1 N/m", safety_factor=4.7).status == "ok"
    assert with_ratio(6, load="1 N/m", safety_factor=4.8).status == "failed"
    unchecked = arch(load="1 N/m", safety_factor=5.7)
    assert unchecked.status == "ok"
    assert "unchecked" in warnings(unchecked)


def test_a_rib_too_flat_for_the_theory_fails_however_light_its_load():
    outcome = with_ratio(5.9, load="0.001 N/m", safety_factor=1)
    assert (outcome.status, outcome.results["shortening_factor"]) == ("failed", None)
    assert "does not apply" in warnings(outcome)


def test_the_stresses():
    stress = 1.25 * math.hypot(1, 0.8) / 1e4
    assert with_ratio(40, load="1 N/m", allowable_stress=f"{stress} Pa").status == "ok"
    assert with_ratio(40, load="1 N/m", allowable_stress=f"{0.99 * stress} Pa").status == "failed"
    assert "yields first" in warnings(with_ratio(40, yield_stress=f"{5.7 * stress} Pa"))
    assert "yields first" not in warnings(with_ratio(40, yield_stress=f"{5.8 * stress} Pa"))


def test_the_radius_of_gyration_is_that_of_the_largest_segment():
    assert with_segments([1, 4, 2, 1], area="1e4 m^2").results["rise_gyration_ratio"] == pytest.approx(20)


@pytest.mark.parametrize(
    ("changes", "authors"),
    [
        ({"rise": "0.19 m"}, "mayer chwalla fritsche federhofer"),
        ({"rise": "0.41 m"}, "mayer chwalla federhofer lockschin"),
        ({"rise": "1.01 m"}, ""),
        ({"inertia_law": "secant"}, ""),
        ({"hinges": 0, "rise": "1 m", "axis": "circular"}, "fritsche"),
        ({"hinges": 3, "rise": "0.14 m"}, "engesser nasarow"),
        ({"hinges": 3, "span": "3 m", "rise": "1 m"}, "engesser fuchssteiner nasarow"),
    ],
)
def test_which_classical_formulas_apply(changes, authors):
    results = arch(**changes).results
    assert {name.split("_")[0] for name in CLASSICAL if results[name] is not None} == set(authors.split())


def test_hiuras_procedure_stops_where_a_chord_reaches_its_pole():
    results = with_segments([1e-4, 1, 1, 1, 1, 1e-4]).results
    assert all(value is None for name, value in results.items() if name.startswith("paper_"))
    assert results["critical_load"] > 0


@pytest.mark.slow
def test_the_largest_reduced_matrix_fits_the_smallest_page():
    half = [30, 25, 20, 15, 10, 8, 6, 4, 2, 1]
    assert_prints_cleanly(with_segments([*half, *half[::-1]], rise="0.1 m"), Options("ja", paper="b5"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "outcome",
    [
        lambda: arch(rise="2 m", hinges=3, segment_count=20),
        lambda: arch(rise="0.002 m", hinges=0, segment_count=6),
        lambda: arch(axis="circular", rise="1 m", hinges=3, inertia_law="secant", segment_count=40),
        lambda: with_segments([1 + row % 7 for row in range(31)]),
    ],
    ids=["steep", "flat", "semicircle", "unsymmetric"],
)
def test_extreme_arches_can_be_followed_and_drawn(outcome):
    outcome = outcome()
    assert assert_sheet_follows(outcome) > 0
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert_figures_are_clear(compose_case(outcome, Options()))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hinges": 4}, "0 (hingeless), 2"),
        ({"rise": "2.1 m"}, "at most the span"),
        ({"segment_count": 3}, "from 4 to 100"),
        ({"inertia": None}, "or a [segments] block"),
        ({"safety_factor": 2}, "(load): is missing"),
        ({"allowable_stress": "1 Pa", "load": "1 N/m"}, "(area): is missing"),
        ({"yield_stress": "1 Pa"}, "(area): is missing"),
    ],
)
def test_bad_input_is_refused(changes, words):
    assert words in refusal(ARCH | changes)


@pytest.mark.parametrize(
    ("count", "changes", "words"),
    [
        (3, {}, "at least 4"),
        (101, {}, "100"),
        (5, {"hinges": 3}, "(segment_count): must be even"),
        (6, {"segment_count": 8}, "[segments] has 6 rows"),
        (6, {"inertia": "1 m^4"}, "(inertia): cannot be given together"),
        (6, {"inertia_law": "constant"}, "(inertia_law): cannot be given together"),
    ],
)
def test_bad_segments_are_refused(count, changes, words):
    assert words in " ".join(with_segments([1] * count, **changes).errors)
