"""Values that run along the column: a printed formula worked for every panel, and the rows that a table shows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.sheet.blocks import GAP, Row
from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import Variable
from calcs.sheet.text import Content, tr

FAR = 25.0  # past this exponent the far end changes no printed digit, and cosh heads for overflow
_MOST_ROWS = 13
_END_ROWS = 6


@dataclass(frozen=True)
class Series:
    """Values numbered from `first`. `symbol` has # for the number, and `worked` keeps one variable for each."""

    symbol: str
    values: Array
    dimension: Dimension
    first: int = 0
    worked: dict[int, Variable] = field(default_factory=dict)

    def __getitem__(self, m: int) -> Variable:
        if m not in self.worked:
            value = float(self.values[m - self.first])
            self.worked[m] = Variable(self.symbol.replace("#", str(m)), value, self.dimension)
        return self.worked[m]

    def place_of_greatest(self, values: Array | None = None) -> int:
        """The number of the greatest of `values`, by default the magnitudes; of equals, the leftmost."""
        values = np.abs(self.values) if values is None else values
        return self.first + int(np.argmax(values >= values.max() - 1e-11 * np.abs(values).max()))


def for_every_panel(symbol: str, step: Variable, changing: Mapping[Variable, Array]) -> Series:
    """The step that was printed for panel 1, worked again with each panel's values in place of `changing`."""
    formula = step.formula
    assert formula is not None

    def work(values: tuple[float, ...]) -> float:
        own = dict(zip(changing, values, strict=True))
        return formula.evaluate(lambda variable: own.get(variable, variable.value))

    panels = list(zip(*(values.tolist() for values in changing.values()), strict=True))
    worked = {values: work(values) for values in set(panels)}
    return Series(symbol, np.array([worked[values] for values in panels]), step.dimension, 1, {1: step})


def left_half(first: int, last: int, row: Callable[[int], Row], keep: Iterable[int] = ()) -> list[Row]:
    """Rows `first` to `last`; of many, only those near the end, those in `keep` and the middle one."""
    if last - first < _MOST_ROWS:
        return [row(m) for m in range(first, last + 1)]
    shown = sorted({*range(first, _END_ROWS), *(m for m in keep if first <= m <= last), last})
    rows: list[Row] = []
    for previous, m in zip([first - 1, *shown], shown, strict=False):
        rows += [GAP, row(m)] if m > previous + 1 else [row(m)]
    return rows


def mirror_note() -> Content:
    return tr("The right half mirrors the left.")
