"""Wrong claims gathered into faults, and the faults ranked by their consequence."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcs.auditing.findings import AuditGroup, Finding, Side


@dataclass(eq=False)
class Fault:
    """One numbered finding: the claim that leads it, and those that follow from it or share its cause."""

    group: AuditGroup
    head: Finding
    folded: list[Finding]
    number: int = 0

    @property
    def claims(self) -> list[Finding]:
        return [self.head, *self.folded]

    @property
    def gravest(self) -> Finding:
        return max(self.claims, key=_gravity)

    @property
    def changes_verdict(self) -> bool:
        return self.gravest.changes_verdict

    @property
    def side(self) -> Side | None:
        """Unsafe if any of its claims is; safe only if the leading one is, too."""
        return "unsafe" if any(claim.side == "unsafe" for claim in self.claims) else self.head.side


def ranked_faults(groups: Sequence[AuditGroup]) -> list[Fault]:
    """A changed verdict first, then an error on the unsafe side, then by size."""
    faults = [fault for group in groups for fault in _faults(group)]
    faults.sort(key=lambda fault: _gravity(fault.gravest), reverse=True)
    for number, fault in enumerate(faults, 1):
        fault.number = number
    return faults


def numbered(faults: Sequence[Fault]) -> dict[Finding, str]:
    """3 for the claim that leads a finding, and 3.1, 3.2… for those folded under it."""
    return {
        claim: f"{fault.number}.{place}" if place else str(fault.number)
        for fault in faults
        for place, claim in enumerate(fault.claims)
    }


def _faults(group: AuditGroup) -> list[Fault]:
    kin: dict[object, list[Finding]] = {}
    roots: dict[Finding, Finding] = {}
    for claim in (claim for case in group.cases for claim in case.claims if claim.is_wrong):
        kin.setdefault(_cause(_root(claim, roots)), []).append(claim)
    faults = []
    for claims in kin.values():
        head = max((claim for claim in claims if roots[claim] is claim), key=_gravity)
        others = [claim for claim in claims if claim is not head]
        others.sort(key=lambda claim: _gravity(claim)[:2], reverse=True)  # and else in their own order
        faults.append(Fault(group, head, others))
    return faults


def _root(claim: Finding, roots: dict[Finding, Finding]) -> Finding:
    """The first slip of the chain that the claim follows from. `roots` keeps those already found."""
    chain = {claim: None}
    last = claim
    while last not in roots and last.verdict == "follows":
        cause = next((cause for cause in last.causes if cause.is_wrong and cause not in chain), None)
        if cause is None:
            break
        chain[cause] = None
        last = cause
    roots |= dict.fromkeys(chain, roots.get(last, last))
    return roots[claim]


def _cause(root: Finding) -> object:
    """Claims with one commentary have one cause; without any, so have the unexplained items of one list."""
    if root.note:
        return root.note
    return (id(root.outcome), root.result) if root.claim.position and not root.hint else root


def _gravity(claim: Finding) -> tuple[bool, bool, float]:
    return claim.changes_verdict, claim.side == "unsafe", _size(claim)


def _size(claim: Finding) -> float:
    """The error over the smaller value, so that a half counts as much as a double."""
    if claim.printed is None or not isinstance(claim.computed, int | float):
        return 0.0
    smaller = min(abs(claim.printed.value), abs(claim.computed))
    return abs(claim.printed.value - claim.computed) / smaller if smaller else math.inf
