"""What a caller may hand over: paths of files and folders, a dict for one case, or a DataFrame of cases."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.places import WHOLE_FILE
from calcs.reading.case import Case
from calcs.reading.formats.files import RESULTS_TABLE, file_content, load_grids
from calcs.reading.formats.grids import SUFFIXES
from calcs.reading.in_memory import is_in_memory, read_in_memory
from calcs.reading.layout.cases import NO_CALCULATION, read_cases

if TYPE_CHECKING:
    from pandas import DataFrame

OneSource: TypeAlias = "str | os.PathLike[str] | Mapping[str, Any] | DataFrame"
InputSource: TypeAlias = "OneSource | Iterable[OneSource]"

_LOCK_FILE = "is the lock file of an open workbook; give the workbook itself"


def read(source: InputSource) -> list[Case]:
    """Every case, in order. A file that cannot be read gives one case that holds the fault."""
    if isinstance(source, str | os.PathLike):
        return _read_path(os.fspath(source))
    if is_in_memory(source):
        return read_in_memory(source)
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise TypeError(f"expected a path, a dict, a DataFrame or a list of them, got {type(source).__name__}")
    cases = [case for one in source for case in read(one)]
    return [case for case in cases if not _failed_with(case, RESULTS_TABLE, _LOCK_FILE)] or cases  # as from *.xlsx


def read_content(file: str, content: bytes) -> list[Case]:
    """As `read`, from a file's bytes. `file` is only a label, and is never opened."""
    try:
        return [*read_cases(file, load_grids(content))]
    except InputError as error:
        return [Case(file, "", WHOLE_FILE, problems=list(error.problems))]


def input_files(given: str) -> list[str]:
    """The path itself, or those files of a folder that `read` does not pass over."""
    if not os.path.isdir(given):
        return [given]
    return [file for file in _candidates(given) if not _is_passed_over(file, _read_file(file))]


def is_input(file: str) -> bool:
    """Whether the file holds a case, sound or not."""
    return any(case.name for case in _read_file(file))


def _read_path(given: str) -> list[Case]:
    if not os.path.isdir(given):
        return _read_file(given)
    found = ((file, _read_file(file)) for file in _candidates(given))
    cases = [case for file, own in found if not _is_passed_over(file, own) for case in own]
    return cases or [_failure(given, f"this folder holds no input file that can be opened ({', '.join(SUFFIXES)})")]


def _candidates(folder: str) -> list[str]:
    names = sorted(next(os.walk(folder), ("", [], []))[2])
    wanted = (name for name in names if name.lower().endswith(SUFFIXES) and not name.startswith(("~$", ".")))
    return [os.path.join(folder, name) for name in wanted]


def _is_passed_over(file: str, cases: list[Case]) -> bool:
    """Our own tables of results, and text files that are only notes."""
    is_text = file.lower().endswith(".txt")
    return _failed_with(cases[0], RESULTS_TABLE) or (is_text and _failed_with(cases[0], NO_CALCULATION))


def _read_file(file: str) -> list[Case]:
    if Path(file).name.startswith("~$"):
        return [_failure(file, _LOCK_FILE)]
    try:
        return read_content(file, file_content(Path(file)))
    except InputError as error:
        return [Case(file, "", WHOLE_FILE, problems=list(error.problems))]


def _failure(file: str, message: str) -> Case:
    return Case(file, "", WHOLE_FILE, problems=[Problem(WHOLE_FILE, "", message)])


def _failed_with(case: Case, *messages: str) -> bool:
    return not case.name and any(problem.message in messages for problem in case.problems)
