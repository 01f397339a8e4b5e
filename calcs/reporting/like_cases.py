"""A group of like cases as one table: the data in which they differ, their chief results and their verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from calcs.analyses import load_analysis
from calcs.composing.results_only import shown_result
from calcs.composing.verdict import utilisation_text
from calcs.declaring.declaration import Choice, Count, Field, InputBlock, Measure, Number, Words
from calcs.reading.case import Case
from calcs.reading.case import Cell as InputCell
from calcs.reading.names.matching import match_word
from calcs.reading.values.entries import CellError, read_quantity
from calcs.reporting.summary import case_verdict
from calcs.sheet.blocks import Block, Cell, Column, Heading, Prose, Table
from calcs.sheet.expression import Expr
from calcs.sheet.results import Result
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, InUnit, Joined, Math, Quantity, Sentences, Text, join, tr
from calcs.solving.outcome import Outcome
from calcs.typesetting.numbers import exact_digits

Quoted = Expr | Quantity | InUnit
_MOST_RESULTS = 3
_MOST_BLOCK_CELLS = 14  # where a block differs in more, the table says where its rows are
_TYPED_DIGITS = 6
_MOST_COLUMNS = 7  # of data and results beside the verdicts; more data go into tables of their own


class _Series(NamedTuple):
    """A column. `meaning` explains a title that is a bare symbol."""

    column: Column
    cells: Sequence[Cell]
    meaning: Content | None = None


def like_cases(lead: Outcome, outcomes: Sequence[Outcome]) -> list[Block]:
    """The last block is the table with the verdicts, a row a case."""
    assert lead.sheet is not None
    sheets = [outcome.sheet for outcome in outcomes if outcome.sheet]
    names = _Series(Column(tr("Case")), [outcome.name for outcome in outcomes])
    data = list(_differing_data(lead, outcomes))
    results = list(_chief_results(lead.sheet, sheets))
    sentences: list[Content] = [
        tr("Case {name}, worked above, governs these {count} cases.", name=lead.name, count=len(outcomes))
        if lead.sheet.checks
        else tr("None of these {count} cases is checked; the first is worked above.", count=len(outcomes)),
        tr("Data that are not tabulated here are the same in all of them."),
    ]
    tables = []
    if len(data) + len(results) > _MOST_COLUMNS:
        for start in range(0, len(data), _MOST_COLUMNS):
            tables.append(_table(tr("Data of the like cases"), [names, *data[start : start + _MOST_COLUMNS]]))
        data = []
    verdicts = _verdicts(outcomes, sheets)
    tables.append(_table(tr("Like cases"), [names, *data, *results, *verdicts]))
    return [Heading(tr("Like cases")), Prose(Sentences(sentences), leads=True), *tables]


def _table(caption: Content, series: Sequence[_Series]) -> Table:
    meanings = [join(one.column.title, ": ", one.meaning) for one in series if one.meaning is not None]
    note = join(*[piece for meaning in meanings for piece in ("; ", meaning)][1:]) if meanings else None
    rows = list(zip(*(one.cells for one in series), strict=True))
    return Table(caption, [one.column for one in series], rows, note=note)


def _differing_data(lead: Outcome, outcomes: Sequence[Outcome]) -> Iterator[_Series]:
    analysis = load_analysis(lead.analysis)
    cases = [outcome.case for outcome in outcomes]
    for declared in analysis.inputs:
        if cells := _differing(declared, [case.cells.get(declared.name) for case in cases]):
            symbol = declared.symbol if isinstance(declared, Number | Count) else ""
            title, meaning = (Math(symbol), declared.description) if symbol else (declared.description, None)
            yield _Series(Column(title, right=isinstance(declared, Number | Count)), cells, meaning)
    for block in analysis.blocks:
        alike = len({len(case.blocks.get(block.name, [])) for case in cases}) == 1
        series = list(islice(_differing_rows(block, cases), _MOST_BLOCK_CELLS + 1)) if alike else []
        if alike and len(series) <= _MOST_BLOCK_CELLS:
            yield from series
        else:
            yield _Series(Column(block.description), [_block_place(case, block.name) for case in cases])


def _differing_rows(block: InputBlock, cases: Sequence[Case]) -> Iterator[_Series]:
    """A row goes by its name if it has one, as a step does, and else by its number in the table of the data."""
    for number, rows in enumerate(zip(*(case.blocks.get(block.name, []) for case in cases), strict=True), 1):
        names = {row.text(block.named_by) for row in rows}
        title = (len(names) == 1 and names.pop()) or join(block.description, " ", number)
        for declared in block.columns:
            if cells := _differing(declared, [row.cells.get(declared.name) for row in rows]):
                heading = title if declared.name == "value" else join(title, ", ", declared.description)
                yield _Series(Column(heading, right=True), cells)


def _differing(declared: Field, typed: Sequence[InputCell | None]) -> list[Cell]:
    """The cells as they were typed, or nothing if they are all the same."""
    if len({cell and (cell.text, cell.unit) for cell in typed}) == 1:
        return []
    return [_shown(declared, cell) if cell else None for cell in typed]


def _shown(declared: Field, cell: InputCell) -> Cell:
    if isinstance(declared, Choice):
        word = match_word(cell.text, declared.options)
        return declared.options[word] if word else cell.text
    if isinstance(declared, Number | Count | Measure):
        with suppress(CellError):  # it may name another case's result
            number, unit, _ = read_quantity(cell)
            return InUnit(number * unit.factor, unit, exact_digits(number, 12) or _TYPED_DIGITS)
    return declared.wording(cell.text) if isinstance(declared, Words) else cell.text


def _block_place(case: Case, block: str) -> Cell:
    places = [row.place for row in case.blocks.get(block, [])]
    if not places:
        return None
    rows = places[0].address if len(places) == 1 else f"{places[0].address}…{places[-1].row}"
    return tr("input row {rows}", rows=rows)


def _chief_results(lead: Sheet, sheets: Sequence[Sheet]) -> Iterator[_Series]:
    """What is checked, then what the sheet's own summary quotes; failing any, the last that are single values."""
    check = lead.governing_check
    quoted: list[Quoted] = [check.comparison.left] if check and check.comparison is not None else []
    quoted += [value for sentence in lead.summary for value in _quoted_values(sentence)]
    single = {name: r for name, r in lead.results.items() if r.value is not None and not isinstance(r.value, list)}
    chief = list(dict.fromkeys(name for value in quoted if (name := _result_named(value, single))))
    chief = chief or list(single)[-_MOST_RESULTS:]
    for name in chief[:_MOST_RESULTS]:
        output = lead.outputs[name]
        dimension = single[name].dimension
        title, meaning = (Math(output.symbol), output.description) if output.symbol else (output.description, None)
        found = [sheet.results.get(name) for sheet in sheets]
        if output.unit is None and all(
            r is None or r.value is None or (isinstance(r.value, float) and r.dimension == dimension) for r in found
        ):
            values = [r.value if r and isinstance(r.value, float) else None for r in found]
            yield _Series(Column(title, dimension, own_digits=True), values, meaning or None)
        else:
            cells = [shown_result(r, output) if r else None for r in found]
            yield _Series(Column(title, right=True), cells, meaning or None)


def _result_named(quoted: Quoted, results: Mapping[str, Result]) -> str | None:
    """By its size only where that is unambiguous: two results that agree in this case may not in the others."""
    same = [name for name, result in results.items() if result.expression is quoted]
    sized = [name for name, r in results.items() if isinstance(r.value, float) and abs(r.value) == abs(quoted.value)]
    return same[0] if same else sized[0] if len(sized) == 1 else None


def _quoted_values(content: Content) -> Iterator[Quoted]:
    if isinstance(content, Quoted):
        yield content
    elif isinstance(content, Text | Joined | Sentences):
        for piece in content.values.values() if isinstance(content, Text) else content.pieces:
            yield from _quoted_values(piece)


def _verdicts(outcomes: Sequence[Outcome], sheets: Sequence[Sheet]) -> list[_Series]:
    checks = [sheet.governing_check for sheet in sheets]
    verdicts = _Series(Column(tr("Verdict")), [case_verdict(outcome) for outcome in outcomes])
    if not any(checks):
        return [verdicts]
    return [
        _Series(Column(tr("Governing check")), [check.label if check else None for check in checks]),
        _Series(Column(tr("Utilisation"), right=True), [utilisation_text(c) if c else None for c in checks]),
        verdicts,
    ]
