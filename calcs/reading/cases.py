"""The cases of a file, each with the blocks that serve it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import PurePath

from calcs.analyses import analysis_names, load_analysis
from calcs.analyses.inputs import InputError, Problem
from calcs.reading.case import PROJECT_NAMES, Case, CellRow
from calcs.reading.grids import Grid
from calcs.reading.layout import Section, sections
from calcs.reading.names import match_word, suggest

GENERAL_BLOCKS = ("project", "claims", "revisions", "text")  # blocks that go with any analysis


def read_cases(file: str, grids: Sequence[Grid]) -> list[Case]:
    """Raises InputError when the file holds no case at all."""
    known = _all_block_names() if len(grids) > 1 else set()
    found = [sections(grid, known) for grid in grids]
    own = [_cases(file, group[0]) if group and not group[0].block else [] for group in found]
    cases = [case for group in own for case in group]
    if not cases:
        message = "holds no calculation; start it with the header name,value,unit or one with an analysis column"
        raise InputError(Problem("", "", message))
    _refuse_duplicates(cases)
    for group, neighbours in zip(found, own, strict=True):
        for section in group:
            if section.block == "project":
                _share_project(section, neighbours or cases, [case for case in cases if not case.project])
            elif section.block:
                _share_block(section, neighbours or cases, cases)
    return cases


def _cases(file: str, section: Section) -> list[Case]:
    stem = section.grid.worksheet or PurePath(file).stem
    if section.is_form:
        cells = section.form()
        place = f"worksheet {section.grid.worksheet}" if section.grid.worksheet else ""
        return [Case(file, cells["case"].text if "case" in cells else stem, place, cells, problems=section.problems)]
    if "analysis" not in (name for name, _ in section.header):
        message = "this header is neither name,value,unit nor one with an analysis column; make it one of the two"
        return [Case(file, stem, section.place, problems=[Problem(section.place, "", message)])]
    prefix = f"{section.grid.worksheet}-" if section.grid.worksheet else ""
    return [
        Case(
            file,
            row.cells["case"].text if "case" in row.cells else f"{prefix}{number}",
            row.place,
            row.cells,
            problems=[*section.problems, *problems],
        )
        for number, (row, problems) in enumerate(section.rows(), 1)
    ]


def _refuse_duplicates(cases: Sequence[Case]) -> None:
    first: dict[str, Case] = {}
    for case in cases:
        if (other := first.setdefault(case.name, case)) is not case:
            place = case.cells["case"].place if "case" in case.cells else case.place
            case.problems.append(Problem(place, "case", f"'{case.name}' is also used in {other.place}; rename one"))


def _share_project(section: Section, served: Sequence[Case], without: Sequence[Case]) -> None:
    """A project block serves its own worksheet, and any other that has none."""
    cells = section.form() if section.is_form else {}
    if section.row_numbers and not section.is_form:
        section.problems.append(Problem(section.place, "project", "this block needs the header name,value"))
    for name in cells.keys() - {*PROJECT_NAMES, "logo", "text"}:
        section.problems.append(Problem(cells[name].place, name, f"unknown name; {suggest(name, PROJECT_NAMES)}"))
    project = {name: cell.text for name, cell in cells.items()}
    for case in (*without, *served):
        case.project = project
    for case in served:
        case.problems += section.problems


def _share_block(section: Section, served: Sequence[Case], everyone: Sequence[Case]) -> None:
    name, rows = section.block, section.rows()
    by_name = {case.name: case for case in everyone}
    takers = [case for case in served if _takes(case, name)]
    if "case" not in (column for column, _ in section.header):
        for case in takers or served:  # if no analysis takes the block, checking the case will say so
            case.blocks.setdefault(name, []).extend(row for row, _ in rows)
            case.problems += [*section.problems, *(problem for _, problems in rows for problem in problems)]
        return
    for row, problems in rows:
        owner = row.cells.get("case")
        if owner and owner.text in by_name:
            cells = {column: cell for column, cell in row.cells.items() if column != "case"}
            by_name[owner.text].blocks.setdefault(name, []).append(CellRow(cells, row.place))
            by_name[owner.text].problems += problems
        else:
            found = f"there is no case '{owner.text}'" if owner else "is empty"
            message = f"{found} in [{name}]; {suggest(owner.text if owner else '', list(by_name)[:50])}"
            section.problems.append(Problem(owner.place if owner else row.place, "case", message))
    # A row with no owner could be a load that any of these cases is missing.
    for case in takers or served:
        case.problems += section.problems


def _takes(case: Case, block: str) -> bool:
    name = match_word(case.text("analysis"), analysis_names())
    return block in GENERAL_BLOCKS or (name is not None and any(b.name == block for b in load_analysis(name).blocks))


@cache
def _all_block_names() -> set[str]:
    return {*GENERAL_BLOCKS, *(block.name for name in analysis_names() for block in load_analysis(name).blocks)}
