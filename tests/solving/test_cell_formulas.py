"""Formulas in cells that take a number, and the ways to name a result."""

import pytest

import calcs
from calcs.sheet.blocks import Prose, with_roles
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS
from tests.support.steps import printed

BEAM = {
    "analysis": "propped-cantilever",
    "case": "B1",
    "span": "6 m",
    "elastic_modulus": "205 GPa",
    "inertia": "7210 cm^4",
}


def steps(name, **rows):
    return {"analysis": "formulas", "case": name, "steps": [{"name": n, "formula": text} for n, text in rows.items()]}


LOADS = steps("D1", g="8 kN/m", q="4 kN/m", l="6 m")


def beam(load="12 kN/m", **changes):
    return calcs.solve([BEAM | changes | {"loads": [{"kind": "uniform", "value": load}]}, LOADS])[0]


@pytest.mark.parametrize("load", ["1.5*D1.g", "D1.g + D1.q", "=2*D1.g-D1.q", "72 kN/L", "max(D1.g, 3*D1.q)"])
def test_a_cell_may_hold_a_formula(load):
    outcome = beam(load)
    assert outcome.results["fixed_moment"] == pytest.approx(-12e3 * 36 / 8)
    assert_sheet_follows(outcome)


def test_an_input_may_be_worked_from_one_that_is_worked_too():
    outcome = beam(span="D1.l + 1.2 m", deflection_limit="span/360")
    assert outcome.to_json()["checks"][0]["limit"] == pytest.approx(0.02)
    assert "δ_a = l/360 = 7.2/360" in printed(outcome)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"span": "3-4"}, "must be a number"),
        ({"span": "3 m + 3 m"}, "unit"),
        ({"span": "2*span"}, "in turn needs this cell"),
        ({"span": "2*D1.g"}, "must be a length"),
        ({"span": "2*D9.l"}, "there is no case 'D9'"),
        ({"span": "D1.l*k"}, "unknown name 'k'"),
        ({"span": "D1.l/0"}, "division by zero"),
        ({"span": "D1.l - 7 m"}, "greater than zero"),
        ({"span": "9*deflection_limit"}, "which this case does not give"),
    ],
)
def test_a_faulty_one_is_refused_at_its_cell(changes, words):
    (error,) = beam(**changes).errors
    assert "(span)" in error and words in error


def test_the_name_of_a_case_may_hold_dots():
    cases = [steps("C", y="2.1.x + B.2.x + 'B 3.1'.x"), steps("2.1", x="1"), steps("B.2", x="2"), steps("B 3.1", x="4")]
    assert calcs.solve(cases)[0].results == {"y": 7}


@pytest.mark.parametrize(
    ("formula", "words"),
    [("B1.moment", "put it in max, min or sum"), ("B1.moment[A]", "have no labels"), ("B1.each.moment[0]", "no [comb")],
)
def test_a_list_needs_an_item_or_a_function(formula, words):
    loaded = BEAM | {"loads": [{"kind": "uniform", "value": "12 kN/m"}]}
    assert words in calcs.solve([steps("C", y=formula), loaded])[0].errors[0]


def test_the_sheet_says_which_item_of_a_list_was_taken():
    (frame, *_) = calcs.solve(INPUTS / "force-method.csv")
    members = [row.text("member") for row in frame.case.blocks["members"]]
    moments = dict(zip(members, frame.results["moment_to"], strict=True))
    worst = max(moments, key=lambda member: abs(moments[member]))
    name = f"'{frame.name}'.moment_to"
    outcome, *_ = calcs.solve([steps("C", a=f"max(abs({name}))", b=f"{name}[{worst}]"), INPUTS / "force-method.csv"])
    assert outcome.results == {"a": abs(moments[worst]), "b": moments[worst]}
    assert f"moment_to[{worst}] = " in printed(outcome).partition("is the greatest")[0]


def test_a_limit_is_taken_span_by_span():
    """The overhang moves less than the span, but more for its length: its tip rises by a times w l³/24EI."""
    case = BEAM | {"analysis": "continuous-beam", "span": None, "right_end": "free", "deflection_limit": "L/360"}
    case["spans"] = [{"length": "D1.l"}, {"length": "1 m"}]
    case["loads"] = [{"kind": "uniform", "value": "12 kN/m", "position": "0 m", "end": "6 m"}]
    outcome, _ = calcs.solve([case, LOADS])
    (check,) = outcome.to_json()["checks"]
    assert (check["value"], check["limit"]) == pytest.approx((12e3 * 6**3 / (24 * 205e9 * 7210e-8), 1 / 360))
    assert outcome.results["max_deflection"] > check["value"]
    assert_sheet_follows(outcome)


def test_a_formula_that_several_rows_hold_is_worked_once():
    loads = [{"kind": "uniform", "value": value} for value in ("1.5*D1.g", "3*D1.q", "1.5*D1.g")]
    outcome = calcs.solve([BEAM | {"loads": loads}, LOADS])[0]
    given = [block for role, block in with_roles(outcome.sheet.blocks) if role == "given"]
    words = [outcome.typesetter().plain(block.text) for block in given if isinstance(block, Prose) and block.leads]
    assert ["likewise" in one for one in words] == [True, False]
    assert outcome.results["fixed_moment"] == pytest.approx(-36e3 * 36 / 8)
