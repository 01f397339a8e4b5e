import runpy

import pytest
from openpyxl import load_workbook

import calcs
from calcs.analyses import load_analysis
from tests.support.cases import INPUTS

SCRIPT = runpy.run_path(str(INPUTS / "report/make_workbook.py"))


def test_the_workbook_is_what_its_script_writes():
    def contents(workbook):
        return {worksheet.title: list(worksheet.values) for worksheet in workbook}

    assert contents(load_workbook(SCRIPT["PATH"])) == contents(SCRIPT["make_workbook"]())


def test_it_uses_every_family_and_its_cases_hang_together():
    outcomes = {outcome.name: outcome for outcome in calcs.solve(SCRIPT["PATH"])}
    assert {outcome.status for outcome in outcomes.values()} == {"ok"}

    def family(analysis):
        return analysis.write.__module__.split(".")[2]

    used = {family(load_analysis(outcome.analysis)) for outcome in outcomes.values()}
    assert used == {family(one) for one in calcs.list_analyses() if not one.is_method} - {"named_sections"}
    # The rib's outline and the engineer's own sum describe one section, but for 7 mm of a cover plate.
    assert outcomes["A4"].results["area"] == pytest.approx(outcomes["L"].results["A"] - 0.45 * 0.007)
