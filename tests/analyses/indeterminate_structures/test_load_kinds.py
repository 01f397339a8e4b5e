"""Self-weight, heat and settlement as rows of `[loads]`, on the chapter's structures."""

import math

import pytest

from tests.support.calculator import assert_sheet_follows
from tests.support.cases import solved
from tests.support.nine_structures import STRUCTURES, case, load

WEIGHT = {"kind": "self-weight", "value": "80 kN/m^3"}


@pytest.mark.parametrize("name", STRUCTURES)
def test_self_weight_meets_the_independent_checks(name):
    areas = {"area": "50 cm^2"} | ({"column_area": "60 cm^2"} if "portal" in name else {})
    outcome = solved(case(name, [WEIGHT, load("point", 1e3, 4)], **areas))
    assert all(check.passed for check in outcome.sheet.verifications)
    assert assert_sheet_follows(outcome)


@pytest.mark.parametrize("name", ["on an arch", "suspended", "langer"])
def test_the_worked_reaction_of_a_girder_is_that_of_its_joints(name):
    outcome = solved(case(name, [WEIGHT, load("point", 1e3, 4)], area="50 cm^2"))
    vertical = next(check for check in outcome.sheet.verifications if getattr(check.first, "shown", "") == r"\sum R_y")
    assert outcome.results["reaction_left"] == pytest.approx(vertical.first.operands[0].value)


def test_a_semicircle_under_its_own_weight():
    results = solved(case("semicircle", [WEIGHT], area="1e4 m^2", theory="full")).results
    assert results["reaction_left"] == pytest.approx(8e8 * 6 * math.pi / 2)
    assert results["thrust_left"] == pytest.approx(8e8 * 6 / 2, rel=1e-6)


@pytest.mark.parametrize("name", ["parabola", "tied portal", "langer", "trussed arch"])
def test_a_row_of_heat_adds_to_the_input(name):
    row = {"kind": "temperature", "value": "12 K"}
    both = solved(case(name, [row], temperature_change="8 K", expansion="1e-5 1/K"))
    assert both.results == solved(case(name, temperature_change="20 K", expansion="1e-5 1/K")).results


def test_a_row_settles_the_prop():
    row = {"kind": "settlement", "value": "9 mm"}
    assert solved(case("propped", [row])).results == solved(case("propped", settlement="9 mm")).results
