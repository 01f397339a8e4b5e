"""A cell that takes a number, and holds a result of another case or a formula such as span/360."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from calcs.declaring.declaration import Analysis, Choice, Count, Field, Measure, Number, SectionName
from calcs.declaring.inputs import Problem
from calcs.declaring.links import Reference, signed_reference
from calcs.declaring.named import NAMED_KINDS
from calcs.formulas.evaluation import Scope, shown_dimension
from calcs.formulas.slips import doubt_step
from calcs.formulas.slips.factors import leaves, unit_of
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import Node, NotAFormula, is_unit_word, parse_formula
from calcs.formulas.values import Trail, Word
from calcs.formulas.vetting import Vetting
from calcs.reading.case import Case, Cell, CellRow
from calcs.reading.cell_columns import filled_columns
from calcs.reading.values.entries import CellError, read_entry, read_quantity
from calcs.sheet.blocks import Block, Grounds, Prose, Step
from calcs.sheet.dimensions import DISPLACEMENT, Dimension
from calcs.sheet.expression import Expr, FormulaError, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.systems import SYSTEMS, nearest_system
from calcs.sheet.text import Content, literal, tr
from calcs.sheet.units import Unit, UnitError, parse_unit
from calcs.solving.link_table import add_to_given

DOT_AND_LETTER = re.compile(r"[.．][^\W\d]")
_LETTER = re.compile(r"[^\W\d]")
_MOST_PRINTED = 60
_MOST_ALIKE = 12  # further cells to name, that hold the same formula


class WorkedCell(NamedTuple):
    address: str
    text: str
    variable: Variable
    unit: Unit
    trail: Trail
    name: str = ""  # of an input that is worked for each row of a block
    by_row: Sequence[Expr] = ()


def takes_number(declared: Field | None, cell: Cell) -> bool:
    is_word = cell.unit.lower() in ("text", *NAMED_KINDS)
    return isinstance(declared, Number | Count) or (isinstance(declared, Measure) and not is_word)


def names_section(declared: Field | None, cell: Cell) -> bool:
    return isinstance(declared, SectionName) or (isinstance(declared, Measure) and cell.unit.lower() == "section")


def cell_reference(cell: Cell) -> tuple[int, Reference] | None:
    """The sign and the reference in a cell that wants a number. `5.kN` is a number."""
    return signed_reference(cell.text) if DOT_AND_LETTER.search(cell.text) and not _is_number(cell.text) else None


def cell_formula(cell: Cell, analysis: Analysis) -> Node | None:
    """Only text that holds a name is a formula: 3-4 may be a range or a date, and is never worked out."""
    if not _LETTER.search(cell.text) or _is_number(cell.text):
        return None
    try:
        tree = parse_formula(cell.text)
    except NotAFormula:
        return None
    named = (node.kind == "reference" or (node.kind == "name" and _input(node.text, analysis)) for node in tree.walk())
    return tree if any(named) else None


def is_plainly_formula(cell: Cell, tree: Node, analysis: Analysis) -> bool:
    """Beam-1.moment could be read as a difference, but is a case with a hyphen in its name."""
    if (tree.operands[0] if tree.kind == "negative" else tree).kind == "reference":
        return False
    names = (node.text for node in tree.walk() if node.kind == "name")
    return bool(re.search(r"[*/+(×÷]", cell.text)) or all(_input(name, analysis) for name in names)


def fill_cells(case: Case, analysis: Analysis) -> tuple[Case, list[WorkedCell]]:
    """The case as if each of these cells had its value typed in. A `Formula` looks its results up for itself."""
    filler = _Filler(case, analysis)
    cells = {name: filler.filled("", name, cell) for name, cell in case.cells.items()}
    blocks = {
        block: [
            row._replace(cells={name: filler.filled(block, name, cell) for name, cell in row.cells.items()})
            for row in rows
        ]
        for block, rows in case.blocks.items()
        if filler.may_change_block(block, rows)
    }
    if not filler.done:
        return case, []
    filled = replace(case, cells=cells, blocks=case.blocks | blocks, problems=[*case.problems, *filler.problems])
    return filled, filler.worked


def write_cell_formulas(sheet: Sheet, worked: Sequence[WorkedCell], purposes: Mapping[str, Content]) -> None:
    blocks: list[Block] = []
    alike: dict[tuple[str, float, str, Unit], list[WorkedCell]] = {}
    for one in worked:
        alike.setdefault((one.text, one.variable.value, one.variable.symbol, one.unit), []).append(one)
    for first, *others in list(alike.values())[:_MOST_PRINTED]:
        address, _, variable, unit, trail, _, by_row = first
        label = tr("{purpose}, in cell {cell}", purpose=purposes.get(address) or tr("Value"), cell=address)
        if others:
            cells = ", ".join(one.address for one in others[:_MOST_ALIKE]) + ", …" * (len(others) > _MOST_ALIKE)
            label = tr("{label}, and likewise in {cells}", label=label, cells=cells)
        label = tr("{label}, where it is least", label=label) if by_row else label
        blocks.append(Grounds(label, trail.facts) if trail.facts else Prose(tr("{label}:", label=label), leads=True))
        blocks.append(Step(variable, unit=unit if unit.terms else None))
    if len(alike) > _MOST_PRINTED:
        blocks.append(Prose(tr("The input file holds {count} further formulas.", count=len(alike) - _MOST_PRINTED)))
    add_to_given(sheet, blocks)
    for one in worked:
        sheet.warnings += (tr("In cell {cell} {doubt}", cell=one.address, doubt=doubt) for doubt in one.trail.doubts)


def _is_number(text: str) -> bool:
    try:
        read_quantity(Cell(text, ""))
    except CellError:
        return False
    return True


def _input(name: str, analysis: Analysis) -> Field | None:
    if analysis.is_method:
        return next((field for field in analysis.inputs if symbol_key(field.name) == symbol_key(name)), None)
    return analysis.field("", "span" if name == "L" else name.lower())


def _typed_in(cell: Cell, value: float, unit: Unit) -> Cell:
    return cell._replace(text=f"{value / unit.factor:.15g} {unit.text}".strip(), unit="")


class _Filler:
    def __init__(self, case: Case, analysis: Analysis) -> None:
        self.case = case
        self.analysis = analysis
        self.links = {(link.address, link.reference): link for link in case.links}
        self.sections = {link.address: link.word for link in case.links if link.word}
        self.refused = {problem.place for problem in case.problems if not problem.place.file}
        self.done: dict[str, Cell] = {}
        self.begun: set[str] = set()
        self.worked: list[WorkedCell] = []
        self.problems: list[Problem] = []

    def may_change(self, block: str, name: str, cell: Cell) -> bool:
        return cell.address in self.sections or (
            bool(_LETTER.search(cell.text))
            and takes_number(self.analysis.field(block, name), cell)
            and not _is_number(cell.text)
        )

    def may_change_block(self, block: str, rows: Sequence[CellRow]) -> bool:
        """A text that a column repeats is looked at once."""
        if self.sections:
            return True
        return any(
            _LETTER.search(text) and not _is_number(text)
            for name, column in filled_columns(rows).items()
            if isinstance(self.analysis.field(block, name), Number | Count | Measure)
            for text in set(column.texts)
        )

    def filled(self, block: str, name: str, cell: Cell) -> Cell:
        if cell.address in self.done or not self.may_change(block, name, cell) or cell.place in self.refused:
            return self.done.get(cell.address, cell)
        if cell.address in self.sections:
            self.done[cell.address] = cell._replace(text=self.sections[cell.address])
            return self.done[cell.address]
        sign, reference = signed_reference(cell.text) or (1, None)
        if reference and (link := self.links.get((cell.address, reference))) and not link.items:
            self.done[cell.address] = _typed_in(cell, sign * link.value, link.unit)
        elif tree := cell_formula(cell, self.analysis):
            self.begun.add(cell.address)
            try:
                self.done[cell.address] = self._enter_worked(
                    cell, tree, None if block else self.analysis.field("", name)
                )
            except (NotAFormula, FormulaError) as error:
                self.done[cell.address] = cell
                cure = "; check this formula and the values that go into it" * isinstance(error, FormulaError)
                self.problems.append(Problem(cell.place, name, f"{error}{cure}"))
        return self.done.get(cell.address, cell)

    def _enter_worked(self, cell: Cell, tree: Node, declared: Field | None) -> Cell:
        """`declared` is the input that the cell gives, unless it stands in a block."""
        each = [self._work(cell, tree, declared, row) for row in self._rows_for(tree, declared) or [{}]]
        worked = min(each, key=lambda one: one.variable.value)
        if declared and len(each) > 1:
            worked = worked._replace(name=declared.name, by_row=[one.variable.formula or one.variable for one in each])
        self.worked.append(worked)
        return _typed_in(cell, worked.variable.value, worked.unit)

    def _rows_for(self, tree: Node, declared: Field | None) -> list[dict[str, tuple[Field, Cell]]]:
        """For each row that the formula is worked for, the column and the cell that stand for an input."""
        used = {
            field.name for node in tree.walk() if node.kind == "name" and (field := _input(node.text, self.analysis))
        }
        for block in self.analysis.blocks:
            rule = block.row_by_row
            if rule and declared and declared.name in rule.inputs and rule.name in used:
                column = self.analysis.field(block.name, rule.column)
                assert isinstance(column, Number)
                cells = (row.cells.get(rule.column) for row in self.case.blocks.get(block.name, ()))
                return [
                    {
                        rule.name: (
                            replace(column, symbol=f"{column.symbol}_{{{number}}}"),
                            self.filled(block.name, rule.column, cell),
                        )
                    }
                    for number, cell in enumerate(cells, 1)
                    if cell
                ]
        return []

    def _work(
        self, cell: Cell, tree: Node, declared: Field | None, row: Mapping[str, tuple[Field, Cell]]
    ) -> WorkedCell:
        if self.analysis.is_method:  # now that 12 kN/m may be refused, where m is an input
            tree = parse_formula(
                cell.text, frozenset(one.name for one in self.analysis.inputs if is_unit_word(one.name))
            )
        scope = Scope({link.reference: link for link in self.case.links})
        for name in (node.text for node in tree.walk() if node.kind == "name"):
            if field := _input(name, self.analysis):
                self._enter(scope, name, *(row.get(field.name) or (field, self._cell_of(field))))
            elif symbol_key(name) != "π":
                inputs = ", ".join(one.name for one in self.analysis.inputs if one.name in self.case.cells)
                raise NotAFormula(
                    f"unknown name '{name[:60]}'; use a result such as B1.reaction_left, or an input: {inputs}"
                )
        Vetting(scope.known, {}, {}).value(tree)
        formula = scope.build(tree)
        shown = declared.dimension if isinstance(declared, Number) else None
        dimension = shown if isinstance(shown, Dimension) and shown.matches(formula.dimension) else formula.dimension
        unit = _unit_for(formula, dimension, cell, scope)
        symbol = declared.symbol if isinstance(declared, Number | Count) else ""
        doubt_step(tree, formula, unit, symbol, scope)
        variable = Variable(symbol, formula.value, dimension, formula)
        return WorkedCell(cell.address, cell.text, variable, unit, scope.trail)

    def _cell_of(self, field: Field) -> Cell:
        cell = self.case.cells.get(field.name) or (field.default is not None and Cell(field.default, ""))
        if not cell:
            raise NotAFormula(f"uses {field.name}, which this case does not give; give it a value")
        if cell.address in self.begun and cell.address not in self.done:
            raise NotAFormula(f"uses {field.name}, which in turn needs this cell; type a value in one of them")
        return self.filled("", field.name, cell)

    def _enter(self, scope: Scope, name: str, field: Field, cell: Cell) -> None:
        symbol = (field.symbol if isinstance(field, Number | Count) else "") or literal(field.name)
        try:
            if not isinstance(field, Number | Count):
                choices = tuple(field.options) if isinstance(field, Choice) else ()
                scope.known[symbol_key(name)] = Word(str(read_entry(cell, field).value), symbol, choices)
                return
            wanted = field.dimension if isinstance(field, Number) else None
            dimension = wanted if isinstance(wanted, Dimension) else shown_dimension(read_quantity(cell)[1])
            entry = read_entry(cell, field, dimension)
        except CellError:
            raise NotAFormula(f"uses {field.name}, which has a fault; correct that first") from None
        variable = scope.known[symbol_key(name)] = Variable(symbol, float(entry.value), dimension)
        scope.units[variable] = entry.unit


def _unit_for(formula: Expr, dimension: Dimension, cell: Cell, scope: Scope) -> Unit:
    """That of the cell's row or header if it suits, or else that of a value in the formula."""
    units = [unit for leaf in leaves(formula) if (unit := unit_of(leaf, scope.units))]
    if dimension == DISPLACEMENT:  # a span is in metres or feet, and span/360 is not
        units.insert(0, nearest_system(units).customary(dimension, 0))
    with suppress(UnitError):
        units.insert(0, parse_unit(cell.unit))
    suiting = (unit for unit in units if unit.terms and unit.measures(formula.dimension))
    return next(suiting, SYSTEMS[0].customary(formula.dimension, abs(formula.value)))
