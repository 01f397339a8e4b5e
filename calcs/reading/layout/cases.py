"""The cases of a file, each with the blocks that serve it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, pairwise
from pathlib import PurePath

from calcs.declaring.inputs import Problem
from calcs.declaring.places import Place
from calcs.reading.case import Cell, Method
from calcs.reading.file_case import FileCase
from calcs.reading.formats.grids import Grid
from calcs.reading.layout.blocks import Blocks, capped
from calcs.reading.layout.forms import FormReader
from calcs.reading.layout.headers import HeadedRows, listed, read_header
from calcs.reading.layout.opening import OpenedFile
from calcs.reading.layout.rows import RowReader
from calcs.reading.layout.sections import GridSection, Layout
from calcs.reading.limits import unreadable
from calcs.reading.names.vocabulary import FORM, Named, Vocabulary, analysis_named, blocks_of, columns_of, inputs_of
from calcs.reading.values.numerals import Dialect, spell
from calcs.sheet.text import tr

NO_CALCULATION = "holds no calculation; start it with the header name,value,unit or one with an analysis column"
_MOST_DOUBTS = 8  # for one case


def read_cases(opened: OpenedFile, named: Callable[[str], Named]) -> list[FileCase]:
    """`named` finds an analysis or a method. Raises InputError when the file holds neither a case nor a method."""
    if opened.methods and not any(layout.cases for layout in opened.layouts):
        return []
    cases = assemble(opened.file, opened.layouts, named)
    if opened.skipped:
        warning = tr("Worksheets with no input were skipped: {names}.", names=", ".join(opened.skipped))
        for case in cases:
            case.warnings.append(warning)
    return cases


def assemble(file: str, layouts: Sequence[Layout], named: Callable[[str], Named] = analysis_named) -> list[FileCase]:
    dialect = Dialect(layouts[0].grid.delimiter if layouts else "")
    parts = {part: cases for layout in layouts for part, cases in _parts(file, layout, dialect, named)}
    cases = [case for group in parts.values() for case in group]
    if not cases:
        raise _no_cases(layouts)
    _refuse_duplicates(cases)
    blocks = Blocks(cases, dialect)
    for layout in layouts:
        neighbours = [case for part in layout.cases for case in parts[part]]
        in_tables = [case for part in layout.cases if part.kind == "table" for case in parts[part]]
        for case in (neighbours or cases) if layout.problems else ():
            case.problems += capped(layout.problems)
        for section in layout.blocks:
            part = section.under if section.belongs_above() else None
            blocks.share(section, neighbours if part is None else in_tables if part.kind == "table" else parts[part])
    if refused := dialect.settle():
        for case in cases:
            groups = (case.cells, *(row.cells for rows in case.blocks.values() for row in rows))
            case.problems += [refused[c.address] for cells in groups for c in cells.values() if c.address in refused]
    for case in cases:
        if places := [place.address for place in case.hidden_rows]:
            case.warnings.append(tr("Hidden rows were read as input: {rows}.", rows=listed(places)))
    _pass_on_doubts(cases, [layout.grid for layout in layouts])
    return cases


def _pass_on_doubts(cases: Sequence[FileCase], grids: Sequence[Grid]) -> None:
    doubts = {grid.address(*position): doubt for grid in grids for position, doubt in grid.doubts.items()}
    warnings = [warning for grid in grids for warning in grid.warnings]
    for case in cases if doubts or warnings else ():
        doubted = islice(filter(doubts.__contains__, case.addresses()), _MOST_DOUBTS)
        case.warnings += [*warnings, *(tr("Cell {cell}: {doubt}", cell=cell, doubt=doubts[cell]) for cell in doubted)]


def _parts(
    file: str, layout: Layout, dialect: Dialect, named: Callable[[str], Named]
) -> Iterator[tuple[GridSection, list[FileCase]]]:
    count = 0
    for section in layout.cases:
        if section.kind == "form":
            case = _form_case(file, section, dialect, named(section.analysis()))
            case.place = section.place if len(layout.cases) > 1 else case.place
            yield section, [case]
            continue
        grid = section.grid
        column = section.column("analysis")
        typed = dict.fromkeys(grid.text(number, column) for number in section.rows[1:])
        vocabularies = {name: inputs_of(name) for name in map(named, typed)}
        table = read_header(section, list(vocabularies.values()) or [inputs_of(None)])
        table.problems += _inputs_in_title(section, list(vocabularies.values()))
        table.problems += _cut_unnamed_block(table, vocabularies, partial(_names_analysis, named, grid, column))
        readers = {name: RowReader(table, vocabulary, dialect) for name, vocabulary in vocabularies.items()}
        cases = []
        for number in table.body:
            analysis = named(grid.text(number, column))
            reader = readers[analysis]
            if analysis is None and reader.is_note(number):
                continue
            row, problems, is_hidden = reader.read(number)
            cells = row.cells
            place = row.place
            count += 1
            name = (
                cells["case"].text if "case" in cells else f"{grid.worksheet}-{count}" if grid.worksheet else str(count)
            )
            case = FileCase(file, name, place, cells, problems=[*capped(reader.problems), *problems], row=row)
            case.warnings += table.warnings
            if is_hidden:
                case.hidden_rows.append(place)
            case.method = analysis if isinstance(analysis, Method) else None
            cases.append(case)
        yield section, cases


def _names_analysis(named: Callable[[str], Named], grid: Grid, column: int, row: int) -> bool:
    return named(grid.text(row, column)) is not None


def _form_case(file: str, section: GridSection, dialect: Dialect, analysis: Named) -> FileCase:
    worksheet = section.grid.worksheet
    vocabulary = inputs_of(analysis)
    table = read_header(section, [FORM])
    names = section.column("name")
    table.problems += _cut_unnamed_block(table, [analysis], lambda row: vocabulary.knows(table.grid.text(row, names)))
    reader = FormReader(table, dialect)
    cells, problems, hidden_rows = reader.read_form(vocabulary)
    if section.is_method:
        cells["analysis"] = Cell(section.analysis(), "")
    name = cells["case"].text if "case" in cells else worksheet or PurePath(file).stem
    case = FileCase(file, name, Place(worksheet), cells, left_empty=reader.left_empty)
    case.method = analysis if isinstance(analysis, Method) else None
    case.problems += [*_inputs_in_title(section, [vocabulary]), *problems]
    case.warnings += table.warnings
    case.hidden_rows += hidden_rows
    return case


def _cut_unnamed_block(
    table: HeadedRows, analyses: Iterable[Named], is_usual: Callable[[int], object]
) -> list[Problem]:
    """A block whose bracketed name was forgotten must not pass for faulty rows, and its cases go without it."""
    for index, number in enumerate(table.body):
        texts = () if is_usual(number) else table.grid.filled(number).values()
        for analysis in analyses if len(texts) > 1 else ():
            for block in blocks_of(analysis).names:
                if block != "project" and all(map(columns_of(analysis, block).knows, texts)):
                    above = table.grid.filled(table.body[index - 1]) if index else {}
                    del table.body[index - (len(above) == 1) :]  # with its name, if that lacks only the brackets
                    message = f"looks like the header of a block; put a row with [{block}], in its brackets, above it"
                    return [Problem(table.grid.row_place(number), "", message)]
    return []


def _inputs_in_title(section: GridSection, vocabularies: Sequence[Vocabulary]) -> list[Problem]:
    """A value above the header would be passed over with the title."""
    problems = []
    for number in section.title_rows:
        cells = list(section.grid.filled(number).items())
        for (column, label), (_, text) in pairwise(cells):
            if spell(text) and any(one.read(label)[0] in one.numbers for one in vocabularies):
                message = (
                    f"'{label}' stands above the header, where nothing is read; move it into the table or clear it"
                )
                problems.append(Problem(section.grid.cell_place(number, column), "", message))
    return problems


def _no_cases(layouts: Sequence[Layout]) -> Exception:
    for layout in layouts:
        if layout.cases:
            return unreadable("no case stands under this header; add a row for each", layout.cases[0].place)
    if len(layouts) == 1 and layouts[0].opening and layouts[0].opening.rows:
        return unreadable(NO_CALCULATION, layouts[0].opening.place)
    return unreadable(NO_CALCULATION)


def _refuse_duplicates(cases: Sequence[FileCase]) -> None:
    """Both are refused: neither can be sure of the rows that name it."""

    def refuse(case: FileCase, other: FileCase) -> None:
        place, there = (one.cells["case"].place if "case" in one.cells else one.place for one in (case, other))
        case.problems.append(Problem(place, "case", f"'{case.name}' is also used in {there}; rename one"))

    first: dict[str, FileCase] = {}
    told = set()
    for case in cases:
        if (other := first.setdefault(case.name, case)) is not case:
            refuse(case, other)
            if case.name not in told:
                told.add(case.name)
                refuse(other, case)
