"""A printed number held against a right one: how near it is, and what slip would turn one into the other."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Literal

from calcs.auditing.claims import ClaimedNumber
from calcs.sheet.systems import SYSTEMS
from calcs.sheet.units import ANGLES, FORCES, LENGTHS, Unit

Hint = Literal["sign", "power-of-ten", "factor-of-two", "transposed-digits", "one-digit", "unit"]
_NOISE = 1e-9  # of a conversion of units; a value half way between two figures rounds to either
_MOST_POWERS = 12
_USUAL_FORCES = ("N", "kN", "kgf", "tf", "lbf", "kip")
_USUAL_LENGTHS = ("mm", "cm", "m", "in", "ft")
_SISTERS = {
    "mm": ("in",), "cm": ("in",), "m": ("ft",), "in": ("mm", "cm", "ft"), "ft": ("m", "in"),
    "N": ("lbf",), "kN": ("kip",), "kgf": ("lbf",), "lbf": ("N", "kgf"), "kip": ("kN",),
}  # fmt: skip


def rounds_to(printed: ClaimedNumber, value: float) -> bool:
    """Whether the SI value rounds to the printed figures."""
    number = value / printed.unit.factor
    slack = _NOISE * printed.step + (1e-14 if printed.step else _NOISE) * abs(number)
    return abs(number - printed.number) <= printed.step / 2 + slack


def is_within(printed: ClaimedNumber, value: float, tolerance: float) -> bool:
    return abs(printed.value - value) <= (tolerance + 1e-12) * abs(value)


def likely_slip(printed: ClaimedNumber, value: float) -> Hint | None:
    """The first slip that turns the value into the very figures that were printed."""
    if not printed.number or not value or not math.isfinite(value / printed.unit.factor):
        return None
    for hint, factor in _scalings(printed, value):
        if rounds_to(printed, value * factor):
            return hint
    if hint_of_digits := _slip_of_digits(printed, value):
        return hint_of_digits
    # Among so many units, a number of one or two figures would match one by chance.
    specific = not printed.step or abs(printed.number) >= 99.5 * printed.step
    if any(rounds_to(printed, value * factor) for factor in _unit_factors(printed.unit, specific)):
        return "unit"
    if any(rounds_to(printed, value * factor) for factor in _sister_factors(printed)):
        return "unit"
    return None


def _scalings(printed: ClaimedNumber, value: float) -> Iterator[tuple[Hint, float]]:
    yield "sign", -1.0
    power = round(math.log10(abs(printed.number)) - math.log10(abs(value)) + math.log10(printed.unit.factor))
    one_figure = abs(printed.number) < 9.5 * printed.step  # some power of ten brings one number in nine to it
    if 0 < abs(power) <= (3 if one_figure else _MOST_POWERS):
        yield "power-of-ten", 10.0**power
    yield "factor-of-two", 2.0
    yield "factor-of-two", 0.5


def _slip_of_digits(printed: ClaimedNumber, value: float) -> Hint | None:
    if not (printed.decimal and printed.step) or (printed.number > 0) != (value > 0):
        return None
    steps = abs(value) / printed.unit.factor / printed.step
    if steps > 1e15:
        return None
    claimed = str(round(abs(printed.number) / printed.step))
    for right in {str(math.floor(steps + 0.5 + slack)) for slack in (-1e-6, 1e-6)}:
        width = max(len(claimed), len(right))
        unlike = [pair for pair in zip(claimed.zfill(width), right.zfill(width), strict=True) if pair[0] != pair[1]]
        if len(unlike) == 2 and unlike[0] == unlike[1][::-1]:
            return "transposed-digits"
        if len(unlike) == 1 and claimed[-1] == right[-1]:  # any small error changes the last figure
            return "one-digit"
    return None


def _sister_factors(printed: ClaimedNumber) -> Iterator[float]:
    """Feet for metres, kips for kilonewtons and the like are so likely that two figures are evidence enough."""
    if abs(printed.number) >= 9.5 * printed.step:
        for name, power in printed.unit.terms:
            sizes = FORCES if name in FORCES else LENGTHS
            yield from ((sizes[name] / sizes[other]) ** power for other in _SISTERS.get(name, ()))


def _unit_factors(unit: Unit, all_usual: bool) -> Iterator[float]:
    """What a value is multiplied by when it is worked in another unit and labelled with this one."""
    force, length, temperature, _ = unit.dimension.powers
    mistaken = [FORCES["kgf"] ** force] if force else []
    if any(name in ANGLES for name, _ in unit.terms):
        mistaken.append(ANGLES["deg"])
    if temperature:
        mistaken.append(1.8**temperature)
    yield from (factor**power for factor in mistaken for power in (1, -1))
    if not all_usual or not (force or length):
        return
    yield unit.factor
    for system in SYSTEMS:
        yield unit.factor / system.unit(unit.dimension).factor
        yield unit.factor / system.customary(unit.dimension, math.inf).factor
    for name, power in unit.terms:
        sizes, usual = (FORCES, _USUAL_FORCES) if name in FORCES else (LENGTHS, _USUAL_LENGTHS)
        if name in sizes:
            yield from ((sizes[name] / sizes[other]) ** power for other in usual)
