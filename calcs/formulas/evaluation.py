"""A vetted formula built into the expression that gives its value, its dimension and its printed working."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from calcs.catalogue.items import Section
from calcs.declaring.links import Link, Reference, read_reference
from calcs.formulas.branches import branches_of, dimension_of
from calcs.formulas.conditions import settle
from calcs.formulas.lists import Listed
from calcs.formulas.properties import property_of
from calcs.formulas.slips import doubt_call, doubt_sum, vet_product
from calcs.formulas.symbols import symbol_key, symbol_of
from calcs.formulas.syntax import Node, NotAFormula
from calcs.formulas.tables import OwnTable
from calcs.formulas.values import AlreadyReported, Trail, Word
from calcs.formulas.vetting import FUNCTIONS, table_column
from calcs.sheet import functions
from calcs.sheet.dimensions import ANGLE, CYCLES, ROTATION, Dimension, describe
from calcs.sheet.expression import Constant, Expr, FormulaError, Product, Stated, Sum, Variable
from calcs.sheet.text import Math, literal, tr
from calcs.sheet.units import Unit, UnitError, compose, parse_unit

_HIGHEST_POWER = 24  # of a base unit; with _LARGEST, every value can be printed in every system
_LARGEST = 1e200


class NoValue(LookupError):
    """The formula uses a name that has no value in this case. Its one argument is the name's key."""


@dataclass
class Scope:
    """The values that formulas may use, and what they did use. A step with a fault is None."""

    links: Mapping[Reference, Link] = field(default_factory=dict)
    tables: Mapping[str, OwnTable] = field(default_factory=dict)
    masses: frozenset[str] = frozenset()  # the words, such as kg, that are no forces here
    known: dict[str, Variable | Word | None] = field(default_factory=dict)
    units: dict[Expr, Unit] = field(default_factory=dict)  # in which each value was typed, or is shown
    trail: Trail = field(default_factory=Trail)
    used: set[str] = field(default_factory=set)
    rows_read: dict[str, set[int]] = field(default_factory=dict)
    linked: dict[Reference, Variable] = field(default_factory=dict)
    named: Collection[str] = ()  # the data that are a section or a material
    properties: dict[str, Variable | Word] = field(default_factory=dict)  # those read of them, such as S.area
    aliases: dict[str, Node] = field(default_factory=dict)  # rows that only name a property; read when first used
    steps: Collection[str] = ()  # the names that are worked, and no data

    def build(self, node: Node) -> Expr:
        value = self.value(node)
        if isinstance(value, Word):
            raise NotAFormula(
                f"has the text '{value.text[:40]}' where a number belongs; text can only be compared or chosen"
            )
        return value

    def value(self, node: Node) -> Expr | Word:
        try:
            value = self._value(node)
        except OverflowError:
            raise FormulaError("overflow: a value is too large to compute") from None
        return within_bounds(value) if isinstance(value, Expr) and node.kind != "name" else value

    def unit_of(self, quantity: Node) -> Unit:
        return written_unit(quantity.unit, self.masses)

    def is_property(self, node: Node) -> bool:
        return node.kind == "reference" and symbol_key(node.text.partition(".")[0]) in self.named

    def _value(self, node: Node) -> Expr | Word:
        match node.kind:
            case "name":
                return self._named(node.text)
            case "number":
                return Constant(float(node.text))
            case "angle":
                return functions.degrees(float(node.text))
            case "quantity":
                return self._quantity(node)
            case "text":
                return Word(node.text)
            case "reference":
                return self._property(node.text) if self.is_property(node) else self._linked(node.text)
            case "call":
                return self._call(node)
        operands = [self.build(operand) for operand in node.operands]
        match node.kind:
            case "negative":
                return -operands[0]
            case "power":
                return operands[0] ** operands[1]
            case "sum":
                doubt_sum(operands, self)
                return _sum(node, operands)
        factors = operands[:1]
        for sign, operand in zip(node.text, operands[1:], strict=True):
            factors = [*factors, operand] if sign == "*" else [_product(factors) / operand]
        return vet_product(node, _product(factors), self)

    def _named(self, name: str) -> Expr | Word:
        key = symbol_key(name)
        if key not in self.known and key in self.aliases:
            self.known[key] = self.read_property(self.aliases[key].text, symbol_of(name))
        if key not in self.known:
            if key == "π":
                return functions.PI
            raise NoValue(key)
        if (value := self.known[key]) is None:
            raise AlreadyReported
        self.used.add(key)
        return value

    def read_property(self, text: str, symbol: str) -> Variable | Word:
        owner, _, name = text.partition(".")
        named = self._named(owner)
        assert isinstance(named, Word) and named.item is not None
        items = (one.item for key in self.named if isinstance(one := self.known.get(key), Word))
        value = property_of(named.item, name, symbol, (item for item in items if isinstance(item, Section)))
        if isinstance(value, Variable):
            self.units[value] = named.item.unit(name)
        return value

    def _property(self, text: str) -> Variable | Word:
        if text not in self.properties:
            self.properties[text] = self.read_property(text, literal(text))
        return self.properties[text]

    def _quantity(self, node: Node) -> Expr:
        unit = self.unit_of(node)
        value = float(node.text) * unit.factor
        if not math.isfinite(value):
            raise OverflowError
        stated = Stated(value, unit, shown_dimension(unit))
        # 0.5 N may be a slip for 0.5*N, and where N is a force the dimensions cannot tell.
        namesake = (
            self.known.get(node.unit[0][0]) if len(node.unit) == 1 and value and len(node.unit[0][0]) == 1 else None
        )
        if isinstance(namesake, Variable) and namesake.dimension.power(node.unit[0][1]).matches(unit.dimension):
            doubt = tr(
                "{quantity:symbol} is a number with its unit; write * between them if the symbol {name} is meant.",
                quantity=stated,
                name=Math(namesake.symbol),
            )
            self.trail.doubts.append(doubt)
        return stated

    def _link(self, text: str) -> Link:
        reference = read_reference(text)
        if reference is None or reference not in self.links:
            raise NotAFormula(f"cannot find {text[:80]}; solve that case in the same run")
        return self.links[reference]

    def _linked(self, text: str) -> Expr:
        link = self._link(text)
        if link.items:
            cure = f"give an index from 0 to {len(link.items) - 1}, or put it in max, min or sum"
            raise NotAFormula(f"{link.reference.text} is a list of {len(link.items)} values; {cure}")
        if link.reference not in self.linked:
            variable = Variable(literal(link.reference.text), link.value, link.dimension)
            self.linked[link.reference] = variable
            self.units[variable] = link.unit
        return self.linked[link.reference]

    def _call(self, node: Node) -> Expr | Word:
        name = node.text.lower()
        if name == "if":
            return self._chosen(node)
        if name in ("lookup", "interp"):
            return self._from_table(node)
        if name in ("max", "min", "sum"):
            arguments = [self._reduced(name, operand) for operand in node.operands]
            if len(arguments) == 1 and self._listed(node.operands[0]):
                return arguments[0]
            if name != "sum" and any(operand.calls("if") for operand in node.operands):
                arguments = list(dict.fromkeys(arguments))  # as where a limit that does not apply repeats another
                if len(arguments) == 1:
                    return arguments[0]
        else:
            arguments = [self.build(operand) for operand in node.operands]
        doubt_call(name, arguments, self)
        return FUNCTIONS[name][0](*arguments)

    def _listed(self, node: Node) -> Listed | None:
        if node.calls("abs"):
            listed = self._listed(node.operands[0])
            return listed and listed._replace(by_size=True)
        is_link = node.kind == "reference" and not self.is_property(node)
        return Listed(link) if is_link and (link := self._link(node.text)).items else None

    def _reduced(self, name: str, node: Node) -> Expr:
        listed = self._listed(node)
        if listed is None:
            return self.build(node)
        if name == "sum":
            return listed.total()
        extreme, fact = listed.extreme(name)
        self.trail.facts.append(fact)
        return extreme

    def _chosen(self, node: Node) -> Expr | Word:
        branches = branches_of(node)
        taken = branches[-1]
        for test, branch in zip(node.operands[:-1:2], branches, strict=False):
            finding = settle(test, self)
            self.trail.facts += finding.facts
            if finding.holds:
                taken = branch
                break
        value = self.value(taken)
        if isinstance(value, Word):
            return value
        is_zero = isinstance(value, Constant) and not value.value
        for other in branches:
            dimension = None if other is taken else dimension_of(other, self)
            if dimension is not None and is_zero:
                return Constant(0, dimension=dimension)
            if dimension is not None and not dimension.matches(value.dimension):
                raise FormulaError(
                    f"one branch of if gives {describe(value.dimension)}, and another {describe(dimension)}"
                )
        return value

    def _from_table(self, node: Node) -> Expr | Word:
        table, column = table_column(node.operands[0], self.tables)
        if node.calls("lookup"):
            reading = table.look_up(column, self.value(node.operands[1]))
        else:
            reading = table.interpolate(column, self.build(node.operands[1]))
        self.trail.facts.append(reading.fact)
        self.rows_read.setdefault(table.name, set()).update(reading.rows)
        if isinstance(reading.value, Variable) and (number := table.rows[reading.rows[0]].cells[column].number):
            self.units[reading.value] = number.unit
        return reading.value


@lru_cache(maxsize=1024)
def written_unit(factors: tuple[tuple[str, float], ...], masses: frozenset[str]) -> Unit:
    try:
        terms = [
            (name, own * power) for word, power in factors for name, own in parse_unit(word.strip("[]"), masses).terms
        ]
    except UnitError as error:
        raise NotAFormula(f"{error}; write units like kN, mm, N/mm^2 or kN*m") from None
    return compose(*((name, int(power) if power == int(power) else power) for name, power in terms))


def shown_dimension(unit: Unit) -> Dimension:
    """An angle that is typed in radians prints in radians, and a frequency in hertz only if it is typed so."""
    if unit.terms == (("Hz", 1),):
        return CYCLES
    return ROTATION if unit.dimension == ANGLE and unit.text != "deg" else unit.dimension


def within_bounds(expression: Expr) -> Expr:
    if not abs(expression.value) < _LARGEST and not (
        expression.dimension.is_number and math.isfinite(expression.value)
    ):
        raise FormulaError("overflow: a value is too large to compute")
    if _is_too_high(expression.dimension):
        raise FormulaError(f"overflow: a unit is raised beyond the power {_HIGHEST_POWER}")
    return expression


@lru_cache(maxsize=1024)
def _is_too_high(dimension: Dimension) -> bool:
    return max(map(abs, dimension.powers)) > _HIGHEST_POWER


def _sum(node: Node, terms: list[Expr]) -> Expr:
    """A term that an `if` turns to a bare 0 does not apply, and is not printed."""
    signs = [1, *(1 if sign == "+" else -1 for sign in node.text)]
    whole = Sum(terms, signs)
    left_out = [
        one.calls("if") and isinstance(term, Constant) and not term.value
        for one, term in zip(node.operands, terms, strict=True)
    ]
    kept = [at for at in range(len(terms)) if not left_out[at]]
    if len(kept) in (0, len(terms)):
        return whole
    if len(kept) == 1 and signs[kept[0]] > 0:
        return terms[kept[0]]
    return Sum([terms[at] for at in kept], [signs[at] for at in kept])


def _product(factors: list[Expr]) -> Expr:
    flat = [inner for factor in factors for inner in (factor.operands if isinstance(factor, Product) else [factor])]
    return flat[0] if len(flat) == 1 else Product(flat)
