"""Words on a sheet. A plain `str` is the user's text and always prints as typed; ours is `Text` or `Math`."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcs.sheet.dimensions import NUMBER, Dimension
from calcs.sheet.expression import Expr
from calcs.sheet.units import Unit


class Math(NamedTuple):
    """Notation that needs no translation."""

    markup: str


class Quantity(NamedTuple):
    """An SI value, printed with its unit in the sheet's system."""

    value: float
    dimension: Dimension = NUMBER
    digits: int = 4


class InUnit(NamedTuple):
    """An SI value printed in one unit, whatever the sheet's system."""

    value: float
    unit: Unit
    digits: int = 4


class AsTyped(NamedTuple):
    """An input in the user's unit, followed by its value in the sheet's unit where that differs."""

    value: float
    unit: Unit
    dimension: Dimension


class Text(NamedTuple):
    """An English message and the values for its placeholders; see `tr`."""

    message: str
    values: Mapping[str, Content]


class Joined(NamedTuple):
    """Pieces that follow one another, with nothing to translate between them."""

    pieces: tuple[Content, ...]


class Sentences(NamedTuple):
    """Sentences with the space between them that the language wants."""

    pieces: Sequence[Content]


class Bilingual(NamedTuple):
    """The user's own words in both languages. They print as typed."""

    english: str
    japanese: str


Content = str | int | Text | Math | Quantity | InUnit | AsTyped | Expr | Joined | Sentences | Bilingual


def tr(message: str, /, **values: Content) -> Text:
    """A message to translate; give it as a literal, so that it can be found.

    `$σ_a$` is notation and `**so**` is bold. For a variable, `{X}` prints "417.5 kgf", `{X:eq}` prints
    "X = 417.5 kgf", `{X:symbol}` the symbol alone and `{X:unit}` the unit alone. For a `Quantity`,
    `{X:number}` prints the bare number in the sheet's consistent unit, and `{X:consistent}` that unit.
    """
    return Text(message, values)


def join(*pieces: Content) -> Joined:
    return Joined(pieces)


def stated(variable: Expr) -> Text:
    """Prints as "X = 417.5 kgf"."""
    return Text("{variable:eq}", {"variable": variable})


def in_symbols(formula: Expr) -> Text:
    """Prints as "w l²/8", or as "16 mm"."""
    return Text("{formula:symbol}", {"formula": formula})


def bare_number(value: float, dimension: Dimension, digits: int = 4) -> Text:
    """Prints in the sheet's consistent unit, without naming it."""
    return Text("{value:number}", {"value": Quantity(float(value), dimension, digits)})


def literal(text: str) -> str:
    """The user's text made safe to stand inside notation, as a member's label does in a subscript."""
    return r"\text{" + re.sub(r"([\\{}])", r"\\\1", text) + "}"


class Source(NamedTuple):
    """A publication: `full` at its first mention on a sheet, `short` afterwards."""

    full: Text
    short: Text

    def eq(self, number: int | str) -> Citation:
        return Citation(self, tr("eq. ({number})", number=str(number)))

    def eqs(self, *numbers: int | str) -> Citation:
        return Citation(self, tr("eqs. {numbers}", numbers=", ".join(f"({number})" for number in numbers)))

    def table(self, number: int | str) -> Citation:
        return Citation(self, tr("Table {number}", number=str(number)))

    def figure(self, number: int | str) -> Citation:
        return Citation(self, tr("Fig. {number}", number=str(number)))

    def section(self, number: int | str) -> Citation:
        return Citation(self, join("§", str(number)))


class Citation(NamedTuple):
    source: Source
    place: Content

    def corrected(self) -> Citation:
        """Marks a formula that differs from the text of the source."""
        return Citation(self.source, tr("{place}, corrected", place=self.place))
