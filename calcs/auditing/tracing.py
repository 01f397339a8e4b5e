"""A result worked again with claimed values in place of the computed ones before it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calcs.auditing.findings import Finding
from calcs.auditing.formula_trees import values_before, with_values
from calcs.auditing.replaying import replay
from calcs.auditing.result_steps import ResultSteps, same_value
from calcs.declaring.links import Link
from calcs.sheet.blocks import Check
from calcs.sheet.expression import Comparison, Expr, FormulaError, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import literal
from calcs.solving.linked_results import NotFound, item_of
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case

_MOST_CASES_BACK = 20
_MOST_TRIED_ALONE = 6
_MOST_KEPT = 100  # cases solved again
_Key = tuple[str, str, str, tuple[int, ...]]  # file, case, result, index


class Carried(NamedTuple):
    """An SI value, the claims that went into it, and its step with their numbers."""

    value: float
    causes: list[Finding]
    reworked: Variable | None = None


class Tracer:
    """Follows formulas back within a case, and links back into other cases."""

    def __init__(self, outcomes: Sequence[Outcome], findings: Sequence[Finding]) -> None:
        self.outcomes = {(outcome.case.file, outcome.name): outcome for outcome in outcomes}
        self.order = {finding: position for position, finding in enumerate(findings)}
        self.claims: dict[_Key, list[Finding]] = defaultdict(list)
        self.of_case: dict[int, list[Finding]] = defaultdict(list)
        for finding in findings:
            if finding.printed and finding.computed is not None:
                self.claims[_key(finding.outcome, finding.result, finding.claim.position)].append(finding)
                self.of_case[id(finding.outcome)].append(finding)
        self.users: dict[tuple[str, str], list[Outcome]] = defaultdict(list)
        for outcome in outcomes:
            for source in dict.fromkeys(link.source for link in outcome.case.links):
                self.users[source].append(outcome)
        self.steps = {id(outcome): ResultSteps(outcome.sheet) for outcome in outcomes if outcome.sheet}
        self._solved: dict[tuple[int, tuple[object, ...]], Outcome] = {}
        self._replays: dict[tuple[Finding, ...], Sheet | None] = {}
        self.wrong = {finding for finding in findings if finding.is_wrong}
        self._names: dict[int, dict[Expr | None, list[str]]] = {}

    def names(self, outcome: Outcome) -> dict[Expr | None, list[str]]:
        if id(outcome) not in self._names:
            self._names[id(outcome)] = _names(outcome)
        return self._names[id(outcome)]

    def solved_with(self, outcome: Outcome, links: list[Link]) -> Outcome:
        """Neighbouring claims mostly ask for the same linked values."""
        key = id(outcome), tuple(link.value for link in links)
        if key not in self._solved:
            if len(self._solved) >= _MOST_KEPT:
                self._solved.clear()
            self._solved[key] = solve_case(replace(outcome.case, links=links))
        return self._solved[key]

    def explanations(self, finding: Finding) -> Iterator[Carried]:
        """The ways in which its author may have come by it: from all the printed values, the wrong ones, or one."""
        everything = self._attempt(finding, lambda _: True)
        slips = self._attempt(finding, self.wrong.__contains__)
        alone = {one: self._attempt(finding, {one}.__contains__) for one in self._suspects(finding, slips)}
        for way in (everything, slips, *alone.values()):
            if way:
                # A linked value may go into a case without touching this result.
                wrong = [cause for cause in way.causes if cause in self.wrong and alone.get(cause, True)]
                yield way._replace(causes=wrong or way.causes)
        yield from self._replayed(finding)

    def checks_with(self, finding: Finding) -> Iterator[tuple[Check, Check]]:
        """Each design check of its case and of those that build on it: as it is, and with this one claim believed."""
        attempt = _Attempt(self, finding, {finding}.__contains__)
        for outcome in self._from(finding.outcome):
            if outcome.sheet is None or not outcome.sheet.checks:
                continue
            redone: list[Check] = []
            if outcome is finding.outcome and self._planted_at(finding):
                redone = sheet.checks if (sheet := self._replay((finding,))) else []
            else:
                with suppress(FormulaError, NotFound):
                    redone = attempt.checks(outcome)
            if [check.name for check in redone] == [check.name for check in outcome.sheet.checks]:
                yield from zip(outcome.sheet.checks, redone, strict=True)

    def _from(self, outcome: Outcome) -> Iterator[Outcome]:
        found = {id(outcome)}
        waiting = [outcome]
        for one in waiting:
            yield one
            new = [user for user in self.users[one.case.file, one.name] if id(user) not in found]
            found.update(map(id, new))
            waiting += new

    def _replayed(self, finding: Finding) -> Iterator[Carried]:
        """What a built-in analysis gives when it goes on from the wrong claims: from each alone, then from all."""
        assert isinstance(finding.computed, int | float)
        own = self._planted_at(finding)
        suspects = [
            other
            for other in self.of_case[id(finding.outcome)]
            if other in self.wrong and other.result != finding.result and (step := self._planted_at(other))
            if step is not own or self.order[other] < self.order[finding]
        ][:_MOST_TRIED_ALONE]
        alone = [way for other in suspects if (way := self._replayed_from(finding, (other,)))]
        yield from alone
        if len(alone) > 1 and (way := self._replayed_from(finding, tuple(way.causes[0] for way in alone))):
            yield way

    def _replayed_from(self, finding: Finding, believed: tuple[Finding, ...]) -> Carried | None:
        assert isinstance(finding.computed, int | float)
        if sheet := self._replay(believed):
            with suppress(NotFound):
                value = item_of(sheet.results[finding.result].value, finding.claim.position, finding.result)
                if isinstance(value, int | float) and not same_value(value, finding.computed):
                    return Carried(value, list(believed))
        return None

    def _replay(self, believed: tuple[Finding, ...]) -> Sheet | None:
        if believed not in self._replays:
            planted = {step.symbol: _claimed(one) for one in believed if (step := self._planted_at(one))}
            self._replays[believed] = replay(believed[0].outcome, planted)
        return self._replays[believed]

    def _planted_at(self, finding: Finding) -> Variable | None:
        """The step of a built-in analysis whose place the claimed value can take."""
        steps = self.steps[id(finding.outcome)]
        if steps.sheet.own_symbols or finding.printed is None or not isinstance(finding.computed, float):
            return None
        return steps.printed(finding.result, finding.computed)

    def _suspects(self, finding: Finding, way: Carried | None) -> list[Finding]:
        """The wrong claims before it, nearest first: each round looks past those already found."""
        found: dict[Finding, None] = {}
        while way and len(found) < _MOST_TRIED_ALONE:
            found |= dict.fromkeys(way.causes)
            way = self._attempt(finding, self.wrong.difference(found).__contains__)
        return list(found)[:_MOST_TRIED_ALONE]

    def _attempt(self, finding: Finding, believed: Callable[[Finding], bool]) -> Carried | None:
        """None where the claims make no difference to it, or lead to no value."""
        attempt = _Attempt(self, finding, believed)
        try:
            carried = attempt.rework(finding.outcome, finding.result, finding.claim.position)
        except (FormulaError, NotFound):
            return None
        is_circular = finding in carried.causes
        return carried if carried.causes and carried.value != finding.computed and not is_circular else None


@dataclass
class _Attempt:
    tracer: Tracer
    asked: Finding
    believed: Callable[[Finding], bool]
    relinked: dict[int, tuple[Outcome, dict[Link, list[Finding]]]] = field(default_factory=dict)
    depth: int = 0

    def rework(self, outcome: Outcome, name: str, index: tuple[int, ...]) -> Carried:
        again, linked = self._with_claimed_links(outcome)
        if again.sheet is None:
            raise NotFound(name)
        result = again.sheet.results[name]
        value = item_of(result.value, index, name)
        if not isinstance(value, int | float):
            raise NotFound(name)
        step = result.expression
        if not again.sheet.own_symbols and isinstance(value, float) and (step is None or _is_bare(step)):
            steps = self.tracer.steps.get(id(again)) or ResultSteps(again.sheet)
            step = steps.printed(name, value) or (steps.by_analogy(name, *index) if len(index) == 1 else step)
        compared = [c.comparison for c in again.sheet.checks if c.name == name and c.comparison is not None]
        if step is not None:
            formulas = [step.formula or step if isinstance(step, Variable) else step]
        elif isinstance(value, bool) and compared:
            formulas = [side for left, _, right in compared for side in (left, right)]
        else:
            return Carried(value, list(dict.fromkeys(cause for causes in linked.values() for cause in causes)))
        values, claims = self._values(formulas, outcome, again, step)
        causes = [cause for link, found in linked.items() if _may_reach(link, again, values) for cause in found]
        causes = list(dict.fromkeys([*causes, *claims]))
        if step is None:
            return Carried(all(_redone(comparison, values).holds for comparison in compared), causes)
        formula = with_values(formulas[0], values)
        reworked = Variable(step.symbol if isinstance(step, Variable) else "", formula.value, result.dimension, formula)
        is_printed = formula.operands and (reworked.symbol or not index)  # one found by analogy has no symbols
        return Carried(formula.value, causes, reworked if is_printed else None)

    def checks(self, outcome: Outcome) -> list[Check]:
        again, _ = self._with_claimed_links(outcome)
        checks = again.sheet.checks if again.sheet else []
        sides = [side for c in checks if c.comparison is not None for side in (c.comparison.left, c.comparison.right)]
        values, _ = self._values(sides, outcome, again, None)
        comparisons = [None if check.comparison is None else _redone(check.comparison, values) for check in checks]
        return [
            check if comparison is None else replace(check, comparison=comparison, passed=comparison.holds)
            for check, comparison in zip(checks, comparisons, strict=True)
        ]

    def _values(
        self, formulas: Sequence[Expr], outcome: Outcome, again: Outcome, sought: Expr | None
    ) -> tuple[dict[Variable, float], list[Finding]]:
        """The variables behind the formulas with the believed claims put in, and the claims that changed one."""
        names = self.tracer.names(again) if again is outcome else _names(again)
        claims = []

        def claimed(variable: Variable) -> float | None:
            if variable is sought:
                return None
            named = (self._claim(outcome, name, ()) for name in names.get(variable, ()))
            claim = next(filter(None, named), None) or (None if variable in names else self._alike(outcome, variable))
            if claim and abs(_claimed(claim) - variable.value) > 1e-12 * abs(variable.value):
                claims.append(claim)
            return _claimed(claim) if claim else None

        return values_before(formulas, claimed), claims

    def _alike(self, outcome: Outcome, variable: Variable) -> Finding | None:
        """The claim on a result that keeps no variable, such as an item of a list, but has this one's very value."""
        assert outcome.sheet is not None
        if outcome.sheet.own_symbols or not variable.value:
            return None
        for other in self.tracer.of_case[id(outcome)]:
            assert isinstance(other.computed, int | float)
            if same_value(other.computed, variable.value) and other.dimension.matches(variable.dimension):
                result = outcome.sheet.results[other.result]
                if result.expression is None and (claim := self._claim(outcome, other.result, other.claim.position)):
                    return claim
        return None

    def _claim(self, outcome: Outcome, name: str, index: tuple[int, ...]) -> Finding | None:
        """Of a value that is printed several times, the last printing before the claim in question."""
        order = self.tracer.order
        claims = [claim for claim in self.tracer.claims.get(_key(outcome, name, index), ()) if self.believed(claim)]
        earlier = [claim for claim in claims if order[claim] < order[self.asked]]
        return earlier[-1] if earlier else next(iter(claims), None)

    def _with_claimed_links(self, outcome: Outcome) -> tuple[Outcome, dict[Link, list[Finding]]]:
        """The case solved again from what is claimed for its linked values, and the claims behind each that changed."""
        if not outcome.case.links or self.depth > _MOST_CASES_BACK:
            return outcome, {}
        if id(outcome) not in self.relinked:
            self.depth += 1
            links = []
            causes = {}
            for link in outcome.case.links:
                source = self.tracer.outcomes[link.source]
                index = link.position
                name = link.result
                if link.items:  # a claim is of one item, and is not carried into a whole list
                    links.append(link)
                    continue
                claim = self._claim(source, name, index)
                carried = Carried(_claimed(claim), [claim]) if claim else self.rework(source, name, index)
                links.append(link._replace(value=carried.value))
                if carried.causes and carried.value != link.value:
                    causes[link._replace(description="")] = carried.causes
            self.depth -= 1
            again = self.tracer.solved_with(outcome, links) if causes else outcome
            self.relinked[id(outcome)] = again, causes
        return self.relinked[id(outcome)]


def _key(outcome: Outcome, name: str, index: tuple[int, ...]) -> _Key:
    return outcome.case.file, outcome.name, name, index


def _names(outcome: Outcome) -> dict[Expr | None, list[str]]:
    """The results that each variable of the sheet stands for."""
    names = defaultdict(list)
    for name, result in outcome.sheet.results.items() if outcome.sheet else ():
        names[result.expression].append(name)
    return names


def _may_reach(link: Link, outcome: Outcome, before: dict[Variable, float]) -> bool:
    """Own steps show where a linked value goes. In any other analysis it may go into everything."""
    if outcome.sheet is None or not outcome.sheet.own_symbols:
        return True
    step = outcome.sheet.results[link.name].expression if link.name in outcome.sheet.results else None
    if isinstance(step, Variable) and step.formula is None:
        return step in before
    symbol = literal(link.reference.text)
    return any(symbol in variable.symbol for variable in before)


def _claimed(finding: Finding) -> float:
    assert finding.printed is not None
    return finding.printed.value


def _is_bare(step: Expr) -> bool:
    return isinstance(step, Variable) and step.formula is None


def _redone(comparison: Comparison, values: dict[Variable, float]) -> Comparison:
    left, relation, right = comparison
    return Comparison(with_values(left, values), relation, with_values(right, values))
