"""What a caller may hand over: paths of files and folders, a dict for one case, or a DataFrame of cases."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from calcs.declaring.inputs import InputError, Problem, refuse_all
from calcs.declaring.places import WHOLE_FILE
from calcs.reading.case import Case
from calcs.reading.formats.files import RESULTS_TABLE
from calcs.reading.formats.grids import SUFFIXES
from calcs.reading.in_memory import is_in_memory, name_unnamed, open_in_memory
from calcs.reading.layout.cases import NO_CALCULATION, read_cases
from calcs.reading.layout.opening import (
    LOCK_FILE,
    OpenedFile,
    candidates,
    open_content,
    open_file,
)
from calcs.reading.methods.finding import MethodPaths, Methods, office_files

if TYPE_CHECKING:
    from pandas import DataFrame

OneSource: TypeAlias = "str | os.PathLike[str] | Mapping[str, Any] | DataFrame"
InputSource: TypeAlias = "OneSource | Iterable[OneSource]"


def read(source: InputSource, methods: MethodPaths = None) -> list[Case]:
    """Every case, in order. A file that cannot be read gives one case that holds the fault.

    `methods` are the folders of the office's methods, beside those that the environment names.
    """
    groups = list(_opened(source))
    known = Methods([opened for _, group in groups for opened in group], office_files(methods))
    cases: list[Case] = []
    for folder, group in groups:
        found = [(opened, cases_of(opened, known)) for opened in group]
        kept = [own for opened, own in found if not (folder and _is_passed_over(opened.file, own))]
        empty = f"this folder holds no input file that can be opened ({', '.join(SUFFIXES)})"
        cases += [case for own in kept for case in own] if kept else [_failure(folder, empty)]
    return [case for case in cases if not _failed_with(case, RESULTS_TABLE, LOCK_FILE)] or cases  # as from *.xlsx


def read_content(file: str, content: bytes) -> list[Case]:
    """As `read`, from a file's bytes. `file` is only a label, and is never opened."""
    opened = open_content(file, content)
    return cases_of(opened, Methods([opened]))


def cases_of(opened: OpenedFile, methods: Methods) -> list[Case]:
    try:
        refuse_all(opened.problems)
        cases = read_cases(opened, methods.named)
    except InputError as error:
        return [Case(opened.file, "", WHOLE_FILE, problems=list(error.problems))]
    for case in cases:
        if methods.named(case.text("analysis")) is None:
            case.known_analyses = methods.names
    if opened.in_memory:
        name_unnamed(cases)
    return [*cases]


def input_files(given: str) -> list[str]:
    """The path itself, or those files of a folder that `read` does not pass over."""
    if not os.path.isdir(given):
        return [given]
    return [file for file in candidates(given) if not _is_passed_over(file, cases_of(open_file(file), Methods()))]


def is_input(file: str) -> bool:
    """Whether the file holds a case or a method, sound or not."""
    opened = open_file(file)
    return bool(opened.methods) or any(case.name for case in cases_of(opened, Methods()))


def _opened(source: InputSource) -> Iterator[tuple[str, list[OpenedFile]]]:
    """Each source by itself, but a folder's files together and with its name."""
    if isinstance(source, str | os.PathLike):
        path = os.fspath(source)
        yield (path, [*map(open_file, candidates(path))]) if os.path.isdir(path) else ("", [open_file(path)])
    elif is_in_memory(source):
        yield "", [open_in_memory(source)]
    elif not isinstance(source, Iterable) or isinstance(source, bytes):
        raise TypeError(f"expected a path, a dict, a DataFrame or a list of them, got {type(source).__name__}")
    else:
        for one in source:
            yield from _opened(one)


def _is_passed_over(file: str, cases: list[Case]) -> bool:
    """Our own tables of results, and text files that are only notes."""
    reasons = (RESULTS_TABLE, NO_CALCULATION) if file.lower().endswith(".txt") else (RESULTS_TABLE,)
    return bool(cases) and _failed_with(cases[0], *reasons)


def _failure(file: str, message: str) -> Case:
    return Case(file, "", WHOLE_FILE, problems=[Problem(WHOLE_FILE, "", message)])


def _failed_with(case: Case, *messages: str) -> bool:
    return not case.name and any(problem.message in messages for problem in case.problems)
