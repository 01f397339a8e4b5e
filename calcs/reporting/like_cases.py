"""A group of like cases as one table: the data in which they differ, their chief results and their verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.analyses import load_analysis
from calcs.analyses.declaration import Choice, Count, Number
from calcs.publishing.verdict import governing_check, utilisation_text
from calcs.reading.case import Case
from calcs.reading.names import match_word
from calcs.reading.values import CellError, read_quantity
from calcs.reporting.shortening import shown_value
from calcs.reporting.summary import case_verdict
from calcs.sheet.blocks import Block, Cell, Column, Heading, Prose, Table
from calcs.sheet.expression import Expr
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, InUnit, Joined, Math, Sentences, Text, join, tr
from calcs.solving import Outcome
from calcs.typesetting.numbers import exact_digits

_MOST_RESULTS = 3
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
    data, results = list(_differing_data(lead, outcomes)), list(_chief_results(lead.sheet, sheets))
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
    analysis, cases = load_analysis(lead.analysis), [outcome.case for outcome in outcomes]
    for declared in analysis.inputs:
        if len({_typed(case, declared.name) for case in cases}) == 1:
            continue
        if isinstance(declared, Choice):
            words = [match_word(case.text(declared.name), declared.options) for case in cases]
            yield _Series(Column(declared.description), [declared.options[word] if word else None for word in words])
        elif isinstance(declared, Number | Count):
            title, meaning = (Math(declared.symbol), declared.description) if declared.symbol else ("", None)
            cells = [_quantity(case, declared.name) for case in cases]
            yield _Series(Column(title or declared.description, right=True), cells, meaning)
        else:
            yield _Series(Column(declared.description), [case.text(declared.name) or None for case in cases])
    for block in analysis.blocks:
        contents = [_block_content(case, block.name) for case in cases]
        if len(set(map(repr, contents))) > 1:
            yield _Series(Column(block.description), [_block_place(case, block.name) for case in cases])


def _typed(case: Case, name: str) -> tuple[str, str] | None:
    return (case.cells[name].text, case.cells[name].unit) if name in case.cells else None


def _quantity(case: Case, name: str) -> Cell:
    if name not in case.cells:
        return None
    try:
        number, unit, _ = read_quantity(case.cells[name])
    except CellError:  # the name of another case's result
        return case.cells[name].text
    return InUnit(number * unit.factor, unit, exact_digits(number, 12) or _TYPED_DIGITS)


def _block_content(case: Case, block: str) -> list[list[tuple[str, str, str]]]:
    return [[(name, cell.text, cell.unit) for name, cell in row.cells.items()] for row in case.blocks.get(block, [])]


def _block_place(case: Case, block: str) -> Cell:
    places = [row.place.removeprefix("row ") for row in case.blocks.get(block, [])]
    if not places:
        return None
    rows = places[0] if len(places) == 1 else f"{places[0]}…{places[-1].rpartition('!')[2]}"
    return tr("input row {rows}", rows=rows)


def _chief_results(lead: Sheet, sheets: Sequence[Sheet]) -> Iterator[_Series]:
    """Those that the sheet's own summary quotes; failing any, the first that are single values."""
    quoted = [id(expression) for sentence in lead.summary for expression in _expressions(sentence)]
    single = {name: r for name, r in lead.results.items() if r.value is not None and not isinstance(r.value, list)}
    chief = [name for name, result in single.items() if id(result.expression) in quoted] or list(single)
    for name in chief[:_MOST_RESULTS]:
        output, dimension = lead.outputs[name], single[name].dimension
        title, meaning = (Math(output.symbol), output.description) if output.symbol else (output.description, None)
        found = [sheet.results.get(name) for sheet in sheets]
        if all(
            r is None or r.value is None or (isinstance(r.value, float) and r.dimension == dimension) for r in found
        ):
            values = [r.value if r and isinstance(r.value, float) else None for r in found]
            yield _Series(Column(title, dimension, own_digits=True), values, meaning or None)
        else:
            cells = [shown_value(r.value, r.dimension) if r else None for r in found]
            yield _Series(Column(title), cells, meaning or None)


def _expressions(content: Content) -> Iterator[Expr]:
    if isinstance(content, Expr):
        yield content
    elif isinstance(content, Text | Joined | Sentences):
        for piece in content.values.values() if isinstance(content, Text) else content.pieces:
            yield from _expressions(piece)


def _verdicts(outcomes: Sequence[Outcome], sheets: Sequence[Sheet]) -> list[_Series]:
    checks = [governing_check(sheet) for sheet in sheets]
    verdicts = _Series(Column(tr("Verdict")), [case_verdict(outcome) for outcome in outcomes])
    if not any(checks):
        return [verdicts]
    return [
        _Series(Column(tr("Governing check")), [check.label if check else None for check in checks]),
        _Series(Column(tr("Utilisation"), right=True), [utilisation_text(c) if c else None for c in checks]),
        verdicts,
    ]
