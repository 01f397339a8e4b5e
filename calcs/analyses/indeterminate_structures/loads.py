"""The `[loads]` block: its columns, its rules, and its rows put on a frame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcs.declaring.declaration import Choice, DependsOn, Field, InputBlock, Number
from calcs.declaring.inputs import InputError, Inputs, Problem, Record, refuse_all
from calcs.mechanics.frames.actions import FrameLoad, MemberLoad
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import SAME_PLACE, Frame
from calcs.sheet.dimensions import FORCE, FORCE_PER_LENGTH, LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import total
from calcs.sheet.text import Quantity, join, tr

_MOST_WRITTEN_OUT = 12
_KINDS = {
    "point": (tr("point"), FORCE, "P"),
    "uniform": (tr("uniform"), FORCE_PER_LENGTH, "p"),
    "horizontal-point": (tr("horizontal point"), FORCE, "W"),
    "horizontal-uniform": (tr("horizontal uniform"), FORCE_PER_LENGTH, "w"),
    "moment": (tr("couple"), MOMENT, "C"),
}
VERTICAL_KINDS = ("point", "uniform")
FORCE_KINDS = (*VERTICAL_KINDS, "horizontal-point", "horizontal-uniform")
SIDE = Choice(
    "side",
    tr("Side"),
    {"left": tr("left"), "right": tr("right")},
    remark=tr("of the highest point, where a horizontal load acts; left unless given"),
)


def loads_block(kinds: Sequence[str], *further: Field, most_rows: int = 200) -> InputBlock:
    sideways = "horizontal-point" in kinds
    columns = (
        Choice("kind", tr("Kind"), {kind: _KINDS[kind][0] for kind in kinds}, required=True),
        Number(
            "value",
            tr("Value"),
            dimension=DependsOn("kind", {kind: _KINDS[kind][1] for kind in kinds}),
            required=True,
            remark=tr("positive downward, to the right or anticlockwise") if sideways else tr("downward is positive"),
        ),
        Number("position", tr("Position"), "", LENGTH, remark=tr("$x$, or $y$ for a horizontal load")),
        Number(
            "end", tr("End"), "", LENGTH, remark=tr("of a uniform load, which covers the whole length unless given")
        ),
    )
    return InputBlock("loads", tr("Loads"), (*columns, *further), most_rows=most_rows)


class Load(NamedTuple):
    """One row. `start` and `end` are x, or y for a horizontal load; `parts` are what the frame carries."""

    number: int
    kind: str
    size: Variable
    start: float
    end: float | None
    parts: Sequence[FrameLoad]
    side: str = "left"

    @property
    def horizontal(self) -> bool:
        return self.kind.startswith("horizontal")

    @property
    def resultant(self) -> Expr:
        return self.size if self.end is None else self.size * Variable("c", self.end - self.start, LENGTH)

    @property
    def arm(self) -> Variable:
        return Variable("a", self.start if self.end is None else (self.start + self.end) / 2, LENGTH)

    def covers(self, low: float, high: float) -> bool:
        return self.end is not None and abs(self.start - low) + abs(self.end - high) <= 2 * SAME_PLACE * (high - low)


class Reach(NamedTuple):
    """Where a load may stand, and where a uniform one runs if its cells are empty."""

    low: float
    high: float
    usual: tuple[float, float] | None = None


ReachOf = Callable[[Inputs, Record], Reach]
Placer = Callable[[complex, float, float | None, str], Sequence[FrameLoad]]


def on_the_span(given: Inputs, row: Record) -> Reach:
    return Reach(0.0, given.value("span"))


def is_horizontal(row: Record) -> bool:
    return row.word("kind").startswith("horizontal")


def extent_of(row: Record, reach: Reach, size: float) -> tuple[float, float | None]:
    """A row's position and end, checked. `size` is the span, which sets how near two places are the same."""
    tolerance = SAME_PLACE * size
    usual = reach.usual or reach[:2]
    start = row.value("position", usual[0])
    end = row.value("end", usual[1])
    point = row.word("kind").endswith("point")
    axis = "y" if is_horizontal(row) else "x"
    if point:
        row.need("position", reason=f"a point load needs its {axis}")
        if row.has("end"):
            row.refuse("end", f"must be empty for a point load, got {row.typed('end')}")
    limits = join(Quantity(reach.low, LENGTH, 6), " to ", Quantity(reach.high, LENGTH, 6))
    refuse_all(
        [
            row.problem(name, join(f"must lie on the structure, at {axis} from ", limits, f", got {row.typed(name)}"))
            for name, place in (("position", start), ("end", end))
            if not reach.low - tolerance <= place <= reach.high + tolerance
        ]
    )
    if not point and end - start <= tolerance:
        name = "end" if row.has("end") else "position"
        row.refuse(name, f"a uniform load's end must lie beyond its position, got {row.typed(name)}")

    def snapped(place: float) -> float:
        return next((limit for limit in (*reach[:2], *usual) if abs(place - limit) <= tolerance), place)

    return snapped(start), None if point else snapped(end)


def check_rows(rows: Sequence[Record], check: Callable[[Record], object]) -> None:
    """Report the faults of all rows at once."""
    problems: list[Problem] = []
    for row in rows:
        try:
            check(row)
        except InputError as error:
            problems += error.problems
    refuse_all(problems)


def loads_lie(reach: ReachOf) -> Callable[[Inputs], None]:
    def rule(given: Inputs) -> None:
        check_rows(given.rows("loads"), lambda row: extent_of(row, reach(given, row), given.value("span")))

    return rule


def size_of(row: Record, number: int) -> tuple[Variable, complex]:
    """The load's value, and the same as a vector."""
    size = row.variable("value", f"{_KINDS[row.word('kind')][2]}_{{{number}}}")
    return size, size.value * (1 + 0j if is_horizontal(row) else -1j)


def read_loads(given: Inputs, deck: Deck, reach: ReachOf = on_the_span, sideways: Placer | None = None) -> list[Load]:
    loads = []
    for number, row in enumerate(given.rows("loads"), 1):
        size, force = size_of(row, number)
        side = row.word("side", "left")
        start, end = extent_of(row, reach(given, row), given.value("span"))
        parts = sideways(force, start, end, side) if sideways and is_horizontal(row) else deck.load(force, start, end)
        loads.append(Load(number, row.word("kind"), size, start, end, parts, side))
    return loads


def on_straight_member(
    frame: Frame, member: int, force: complex, start: float, end: float | None, horizontal: bool
) -> list[MemberLoad]:
    """The part of a load, between two x or two y, that falls on the member."""
    origin = complex(frame.points[frame.start[member]])
    chord = complex(frame.chord[member])
    first, run = (origin.imag, chord.imag) if horizontal else (origin.real, chord.real)

    def fraction(place: float) -> float:
        t = round((place - first) / run, 13)
        return 0.0 if t < SAME_PLACE else 1.0 if t > 1 - SAME_PLACE else t

    if end is None:
        return [MemberLoad(member, force, fraction(start))]
    low, high = sorted((fraction(start), fraction(end)))
    return [MemberLoad(member, force, low, high)] if high > low else []


def summed(terms: Sequence[Expr], shown: str) -> Expr:
    """A sum with its terms written out, unless they are too many to read."""
    whole = total(terms, shown)
    return whole if len(terms) <= _MOST_WRITTEN_OUT else Variable(shown, whole.value, whole.dimension)


def load_total(loads: Sequence[Load], horizontal: bool = False) -> Expr:
    terms = [load.resultant for load in loads if load.horizontal == horizontal and load.kind != "moment"]
    shown = r"\sum W" if horizontal else r"\sum P"
    return summed(terms, shown) if terms else Variable(shown, 0, FORCE)


def load_moment(loads: Sequence[Load]) -> Expr:
    """Clockwise about the origin."""
    terms = [-load.size if load.kind == "moment" else load.resultant * load.arm for load in loads]
    parts = [
        text
        for text, present in (
            (r" + \sum P x", any(load.kind in VERTICAL_KINDS for load in loads)),
            (r" + \sum W y", any(load.horizontal for load in loads)),
            (r" − \sum C", any(load.kind == "moment" for load in loads)),
        )
        if present
    ]
    return summed(terms, "".join(parts).removeprefix(" + ")) if terms else Variable(r"\sum P x", 0, MOMENT)
