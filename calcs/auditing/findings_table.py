"""The ranked findings as tables: each with its cause, and the claims that hang on it folded under it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from calcs.auditing.findings import Finding
from calcs.auditing.naming import commentary_text, place_text, quantity_text, symbol_text
from calcs.auditing.ranking import Fault
from calcs.auditing.wording import SLIP_SENTENCES, claimed_text, difference_text, unit_text, value_text, with_its_unit
from calcs.sheet.blocks import Column, Row, Table
from calcs.sheet.text import Content, Sentences, join, tr

_MOST_FOLDED_ROWS = 3
_MOST_CAUSES = 3


def findings_tables(faults: Sequence[Fault], numbers: Mapping[Finding, str], name_groups: bool) -> Iterator[Table]:
    """The grave findings have a table of their own, so that a reader knows where they end."""
    columns = [
        Column(tr("No.")),
        Column(tr("Place")),
        Column(tr("Quantity, and the cause")),
        *_figure_columns(),
        Column(tr("Safety")),
    ]
    for is_grave, run in groupby(faults, key=lambda fault: fault.changes_verdict or fault.side == "unsafe"):
        alike = list(run)
        if not is_grave:
            caption = tr("Findings not shown to be unsafe, the largest first")
        elif alike[0].changes_verdict:
            caption = tr("Findings that change a verdict or are unsafe, the gravest first")
        else:
            caption = tr("Findings on the unsafe side, the largest first")
        rows = [row for fault in alike for row in _rows(fault, numbers, name_groups)]
        yield without_empty_columns(Table(caption, columns, rows))


def long_findings(faults: Sequence[Fault], numbers: Mapping[Finding, str]) -> Iterator[Table]:
    """The claims for which the table of findings had no room."""
    for fault in faults:
        if rest := fault.folded[len(_shown(fault)) :]:
            columns = [Column(tr("No.")), Column(tr("Place")), *_figure_columns()]
            rows = [[numbers[claim], _place(claim, fault), *_figures(claim)] for claim in rest]
            caption = tr("Further claims of finding {number}", number=fault.number)
            yield without_empty_columns(Table(caption, columns, rows, fold=2))


def without_empty_columns(table: Table) -> Table:
    rows = table.all_rows()
    kept = [at for at in range(len(table.columns)) if any(row[at] != "" for row in rows)]
    columns = [table.columns[at] for at in kept]
    return Table(table.caption, columns, [[row[at] for at in kept] for row in rows], note=table.note, fold=table.fold)


def _shown(fault: Fault) -> list[Finding]:
    """A long tail goes to the back, but never one claim alone."""
    return fault.folded if len(fault.folded) <= _MOST_FOLDED_ROWS + 1 else fault.folded[:2]


def _rows(fault: Fault, numbers: Mapping[Finding, str], name_groups: bool) -> Iterator[Row]:
    head = fault.head
    place = _place(head, fault)
    if name_groups:
        place = tr("{label}: {text}", label=fault.group.title, text=place)
    account = Sentences([tr("{text}.", text=quantity_text(head)), *_cause(head, numbers), *_effect(fault)])
    yield [tr("**{number}**", number=fault.number), place, account, *_figures(head), _side(fault)]
    for claim in _shown(fault):
        quantity = [tr("{text}.", text=quantity_text(claim))] * (quantity_text(claim) != quantity_text(head))
        account = Sentences([*quantity, *_kinship(claim, head, numbers)])
        side: Content = "" if claim.side is None else tr("safe") if claim.side == "safe" else tr("unsafe")
        yield [numbers[claim], _place(claim, fault), account, *_figures(claim), side]
    if rest := len(fault.folded) - len(_shown(fault)):
        yield ["", "", tr("{count} more are listed at the back.", count=rest), "", "", "", "", ""]


def _place(claim: Finding, fault: Fault) -> Content:
    """A user's places need their case, where the file has several."""
    if fault.group.source or len(fault.group.cases) == 1:
        return place_text(claim)
    return tr("{label}: {text}", label=claim.outcome.name, text=place_text(claim))


def _figure_columns() -> list[Column]:
    return [
        Column(tr("Printed"), right=True),
        Column(tr("Right value"), right=True),
        Column(tr("Unit")),
        Column(tr("Difference"), right=True),
    ]


def _figures(claim: Finding) -> list[Content]:
    printed = join("†", claimed_text(claim)) if claim.closed_form else claimed_text(claim)
    return [printed, value_text(claim, claim.computed), unit_text(claim), difference_text(claim)]


def _side(fault: Fault) -> Content:
    return {"unsafe": tr("**unsafe**"), "safe": tr("safe"), None: tr("not known")}[fault.side]


def _cause(head: Finding, numbers: Mapping[Finding, str]) -> Iterator[Content]:
    if head.causes and head.verdict == "follows":
        yield tr("It follows from {causes}.", causes=causes_text(head, numbers))
    elif head.causes:
        yield tr("It builds on {causes}, with a slip of its own.", causes=causes_text(head, numbers))
    if head.hint and not (head.is_shipped and head.note):  # there the cause is known, and needs no guess
        yield SLIP_SENTENCES[head.hint]
    if head.note:
        yield commentary_text(head.note, head)
    elif not (head.hint or head.causes):
        yield tr("The cause is not known.")


def _kinship(claim: Finding, head: Finding, numbers: Mapping[Finding, str]) -> Iterator[Content]:
    if claim.verdict == "follows":
        yield tr("It follows from {causes}.", causes=causes_text(claim, numbers))
    elif claim.note:
        yield tr("The same cause.")
    if claim.note and claim.note != head.note:
        yield commentary_text(claim.note, claim)


def _effect(fault: Fault) -> Iterator[Content]:
    gravest = fault.gravest
    if check := gravest.check:
        if not gravest.changes_verdict:
            if gravest.side == "unsafe":
                yield tr("It understates the utilisation in the check “{label}”.", label=check.label)
        elif check.passed:
            yield tr("**It changes a verdict:** the check “{label}” is in fact met.", label=check.label)
        else:
            yield tr("**It changes a verdict:** the check “{label}” is in fact not met.", label=check.label)


def causes_text(claim: Finding, numbers: Mapping[Finding, str]) -> Content:
    """A cause that is only a rounded value has no number, and goes by its symbol."""
    causes = [
        tr("No.\u00a0{number}", number=numbers[cause])
        if cause in numbers
        else join(symbol_text(cause), " = ", with_its_unit(claimed_text(cause), cause))
        for cause in claim.causes[:_MOST_CAUSES]
    ]
    pieces = [piece for cause in causes for piece in (", ", cause)][1:]
    return join(*pieces, ", …" * (len(claim.causes) > _MOST_CAUSES))
