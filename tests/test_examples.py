"""What must hold for every file of `inputs/`, so that a new analysis is covered by adding its example."""

from functools import cache

import pytest

import calcs
from calcs.composing.options import Options
from calcs.reading.sources import read
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS
from tests.support.pages import assert_prints_cleanly, page_texts
from tests.support.symbols import clashes

FILES = sorted(path for path in INPUTS.rglob("*") if path.suffix in (".csv", ".xlsx"))
FILES = [path for path in FILES if "building" not in path.relative_to(INPUTS).parts]  # solved together, in its own test
LONG = {path for path in FILES if path.parent != INPUTS or path.stem == "steel-portal"}  # whole jobs, and the papers
EXAMPLES = [
    pytest.param(
        path, index, id=f"{path.relative_to(INPUTS).as_posix()}:{case.name}", marks=[pytest.mark.slow] * (path in LONG)
    )
    for path in FILES
    for index, case in enumerate(read(path))
]
# The papers' claims repeat the worked examples, so one language is enough for them. The footbridge is in Japanese.
PRINTINGS = [
    pytest.param(*example.values, options, id=f"{example.id}-{options.lang}")
    for example in EXAMPLES
    for options in (Options("en", paper="a4"), Options("ja", paper="b5"))
    if not example.id.startswith({"en": "footbridge/", "ja": "papers/"}[options.lang])
]
outcomes = cache(calcs.solve)


def test_every_analysis_has_an_example():
    shown = {case.text("analysis") for case in read(INPUTS)}
    assert shown == {analysis.name for analysis in calcs.list_analyses()}


@pytest.mark.parametrize(("path", "index"), EXAMPLES)
def test_a_checker_gets_each_result_from_the_printed_numbers(path, index):
    outcome = outcomes(path)[index]
    assert outcome.errors == []
    assert assert_sheet_follows(outcome) > 0
    assert outcome.sheet.verifications
    assert all(verification.passed for verification in outcome.sheet.verifications)
    assert clashes(outcome.sheet) == {}, "one symbol must mean one thing"


@pytest.mark.parametrize(("path", "index", "options"), PRINTINGS)
@pytest.mark.slow
def test_the_pages_are_clean(path, index, options):
    pages = page_texts(assert_prints_cleanly(outcomes(path)[index], options))
    for number, text in enumerate(pages, 1):
        assert f"— {number} / {len(pages)} —" in text
        assert ("Checked" if options.lang == "en" else "照査") in text
