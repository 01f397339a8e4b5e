"""A group of like cases as one table: the data in which they differ, their chief results and their verdicts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Hashable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import islice
from operator import and_
from typing import NamedTuple

from calcs.composing.results_only import shown_result
from calcs.composing.verdict import utilisation_text
from calcs.declaring.declaration import Count, Field, InputBlock, Measure, Number
from calcs.reading.case import Case, CellRow
from calcs.reading.case import Cell as InputCell
from calcs.reading.checking import find_analysis
from calcs.reporting.summary import case_verdict
from calcs.reporting.typed_values import as_typed, meaning
from calcs.sheet.blocks import Block, Cell, Column, Heading, Prose, Row, Table
from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.results import Result
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, InUnit, Joined, Math, Quantity, Sentences, Text, join, tr
from calcs.solving.outcome import Outcome

Quoted = Expr | Quantity | InUnit
_MOST_RESULTS = 3
_MOST_BLOCK_CELLS = 4  # a block that differs in more has a table of its own
_MOST_REPEATED = 3  # rows that all cases share, to print for each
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
    block_columns, tables = _differing_blocks(lead, outcomes)
    inputs = dict(_differing_data(lead, outcomes))
    data = [*_governing_combinations(outcomes), *inputs.values(), *block_columns]
    results = _checked_values(lead.sheet, sheets) or list(_chief_results(lead.sheet, sheets, inputs))
    sentences: list[Content] = [
        tr("Case {name}, worked above, governs these {count} cases.", name=lead.name, count=len(outcomes))
        if lead.sheet.checks
        else tr("None of these {count} cases is checked; the first is worked above.", count=len(outcomes)),
        tr("Data that are not tabulated here are the same in all of them."),
    ]
    if len(data) + len(results) > _MOST_COLUMNS:
        for start in range(0, len(data), _MOST_COLUMNS):
            tables.append(_table(tr("Data of the like cases"), [names, *data[start : start + _MOST_COLUMNS]]))
        data = []
    verdicts = _verdicts(outcomes, sheets)
    tables.append(_table(tr("Like cases"), [names, *data, *results, *verdicts]))
    return [Heading(tr("Like cases")), Prose(Sentences(sentences), leads=True), *_left_open(outcomes), *tables]


def _left_open(outcomes: Sequence[Outcome]) -> Iterator[Block]:
    """The case that is worked may leave nothing open, or something else."""
    listed = [(one.name, item) for one in outcomes if one.sheet for item in one.sheet.unchecked]
    for name, item in {item.name: item for _, item in listed}.items():
        cases = ", ".join(dict.fromkeys(case for case, other in listed if other.name == name))
        label = join(item.label, " (", cases, ")")
        yield Prose(tr("**Not checked: {label}.** {reason}", label=label, reason=item.reason), leads=True)


def _table(caption: Content, series: Sequence[_Series]) -> Table:
    meanings = [join(one.column.title, ": ", one.meaning) for one in series if one.meaning is not None]
    note = join(*[piece for meaning in meanings for piece in ("; ", meaning)][1:]) if meanings else None
    rows = list(zip(*(one.cells for one in series), strict=True))
    return Table(caption, [one.column for one in series], rows, note=note)


def _as_worked(outcomes: Sequence[Outcome]) -> list[Case]:
    """With numbers in place of links and formulas, and the size that `lightest` chose."""
    return [outcome.filled or outcome.case for outcome in outcomes]


def _governing_combinations(outcomes: Sequence[Outcome]) -> Iterator[_Series]:
    """The forces that a case takes through `each` are those of this one."""
    taken = [{link.combination for link in case.links} - {""} for case in _as_worked(outcomes)]
    if any(taken):
        yield _Series(Column(tr("Combination")), [min(names, default=None) for names in taken])


def _differing_data(lead: Outcome, outcomes: Sequence[Outcome]) -> Iterator[tuple[str, _Series]]:
    for declared in find_analysis(lead.case).inputs:
        worked = [case.cells.get(declared.name) for case in _as_worked(outcomes)]
        if not (cells := _differing(declared, worked)):
            continue
        symbol = declared.symbol if isinstance(declared, Number | Count) else ""
        title, legend = (Math(symbol), declared.description) if symbol else (declared.description, None)
        column = Column(title, right=isinstance(declared, Number | Count))
        is_typed = worked == [outcome.case.cells.get(declared.name) for outcome in outcomes]
        if not is_typed and isinstance(declared, Number) and isinstance(declared.dimension, Dimension):
            column = Column(title, declared.dimension)
            cells = [cell.value if isinstance(cell, InUnit) else cell for cell in cells]
        yield declared.name, _Series(column, cells, legend)


def _differing_blocks(lead: Outcome, outcomes: Sequence[Outcome]) -> tuple[list[_Series], list[Table]]:
    """A column for each cell that differs, if they are few; or else a table of the rows that differ."""
    cases = _as_worked(outcomes)
    columns = []
    tables = []
    for block in find_analysis(lead.case).blocks:
        alike = len({len(case.blocks.get(block.name, [])) for case in cases}) == 1
        series = list(islice(_differing_rows(block, cases), _MOST_BLOCK_CELLS + 1)) if alike else []
        if alike and len(series) <= _MOST_BLOCK_CELLS:
            columns += series
        else:
            tables.append(_rows_not_shared(block, cases))
    return columns, tables


def _rows_not_shared(block: InputBlock, cases: Sequence[Case]) -> Table:
    def key(row: CellRow) -> Hashable:
        return tuple(meaning(declared, row.cells.get(declared.name)) for declared in block.columns)

    own = [case.blocks.get(block.name, []) for case in cases]
    shared = reduce(and_, (Counter(map(key, rows)) for rows in own))
    if shared.total() <= _MOST_REPEATED or all(len(rows) == shared.total() for rows in own):
        shared = Counter()  # a short list is clearer whole, and one that is only in another order must be
    columns = [one for one in block.columns if any(one.name in row.cells for rows in own for row in rows)]
    lines: list[Row] = []
    for case, rows in zip(cases, own, strict=True):
        left = shared.copy()
        count = len(lines)
        for number, row in enumerate(rows, 1):
            left[key(row)] -= 1
            if left[key(row)] < 0:
                cells = [as_typed(one, row.cells[one.name]) if one.name in row.cells else None for one in columns]
                lines.append([case.name, number, *cells])
        if len(lines) == count:
            lines.append([case.name, None, *[None] * len(columns)])
    titles = [Column(one.description, right=isinstance(one, Number | Count | Measure)) for one in columns]
    note = tr("The {count} rows that all the cases share are left out.", count=shared.total()) if shared else None
    caption = tr("{block}, case by case", block=block.description)
    return Table(caption, [Column(tr("Case")), Column(tr("No."), right=True), *titles], lines, note=note)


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
    if len({meaning(declared, cell) for cell in typed}) == 1:
        return []
    return [as_typed(declared, cell) if cell else None for cell in typed]


def _checked_values(lead: Sheet, sheets: Sequence[Sheet]) -> list[_Series]:
    """The demand in each check, if there are a few, such as a beam's stress and its deflection."""
    demands = [
        {one.name: one.comparison.left for one in sheet.checks if one.comparison is not None} for sheet in sheets
    ]
    series = []
    for check in lead.checks if 1 < len(lead.checks) <= _MOST_RESULTS and not lead.own_symbols else ():
        if check.comparison is not None and isinstance(demand := check.comparison.left, Variable):
            column = Column(Math(demand.symbol), demand.dimension, own_digits=True)
            series.append(_Series(column, [found.get(check.name) for found in demands]))
    return series if len(series) == len({check.name for check in lead.checks}) == len(lead.checks) else []


def _chief_results(lead: Sheet, sheets: Sequence[Sheet], tabulated: Container[str]) -> Iterator[_Series]:
    """What is checked, then what the sheet's own summary quotes; failing any, the last that are single values."""
    check = lead.governing_check
    quoted: list[Quoted] = [check.comparison.left] if check and check.comparison is not None else []
    quoted += [value for sentence in lead.summary for value in _quoted_values(sentence)]
    single = {name: r for name, r in lead.results.items() if r.value is not None and not isinstance(r.value, list)}
    single = {name: r for name, r in single.items() if "." not in name}  # not those of one load case
    named = dict.fromkeys(name for value in quoted if (name := _result_named(value, single, sheets)))
    chief = [name for name in named or list(single)[-_MOST_RESULTS:] if name not in tabulated]
    for name in chief[:_MOST_RESULTS]:
        output = lead.outputs[name]
        dimension = single[name].dimension
        title, legend = (Math(output.symbol), output.description) if output.symbol else (output.description, None)
        found = [sheet.results.get(name) for sheet in sheets]
        if output.unit is None and all(
            r is None or r.value is None or (isinstance(r.value, float) and r.dimension == dimension) for r in found
        ):
            values = [r.value if r and isinstance(r.value, float) else None for r in found]
            yield _Series(Column(title, dimension, own_digits=True), values, legend or None)
        else:
            cells = [shown_result(r, output) if r else None for r in found]
            yield _Series(Column(title, right=True), cells, legend or None)


def _result_named(quoted: Quoted, results: Mapping[str, Result], sheets: Sequence[Sheet]) -> str | None:
    """By its size only where that is unambiguous: two results that agree in this case may not in the others."""
    same = [name for name, result in results.items() if result.expression is quoted]
    sized = [name for name, r in results.items() if _size(r) == abs(quoted.value)]
    columns = {tuple(_size(sheet.results.get(name)) for sheet in sheets) for name in sized}
    return same[0] if same else sized[0] if len(columns) == 1 else None


def _size(result: Result | None) -> float | None:
    return abs(result.value) if result and isinstance(result.value, float) else None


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
