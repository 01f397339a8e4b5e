"""Worked rows written on a sheet: the data, each step with the grounds for it, the checks and the summary."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.analyses.named_values import sources_of
from calcs.analyses.own_steps.grounds import StatedFacts
from calcs.analyses.own_steps.plan import PlannedRow, in_both, in_english
from calcs.analyses.own_steps.recomputing import write_recomputation
from calcs.analyses.own_steps.steps import WorkedRow, Working
from calcs.catalogue.items import MATERIAL_PROPERTIES, SECTION_PROPERTIES
from calcs.declaring.inputs import Inputs
from calcs.formulas.conditions import stated_word
from calcs.formulas.evaluation import Scope, shown_dimension
from calcs.formulas.slips.factors import leaves
from calcs.formulas.symbols import symbol_key, symbol_of
from calcs.formulas.tables import OwnTable
from calcs.formulas.values import Fact, Word
from calcs.sheet.blocks import Column, Grounds, NamedPicture, Prose, Row, Step
from calcs.sheet.dimensions import NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.results import Output, Result
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import AsTyped, Bilingual, Content, InUnit, Math, Quantity, Sentences, join, literal, tr

_MOST_ANSWERS = 4
_LONG_DATA = 12
_SHORT_CLAUSE = 16
_WORDS = {"name": tr("Name"), "shape": tr("Shape"), "process": tr("How it is made")}
_CLOSING = ".,:;!?。、，．："
_MANY_STEPS = 8


def write_steps(
    sheet: Sheet, working: Working, given: Inputs, method: str = "", preface: Content | None = None
) -> None:
    """`method` names the method that the rows belong to, if they are not the case's own."""
    _set_results(sheet, working.rows)
    steps = [step for step in working.rows if step.worked]
    data = [step for step in steps if step.datum and (step.datum.address or step.row.key in working.scope.used)]
    if data or given.links or working.scope.rows_read or preface:
        sheet.section(tr("Given"), "given")
    if preface:
        sheet.prose(preface)
    if data:
        _write_data(sheet, data)
    _write_properties(sheet, steps, working.scope)
    for table in working.scope.tables.values():
        if positions := working.scope.rows_read.get(table.name):
            _write_rows_read(sheet, table, sorted(positions))
    for step in data:
        _write_picture(sheet, step.row)
    _write_working(sheet, working.rows)
    # A section that is only named, for other cases to take, does not turn a sheet of loads into N and mm.
    has_properties = bool(working.scope.properties) or any(step.row.kind == "property" for step in steps)
    sheet.is_of_a_section = has_properties and "section" in (step.row.named_kind for step in data)
    for step in working.rows:
        _warn(sheet, step, method)
    _summarise(sheet, steps, bool(method))
    if worked := [variable for step in steps for variable in _worked(step)]:
        write_recomputation(sheet, worked)


def output_of(row: PlannedRow) -> Output | None:
    """The row's result, as far as it is known before the row is worked."""
    if not row.name or row.kind == "not-checked":
        return None
    if row.kind in ("check", "require"):
        return Output(row.name, row.note, "", None)
    if row.unit.terms:
        return Output(row.name, row.note, row.symbol, shown_dimension(row.unit), row.unit)
    return Output(row.name, row.note, row.symbol, NUMBER if row.kind == "datum" else None)


def _set_results(sheet: Sheet, steps: Sequence[WorkedRow]) -> None:
    """A name that no row gives a value has the result null."""
    for step in steps:
        row = step.row
        value = step.value
        if isinstance(value, Variable):
            unit = step.datum.unit if step.datum else row.unit
            sheet.outputs[row.name] = Output(
                row.name, row.note, row.symbol, value.dimension, unit if unit.terms else None
            )
            sheet.results[row.name] = Result(value.value, value.dimension, value)
        elif (step.worked or row.name not in sheet.results) and (output := output_of(row)):
            sheet.outputs[row.name] = output
            sheet.results[row.name] = Result(value.text if value else step.holds, output.dimension or NUMBER)


def _write_data(sheet: Sheet, data: Sequence[WorkedRow]) -> None:
    titles: list[Content] = [tr("Quantity"), "", tr("Value"), tr("Clause or source"), tr("Cell")]
    filled = [any(step.row.note for step in data), True, True, any(step.row.reference for step in data), True]

    def row(step: WorkedRow) -> Row:
        assert step.datum is not None and step.value is not None
        value = step.value
        shown = value.text if isinstance(value, Word) else AsTyped(value.value, step.datum.unit, value.dimension)
        cells = [step.row.note, Math(value.symbol), shown, step.row.reference, step.datum.address or tr("default")]
        return [cell for cell, wanted in zip(cells, filled, strict=True) if wanted]

    columns = [Column(title) for title, wanted in zip(titles, filled, strict=True) if wanted]
    sheet.table(tr("Data"), columns, lambda: [row(step) for step in data], fold=2 if len(data) > _LONG_DATA else 1)


def _write_properties(sheet: Sheet, steps: Sequence[WorkedRow], scope: Scope) -> None:
    """Those that were used, of each section and material."""
    aliases = (
        (step.row.formula.text, step.value) for step in steps if step.row.kind == "property" and step.row.formula
    )
    read = [(text, value) for text, value in (*aliases, *scope.properties.items()) if value is not None]
    if not read:
        return
    owners = (scope.known[symbol_key(text.partition(".")[0])] for text, _ in read)
    items = [owner.item for owner in owners if isinstance(owner, Word) and owner.item]

    def row(text: str, value: Variable | Word) -> Row:
        name = text.partition(".")[2]
        if isinstance(value, Word):
            return [_WORDS[name], Math(value.symbol), value.text]
        described = SECTION_PROPERTIES.get(name) or MATERIAL_PROPERTIES[name]
        return [described.description, Math(value.symbol), Quantity(value.value, value.dimension, 5)]

    sheet.table(
        tr("Values taken from the catalogue"),
        [Column(tr("Quantity")), Column(), Column(tr("Value"))],
        lambda: [row(*one) for one in read],
        note=Sentences(sources_of(items)),
        fold=2 if len(read) > 5 else 1,
    )


def _write_rows_read(sheet: Sheet, table: OwnTable, positions: Sequence[int]) -> None:
    def row(position: int) -> Row:
        cells, address = table.rows[position]
        return [*(cells[column].shown if column in cells else None for column in table.columns), address]

    sheet.table(
        tr("The rows used of table {table}", table=table.name),
        [*(Column(Math(symbol_of(column))) for column in table.columns), Column(tr("Row"), right=True)],
        lambda: [row(position) for position in positions],
    )


def _write_picture(sheet: Sheet, row: PlannedRow) -> None:
    if row.picture:
        sheet.blocks.append(NamedPicture(row.note, row.picture))


def _write_working(sheet: Sheet, steps: Sequence[WorkedRow]) -> None:
    """Values stand in the table of data, so a heading waits for the first row that prints something."""
    heading: Content | None = tr("Calculation")
    said = StatedFacts()
    for step in steps:
        row = step.row
        if row.heading and (step.worked or row.kind != "words"):
            heading = row.heading
            said.start_section(step.trail.facts if row.kind == "words" else [])
        if (
            not step.worked
            or row.kind in ("datum", "property")
            or (row.kind == "words" and not (row.note or row.picture))
        ):
            continue
        if row.kind == "not-checked":
            _list_as_not_checked(sheet, row)
            continue
        if heading is not None:
            sheet.section(heading)
            heading = None
        if row.kind == "words":
            if not row.picture:
                sheet.prose(_cited(row.note, row))
        elif row.kind == "require":
            label = _cited(
                tr("Within the scope ({note})", note=_bare(row.note)) if row.note else tr("Within the scope"), row
            )
            sheet.blocks.append(Grounds(label, said.news(step) or step.trail.facts, leads=False))
        elif row.kind == "check":
            _write_check(sheet, step, said.news(step))
        else:
            _write_step(sheet, step, said.news(step))
        _write_picture(sheet, row)


def _write_step(sheet: Sheet, step: WorkedRow, facts: list[Fact]) -> None:
    """A short clause with no note to follow stands beside the equation's number, and saves a line."""
    row = step.row
    is_beside = not row.note and len(in_english(row.reference)) <= _SHORT_CLAUSE and isinstance(step.value, Variable)
    lead = None if is_beside or not (row.note or row.reference) else _cited(_bare(row.note), row)
    if facts:
        sheet.blocks.append(Grounds(lead, facts))
    elif row.reference and lead is not None:
        sheet.blocks.append(Prose(tr("{label}:", label=lead), leads=True))
    elif row.note:
        closed = in_english(row.note)[-1] in _CLOSING
        sheet.blocks.append(Prose(row.note if closed else tr("{label}:", label=row.note), leads=True))
    if isinstance(step.value, Variable):
        sheet.blocks.append(
            Step(step.value, unit=row.unit if row.unit.terms else None, clause=row.reference if is_beside else "")
        )
    elif step.value is not None:
        sheet.equation(row.symbol, literal(f"“{step.value.text}”"))


def _write_check(sheet: Sheet, step: WorkedRow, facts: list[Fact]) -> None:
    row = step.row
    label = _cited(row.note or row.name, row)
    if facts:
        sheet.blocks.append(Grounds(None, facts))
    for comparison in step.comparisons:
        sheet.check(row.name, label, comparison)
    if not step.comparisons:
        remark = tr("the condition holds.") if step.holds else tr("the condition does not hold.")
        sheet.require(row.name, label, bool(step.holds), remark)


def _list_as_not_checked(sheet: Sheet, row: PlannedRow) -> None:
    assert row.formula is not None
    english, japanese, *_ = (*(operand.text for operand in row.formula.operands), "", "")
    reason = in_both(english, japanese) or tr("These steps do not cover it; check it separately.")
    sheet.not_checked(row.name, _cited(row.note or row.name, row), reason)


def _cited(words: Content, row: PlannedRow) -> Content:
    return join(words, " " * bool(words), "[", row.reference, "]") if row.reference else words


def _bare(note: str | Bilingual) -> str | Bilingual:
    """Without its closing stop, so that the sentence can go on."""
    return (
        Bilingual(*(words.rstrip(_CLOSING) for words in note)) if isinstance(note, Bilingual) else note.rstrip(_CLOSING)
    )


def _warn(sheet: Sheet, step: WorkedRow, method: str) -> None:
    for doubt in step.trail.doubts:
        cell = step.row.address
        if step.datum or not method:
            warning = tr("In cell {cell} {doubt}", cell=(step.datum and step.datum.address) or cell, doubt=doubt)
        else:
            warning = tr("In cell {cell} of the method {method}, {doubt}", cell=cell, method=method, doubt=doubt)
        if warning not in sheet.warnings:
            sheet.warn(warning)


def _worked(step: WorkedRow) -> list[Variable]:
    """What the row computes: its result, or the sides of its comparison that are more than a symbol."""
    if isinstance(step.value, Variable):
        return [] if step.value.formula is None else [step.value]
    sides = [side for left, _, right in step.comparisons for side in (left, right) if side.operands]
    return [Variable(literal(step.row.name), side.value, side.dimension, side) for side in sides]


def _summarise(sheet: Sheet, steps: Sequence[WorkedRow], is_method: bool) -> None:
    """The answers are the results that no later formula uses or, in a method, those that are checked."""
    worked = [step for step in steps if step.row.kind == "step"]
    formulas = [step.value.formula for step in worked if isinstance(step.value, Variable) and step.value.formula]
    used = {leaf for formula in formulas for leaf in leaves(formula)}
    answers = [step for step in worked if step.value not in used]
    if is_method:
        sheet.is_long_routine = sum(isinstance(block, Step) for block in sheet.blocks) > _MANY_STEPS
        sides = [side for step in steps for one in step.comparisons for side in (one.left, one.right)]
        answers = [step for step in worked if step.row.note and step.value in sides] or answers
    for step in answers[-_MOST_ANSWERS:]:
        row = step.row
        value = step.value
        assert value is not None
        if isinstance(value, Word):
            answer = stated_word(value)
        else:
            answer = join(Math(value.symbol), " = ", InUnit(value.value, row.unit) if row.unit.terms else value)
        if row.note:
            sheet.summarise(tr("{label}: {answer}.", label=_bare(row.note), answer=answer))
        else:
            sheet.summarise(tr("{answer}.", answer=answer))
