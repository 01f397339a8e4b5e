"""The eight parametric analyses on random cases: their own checks, their influence lines, mirrors and refusals."""

import numpy as np
import pytest

from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.nine_structures import (
    SPAN,
    STRUCTURES,
    SYMMETRICAL,
    case,
    load,
    random_loads,
    typed,
)
from tests.support.structures import by_pynite, model


@pytest.mark.slow
@pytest.mark.parametrize("name", STRUCTURES)
def test_random_loads_meet_the_closed_forms_and_the_independent_checks(name):
    random = np.random.default_rng(len(name))
    for _ in range(3):
        heat = {"temperature_change": f"{random.uniform(-30, 30)} K", "expansion": "1e-5 1/K"}
        outcome = solved(case(name, typed(random_loads(name, random)), **heat))
        # A rib is checked as a polygon of chords, which is near but not exact.
        allowed = [1e-9 if check.limit <= 1e-6 else 0.3 * check.limit for check in outcome.sheet.verifications]
        assert np.all(np.less([check.residual for check in outcome.sheet.verifications], allowed))
    assert assert_sheet_follows(outcome)


@pytest.mark.slow
@pytest.mark.parametrize("name", STRUCTURES)
def test_an_influence_ordinate_is_the_result_of_a_unit_load(name):
    rib = "divisions" in STRUCTURES[name]
    fine = {"divisions": 1200, "influence_section": "4 m"} if rib else {}
    lines = solved(case(name, **fine)).results
    positions = lines["influence_positions"]
    section = int(np.argmin(np.abs(np.subtract(positions, 4))))
    for index in (0, 1, 2, section, section + 1, section * 2, -3, -2, -1):  # at and next to the supports too
        got = solved(case(name, [load("point", 1, positions[index])])).results
        wanted = {"redundant": got["redundant"], "reaction_left": got["reaction_left"]}
        wanted |= (
            {force: got[force][2] for force in ("moment", "shear", "axial")}
            if rib
            else {"axial": got["diagonal_forces"][1]}
        )
        assert {key: lines[f"influence_{key}"][index] for key in wanted} == pytest.approx(wanted, abs=1e-9), index


@pytest.mark.slow
@pytest.mark.parametrize("name", SYMMETRICAL)
def test_mirrored_loads_give_mirrored_results(name):
    rows = random_loads(name, np.random.default_rng(7))
    images = [
        (kind, -value, places, "left" if side == "right" else "right")
        if kind.startswith("horizontal")
        else (kind, value, np.sort(np.subtract(SPAN, places)), side)
        for kind, value, places, side in rows
    ]
    first, second = (solved(case(name, typed(loads))).results for loads in (rows, images))
    for key in ("moment", "deflection", "link_forces", "post_forces", "upper_forces", "column_top_moments"):
        if key in first:
            assert second[key][::-1] == pytest.approx(first[key], abs=1e-9 * np.abs(first[key]).max()), key
    for key in ("reaction", "thrust") if "thrust_left" in first else ("reaction",):
        assert second[f"{key}_right"] == pytest.approx(first[f"{key}_left"])
    assert second["max_deflection"] == pytest.approx(first["max_deflection"], rel=1e-6)


@pytest.mark.parametrize("name", [name for name, values in STRUCTURES.items() if "divisions" in values])
def test_extremes_bound_two_thousand_stations(name):
    loads = typed(random_loads(name, np.random.default_rng(3)))
    peaks, fine = solved(case(name, loads, divisions=1)).results, solved(case(name, loads, divisions=2000)).results
    size = np.abs(fine["moment"]).max()
    for beyond in (peaks["max_moment"] - max(fine["moment"]), min(fine["moment"]) - peaks["min_moment"]):
        assert -1e-9 * size <= beyond < 5e-3 * size
    assert peaks["max_deflection"] == pytest.approx(np.abs(fine["deflection"]).max(), rel=1e-5)


@pytest.mark.parametrize("tie", [{}, {"tie_area": "10 cm^2", "tie_height": "1.5 m"}])
def test_a_portal_with_wind_on_both_sides_agrees_with_pynite(tie):
    points = {"A": 0, "a": 1.5j, "C": 4j, "D": SPAN + 4j, "b": SPAN + 1.5j, "B": SPAN, "E": -2 + 4j}
    frame = model(
        points, ["Aa", "aC", "Db", "bB"], {"A": "pin", "B": "roller" if tie else "pin"}, area=8e-3, inertia=2e-4
    )
    frame.members += model({}, ["CD", "EC"], {}, area=0.01, inertia=3e-4).members
    frame.members += model({}, ["ab"] if tie else [], {}, area=1e-3).members
    frame.loads = [
        {"kind": "horizontal-point", "value": 7e3, "member": "Db", "position": 3.0},
        {"kind": "horizontal-point", "value": 2e3, "member": "bB", "position": 1.0},
        {"kind": "horizontal-uniform", "value": 3e3, "member": "aC", "position": 2.0, "end": 4.0},
        {"kind": "point", "value": 9e3, "node": "E"},
    ]
    loads = [load("horizontal-point", 7e3, 3, side="right"), load("horizontal-point", 2e3, 1, side="right")]
    loads += [load("horizontal-uniform", 3e3, 2, 4), load("point", 9e3, -2)]
    ours, peer = solved(case("portal", loads, theory="full", **tie)).results, by_pynite(frame)
    assert [ours["thrust_left"], ours["reaction_right"]] == pytest.approx(
        [peer["reaction_x"][0], peer["reaction_y"][1]]
    )
    assert ours["sway"] == pytest.approx(peer["displacement_x"][2])
    assert ours["overhang_deflections"][0] == pytest.approx(-peer["displacement_y"][6])


def test_a_load_typed_in_other_units_stays_on_its_station():
    metres = solved(case("propped", [load("point", 1e3, 3.3)], span="6.6 m")).results
    centimetres = solved(case("propped", [load("point", 1e3) | {"position": "330 cm"}], span="6.6 m")).results
    assert centimetres["shear"] == metres["shear"]
    assert metres["shear"][3] == pytest.approx(-687.5)


@pytest.mark.parametrize("name", ["parabola", "circle", "semicircle"])
def test_a_push_at_the_crown_is_shared_and_one_on_a_hinge_is_not(name):
    def thrusts(y, side):
        got = solved(case(name, [load("horizontal-point", 1e3) | {"position": y, "side": side}], rise="3.3 m")).results
        return got["thrust_left"], got["thrust_right"]

    assert thrusts("330 cm", "left") == thrusts("330 cm", "right") == pytest.approx((-500, 500))
    assert [*thrusts("0 m", "left"), *thrusts("0 m", "right")] == pytest.approx([-1e3, 0, 0, 1e3], abs=1e-8)


def test_a_very_flat_circle_is_a_parabola():
    flat = {"rise": "1.2 mm", "area": ""}
    circle, parabola = (
        solved(case(name, [load("point", 1, 4)], **flat)).results for name in ("circle", "parabola, n = 1")
    )
    assert circle["redundant"] == pytest.approx(parabola["redundant"], rel=1e-7)


def test_a_parabola_under_its_own_shape_of_load_has_no_moment():
    got = solved(case("parabola", [load("uniform", 1e4)], area="")).results
    assert (got["moment"], got["max_deflection"]) == ([0.0] * 7, 0.0)


def test_each_column_is_stressed_by_its_own_forces():
    """A weight over C compresses the left column only, and wind on the right bends that column most."""
    loads = [load("point", 4e5, 0), load("horizontal-uniform", 5e3, side="right")]
    got = solved(case("portal", loads, section_modulus="1 m^3", column_section_modulus="1e-3 m^3")).results
    ratio = 3e-4 * 4 / (2e-4 * SPAN)
    left_top_moment = 5e3 * 4**2 * (5 * ratio + 6) / (8 * (2 * ratio + 3))
    left_reaction = 4e5 - 5e3 * 4**2 / (2 * SPAN)
    assert got["max_stress"] == pytest.approx(left_top_moment / 1e-3 + left_reaction / 80e-4)


def test_the_overhang_has_a_stress_check_of_its_own():
    sections = {"section_modulus": "1e-3 m^3", "column_section_modulus": "1 m^3", "allowable_stress": "95 MPa"}
    outcome = solved(case("portal", [load("point", 5e4, -2)], **sections))
    assert outcome.results["overhang_stress"] == pytest.approx(100e6)
    assert [check.name for check in outcome.sheet.checks if not check.passed] == ["overhang_stress"]


@pytest.mark.parametrize(
    ("name", "more", "words"),
    [
        ("langer", {"area": ""}, "girder has no area"),
        ("parabola", {"rise": "0.6 m", "loads": [load("horizontal-uniform", 1e3)]}, "full theory"),
        ("king post", {"loads": [load("uniform", -1e3)]}, "uplift"),
        ("circle", {"inertia_ratio": 0.5}, "not used"),
    ],
)
def test_warnings(name, more, words):
    assert any(words in warning for warning in solved(case(name) | more).warnings)


def panels(*rows):
    return [{"length": f"{length} m", "offset": f"{offset} m" if offset else ""} for length, offset in rows]


BY_PANELS = {"panel_count": "", "rise": ""}


@pytest.mark.parametrize(
    ("name", "more", "field"),
    [
        ("propped", {"loads": [load("horizontal-point", 1, 0)]}, "kind"),
        ("propped", {"loads": [load("uniform", 1, 5, 5)]}, "end"),
        ("propped", {"influence_section": "13 m"}, "influence_section"),
        ("propped", {"allowable_stress": "100 MPa"}, "section_modulus"),
        ("parabola", {"temperature_change": "10 K"}, "expansion"),
        ("parabola", {"level_difference": "-12 m"}, "level_difference"),
        ("parabola", {"loads": [load("horizontal-point", 1, 3.1)]}, "position"),
        ("parabola", {"tie_start": "1 m"}, "tie_area"),
        ("circle", {"level_difference": "1 m"}, "level_difference"),
        ("tied arch", {"support_spread": "1 mm"}, "support_spread"),
        ("tied arch", {"tie_start": "7 m", "tie_end": "6 m"}, "tie_end"),
        ("tied arch", {"tie_temperature_change": "5 K"}, "expansion"),
        ("tied portal", {"tie_height": "5 m"}, "tie_height"),
        ("portal", {"loads": [load("point", 1, -2.1)]}, "position"),
        ("king post", {"panel_count": 1}, "panel_count"),
        ("king post", {"end_panel": "2 m"}, "end_panel"),
        ("queen post", {"end_panel": "6 m"}, "end_panel"),
        ("langer", {"panels": panels((6, 1), (6, 0))}, "panel_count"),
        ("langer", BY_PANELS | {"panels": panels((6, 1), (5, 0))}, "length"),
        ("langer", BY_PANELS | {"panels": panels((6, 1), (6, 1))}, "offset"),
        ("on an arch", {"height": "2 m"}, "height"),
        ("on an arch", {"springing_offset": "-3 m"}, "springing_offset"),
        ("on an arch", {"backstay_span": "3 m"}, "backstay_span"),
        ("trussed arch", {"influence_member": "U0"}, "influence_member"),
        ("continuous", {"influence_member": "V9"}, "influence_member"),
        ("continuous", {"area": "", "upper_area": "1 cm^2"}, "area"),
    ],
)
def test_a_fault_is_refused_under_its_name(name, more, field):
    assert f"({field}):" in refusal(case(name) | more)
