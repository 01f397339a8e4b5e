"""Each stage hands plain data to the next, so that it can be kept or sent to another process."""

import pickle

import pytest

import calcs
from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from calcs.publishing.html.pages import document_html
from calcs.sheet.blocks import Check, with_roles
from tests.support.cases import INPUTS, solved

NAMES = [analysis.name for analysis in calcs.list_analyses()]


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("name", [*NAMES, "formulas-linked"])
def test_a_solved_case_can_be_pickled(name):
    for outcome in calcs.solve(INPUTS / f"{name}.csv"):
        assert through_pickle(outcome).to_json() == outcome.to_json()


@pytest.mark.parametrize("name", ["portal-frame", "formulas-linked"])
def test_a_pickled_case_and_a_pickled_document_print_the_same_page(name):
    outcome = calcs.solve(INPUTS / f"{name}.csv")[-1]
    document = compose_case(outcome, Options("ja"))
    page = document_html(document)
    assert document_html(through_pickle(document)) == page
    assert document_html(compose_case(through_pickle(outcome), Options("ja"))) == page


def test_a_long_chain_of_steps_can_be_pickled():
    steps = [{"name": "a0", "value": 1}, *({"name": f"a{i}", "formula": f"a{i - 1} + 1"} for i in range(1, 1000))]
    assert through_pickle(solved({"analysis": "formulas", "steps": steps})).results["a999"] == 1000


@pytest.mark.parametrize("name", [one.name for one in calcs.list_analyses() if not one.holds_formulas])
def test_a_sheet_runs_from_what_is_given_to_its_verification(name):
    blocks = list(with_roles(calcs.solve(INPUTS / f"{name}.csv")[0].sheet.blocks))
    assert blocks[0][0] == "given"
    assert blocks[-1][0] == "verification"
    assert {role for role, block in blocks if isinstance(block, Check)} <= {"checks"}
