"""Results with dotted names: `D.moment`, `U1.max.moment`, `max.moment`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from calcs.sheet.dimensions import (
    Dimension,
)
from calcs.sheet.results import Output, Result
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import join


class DottedResults:
    """Takes the plain names of the results that depend on the loads off the sheet, and sets their dotted ones."""

    def __init__(self, sheet: Sheet, dimensions: Mapping[str, Dimension]) -> None:
        self.sheet = sheet
        self.dimensions = dimensions
        self.declared = {name: sheet.outputs[name] for name in dimensions}
        for name in dimensions:
            del sheet.results[name]

    def add(self, prefixes: Sequence[str], name: str, values: Iterable[Any]) -> None:
        """A value for each prefix, which ends in its dot or is empty. They are Python's own numbers and lists."""
        _, description, symbol, *_ = self.declared[name]
        dimension = self.dimensions[name]
        for prefix, value in zip(prefixes, values, strict=True):
            words = join(description, f" ({prefix[:-1]})") if prefix else description
            self.sheet.outputs[prefix + name] = Output(prefix + name, words, symbol, dimension)
            self.sheet.results[prefix + name] = Result(value, dimension)
