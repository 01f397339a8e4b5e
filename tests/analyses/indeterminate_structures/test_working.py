"""What the sheets print beside the results: the chapter's short forms, the closed forms of heat, the labels of bars."""

import math

import pytest

import calcs
from calcs.sheet.blocks import Figure
from calcs.sheet.figures import Diagram, Label
from tests.support.blocks import blocks_of, step_values
from tests.support.cases import INPUTS, solved

BEAM = {"span": "8 m", "elastic_modulus": "200 GPa", "inertia": "1e-4 m^4", "area": "50 cm^2"}


def drawings(name):
    blocks = blocks_of(calcs.solve(INPUTS / f"{name}.csv")[0])
    return [block.draw() for block in blocks if isinstance(block, Figure)]


def test_the_short_forms_of_a_king_post_truss_are_the_printed_ones():
    truss = {"analysis": "trussed-beam", "panel_count": 2, "depth": "1 m", "link_area": "7 cm^2", "post_area": "9 cm^2"}
    loads = [{"kind": "point", "value": "12 kN", "position": "3 m"}, {"kind": "uniform", "value": "5 kN/m"}]
    below = 1 / 8 + 24 * 1e-4 / (7e-4 * 1 * 8) * (math.hypot(4, 1) / 8) ** 3
    printed = 12e3 * (3 / 8) * (3 / 4 - 9 / 64) / below + 5e3 * 8 * 5 / (32 * below)  # (63.3a) and (63.4a)
    assert step_values(solved(BEAM | truss | {"loads": loads}))["X_{short}"] == pytest.approx(printed)


@pytest.mark.parametrize("shape", ["parabolic", "circular"])
def test_the_closed_forms_of_an_arch_add_up_to_its_thrust_with_heat_and_spread(shape):
    arch = {"analysis": "two-hinged-arch", "shape": shape, "rise": "2 m", "support_spread": "5 mm"}
    heat = {"temperature_change": "30 K", "expansion": "1e-5 1/K"}
    outcome = solved(BEAM | arch | heat | {"loads": [{"kind": "uniform", "value": "5 kN/m"}]})
    shares = [step_values(outcome)[f"X^{{({cause})}}"] for cause in "1tΔ"]
    assert sum(shares) == pytest.approx(outcome.results["redundant"])


def test_every_bar_of_a_parallel_truss_shows_its_force():
    final = drawings("continuous-truss")[4]
    assert sum(isinstance(item, Label) for item in final.items) == 4 * 9 + 1


def test_two_figures_give_one_peak_of_the_simple_moment():
    figures = drawings("langer-girder")
    peak = (40e3 * 30 + 25e3 * 30 * 3 / 4) ** 2 / (2 * 65e3)  # R²/2p
    hatched = next(item for item in figures[2].items if isinstance(item, Diagram))
    overlaid = next(item for item in figures[8].items if isinstance(item, Label))
    assert max(hatched.values) == pytest.approx(peak)
    assert overlaid.text.pieces[-1].value == pytest.approx(peak)
