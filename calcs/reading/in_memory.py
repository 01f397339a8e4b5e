"""A dict for one case, or a DataFrame of cases: read as a file would be, or written as one."""

from __future__ import annotations

import csv
import hashlib
import io
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, compress
from typing import Any

from calcs.declaring.inputs import InputError
from calcs.declaring.places import Place
from calcs.reading.case import Case, CellRow
from calcs.reading.cell_columns import CellColumn, filled_columns
from calcs.reading.formats.grids import Grid, cell_text, cell_texts
from calcs.reading.layout.cases import read_cases
from calcs.reading.layout.opening import OpenedFile, open_grids, open_layouts
from calcs.reading.layout.sections import GridSection, Layout
from calcs.reading.methods.finding import Methods
from calcs.reading.names.vocabulary import HEADER, analysis_named, inputs_of

Rows = list[list[str]]
_DIGEST_FIGURES = 8


def is_in_memory(source: object) -> bool:
    return isinstance(source, Mapping) or _is_frame(source)


def label_of(source: object) -> str:
    """What stands in place of a file's name."""
    return "dict" if isinstance(source, Mapping) else "DataFrame"


def open_in_memory(source: Any) -> OpenedFile:
    return _open(source)[0]


def as_csv(source: Any) -> bytes:
    """A file that holds the same cases under the same names."""
    opened, rows = _open(source)
    try:
        cases = read_cases(opened, Methods([opened]).named)
    except InputError:
        cases = []  # reading the file will say so
    name_unnamed(cases)
    for case in reversed(cases):  # a row that is put into a form moves those below it
        if "case" not in case.cells and "analysis" in case.cells:
            _write_name(case, rows)
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _open(source: Any) -> tuple[OpenedFile, Rows]:
    label = label_of(source)
    layout = _dict_layout(source) if isinstance(source, Mapping) else None
    rows = layout.grid.rows if layout else _case_rows(source)
    try:
        opened = open_layouts(label, [layout]) if layout else open_grids(label, [Grid(rows, delimiter=",")])
    except InputError as error:
        return OpenedFile(label, problems=error.problems), rows
    opened.in_memory = True
    return opened, rows


def name_unnamed(cases: Sequence[Case]) -> None:
    """After its analysis and its data, so that the sheets of two calls do not overwrite each other."""
    seen: Counter[str] = Counter()
    for case in cases:
        analysis = case.method.name if case.method else analysis_named(case.text("analysis"))
        if "case" in case.cells or analysis is None:
            continue
        blocks = {block: filled_columns(rows) for block, rows in case.blocks.items()}
        blocks[""] = filled_columns([CellRow(case.cells, case.place)])
        name = f"{analysis}-{_digest(blocks)}"
        seen[name] += 1
        is_called_by_number = any("case" in columns for columns in blocks.values())
        if not is_called_by_number:
            case.name = name if seen[name] == 1 else f"{name}-{seen[name]}"


def _digest(blocks: Mapping[str, Mapping[str, CellColumn]]) -> str:
    """The same in whatever order the blocks and their columns stand."""
    texts = []
    for block, columns in sorted(blocks.items()):
        for name, column in sorted(columns.items()):
            texts += [block, name, *column.texts, *compress(column.units, column.texts)]
    return hashlib.sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:_DIGEST_FIGURES]


def _write_name(case: Case, rows: Rows) -> None:
    """Beside the case's analysis: below it in a form, and in a column of its own in a table."""
    at = case.cells["analysis"].place.row - 1
    header = rows[0]
    names = _names(header)
    if "name" in names and "value" in names:
        rows.insert(at + 1, [{"name": "case", "value": case.name}.get(name, "") for name in names])
    elif "analysis" in names:
        if "case" not in names:
            header.append("case")
        column = _names(header).index("case")
        rows[at] += [""] * (column + 1 - len(rows[at]))
        rows[at][column] = case.name


def _names(row: Sequence[str]) -> list[str]:
    return [HEADER.read(text)[0] for text in row]


def _dict_layout(values: Mapping[str, Any]) -> Layout:
    """A form. A list of dicts or a DataFrame is a block, and a dict is a `name,value` block such as `project`."""
    rows = [["name", "value"]]
    blocks = {}
    for name, value in values.items():
        if isinstance(value, Mapping):
            blocks[name] = [["name", "value"], *([str(key), cell_text(item)] for key, item in value.items())]
        elif _is_frame(value):
            blocks[name] = _frame_rows(value)
        elif isinstance(value, list | tuple) and all(issubclass(kind, Mapping) for kind in set(map(type, value))):
            header = list(dict.fromkeys(chain.from_iterable(value)))
            columns = [cell_texts([row.get(column, "") for row in value]) for column in header]
            blocks[name] = [[str(column) for column in header], *map(list, zip(*columns, strict=True))]
        elif cell_text(value) or _names([str(name)]) != ["case"]:
            rows.append([str(name), cell_text(value)])
    grid = Grid(rows, delimiter=",")
    layout = Layout(grid, cases=[GridSection(grid, "form", Place(row=1), list(range(len(rows))))])
    for name, block in blocks.items():
        start = len(rows)
        rows += [[f"[{name}]"], *block]
        filled = [number for number in range(start + 1, len(rows)) if any(rows[number])]
        layout.blocks.append(GridSection(grid, "block", grid.cell_place(start, 0), filled, str(name)))
    return layout


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "itertuples")


def _case_rows(frame: Any) -> Rows:
    """A text index names the cases, unless a column does or the index is itself an input."""
    names = _names([str(column) for column in frame.columns])
    if "analysis" in names and "case" not in names and all(isinstance(item, str) for item in frame.index):
        analyses = {analysis_named(cell_text(typed)) for typed in frame.iloc[:, names.index("analysis")]}
        if frame.index.name is None or not any(inputs_of(one).knows(str(frame.index.name)) for one in analyses):
            frame = frame.rename_axis("case")
    return _frame_rows(frame)


def _frame_rows(frame: Any) -> Rows:
    cells = frame.astype(object).where(frame.notna(), None)
    if frame.index.name is not None:
        cells = cells.reset_index(allow_duplicates=True)
    return [[cell_text(value) for value in row] for row in (cells.columns, *cells.itertuples(index=False))]
