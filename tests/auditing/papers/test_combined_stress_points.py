"""The printed numbers and formulas of §4 of the chapter on combined stresses, and of its exercises."""

import pytest

from tests.support.claims import findings_by_source

TF_PER_CM2 = 9.80665e7


@pytest.fixture(scope="module")
def findings():
    return findings_by_source("combined-stress-points")


def test_only_the_known_misprints_are_wrong(findings):
    assert {source for source, finding in findings.items() if finding.is_wrong} == {
        "§4 [6] (1), formula for τ max",
        "§4 [6] (1), formula for k",
        "§4 [6] (1), first factor of k max",
        "§4 [6] (2), numbers put in for τ",
        "§4 [6] (2), τ",
        "Before (4.11), sign turned",
        "Exercise 3, w",
    }


def test_the_girders_shear_stress_has_its_digits_exchanged(findings):
    finding = findings["§4 [6] (2), τ"]
    assert (finding.hint, finding.computed) == ("transposed-digits", pytest.approx(0.519 * TF_PER_CM2, rel=1e-3))


def test_the_pins_angles_are_two_minutes_out(findings):
    for source in ("§4 [6] (1), first φ", "§4 [6] (1), second φ"):
        finding = findings[source]
        assert finding.verdict == "close"
        assert round((finding.computed - finding.claimed) / 2.9089e-4) == 2


def test_the_sound_formulas_and_answers_agree(findings):
    sound = [f for f in findings.values() if not f.is_wrong and (f.closed_form or f.source.startswith("Exercise"))]
    assert len(sound) == 24
    assert {finding.verdict for finding in sound} == {"agrees"}
