"""The published cases are in tests/reference/steel.json."""

import math
import random

import numpy as np
import pytest

import calcs
from calcs.catalogue.finding import find_family, find_section
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import failures, left_open, refusal, solved
from tests.support.symbols import clashes

AISC = {"analysis": "steel-member-aisc", "material": "A992", "design": "lrfd"}
EN = {"analysis": "steel-member-en", "material": "S355"}
JP = {"analysis": "steel-member-jp", "material": "SN400", "term": "long"}
METHODS = pytest.mark.parametrize("method", [AISC, EN, JP], ids=["aisc", "en", "jp"])
SHORT = {"L_major": "2 m", "L_minor": "2 m", "L_b": "2 m"}


def own(**dimensions):
    """An I section of the office's, with the properties of IPE 600 but for these."""
    section = find_section("IPE 600")
    values = {
        name: f"{value / section.unit(name).factor} {section.unit(name).text}" for name, value in section.values.items()
    }
    return {"section": "X", "sections": [{"section": "X", "shape": "I"} | values | dimensions]}


@METHODS
def test_what_is_not_covered_is_listed(method):
    member = method | SHORT | {"section": "HEB 200"}
    assert left_open(solved(member | {"N": "10 kN"})) == ["net_section"]
    bent = member | {"N": "-10 kN", "M_minor": "1 kN*m"}
    assert left_open(solved(bent)) == ["second_order_moments"]
    assert solved(bent | {"second_order": "included"}).verdict == "met"
    assert solved(member).verdict == "not-checked"


@METHODS
@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"section": "rect 50x100"}, "outside the scope"),
        (own(process="welded"), "outside the scope"),
        (own(root_radius="0 mm"), "outside the scope"),
        ({"L_minor": ""}, "L_minor"),
        ({"L_b": ""}, "L_b"),
        ({"L_b": "-1 m"}, "at least 0"),
        ({"material": ""}, "material"),
        ({"f_y": "355 kPa"}, "must be from"),
    ],
)
def test_refusals(method, changes, words):
    assert words in refusal(method | SHORT | {"section": "HEB 200", "N": "-1 kN", "M_major": "1 kN*m"} | changes)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (AISC | own(web_thickness="5 mm") | {"M_major": "1 kN*m"}, "F4"),
        (AISC | own(flange_thickness="4 mm") | {"M_minor": "1 kN*m"}, "not slender"),
        (AISC | {"section": "CHS 1000x3", "N": "-1 kN"}, "0.45"),
        (EN | {"section": "IPE 600", "N": "-1 kN"}, "class 4"),
        (EN | {"section": "RHS 300x100x6", "M_minor": "1 kN*m"}, "class 4"),
        (EN | {"section": "CHS 508x6", "M_major": "1 kN*m"}, "class 4"),
        (EN | own(web_thickness="8 mm") | {"V": "1 kN"}, "shear buckling"),
    ],
)
def test_a_slender_section_whose_rule_is_missing_is_refused(case, words):
    assert words in refusal(case | SHORT)


def test_slender_plates_are_never_met_in_japan():
    member = JP | SHORT | {"section": "H-600x200x11x17"}
    assert solved(member | {"M_major": "10 kN*m", "V": "10 kN"}).verdict == "met"
    assert left_open(solved(member | {"N": "-10 kN"})) == ["local_buckling"]
    assert left_open(solved(member | {"section": "SHS 400x400x6", "M_minor": "1 kN*m"})) == ["local_buckling"]
    assert failures(solved(member | {"N": "-1 kN", "L_minor": "9 m"})) == ["slenderness"]


def utilisation(outcome, name):
    return next(check.utilisation for check in outcome.sheet.checks if check.name == name)


def test_high_shear_by_hand():
    # IPE 330: A_v = 30.81 cm², W_pl = 804.3 cm³, and the web is 307 x 7.5 mm.
    resistance = 30.81e-4 * 355e6 / math.sqrt(3)
    beam = EN | {"section": "IPE 330", "L_b": "0 m", "V": f"{0.9 * resistance} N", "M_major": "260 kN*m"}
    outcome = solved(beam)
    assert outcome.results["M_V_Rd"] == pytest.approx((804.3e-6 - 0.64 * 0.307**2 * 0.0075 / 4) * 355e6, rel=1e-3)
    assert failures(outcome) == ["bending_and_shear"]
    assert failures(solved(beam | {"M_major": "", "N": "900 kN"})) == ["bending_and_shear"]


def test_the_section_under_tension_and_bending_by_hand():
    # HEB 200: A = 78.08 cm², a = 0.2316, W_pl = 642.5 and 305.8 cm³; n = 0.5.
    member = EN | {"section": "HEB 200", "L_b": "0 m", "N": f"{0.5 * 78.08 * 35.5} kN"}
    outcome = solved(member | {"M_major": "80 kN*m", "M_minor": "50 kN*m"})
    major = 642.5 * 0.355 * 0.5 / (1 - 0.1158)
    minor = 305.8 * 0.355 * (1 - (0.2684 / 0.7684) ** 2)
    assert utilisation(outcome, "combined") == pytest.approx((80 / major) ** 2 + (50 / minor) ** 2.5, rel=2e-3)


def test_class_three_by_hand():
    # HEA 300 in S355: c/t = 8.48 of the flange, over 10 ε = 8.14. W_el = 1260 cm³.
    results = solved(EN | {"section": "HEA 300", "L_b": "0 m", "M_major": "1 kN*m"}).results
    assert (results["section_class"], results["M_c_Rd"]) == (3, pytest.approx(1260e-6 * 355e6, rel=1e-3))


def test_the_class_of_a_web_worsens_with_compression():
    member = EN | SHORT | {"section": "IPE 500", "M_major": "100 kN*m"}
    forces = (0, -600, -900, -1500)  # c/t = 41.8 = 51.3 ε; class 1 ends at 527 kN, and class 2 at 803 kN
    assert [solved(member | {"N": f"{force} kN"}).results["section_class"] for force in forces] == [1, 2, 3, 3]
    assert "class 4" in refusal(member | {"N": "-3500 kN"})


def test_a_cold_formed_tube_takes_curve_c():
    column = EN | SHORT | {"N": "-1 kN"}
    assert solved(column | {"section": "HSS6x6x3/8"}).results["alpha_y"] == 0.49
    assert solved(column | {"section": "SHS 150x150x10"}).results["alpha_y"] == 0.21


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "strengths", "jumps"),
    [
        (AISC | {"section": "W24x62", "C_b": "1.3"}, ("P_c", "M_c_major"), 0),
        (AISC | {"section": "W14x90"}, ("P_c", "M_c_major"), 0),
        (AISC | {"section": "HSS20x4x1/4"}, ("P_c", "M_c_major"), 0),
        (EN | {"section": "IPE 240", "k_c": "0.7", "C_2": "0.5", "z_g": "120 mm"}, ("N_b_Rd", "M_b_Rd"), 0),
        (EN | {"section": "HEA 300"}, ("N_b_Rd", "M_b_Rd"), 0),
        (EN | {"section": "RHS 200x100x8"}, ("N_b_Rd", "M_b_Rd"), 1),  # where 6.3.2.2(4) ends
        (JP | {"section": "H-400x200x8x13", "C": "1.75"}, ("f_c", "f_b"), 0),
    ],
)
def test_a_strength_never_rises_with_length_and_jumps_only_where_the_code_does(case, strengths, jumps):
    def sweep(lengths):
        member = case | {"N": "-1 kN", "M_major": "1 kN*m"}
        outcomes = calcs.solve([member | dict.fromkeys(SHORT, f"{length} m") for length in lengths])
        return np.array([[outcome.results[name] for name in strengths] for outcome in outcomes])

    def is_jump(short, long):
        """A steep slope flattens under a lens, and a jump does not."""
        closer = sweep(np.linspace(short, long, 21))
        return (closer[1:] / closer[:-1]).min() < 0.99

    lengths = [0, *np.geomspace(0.2, 30, 150)]  # 3.4 % apart, over which Euler's load falls by 6.5 %
    values = sweep(lengths)
    ratios = values[1:] / values[:-1]
    assert ratios.max() <= 1 + 1e-12
    bends = np.abs(np.diff(ratios, axis=0, prepend=1)).max(axis=1)
    assert sum(is_jump(*lengths[at : at + 2]) for at in np.flatnonzero(bends > 0.01)) == jumps
    assert (values[-1] < 0.9 * values[0]).all()


@pytest.mark.slow
@METHODS
def test_any_member_is_worked_in_full_or_refused(method):
    choose = random.Random(18).choice
    names = [section.name for family in ("H", "HEA", "HSS rect", "HSS round") for section in find_family(family)[::9]]
    names += ["RHS 200x100x8", "SHS 150x150x4", "CHS 244.5x10", "CHS 508x8"] * 10
    worked = 0
    for _ in range(150):
        section = find_section(choose(names))
        squash = section.values["area"] * 300e6
        case = method | {name: f"{choose([0, 1, 4, 15])} m" for name in SHORT} | {"section": section.name}
        case["N"] = f"{squash * choose([0, 0, 0.3, 1.5, -0.05, -0.3, -0.9, -1.5])} N"
        case["V"] = f"{squash * choose([0, 0.02, -0.2, 0.8])} N"
        for axis in ("major", "minor"):
            case[f"M_{axis}"] = f"{section.values[f'section_modulus_{axis}'] * 300e6 * choose([0, 0.2, -0.7])} N*m"
        (outcome,) = calcs.solve(case)
        if outcome.errors:
            assert all("outside the scope" in error for error in outcome.errors), case
            continue
        worked += 1
        assert (outcome.warnings, clashes(outcome.sheet)) == ([], {}), case
        assert_sheet_follows(outcome)
        if abs(float(case["N"][:-2])) > 1.4 * squash:
            assert outcome.status == "failed"
    assert worked > 90


def test_a_material_does_not_choose_the_unit_of_stress():
    assert solved(AISC | {"section": "W14x90", "N": "100 kN"}).system().stress == "N/mm^2"
