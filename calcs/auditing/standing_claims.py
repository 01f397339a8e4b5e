"""The claims that agree or are close, for the back of the audit sheet."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from calcs.auditing.findings import AuditGroup, Finding
from calcs.auditing.findings_table import without_empty_columns
from calcs.auditing.naming import commentary_text, place_text, quantity_text
from calcs.auditing.wording import VERDICT_WORDS, claimed_text, difference_text, unit_text, value_text
from calcs.sheet.blocks import Block, Column, Prose, Row, Table
from calcs.sheet.text import Content, join, tr

_MOST_LISTED = 30  # more are counted by place, unless the depth is full
_MOST_PLACES_NAMED = 4


def standing_claims(group: AuditGroup, name_group: bool, in_full: bool) -> Iterator[Block]:
    claims = [claim for case in group.cases for claim in case.claims if not claim.is_wrong]
    if not claims:
        return
    caption: Content = tr("Claims that agree or are close")
    caption = tr("{label}: {text}", label=caption, text=group.title) if name_group else caption
    if in_full or len(claims) <= _MOST_LISTED:
        yield _each_claim(caption, claims, len(group.cases) > 1 and group.source is None)
        yield from _commentaries(claims)
    else:
        yield _by_place(caption, claims)


def _each_claim(caption: Content, claims: Sequence[Finding], name_cases: bool) -> Table:
    columns = [
        Column(tr("Place")),
        Column(tr("Case")),
        Column(tr("Quantity")),
        Column(tr("Printed"), right=True),
        Column(tr("Right value"), right=True),
        Column(tr("Unit")),
        Column(tr("Difference"), right=True),
        Column(tr("Verdict")),
    ]
    rows: list[Row] = [
        [
            place_text(claim),
            claim.outcome.name if name_cases else "",
            quantity_text(claim),
            claimed_text(claim),
            value_text(claim, claim.computed),
            unit_text(claim),
            difference_text(claim),
            VERDICT_WORDS[claim.verdict],
        ]
        for claim in claims
    ]
    return without_empty_columns(Table(caption, columns, rows))


def _by_place(caption: Content, claims: Sequence[Finding]) -> Table:
    """A place counts up to its first comma, so that the entries of one table make one row."""
    places: dict[str, list[Finding]] = {}
    for claim in claims:
        places.setdefault(re.split("[,、]", claim.source)[0] or claim.outcome.name, []).append(claim)
    rows: list[Row] = []
    for place, kin in sorted(places.items(), key=lambda item: _in_order(item[0])):
        close = [claim for claim in kin if claim.verdict == "close"]
        furthest = max(close, key=lambda claim: abs(claim.difference or 0), default=None)
        difference = difference_text(furthest) if furthest else ""
        rows.append([commentary_text(place, kin[0]), len(kin) - len(close), len(close), difference])
    titles = (VERDICT_WORDS["agrees"], VERDICT_WORDS["close"], tr("Furthest"))
    return Table(caption, [Column(tr("Place")), *(Column(title, right=True) for title in titles)], rows, fold=3)


def _in_order(place: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(9), place)


def _commentaries(claims: Sequence[Finding]) -> Iterator[Prose]:
    notes: dict[str, list[Finding]] = {}
    for claim in claims:
        if claim.note:
            notes.setdefault(claim.note, []).append(claim)
    for note, kin in notes.items():
        named = [piece for claim in kin[:_MOST_PLACES_NAMED] for piece in ("; ", place_text(claim))][1:]
        places = join(*named, "; …" * (len(kin) > _MOST_PLACES_NAMED))
        yield Prose(tr("{label}: {text}", label=places, text=commentary_text(note, kin[0])))
