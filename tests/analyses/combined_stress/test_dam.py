import numpy as np
import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.cases import refusal, solved
from tests.support.pages import assert_figures_are_clear

DAM = {"analysis": "dam", "height": "40 m", "unit_weight": "24 kN/m^3", "water_unit_weight": "10 kN/m^3"}
PROFILE = DAM | {"width": "32 m", "top_width": "5 m", "upstream_slope": 0.1, "water_depth": "38 m"}


def levy_wedge(upstream, downstream, depth):
    """Tensors at the heel and the toe of an elastic wedge: σ_x, σ_y and τ are linear in x and y from the apex."""

    def tensor(c, x, y):
        return np.array([[c[0] * x + c[1] * y, c[4] * x + c[5] * y], [c[4] * x + c[5] * y, c[2] * x + c[3] * y]])

    def conditions(c):
        wet, dry = np.array([-1, upstream]), np.array([1, downstream])
        on_wet, on_dry = tensor(c, -upstream, -1) @ wet + 10e3 * wet, tensor(c, downstream, -1) @ dry
        return np.array([c[0] + c[5], c[4] + c[3] - 24e3, *on_wet, *on_dry])

    free = conditions(np.zeros(6))
    c = np.linalg.solve(np.column_stack([conditions(unit) - free for unit in np.eye(6)]), -free)
    return [tensor(c, x * depth, -depth) for x in (-upstream, downstream)]


@pytest.mark.parametrize(("upstream", "downstream"), [(0, 0.8), (0.15, 0.7), (0.5, 0.3), (0.6, 0)])
def test_a_full_triangle_is_the_elastic_wedge(upstream, downstream):
    results = solved(DAM | {"upstream_slope": upstream, "width": f"{40 * (upstream + downstream)} m"}).results
    for end, tensor, pressure in zip(("heel", "toe"), levy_wedge(upstream, downstream, 40), (400e3, 0), strict=True):
        principal = np.linalg.eigvalsh(tensor)
        assert results[f"{end}_stress"] == pytest.approx(tensor[1, 1])
        assert sorted([results[f"{end}_face_stress"], -pressure]) == pytest.approx(principal, abs=1e-3)
        assert results[f"{end}_max_shear"] == pytest.approx(np.ptp(principal) / 2)


@pytest.mark.parametrize("seed", range(20))
def test_the_required_width_is_the_least_that_meets_the_allowable_tension(seed):
    random = np.random.default_rng(seed)
    top, slope, allowed = random.uniform(0, 6), random.uniform(0, 0.2), int(random.choice([0, 50_000]))
    case = DAM | {"top_width": f"{top} m", "upstream_slope": slope, "water_depth": f"{random.uniform(36, 40)} m"}
    case["allowable_tension"] = f"{allowed} Pa"
    results = solved(case).results
    assert results["heel_stress"] == pytest.approx(allowed, abs=0, rel=1e-9)
    assert solved(case | {"width": f"{results['required_width'] * 0.999} m"}).results["heel_stress"] > allowed


@pytest.mark.parametrize("height", [3.3, 17.1, 40, 123.4])
def test_a_triangle_sized_for_no_tension_passes_without_a_warning(height):
    outcome = solved(DAM | {"height": f"{height} m", "allowable_tension": "0 MPa"})
    assert (outcome.status, outcome.warnings) == ("ok", [])
    assert (outcome.results["heel_stress"], outcome.results["empty_toe_stress"]) == (0, 0)


def test_a_wide_crest_governs_the_width():
    outcome = solved(DAM | {"top_width": "30 m", "upstream_slope": 0.1})
    assert (outcome.results["required_width"], outcome.results["downstream_slope"]) == (pytest.approx(34), 0)
    assert_figures_are_clear(compose_case(outcome, Options()))


def test_the_empty_results_are_those_of_no_water():
    full, dry = solved(PROFILE).results, solved(PROFILE | {"water_depth": "0 m"}).results
    names = [name.removeprefix("empty_") for name in full if name.startswith("empty_")]
    assert len(names) == 6
    assert [full[f"empty_{name}"] for name in names] == pytest.approx([dry[name] for name in names])


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"allowable_tension": "0 MPa"}, "ok"),
        ({"allowable_tension": "0 MPa", "width": "20 m"}, "failed"),
        ({"allowable_compression": "0.94 MPa"}, "ok"),
        ({"allowable_compression": "0.93 MPa"}, "failed"),  # at the heel, when empty
    ],
)
def test_design_checks(change, status):
    assert solved(PROFILE | change).status == status


def test_a_tension_along_the_wet_face_is_put_in_the_summary():
    outcome = solved(DAM | {"upstream_slope": 0.3, "allowable_tension": "0 MPa"})
    assert (outcome.status, outcome.results["heel_face_stress"]) == ("ok", pytest.approx(400e3 * 0.3**2))
    assert "(tension)" in outcome.typesetter().plain(outcome.sheet.summary[-1])


def test_tension_and_overturning_are_flagged():
    assert solved(PROFILE).warnings == []
    assert "the heel, reservoir full" in solved(PROFILE | {"width": "20 m"}).warnings[0]
    toppling = solved(PROFILE | {"width": "9 m"})
    assert [check.name for check in toppling.sheet.checks if not check.passed] == ["overturning"]
    assert_figures_are_clear(compose_case(toppling, Options()))


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (PROFILE | {"width": "8.9 m"}, "width"),
        (PROFILE | {"water_depth": "41 m"}, "water_depth"),
        (PROFILE | {"upstream_slope": -0.1}, "upstream_slope"),
        (DAM | {"water_depth": "0 m"}, "width"),
    ],
)
def test_refusals_name_the_input(case, name):
    assert f"({name})" in refusal(case)
