"""The printed numbers and closed forms of 一次不静定構造物, against a separate recomputation of the chapter."""

import pytest

from tests.support.claims import findings_by_source


@pytest.fixture(scope="module")
def findings():
    return findings_by_source("indeterminate-structures")


def test_table_6_is_exact(findings):
    table = [finding for source, finding in findings.items() if source.startswith("Table 6")]
    assert len(table) == 22
    assert [finding.computed for finding in table] == pytest.approx([finding.claimed for finding in table], abs=1e-12)


def test_five_entries_of_table_7_are_off_by_more_than_two_in_the_last_place(findings):
    table = {source[9:]: finding for source, finding in findings.items() if source.startswith("Table 7")}
    off = {place: round(one.computed, 4) for place, one in table.items() if abs(one.claimed - one.computed) > 2e-4}
    assert len(table) == 70
    assert {finding.verdict for finding in table.values()} == {"agrees", "close"}
    assert off == {
        "n = 0.1, ξ = 0.5": 0.1999,
        "n = 0.2, ξ = 0.5": 0.1993,
        "n = 0.4, ξ = 0.25": 0.1383,
        "n = 0.5, ξ = 0.25": 0.1384,
        "n = 0.6, ξ = 0.25": 0.1386,
    }


@pytest.mark.parametrize(
    ("source", "verdict", "right"),
    [
        ("Before (57.9), a/l", "agrees", 0.3660),
        ("(57.9)", "agrees", 0.1740),
        ("After Table 6, the greatest f₁", "differs", 0.3849),
        ("(57.12)", "differs", -0.125),
        ("After (57.13), the decimal", "close", 0.0703),
        ("(58.15) at ξ = 0.5, as reduced in the text", "differs", 0.1999),
    ],
)
def test_known_values(findings, source, verdict, right):
    assert (findings[source].verdict, findings[source].computed) == (verdict, pytest.approx(right, abs=5e-5))


def test_the_damaged_closed_forms_differ_and_the_sound_ones_agree(findings):
    forms = [finding for finding in findings.values() if finding.closed_form]
    wrong = [finding.source[1:].partition(")")[0] for finding in forms if finding.verdict in ("differs", "follows")]
    assert sorted(wrong) == [
        *("57.5", "57.6", "57.8", "58.10", "58.13", "58.15", "58.17", "58.4"),
        *("59.18", "59.7", "63.10", "63.15", "63.3", "63.8", "64.7"),
    ]
    assert [finding.verdict for finding in forms if not finding.note and finding.verdict != "follows"] == ["agrees"] * 9


def test_the_size_of_the_author_s_slips(findings):
    assert findings["(58.17)"].hint == "factor-of-two"
    assert findings["(64.7)"].computed / findings["(64.7)"].claimed == pytest.approx(1.315)
