"""Sakurai's printed numbers, against a separate recomputation of the paper."""

import pytest

from calcs.auditing.papers import audit_paper

KGF = 9.80665


@pytest.fixture(scope="module")
def findings():
    return [finding for case in audit_paper("restrained-beams") for finding in case.claims]


def places(findings, start, *verdicts):
    return [f.source.removeprefix(start) for f in findings if f.source.startswith(start) and f.verdict in verdicts]


@pytest.mark.parametrize(
    ("source", "verdict", "right"),
    [
        ("§4g (a), in brackets", "differs", 417.51 * KGF),
        ("§4g (b), in brackets", "differs", 334.17 * KGF),
        ("§4g (c), in brackets", "differs", 297.74 * KGF),
        ("§4g (d), in brackets", "agrees", 179.56 * KGF),
        ("§4g (a)", "agrees", 411.79 * KGF),
        ("§4g (b)", "agrees", 333.15 * KGF),
        ("§4g (c)", "close", 297.42 * KGF),
        ("§4g (d)", "agrees", 177.03 * KGF),
        ("§4g (a), trial 1", "differs", 440.0 * KGF),
        ("§4g (c), trial 1", "differs", 325.5 * KGF),
        ("§4g (d), trial 1", "close", 278.7 * KGF),
        ("§3b, by (17b)", "agrees", 2.911 * KGF),
        ("§3b, n at ω = 1", "agrees", 0.002922),
        ("§3b, series, third term", "differs", 1 / 60480),
        ('§4f, fixed, uniform, "the right ω"', "close", 21.03),
        ("§4f, fixed, uniform, shortfall of X", "differs", 0.0953),
        ('§4f, hinged, point, "the right ω"', "close", 20.48),
        ("Table 1, ω = 0.001", "differs", 16666.66329),
        ("Table 1, ω = 0.100", "differs", 1.66330),
        ("Table 4, exact, ω = 0.5", "differs", 0.013745),
        ("Table 5, exact, ω = 7", "close", 0.00000976),
        ("Table 7, exact, ω = 4", "close", 0.0002414),
        ("Table 7, exact, ω = 6", "differs", 0.0000357),
    ],
)
def test_known_values(findings, source, verdict, right):
    finding = next(finding for finding in findings if finding.source == source)
    assert (finding.verdict, finding.computed) == (verdict, pytest.approx(right, rel=6e-4))


def test_tables_4_to_7_have_three_wrong_entries(findings):
    tables = [finding for finding in findings if finding.source[:7] in {f"Table {n}" for n in range(4, 8)}]
    assert len(tables) == 4 * 16 * 2
    assert places(tables, "Table ", "differs", "follows") == [
        "4, exact, ω = 0.5",
        "4, virtual, ω = 0.5",
        "7, exact, ω = 6",
    ]


def test_seven_rows_of_table_1_survive_to_six_figures(findings):
    rows = [finding for finding in findings if finding.source.startswith("Table 1,")]
    assert len(rows) == 101
    sound = [finding.source[-5:] for finding in rows if abs(finding.claimed - finding.computed) < 1.5e-5]
    assert sound == ["0.051", "0.052", "0.054", "0.056", "0.057", "0.058", "0.068"]


def test_a_lost_sign_and_a_carried_slip(findings):
    assert [finding.hint for finding in findings if finding.source == "§4f, hinged, point, Δf"] == ["sign"]
    assert places(findings, "§4g (b), ", "follows") == ["trial 1"]


def test_the_damaged_closed_forms_differ_and_the_sound_ones_agree(findings):
    forms = [finding for finding in findings if finding.closed_form]
    assert all(finding.is_wrong for finding in forms if finding.note)
    assert {finding.verdict for finding in forms if not finding.note} == {"agrees"}
    wrong = {place.partition(")")[0] for place in places(forms, "(", "differs", "follows")}
    assert wrong == {"17a", *map(str, (5, 9, 10, 13, 18, 21, 24, 25, 26, 27, 28, 29, 31, 34, 35, 39, 42, 47, 50))}
