"""Verdicts of the analyses of one member, one section or one point."""

import pytest

import calcs
from calcs.sheet.blocks import SideBySide
from calcs.sheet.figures import Couple
from tests.support.cases import INPUTS, example, failures, left_open, solved
from tests.support.symbols import clashes

NAMES = (
    *("arch-buckling", "beam-column", "beam-web", "chimney", "dam", "laced-column", "laced-column-rigid-walls"),
    *("no-tension-section", "plane-stress", "reinforced-section", "restrained-beam", "round-pin", "section-stress"),
)
SQUARE = {"shape": "rectangle", "width": "1 m", "height": "1 m", "allowable_stress": "100 kPa"}
STRIP = {"ends": "fixed", "span": "2 m", "width": "5 cm", "thickness": "1 cm", "elastic_modulus": "205 GPa"}


@pytest.mark.parametrize("name", NAMES)
def test_the_example_is_sound_and_says_what_is_never_checked(name):
    (outcome,) = calcs.solve(INPUTS / f"{name}.csv")
    assert outcome.verdict == ("partly-checked" if name.endswith("walls") else "met")
    assert outcome.typesetter().plain(outcome.sheet.never_checked).startswith("Never checked here")


@pytest.mark.parametrize(
    "case",
    [
        example("beam-column", uniform_load="0 kN/m", axial_force=""),
        example("beam-web", moment="0 kN*m", shear_force="0 kN"),
        {"analysis": "round-pin", "diameter": "5 cm", "shear_force": "0 N", "lever_arm": "2 cm"},
        {"analysis": "plane-stress"},
        {"analysis": "section-stress", **SQUARE},
        {"analysis": "restrained-beam", "load_kind": "point", "load": "0 N", **STRIP},
    ],
    ids=lambda case: case["analysis"],
)
def test_no_load_earns_no_verdict(case):
    outcome = solved({"allowable_stress": "100 MPa"} | case)
    assert (outcome.status, outcome.verdict, outcome.warnings) == ("ok", "not-checked", [])


def test_a_beam_column_at_its_euler_load_has_no_result():
    euler = solved(example("beam-column")).results["euler_load"]
    (outcome,) = calcs.solve(example("beam-column", axial_force=f"{-euler!r} N", safety_factor=""))
    assert outcome.status == "error"


def test_a_section_wholly_in_compression_does_not_govern():
    footing = {"analysis": "no-tension-section", **SQUARE, "axial_force": "-30 kN", "min_compressed_fraction": 1}
    assert solved(footing).sheet.governing_check.name == "allowable_stress"
    assert solved(footing | {"eccentricity_x": "0.2 m"}).sheet.governing_check.name == "min_compressed_fraction"


def test_the_true_stress_across_the_thickness_is_checked_where_it_governs():
    point = {"analysis": "plane-stress", "stress_x": "100 MPa", "stress_y": "100 MPa", "poisson_ratio": 0.45}
    assert failures(solved(point | {"allowable_stress": "80 MPa"})) == ["allowable_stress_across"]  # 55 and 90 MPa


def test_a_chimney_that_stands_only_by_bars_that_the_sheet_chose_says_so():
    stack = example("chimney", bar_area="", wind_force="220 kN")
    outcome = solved(stack)
    assert outcome.verdict == "met"
    assert "bar_area" in outcome.warnings[0]
    plain = solved(stack | {"bar_area": "0 mm^2"})
    assert (failures(plain), left_open(plain)) == (["overturning"], ["allowable_stress"])


@pytest.mark.parametrize(("typed", "printed"), [("4000 kPa", "kPa"), ("40 kgf/cm^2", "kgf/cm²")])
@pytest.mark.parametrize(
    ("case", "name"),
    [
        (example("dam", allowable_tension=""), "allowable_compression"),
        (example("chimney", allowable_steel_stress=""), "allowable_stress"),
        ({"analysis": "no-tension-section", **SQUARE, "axial_force": "-30 kN"}, "allowable_stress"),
        ({"analysis": "section-stress", **SQUARE, "axial_force": "-30 kN"}, "allowable_stress"),
    ],
)
def test_a_stress_is_answered_in_the_unit_in_which_it_was_typed(case, name, typed, printed):
    outcome = solved(case | {name: typed})
    summary = " ".join(map(outcome.typesetter().plain, outcome.sheet.summary))
    assert printed in summary
    assert "N/mm²" not in summary


@pytest.mark.parametrize(("left", "right"), [(6, 0), (1e-3, 1e-3), (0.5, 40), (1e9, 1e6)])
def test_the_root_of_a_restrained_strut_is_given_back_by_its_equation(left, right):
    springs = {"rotational_stiffness_left": f"{left} kN*m/rad", "rotational_stiffness_right": f"{right} kN*m/rad"}
    outcome = solved({"analysis": "restrained-beam", "load_kind": "point", "load": "100 N", **STRIP, **springs})
    assert clashes(outcome.sheet) == {}  # the root and the value that it gives back are both u


@pytest.mark.parametrize(("load", "senses"), [("100 N", [True, False]), ("-100 N", [False, True])])
def test_the_fixing_moments_are_drawn_as_they_act(load, senses):
    sheet = solved({"analysis": "restrained-beam", "load_kind": "point", "load": load, **STRIP}).sheet
    figure = next(block for block in sheet.blocks if isinstance(block, SideBySide)).blocks[1]
    assert [item.anticlockwise for item in figure.draw().items if isinstance(item, Couple)] == senses
