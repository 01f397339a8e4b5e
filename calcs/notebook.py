"""Outcomes as a notebook wants them: many as a DataFrame, and one as its sheet."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from calcs.composing.options import Options, Units
from calcs.solving.outcome import Outcome

if TYPE_CHECKING:
    from pandas import DataFrame

_FIRST_COLUMNS = ("case", "analysis", "verdict", "utilisation", "governing_check")
_LAST_COLUMNS = ("status", "not_checked", "warnings", "errors", "file")


def to_frame(outcomes: Outcome | Iterable[Outcome], units: Units = "input") -> DataFrame:
    """A case a row, under its name, with its verdict, its utilisation and its results in one system of units."""
    from pandas import DataFrame

    from calcs.spreadsheets.results import ResultsTable

    table = ResultsTable(Options(units=units).units)
    for outcome in [outcomes] if isinstance(outcomes, Outcome) else outcomes:
        if not isinstance(outcome, Outcome):
            raise TypeError(f"expected the outcomes that calcs.solve returns, got a {type(outcome).__name__}")
        table.add(outcome)
    header, *rows = table.rows(lists_as_text=False)
    frame = DataFrame(rows, columns=header).astype({"utilisation": float})
    frame.index = frame["case"].rename(None)
    results = [title for title in dict.fromkeys(header) if title not in _FIRST_COLUMNS + _LAST_COLUMNS]
    return frame[[*_FIRST_COLUMNS, *results, *_LAST_COLUMNS]]


def sheet_in_a_frame(outcome: Outcome) -> str:
    """The HTML that Jupyter shows for an outcome: its sheet, or its errors."""
    from calcs.composing.composer import compose_case
    from calcs.publishing.html.embedding import framed, preformatted
    from calcs.publishing.sheets import publish

    if outcome.sheet is None:
        return preformatted(outcome.errors)
    page, _ = publish(compose_case(outcome, Options()), ".html")
    return framed(page.decode(), outcome.name)
