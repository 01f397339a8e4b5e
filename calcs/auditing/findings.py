"""What an audit finds: a verdict on each claim, case by case."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import PurePath
from typing import Any, Literal, NamedTuple, get_args

from calcs.auditing.claims import Claim, ClaimedNumber
from calcs.auditing.slips import Hint
from calcs.sheet.blocks import Check
from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import Variable
from calcs.sheet.results import Value
from calcs.sheet.systems import si_unit
from calcs.sheet.text import Content, Source
from calcs.solving.outcome import Outcome, Status, exit_status

Verdict = Literal["agrees", "close", "follows", "differs"]
Side = Literal["unsafe", "safe"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


@dataclass(eq=False)
class Finding:
    """One claim and its verdict. `claimed` and `computed` are in SI units, and `outcome` is the case with the result.

    `carried` is what the result comes to from the earlier claimed values in `causes`, where that explains the claim,
    and `reworked` is its step with those values put in. `closed_form` is the case and result that gave `claimed`.
    `side` is None where it is not known, and `check` is the design check that shows it, if one does.
    """

    claim: Claim
    outcome: Outcome = field(repr=False)
    result: str
    claimed: Value
    computed: Value
    dimension: Dimension
    printed: ClaimedNumber | None = None
    closed_form: tuple[Outcome, str] | None = field(default=None, repr=False)
    verdict: Verdict = "differs"
    hint: Hint | None = None
    carried: float | None = None
    reworked: Variable | None = field(default=None, repr=False)
    causes: list[Finding] = field(default_factory=list, repr=False)
    side: Side | None = None
    changes_verdict: bool = False
    check: Check | None = field(default=None, repr=False)
    is_shipped: bool = field(default=False, repr=False)  # on one of the five sources, so that its words are ours

    @property
    def is_wrong(self) -> bool:
        return self.verdict in ("follows", "differs")

    @property
    def source(self) -> str:
        return self.claim.text("source")

    @property
    def note(self) -> str:
        return self.claim.text("note")

    @property
    def index(self) -> int | list[int] | None:
        position = self.claim.position
        return position[0] if len(position) == 1 else list(position) or None

    @property
    def label(self) -> str:
        """The result as a formula would name it, with its case where that is another."""
        case = f"{self.outcome.name}." if self.claim.case else ""
        return case + self.result + "".join(f"[{position}]" for position in self.claim.position)

    @property
    def difference(self) -> float | None:
        """Claimed less computed, over the size of the computed value."""
        if self.printed is None or not isinstance(self.computed, int | float) or not self.computed:
            return None
        if not self.printed.number and self.verdict == "agrees":  # a zero is 100 % short of the least rounding error
            return None
        ratio = (self.printed.value - self.computed) / abs(self.computed)
        return ratio if math.isfinite(100 * ratio) else None

    def to_json(self) -> dict[str, Any]:
        return {
            "result": f"{self.outcome.name}.{self.result}" if self.claim.case else self.result,
            "index": self.index,
            "claimed": self.claimed,
            "computed": self.computed,
            "verdict": self.verdict,
            "hint": self.hint,
            "side": self.side,
            "changes_verdict": self.changes_verdict,
            "unit": si_unit(self.dimension),
            "difference": self.difference,
            "cell": self.claim.cell.address,
            "follows_from": [cause.claim.cell.address for cause in self.causes],
            "source": self.source or None,
            "note": self.note or None,
        }


@dataclass
class Audited:
    """A case, the findings on the claims in its block in row order, and the faults of claims that could not be read."""

    outcome: Outcome
    claims: list[Finding] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.outcome.name

    @property
    def errors(self) -> list[str]:
        return [*self.outcome.errors, *self.faults]

    @property
    def status(self) -> Status:
        """As for solving: a wrong claim does not change it, but one that cannot be read is an error."""
        return "error" if self.faults else self.outcome.status

    def to_json(self) -> dict[str, Any]:
        faults = {"status": self.status, "errors": self.errors} if self.faults else {}
        return self.outcome.to_json() | faults | {"claims": [finding.to_json() for finding in self.claims]}


class AuditGroup(NamedTuple):
    """Cases that are reported together: those of one source, with a `remark` on it, or of one of the user's files."""

    title: Content
    cases: list[Audited]
    source: Source | None = None
    remark: Content = ""


def by_file(cases: Iterable[Audited]) -> list[AuditGroup]:
    runs = groupby(cases, key=lambda case: case.outcome.case.file)
    return [AuditGroup(PurePath(file).name, list(run)) for file, run in runs]


def tally(cases: Iterable[Audited]) -> Counter[Verdict]:
    return Counter(finding.verdict for case in cases for finding in case.claims)


def audit_status(cases: Iterable[Audited]) -> int:
    """The exit status."""
    wrong = (max(exit_status([case.status]), any(finding.is_wrong for finding in case.claims)) for case in cases)
    return int(max(wrong, default=0))
