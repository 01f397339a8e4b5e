"""The worksheets that hold no case: each is a block, or no input at all, or input that cannot be read as it stands."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.declaring.inputs import Problem
from calcs.reading.layout.sections import GridSection, Layout
from calcs.reading.names.matching import nearest
from calcs.reading.names.vocabulary import (
    GENERAL_BLOCKS,
    analysis_named,
    blocks_of,
    columns_of,
    holds_prose,
    inputs_of,
)
from calcs.reading.values.numerals import spell

_ROWS_LOOKED_AT = 30


def sort_out_worksheets(layouts: Sequence[Layout]) -> list[str]:
    """Turn a worksheet named after a block into that block. Returns the names of those with no input."""
    analyses = analyses_of(layouts)
    if not analyses:
        return []
    idle = []
    for layout in layouts:
        name = layout.grid.worksheet.strip("[]［］【】 ")
        block = next(filter(None, (blocks_of(one).find(name) for one in analyses)), None)
        if layout.cases and layout.cases[0].kind == "form" and not layout.cases[0].analysis():
            form = layout.cases[0]
            if block or not _names_inputs(form, analyses):
                layout.cases = []
                layout.opening = GridSection(layout.grid, "", form.place, [*form.title_rows, *form.rows])
        if not layout.opening:
            continue
        if block and _is_block(layout.opening, block, analyses, titled=bool(layout.blocks)):
            layout.opening.block = name
            layout.blocks.insert(0, layout.opening)
        elif not any(_is_input(section, analyses) for section in layout.blocks):
            layout.blocks.clear()  # bracketed headings in a page of notes
            idle.append(layout)
    given = {blocks_of(one).find(block.block) for layout in layouts for block in layout.blocks for one in analyses}
    for layout in idle:
        layout.problems += _lost_input(layout, analyses, given)
    return [layout.grid.worksheet for layout in idle]


def analyses_of(layouts: Sequence[Layout]) -> list[str | None]:
    typed: dict[str, None] = {}
    for section in (section for layout in layouts for section in layout.cases):
        if section.kind == "form":
            typed[section.analysis()] = None
        else:
            column = section.column("analysis")
            typed |= dict.fromkeys(section.grid.text(number, column) for number in section.rows[1:])
    return list(dict.fromkeys(analysis_named(text) for text in typed if text))


def _first_rows(section: GridSection) -> list[tuple[int, list[str]]]:
    return [(number, list(section.grid.filled(number).values())) for number in section.rows[:_ROWS_LOOKED_AT]]


def _is_block(section: GridSection, block: str, analyses: Sequence[str | None], titled: bool) -> bool:
    """Above a block's own bracketed name, or on a page that is just called "text", there may be only prose."""
    if block == "sections":  # a common name for a page of notes, so it needs the block's own header
        headers = ({columns_of(None, block).read(text)[0] for text in texts} for _, texts in _first_rows(section))
        return any("section" in names and len(names & columns_of(None, block).names.keys()) > 1 for names in headers)
    if not titled and not any(holds_prose(one, block) for one in (None, *analyses)):
        return bool(section.rows)
    vocabularies = [columns_of(one, block) for one in analyses]
    counts = ((len(texts), sum(map(one.knows, texts))) for _, texts in _first_rows(section) for one in vocabularies)
    return any(known > 1 or (known == filled and not titled) for filled, known in counts)


def _is_input(section: GridSection, analyses: Sequence[str | None]) -> bool:
    known = any(blocks_of(one).find(section.block) for one in analyses)
    return known or any(sum(bool(spell(text)) for text in texts) for _, texts in _first_rows(section))


def _names_inputs(form: GridSection, analyses: Sequence[str | None]) -> bool:
    labels = [form.grid.text(number, form.column("name")) for number in form.rows[1:_ROWS_LOOKED_AT]]
    return any(sum(inputs_of(one).knows(label) for label in labels) > max(1, len(labels) // 2) for one in analyses)


def _lost_input(layout: Layout, analyses: Sequence[str | None], given: set[str | None]) -> list[Problem]:
    """A worksheet of loads under a wrong name must not be skipped like a page of notes."""
    for number, texts in _first_rows(layout.opening) if layout.opening else ():
        for analysis in analyses:
            known = {inputs_of(analysis).read(text)[0] for text in texts} & inputs_of(analysis).names.keys()
            if len(known) > 2 and any(nearest(text, ["analysis"], 0.8) for text in texts):
                message = "looks like a case table, but has no column named analysis; correct its header"
                return [Problem(layout.grid.row_place(number), "", message)]
            for block in blocks_of(analysis).names.keys() - given - set(GENERAL_BLOCKS):
                columns = columns_of(analysis, block)
                names = {columns.read(text)[0] for text in texts}
                if names <= columns.names.keys() and len(names - {"case", "note", "unit", "name"}) > 1:
                    cure = f"name the worksheet '{block}', or take this header out if it is no input"
                    return [Problem(layout.grid.row_place(number), "", f"looks like the block [{block}]; {cure}")]
    return []
