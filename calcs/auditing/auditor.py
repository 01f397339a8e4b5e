"""The audit itself: each claim read, matched with its result and judged."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.auditing.claims import Claim, ClaimedNumber, read_claim, read_printed
from calcs.auditing.consequences import weigh
from calcs.auditing.findings import Audited, Finding
from calcs.auditing.slips import is_within, likely_slip, rounds_to
from calcs.auditing.tracing import Tracer
from calcs.declaring.inputs import InputError
from calcs.declaring.links import Reference
from calcs.reading.case import Case
from calcs.reading.names.matching import match_word, normal_name
from calcs.reading.values.entries import CellError
from calcs.sheet.dimensions import describe
from calcs.sheet.units import ANGLES, Unit, parse_unit
from calcs.solving.linked_results import NotFound, item_of, number_of, position_of, result_name
from calcs.solving.linking import Directory
from calcs.solving.outcome import Outcome
from calcs.solving.running import describe_problem, solve_case

_TRUTH = {
    **dict.fromkeys(("yes", "true", "ok", "1", "可", "はい"), True),
    **dict.fromkeys(("no", "false", "ng", "not_met", "0", "否", "不可", "いいえ"), False),
}


def audit_cases(cases: Sequence[Case], is_shipped: bool = False) -> list[Audited]:
    """`cases` come from `linking.load`. Never raises for bad input."""
    run = _Run(cases)
    audited = [run.audit(outcome) for outcome in run.outcomes]
    findings = [finding for case in audited for finding in case.claims]
    tracer = Tracer(run.outcomes, findings)
    for finding in findings:
        finding.is_shipped = is_shipped
        if finding.is_wrong:
            _explain(finding, tracer)
            weigh(finding, tracer)
    return audited


class _Run:
    def __init__(self, cases: Sequence[Case]) -> None:
        self.directory = Directory(cases)
        self.outcomes = [solve_case(case) for case in cases]

    def audit(self, outcome: Outcome) -> Audited:
        audited = Audited(outcome)
        for row in outcome.case.blocks.get("claims", []) if outcome.sheet else []:
            try:
                claim = self._divided(read_claim(row), outcome)
                target = self._case(claim, "result", claim.case, outcome) if claim.case else outcome
                # A block that serves every case holds each named claim once.
                if target is outcome or not any(row is other for other in target.case.blocks.get("claims", [])):
                    audited.claims.append(self._judge(claim, target, outcome))
            except InputError as error:
                audited.faults += [describe_problem(problem, outcome) for problem in error.problems]
        return audited

    def _divided(self, claim: Claim, holder: Outcome) -> Claim:
        """In U1.moment the U1 may be a case, or a combination of the case that holds the claim."""
        readings = Reference(claim.case, claim.result).readings() if claim.case else ()
        reading = next((one for one in readings if self.directory.has(one.case, holder.case.file)), None)
        whole = f"{claim.case}.{claim.result}"
        if reading is None and claim.case and match_word(whole, holder.results):
            return claim._replace(case=None, result=whole)
        return claim._replace(case=reading.case, result=reading.result) if reading else claim

    def _case(self, claim: Claim, column: str, name: str, holder: Outcome) -> Outcome:
        try:
            return self.outcomes[self.directory.find(name, holder.case.file)]
        except NotFound as error:
            raise claim.fault(column, str(error)) from None

    def _judge(self, claim: Claim, target: Outcome, holder: Outcome) -> Finding:
        column = "result"
        try:
            name = result_name(target, claim.result)
            column = "index"
            claim = claim._replace(position=position_of(target, name, claim.items) + claim.position, items=())
            computed = item_of(target.results[name], claim.position, name)
        except NotFound as error:
            raise claim.fault(column, str(error)) from None
        assert target.sheet is not None
        finding = Finding(claim, target, name, claim.cell.text, computed, target.sheet.results[name].dimension)
        if isinstance(computed, bool | str) or (computed is None and claim.cell.text.replace("-", "").isalpha()):
            _judge_word(finding)
            return finding
        try:
            printed = self._closed_form(finding, holder) or read_printed(claim.cell)
            if computed is not None or not finding.dimension.is_number:
                _check_unit(finding, printed.unit)
        except (CellError, NotFound) as error:
            raise claim.fault("value", str(error)) from None
        finding.printed = printed
        finding.claimed = printed.value
        if isinstance(computed, int | float):
            near = is_within(printed, computed, claim.tolerance)
            finding.verdict = "agrees" if rounds_to(printed, computed) else "close" if near else "differs"
        return finding

    def _closed_form(self, finding: Finding, holder: Outcome) -> ClaimedNumber | None:
        """The value of a printed formula, which another case has worked. It is exact."""
        claim = finding.claim
        if claim.closed_form is None:
            return None
        sign, reference = claim.closed_form
        source = self._case(claim, "value", reference.case, holder)
        name, value = number_of(source, reference)
        assert source.sheet is not None
        dimension = source.sheet.results[name].dimension
        if not dimension.matches(finding.dimension):
            found = f"{reference.text} is {describe(dimension)}"
            raise CellError(f"must be {describe(finding.dimension)}, as {finding.result} is; but {found}")
        size = abs(finding.computed) if isinstance(finding.computed, float) else abs(value)
        try:
            unit = parse_unit(claim.cell.unit) if claim.cell.unit else None
        except ValueError as error:
            raise CellError(str(error)) from None
        unit = unit or finding.outcome.system().customary(finding.dimension, size)
        finding.closed_form = source, name
        return ClaimedNumber(sign * value / unit.factor, 0.0, unit, "", decimal=False)


def _check_unit(finding: Finding, unit: Unit) -> None:
    dimension = finding.dimension
    needs_unit = dimension.display in ("degrees", "radians")
    if unit.dimension.matches(dimension) and (not needs_unit or any(name in ANGLES for name, _ in unit.terms)):
        return
    example = finding.outcome.system().customary(dimension, 0).text
    wanted = describe(dimension) + (f", in a unit such as {example}" if example else ", with no unit")
    found = f"{unit.text} is {describe(unit.dimension)}" if unit.terms else "it has no unit"
    raise CellError(f"must be {wanted}, as {finding.result} is; but {found}")


def _judge_word(finding: Finding) -> None:
    word = normal_name(finding.claim.cell.text)
    if isinstance(finding.computed, bool):
        if word not in _TRUTH:
            message = f"must be yes or no, as {finding.result} is; got '{finding.claim.cell.text}'"
            raise finding.claim.fault("value", message)
        finding.claimed = _TRUTH[word]
        same = finding.claimed == finding.computed
    else:
        same = word == ("none" if finding.computed is None else normal_name(str(finding.computed)))
    finding.verdict = "agrees" if same else "differs"


def _explain(finding: Finding, tracer: Tracer) -> None:
    """A wrong claim follows from earlier ones, or has a slip of its own, perhaps on top of theirs."""
    printed = finding.printed
    tolerance = finding.claim.tolerance
    if isinstance(finding.computed, bool) and (turned := next(tracer.explanations(finding), None)):
        finding.verdict = "follows"
        finding.carried = turned.value
        finding.causes = turned.causes
    if printed is None or not isinstance(finding.computed, int | float):
        return
    ways = list(tracer.explanations(finding))
    exact = [way for way in ways if rounds_to(printed, way.value)]
    near = [way for way in ways if is_within(printed, way.value, tolerance) and not finding.closed_form]
    way = next(iter(exact or near), None)
    if way is not None:
        finding.verdict = "follows"
    else:
        finding.hint = likely_slip(printed, finding.computed)
        for other in ways if finding.hint is None else []:
            hint = likely_slip(printed, other.value)
            is_chance = hint is not None and "digit" in hint and abs(printed.number) < 99.5 * printed.step
            if other.causes[0].is_wrong and hint and not is_chance:  # among several ways, two figures match too easily
                finding.hint = hint
                way = other
                break
    if way is not None:
        finding.carried, finding.causes, finding.reworked = way
