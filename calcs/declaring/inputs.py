"""A case's checked inputs, as an analysis sees them: SI values that remember their cells."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn, Protocol, cast

from calcs.catalogue.items import Material, Section
from calcs.declaring.declaration import Count, Field, InputBlock, Number
from calcs.declaring.held_rows import HeldRows
from calcs.declaring.links import Link
from calcs.declaring.places import Place
from calcs.sheet.dimensions import NUMBER, STRESS, Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.text import Content
from calcs.sheet.units import NO_UNIT, Unit


class Problem(NamedTuple):
    """A fault in the input."""

    place: Place
    name: str
    message: Content


class InputError(Exception):
    """`brief` is the first problem in words that a sheet can print, where its message is too long for that."""

    def __init__(self, *problems: Problem, brief: Content = "") -> None:
        super().__init__(*problems)
        self.brief = brief
        self.problems = problems


class Entry(NamedTuple):
    """One value. `address` is None for a default, and `typed` is the cell's text with its unit.

    A name from the catalogue has its `item`. A value that such a name gave has that input as its `origin`.
    """

    value: float | int | str
    typed: str
    address: str | None
    unit: Unit = NO_UNIT
    dimension: Dimension = NUMBER
    origin: str = ""
    item: Section | Material | None = None


@dataclass(slots=True)
class Record:
    """Values by name: a case's own, or one row of a block. `place` says where it stands in the file."""

    fields: Mapping[str, Field]
    entries: dict[str, Entry]
    place: Place
    faulty: frozenset[str] = frozenset()
    number: int = 0  # of a row in its block, from 1

    def has(self, name: str) -> bool:
        """Whether the user gave it. A default does not count."""
        if name in self.entries:
            return self.entries[name].address is not None or name in self.faulty
        return self.fields[name].name in self.faulty

    def variable(self, name: str, symbol: str | None = None) -> Variable:
        entry = self._entry(name)
        declared = self.fields[name]
        assert isinstance(declared, (Number, Count))
        return Variable(symbol or declared.symbol, float(entry.value), entry.dimension)

    def optional(self, name: str, symbol: str | None = None) -> Variable | None:
        return self.variable(name, symbol) if name in self.entries or name in self.faulty else None

    def value(self, name: str, otherwise: float | None = None) -> float:
        """The SI number, or `otherwise` when it has neither a cell nor a default."""
        if otherwise is None or name in self.entries or name in self.faulty:
            return float(self._entry(name).value)
        return otherwise

    def count(self, name: str) -> int:
        return int(self._entry(name).value)

    def word(self, name: str, otherwise: str | None = None) -> str:
        if otherwise is None or name in self.entries or name in self.faulty:
            return str(self._entry(name).value)
        return otherwise

    def material(self, name: str = "material") -> Material | None:
        item = self.entries[name].item if name in self.entries else None
        return item if isinstance(item, Material) else None

    def typed(self, name: str) -> str:
        """The value as the user wrote it, to quote in an error."""
        return self._entry(name).typed

    def problem(self, name: str, message: Content) -> Problem:
        entry = self.entries.get(name)
        return Problem(Place.of_cell(entry.address) if entry and entry.address else self.place, name, message)

    def refuse(self, name: str, message: Content) -> NoReturn:
        """Stop with an error at that input's cell. Say what was found and what is wanted."""
        raise InputError(self.problem(name, message))

    def need(self, *names: str, reason: str) -> None:
        """Refuse unless all are given. `reason` finishes "is missing; …"."""
        if not all(map(self.has, names)):
            missing = [name for name in names if not self.has(name)]
            raise InputError(*(self.problem(name, f"is missing; {reason}") for name in missing))

    def exclude(self, name: str, *others: str) -> None:
        """Refuse `name` together with any of the others."""
        if self.has(name) and (clashes := [other for other in others if self.has(other)]):
            self.refuse(name, f"cannot be given together with {' and '.join(clashes)}; keep one or the other")

    def _entry(self, name: str) -> Entry:
        if name in self.faulty:
            raise InputError  # already reported; a rule that needs this value has nothing to add
        if name not in self.entries:
            self.refuse(self.fields[name].name, "is missing; give it a value")
        return self.entries[name]


class HeldEntries(Protocol):
    """The columns of a long block whose records have not been made. An entry there has no true address."""

    filled: Mapping[str, Sequence[Entry | None]]
    distinct: Sequence[tuple[str, Entry]]


def _held(rows: Sequence[Record]) -> HeldEntries | None:
    return cast(HeldEntries | None, rows.columns) if isinstance(rows, HeldRows) else None


@dataclass
class Inputs(Record):
    used: set[str] = field(default_factory=set)  # the inputs that have been asked for
    blocks: dict[str, Sequence[Record]] = field(default_factory=dict)
    declared_blocks: Mapping[str, InputBlock] = field(default_factory=dict)
    warnings: list[Content] = field(default_factory=list)  # raised in reading; they go on the sheet
    links: Sequence[Link] = ()  # results of other cases that its cells name
    # An input's formula for each row of a block; see `RowByRow`. The input itself then has the least of their values.
    by_row: Mapping[str, Sequence[Expr]] = field(default_factory=dict)
    tables: dict[str, list[Record]] = field(default_factory=dict)  # the user's own, by the K of [table K]

    def rows(self, block: str) -> Sequence[Record]:
        return self.blocks.get(self.declared_blocks[block].name, [])

    def column(self, block: str, name: str, otherwise: Any = None) -> list[Any]:
        """Each row's value, or `otherwise` where it has none or a faulty one."""
        rows = self.rows(block)
        if not (held := _held(rows)):
            return [row.entries[name].value if name in row.entries else otherwise for row in rows]
        if name not in held.filled:
            return [otherwise] * len(rows)
        return [entry.value if entry else otherwise for entry in held.filled[name]]

    def rows_with(self, block: str, name: str) -> list[Record]:
        """Those in which the user gave that column."""
        rows = self.rows(block)
        return [row for row in rows if row.has(name)] if name in given_in(rows) else []

    def _entry(self, name: str) -> Entry:
        entry = super()._entry(name)
        self.used.add(name)
        return entry

    def stress_unit(self, chosen: Iterable[Unit] = ()) -> Unit | None:
        """The unit of the stresses that were typed, or `chosen` for own steps, if they agree.

        A modulus comes from a handbook, and has no say.
        """
        entries = [*self.entries.items(), *(item for rows in self.blocks.values() for item in entries_in(rows))]
        units = {
            entry.unit.text: entry.unit
            for name, entry in entries
            if entry.unit.dimension == STRESS
            and entry.address
            and not entry.item
            and "modulus" not in name
            and entry.unit.text != "GPa"
        }
        units |= {unit.text: unit for unit in chosen if unit.dimension == STRESS and unit.text != "GPa"}
        return next(iter(units.values())) if len({round(unit.factor) for unit in units.values()}) == 1 else None

    def typed_units(self) -> list[Unit]:
        """Each input's unit, and each column's once."""
        units = [entry.unit for entry in self.entries.values() if entry.address]
        for rows in self.blocks.values():
            typed = [(name, entry.unit) for name, entry in entries_in(rows) if entry.unit.terms and entry.address]
            units += [unit for _, unit in dict.fromkeys(typed)]
        return units


def given_in(rows: Sequence[Record]) -> set[str]:
    """The columns in which any of the rows has a value or a fault."""
    if held := _held(rows):
        return set(held.filled)
    return set().union(*[row.entries for row in rows], *[row.faulty for row in rows])


def typed_in(rows: Sequence[Record]) -> set[str]:
    """The columns that the user filled in, and not a default or a row's own section or material."""
    if held := _held(rows):
        return set(held.filled)
    entries = ((row, name, entry) for row in rows for name, entry in row.entries.items())
    return {name for row, name, entry in entries if entry.address is not None and entry.origin not in row.fields}


def entries_in(rows: Sequence[Record]) -> Sequence[tuple[str, Entry]]:
    """For a look at their numbers and units, not their cells: words and repeats may be left out."""
    held = _held(rows)
    return held.distinct if held else [item for row in rows for item in row.entries.items()]


def refuse_all(problems: Sequence[Problem]) -> None:
    """Stop with every one of these faults, if there are any."""
    if problems:
        raise InputError(*problems)
