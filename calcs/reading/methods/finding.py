"""Where a method is looked for: in the files of the command, then in the office's folders, then in the library."""

from __future__ import annotations

import csv
import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import TypeAlias

from calcs.analyses import analysis_names, load_analysis
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Problem
from calcs.declaring.places import WHOLE_FILE
from calcs.reading.case import Case, Cell, Method
from calcs.reading.checking import find_analysis
from calcs.reading.formats.grids import Grid
from calcs.reading.layout.opening import OpenedFile, candidates, open_file, open_grids
from calcs.reading.methods.forms import MethodForm, method_forms
from calcs.reading.names.matching import match_word, name_key
from calcs.reading.names.vocabulary import analysis_named

MethodPaths: TypeAlias = "str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None"
ENVIRONMENT = "CALCSHEET_METHODS"
_LIBRARY = "calcs.library"


def office_files(given: MethodPaths) -> list[OpenedFile]:
    """The files of the folders that are given, and of those in the environment. A file may stand for a folder."""
    paths = [os.fspath(given)] if isinstance(given, str | os.PathLike) else [os.fspath(one) for one in given or ()]
    paths += filter(None, os.environ.get(ENVIRONMENT, "").split(os.pathsep))
    found = (candidates(path) if os.path.isdir(path) else [path] for path in paths)
    return [open_file(file) for group in found for file in group]


@cache
def library_names() -> list[str]:
    return sorted(file.name.removesuffix(".csv") for file in files(_LIBRARY).iterdir() if file.name.endswith(".csv"))


@cache
def library_method(name: str) -> Method:
    """These files are plain UTF-8 with commas, so `list` need not load the reader that takes any dialect."""
    file = f"{name}.csv"
    content = (files(_LIBRARY) / file).read_bytes()
    rows = list(csv.reader(content.decode().splitlines()))
    opened = replace(open_grids(file, [Grid(rows, delimiter=",")]), content=content, folder=Path(str(files(_LIBRARY))))
    (form,) = method_forms(opened, shelved=True, shipped=True)
    return form.method


class Methods:
    """The analyses that the cases of one command may name."""

    def __init__(self, own: Sequence[OpenedFile] = (), office: Sequence[OpenedFile] = ()) -> None:
        self.places = [_by_name(own, shelved=False), _by_name(office, shelved=True)]
        self.unreadable = [one for one in office if one.problems and not one.layouts]
        self.found: dict[str, str | Method | None] = {}

    def analysis(self, typed: str) -> Analysis:
        """Raises InputError if there is none of that name, or if it is a method with faults."""
        found = self.named(typed)
        method = found if isinstance(found, Method) else None
        cells = {"analysis": Cell(typed, "")}
        return find_analysis(Case("", "", WHOLE_FILE, cells, method=method, known_analyses=self.names))

    def analyses(self) -> list[Analysis]:
        """All but the methods with faults."""
        found = (self.named(name) for name in self.names)
        declared = (one.analysis if isinstance(one, Method) else load_analysis(one) for one in found if one)
        return [analysis for analysis in declared if analysis]

    @cached_property
    def names(self) -> list[str]:
        own = (forms[0].name for place in self.places for forms in place.values())
        return list({name_key(name): name for name in (*analysis_names(), *library_names(), *own)}.values())

    def named(self, typed: str) -> str | Method | None:
        """The name of a built-in analysis, or a method."""
        if typed not in self.found:
            self.found[typed] = self._find(typed) if typed else None
        return self.found[typed]

    def _find(self, typed: str) -> str | Method | None:
        key = name_key(typed)
        forms = next((place[key] for place in self.places if key in place), [])
        built_in = analysis_named(typed)
        if forms and built_in:
            return _refused(
                typed, Problem(forms[0].place, "method", f"'{built_in}' is a built-in analysis; rename the method")
            )
        if len(forms) > 1:
            other = f"{forms[1].opened.file}, {forms[1].place}"
            return _refused(
                typed, Problem(forms[0].place, "method", f"'{typed}' is also defined in {other}; rename one")
            )
        if forms or built_in:
            return built_in or forms[0].method
        if self.unreadable:  # the office's own version may be in that file, so the library must not stand in for it
            problem = self.unreadable[0].problems[0]
            message = f"was to be searched for the method '{typed}', but {problem.message}"
            return _refused(typed, Problem(WHOLE_FILE.in_file(self.unreadable[0].file), "", message))
        if shipped := match_word(typed, library_names()):
            return library_method(shipped)
        return None


def _by_name(opened: Sequence[OpenedFile], shelved: bool) -> dict[str, list[MethodForm]]:
    """A file that is named twice counts once."""
    forms = defaultdict(list)
    holders = {os.path.realpath(one.file) if one.folder else id(one): one for one in opened if one.methods}
    for form in (form for one in holders.values() for form in method_forms(one, shelved)):
        forms[name_key(form.name)].append(form)
    return forms


def _refused(name: str, problem: Problem) -> Method:
    return Method(name, "", Case(problem.place.file, name, WHOLE_FILE), problems=(problem,))
