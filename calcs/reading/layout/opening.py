"""A file cut into its parts. Its cases are read later, once the methods of all the files are known."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcs.analyses.own_steps import OWN_STEPS
from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.places import WHOLE_FILE
from calcs.reading.formats.files import file_content, load_grids
from calcs.reading.formats.grids import SUFFIXES, Grid
from calcs.reading.layout.sections import GridSection, Layout, find_sections
from calcs.reading.layout.worksheets import analyses_of, sort_out_worksheets
from calcs.reading.limits import MOST_CASES, unreadable
from calcs.reading.names.vocabulary import GENERAL_BLOCKS, blocks_of

LOCK_FILE = "is the lock file of an open workbook; give the workbook itself"


@dataclass
class OpenedFile:
    """Each of the `methods` is a form with its blocks, and is no longer in the `layouts`.

    `skipped` are the worksheets with no input. `folder` is where its pictures lie, if it came from a disk.
    """

    file: str
    layouts: list[Layout] = field(default_factory=list)
    methods: list[tuple[GridSection, list[GridSection]]] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    problems: Sequence[Problem] = ()
    content: bytes = b""
    folder: Path | None = None
    in_memory: bool = False  # a dict or a DataFrame


def candidates(folder: str) -> list[str]:
    names = sorted(next(os.walk(folder), ("", [], []))[2])
    wanted = (name for name in names if name.lower().endswith(SUFFIXES) and not name.startswith(("~$", ".")))
    return [os.path.join(folder, name) for name in wanted]


def open_file(file: str) -> OpenedFile:
    if Path(file).name.startswith("~$"):
        return OpenedFile(file, problems=[Problem(WHOLE_FILE, "", LOCK_FILE)])
    try:
        return open_content(file, file_content(Path(file)), Path(file).parent)
    except InputError as error:
        return OpenedFile(file, problems=error.problems)


def open_content(file: str, content: bytes, folder: Path | None = None) -> OpenedFile:
    """`file` is only a label, and is never opened."""
    try:
        opened = open_grids(file, load_grids(content))
    except InputError as error:
        return OpenedFile(file, problems=error.problems)
    opened.content = content
    opened.folder = folder
    return opened


def open_grids(file: str, grids: Sequence[Grid]) -> OpenedFile:
    return open_layouts(file, [find_sections(grid) for grid in grids])


def open_layouts(file: str, layouts: list[Layout]) -> OpenedFile:
    parts = [section for layout in layouts for section in layout.cases]
    if sum(len(one.rows) - 1 if one.kind == "table" else 1 for one in parts) > MOST_CASES:
        raise unreadable(f"holds more cases than the limit of {MOST_CASES:,}; split it into several files")
    named = [one for one in parts if one.kind == "form" and one.value_of("method") and not one.analysis()]
    if named and _has_steps(layouts):  # a page of notes may have a row called method, too
        for section in named:
            section.is_method = True
    skipped = sort_out_worksheets(layouts) if len(layouts) > 1 else []
    return OpenedFile(file, layouts, _take_methods(layouts), skipped)


def _own_block(typed: str) -> str | None:
    name = blocks_of(OWN_STEPS).find(typed.strip("[]［］【】 "))
    return None if name in GENERAL_BLOCKS else name


def _has_steps(layouts: Sequence[Layout]) -> bool:
    names = (name for layout in layouts for name in (layout.grid.worksheet, *(one.block for one in layout.blocks)))
    return any(map(_own_block, names))


def _take_methods(layouts: Sequence[Layout]) -> list[tuple[GridSection, list[GridSection]]]:
    """A block that stands under no part, as on a worksheet of its own, serves each method that lacks one so named."""
    forms = [section for layout in layouts for section in layout.cases if section.is_method]
    if not forms:
        return []
    blocks = [block for layout in layouts for block in layout.blocks]
    shared = [block for block in blocks if block.under is None and _own_block(block.block) and not block.names_cases()]
    methods = []
    for form in forms:
        own = [block for block in blocks if block.under is form and block.belongs_above()]
        names = {_own_block(block.block) for block in own}
        methods.append((form, own + [block for block in shared if _own_block(block.block) not in names]))
    for layout in layouts:
        layout.cases = [section for section in layout.cases if not section.is_method]
    taken = {block for _, own in methods for block in own}
    if OWN_STEPS in analyses_of(layouts):
        taken -= set(shared)
    for layout in layouts:
        layout.blocks = [block for block in layout.blocks if block not in taken]
    return methods
