"""Numbers as they are printed, in notation: grouped digits, a true minus, powers of ten, never −0."""

from __future__ import annotations

import math
from collections.abc import Sequence

GROUP_SPACE = "\u00a0"
NOISE = 1e-10  # beside the largest value of its kind, a value this small is zero
_PLAIN_EXPONENTS = range(-3, 6)
_SHORT = 7  # a value of up to this many figures was typed or is exact, and prints in full
_TRUSTED = 12  # figures that survive a conversion of units
RESULT_IN_FULL = 5  # as _SHORT, for a result


def exponent_of(value: float) -> int:
    return int(f"{value:.14e}".partition("e")[2])


def exact_digits(value: float, most: int = _SHORT) -> int | None:
    """How many figures state the value exactly, apart from the rounding of a unit conversion."""
    figures = len(f"{abs(value):.12e}".partition("e")[0].replace(".", "").rstrip("0")) or 1
    return figures if figures <= most else None


def figures_to_print(value: float, digits: int, most: int = _SHORT) -> int:
    """All the figures of a value that is exact in `most` or fewer; otherwise `digits`."""
    return (exact_digits(value, most) if digits <= _TRUSTED else None) or digits


def _places(value: float, digits: int) -> tuple[int, int]:
    """The power of ten to print, and the decimals before it."""
    digits = figures_to_print(value, digits, most=digits)
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    # Millions print in full only where every digit is meant: 2 100 000, but 6.318×10⁶.
    in_full = (exponent == 6 and exact_digits(value, digits)) or 0 < exponent < min(digits, 10)
    if exponent in _PLAIN_EXPONENTS or in_full:
        return 0, max(0, digits - 1 - exponent)
    return exponent, digits - 1


def last_place(value: float, digits: int) -> float:
    """One unit in the last figure of a result; an exact one that prints short still stands for `digits` figures."""
    exponent, decimals = _places(value, figures_to_print(value, digits, RESULT_IN_FULL))
    return 10.0 ** min(exponent - decimals, exponent_of(value) - digits + 1)


def rounded(value: float, digits: int) -> float:
    """The value that `number` prints."""
    exponent, decimals = _places(value, digits)
    return float(f"{value:.{decimals}e}" if exponent else f"{value:.{decimals}f}")


def number(value: float, digits: int = 4) -> str:
    """`digits` significant figures; fewer if the value is exact in fewer, and a whole number in full."""
    exponent, decimals = _places(value, digits)
    if not exponent:
        return fixed(value, decimals)
    mantissa = f"{value:.{decimals}e}".partition("e")[0].replace("-", "−")
    return rf"{mantissa}\times{power_of_ten(exponent)}"


def power_of_ten(exponent: int) -> str:
    return f"10^{{{exponent}}}".replace("-", "−")


def fixed(value: float, decimals: int) -> str:
    text = f"{abs(value):,.{decimals}f}"
    whole = text.partition(".")[0]
    text = text.replace(",", GROUP_SPACE if len(whole) > 5 else "")
    return "−" + text if value < 0 and text.strip("0.") else text


def column(values: Sequence[float], digits: int, as_typed: bool = False) -> tuple[int, list[str]]:
    """Numbers that line up: a power of ten for the heading, and each value with the same decimals."""
    largest = max(map(abs, values), default=0.0)
    if not largest:
        return 0, ["0"] * len(values)
    top = exponent_of(largest)
    if as_typed and -4 < top < 9:
        typed = [(exact_digits(value, _TRUSTED), exponent_of(value)) for value in values if value]
        if all(figures for figures, _ in typed):
            places = max(0, *((figures or 0) - 1 - exponent for figures, exponent in typed))
            if top + places < 10:
                return 0, [fixed(value, places) if value else "0" for value in values]
    power = 0 if -3 < top < 7 else 3 * math.floor(top / 3)
    scaled = [value / 10.0**power if abs(value) > NOISE * largest else 0.0 for value in values]
    sizes = [value for value in scaled if value]
    decimals = max(0, digits - 1 - (top - power))
    # Up to two more decimals let the smaller entries keep three figures.
    decimals = max(decimals, min(decimals + 2, 2 - min(map(exponent_of, sizes))))
    exact = [exact_digits(value) for value in sizes]
    if all(exact):
        needed = max(0, *((figures or 0) - 1 - exponent_of(v) for figures, v in zip(exact, sizes, strict=True)))
        decimals = needed if needed <= decimals + 2 else decimals

    def entry(value: float) -> str:
        if not value:
            return "0"
        return fixed(value, decimals) if abs(value) >= 0.95 * 10.0**-decimals else number(value, 2)

    return power, [entry(value) for value in scaled]
