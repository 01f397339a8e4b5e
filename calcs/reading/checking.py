"""A case checked against the declaration of its analysis, with every fault collected."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcs.analyses import analysis_names, load_analysis
from calcs.declaring.declaration import Analysis, Choice, DependsOn, Field, InputBlock, Measure, Number
from calcs.declaring.held_rows import HeldRows
from calcs.declaring.inputs import InputError, Inputs, Problem, Record
from calcs.declaring.named import given_by
from calcs.declaring.places import Place
from calcs.reading.case import Case, Cell, CellRow
from calcs.reading.catalogue.supplying import supply_named_values, takes_unit_weight
from calcs.reading.cell_columns import held_cells
from calcs.reading.file_case import FileCase
from calcs.reading.names.matching import nearest, suggest
from calcs.reading.names.vocabulary import CASE_NAMES, GENERAL_BLOCKS, analysis_named, table_named
from calcs.reading.values.columns import read_columns
from calcs.reading.values.entries import CellError, read_entry
from calcs.reading.values.plausibility import implausible_values
from calcs.sheet.dimensions import NUMBER

_ROW_NAMES = ("unit", "note")
_PRINT_DEPTH = Choice("print_depth", "", {depth: depth for depth in ("full", "short", "results", "summary")})


def find_analysis(case: Case) -> Analysis:
    cell = case.cells.get("analysis")
    if cell is None and (typed := nearest("analysis", case.cells, 0.75)):
        misspelt = case.cells[typed]
        message = "unknown name; did you mean 'analysis'?"
        raise InputError(*case.problems, Problem(misspelt.place, misspelt.typed_name or typed, message))
    if cell is None and "method" in case.cells:
        raise InputError(
            Problem(case.cells["method"].place, "method", "has no steps; add a [steps] block below its form")
        )
    if cell is None:
        missing = Problem(case.place, "analysis", f"is missing; {suggest('', analysis_names())}")
        raise InputError(*(case.problems if not case.cells and case.problems else [*case.problems, missing]))
    if case.method is not None:
        if case.method.analysis is None:
            raise InputError(*case.method.problems)
        return case.method.analysis
    name = analysis_named(cell.text)
    if name is None:
        message = f"unknown analysis '{cell.text}'; {suggest(cell.text, case.known_analyses or analysis_names())}"
        message += (
            "" if "?" in message else "; for a method of your own, give its file too, or its folder with --methods"
        )
        raise InputError(*case.problems, Problem(cell.place, "analysis", message))
    return load_analysis(name)


def print_depth(case: Case) -> str | None:
    """The depth that the case asks for. Raises CellError for another word."""
    cell = case.cells.get(_PRINT_DEPTH.name)
    return str(read_entry(cell, _PRINT_DEPTH, NUMBER).value) if cell else None


def check_case(case: Case, analysis: Analysis) -> Inputs:
    problems = list(case.problems)
    told = {problem.place for problem in problems}
    given = Inputs({field.name: field for field in analysis.inputs}, {}, case.place, links=case.links)
    given.declared_blocks = {block.name: block for block in analysis.blocks}
    problems += _fill(given, case.cells, CASE_NAMES, f"{analysis.name} has no input", told)
    try:
        print_depth(case)
    except CellError as error:
        problems.append(Problem(case.cells[_PRINT_DEPTH.name].place, _PRINT_DEPTH.name, str(error)))
    for name, rows in case.blocks.items():
        if rows and (table := table_named(name)) and any(block.holds_formulas for block in analysis.blocks):
            given.tables[table] = _own_table(rows)
        elif name not in given.declared_blocks and name not in GENERAL_BLOCKS and rows:
            hint = suggest(name, [*given.declared_blocks, *GENERAL_BLOCKS])
            problems.append(Problem(rows[0].place, name, f"{analysis.name} has no block [{name}]; {hint}"))
    for block in analysis.blocks:
        rows = case.blocks.get(block.name, [])
        if block.required and not rows:
            header = ",".join(column.name for column in block.columns if column.required)
            problems.append(Problem(case.place, block.name, f"is missing; add a [{block.name}] block with {header}"))
        if len(rows) > block.most_rows:
            message = f"has {len(rows)} rows, and the limit is {block.most_rows}; simplify the model"
            raise InputError(*problems, Problem(rows[0].place, block.name, message))
        given.blocks[block.name] = _records(block, rows, told, problems)
    problems += supply_named_values(given, case)
    for rule in analysis.rules:
        try:
            rule(given)
        except InputError as error:
            problems += [problem for problem in error.problems if problem not in problems]
    if problems:
        raise InputError(*problems)
    doubted = [] if analysis.is_method else implausible_values(given)  # it goes by names, and a symbol tells nothing
    given.warnings += [*(case.warnings if isinstance(case, FileCase) else ()), *doubted]
    given.used.clear()  # the data table lists the defaults that the working uses, not those that a rule looked at
    return given


def _records(block: InputBlock, rows: Sequence[CellRow], told: set[Place], problems: list[Problem]) -> Sequence[Record]:
    columns = {column.name: column for column in block.columns}
    if not told and (cells := held_cells(rows)) and (entries := read_columns(cells, columns, _ROW_NAMES)):
        return HeldRows(columns=entries)
    records = [Record(columns, {}, row.place, number=number) for number, row in enumerate(rows, 1)]
    for record, row in zip(records, rows, strict=True):
        problems += _fill(record, row.cells, _ROW_NAMES, f"[{block.name}] has no column", told)
    return records


def _own_table(rows: Sequence[CellRow]) -> list[Record]:
    names = (name for row in rows for name in row.columns or row.cells)
    columns = {name: Measure(name, name) for name in dict.fromkeys(names) if name not in ("case", "note")}
    return [
        Record(
            columns,
            {name: read_entry(row.cells[name], columns[name]) for name in columns if name in row.cells},
            row.place,
        )
        for row in rows
    ]


def _fill(
    record: Record, cells: Mapping[str, Cell], general: Sequence[str], unknown: str, told: set[Place]
) -> list[Problem]:
    """`told` are the places whose fault has been reported already."""
    problems = []
    for name, cell in cells.items():
        if name not in record.fields and name not in general:
            hint = suggest(name, [*record.fields, *general])
            typed = cell.typed_name or name
            problems.append(Problem(cell.place, typed, f"{unknown} '{typed}'; {hint}"))
    for name, declared in record.fields.items():
        found = cells.get(name)
        if found is None and declared.required:
            giver = given_by(name, record.fields.values())
            if giver not in cells and not takes_unit_weight(record, declared):
                record.faulty |= {name}
                cure = "give it a value" + f", or name a {giver}" * bool(giver)
                problems.append(Problem(record.place, name, f"is missing; {cure}"))
        elif told and found and found.place in told:
            record.faulty |= {name}
        elif found or declared.default is not None:
            try:
                _enter(record, declared, found)
            except CellError as error:
                record.faulty |= {name}
                problems.append(Problem(found.place if found else record.place, name, str(error)))
    return problems


def _enter(record: Record, declared: Field, cell: Cell | None) -> None:
    dimension = declared.dimension if isinstance(declared, Number) else NUMBER
    if isinstance(dimension, DependsOn):
        if dimension.choice not in record.entries:  # its own fault has been reported
            record.faulty |= {declared.name}
            return
        dimension = dimension.dimensions[str(record.entries[dimension.choice].value)]
    entry = read_entry(cell or Cell(declared.default or "", ""), declared, dimension)
    record.entries[declared.name] = entry if cell else entry._replace(address=None)
