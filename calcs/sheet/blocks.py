"""What a sheet is made of."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import Comparison, Expr, Variable
from calcs.sheet.figures import Picture
from calcs.sheet.systems import UnitSystem
from calcs.sheet.text import Citation, Content
from calcs.sheet.units import Unit

Role = Literal["given", "theory", "working", "checks", "limits", "verification"]


@dataclass(frozen=True)
class Heading:
    """`role` says what a section is for, so that a shorter sheet can choose among them."""

    text: Content
    level: int = 1
    role: Role = "working"


@dataclass(frozen=True)
class Prose:
    """A paragraph. One that `leads` into the next block stays on its page."""

    text: Content
    source: Citation | None = None
    leads: bool = False


@dataclass(frozen=True)
class Step:
    """symbol = formula = numbers = result. A value found numerically has `method` in place of a formula."""

    variable: Variable
    method: str | None = None
    source: Citation | None = None
    digits: int = 4
    unit: Unit | None = None  # a further unit in which to quote the result
    numbers_only: bool = False  # the symbols stand just above
    clause: Content = ""  # the user's own reference, beside the number


@dataclass(frozen=True)
class Grounds:
    """Why the next block is what it is: the conditions that hold, in numbers, and the rows read from a table."""

    lead: Content | None
    facts: Sequence[Comparison | Content]
    leads: bool = True


@dataclass(frozen=True)
class Equation:
    """A numbered statement in symbols alone: notation, or formulas that are equal."""

    sides: Sequence[str | Expr]
    source: Citation | None = None


@dataclass(frozen=True)
class Check:
    """A design check. One with no comparison simply passes or fails, for the reason in `remark`.

    One that is not `asked` for is made in any case. One that is `met_exactly` by a sound design never governs.
    `combination` is the combination of loads in which it is nearest to failing.
    """

    name: str
    label: Content
    passed: bool
    comparison: Comparison | None = None
    remark: Content | None = None
    source: Citation | None = None
    asked: bool = True
    met_exactly: bool = False
    combination: str = ""

    @property
    def severity(self) -> tuple[bool, float]:
        """A failed check before any that passed, then the least margin."""
        if self.utilisation is None or (self.passed and self.met_exactly):
            return not self.passed, -math.inf if self.passed else math.inf
        return not self.passed, self.utilisation

    @property
    def utilisation(self) -> float | None:
        return self.comparison.utilisation if self.comparison is not None else None


@dataclass(frozen=True)
class NotChecked:
    """A check that was `asked` for and could not be made in full, or a way of failing that the data cannot settle."""

    name: str
    label: Content
    reason: Content  # a sentence that says what to give
    asked: bool = False


@dataclass(frozen=True)
class Verification:
    """Two routes to one value, and how far apart they came out."""

    label: Content
    first: Expr
    second: Expr
    residual: float
    limit: float
    scale: float = 0.0  # what the residual is relative to

    @property
    def passed(self) -> bool:
        return self.residual <= self.limit


@dataclass(frozen=True)
class Column:
    """With a `dimension`, cells are SI floats that share a unit and, unless `own_digits`, their decimals.

    The unit is the one that engineers quote (N/mm², kN·m); a column that is multiplied by another is `consistent`.
    """

    title: Content = ""
    dimension: Dimension | None = None
    digits: int = 4
    own_digits: bool = False
    consistent: bool = False
    as_typed: bool = False  # inputs, which keep every digit that they were given
    right: bool = False


Cell = Content | float | None
Row = Sequence[Cell]
GAP: Row = ()  # a row that stands for rows left out


@dataclass(frozen=True)
class Table:
    """`rows` may be a function, called only when the sheet is printed. `fold` sets a long table in several banks."""

    caption: Content
    columns: Sequence[Column]
    rows: Sequence[Row] | Callable[[], Sequence[Row]]
    totals: Row | None = None
    note: Content | None = None
    source: Citation | None = None
    fold: int = 1

    def all_rows(self) -> list[Row]:
        return list(self.rows() if callable(self.rows) else self.rows)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"rows": self.all_rows()}  # a closure cannot be pickled


@dataclass(frozen=True)
class Figure:
    """`draw` is called only when the sheet is printed, so solving never pays for it."""

    caption: Content
    draw: Callable[[], Picture]
    source: Citation | None = None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"draw": partial(copy, self.draw())}  # a closure cannot be pickled


@dataclass(frozen=True)
class NamedPicture:
    """The user's own picture, by the name of its file. It is read only when the sheet is printed."""

    caption: Content
    file: str


@dataclass(frozen=True)
class SideBySide:
    """Tables and figures in one row, where they fit."""

    blocks: list[Table | Figure] = field(default_factory=list)


@dataclass(frozen=True)
class ChangeOfUnits:
    """The blocks that follow print in this system, as where one sheet quotes the working of several cases."""

    system: UnitSystem


@dataclass(frozen=True)
class Derivation:
    """Working that shows a checker how a value arises. It sets no result, so it is written only for printing."""

    write: Callable[[], list[Block]]

    def __getstate__(self) -> dict[str, object]:
        return {"write": partial(list, self.write())}  # a closure cannot be pickled


Block = (
    Heading
    | Prose
    | Grounds
    | Step
    | Equation
    | Check
    | Verification
    | Table
    | Figure
    | NamedPicture
    | SideBySide
    | ChangeOfUnits
    | Derivation
)


def written_out(blocks: Iterable[Block]) -> list[Block]:
    """With each derivation replaced by its blocks."""
    return [one for block in blocks for one in (block.write() if isinstance(block, Derivation) else [block])]


def abridge(count: int, row: Callable[[int], Row], keep: Iterable[int] = (), limit: int = 30) -> list[Row]:
    """All `count` rows if they are few; else the first, the last and those in `keep`, with gaps between."""
    if count <= limit:
        return [row(index) for index in range(count)]
    kept = set(keep)
    edge = max(2, (limit - 2 * len(kept)) // 2)
    shown = sorted(kept | set(range(edge)) | set(range(count - edge, count)))
    rows: list[Row] = []
    for previous, index in zip([-1, *shown], shown, strict=False):
        rows += [GAP, row(index)] if index > previous + 1 else [row(index)]
    return rows


def with_roles(blocks: Iterable[Block]) -> Iterator[tuple[Role, Block]]:
    """Each block with the role of the section that it stands in."""
    role: Role = "working"
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            role = block.role
        yield role, block
