"""A result worked again with claimed values in place of the computed ones before it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calcs.auditing.findings import Finding
from calcs.declaring.links import Link
from calcs.sheet.expression import Comparison, Expr, FormulaError, Variable
from calcs.sheet.text import literal
from calcs.solving.linking import NotFound, item_of, result_name
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case

_MOST_CASES_BACK = 20
_MOST_TRIED_ALONE = 6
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
        for finding in findings:
            if finding.printed and finding.computed is not None:
                self.claims[_key(finding.outcome, finding.result, finding.claim.position)].append(finding)
        self.wrong = {finding for finding in findings if finding.is_wrong}
        self._names: dict[int, dict[Expr | None, list[str]]] = {}

    def names(self, outcome: Outcome) -> dict[Expr | None, list[str]]:
        if id(outcome) not in self._names:
            self._names[id(outcome)] = _names(outcome)
        return self._names[id(outcome)]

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
        return carried if carried.causes and carried.value != finding.computed else None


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
        compared = [c.comparison for c in again.sheet.checks if c.name == name and c.comparison is not None]
        if step is not None:
            formulas = [step.formula or step if isinstance(step, Variable) else step]
        elif isinstance(value, bool) and compared:
            formulas = [side for left, _, right in compared for side in (left, right)]
        else:
            return Carried(value, list(dict.fromkeys(cause for causes in linked.values() for cause in causes)))
        names = self.tracer.names(again) if again is outcome else _names(again)

        def claim_on(variable: Variable) -> Finding | None:
            others = names.get(variable, ()) if variable is not step else ()
            return next(filter(None, (self._claim(outcome, other, ()) for other in others)), None) if others else None

        values, claims = _values_before(formulas, claim_on)
        causes = [cause for link, found in linked.items() if _may_reach(link, again, values) for cause in found]
        causes = list(dict.fromkeys([*causes, *claims]))
        if step is None:
            redone = [Comparison(_with_values(a, values), sign, _with_values(b, values)) for a, sign, b in compared]
            return Carried(all(comparison.holds for comparison in redone), causes)
        formula = _with_values(formulas[0], values)
        reworked = Variable(step.symbol if isinstance(step, Variable) else "", formula.value, result.dimension, formula)
        return Carried(formula.value, causes, reworked if formula.operands else None)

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
                index = link.reference.index
                name = result_name(source, link.reference.result)
                claim = self._claim(source, name, index)
                carried = Carried(_claimed(claim), [claim]) if claim else self.rework(source, name, index)
                links.append(link._replace(value=carried.value))
                if carried.causes and carried.value != link.value:
                    causes[link._replace(description="")] = carried.causes
            self.depth -= 1
            again = solve_case(replace(outcome.case, links=links)) if causes else outcome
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


def links_behind(outcome: Outcome, formulas: Sequence[Expr]) -> list[Link]:
    """The linked values that may go into these formulas."""
    before, _ = _values_before(formulas, lambda _: None)
    return [link for link in outcome.case.links if _may_reach(link, outcome, before)]


def _may_reach(link: Link, outcome: Outcome, before: dict[Variable, float]) -> bool:
    """Own steps show where a linked value goes. In any other analysis it may go into everything."""
    if outcome.sheet is None or not outcome.sheet.own_symbols:
        return True
    step = outcome.sheet.results[link.name].expression
    if isinstance(step, Variable) and step.formula is None:
        return step in before
    symbol = literal(link.reference.text)
    return any(variable.symbol == symbol for variable in before)


def _claimed(finding: Finding) -> float:
    assert finding.printed is not None
    return finding.printed.value


def variables_in(formula: Expr) -> list[Variable]:
    if isinstance(formula, Variable):
        return [formula]
    return [variable for operand in formula.operands for variable in variables_in(operand)]


def _values_before(
    formulas: Sequence[Expr], claim_on: Callable[[Variable], Finding | None]
) -> tuple[dict[Variable, float], list[Finding]]:
    """Every variable that leads to the formulas, and the claims met. A loop, as steps may run into thousands."""
    values: dict[Variable, float] = {}
    claims = []
    waiting = [variable for formula in formulas for variable in variables_in(formula)][::-1]
    while waiting:
        variable = waiting.pop()
        if variable in values:
            continue
        if claim := claim_on(variable):
            values[variable] = _claimed(claim)
            claims += [claim] if abs(values[variable] - variable.value) > 1e-12 * abs(variable.value) else []
        elif variable.formula is None:
            values[variable] = variable.value
        elif missing := [other for other in variables_in(variable.formula) if other not in values]:
            waiting += [variable, *missing]
        else:
            values[variable] = variable.formula.evaluate(values.__getitem__)
    return values, claims


def _with_values(node: Expr, values: dict[Variable, float]) -> Expr:
    twin = copy(node)
    twin.operands = tuple(_with_values(operand, values) for operand in node.operands)
    twin.value = node.evaluate(values.__getitem__)
    return twin
