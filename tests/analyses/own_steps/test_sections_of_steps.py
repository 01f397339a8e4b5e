"""A `when` on a heading, a `range`, and what the sheet leaves out."""

import pytest

from calcs.sheet.blocks import Grounds, Heading, Step
from tests.support.cases import solve_text

METHOD = """name,value,unit
method,parts,

[steps]
name,value,unit,formula,when,heading,range,reference
x,,m,,,,> 0,
k,1,,,,,0.4 to 1,
,,,,x > 2 m,Long,,
y,,,2*x,,,,7.1
z,,,"if(x > 2 m, y, x) + if(k < 1, k*x, 0)",,,,
,,,,x <= 2 m,Short,,
y,,,3*x,,,,
w,,,y + x,,Always,,

case,analysis,x [m],k
A,parts,{x},{k}
"""


def worked(x, k=""):
    return solve_text(METHOD.format(x=x, k=k))[0]


@pytest.mark.parametrize(("x", "heading", "results"), [(3, "Long", (6, 6, 9)), (1, "Short", (3, None, 4))])
def test_a_headings_when_holds_down_to_the_next_heading(x, heading, results):
    outcome = worked(x)
    assert tuple(outcome.results[name] for name in "yzw") == results
    headings = [block.text for block in outcome.sheet.blocks if isinstance(block, Heading)]
    assert headings[1:-1] == [heading, "Always"]


def test_a_condition_is_stated_once_and_a_term_that_does_not_apply_not_at_all():
    blocks = worked(3).sheet.blocks
    stated = [(fact.left.symbol, fact.relation) for one in blocks if isinstance(one, Grounds) for fact in one.facts]
    assert stated == [("x", ">"), ("k", "≥")]
    y, z, _ = (block for block in blocks if isinstance(block, Step))
    assert (y.clause, z.variable.formula) == ("7.1", y.variable)
    assert worked(3, 0.5).results["z"] == 7.5


@pytest.mark.parametrize(("x", "k", "words"), [(0, "", "greater than 0 m"), (1, 1.1, "from 0.4 to 1")])
def test_a_value_out_of_range_is_refused_at_its_cell(x, k, words):
    (error,) = worked(x, k).errors
    assert words in error
    assert "16 (" in error


def test_a_range_that_cannot_be_read():
    assert "0.4 to 1, > 0" in solve_text(METHOD.replace("> 0,", "big,").format(x=1, k=""))[0].errors[0]
