"""Results recorded by the first release still agree, and a failure that it did not look for is told apart.

In `first-release.json`, `recorded` is what `solve --json` of commit a4f042d gave for `csv`, less its lists and nulls.
"""

import json
from pathlib import Path

import pytest

from calcs.reporting.comparing import differences, new_failures
from tests.support.cases import solve_text

CASES = json.loads(Path(__file__).with_name("first-release.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_the_recorded_results_agree(case):
    recorded = case["recorded"]
    computed = solve_text(case["csv"])[-1].to_json()
    assert list(differences(recorded, computed)) == []
    assert new_failures(recorded, computed) == case["new_failures"]
    forged = recorded | {"status": "failed" if recorded["status"] == "ok" else "ok"}
    assert list(differences(forged, computed)) != []
