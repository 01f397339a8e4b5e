"""A beam's moment taken into a section, whose own sign is the opposite."""

import pytest

from tests.support.cases import refusal, solve_text, solved

CASES = """case,analysis,span,uniform_load,elastic_modulus,inertia,shape,width,height,moment_x,sagging_moment
B1,beam-column,6 m,10 kN/m,205 GPa,9000 cm^4,,,,,
S0,section-stress,,,,,rectangle,0.1 m,0.3 m,5 kN*m,
S1,section-stress,,,,,rectangle,0.1 m,0.3 m,{moment_x},{sagging}
"""
RECTANGLE = {"analysis": "section-stress", "shape": "rectangle", "width": "0.1 m", "height": "0.3 m"}


def section(moment_x="", sagging=""):
    return solve_text(CASES.format(moment_x=moment_x, sagging=sagging))[-1]


def test_a_straight_link_keeps_its_number_and_says_which_face_is_pulled():
    outcome = section("B1.midspan_moment")
    assert outcome.results["total_moment_x"] == pytest.approx(45e3)
    (warning,) = outcome.warnings
    assert all(words in warning for words in ("sign", "here it pulls the top face", "-B1.midspan_moment"))


@pytest.mark.parametrize("cells", [{"moment_x": "-B1.midspan_moment"}, {"sagging": "B1.midspan_moment"}])
def test_a_turned_link_and_a_sagging_moment_pull_the_bottom(cells):
    outcome = section(**cells)
    assert outcome.results["max_stress"] == pytest.approx(30e6)
    assert (outcome.results["max_stress_point"][1], outcome.warnings) == (0, [])


def test_the_moment_of_another_section_draws_no_warning():
    assert section("S0.total_moment_x").warnings == []


def test_one_moment_cannot_be_given_both_ways():
    assert "keep one" in refusal(RECTANGLE | {"moment_x": "1 kN*m", "sagging_moment": "1 kN*m"})
    assert solved(RECTANGLE | {"sagging_moment": "1 kN*m", "allowable_stress": "1 MPa"}).verdict == "met"
