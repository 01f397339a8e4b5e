"""The `formulas` analysis: the engineer's own steps, set like any other sheet."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.analyses.own_steps.recomputing import write_recomputation
from calcs.analyses.own_steps.steps import OwnStep, refuse_other_faults, work_steps
from calcs.declaring.declaration import Analysis, Formula, InputBlock, Measure, Words
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column, Prose, Row, Step
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Content, InUnit, Math, Quantity, join, literal, tr

_MOST_ANSWERS = 4

STEPS = InputBlock(
    "steps",
    tr("Steps"),
    [
        Words("name", tr("Symbol"), remark=tr("Letter case counts; sigma_a prints as $σ_a$. Each name is a result.")),
        Measure("value", tr("Value"), remark=tr("A row has a value or a formula.")),
        Words("unit", tr("Unit"), remark=tr("Of the value, or in which to show the formula's result.")),
        Formula("formula", tr("Formula"), remark=tr("Uses earlier rows, and results such as B1.reaction_left.")),
        Words("note", tr("Description"), remark=tr("Alone in its row, it prints as a paragraph.")),
        Words("heading", tr("Heading"), remark=tr("Starts a section.")),
    ],
    required=True,
    most_rows=5000,
    named_by="name",
)


def write(given: Inputs, sheet: Sheet) -> None:
    steps = work_steps(given)
    for step in steps:
        if step.variable or step.comparisons:
            symbol, dimension = (step.variable.symbol, step.variable.dimension) if step.variable else ("", None)
            unit = step.unit if step.variable and step.unit.terms else None
            sheet.outputs[step.name] = Output(step.name, step.note, symbol, dimension, unit)
            sheet.result(step.name, step.variable or all(comparison.holds for comparison in step.comparisons))
    values = [step for step in steps if step.is_value]
    if values or given.links:
        sheet.section(tr("Given"), "given")
    if values:
        columns = [Column(tr("Quantity")), Column(), Column(tr("Value")), Column(tr("Cell"))]
        first = 0 if any(step.note for step in values) else 1  # no column of empty descriptions
        sheet.table(tr("Data"), columns[first:], lambda: [_data_row(step)[first:] for step in values])
    _write_working(sheet, steps)
    _summarise(sheet, steps)
    if worked := [variable for step in steps for variable in _worked(step)]:
        write_recomputation(sheet, worked)


def _data_row(step: OwnStep) -> Row:
    assert step.variable is not None
    variable = step.variable
    return [step.note, Math(variable.symbol), AsTyped(variable.value, step.unit, variable.dimension), step.address]


def _write_working(sheet: Sheet, steps: Sequence[OwnStep]) -> None:
    """Values stand in the table of data, so a heading waits for the first row that prints something."""
    heading: Content | None = tr("Calculation")
    for step in steps:
        heading = step.heading or heading
        if step.is_value or not (step.variable or step.comparisons or step.note):
            continue
        if heading is not None:
            sheet.section(heading)
            heading = None
        if step.variable:
            if step.note:
                sheet.blocks.append(Prose(_led(step.note), leads=True))
            sheet.blocks.append(Step(step.variable, unit=step.unit if step.unit.terms else None))
        elif step.comparisons:
            for comparison in step.comparisons:
                sheet.check(step.name, step.note or step.name, comparison)
        else:
            sheet.prose(step.note)
        if step.met_by_sign:
            sheet.warn(
                tr(
                    "The check in cell {cell} is met only because its left side is negative; use abs if its size "
                    "is meant.",
                    cell=step.address,
                )
            )
        for angle in step.in_radians:
            sheet.warn(
                tr(
                    "In cell {cell} the angle {angle} has no unit and is taken in radians; write deg if degrees "
                    "are meant.",
                    cell=step.address,
                    angle=Quantity(angle.value),
                )
            )


def _led(note: str) -> Content:
    return note if note[-1] in ".,:;!?。、，．：" else tr("{label}:", label=note)


def _worked(step: OwnStep) -> list[Variable]:
    """What the row computes: its result, or the sides of its comparison that are more than a symbol."""
    if step.variable:
        return [] if step.is_value else [step.variable]
    sides = [side for left, _, right in step.comparisons for side in (left, right) if side.operands]
    return [Variable(literal(step.name), side.value, side.dimension, side) for side in sides]


def _summarise(sheet: Sheet, steps: Sequence[OwnStep]) -> None:
    """The answers are the results that no later formula uses."""
    formulas = [step for step in steps if step.variable and step.variable.formula]
    used = {leaf for step in formulas if step.variable for leaf in _leaves(step.variable.formula)}
    for step in [step for step in formulas if step.variable not in used][-_MOST_ANSWERS:]:
        assert step.variable is not None
        variable = step.variable
        value = InUnit(variable.value, step.unit) if step.unit.terms else variable
        answer = join(Math(variable.symbol), " = ", value)
        if step.note:
            sheet.summarise(tr("{label}: {answer}.", label=step.note.rstrip(".,:;。、："), answer=answer))
        else:
            sheet.summarise(tr("{answer}.", answer=answer))


def _leaves(formula: Expr | None) -> list[Expr]:
    if formula is None:
        return []
    return [leaf for operand in formula.operands for leaf in _leaves(operand)] or [formula]


ANALYSIS = Analysis(
    "formulas",
    tr("Design Calculation"),
    tr("Your own steps and checks, typeset and checked for dimensions"),
    None,
    inputs=(),
    outputs=(),
    write=write,
    blocks=(STEPS,),
    rules=(refuse_other_faults,),
)
