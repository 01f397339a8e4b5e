"""Ataka's printed numbers, against a separate recomputation of the paper."""

import pytest

from tests.support.claims import findings_by_source

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def findings():
    return findings_by_source("lacing-bars")


@pytest.mark.parametrize(
    ("source", "verdict", "right"),
    [
        ("§2(b), sinh α in P_m", "differs", 0.26811),
        ("§2(b), P_1/P", "differs", 0.48435),
        ("§2(b), D_1/P", "close", 0.02214),
        ("§2(b), D_2/P", "close", 0.02630),
        ("§2(b), P_5/P", "differs", 0.48701),
        ("§2(b), D_5/P", "differs", 0.02435),
        ("§3, σ_k, n = 10", "close", 1799),
        ("§3, σ_k, n = 19", "differs", 492.4),
        ("§3, σ_k, n = 19, as the symmetric mode", "close", 1997),
        ("§3, E in the member forces", "differs", 2100000),
        ("§4, η_1/h", "differs", 0.0005513),
        ("§4, D_1l", "close", 2470),
        ("§4, D_1r", "close", 1696),
        ("§4, D_2l", "follows", -1327),
        ("§4, D_2r", "follows", -905),
        ("Table 3, cosh 3p", "differs", 10.810),
        ("Table 3, cosh 4p", "differs", 30.037),
        ("Table 3, sin 2q", "differs", 0.76083),
        ("Table 3, cosh 5p cos 5q", "differs", 69.390),
        ("Table 3, cosh 6p cos 6q", "differs", 198.64),
        ("§5(e), C_1/Ph", "differs", 0.00000878),
        ("§5(e), M_5/Ph", "differs", 0.0000071),
        ("§5(e), M_2/Ph in the collected list", "differs", -0.000408),
        ("§5(e), M_0/Ph", "differs", -0.0084665),
        ("§5(e), M_0", "differs", -22860),
        ("§5(e), η_1/h", "differs", 0.00025121),
        ("§5(e), D_1", "differs", 2824),
        ("§5(e), D_2", "follows", -445),
        ("§5(e), P_1", "close", 43003),
        ("§5(e), lacing stress", "follows", 224),
        ("§5(e), d/t", "follows", 51),
        ("§5(e), chord stress in panel 1", "differs", 976),
        ("§5(e), outer face at point 0", "follows", 1468),
        ("§5(e), inner face at point 0", "follows", 484),
        ("§5(e), table of stresses, outer face at point 0", "follows", 1468),
        ("§5(e), table of stresses, inner face at point 0", "follows", 484),
        ("§5(e), table of stresses, σ_a2", "differs", -445.2 / 12.6),
        ("§5(g), K", "differs", 0.286),
        ("§5(g), C_1/Ph", "differs", 0.00001092),
        ("§5(g), η_4/h", "differs", 0.0002419),
        ("§5(g), η_5/h", "differs", 0.0002453),
        ("§5(g), M_0", "differs", -22070),
        ("§5(g), outer face at point 0", "follows", 1449),
        ("§5(g), inner face at point 0", "follows", 499),
        ("§5(g), table of stresses, first lacing fibre stress", "differs", 491),
        ("§5(g), table of stresses, second lacing fibre stress", "differs", 464),
        ("§5(g), table of stresses, outer face right of point 1", "differs", 751),
    ],
)
def test_known_slips(findings, source, verdict, right):
    finding = findings[source]
    assert (finding.verdict, finding.computed / finding.printed.unit.factor) == (
        verdict,
        pytest.approx(right, rel=1.1e-3),
    )


def test_only_a_governing_value_is_called_unsafe(findings):
    sides = [findings[place].side for place in ("§3, σ_k, n = 19", "§5(g), M_0", "§5(e), M_0", "§5(g), K")]
    assert sides == ["unsafe", "unsafe", "safe", None]


def test_a_wrong_middle_moment_spoils_the_inner_panels(findings):
    spoilt = [findings[f"§5(g), D_{half}"] for half in ("4l", "5l", "5r")]
    assert all(finding.is_wrong for finding in spoilt)
    assert [round(finding.computed / 9.80665) for finding in spoilt] == [106, -9, -14]


@pytest.mark.parametrize(
    "start",
    [
        *("§2(c)", "§3, η_", "§3, D_", "§3, P_", "Table 1", "Table 2", "Table 4", "§4, Q_", "§4, σ_k", "§4, lacing"),
        *(f"§4, η_{m}" for m in range(2, 7)),
        *(f"§5(e), η_{m}" for m in range(2, 6)),
        *(f"§5(g), M_{m}/Ph" for m in range(5)),
        *("§5(e), M_1", "§5(f), M_0", "§5(f), M_1", "§5(g), D_1", "§5(g), Q_1", "§5(g), lacing stress"),
    ],
)
def test_what_reproduces(findings, start):
    verdicts = {finding.verdict for source, finding in findings.items() if source.startswith(start)}
    assert verdicts
    assert verdicts <= {"agrees", "close"}


def test_the_damaged_closed_forms_differ_and_the_sound_ones_agree(findings):
    forms = [finding for finding in findings.values() if finding.closed_form]
    assert {finding.verdict for finding in forms if finding.note} == {"differs"}
    assert {finding.verdict for finding in forms if not finding.note} == {"agrees"}
