"""The changes as tables, for a report's page and for the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.composing.composer import Composer
from calcs.composing.document import Part
from calcs.composing.options import Options
from calcs.composing.verdict import VERDICT_WORDS
from calcs.reporting.revisions.changes import ChangedCase, Changes, InputChange
from calcs.reporting.revisions.inputs import NOTHING
from calcs.sheet.blocks import Block, Column, Prose, Table
from calcs.sheet.results import is_overall
from calcs.sheet.text import Content, InUnit, Quantity, Sentences, tr
from calcs.typesetting.typesetter import Typesetter

_VERDICTS: dict[str | None, Content] = {None: NOTHING, "error": tr("**NOT COMPUTED**"), **VERDICT_WORDS}  # type: ignore[dict-item]
_MOST_RESULTS = 8  # of a case, on the page; its sheet has the rest
_MOST_INPUTS = 60


class ChangeTable(NamedTuple):
    """Each line is a case, and the cells that follow its name."""

    caption: Content
    titles: Sequence[Content]
    lines: Sequence[tuple[ChangedCase, Sequence[Content]]]


def counts(changes: Changes) -> Content:
    if not changes.differs:
        return tr("No input, result or verdict differs in any case.")
    return tr(
        "Cases changed: {changed}; added: {added}; removed: {removed}; unchanged: {unchanged}.",
        changed=len(changes.changed),
        added=len(changes.added),
        removed=len(changes.removed),
        unchanged=changes.unchanged,
    )


def change_tables(changes: Changes, abridged: bool = False) -> list[ChangeTable]:
    """The gravest news first. A table with no line is left out."""
    cases = changes.changed
    titles = [tr("Case"), tr("What changed"), tr("Was"), tr("Is now")]
    most_inputs, most_results = (_MOST_INPUTS, _MOST_RESULTS) if abridged else (None, None)
    checks = [(case, cells) for case in cases for cells in _checks(case)]
    comings = [(case, [tr("added"), *_verdicts(case)]) for case in changes.added]
    goings = [(case, [tr("removed"), *_verdicts(case)]) for case in changes.removed]
    inputs = [(case, cells) for case in cases for cells in _at_most(_inputs(case, linked=False), most_inputs)]
    links = [(case, cells) for case in cases for cells in _at_most(_inputs(case, linked=True), most_results)]
    results = [(case, cells) for case in cases for cells in _at_most(_results(case), most_results)]
    tables = [
        ChangeTable(tr("Verdicts and utilisations that changed"), titles, checks),
        ChangeTable(tr("Cases added and removed"), titles, [*comings, *goings]),
        ChangeTable(tr("Inputs that changed"), [*titles, tr("Cell")], inputs),
        ChangeTable(tr("Values from other cases that changed"), [*titles, tr("Cell")], links),
        ChangeTable(tr("Results that changed"), titles, results),
    ]
    return [table for table in tables if table.lines]


def changes_page(changes: Changes, earlier: str, options: Options, typesetter: Typesetter) -> list[Part]:
    """`earlier` is the name of the file that this report is held against."""
    opening = [
        tr("This report is compared with {file}.", file=earlier),
        counts(changes),
        tr("The cover, the text, the pictures and the appendices are not compared."),
    ]
    blocks: list[Block] = [Prose(Sentences(opening))]
    for caption, titles, lines in change_tables(changes, abridged=True):
        rows = [[case.name, *(_in_own_units(cell, case) for cell in cells)] for case, cells in lines]
        blocks.append(Table(caption, [Column(title) for title in titles], rows))
    return Composer(typesetter, options, "R.").parts(blocks)


def _in_own_units(cell: Content, case: ChangedCase) -> Content:
    """The table has many cases, and each has its own system of units."""
    if isinstance(cell, Quantity):
        return InUnit(cell.value, case.typesetter.system.customary(cell.dimension, abs(cell.value)))
    return cell


def _verdicts(case: ChangedCase) -> list[Content]:
    return [_VERDICTS.get(verdict, str(verdict)) for verdict in (case.old_verdict, case.verdict)]


def _checks(case: ChangedCase) -> Iterator[Sequence[Content]]:
    if case.verdict != case.old_verdict:
        yield [tr("**Verdict**"), *_verdicts(case)]
    yield from (check.wording for check in case.checks)


def _inputs(case: ChangedCase, linked: bool) -> list[Sequence[Content]]:
    return [[*one.wording, _cell(one)] for one in case.inputs if one.linked == linked]


def _results(case: ChangedCase) -> list[Sequence[Content]]:
    """Those of each load case and combination run to hundreds, so they are listed only if no other has changed."""
    overall = [one for one in case.results if is_overall(one.name)]
    return [one.wording for one in overall or case.results]


def _cell(change: InputChange) -> Content:
    return change.cell or (tr("was {cell}", cell=change.old_cell) if change.old_cell else NOTHING)


def _at_most(lines: Sequence[Sequence[Content]], most: int | None) -> Sequence[Sequence[Content]]:
    if most is None or len(lines) <= most + 1:
        return lines
    rest = tr("and {count} more, which calcsheet diff lists", count=len(lines) - most)
    return [*lines[:most], [rest, *[""] * (len(lines[0]) - 1)]]
