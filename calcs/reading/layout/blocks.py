"""A block's rows handed to the cases that they serve."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.declaring.held_rows import HeldRows
from calcs.declaring.inputs import Problem
from calcs.reading.file_case import FileCase
from calcs.reading.layout.forms import FormReader
from calcs.reading.layout.headers import HeadedRows, cut_title, read_header
from calcs.reading.layout.plain_blocks import read_plain_block
from calcs.reading.layout.rows import ReadRow, RowReader
from calcs.reading.layout.sections import GridSection, header_kind
from calcs.reading.names.matching import split_typed, suggest
from calcs.reading.names.vocabulary import (
    FORM,
    PROJECT,
    Named,
    Symbols,
    Vocabulary,
    analysis_named,
    blocks_of,
    columns_of,
    holds_prose,
    table_named,
)
from calcs.reading.values.numerals import Dialect, spell

_MOST_SHARED_PROBLEMS = 30


def capped(problems: list[Problem]) -> list[Problem]:
    """Faults that every case of a large file repeats."""
    if len(problems) <= _MOST_SHARED_PROBLEMS:
        return problems
    rest = problems[_MOST_SHARED_PROBLEMS:]
    return [*problems[:_MOST_SHARED_PROBLEMS], Problem(rest[0].place, "", f"{len(rest)} more faults follow from here")]


class Blocks:
    def __init__(self, cases: Sequence[FileCase], dialect: Dialect) -> None:
        self.cases = cases
        self.dialect = dialect
        self.with_project: set[int] = set()
        self.by_name = {case.name: case for case in cases}

    def share(self, section: GridSection, neighbours: Sequence[FileCase]) -> None:
        """`neighbours` are the cases of the block's own worksheet. Where it has none, the block serves the file."""
        served = neighbours or self.cases
        if not section.rows:
            return
        if blocks_of(None).find(section.block) == "project":
            self._share_project(section, served, bool(neighbours))
            return
        # Each analysis has its own names for a block and its columns.
        names = {one: blocks_of(one).find(section.block) for one in dict.fromkeys(map(_analysis, self.cases))}
        if table_named(section.block) and any(names.values()):
            self._share_table(section, names, served)
            return
        vocabularies = [columns_of(one, name) for one, name in names.items() if name] or [columns_of(None, "")]
        prose = any(holds_prose(one, name) for one, name in names.items() if name)
        free = prose and not any(vocabulary.formulas for vocabulary in vocabularies)
        if any(names.values()) and not (free and section.kind == "block"):
            cut_title(section, vocabularies)
        takers = [case for case in served if names[_analysis(case)]]
        if takers and not free and (problem := _lacks_header(section, vocabularies)):
            for case in takers:
                case.problems.append(problem)
            return
        table = read_header(section, vocabularies, free)
        table.unnamed = () if prose and not free and section.grid.delimiter != "," else table.unnamed
        readers = {
            one: RowReader(table, columns_of(one, name or ""), self.dialect, prose) for one, name in names.items()
        }
        blocks = {one: name or section.block for one, name in names.items()}
        takers = takers or [*served]  # if no analysis takes the block, checking the cases will say so
        if "case" in readers[_analysis(takers[0])].numbers:
            self._share_by_case(table, readers, blocks, takers)
        else:
            self._share_with_all(table, readers, blocks, takers)

    def _share_table(self, section: GridSection, names: dict[Named, str | None], served: Sequence[FileCase]) -> None:
        """The user's own table, whose header is its vocabulary."""
        header = dict(split_typed(label) for label in section.grid.filled(section.rows[0]).values())
        symbols = [name for name in header if name.lower() not in ("case", "note")]
        vocabulary = Symbols(symbols, ("case", "note"), [name for name in symbols if header[name] != "text"])
        table = read_header(section, [Symbols(symbols, ("case", "note"), ())])  # a row of words is no row of units
        readers = dict.fromkeys(names, RowReader(table, vocabulary, self.dialect))
        blocks = {one: name or section.block for one, name in names.items()}
        takers = [case for case in served if names[_analysis(case)]] or served
        share = self._share_by_case if section.names_cases() else self._share_with_all
        share(table, readers, blocks, takers)

    def _share_with_all(
        self,
        table: HeadedRows,
        readers: dict[Named, RowReader],
        blocks: dict[Named, str],
        takers: Sequence[FileCase],
    ) -> None:
        for analysis in dict.fromkeys(map(_analysis, takers)):
            reader = readers[analysis]
            name = blocks[analysis]
            plain = read_plain_block(reader)
            read = [] if plain else [reader.read(number) for number in table.body if not reader.is_note(number)]
            rows = HeldRows(columns=plain) if plain else [one.row for one in read]
            hidden = [one.row.place for one in read if one.hidden]
            problems = [*reader.problems, *(problem for one in read for problem in one.problems)]
            problems = capped(problems) if len(takers) > 1 else problems
            for case in takers:
                if _analysis(case) == analysis:
                    is_only = len(takers) == 1 and name not in case.blocks
                    case.blocks[name] = rows if is_only else [*case.blocks.get(name, ()), *rows]
                    case.problems += problems
                    case.warnings += table.warnings
                    case.hidden_rows += hidden[:20]

    def _share_by_case(
        self,
        table: HeadedRows,
        readers: dict[Named, RowReader],
        blocks: dict[Named, str],
        takers: Sequence[FileCase],
    ) -> None:
        usual = readers[_analysis(takers[0])]
        column = usual.numbers["case"]
        orphans = []
        owners = {}
        for number in table.body:
            if case := self.by_name.get(table.grid.text(number, column)):
                read = readers[_analysis(case)].read(number)
                del read.row.cells["case"]
                self._give(case, blocks[_analysis(case)], read)
                owners[id(case)] = case
            elif not usual.is_note(number):
                orphans.append(number)
        for case in owners.values():
            case.warnings += table.warnings
        # A row with no owner could be a load that any of these cases is missing.
        lost = [self._orphan(usual, number, blocks[_analysis(takers[0])], at) for at, number in enumerate(orphans)]
        lost = capped(lost)
        for case in takers:
            case.problems += lost
        for case in (owners | {id(case): case for case in takers}).values():
            case.problems += capped(readers[_analysis(case)].problems)

    def _give(self, case: FileCase, block: str, read: ReadRow) -> None:
        case.blocks.setdefault(block, []).append(read.row)
        case.problems += read.problems
        if read.hidden:
            case.hidden_rows.append(read.row.place)

    def _orphan(self, reader: RowReader, number: int, block: str, count: int) -> Problem:
        grid = reader.grid
        column = reader.numbers["case"]
        owner = grid.text(number, column)
        place = grid.cell_place(number, column)
        if not owner:
            return Problem(place, "case", f"is empty in [{block}]; name the case in every row")
        known = [case.name for case in self.cases[:50]] if count < _MOST_SHARED_PROBLEMS else []
        return Problem(place, "case", f"there is no case '{owner}' for this row of [{block}]; {suggest(owner, known)}")

    def _share_project(self, section: GridSection, served: Sequence[FileCase], is_own: bool) -> None:
        """A worksheet's own block outranks one for the whole file, and also serves any worksheet that has neither."""
        cut_title(section, [FORM])
        if header_kind(section.grid.rows[section.rows[0]]) != "form":
            for case in served:
                case.problems.append(Problem(section.place, "project", "this block needs the header name,value"))
            return
        table = read_header(section, [FORM])
        cells, problems, _ = FormReader(table, self.dialect).read_form(PROJECT)
        for name, cell in cells.items():
            if name not in PROJECT.names:
                problems.append(Problem(cell.place, cell.typed_name, f"unknown name; {suggest(name, PROJECT.names)}"))
        project = {name: cell.text for name, cell in cells.items()}
        for case in self.cases:
            case.project = case.project or project
        for case in served:
            earlier = case.project if id(case) in self.with_project else {}
            case.project = earlier | project if is_own else project | earlier
            self.with_project.add(id(case))
            case.problems += capped(problems)


def _lacks_header(section: GridSection, vocabularies: Sequence[Vocabulary]) -> Problem | None:
    """A row of values would be lost if it were taken for a title or for the header."""
    for number in (*section.title_rows, section.rows[0]):
        texts = section.grid.filled(number).values()
        if any(one.knows(text) for one in vocabularies for text in texts):
            continue
        if sum(bool(spell(text)) for text in texts) > (number != section.rows[0]):
            header = ",".join(name for name in vocabularies[0].names if name not in ("case", "note"))
            message = f"these values of [{section.block}] have no header; put one above them, from {header}"
            return Problem(section.grid.row_place(number), "", message)
    return None


def _analysis(case: FileCase) -> Named:
    return case.method or analysis_named(case.text("analysis"))
