"""What the user adds to a sheet: results quoted in notes, and pictures. Only printing needs them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from calcs.composing.live_values import BRACES, LiveValues
from calcs.composing.options import Options
from calcs.declaring.inputs import Problem
from calcs.reading.case import Case, Cell, CellBlocks
from calcs.reading.named_files.figures import FigureReader, picture_cells
from calcs.solving.linked_results import NotFound

_QUOTING = ("note", "caption")


def with_own_matter(cases: Sequence[Case], options: Options, given: Mapping[str, str] | None = None) -> list[Case]:
    """Each case complete in itself; a fault becomes one of its problems. `given` has the path of each labelled file."""
    wanting = [
        position
        for position, case in enumerate(cases)
        if "figures" in case.blocks or _quotes(case) or picture_cells(case)
    ]
    complete = list(cases)
    if not wanting:
        return complete
    live = LiveValues(cases, options)
    reader = FigureReader()
    for position in wanting:
        case = _with_values(cases[position], live)
        folder = Path(given[case.file] if given else case.file).parent
        figures, problems = reader.figures(case, folder)
        pictures, faults = reader.pictures(case, folder)
        problems = [*case.problems, *problems, *faults]
        complete[position] = replace(case, figures=figures, pictures=pictures, problems=problems)
    return complete


def _quotes(case: Case) -> bool:
    groups = (case.cells, *(row.cells for rows in case.blocks.values() for row in rows))
    return any(BRACES.search(cells[name].text) for cells in groups for name in _QUOTING if name in cells)


def _with_values(case: Case, live: LiveValues) -> Case:
    problems = list(case.problems)

    def filled(cells: dict[str, Cell]) -> dict[str, Cell]:
        for name in (name for name in _QUOTING if name in cells):
            try:
                cells = cells | {name: cells[name]._replace(text=live.filled(cells[name].text, case.file))}
            except NotFound as error:
                problems.append(Problem(cells[name].place, name, str(error)))
        return cells

    blocks: CellBlocks = {
        name: [row._replace(cells=filled(row.cells)) for row in rows] for name, rows in case.blocks.items()
    }
    return replace(case, cells=filled(case.cells), blocks=blocks, problems=problems)
