"""Hiura's printed numbers, against a separate recomputation of the paper."""

import pytest

from tests.support.claims import findings_by_source

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def findings():
    return findings_by_source("arch-buckling")


def wrong(findings, start):
    return [source.removeprefix(start) for source, f in findings.items() if source.startswith(start) and f.is_wrong]


@pytest.mark.parametrize(
    ("source", "right"),
    [
        ("(57), determinant", 0),
        ("(63), determinant", 0),
        ("(64)", 7.204),
        ("after (64), Δx1 only", 0.1732),
        ("(65)", 7.400),
        ("Table 4, (13), α = 0.2", 9.088),
        ("Table 6, β0, sin cos²", 0.385),
        ("Table 6, β3, sec", 1.0284),
        ("Table 6, β3, sec³", 1.0876),
        ("(53), row 1, φ1", 5.816),
        ("(53), row 1, Δy2", -3.964),
        ("(53), row 1, Δx1", 1.099),
        ("(53), row 2, Δy1", 3.964),
        ("(53), row 4, Δy4", 0.428),
        ("(53), row 5, Δy4", 5.921),
        ("(54), row 7, Δy2", 17.046),
        ("(54), row 9, Δy4", 22.376),
        ("(56) and (57), row 4, Δy4", 8.701),
        ("(59), row 2, φ2", 7.072),
        ("(59), row 3, φ3", 7.487),
        ("(59), row 4, φ4", 7.767),
        ("(59), row 5, Δy4", 5.904),
        ("(60), row 7, Δy2", 16.624),
        ("(60), row 9, Δy4", 21.969),
        ("(61), φ4, Δy2", 0.190),
        ("(62), row 3, Δy2", -7.535),
        ("(63), row 1, Δx2", -1.992),
    ],
)
def test_the_known_faults_are_found(findings, source, right):
    """The recomputed matrix entries use the paper's rounded z, which moves them by up to 0.4 %."""
    rounded_z = "row" in source or "φ" in source
    assert findings[source].is_wrong
    assert findings[source].computed == pytest.approx(right, rel=5e-3 if rounded_z else 6e-4)


@pytest.mark.parametrize("start", ["Table 2", "Table 5", "(51), μ", "(52)", "(58)", "before (64)", "(64), from"])
def test_what_reproduces(findings, start):
    assert any(source.startswith(start) for source in findings)
    assert wrong(findings, start) == []


def test_tables_4_and_6_have_no_other_faults(findings):
    assert wrong(findings, "Table 4, ") == ["(13), α = 0.2"]
    assert wrong(findings, "Table 6, ") == ["β0, sin cos²", "β3, sec", "β3, sec³"]


def test_the_reduced_matrices_are_wrong_only_in_their_fourth_column_and_one_entry(findings):
    column = {f"row {row}, Δy4" for row in range(1, 7)}
    assert set(wrong(findings, "(56) and (57), ")) == column
    assert set(wrong(findings, "(62), ")) == column | {"row 3, Δy2"}


def test_the_misprinted_formulas_are_found(findings):
    formulas = {source.split(",")[0]: f for source, f in findings.items() if f.closed_form}
    wrong = {place for place, finding in formulas.items() if finding.is_wrong}
    assert wrong == {"§3", "before (9)", *(f"({n})" for n in (3, 4, 5, 6, 7, 12, 16, 17, 24, 27, 29, 32, 35, 51))}
    assert formulas["(16) mended"].verdict == "agrees"
    assert formulas["(12)"].claimed == pytest.approx(0.155, abs=5e-4)


def test_table_1_holds_for_flat_arches_only(findings):
    """Read with Γ², it is within 2 % of the exact force from l/f = 4, and 15 % high at 1.5."""
    assert wrong(findings, "Table 1, l/f = ") == ["1.5", "2.0", "2.5", "3.0", "3.5"]
    steepest = findings["Table 1, l/f = 1.5"]
    assert (steepest.computed / steepest.claimed) ** 2 == pytest.approx(1.15, abs=0.005)
    assert steepest.side is None  # the reading is a conjecture


@pytest.mark.parametrize(("arch", "excess"), [("three hinges, f/2l = 0.1", 0.28), ("two hinges, f/2l = 0.5", 0.27)])
def test_the_procedure_is_unsafe(findings, arch, excess):
    finding = findings[f"§3, the procedure, {arch}"]
    assert (finding.side, finding.difference) == ("unsafe", pytest.approx(excess, abs=0.005))
