"""What follows the summary on a sheet's first page: the table of checks, and what was not checked."""

from __future__ import annotations

from collections.abc import Mapping

from calcs.composing.equations import check_workings, true_relation
from calcs.composing.verdict import utilisation_text, verdict_word
from calcs.sheet.blocks import Check, Column, Row, Table, abridge
from calcs.sheet.sheet import Sheet
from calcs.sheet.systems import UnitSystem
from calcs.sheet.text import Content, Math, join, tr

_MOST_ROWS = 24


def table_of_checks(sheet: Sheet, system: UnitSystem, worked_at: Mapping[int, str]) -> Table:
    """`worked_at` has the equation or the section of each check, by its `id`."""
    checks = sheet.checks

    def row(index: int) -> Row:
        check = checks[index]
        return [
            check.label,
            *_value_and_limit(check, system),
            utilisation_text(check),
            verdict_word(check.passed),
            worked_at.get(id(check)),
        ]

    gravest = sorted(range(len(checks)), key=lambda index: checks[index].severity, reverse=True)
    rows = abridge(len(checks), row, gravest[: _MOST_ROWS // 2], _MOST_ROWS)
    columns = [
        Column(tr("Check")),
        Column(tr("Value"), right=True),
        Column(tr("Limit"), right=True),
        Column(tr("Utilisation"), right=True),
        Column(tr("Verdict")),
        Column(tr("Worked in")),
    ]
    note = tr("The gravest of the {count} checks are shown; all are worked below.", count=len(checks))
    return Table(tr("Design checks"), columns, rows, note=note if len(checks) > _MOST_ROWS else None)


def _value_and_limit(check: Check, system: UnitSystem) -> Row:
    if check.comparison is None:
        return [None, None]
    value, limit = (working.quoted or working.result for working in check_workings(check, system))
    return [Math(value), join(true_relation(check), "\u00a0", Math(limit))]


def reservations(sheet: Sheet) -> list[Content]:
    """A paragraph for each thing that this case leaves open, and one for what its analysis never covers."""
    paragraphs: list[Content] = [
        tr("**Not checked: {label}.** {reason}", label=item.label, reason=item.reason) for item in sheet.unchecked
    ]
    return paragraphs if sheet.never_checked is None else [*paragraphs, sheet.never_checked]
