"""Physical dimensions, in powers of force, length and temperature."""

from __future__ import annotations

from functools import lru_cache
from typing import Literal, NamedTuple

Display = Literal["", "degrees", "radians", "per-radian", "percent", "displacement"]


class Dimension(NamedTuple):
    """Powers of the base quantities. `display` chooses a unit and plays no part in the algebra."""

    force: float = 0
    length: float = 0
    temperature: float = 0
    display: Display = ""

    def matches(self, other: Dimension) -> bool:
        return self == other or self[:3] == other[:3]

    @property
    def is_number(self) -> bool:
        return not (self.force or self.length or self.temperature)

    @lru_cache(maxsize=4096)  # noqa: B019  # immutable, and a sheet meets only a few dozen pairs
    def times(self, other: Dimension) -> Dimension:
        if other == NUMBER:
            return self
        if self == NUMBER:
            return other
        return Dimension(_tidy(self[0] + other[0]), _tidy(self[1] + other[1]), _tidy(self[2] + other[2]))

    @lru_cache(maxsize=4096)  # noqa: B019
    def power(self, exponent: float) -> Dimension:
        return Dimension(_tidy(self[0] * exponent), _tidy(self[1] * exponent), _tidy(self[2] * exponent))

    @lru_cache(maxsize=4096)  # noqa: B019
    def per(self, other: Dimension) -> Dimension:
        return NUMBER if self.matches(other) and other != NUMBER else self.times(other.power(-1))


def _tidy(power: float) -> float:
    """Three thirds make one, whatever the rounding."""
    whole = round(power)
    return whole if abs(power - whole) < 1e-9 else round(power, 12)


NUMBER = Dimension()
PERCENT = Dimension(display="percent")  # a fraction, printed times 100
ANGLE = Dimension(display="degrees")
ROTATION = Dimension(display="radians")
LENGTH = Dimension(length=1)
DISPLACEMENT = Dimension(length=1, display="displacement")  # a small length: mm on a sheet in metres
AREA = Dimension(length=2)
VOLUME = Dimension(length=3)  # section moduli and first moments
INERTIA = Dimension(length=4)
FORCE = Dimension(force=1)
MOMENT = Dimension(force=1, length=1)
FORCE_PER_LENGTH = Dimension(force=1, length=-1)
STRESS = Dimension(force=1, length=-2)
UNIT_WEIGHT = Dimension(force=1, length=-3)
ROTATIONAL_STIFFNESS = Dimension(force=1, length=1, display="per-radian")
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)

_NAMES = {
    NUMBER: "a plain number",
    PERCENT: "a plain number",
    ANGLE: "an angle",
    ROTATION: "an angle",
    LENGTH: "a length",
    AREA: "an area",
    VOLUME: "a length cubed",
    INERTIA: "a length to the fourth power",
    FORCE: "a force",
    MOMENT: "a moment",
    FORCE_PER_LENGTH: "a force per length",
    STRESS: "a stress",
    UNIT_WEIGHT: "a force per volume",
    ROTATIONAL_STIFFNESS: "a moment per angle",
    TEMPERATURE: "a temperature change",
    EXPANSION: "a strain per degree",
}


def describe(dimension: Dimension) -> str:
    """The dimension in words, for error messages."""
    name = _NAMES.get(dimension) or _NAMES.get(dimension._replace(display=""))
    powers = zip(("force", "length", "temperature"), dimension[:3], strict=True)
    return name or "a quantity in " + " * ".join(f"{base}^{power:g}" for base, power in powers if power)
