"""What `arch-buckling` checks unasked, and the energy by which a checker gets its coefficient back."""

import pytest

from calcs.mechanics.arches.polygon import Buckling, chord_energies
from calcs.mechanics.arches.rib import BucklingRib
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import example, failures, left_open, solved
from tests.support.symbols import clashes

BARE = example("arch-buckling", safety_factor="", allowable_stress="", yield_stress="")


def test_a_load_between_the_shortened_and_the_elastic_critical_load_fails_unasked():
    flat = BARE | {"hinges": 3, "rise": "5 m"}
    found = solved(flat).results
    assert found["design_load"] == pytest.approx(found["shortening_factor"] * found["critical_load"])
    assert failures(solved(flat | {"load": f"{1.01 * found['design_load']} N/m"})) == ["safety_factor"]
    assert solved(flat | {"load": f"{0.99 * found['design_load']} N/m"}).verdict == "not-checked"


@pytest.mark.parametrize("yielding", ["150 MPa", "355 MPa"])
def test_the_allowable_load_is_the_greatest_that_passes(yielding):
    arch = BARE | {"safety_factor": 2.5, "yield_stress": yielding}
    outcome = solved(arch | {"load": f"{solved(arch).results['allowable_load']!r} N/m"})
    assert (outcome.verdict, outcome.sheet.checks[0].utilisation) == ("met", pytest.approx(1))


def test_a_rib_that_yields_under_its_load_fails():
    assert failures(solved(BARE | {"yield_stress": "60 MPa"})) == ["safety_factor"]  # it carries 66.7 MPa


def test_shortening_is_left_open_without_an_area():
    outcome = solved(BARE | {"area": "", "safety_factor": 2})
    assert (outcome.verdict, left_open(outcome)) == ("partly-checked", ["rib_shortening"])


def test_the_default_law_of_the_section_is_named_where_it_decides():
    arch = BARE | {"safety_factor": 3.4}
    (warning,) = solved(arch).warnings
    secant = solved(arch | {"inertia_law": "secant"}).sheet.checks[0].utilisation
    assert all(words in " ".join(warning.split()) for words in ("inertia_law", "103 %", f"{100 * secant:.1f} %"))
    assert solved(arch | {"inertia_law": "constant"}).warnings == []
    assert solved(arch | {"safety_factor": 9}).warnings == []


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize(("hinges", "ratios"), [(0, (1,) * 7), (2, (1, 2, 3, 1, 2)), (3, (1,) * 6)])
def test_the_energy_of_each_mode_gives_its_coefficient_back(circular, hinges, ratios):
    rib = BucklingRib(0.6, hinges, ratios, circular)
    for symmetry in rib.symmetries:
        mode = Buckling(rib).of(rib.count, symmetry)
        energies = chord_energies(rib, mode)
        assert energies.bending.sum() / energies.work.sum() == pytest.approx(mode.load, rel=1e-8)


@pytest.mark.parametrize(("hinges", "count"), [(0, 5), (3, 4)])
def test_the_roots_of_a_semicircle_follow_from_their_printed_equations(hinges, count):
    outcome = solved(BARE | {"axis": "circular", "rise": "40 m", "hinges": hinges, "segment_count": count})
    assert_sheet_follows(outcome)
    assert clashes(outcome.sheet) == {}
