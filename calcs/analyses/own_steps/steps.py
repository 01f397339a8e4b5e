"""The rows of a [steps] block, read and worked, with every fault collected."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import cast

from calcs.declaring.inputs import InputError, Inputs, Problem, Record, refuse_all
from calcs.declaring.links import NAME
from calcs.formulas.degrees import refuse_bare_degrees, refuse_conversion_to_degrees
from calcs.formulas.evaluation import AlreadyReported, Scope, within_bounds
from calcs.formulas.symbols import symbol_key, symbol_of
from calcs.formulas.syntax import Node, NotAFormula, parse_formula
from calcs.sheet.dimensions import ANGLE, DISPLACEMENT, LENGTH, ROTATION, Dimension, describe
from calcs.sheet.expression import Comparison, Expr, FormulaError, Relation, Variable, compare
from calcs.sheet.text import literal
from calcs.sheet.units import NO_UNIT, Unit, UnitError, parse_unit

_LONGEST_NAME = 40
_VALUE = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*((?:1\s*/|[^\d.,+-]).*)?", re.DOTALL)


@dataclass
class OwnStep:
    """One row: a value, a formula, a check, or only words."""

    name: str
    note: str
    heading: str
    address: str = ""
    unit: Unit = NO_UNIT
    variable: Variable | None = None
    comparisons: list[Comparison] = field(default_factory=list)
    in_radians: list[Expr] = field(default_factory=list)
    met_by_sign: bool = False

    @property
    def is_value(self) -> bool:
        return self.variable is not None and self.variable.formula is None


def work_steps(given: Inputs) -> list[OwnStep]:
    rows = given.rows("steps")
    linked = {
        link.reference: Variable(literal(link.reference.text), link.value, link.dimension) for link in given.links
    }
    scope = Scope({_key(row): row.place for row in reversed(rows)}, linked)
    steps: list[OwnStep] = []
    problems: list[Problem] = []
    symbols: set[str] = set()
    for row in rows:
        step = OwnStep(_text(row, "name"), _text(row, "note"), _text(row, "heading"))
        try:
            _work(step, row, scope, symbols)
        except InputError as error:
            problems += [p._replace(name=step.name[:_LONGEST_NAME] or p.name) for p in error.problems]
        except AlreadyReported:
            pass
        if step.name and not step.comparisons:
            scope.known.setdefault(_key(row), step.variable)
        steps.append(step)
    refuse_all(problems)
    if not any(row.has("value") or row.has("formula") for row in rows):
        raise InputError(Problem(rows[0].place, "steps", "holds only words; add a row with a value or a formula"))
    return steps


def refuse_other_faults(given: Inputs) -> None:
    """A cell that could not be read stops the case before its steps are worked, but must not hide their faults."""
    if any(row.faulty for row in given.rows("steps")):
        work_steps(given)


def _text(row: Record, column: str) -> str:
    return "" if column in row.faulty else row.word(column, "")


def _key(row: Record) -> str:
    return symbol_key(_text(row, "name"))


def _work(step: OwnStep, row: Record, scope: Scope, symbols: set[str]) -> None:
    if row.faulty:
        raise AlreadyReported
    if not (row.has("value") or row.has("formula")):
        if step.name or row.has("unit"):
            cure = "give it one, or put words alone in the note or heading column"
            row.refuse("name" if step.name else "unit", f"has neither a value nor a formula; {cure}")
        return
    column = "formula" if row.has("formula") else "value"
    if column == "formula" and row.has("value"):
        row.refuse("value", "has both a value and a formula; keep one or the other")
    _check_name(row, column, scope)
    symbol = symbol_of(step.name)
    symbol = literal(step.name) if symbol in symbols else symbol  # M1 and M_1 must not look alike
    symbols.add(symbol)
    step.address = row.entries[column].address or ""
    step.unit = _unit(row, "unit", row.word("unit", ""))
    try:
        if column == "value":
            step.variable = _value(step, row, symbol)
        else:
            _formula(step, row, symbol, scope)
    except NotAFormula as error:
        row.refuse(column, str(error))
    except FormulaError as error:
        row.refuse(column, f"{error}; check this {column} and the values that go into it")
    row.entries[column] = row.entries[column]._replace(unit=step.unit)  # it has a say in the sheet's units


def _check_name(row: Record, column: str, scope: Scope) -> None:
    if not row.has("name"):
        row.refuse(column, "has no name; give its row one")
    name = row.word("name")
    key = _key(row)
    if len(name) > _LONGEST_NAME or not re.fullmatch(NAME, key):
        row.refuse("name", f"a name is a letter, then letters, digits or _, up to {_LONGEST_NAME} in all; rename it")
    if key == "π":
        row.refuse("name", "is the constant 3.14159…; choose another name")
    if scope.later[key] != row.place:
        row.refuse("name", f"is defined twice, here and in {scope.later[key]}; rename one")


def _unit(row: Record, column: str, text: str) -> Unit:
    try:
        return parse_unit(text)
    except UnitError as error:
        row.refuse(column, f"{error}; write units like kN, mm, N/mm^2 or kN*m")


def _value(step: OwnStep, row: Record, symbol: str) -> Variable:
    text = row.word("value")
    match = _VALUE.fullmatch(text)
    if not match:
        row.refuse("value", f"must be a number, got '{text[:60]}'; a formula goes in the formula column")
    # The cell's own unit comes before the row's, and that before the header's.
    if match[2] or not row.has("unit"):
        step.unit = _unit(row, "value", match[2] or row.typed("value").removeprefix(text))
    variable = Variable(symbol, float(match[1]) * step.unit.factor, _shown_as(step.unit))
    within_bounds(variable)
    return variable


def _formula(step: OwnStep, row: Record, symbol: str, scope: Scope) -> None:
    tree = parse_formula(row.word("formula"))
    scope.in_radians = step.in_radians
    if tree.kind == "comparison":
        sides = [scope.build(side) for side in tree.operands]
        refuse_bare_degrees(sides)
        pairs = zip(tree.text, pairwise(sides), strict=True)
        step.comparisons = [compare(left, cast(Relation, sign), right) for sign, (left, right) in pairs]
        step.met_by_sign = tree.text in ("≤", "<") and _is_met_by_sign(tree.operands[0], *sides)
        return
    formula = scope.build(tree)
    if step.unit.text == "deg":
        refuse_bare_degrees([formula], beside_angle=True)
        refuse_conversion_to_degrees(tree)
    dimension = formula.dimension
    if step.unit.terms:
        if not step.unit.dimension.matches(dimension):
            found = f"the formula gives {describe(dimension)}, but {step.unit.text} is {describe(step.unit.dimension)}"
            row.refuse("unit", f"{found}; correct the formula in cell {step.address}, or this unit")
        dimension = _shown_as(step.unit)
        if dimension == LENGTH and step.unit.text == "mm":
            dimension = DISPLACEMENT
    step.variable = Variable(symbol, formula.value, dimension, formula)


def _is_met_by_sign(typed: Node, demand: Expr, limit: Expr) -> bool:
    """A hogging moment is below any limit. A typed minus, as in -f <= sigma, shows that the sign is meant."""
    first = typed.operands[0] if typed.kind == "product" else typed
    return first.kind != "negative" and 0 < limit.value < -demand.value


def _shown_as(unit: Unit) -> Dimension:
    return ROTATION if unit.dimension == ANGLE and unit.text != "deg" else unit.dimension
