"""The printed numbers and formulas of §1 to §3 of the chapter on combined stresses, and of exercises 2 and 5."""

import pytest

from tests.support.claims import findings_by_source

KGF_PER_CM2 = 98066.5


@pytest.fixture(scope="module")
def findings():
    return findings_by_source("combined-stress-sections")


def with_verdict(findings, verdict):
    return {source for source, finding in findings.items() if finding.verdict == verdict}


def test_only_the_known_faults_differ(findings):
    assert with_verdict(findings, "differs") == {
        "Example 1, formula for tan αn",
        "Example 1, divisor for σA",
        "Example 1, divisor for σB",
        "Example 2, M",
        "Example 4, F",
        "(1.14), ξn",
        "(1.26)",
        "(1.27)",
        "§2 [2], repeat of (1.26)",
        "§2 [4], triangle, I′ = I cos²β",
        "§2 [4], triangle, I′",
        "§2 [4], parallelogram, I′ = I cos²β",
        "§2 [4], parallelogram, I′",
        "§2 [4], I-section, Iy",
        "§2 [4], circle, I/F²",
        "(3.9), σ1, first form, sign turned",
        "(3.9), σ2, first form, sign turned",
        "After (3.9), σ2, sign turned",
    }


def test_the_slip_in_the_area_of_example_4_is_traced(findings):
    right = {"Example 4, Iη": 5.417, "Example 4, ηn": -0.881, "Example 4, σ": -0.110 * KGF_PER_CM2}
    assert with_verdict(findings, "follows") == set(right)
    assert {source: findings[source].computed for source in right} == pytest.approx(right, rel=1e-4)
    assert findings["Example 4, ξn"].verdict == "agrees"


@pytest.mark.parametrize(
    ("source", "right"),
    [
        ("Example 1, σB", -582.9),
        ("Example 2, σA", -538.5),
        ("Example 2, σC", 1049.6),
        ("Example 3, σA", -28.01),
        ("Example 3, σF", 7.66),
    ],
)
def test_slide_rule_roundings_are_close(findings, source, right):
    assert findings[source].verdict == "close"
    assert findings[source].computed / KGF_PER_CM2 == pytest.approx(right, rel=3e-4)
