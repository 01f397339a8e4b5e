"""Planned rows worked with the data of one case, with every fault collected."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from calcs.analyses.own_steps.plan import Plan, PlannedRow, faults_at, in_english
from calcs.catalogue.items import Material, Section
from calcs.declaring.inputs import InputError, Inputs, Problem, refuse_all
from calcs.formulas.conditions import comparisons, settle
from calcs.formulas.evaluation import NoValue, Scope, shown_dimension
from calcs.formulas.slips import doubt_step
from calcs.formulas.slips.conversions import as_change
from calcs.formulas.slips.factors import leaves
from calcs.formulas.slips.weights import KG_IS, is_weighed, is_weight
from calcs.formulas.syntax import Node, NotAFormula
from calcs.formulas.values import AlreadyReported, Fact, Trail, Word
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH, describe
from calcs.sheet.expression import Comparison, Constant, Expr, Stated, Variable
from calcs.sheet.text import Content, Quantity, in_symbols, join, tr
from calcs.sheet.units import Unit


class Datum(NamedTuple):
    """An SI number or a word, with the unit and the cell in which it was typed. A default has no cell."""

    value: float | str
    unit: Unit
    address: str | None
    item: Section | Material | None = None


@dataclass
class WorkedRow:
    """A row whose `when` does not hold is not `worked`, and serves only for its heading."""

    row: PlannedRow
    worked: bool = True
    datum: Datum | None = None
    value: Variable | Word | None = None
    holds: bool | None = None
    comparisons: list[Comparison] = field(default_factory=list)
    trail: Trail = field(default_factory=Trail)


class Working(NamedTuple):
    rows: Sequence[WorkedRow]
    scope: Scope


class _OutOfScope(InputError):
    """What follows a requirement that is not met means nothing, and its faults would mislead."""


def work_steps(plan: Plan, given: Inputs, read: Callable[[PlannedRow], Datum | None], file: str = "") -> Working:
    """`read` gives a datum, or None for an input that the case leaves out. `file` is the rows', if not the case's."""
    worker = _Worker(plan, given, read)
    rows = []
    problems: list[Problem] = []
    for row in plan.rows:
        try:
            rows.append(worker.work(row))
            continue
        except InputError as error:
            problems += (problem._replace(place=problem.place.in_file(file)) for problem in row.named(error.problems))
            if isinstance(error, _OutOfScope):
                raise InputError(*worker.missing, *problems, brief=row.note) from None
        except AlreadyReported:
            pass
        if row.kind == "require" and not row.faulty and not worker.missing:
            break
        if row.name:
            worker.scope.known.setdefault(row.key, None)
    refuse_all([*worker.missing, *problems])
    for step in rows:
        if step.worked and step.row.kind == "property":
            step.value = worker.scope.known.get(step.row.key)
    return Working(rows, worker.scope)


class _Worker:
    def __init__(self, plan: Plan, given: Inputs, read: Callable[[PlannedRow], Datum | None]) -> None:
        self.given = given
        self.read = read
        self.scope = Scope({link.reference: link for link in given.links}, plan.tables, plan.masses)
        self.scope.named = plan.named
        self.scope.steps = plan.steps
        self.open_part: PlannedRow | None = None  # the last heading, if its `when` holds
        self.defined: dict[str, PlannedRow] = {}
        self.left_out: dict[str, PlannedRow] = {}
        self.missing: list[Problem] = []

    def work(self, row: PlannedRow) -> WorkedRow:
        if row.faulty:
            raise InputError(*row.problems)
        step = WorkedRow(row)
        if row.part is not None and row.part is not self.open_part:
            step.worked = False
            return step
        self.scope.trail = step.trail
        column = "when"
        try:
            if row.when is not None:
                with faults_at(row.record, column):
                    step.worked, facts = settle(row.when, self.scope)
                step.trail.facts = [fact for fact in facts if not _is_presence(fact)]
                if not step.worked:
                    return step
                self.open_part = row if row.heading else self.open_part
            if row.name and (other := self.defined.setdefault(row.key, row)) is not row:
                message = f"holds, and so does that of {other.record.place}; only one row may give {row.name} its value"
                row.record.refuse("when", message)
            column = "formula"
            if row.kind == "property" and row.formula is not None:
                self.scope.aliases[row.key] = row.formula
            elif row.formula is not None:
                with faults_at(row.record, column):
                    self._formula(step, row.formula)
            elif row.kind != "words":
                self._datum(step)
        except NoValue as error:
            self._refuse_no_value(row, column, error.args[0])
        if step.value is not None:
            self.scope.known[row.key] = step.value
        return step

    def _refuse_no_value(self, row: PlannedRow, column: str, key: str) -> NoReturn:
        if key not in self.left_out:
            row.record.refuse(
                column, f"uses {key}, but no row above that defines it is worked in this case; check their when"
            )
        user = row.name or row.record.place
        self.missing.append(
            self.given.problem(self.left_out[key].name, f"is missing, and {user} needs it; give it a value")
        )
        self.scope.known[key] = None
        raise AlreadyReported

    def _datum(self, step: WorkedRow) -> None:
        row = step.row
        datum = self.read(row) if row.kind == "datum" else Datum(row.value or 0.0, row.unit, row.address)
        if datum is None:
            self.left_out[row.key] = row
            step.worked = False
        elif isinstance(datum.value, str):
            step.value = Word(datum.value, row.symbol, tuple(row.choices), datum.item)
        else:
            dimension = shown_dimension(datum.unit)
            formula = Stated(datum.value, datum.unit, dimension) if row.kind == "step" else None
            step.value = Variable(row.symbol, datum.value, dimension, formula)
            self.scope.units[step.value] = datum.unit
            scales = {datum.unit.terms, row.unit.terms}
            if scales == {(("degF", 1),), (("degC", 1),)}:
                step.trail.doubts.append(as_change(row.unit, datum.unit))
        step.datum = datum if row.kind == "datum" else None

    def _formula(self, step: WorkedRow, tree: Node) -> None:
        row = step.row
        if row.kind == "step":
            step.value = self._step(row, tree)
        elif row.kind == "check" and (parts := _inequalities(tree)):
            for part in parts:
                found = comparisons(part, self.scope)
                step.comparisons += found
                if part.text in ("≤", "<") and _is_met_by_sign(part.operands[0], found[0]):
                    step.trail.doubts.append(MET_BY_SIGN)
            step.holds = all(comparison.holds for comparison in step.comparisons)
        elif row.kind != "not-checked":
            finding = settle(tree if row.kind == "check" else tree.operands[0], self.scope)
            step.holds = finding.holds
            step.trail.facts += finding.facts
            if row.kind == "require" and not finding.holds:
                raise _OutOfScope(row.record.problem("formula", _outside(row, finding.facts)))

    def _step(self, row: PlannedRow, tree: Node) -> Variable | Word:
        formula = self.scope.value(tree)
        if isinstance(formula, Word):
            if row.unit.terms:
                row.record.refuse("unit", f"the formula gives the text '{formula.text[:40]}'; clear this unit")
            return Word(formula.text, row.symbol)
        if row.is_text:
            raise NotAFormula("gives a number, but its unit cell says text; correct one of them")
        dimension = formula.dimension
        if row.unit.terms:
            dimension = shown_dimension(row.unit)
            if isinstance(formula, Constant) and not formula.value and formula.dimension.is_number:
                formula = Constant(0, dimension=dimension)
            if not dimension.matches(formula.dimension):
                self._refuse_unit(row, formula)
            if dimension == LENGTH and row.unit.terms == (("mm", 1),):
                dimension = DISPLACEMENT
        doubt_step(tree, formula, row.unit, row.symbol, self.scope)
        variable = Variable(row.symbol, formula.value, dimension, formula)
        if row.unit.terms:
            self.scope.units[variable] = row.unit
        return variable

    def _refuse_unit(self, row: PlannedRow, formula: Expr) -> NoReturn:
        unit = row.record.word("unit")
        found = f"the formula gives {describe(formula.dimension)}, but {unit} is {describe(row.unit.dimension)}"
        weighed = is_weight(row.unit) or any(is_weighed(leaf, self.scope.units) for leaf in leaves(formula))
        hint = f" ({KG_IS})" if weighed and (row.unit.dimension.time or formula.dimension.time) else ""
        row.record.refuse("unit", f"{found}; correct the formula in cell {row.address}, or this unit{hint}")


MET_BY_SIGN = tr("the check is met only because its left side is negative; use abs if its size is meant.")


def _is_presence(fact: Fact) -> bool:
    """That a moment is not 0 goes without saying, above the rows that work with it."""
    if not isinstance(fact, Comparison) or fact.relation != "≠":
        return False
    return isinstance(fact.left, Variable) and isinstance(fact.right, Constant) and not fact.right.value


def _inequalities(tree: Node) -> list[Node]:
    """The parts of a check that each have a utilisation. There are none if the check is some other test."""
    parts = tree.operands if tree.kind == "and" else (tree,)
    plain = all(part.kind == "comparison" and not set(part.text) & set("=≠") for part in parts)
    return list(parts) if plain else []


def _is_met_by_sign(typed: Node, comparison: Comparison) -> bool:
    """A hogging moment is below any limit. A typed minus, as in -f <= sigma, shows that the sign is meant."""
    first = typed.operands[0] if typed.kind == "product" else typed
    return first.kind != "negative" and 0 < comparison.right.value < -comparison.left.value


def _outside(row: PlannedRow, facts: Sequence[Fact]) -> Content:
    note = in_english(row.note)
    source = f" [{in_english(row.reference)}]" if row.reference else ""
    found = [piece for fact in facts for piece in (", ", _in_words(fact))][1:]
    quoted = f"{note.rstrip('.')}{source}: " if note else ""
    return join(
        quoted,
        f"{row.record.word('formula')} does not hold, since ",
        *found,
        "; the case is outside the scope of these steps",
    )


def _in_words(fact: Fact) -> Content:
    if not isinstance(fact, Comparison):
        return fact
    left, right = (Quantity(side.value, side.dimension, 5) for side in (fact.left, fact.right))
    numbers = join(left, f" {fact.relation} ", right)
    return numbers if isinstance(fact.left, Constant | Stated) else join(in_symbols(fact.left), " = ", numbers)
