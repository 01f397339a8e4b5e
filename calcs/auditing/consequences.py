"""What a wrong claim would do to a design: the side on which it errs, and whether it changes a verdict."""

from __future__ import annotations

from calcs.auditing.findings import Finding, Side
from calcs.auditing.tracing import Tracer
from calcs.sheet.blocks import Check

_NOISE = 1e-9


def weigh(finding: Finding, tracer: Tracer) -> None:
    """The design checks decide, with the claimed value put in; so does the claim's `unsafe` cell."""
    assert finding.outcome.sheet is not None
    if isinstance(finding.computed, bool):
        finding.check = next((check for check in finding.outcome.sheet.checks if check.name == finding.result), None)
        if finding.check:
            finding.changes_verdict = True
            finding.side = "unsafe" if finding.claimed else "safe"
    if finding.printed is None or not isinstance(finding.computed, int | float):
        return
    checks = () if finding.is_shipped else tracer.checks_with(finding)  # the sources make no such checks
    moved = [
        (right.passed != claimed.passed, side, right)
        for right, claimed in checks
        if (side := _side_of_check(right, claimed))
    ]
    finding.changes_verdict = any(turns for turns, _, _ in moved)
    if moved:
        _, finding.side, finding.check = max(moved, key=lambda one: (one[1] == "unsafe", one[0]))
    stated = _stated_side(finding.claim.unsafe, finding.printed.value, finding.computed)
    if stated and finding.side not in ("unsafe", stated):
        finding.side = stated
        finding.check = None


def _side_of_check(right: Check, claimed: Check) -> Side | None:
    if right.passed != claimed.passed:
        return "unsafe" if claimed.passed else "safe"
    if right.utilisation is None or claimed.utilisation is None or claimed.utilisation <= 0:
        return None
    if right.met_exactly or abs(claimed.utilisation - right.utilisation) <= _NOISE * abs(right.utilisation):
        return None
    return "unsafe" if claimed.utilisation < right.utilisation else "safe"


def _stated_side(unsafe: str, claimed: float, computed: float) -> Side | None:
    if not unsafe or claimed * computed < 0:  # with the wrong sign it is neither low nor high
        return None
    return "unsafe" if (abs(claimed) < abs(computed)) == (unsafe == "low") else "safe"
