"""How much of a sheet is printed, and which passages make up the `short` depth."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from calcs.composing.compact import paired
from calcs.composing.options import Depth
from calcs.composing.passages import Passage, cut_into_passages, mentions_in, symbols_in
from calcs.composing.results_only import without_working
from calcs.composing.verdict import residual_text
from calcs.sheet.blocks import Block, Check, Equation, Figure, Grounds, Heading, Prose, SideBySide, Table
from calcs.sheet.expression import Expr, Variable, variables_in
from calcs.sheet.figures import Chart
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, Sentences, tr
from calcs.typesetting.notation import Node, parse

_SUPPORT_FORCES = ("reaction", "thrust")  # results so named are chief ones, though no summary quotes them
_SMALL_TABLE = 6  # rows


class Printed(NamedTuple):
    summary: Sequence[Content]
    blocks: list[Block]


def at_depth(sheet: Sheet, depth: Depth) -> Printed:
    if depth == "short":
        return _Shortener(sheet).printed()
    if depth == "results":
        return Printed(sheet.summary, without_working(sheet))
    return Printed(sheet.summary, list(sheet.blocks) if depth == "full" else [])


class _Shortener:
    """Starts from the checks and the chief results, and keeps whatever a kept passage rests on."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.passages = cut_into_passages(sheet.blocks)
        self.places = {passage: place for place, passage in enumerate(self.passages)}
        self.kept: set[Passage] = set()
        # A value arises in its step or, if it has none, where it is first stated.
        self.origins: dict[Expr, Passage] = {}
        for passage in reversed(self.passages):
            self.origins |= {one: passage for one in passage.mentions if isinstance(one, Variable)}
        self.origins |= {step.variable: passage for passage in self.passages for step in passage.steps}
        self.data = [passage for passage in self.passages if passage.role == "given" and not passage.steps]
        self.given = {symbol for passage in self.data for symbol in passage.symbols}
        self.meanings: dict[Node, Passage] = {}
        for passage in reversed(self.passages):
            named = (list(symbols_in(parse(step.variable.symbol))) for step in passage.steps)
            self.meanings |= dict.fromkeys([*passage.explained, *(one[0] for one in named if len(one) == 1)], passage)

    def printed(self) -> Printed:
        summary = [one for one in self.sheet.summary if all(at.role != "theory" for at in self._quoted(one))]
        results = [result.expression for name, result in self.sheet.results.items() if name.startswith(_SUPPORT_FORCES)]
        for passage in self.passages:
            if passage.role in ("given", "limits") or isinstance(passage.blocks[0], Check):
                self._keep(passage)
            if self.sheet.own_symbols and passage.role != "verification":  # another case may take any of its steps
                self._keep(passage)
            if isinstance(passage.blocks[-1], Grounds):  # for the check that follows, or for the scope
                self._keep(passage)
        stated = (at for result in self.sheet.results.values() for at in self._quoted(result.expression or ""))
        for passage in stated:
            if passage.role == "checks":  # such as a stress that has no limit
                self._keep(passage)
        for passage in self._quoted(Sentences([*summary, *filter(None, results), *self.sheet.rests_on])):
            self._keep(passage)
        self._keep_surroundings()
        return Printed(summary, [*paired(self._blocks()), *_independent_checks(self.sheet)])

    def _quoted(self, content: Content) -> Iterator[Passage]:
        """Where its values arise. A bare number is known by its size."""
        for mention in mentions_in(content):
            if isinstance(mention, Expr):
                yield from (self.origins[one] for one in variables_in(mention) if one in self.origins)
            elif isinstance(mention, Quantity) and mention.value:
                alike = [at for at in self.passages for step in at.steps if _same_size(step.variable, mention)]
                yield from [at for at in alike if at.role != "theory"] or alike

    def _keep(self, passage: Passage) -> None:
        waiting = [passage]
        while waiting:
            passage = waiting.pop()
            if passage not in self.kept:
                self.kept.add(passage)
                waiting += self._grounds(passage)

    def _grounds(self, passage: Passage) -> list[Passage]:
        """The passages that give its values, explain its symbols, and state or tabulate what it solves."""
        if passage in self.data:
            return []
        place = self.places[passage]
        variables = list(passage.variables)
        grounds = []
        for variable in variables:
            origin = self.origins.get(variable)
            grounds += [origin] if origin else []
            if origin is None and variable.formula is not None:  # another name for a value
                variables += variables_in(variable.formula)
        meanings = (self.meanings.get(symbol) for symbol in passage.symbols - self.given)
        grounds += [meaning for meaning in meanings if meaning and self.places[meaning] < place]
        after = self.passages[place + 1 : place + 2]  # a root that is put back in shows the equation's numbers
        grounds += [one for one in after if passage.steps and any(step.numbers_only for step in one.steps)]
        return grounds + list(self._lead_up(passage))

    def _lead_up(self, passage: Passage) -> Iterator[Passage]:
        """The statements since the last step, which its words may take up, and the trials of a numerical value."""
        is_numerical = any(step.method is not None or step.numbers_only for step in passage.steps)
        earlier = reversed(self.passages[: self.places[passage]] if passage.steps else [])
        run = takewhile(lambda one: not one.steps and not isinstance(one.blocks[0], Heading), earlier)
        is_stating = False  # words before the first statement are about the last step
        for before in reversed(list(run)):
            last = before.blocks[-1]
            is_stating |= isinstance(last, Equation)
            is_tried = is_numerical and isinstance(last, Table) and not _holds_integrals(last)
            if is_tried or (is_stating and isinstance(last, Equation | Prose)):
                yield before

    def _keep_surroundings(self) -> None:
        """The diagrams of the working, the remarks on what is kept, and the tables that feed it."""
        for passage in sorted(self.passages, key=lambda one: isinstance(one.blocks[0], Prose)):  # the remarks last
            block = passage.blocks[0]
            if passage.role not in ("working", "checks") or passage in self.kept:
                continue
            section = [other for other in self.passages if other.section == passage.section]
            steps = [other for other in section if other.steps or isinstance(other.blocks[0], Check)]
            used = [self.places[other] for other in steps if other in self.kept]
            if steps and not used and passage.role == "working":
                continue
            if isinstance(block, Figure):
                wanted = not isinstance(block.draw(), Chart)
            elif isinstance(block, Table):
                feeds = self.places[passage] < max(used, default=0)
                is_small = block.totals is not None or len(block.all_rows()) <= _SMALL_TABLE
                wanted = not _holds_integrals(block) and (not steps or (feeds and is_small))
            elif isinstance(passage.blocks[-1], Equation):
                wanted = not steps
            else:
                wanted = isinstance(block, Prose) and not block.leads and self._is_remark(passage)
            if wanted:
                self._keep(passage)

    def _is_remark(self, passage: Passage) -> bool:
        """Whether it speaks only of what is kept anyway."""
        return all(ground in self.kept or ground is passage for ground in self._grounds(passage))

    def _blocks(self) -> list[Block]:
        """In the sheet's order, without the headings that have nothing left under them."""
        kept = {id(block) for passage in self.kept for block in passage.blocks}
        blocks: list[Block] = []
        headings: list[Heading] = []
        # A meaning that is borrowed from a section whose steps are left out does not bring that heading with it.
        borrowed = {passage.section for passage in self.passages if passage.role == "working" and passage.steps}
        borrowed -= {passage.section for passage in self.kept if not isinstance(passage.blocks[-1], Prose)}
        borrowed |= {passage.section for passage in self.passages if passage.role == "theory"}
        borrowed -= {passage.section for passage in self.kept if passage.steps}
        silent = {id(passage.blocks[0]) for passage in self.passages if passage.section in borrowed}
        for block in self.sheet.blocks:
            if isinstance(block, Heading):
                headings = [*(one for one in headings if one.level < block.level), block]
                headings = [one for one in headings if id(one) not in silent]
                continue
            if isinstance(block, SideBySide):
                block = SideBySide([inner for inner in block.blocks if id(inner) in kept])
            if block.blocks if isinstance(block, SideBySide) else id(block) in kept:
                blocks += [*headings, block]
                headings = []
        return blocks


def _same_size(variable: Variable, quantity: Quantity) -> bool:
    return abs(variable.value) == abs(quantity.value) and variable.dimension.matches(quantity.dimension)


def _holds_integrals(table: Table) -> bool:
    """Whether it derives a sum that the steps quote under its own sign."""
    return any(isinstance(cell, Variable) for cell in table.totals or ())


def _independent_checks(sheet: Sheet) -> list[Block]:
    if not sheet.verifications:
        return []
    worst = max(sheet.verifications, key=lambda one: (not one.passed, one.residual))
    line = tr(
        "**Independent checks:** {count} made; at worst, {outcome}.",
        count=len(sheet.verifications),
        outcome=residual_text(worst),
    )
    return [Prose(line)]
