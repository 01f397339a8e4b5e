"""The input files of a report, each read once: the bytes that are solved are those hashed and attached."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypeAlias

from calcs.catalogue.record import Catalogue
from calcs.composing.options import Options
from calcs.composing.own_matter import with_own_matter
from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.places import WHOLE_FILE
from calcs.progress import Progress
from calcs.reading.formats.files import file_content
from calcs.reading.in_memory import as_csv, is_in_memory, label_of
from calcs.reading.layout.opening import OpenedFile, open_content
from calcs.reading.methods.finding import Methods
from calcs.reading.sources import InputSource, cases_of, input_files
from calcs.reporting.settings import ReportError
from calcs.solving.linking import link
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case

Paths: TypeAlias = "InputSource"


class InputFile(NamedTuple):
    """`label` is all that the report says of where the file was: its name, or 2/NAME for a second of that name."""

    label: str
    content: bytes
    given: str = ""
    faults: tuple[Problem, ...] = ()  # why there is no content


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def gather(paths: Paths) -> list[InputFile]:
    """A file that is named twice is taken once. A dict or a DataFrame becomes a CSV file."""
    files: dict[str, InputFile] = {}
    labels: set[str] = set()
    for path in [paths] if isinstance(paths, str | os.PathLike) or is_in_memory(paths) else paths:
        if is_in_memory(path):
            label = _free_label(f"{label_of(path)}.csv", labels)
            files[label] = InputFile(label, as_csv(path), label_of(path))
            continue
        if not isinstance(path, str | os.PathLike):
            raise TypeError(f"expected a path, a dict, a DataFrame or a list of them, got {type(path).__name__}")
        for given in input_files(os.fspath(path)) or [os.fspath(path)]:
            place = os.path.realpath(given)
            if place not in files and not Path(given).name.startswith("~$"):  # *.xlsx finds Excel's lock files too
                files[place] = _read(given, _free_label(given, labels))
    if not files:
        raise ReportError("no input was given; name at least one file or folder")
    return list(files.values())


def solve_files(
    files: Sequence[InputFile],
    progress: Progress,
    to_print: Options | None = None,
    office: Sequence[OpenedFile] = (),
    recorded: Catalogue | None = None,
) -> list[Outcome]:
    """Only cases that are `to_print` need the pictures and the live values that they name.

    `office` are the files in which a method is looked for if these do not hold it. `recorded` are the sections and
    materials that a report used, which come before today's tables.
    """
    opened = [_opened(file) for file in files]
    methods = Methods(opened, office)
    catalogue = recorded or Catalogue()
    cases = link([replace(case, catalogue=catalogue) for file in opened for case in cases_of(file, methods)])
    if to_print:
        cases = with_own_matter(cases, to_print, {file.label: file.given for file in files})
    return list(progress(map(solve_case, cases), len(cases), "Solving"))


def method_files(files: Sequence[InputFile], outcomes: Iterable[Outcome]) -> list[InputFile]:
    """The files of the methods that were used and stand in none of the inputs."""
    labels = {file.label.casefold() for file in files}
    methods = (outcome.case.method for outcome in outcomes)
    found = {method.form.file: method.content for method in methods if method and method.content}
    return [InputFile(_free_label(path, labels), content) for path, content in found.items()]


def errors_as_given(outcomes: Iterable[Outcome], files: Iterable[InputFile]) -> list[str]:
    """For the terminal, where the user wants the path that was typed."""
    given = {file.label: file.given for file in files}
    errors = (
        given[o.case.file] + error.removeprefix(o.case.file) if error.startswith(o.case.file) else error
        for o in outcomes
        for error in o.errors
    )
    return list(dict.fromkeys(errors))


def _free_label(given: str, taken: set[str]) -> str:
    name = Path(os.path.abspath(given)).name.encode(errors="replace").decode() or "input"
    label = name
    copy = 1
    while label.casefold() in taken:
        copy += 1
        label = f"{copy}/{name}"
    taken.add(label.casefold())
    return label


def _read(given: str, label: str) -> InputFile:
    if os.path.isdir(given):
        return InputFile(
            label, b"", given, (Problem(WHOLE_FILE, "", "this folder holds no input file; check the path"),)
        )
    try:
        return InputFile(label, file_content(Path(given)), given)
    except InputError as error:
        return InputFile(label, b"", given, error.problems)


def _opened(file: InputFile) -> OpenedFile:
    if file.faults:
        return OpenedFile(file.label, problems=file.faults)
    return open_content(file.label, file.content, Path(file.given).parent if file.given else None)
