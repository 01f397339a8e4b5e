"""The methods that a file holds, taken out of it and declared as analyses."""

from __future__ import annotations

import hashlib
import json
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from calcs.analyses import load_analysis
from calcs.analyses.own_steps import OWN_STEPS
from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.places import Place
from calcs.reading.case import Case, Method
from calcs.reading.checking import check_case
from calcs.reading.layout.cases import assemble
from calcs.reading.layout.opening import OpenedFile
from calcs.reading.layout.sections import GridSection, Layout
from calcs.reading.names.vocabulary import CASE_NAMES
from calcs.sheet.text import tr

_NAME = re.compile(r"\w[\w .-]{0,59}")
_HEAD = ("method", "title", "title_ja", "note", "note_ja")
_CHECKSUM_DIGITS = 12


@dataclass
class MethodForm:
    """It is read only if a case names it, and then once. One from outside the command is `shelved`."""

    opened: OpenedFile
    section: GridSection
    blocks: list[GridSection]
    shelved: bool = False
    shipped: bool = False

    @cached_property
    def name(self) -> str:
        return str(self.section.value_of("method"))

    @property
    def place(self) -> Place:
        return self.section.place.in_file(self.opened.file)

    @cached_property
    def method(self) -> Method:
        from calcs.analyses.own_steps.method import MethodHead, declare_method
        from calcs.analyses.own_steps.plan import in_both

        file = self.opened.file
        problems = [
            problem for layout in self.opened.layouts if layout.grid is self.section.grid for problem in layout.problems
        ]
        layout = Layout(self.section.grid, cases=[self.section], blocks=self.blocks, problems=problems)
        (form,) = assemble(file, [layout])
        if not _NAME.fullmatch(self.name):
            message = "a method's name is letters, digits, spaces, - and _, up to 60 in all; rename it"
            form.problems.append(Problem(form.cells["method"].place, "method", message))
        if "case" in form.cells:
            form.problems.append(Problem(form.cells["case"].place, "case", "a method is no case; remove this row"))
        for row in form.blocks.get("claims", [])[:1]:
            form.problems.append(Problem(row.place, "claims", "a method has no results; put the claims under a case"))
        checksum = _checksum(form)
        origin = tr("shipped with calcsheet") if self.shipped else PurePath(file).name
        title = in_both(form.text("title") or self.name, form.text("title_ja"))
        head = MethodHead(self.name, title, in_both(form.text("note"), form.text("note_ja")), file, origin, checksum)
        method = Method(
            self.name, checksum, form, folder=self.opened.folder, content=self.opened.content if self.shelved else b""
        )
        inputs = {name: cell for name, cell in form.cells.items() if name not in _HEAD}
        try:
            # The rules of the analysis would work the steps, which have no data yet.
            given = check_case(replace(form, cells=inputs), replace(load_analysis(OWN_STEPS), rules=()))
            return replace(method, analysis=declare_method(head, given, CASE_NAMES))
        except InputError as error:
            found = form.at_their_cells(error.problems)
            return replace(method, problems=tuple(one._replace(place=one.place.in_file(file)) for one in found))


def method_forms(opened: OpenedFile, shelved: bool = False, shipped: bool = False) -> list[MethodForm]:
    return [MethodForm(opened, section, blocks, shelved, shipped) for section, blocks in opened.methods]


def _checksum(form: Case) -> str:
    """Of what the method says: it is the same wherever the method stands, and in whatever kind of file."""
    groups = {"": [form.cells]} | {name: [row.cells for row in rows] for name, rows in form.blocks.items()}
    content = {
        block: [{name: (cell.text, cell.unit) for name, cell in cells.items()} for cells in rows]
        for block, rows in groups.items()
    }
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:_CHECKSUM_DIGITS]
