"""The right working for each finding, taken from the sheet of the case that has the result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from calcs.auditing.claims import DEFAULT_TOLERANCE
from calcs.auditing.findings import Finding
from calcs.auditing.findings_table import causes_text
from calcs.auditing.naming import place_text, quantity_text
from calcs.auditing.own_working import Outcomes, OwnWorking
from calcs.auditing.result_steps import ResultSteps
from calcs.auditing.wording import claimed_text, value_text, with_its_unit
from calcs.sheet.blocks import Block, Check, Equation, Figure, Grounds, Heading, Prose, SideBySide, Step, Table
from calcs.sheet.expression import Expr, Variable, variables_in
from calcs.sheet.text import Content, Sentences, Text, tr
from calcs.sheet.units import Unit
from calcs.solving.outcome import Outcome

_MOST_STEPS_BEFORE = 3
_LONGEST_SECTION = 60  # blocks


class CaseWorking:
    """Picks from one case's sheet what its findings need, and nothing twice."""

    def __init__(self, outcome: Outcome, numbers: Mapping[Finding, str], outcomes: Outcomes) -> None:
        assert outcome.sheet is not None
        self.outcome = outcome
        self.sheet = outcome.sheet
        self.numbers = numbers
        self.outcomes = outcomes
        self.own: dict[int, OwnWorking] = {}
        self.result_steps = ResultSteps(self.sheet)
        self.blocks = [inner for block in self.sheet.blocks for inner in _unpacked(block)]
        self.steps: dict[Expr, int] = {b.variable: at for at, b in enumerate(self.blocks) if isinstance(b, Step)}
        for at, block in enumerate(self.blocks):  # a root is named in the sentence before its substitution
            root = block.text.values.get("root") if isinstance(block, Prose) and isinstance(block.text, Text) else None
            if isinstance(root, Variable) and isinstance(self.blocks[min(at + 1, len(self.blocks) - 1)], Step):
                self.steps[root] = at + 1
        self.shown: set[int] = set()
        self.parts_shown: set[Variable] = set()
        self.worked: dict[tuple[str, tuple[int, ...]], Finding] = {}

    def blocks_for(self, findings: Sequence[Finding], with_figures: bool) -> list[Block]:
        """The data, and then each finding with its working."""
        if not self.sheet.own_symbols:
            return [*self._given(with_figures), *self._explanations(findings)]
        own = self._own(self.outcome)
        blocks = [own.in_symbols(block) for block in self._explanations(findings)]
        return [*own.data(blocks), *blocks]

    def _own(self, outcome: Outcome) -> OwnWorking:
        if id(outcome) not in self.own:
            self.own[id(outcome)] = OwnWorking(outcome, self.outcomes)
        return self.own[id(outcome)]

    def _given(self, with_figures: bool) -> Iterator[Block]:
        """The data of the section that opens the sheet."""
        opening = takewhile(lambda b: not isinstance(b, Heading | Step) or b is self.blocks[0], self.sheet.blocks)
        for block in opening:
            parts = [part for part in _unpacked(block) if isinstance(part, Table | Figure)]
            parts = [part for part in parts if with_figures or isinstance(part, Table)]
            self.shown |= {at for at, other in enumerate(self.blocks[:20]) if any(other is part for part in parts)}
            yield from [SideBySide(parts)] if len(parts) > 1 else parts

    def _explanations(self, findings: Sequence[Finding]) -> Iterator[Block]:
        """Neighbouring items of one list, with one commentary, are explained together."""

        def kinship(finding: Finding) -> object:
            listed = finding.claim.position and not finding.closed_form and self._step_of(finding) is None
            return (finding.result, finding.note) if listed else finding

        for _, run in groupby(findings, key=kinship):
            kin = list(run)
            if len(kin) > 2:
                yield Prose(self._about_items(kin))
                yield from self._working(kin[0])
            else:
                for finding in kin:
                    yield from self._explain(finding)

    def _explain(self, finding: Finding) -> Iterator[Block]:
        first = self.worked.setdefault((finding.result, finding.claim.position), finding)
        working = list(self._working(finding)) if first is finding else []
        above = [tr("Its working stands under No. {number}.", number=self.numbers[first])] * (first is not finding)
        if not (working or above or self._is_datum(finding)) and finding.computed is not None:
            above = [tr("Its working stands above.")]
        yield Prose(Sentences([*self._statement(finding), *above]), leads=bool(working))
        yield from working
        if finding.closed_form:
            yield from self._as_printed(finding, *finding.closed_form)
        elif finding.reworked is not None:
            yield Prose(tr("With the earlier values as they were claimed,"), leads=True)
            yield Step(finding.reworked, unit=_unit(finding), numbers_only=bool(working))

    def _is_datum(self, finding: Finding) -> bool:
        return self.sheet.own_symbols and self._step_of(finding) is None

    def _as_printed(self, finding: Finding, source: Outcome, name: str) -> Iterator[Block]:
        assert source.sheet is not None and finding.claim.closed_form is not None
        printed = source.sheet.results[name].expression
        if not isinstance(printed, Variable) or printed.formula is None:
            return
        if finding.claim.closed_form[0] < 0:
            yield Prose(tr("The formula as printed gives, with the opposite sign convention,"), leads=True)
        else:
            yield Prose(tr("The formula as printed gives"), leads=True)
        own = self._own(source)
        parts = [v for v in dict.fromkeys(variables_in(printed.formula)) if v.formula and v.formula.operands]
        for part in [part for part in parts if part not in self.parts_shown][-_MOST_STEPS_BEFORE:]:
            self.parts_shown.add(part)
            yield own.in_symbols(Step(part))
        yield own.in_symbols(Step(printed, unit=_unit(finding)))

    def _statement(self, finding: Finding) -> list[Content]:
        sentences: list[Content] = [
            tr(
                "**No. {number}**, {place}. {quantity}: printed {claimed}, right value {computed}.",
                number=self.numbers[finding],
                quantity=quantity_text(finding),
                claimed=with_its_unit(claimed_text(finding), finding),
                place=place_text(finding),
                computed=_with_unit(finding, finding.computed),
            )
        ]
        if abs(finding.difference or 1) <= DEFAULT_TOLERANCE:  # or the reader would expect "close"
            percent = f"{100 * finding.claim.tolerance:g}"
            sentences.append(tr("Its tolerance is {percent}\u00a0%.", percent=percent))
        if finding.causes:
            values = {"causes": causes_text(finding, self.numbers), "value": _with_unit(finding, finding.carried)}
            if finding.verdict == "follows":
                sentences.append(tr("It is no new slip, but follows from {causes}, which gives {value}.", **values))
            else:
                sentences.append(tr("Nor does it follow from {causes}, which gives {value}.", **values))
        return sentences

    def _about_items(self, kin: Sequence[Finding]) -> Content:
        return tr(
            "**Nos. {first} to {last}.** These are items of one list: {quantity}.",
            first=self.numbers[kin[0]],
            last=self.numbers[kin[-1]],
            quantity=quantity_text(kin[0], with_item=False),
        )

    def _step_of(self, finding: Finding) -> int | None:
        expression = self.sheet.results[finding.result].expression
        if expression in self.steps or not isinstance(finding.computed, float):
            return self.steps.get(expression) if expression else None
        step = self.result_steps.printed(finding.result, finding.computed) if expression is None else None
        return self.steps.get(step) if step else None

    def _variable(self, at: int) -> Variable:
        step = self.blocks[at]
        assert isinstance(step, Step)
        return step.variable

    def _working(self, finding: Finding) -> Iterator[Block]:
        at = self._step_of(finding)
        expression = self.sheet.results[finding.result].expression
        if at is not None:
            formula = self._variable(at).formula
            earlier = sorted({self.steps[v] for v in (variables_in(formula) if formula else ()) if v in self.steps})
            for before in [one for one in earlier if one != at and one not in self.shown][-_MOST_STEPS_BEFORE:]:
                yield from self._step(before, None)
            yield from self._step(at, _unit(finding))
        elif expression is not None and expression.operands:
            symbol = self.sheet.outputs[finding.result].symbol
            yield Step(Variable(symbol, expression.value, finding.dimension, expression), unit=_unit(finding))
        elif finding.computed is None:
            return
        elif checks := [b for b in self.blocks if isinstance(b, Check) and b.name == finding.result]:
            yield from checks
        else:
            yield from self._other_working(finding)

    def _step(self, at: int, unit: Unit | None) -> Iterator[Block]:
        """A value that was found numerically comes with the words and the equation that lead to it."""
        step = self.blocks[at]
        assert isinstance(step, Step)
        is_new = at not in self.shown
        self.shown.add(at)
        if is_new and (step.numbers_only or step.method is not None):
            yield from self._lead_up(at)
        if step.numbers_only:
            yield from [step] * is_new
            return
        before = self.blocks[at - 1]
        yield from [before] * isinstance(before, Grounds)
        source = step.source or (before.source if isinstance(before, Prose) and step.method is None else None)
        yield replace(step, unit=unit or step.unit, source=source)

    def _other_working(self, finding: Finding) -> Iterator[Block]:
        """The table in which it stands, or else its whole section."""
        if self.sheet.own_symbols:  # there it is a datum
            return
        for at, block in enumerate(self.blocks):
            if isinstance(block, Table) and _holds(block, finding.computed):
                if at not in self.shown:
                    self.shown.add(at)
                    yield from (*self._lead_up(at), block)
                return
        yield from self._section_of(finding.result)

    def _section_of(self, result: str) -> Iterator[Block]:
        """The part of the sheet that was being written when the result was set, without its figures."""
        blocks = self.sheet.blocks
        position = self.sheet.results[result].position
        start = max((at for at, block in enumerate(blocks[:position]) if isinstance(block, Heading)), default=0)
        section = takewhile(lambda block: not isinstance(block, Heading), blocks[start + 1 :])
        wanted = {id(inner) for block in section for inner in _unpacked(block) if not isinstance(inner, Figure)}
        places = [at for at, block in enumerate(self.blocks) if id(block) in wanted]
        if not start or len(places) > _LONGEST_SECTION:
            yield Prose(tr("Its working is on the calculation sheet of case {case}.", case=self.outcome.name))
        else:
            yield from self._once(places)

    def _once(self, places: Iterable[int]) -> list[Block]:
        new = [at for at in places if at not in self.shown]
        self.shown.update(new)
        return [self.blocks[at] for at in new]

    def _lead_up(self, at: int) -> list[Block]:
        before = reversed(self.blocks[max(0, at - 5) : at])
        count = len(list(takewhile(lambda block: isinstance(block, Prose | Equation), before)))
        return self._once(range(at - count, at))


def _with_unit(finding: Finding, value: object) -> Content:
    assert value is None or isinstance(value, float | int | str)
    figures = value_text(finding, value)
    return figures if value is None else with_its_unit(figures, finding)


def _unit(finding: Finding) -> Unit | None:
    return finding.printed.unit if finding.printed and finding.printed.unit.terms else None


def _unpacked(block: Block) -> Sequence[Block]:
    return block.blocks if isinstance(block, SideBySide) else [block]


def _holds(table: Table, value: object) -> bool:
    if not isinstance(value, float) or not value:
        return False
    rows = [*(table.rows() if callable(table.rows) else table.rows), table.totals or ()]
    return any((cell.value if isinstance(cell, Expr) else cell) == value for row in rows for cell in row)
