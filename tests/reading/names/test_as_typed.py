import pytest

from calcs.auditing.claims import read_claim
from calcs.declaring.inputs import InputError
from tests.reading.beams import FORM, HEADER, LOAD_TABLE, LOADS, ROW, cases_of, errors_of, with_value


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (with_value("Clear Spam", 3, "m"), "(Clear Spam): restrained-beam has no input 'Clear Spam'"),
        ([[*HEADER, "Fy [MPa]"], [*ROW, 235], *LOADS], "(Fy): restrained-beam has no input 'Fy'"),
        (
            [*FORM, ["[loads]"], [*LOAD_TABLE[0], "X-Off"], [*LOAD_TABLE[1], 1]],
            "(X-Off): [loads] has no column 'X-Off'",
        ),
        ([*FORM, *LOADS, ["[More Loads]"], *LOAD_TABLE], "has no block [More Loads]"),
        ([*FORM, *LOADS, ["[project]"], ["name", "value"], ["Drawn By", "x"]], "(Drawn By): unknown name"),
        ([FORM[0], ["ANALISIS", "dam"]], "(ANALISIS): unknown name"),
    ],
)
def test_an_unknown_name_is_quoted_as_it_was_typed(rows, words):
    assert any(words in error for error in errors_of(rows))


def test_so_is_a_column_of_claims():
    (case,) = cases_of([*FORM, *LOADS, ["[claims]"], ["result", "value", "Page No"], ["omega", 1, 3]])
    with pytest.raises(InputError) as refusal:
        read_claim(case.blocks["claims"][0])
    assert "no column 'Page No'" in refusal.value.problems[0].message
