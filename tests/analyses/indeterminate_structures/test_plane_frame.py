"""`plane-frame` against PyNite, the chapter's structures, closed forms and invariants."""

import cmath
from copy import deepcopy
from itertools import pairwise

import numpy as np
import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from calcs.mechanics.frames.stiffness import Stiffness
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.nine_structures import STRUCTURES, case, load
from tests.support.pages import assert_figures_are_clear
from tests.support.structures import MODULUS, beam_in_pieces, building, by_pynite, model, random_frame, random_truss

SECTION = {"area": 8e-3, "inertia": 2e-4}
PORTAL = {"A": 0, "C": 4j, "D": 6 + 4j, "B": 6}


def outcome_of(structure, units="m", **inputs):
    outcome = solved(structure.case(units, **inputs) | {"analysis": "plane-frame"})
    assert [check.label for check in outcome.sheet.verifications if not check.passed] == []
    return outcome


def results(structure, units="m", **inputs):
    return outcome_of(structure, units, **inputs).results


def assert_close(found, wanted, tolerance=1e-7):
    assert found == pytest.approx(wanted, abs=tolerance * np.abs(wanted).max())


def redundant_frame(seed):
    """A frame of the first degree, with up to five more members or fixings."""
    frame = random_frame(seed)
    random = np.random.default_rng(seed)
    names = [node["node"] for node in frame.nodes]
    for index in range(seed % 4):
        start = int(random.integers(len(names) - 2))
        section = SECTION if index % 2 else {"area": 2e-3}
        frame.members.append({"member": f"x{index}", "from": names[start], "to": names[start + 2], **section})
    frame.supports[-1]["type"] = "fixed"
    return frame


@pytest.mark.parametrize("seed", range(20))
def test_agrees_with_pynite(seed):
    frame = redundant_frame(seed) if seed < 18 else building(3, 2) if seed == 18 else random_truss(seed)
    outcome = outcome_of(frame)
    wanted = by_pynite(frame)
    for name in ("displacement_x", "displacement_y", "reaction_x", "reaction_y", "axial_from"):
        assert_close(outcome.results[name], wanted[name])
    if seed < 6:
        assert assert_sheet_follows(outcome)


def typed_as_frame(structure, pieces):
    """One of the chapter's structures, with each curved member as a polygon. Its loads are given at nodes."""
    frame = structure.frame
    points = {f"n{index}": point for index, point in enumerate(frame.points)}
    rows = []
    for index, member in enumerate(frame.members):
        count = pieces if frame.is_curved[index] else 1
        inner = {f"n{index}.{step}": complex(frame.point(index, step / count)) for step in range(1, count)}
        points |= inner
        section = {name: value for name in ("area", "inertia") if (value := getattr(member, name))}
        ends = pairwise([f"n{member.start}", *inner, f"n{member.end}"])
        rows += [{"member": f"{index}:{start}", "from": start, "to": end, **section} for start, end in ends]
    held = {node: {one.direction for one in frame.restraints if one.node == node} for node, _ in frame.restraints}
    typed = model(points, [], {f"n{node}": ["roller", "pin", "fixed"][len(ways) - 1] for node, ways in held.items()})
    typed.members = rows
    for part in structure.loading.actions.loads:
        x = float(frame.point(part.member, part.start).real)
        owner = next(row for row in rows if row["member"].startswith(f"{part.member}:") and points[row["to"]].real >= x)
        typed.loads.append({"kind": "point", "value": -part.force.imag, "member": owner["member"], "position": x})
    return typed


@pytest.mark.parametrize(
    "name",
    ["propped", "constant parabola", "portal", "queen post", "langer", "suspended", "trussed arch", "continuous"],
)
def test_the_structures_of_the_chapter_typed_as_frames(name, monkeypatch):
    from calcs.analyses.indeterminate_structures.working import closing

    answers = []
    monkeypatch.setattr(closing, "write_ending", lambda sheet, answer, *limits: answers.append(answer))
    theory = {"theory": "full"} if STRUCTURES[name]["analysis"] == "portal-frame" else {}
    theirs = solved(case(name, [load("point", 2e4, 3.7)], **theory)).results
    structure = answers[0].structure
    frame = typed_as_frame(structure, pieces=60)
    for row in frame.members:
        if "inertia" not in row:
            row.setdefault("area", 1e6)  # a bar that does not stretch
    ours = results(frame)
    tolerance = 1e-3 if structure.frame.is_curved.any() else 1e-6
    assert ours["degree"] == 1
    assert ours["reaction_y"][0] == pytest.approx(theirs["reaction_left"], rel=tolerance)
    assert ours["peak_deflection"] == pytest.approx(theirs["peak_deflection"], rel=tolerance)
    assert (ours["critical_load_factor"] or 0) == pytest.approx(theirs["critical_load_factor"] or 0, rel=tolerance)


@pytest.mark.slow
def test_a_large_frame_agrees_with_pynite():
    frame = building(14, 8)
    for member in frame.members[1::9]:
        member["hinge"] = "to"
    found = results(frame, buckling="no")
    for name, wanted in by_pynite(frame).items():
        if name != "moment_sizes":
            assert_close(found[name], wanted)


def test_a_fixed_portal_under_a_side_load():
    k = (2e-4 / 6) / (2e-4 / 4)
    push = [{"kind": "horizontal-point", "value": 1e4, "node": "C"}]
    found = results(model(PORTAL, ["AC", "CD", "DB"], {"A": "fixed", "B": "fixed"}, push, inertia=2e-4))
    assert found["reaction_moment"] == pytest.approx([1e4 * 4 / 2 * (3 * k + 1) / (6 * k + 1)] * 2)


@pytest.mark.parametrize("seed", range(4))
def test_reciprocity(seed):
    frame = redundant_frame(seed)
    frame.loads = [{"kind": "horizontal-point", "value": 1.0, "node": "n1"}]
    turned = results(frame)["rotation"][2]
    frame.loads = [{"kind": "moment", "value": 1.0, "node": "n2"}]
    assert results(frame)["displacement_x"][1] == pytest.approx(turned)


def gable(turn=1, split=False):
    points = PORTAL | {"E": 3 + 5j} | ({"M": 1.5 + 4.5j} if split else {})
    rafters = ["CM", "ME"] if split else ["CE"]
    loads = [{"kind": "normal-uniform", "value": 3e3, "member": rafter} for rafter in rafters]
    turned = {name: turn * point for name, point in points.items()}
    return model(turned, ["AC", "ED", "DB", "CD", *rafters], {"A": "fixed", "B": "pin"}, loads, **SECTION)


@pytest.mark.parametrize("changed", [gable(cmath.exp(0.7j)), gable(split=True)])
def test_turning_the_model_or_splitting_a_member_changes_nothing(changed):
    wanted = results(gable())
    found = results(changed)
    for name in ("axial_from", "moment_from", "rotation"):
        assert_close(found[name][:5], wanted[name])
    assert found["critical_load_factor"] == pytest.approx(wanted["critical_load_factor"], rel=1e-5)


@pytest.mark.parametrize("units", ["m", "mm"])
def test_a_thousand_members_in_a_line(units):
    beam = beam_in_pieces(1000)
    beam.supports = [{"node": "n0", "type": "fixed"}, {"node": "n1000", "type": "fixed"}]
    for member in beam.members:
        member["area"] = 0.01
    found = results(beam, units)
    assert found["reaction_moment"] == pytest.approx([1e5 / 12, -1e5 / 12], rel=1e-8)
    assert found["peak_deflection"] == pytest.approx(1e7 / (384 * MODULUS * 1e-4), rel=1e-8)


@pytest.mark.parametrize("bays", [1, 3])
def test_girders_1e8_times_as_stiff_as_the_columns(bays):
    frame = building(1, bays)
    frame.loads = [{"kind": "horizontal-point", "value": 1e4, "node": "0/1"}]
    for member in frame.members:
        del member["area"]
        member["inertia"] = 1e4 if member["member"][0] == "G" else 1e-4
    assert results(frame)["max_sway"] == pytest.approx(1e4 * 3.5**3 / (12 * MODULUS * 1e-4 * (bays + 1)), rel=1e-6)


def test_heat_that_is_free_to_act_causes_no_force_and_no_warning():
    frame = building(2, 2)
    frame.loads = []
    frame.supports = frame.supports[:1]
    outcome = outcome_of(frame, temperature_change="30 K", expansion="1e-5 1/K")
    assert not np.any(outcome.results["axial_from"])
    assert (outcome.warnings, outcome.results["critical_load_factor"]) == ([], None)


@pytest.mark.parametrize("storeys", [1, 2])
def test_a_corrupted_stiffness_is_noticed(storeys, monkeypatch):
    flexibility = Stiffness._flexibility
    monkeypatch.setattr(Stiffness, "_flexibility", lambda solver: 1.01 * flexibility(solver))
    outcome = solved(building(storeys, 1).case() | {"analysis": "plane-frame"})
    assert any("independent check is not met" in warning for warning in outcome.warnings)


def test_a_mechanism_is_named_with_its_direction():
    frame = model(PORTAL, ["AC", "CD", "DB"], {"A": "pin", "B": "pin"}, **SECTION)
    frame.members[1]["hinge"] = "both"
    assert "mechanism: node C can move horizontally" in refusal(frame.case() | {"analysis": "plane-frame"})


def test_force_method_points_to_plane_frame():
    assert "use plane-frame" in refusal(building(1, 1).case())


@pytest.mark.parametrize(
    ("block", "row", "words"),
    [
        ("supports", {"node": "E", "type": "spring"}, "a spring needs it"),
        ("supports", {"node": "E", "type": "roller", "stiffness_y": "1 kN/m"}, "holds that direction rigidly"),
        ("loads", {"kind": "settlement", "value": "1 mm", "node": "E"}, "is not in [supports]"),
        ("loads", {"kind": "misfit", "value": "1 mm"}, "(member): is missing"),
        ("loads", {"kind": "temperature", "value": "9 K", "member": "AC"}, "(expansion): is missing"),
        ("loads", {"kind": "slope-uniform", "value": "1 kN/m", "member": "CE", "position": "1 m"}, "must be empty"),
    ],
)
def test_refusals(block, row, words):
    typed = deepcopy(gable().case()) | {"analysis": "plane-frame"}
    typed[block].append(row)
    assert words in refusal(typed)


@pytest.mark.slow
def test_ten_storeys_of_five_bays_are_legible():
    assert_figures_are_clear(compose_case(outcome_of(building(10, 5)), Options()))
