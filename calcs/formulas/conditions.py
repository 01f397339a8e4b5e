"""Tests, each worked only as far as it takes to settle it."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, cast

from calcs.formulas.slips import doubt_comparison
from calcs.formulas.symbols import symbol_key, symbol_of
from calcs.formulas.syntax import Node, NotAFormula
from calcs.formulas.values import Fact, Finding, Word, WordFact, text_key
from calcs.sheet.expression import OPPOSITES, Comparison, Constant, Expr, Relation, compare
from calcs.sheet.text import Content, Math, join, tr

if TYPE_CHECKING:
    from calcs.formulas.evaluation import Scope


def settle(node: Node, scope: Scope) -> Finding:
    if node.kind == "not":
        finding = settle(node.operands[0], scope)
        return Finding(not finding.holds, finding.facts)
    if node.kind in ("and", "or"):
        decisive = node.kind == "or"
        facts: list[Fact] = []
        for operand in node.operands:
            finding = settle(operand, scope)
            if finding.holds == decisive:
                return finding
            facts += finding.facts
        return Finding(not decisive, facts)
    if node.calls("given"):
        return _is_given(node.operands[0].text, scope)
    if node.kind != "comparison":
        raise NotAFormula("has a value where a test belongs; compare it with something, as in x > 0")
    # What was read for a test is shown only if the test is.
    outer = scope.trail.facts
    scope.trail.facts = facts = []
    try:
        sides = [scope.value(side) for side in node.operands]
    finally:
        scope.trail.facts = outer
    compared = []
    for sign, (left, right) in zip(node.text, pairwise(sides), strict=True):
        holds, fact = _compared(left, cast(Relation, sign), right, scope)
        if not holds:
            return Finding(False, [*facts, fact])
        compared.append(fact)
    return Finding(True, [*facts, *compared])


def comparisons(node: Node, scope: Scope) -> list[Comparison]:
    """The links of a chain such as a <= b <= c."""
    sides = [scope.build(side) for side in node.operands]
    doubt_comparison(sides, scope)
    pairs = zip(node.text, pairwise(sides), strict=True)
    return [compare(left, cast(Relation, sign), right) for sign, (left, right) in pairs]


def _compared(left: Expr | Word, relation: Relation, right: Expr | Word, scope: Scope) -> tuple[bool, Fact]:
    if isinstance(left, Expr) and isinstance(right, Expr):
        doubt_comparison([left, right], scope)
        comparison = compare(left, relation, right)
        holds = comparison.holds
        if isinstance(left, Constant) and relation in "=≠":  # a sheet says x = 2, not 2 = x
            left, right = right, left
        return holds, Comparison(left, relation if holds else OPPOSITES[relation], right)
    if not (isinstance(left, Word) and isinstance(right, Word)):
        raise NotAFormula('compares text with a number; put text in quotation marks, as in "8.8"')
    if relation not in "=≠":
        raise NotAFormula("puts two texts in order; compare text with = or <>")
    named, other = (left, right) if left.symbol else (right, left)
    if named.choices and not other.symbol and text_key(other.text) not in map(text_key, named.choices):
        doubt = tr(
            "{name} is compared with “{text}”, which is none of its choices.", name=Math(named.symbol), text=other.text
        )
        scope.trail.doubts.append(doubt)
    same = text_key(left.text) == text_key(right.text)
    fact = _about_words(named, other, same)
    return same == (relation == "="), fact


def _about_words(named: Word, other: Word, same: bool) -> Content:
    """Saying what a datum is says what it is not."""
    if named.symbol and not other.symbol:
        return WordFact((stated_word(named),))
    return join(stated_word(named), " = " if same else " ≠ ", stated_word(other))


def stated_word(word: Word) -> Content:
    return join(Math(word.symbol), " = “", word.text, "”") if word.symbol else f"“{word.text}”"


def _is_given(name: str, scope: Scope) -> Finding:
    symbol = Math(symbol_of(name))
    if symbol_key(name) in scope.steps:  # the sheet shows the step, or does not
        return Finding(symbol_key(name) in scope.known or symbol_key(name) in scope.aliases, [])
    if symbol_key(name) in scope.known:
        return Finding(True, [tr("{name} is given", name=symbol)])
    return Finding(False, [tr("{name} is not given", name=symbol)])
