"""A method: steps that are planned once, and declared as an analysis whose inputs are their data."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import partial
from typing import NamedTuple

from calcs.analyses.own_steps.measures import unit_text
from calcs.analyses.own_steps.plan import Plan, PlannedRow, chosen, in_english, read_plan
from calcs.analyses.own_steps.steps import Datum, work_steps
from calcs.analyses.own_steps.writing import output_of, write_steps
from calcs.declaring.declaration import Analysis, Choice, Field, MaterialName, OwnNumber, SectionName, Words
from calcs.declaring.inputs import Inputs, Problem, refuse_all
from calcs.formulas.evaluation import shown_dimension
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import Node
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Bilingual, Content, Sentences, tr

_LONGEST_PURPOSE = 240


class MethodHead(NamedTuple):
    """What a method's form says of it, and where it was found. `file` is for errors, and `origin` for the sheet."""

    name: str
    title: Content
    note: str | Bilingual
    file: str
    origin: Content
    checksum: str


def declare_method(head: MethodHead, form: Inputs, reserved: Collection[str]) -> Analysis:
    """`reserved` are the names that any case may have, and so no input. Raises InputError for the method's faults."""
    plan = read_plan(form)
    data = [row for row in plan.rows if row.kind == "datum" and not row.faulty]
    problems: list[Problem] = [problem for row in plan.rows for problem in row.problems]
    for row in data:
        if row.name in reserved:
            problems += row.named([row.record.problem("name", "is a name that every case has; rename this input")])
    refuse_all(problems)
    needed = {key for row in plan.rows for key in _always_used(row)}
    outputs = {output.name: output for row in plan.rows if (output := output_of(row))}
    return Analysis(
        head.name,
        head.title,
        head.title if not head.note or len(in_english(head.note)) > _LONGEST_PURPOSE else head.note,
        None,
        inputs=[_input(row, row.key in needed) for row in data],
        outputs=list(outputs.values()),
        write=partial(_write, head, plan, form.warnings),
        rules=(partial(_check_choices, data),),
        is_method=True,
    )


def _write(head: MethodHead, plan: Plan, warnings: list[Content], given: Inputs, sheet: Sheet) -> None:
    def read(row: PlannedRow) -> Datum | None:
        entry = given.entries.get(row.name)
        return entry and Datum(entry.value, entry.unit, entry.address, entry.item)

    sheet.warnings += (tr("In the method {method}: {warning}", method=head.name, warning=one) for one in warnings)
    identity = tr(
        "This sheet follows the method {method} ({origin}), whose checksum is {checksum}.",
        method=head.name,
        origin=head.origin,
        checksum=head.checksum,
    )
    preface = Sentences([identity, head.note] if head.note else [identity])
    write_steps(sheet, work_steps(plan, given, read, head.file), given, head.name, preface)


def _check_choices(data: list[PlannedRow], given: Inputs) -> None:
    for row in data:
        if row.choices and not row.is_text and given.has(row.name):
            chosen(row, given.value(row.name), given, row.name)


def _input(row: PlannedRow, is_needed: bool) -> Field:
    record = row.record
    description = row.note or row.name
    required = row.value is None and is_needed and row.when is None and row.part is None
    remark = tr("where a step that is worked needs it") if row.value is None and not required else None
    if row.is_text:
        default = None if row.value is None else str(row.value)
        if row.named_kind:
            named = SectionName if row.named_kind == "section" else MaterialName
            return named(row.name, description, required=required, default=default, remark=remark)
        if row.choices:
            options: dict[str, Content] = {choice: choice for choice in row.choices}
            return Choice(row.name, description, options, required=required, default=default, remark=remark)
        return Words(row.name, description, required=required, default=default, remark=remark)
    unit = record.word("unit", "") if row.value is None else unit_text(record, "value")
    default = None if row.value is None else f"{float(row.value) / row.unit.factor:.15g} {unit}".strip()
    dimension = shown_dimension(row.unit)
    return OwnNumber(
        row.name, description, row.symbol, dimension, row.range, required=required, default=default, remark=remark,
        unit=row.unit, typed_unit=unit, choices=row.choices,
    )  # fmt: skip


def _always_used(row: PlannedRow) -> Iterator[str]:
    tree = None if row.part else row.when or row.formula
    return _first_worked(tree) if tree else iter(())


def _first_worked(node: Node) -> Iterator[str]:
    """The names that are read whichever way the tests fall."""
    if node.kind in ("name", "reference"):  # a reference may be a property, as in section.area
        yield symbol_key(node.text.partition(".")[0])
    elif not node.calls("given"):
        for operand in node.operands[:1] if node.calls("if") or node.kind in ("and", "or") else node.operands:
            yield from _first_worked(operand)
