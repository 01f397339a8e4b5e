import numpy as np
import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.cases import refusal, solved
from tests.support.pages import assert_figures_are_clear

PLATES = {"analysis": "beam-web", "height": "900 mm", "flange_thickness": "22 mm", "web_thickness": "10 mm"}
FORCES = {"moment": "300 kN*m", "shear_force": "700 kN"}
GIRDER = PLATES | FORCES | {"width": "300 mm"}
TABULATED = PLATES | FORCES | {"inertia": "306710 cm^4", "flange_first_moment": "2897.4 cm^3"}


@pytest.mark.parametrize(
    ("moment", "shear", "place"),
    [(0, 700, "in the web"), (300, 700, "in the web"), (1200, 700, "junction"), (1200, 50, "extreme fibre")],
)
def test_the_peak_matches_a_model_of_thin_layers(moment, shear, place):
    edges = np.linspace(0, 0.45, 45001)
    middle = (edges[1:] + edges[:-1]) / 2
    areas = np.where(middle < 0.428, 0.01, 0.3) * np.diff(edges)
    inertia, above = 2 * areas @ middle**2, np.cumsum((areas * middle)[::-1])[::-1]
    web = edges[:-1] <= 0.428 + 1e-9
    sigma, tau = moment * 1e3 * edges[:-1][web] / inertia, shear * 1e3 * above[web] / (0.01 * inertia)
    extreme = moment * 1e3 * 0.45 / inertia
    outcome = solved(GIRDER | {"moment": f"{moment} kN*m", "shear_force": f"{shear} kN"})
    true = 0.35 * sigma + 1.3 * np.hypot(sigma / 2, tau)
    assert outcome.results["max_true_stress"] == pytest.approx(max(extreme, true.max()))
    assert outcome.results["max_von_mises_stress"] == pytest.approx(max(extreme, np.hypot(sigma, 3**0.5 * tau).max()))
    assert place in outcome.typesetter().plain(outcome.sheet.summary[1])
    assert_figures_are_clear(compose_case(outcome, Options()))


def test_the_alternative_inputs_describe_the_same_girder():
    peak = solved(GIRDER).results["max_true_stress"]
    assert solved(TABULATED).results["max_true_stress"] == pytest.approx(peak, rel=1e-4)
    assert solved(GIRDER | {"moment": "-300 kN*m", "shear_force": "-700 kN"}).results["max_true_stress"] == peak
    on_span = PLATES | {"width": "300 mm", "span": f"{6 / 7} m", "load": "-1400 kN"}
    assert solved(on_span).results["max_true_stress"] == pytest.approx(peak)


@pytest.mark.parametrize(("allowable", "status"), [(116, "ok"), (110, "failed")])
def test_the_check_sees_the_peak_inside_the_web(allowable, status):
    outcome = solved(GIRDER | {"allowable_stress": f"{allowable} MPa"})
    assert outcome.results["true_stress_1"] < 110e6
    assert outcome.status == status


def test_a_first_moment_that_does_not_suit_the_inertia_is_flagged():
    assert solved(TABULATED).warnings == []
    half_section = solved(TABULATED | {"flange_first_moment": "3813 cm^3"})
    assert "one flange alone" in half_section.warnings[0]


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (GIRDER | {"flange_thickness": "450 mm"}, "flange_thickness"),
        (GIRDER | {"web_thickness": "310 mm"}, "web_thickness"),
        (TABULATED | {"width": "300 mm"}, "width"),
        (TABULATED | {"inertia": "306710 mm^4"}, "inertia"),
        (PLATES | FORCES, "width"),
        (PLATES | FORCES | {"inertia": "306710 cm^4"}, "flange_first_moment"),
        (GIRDER | {"span": "2 m"}, "span"),
        (PLATES | {"width": "300 mm", "span": "2 m"}, "load"),
        (PLATES | {"width": "300 mm", "moment": "2 kN*m"}, "shear_force"),
    ],
)
def test_refusals_name_the_input(case, name):
    assert f"({name})" in refusal(case)
