"""What a caller may hand over: paths of files and folders, a dict for one case, or a DataFrame of cases."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from calcs.analyses.inputs import InputError, Problem
from calcs.reading.case import Case
from calcs.reading.cases import read_cases
from calcs.reading.grids import SUFFIXES, Grid, cell_text, load_grids

if TYPE_CHECKING:
    from pandas import DataFrame

OneSource: TypeAlias = "str | os.PathLike[str] | Mapping[str, Any] | DataFrame"
Source: TypeAlias = "OneSource | Iterable[OneSource]"


def read(source: Source) -> list[Case]:
    """Every case, in order. A file that cannot be read gives one case that holds the fault."""
    if isinstance(source, str | os.PathLike):
        return _read_path(os.fspath(source))
    if isinstance(source, Mapping):
        return _guarded("dict", [_dict_grid(source)])
    if _is_frame(source):
        return _guarded("DataFrame", [Grid(_frame_rows(source))])
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise TypeError(f"expected a path, a dict, a DataFrame or a list of them, got {type(source).__name__}")
    return [case for one in source for case in read(one)]


def _read_path(given: str) -> list[Case]:
    path = Path(given)
    if not path.is_dir():
        return _guarded(given, path)
    names = sorted(
        entry.name
        for entry in path.iterdir()
        if entry.is_file() and entry.suffix.lower() in SUFFIXES and not entry.name.startswith(("~$", "."))
    )
    if not names:
        return [Case(given, "", "", problems=[Problem("", "", f"this folder holds no {' or '.join(SUFFIXES)} file")])]
    return [case for name in names for case in _guarded(os.path.join(given, name), path / name)]


def _guarded(file: str, content: Path | list[Grid]) -> list[Case]:
    try:
        return read_cases(file, load_grids(content) if isinstance(content, Path) else content)
    except InputError as error:
        return [Case(file, "", "", problems=list(error.problems))]


def _dict_grid(values: Mapping[str, Any]) -> Grid:
    """A form. A list of dicts or a DataFrame is a block, and a dict is a `name,value` block such as `project`."""
    rows, blocks = [["name", "value"]], []
    for name, value in values.items():
        if isinstance(value, Mapping):
            blocks += [[f"[{name}]"], ["name", "value"], *([str(k), cell_text(v)] for k, v in value.items())]
        elif _is_frame(value):
            blocks += [[f"[{name}]"], *_frame_rows(value)]
        elif isinstance(value, list | tuple) and all(isinstance(row, Mapping) for row in value):
            header = list(dict.fromkeys(column for row in value for column in row))
            body = [[cell_text(row.get(column)) for column in header] for row in value]
            blocks += [[f"[{name}]"], [str(column) for column in header], *body]
        else:
            rows.append([str(name), cell_text(value)])
    return Grid(rows + blocks)


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "itertuples")


def _frame_rows(frame: Any) -> list[list[str]]:
    cells = frame.astype(object).where(frame.notna(), None)
    if frame.index.name is not None:
        cells = cells.reset_index()
    return [[cell_text(value) for value in row] for row in (cells.columns, *cells.itertuples(index=False))]
