"""How an analysis declares its inputs: the one source for validation, `list`, the data table and the reference."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from calcs.sheet.dimensions import NUMBER, Dimension
from calcs.sheet.results import Output
from calcs.sheet.text import Content, Source
from calcs.sheet.units import NO_UNIT, Unit

if TYPE_CHECKING:
    from calcs.declaring.inputs import Inputs
    from calcs.sheet.sheet import Sheet


class Range(NamedTuple):
    """Allowed SI values, and the words that finish "must be …". An open end excludes its limit."""

    words: str
    low: float = -math.inf
    high: float = math.inf
    open_low: bool = False
    open_high: bool = False

    def allows(self, value: float) -> bool:
        above = value > self.low if self.open_low else value >= self.low - 1e-9 * abs(self.low)
        below = value < self.high if self.open_high else value <= self.high + 1e-9 * abs(self.high)
        return above and below


ANY = Range("of any sign")
POSITIVE = Range("greater than zero", 0, open_low=True)
NOT_NEGATIVE = Range("zero or more", 0)


def between(low: float, high: float) -> Range:
    return Range(f"from {low:g} to {high:g}", low, high)


def at_least(low: float) -> Range:
    return Range(f"at least {low:g}", low)


@dataclass(frozen=True)
class Field:
    """An input or a column. `default` is written as a user would type it; `remark` tells users when it is needed."""

    name: str
    description: Content
    _: KW_ONLY
    required: bool = False
    default: str | None = None
    remark: Content | None = None


class DependsOn(NamedTuple):
    """A dimension that follows the word in another column, as a load's value follows its kind.

    With one of the words `by_weight`, the cell may be empty: it is then the unit weight of the case's material.
    """

    choice: str
    dimensions: Mapping[str, Dimension]
    by_weight: Sequence[str] = ()


@dataclass(frozen=True)
class Number(Field):
    """`catalogue` is the property of a named section that gives it, where its name does not tell; "" for none."""

    symbol: str = ""
    dimension: Dimension | DependsOn = NUMBER
    range: Range = ANY
    _: KW_ONLY
    catalogue: str | None = None


@dataclass(frozen=True)
class OwnNumber(Number):
    """An input of a method. Its author's `unit` says what it measures, and `choices` are numbers in that unit."""

    unit: Unit = NO_UNIT
    typed_unit: str = ""
    choices: Sequence[str] = ()


@dataclass(frozen=True)
class Count(Field):
    """A whole number."""

    symbol: str = ""
    range: Range = POSITIVE


@dataclass(frozen=True)
class Choice(Field):
    """One of some words, each with the way a sheet prints it."""

    options: Mapping[str, Content]


@dataclass(frozen=True)
class Words(Field):
    """The user's own text, such as a label, kept as typed. `wording` gives a keyword in it the sheet's language."""

    wording: Callable[[str], Content] = str


@dataclass(frozen=True)
class Formula(Words):
    """A formula of the user's own. It may name results of other cases, which it looks up for itself."""


@dataclass(frozen=True)
class Measure(Words):
    """A number of whatever dimension its unit gives it, or a result of another case. Its analysis reads it."""


@dataclass(frozen=True)
class ImageFile(Words):
    """The name of a picture beside the input file."""


class RowByRow(NamedTuple):
    """In the formula of one of these `inputs`, `name` means each row's `column` in turn, as span does in span/360."""

    name: str
    column: str
    inputs: Sequence[str]


@dataclass(frozen=True)
class CatalogueName(Field):
    """The name of something in the catalogue. `gives` maps inputs to the properties that stand in for them."""

    gives: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class SectionName(CatalogueName):
    """`axis` is the input that says which way it bends."""

    axis: str = ""


@dataclass(frozen=True)
class MaterialName(CatalogueName):
    pass


@dataclass(frozen=True)
class InputBlock:
    """`named_by` is the column whose word stands for a row in messages and tables, in place of its number.

    `labels` maps a column to the list results that have an item for each row; a link may ask for one by that word.
    """

    name: str
    description: Content
    columns: Sequence[Field]
    required: bool = False
    most_rows: int = 1000
    named_by: str = ""
    labels: Mapping[str, Sequence[str]] | None = None
    row_by_row: RowByRow | None = None

    @property
    def holds_formulas(self) -> bool:
        return any(isinstance(column, Formula) for column in self.columns)


@dataclass(frozen=True)
class Analysis:
    """`rules` test inputs against each other. Each runs apart from the rest, so all faults are reported at once."""

    name: str
    title: Content
    purpose: Content
    source: Source | None
    inputs: Sequence[Field]
    outputs: Sequence[Output]
    write: Callable[[Inputs, Sheet], None]
    blocks: Sequence[InputBlock] = ()
    rules: Sequence[Callable[[Inputs], None]] = ()
    is_method: bool = False  # written in the formula language; its inputs go by their symbols

    @property
    def holds_formulas(self) -> bool:
        return self.is_method or any(block.holds_formulas for block in self.blocks)

    def field(self, block: str, name: str) -> Field | None:
        """An input if `block` is empty, and else a column of that block."""
        fields = next((one.columns for one in self.blocks if one.name == block), ()) if block else self.inputs
        return next((declared for declared in fields if declared.name == name), None)
