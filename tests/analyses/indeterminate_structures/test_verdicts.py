"""A structure that cannot stand never passes, and the independent check notices a corrupted working."""

import math

import numpy as np
import pytest

from calcs.mechanics.frames.equilibrium import Primary
from calcs.mechanics.frames.frame import Frame
from calcs.mechanics.frames.loading import Loading, State
from tests.support.cases import refusal, solved
from tests.support.nine_structures import STRUCTURES, case, load
from tests.support.structures import model, random_frame

LOADS = [load("point", 2e4, 3.7), load("uniform", 4e3)]
ONE_OF_EACH = {STRUCTURES[name]["analysis"]: case(name, LOADS) for name in reversed(STRUCTURES)}
ONE_OF_EACH["force-method"] = random_frame(0).case()
AMPLE = {"allowable_stress": "1e6 MPa", "section_modulus": "1e-3 m^3"}


def failures(outcome):
    return {check.name for check in outcome.sheet.checks if not check.passed}


def left_open(outcome):
    return {item["name"] for item in outcome.not_checked}


def corrupt_flexibility(patch):
    build = Frame.__init__

    def corrupted(frame, *arguments):
        build(frame, *arguments)
        frame._bending = 1.02 * frame._bending
        frame.axial_flexibility = frame.axial_flexibility * 1.02

    patch.setattr(Frame, "__init__", corrupted)


def corrupt_load_terms(patch):
    build = Loading.__init__

    def corrupted(loading, frame, actions):
        build(loading, frame, actions.times(1.02))
        loading.actions = actions

    patch.setattr(Loading, "__init__", corrupted)


def corrupt_unit_state(patch):
    unit = Primary.unit

    def corrupted(primary, loading):
        values = unit(primary, loading).values
        return State(loading, np.where(np.arange(len(values)) == primary.releases[0].unknown, 1, 1.02) * values, False)

    patch.setattr(Primary, "unit", corrupted)


@pytest.mark.parametrize("corrupt", [corrupt_flexibility, corrupt_load_terms, corrupt_unit_state])
@pytest.mark.parametrize("analysis", ONE_OF_EACH)
def test_the_stiffness_method_notices_a_corrupted_working(analysis, corrupt, monkeypatch):
    def starred(outcome):
        return [check.passed for check in outcome.sheet.verifications if "*" in getattr(check.second, "symbol", "")]

    assert all(starred(solved(ONE_OF_EACH[analysis])))
    corrupt(monkeypatch)
    assert not all(starred(solved(ONE_OF_EACH[analysis])))


@pytest.mark.parametrize("rise", [1.2, 2.4, 4.8])
def test_the_factor_of_an_arch_is_that_of_arch_buckling(rise):
    common = {"span": "12 m", "rise": f"{rise} m", "elastic_modulus": "200 GPa", "inertia": "1e-4 m^4"}
    peer = solved({"analysis": "arch-buckling", "axis": "parabolic", "hinges": 2, **common, "load": "10 kN/m"})
    arch = solved({"analysis": "two-hinged-arch", **common, "inertia_law": "constant", "loads": [load("uniform", 1e4)]})
    assert arch.results["critical_load_factor"] == pytest.approx(peer.results["load_factor"], rel=1e-3)


def test_a_portal_sways_at_the_root_of_its_characteristic_equation():
    portal = {"analysis": "portal-frame", "span": "8 m", "height": "4 m", "elastic_modulus": "200 GPa"}
    sections = {"inertia": "2e-4 m^4", "column_inertia": "1e-4 m^4"}
    outcome = solved(portal | sections | {"loads": [load("point", 1e6, 0), load("point", 1e6, 8)]})
    u = 4 * math.sqrt(outcome.results["critical_load_factor"] * 1e6 / 2e7)
    assert u * math.tan(u) == pytest.approx(6, rel=1e-5)
    assert "times the first-order" in outcome.warnings[0]


def test_the_safety_factor_applies_to_the_whole_and_to_the_bars():
    truss = case("king post", LOADS, post_buckling_inertia="100 cm^4")
    plain = solved(truss)
    factors = {check.name: 1 / check.utilisation for check in plain.sheet.checks}
    assert plain.verdict == "not-checked"
    for name in ("stability", "bar_buckling"):
        assert name in failures(solved(truss | {"safety_factor": 1.01 * factors[name]}))
        assert name not in failures(solved(truss | {"safety_factor": 0.99 * factors[name]}))
    assert factors["bar_buckling"] == pytest.approx(math.pi**2 * 2e11 * 1e-6 / -plain.results["post_forces"][0])


@pytest.mark.parametrize("name", ["king post", "langer", "suspended", "tied arch", "tied portal"])
def test_lifted_the_ties_go_slack_unless_they_can_push(name):
    lifted = case(name, [load("uniform", -1e3)], **AMPLE)
    assert "slack" in failures(solved(lifted))
    pushing = solved(lifted | {"slack_ties": "no"})
    assert "slack" not in failures(pushing)
    assert "bar_buckling" in left_open(pushing)


@pytest.mark.parametrize("name", STRUCTURES)
def test_with_no_load_nothing_is_met(name):
    assert solved(case(name, deflection_limit="10 mm")).verdict == "not-checked"


def test_the_deflection_limit_holds_on_an_overhang():
    portal = case("portal", [load("point", 5e4, 14)])
    results = solved(portal).results
    assert results["peak_deflection"] == pytest.approx(results["overhang_deflections"][1])
    between = (results["max_deflection"] + results["peak_deflection"]) / 2
    assert "deflection_limit" in failures(solved(portal | {"deflection_limit": f"{between} m"}))


def test_what_cannot_be_stressed_is_not_called_met():
    assert solved(case("portal", LOADS, **AMPLE)).not_checked[0]["label"] == "Stress in the columns"
    assert "allowable_stress" in left_open(solved(case("parabola", LOADS, area="", **AMPLE)))
    assert "allowable_bar_stress" in left_open(solved(case("langer", LOADS, post_area="", **AMPLE)))


def test_a_beam_cannot_be_marked_as_a_tie():
    beam = model({"A": 0, "B": 5}, ["AB"], {"A": "pin", "B": "roller"}, inertia=1e-4, tension_only="yes")
    assert "(tension_only): is for a pin-ended bar" in refusal(beam.case())
