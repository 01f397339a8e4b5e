"""The independently computed cases of `tests/reference`."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import solve_text
from tests.support.pages import assert_figures_are_clear

CASES = [
    pytest.param(case, id=f"{path.stem}:{case['id']}")
    for path in sorted(Path(__file__).with_name("reference").glob("*.json"))
    for case in json.loads(path.read_text("utf-8"))
]


def leaves(value):
    return [leaf for item in value for leaf in leaves(item)] if isinstance(value, list) else [value]


def is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def assert_as_expected(case, entry):
    if "error" in case:
        assert case["error"].lower() in " ".join(entry["errors"]).replace(entry["file"], "").lower()
        return
    assert entry.get("errors", []) == []
    for key in {"status", "verdict"} & case.keys():
        assert entry[key] == case[key]
    assert set(case.get("fails", ())) <= {check["name"] for check in entry["checks"] if not check["passed"]}
    assert set(case.get("not_checked", ())) <= {item["name"] for item in entry["not_checked"]}
    if case.get("warning") is False:
        assert entry["warnings"] == []
    elif "warning" in case:
        assert re.search(r"\b" + re.escape(case["warning"]), " | ".join(entry["warnings"]), re.IGNORECASE)
    for name, expected in case.get("expect", {}).items():
        wanted = leaves(expected["value"])
        scale = float(np.max(np.abs([0, *filter(is_number, wanted)])))
        allowed = expected.get("atol", 0) + expected.get("rtol", 0) * scale
        near = [pytest.approx(value, rel=0, abs=allowed) if is_number(value) else value for value in wanted]
        assert leaves(entry["results"][name]["value"]) == near, name


def fault_of(case, entry):
    try:
        assert_as_expected(case, entry)
    except (AssertionError, KeyError) as fault:
        return fault
    return None


@pytest.mark.parametrize("case", CASES)
def test_reference_case(case):
    outcome = solve_text(case["csv"], "0.csv")[-1]
    entry = json.loads(json.dumps(outcome.to_json(), allow_nan=False))
    faults = [fault_of(wanted, entry) for wanted in case.get("either", [case])]
    assert None in faults, faults
    if outcome.sheet is None:
        return
    assert outcome.sheet.verifications or "slips-" in case["id"]  # some of those hold data alone
    assert all(verification.passed for verification in outcome.sheet.verifications)


@pytest.mark.slow
@pytest.mark.parametrize("case", [case for case in CASES if "error" not in case.values[0]])
def test_its_sheet_can_be_followed_and_its_figures_are_clear(case):
    outcome = solve_text(case["csv"], "0.csv")[-1]
    if outcome.sheet is None:
        assert any("error" in allowed for allowed in case["either"])
        return
    assert_sheet_follows(outcome)
    assert_figures_are_clear(compose_case(outcome, Options()))
