"""`force-method` against PyNite, its invariants, and what it must refuse."""

from dataclasses import replace

import numpy as np
import pytest

import calcs
from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.cases import refusal, solved
from tests.support.pages import assert_figures_are_clear, figures_of
from tests.support.structures import (
    MODULUS,
    beam_in_pieces,
    by_pynite,
    mirrored,
    model,
    random_frame,
    random_truss,
    warren_truss,
)

ENDS = [f"{force}_{end}" for force in ("axial", "shear", "moment") for end in ("from", "to")]
BY_BLOCK = {
    "members": [*ENDS, "member_max_moments", "member_min_moments"],
    "nodes": ["displacement_x", "displacement_y"],
    "supports": ["reaction_x", "reaction_y", "reaction_moment"],
}
FORCES = [name for names in BY_BLOCK.values() for name in names]


def random_structures(count):
    return pytest.mark.parametrize(
        "structure",
        [
            pytest.param(make(seed), id=f"{make.__name__}{seed}")
            for make in (random_frame, random_truss)
            for seed in range(count)
        ],
    )


def results(structure, units="m", **inputs):
    outcome = solved(structure.case(units, **inputs))
    assert all(verification.passed for verification in outcome.sheet.verifications)
    return outcome.results


def assert_same(got, wanted, name="", share=1e-8):
    floor = 1e-13 if name.startswith("displacement") else 1e-6
    assert got == pytest.approx(wanted, rel=0, abs=share * np.abs(wanted).max() + floor), name


@random_structures(20)
def test_agrees_with_pynite(structure):
    ours = results(structure)
    ours["moment_sizes"] = np.maximum(ours["member_max_moments"], np.negative(ours["member_min_moments"])).tolist()
    assert ours["degree"] == 1
    for name, wanted in by_pynite(structure).items():
        assert_same(ours[name], wanted, name, 1e-7)


@pytest.mark.slow
@random_structures(5)
def test_forces_do_not_depend_on_the_release(structure):
    heat = {"temperature_change": "25 K", "expansion": "1.2e-5 1/K"}
    wanted, accepted = results(structure, **heat), 0
    releases = [
        (kind, member["member"], index) for index, member in enumerate(structure.members) for kind in ("axial", "hinge")
    ]
    releases += [
        (kind, one["node"], i)
        for i, one in enumerate(structure.supports)
        for kind in ("horizontal", "vertical", "moment")
    ]
    named = {"axial": "axial_from", "hinge": "moment_to", "horizontal": "reaction_x", "vertical": "reaction_y"}
    for kind, label, index in releases:
        (outcome,) = calcs.solve(structure.case(release=f"{kind} {label}", **heat))
        if outcome.errors:
            assert "(release)" in outcome.errors[0]
            continue
        accepted += 1
        assert outcome.results["redundant"] == pytest.approx(wanted[named.get(kind, "reaction_moment")][index])
        for name in FORCES:
            assert_same(outcome.results[name], wanted[name], name)
    assert accepted >= 4


@random_structures(5)
def test_forces_do_not_depend_on_the_units_or_the_order_of_rows(structure):
    wanted, random = results(structure), np.random.default_rng(1)
    for units in ("mm", "in"):
        got = results(structure, units)
        assert got["release"] == wanted["release"]
        for name in FORCES:
            assert_same(got[name], wanted[name], name)
    orders = {block: random.permutation(len(rows)) for block, rows in vars(structure).items()}
    got = results(replace(structure, **{b: [getattr(structure, b)[i] for i in order] for b, order in orders.items()}))
    for block, names in BY_BLOCK.items():
        for name in names:
            assert_same(got[name], np.array(wanted[name])[orders[block]], name)


@random_structures(5)
def test_a_mirrored_structure_gives_mirrored_results(structure):
    wanted, got = results(structure), results(mirrored(structure))
    kept = ("axial_from", "axial_to", "displacement_y", "reaction_y")
    for name in FORCES:
        twin = name.replace("max", "min") if "max" in name else name.replace("_min", "_max")
        assert_same(got[name], np.multiply(wanted[twin], 1 if name in kept else -1), name)


@pytest.mark.slow
@random_structures(5)
def test_an_influence_ordinate_is_the_result_of_a_unit_load(structure):
    lines = results(structure, influence_member=structure.members[1]["member"])
    still = [{"node": support["node"], "type": support["type"]} for support in structure.supports]
    for index, node in enumerate(structure.nodes):
        unit = replace(structure, supports=still, loads=[{"kind": "point", "value": 1.0, "node": node["node"]}])
        got = results(unit, release=lines["release"])
        wanted = {"redundant": got["redundant"], "reaction_left": got["reaction_y"][0]}
        wanted |= {force: got[f"{force}_to"][1] for force in ("axial", "shear", "moment")}
        assert {name: lines[f"influence_{name}"][index] for name in wanted} == pytest.approx(wanted, abs=1e-9)


SQUARE = {"A": 0, "B": 4, "C": 4 + 3j, "D": 3j}
SLOPE = 0.7 + 0.3j
MECHANISMS = {
    "open square": model(SQUARE, ["AB", "BC", "CD", "DA"], {"A": "pin", "B": "pin"}, area=1e-3),
    "collinear bars": model({"A": 0, "C": SLOPE, "B": 3 * SLOPE}, ["AC", "CB"], {"A": "pin", "B": "pin"}, area=1e-3),
    "three rollers": model({"A": 0, "C": 4, "B": 9}, ["AC", "CB"], dict.fromkeys("ACB", "roller"), inertia=1e-4),
    "concurrent reactions": model({"A": 0, "B": 5}, ["AB"], {"A": "pin", "B": "side-roller"}, inertia=1e-4),
    "redundant but loose": model(
        SQUARE | {"E": 9j}, ["AB", "BC", "CD", "DA", "AC", "BD", "DE"], dict.fromkeys("ABC", "pin"), area=1e-3
    ),
    "unjoined node": model({"A": 0, "B": 5, "C": 2j}, ["AB"], {"A": "fixed"}, inertia=1e-4),
}


@pytest.mark.parametrize("scale", [1e-3, 1, 1e3])
@pytest.mark.parametrize("units", ["m", "mm"])
@pytest.mark.parametrize("name", MECHANISMS)
def test_a_mechanism_is_refused_at_any_scale(name, units, scale):
    nodes = [node | {"x": scale * node["x"], "y": scale * node["y"]} for node in MECHANISMS[name].nodes]
    assert "mechanism" in refusal(replace(MECHANISMS[name], nodes=nodes).case(units))


@pytest.mark.slow
@pytest.mark.parametrize("units", ["m", "mm"])
def test_a_beam_in_a_thousand_pieces_solves_and_two_hinges_make_it_a_mechanism(units):
    beam = beam_in_pieces(1000)
    got = results(beam, units)
    assert got["reaction_y"] == pytest.approx([3750, 6250], rel=1e-9)
    assert got["moment_to"][-1] == pytest.approx(-12500, rel=1e-9)
    assert got["displacement_y"][500] == pytest.approx(-1e3 * 10**4 / (192 * MODULUS * 1e-4), rel=1e-9)
    beam.members[300]["hinge"] = beam.members[600]["hinge"] = "to"
    assert "mechanism" in refusal(beam.case(units))


@pytest.mark.slow
def test_a_thousand_bars_solve_and_are_drawn_in_strips():
    outcome = solved(warren_truss(250).case())
    # So slender a truss is nearly a beam, whose middle support takes 5/8 of the load.
    assert outcome.results["reaction_y"][1] == pytest.approx(5 / 8 * 250 * 100, rel=1e-3)
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert_figures_are_clear(compose_case(outcome, Options()))
    assert next(figures_of(compose_case(outcome, Options()))).artwork.height > 250


@pytest.mark.parametrize(("supports", "degree"), [({"A": "fixed", "B": "pin"}, 2), ({"A": "fixed", "B": "fixed"}, 3)])
def test_a_higher_degree_is_refused_with_its_degree(supports, degree):
    portal = model(SQUARE, ["AD", "DC", "CB"], supports, inertia=1e-4)
    assert f"indeterminate to degree {degree}" in refusal(portal.case())


def portal():
    loads = [{"kind": "point", "value": 1e3, "node": "C"}]
    return model(SQUARE, ["AD", "DC", "CB"], {"A": "pin", "B": "pin"}, loads, inertia=1e-4)


@pytest.mark.parametrize(
    ("block", "row", "words"),
    [
        ("nodes", {"node": "C", "x": 1, "y": 1}, "duplicate 'C' in [nodes], in row 8 and row 10"),
        (
            "members",
            {"member": "DC", "from": "A", "to": "C", "area": 1},
            "duplicate 'DC' in [members], in row 13 and row 15",
        ),
        ("supports", {"node": "A", "type": "roller"}, "duplicate 'A' in [supports], in row 17 and row 19"),
        ("members", {"member": "x", "from": "A", "to": "Z", "area": 1}, "'Z' in row 15 is not in [nodes]"),
        ("members", {"member": "x", "from": "A", "to": "A", "area": 1}, "'x' in row 15 has zero length"),
        ("members", {"member": "x", "from": "A", "to": "C"}, "row 15 (area): is missing"),
        ("supports", {"node": "C", "type": "roller", "move_x": 0.01}, "(move_x): a roller does not hold"),
        ("loads", {"kind": "point", "value": 1, "node": "Z"}, "'Z' in row 22 is not in [nodes]"),
        ("loads", {"kind": "point", "value": 1, "member": "DC", "position": 5}, "(position): must lie on"),
        ("loads", {"kind": "point", "value": 1, "member": "DC"}, "(position): is missing"),
        ("loads", {"kind": "uniform", "value": 1, "member": "AD"}, "'AD' is upright"),
        ("loads", {"kind": "uniform", "value": 1, "node": "D"}, "cannot carry a uniform load"),
        ("loads", {"kind": "moment", "value": 1, "member": "DC"}, "a moment acts only at a node"),
    ],
)
def test_a_faulty_row_is_named(block, row, words):
    structure = portal()
    getattr(structure, block).append(row)
    assert words in refusal(structure.case())


@pytest.mark.parametrize("release", ["vertical A", "hinge CB", "moment A", "axial Z", "shear DC", "hinge"])
def test_an_impossible_release_is_refused(release):
    assert "(release)" in refusal(portal().case(release=release))


def test_a_straight_beam_between_pins_needs_its_area():
    beam = model({"A": 0, "C": SLOPE, "B": 3 * SLOPE}, ["AC", "CB"], {"A": "pin", "B": "pin"}, inertia=1e-4)
    assert "(area)" in refusal(beam.case())
    for member in beam.members:
        member["area"] = 0.01
    heated = results(beam, temperature_change="10 K", expansion="1e-5 1/K")
    assert heated["axial_from"] == pytest.approx([-MODULUS * 0.01 * 1e-4] * 2)


def test_a_turned_support_bends_a_propped_cantilever():
    beam = model({"A": 0, "B": 5}, ["AB"], {"A": "roller", "B": "fixed"}, inertia=1e-4)
    beam.supports[1]["rotation"] = "0.002 rad"
    assert results(beam)["reaction_moment"][1] == pytest.approx(3 * MODULUS * 1e-4 * 0.002 / 5)


def test_a_deflection_between_the_nodes_is_not_passed_in_silence():
    loads = [{"kind": "uniform", "value": 1e4, "member": "AB"}]
    beam = model({"A": 0, "B": 8}, ["AB"], {"A": "pin", "B": "roller"}, loads, inertia=1e-4)
    outcome = solved(beam.case(deflection_limit="10 mm"))
    assert outcome.results["max_member_deflection"] == pytest.approx(5 * 1e4 * 8**4 / (384 * MODULUS * 1e-4))
    assert outcome.results["peak_deflection"] == pytest.approx(outcome.results["max_member_deflection"])
    assert outcome.verdict == "not-met"
    assert (outcome.results["degree"], outcome.results["redundant"]) == (0, None)
