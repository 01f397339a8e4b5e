"""Working that is quoted from somebody's own steps: linked values under their symbols, and the data that it uses."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from calcs.auditing.formula_trees import with_variables
from calcs.declaring.links import Link
from calcs.sheet.blocks import Block, Check, Column, Row, Step, Table
from calcs.sheet.expression import Comparison, Expr, Variable, variables_in
from calcs.sheet.text import Content, InUnit, Math, Quantity, literal, tr
from calcs.solving.linked_results import NotFound, result_name
from calcs.solving.outcome import Outcome

Outcomes = Mapping[tuple[str, str], Outcome]  # by file and name
_DIGITS = 6


class OwnWorking:
    """On its own sheet a linked value goes by the name that was typed, such as B1.end_moment. Here it does not."""

    def __init__(self, outcome: Outcome, outcomes: Outcomes) -> None:
        assert outcome.sheet is not None
        self.sheet = outcome.sheet
        self.outcomes = outcomes
        self.typed = {literal(link.reference.text): link for link in outcome.case.links}
        self.symbols: dict[str, str] = {}  # by what was typed
        self.links: dict[str, Link] = {}  # by symbol

    def in_symbols(self, block: Block) -> Block:
        if not self.typed:
            return block
        if isinstance(block, Step) and (step := block.variable).formula is not None:
            renamed = Variable(step.symbol, step.value, step.dimension, self._renamed(step.formula))
            return replace(block, variable=renamed)
        if isinstance(block, Check) and block.comparison is not None:
            left, relation, right = block.comparison
            return replace(block, comparison=Comparison(self._renamed(left), relation, self._renamed(right)))
        return block

    def data(self, blocks: Sequence[Block]) -> list[Table]:
        """Each value that these blocks use and do not work out. They are already `in_symbols`."""
        steps = [block for block in blocks if isinstance(block, Step) and not block.numbers_only]
        formulas = [step.variable.formula for step in steps if step.variable.formula is not None]
        for block in blocks:
            if isinstance(block, Check) and block.comparison is not None:
                formulas += [block.comparison.left, block.comparison.right]
        worked = {step.variable.symbol for step in steps}
        used: dict[str, Variable] = {}
        for variable in (variable for formula in formulas for variable in variables_in(formula)):
            if variable.symbol not in worked:
                used.setdefault(variable.symbol, variable)
        columns = [Column(tr("Quantity")), Column(), Column(tr("Value"))]
        return [Table(tr("Values used"), columns, self._rows(used.values()), fold=2)] if used else []

    def _rows(self, variables: Iterable[Variable]) -> list[Row]:
        outputs = {output.symbol: output for output in self.sheet.outputs.values()}
        rows: list[Row] = []
        for variable in variables:
            description: Content = ""
            value: Content = Quantity(variable.value, variable.dimension, _DIGITS)
            if link := self.links.get(variable.symbol):
                description = link.description
            elif output := outputs.get(variable.symbol):
                description = output.description
                value = InUnit(variable.value, output.unit, _DIGITS) if output.unit else value
            rows.append([description, Math(variable.symbol), value])
        return rows

    def _renamed(self, formula: Expr) -> Expr:
        linked = (variable for variable in variables_in(formula) if variable.symbol in self.typed)
        return with_variables(formula, {v: Variable(self._symbol_for(v.symbol), v.value, v.dimension) for v in linked})

    def _symbol_for(self, typed: str) -> str:
        """The result's own symbol, with a star where that already means something else."""
        if typed not in self.symbols:
            link = self.typed[typed]
            taken = {_unbraced(one) for one in (*self.links, *(o.symbol for o in self.sheet.outputs.values()))}
            symbol = _symbol(link, self.outcomes[link.source]) or f"v_{{{len(self.symbols) + 1}}}"
            while _unbraced(symbol) in taken:
                symbol += literal("*")
            self.symbols[typed] = symbol
            self.links[symbol] = link
        return self.symbols[typed]


def _unbraced(symbol: str) -> str:
    return symbol.replace("{", "").replace("}", "")


def _symbol(link: Link, source: Outcome) -> str:
    symbol = ""
    with suppress(NotFound):
        symbol = source.sheet.outputs[result_name(source, link.reference.result)].symbol if source.sheet else ""
    if any(sign in symbol for sign in "/^ "):
        symbol = f"({symbol})"
    items = "".join(f"[{position}]" for position in link.reference.index)
    return symbol + literal(items) if symbol and items else symbol
