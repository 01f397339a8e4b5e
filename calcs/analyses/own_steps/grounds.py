"""The conditions that a sheet has stated already, so that a run of steps does not repeat them."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from calcs.analyses.own_steps.steps import WorkedRow
from calcs.formulas.values import Fact, WordFact
from calcs.sheet.expression import Comparison, Constant, Expr, Variable


class StatedFacts:
    """What a word is, or how a name compares with a number, is stated once. Any other fact is, once a section."""

    def __init__(self) -> None:
        self.comparisons: dict[Hashable, bool] = {}  # each with whether it lasts beyond its section
        self.words: list[Fact] = []
        self.waiting: Sequence[Fact] = ()

    def start_section(self, facts: Sequence[Fact]) -> None:
        """`facts` are why the section applies. Its first row states them."""
        self.comparisons = {key: True for key, lasts in self.comparisons.items() if lasts}
        self.waiting = facts

    def news(self, step: WorkedRow) -> list[Fact]:
        news: list[Fact] = []
        for fact in (*self.waiting, *step.trail.facts):
            if isinstance(fact, Comparison):
                if not (fact.left.value or fact.right.value or fact.left.operands):  # 0 ≥ 0 would read oddly
                    fact = fact._replace(relation="=")
                key = (_form(fact.left), fact.relation, _form(fact.right))
                news += [fact] * (key not in self.comparisons)
                self.comparisons[key] = not fact.left.operands and isinstance(fact.right, Constant)
            elif fact not in news and fact not in self.words:
                news.append(fact)
                self.words += [fact] * isinstance(fact, WordFact)
        self.waiting = ()
        return news


def _form(side: Expr) -> Hashable:
    return side.value, side.symbol if isinstance(side, Variable) else tuple(map(_form, side.operands))
