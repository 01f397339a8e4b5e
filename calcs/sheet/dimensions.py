"""Physical dimensions, in powers of force, length, temperature and time. A mass is a force per acceleration."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

Display = Literal["", "degrees", "radians", "per-radian", "percent", "displacement", "hertz"]


class Dimension(NamedTuple):
    """Powers of the base quantities. `display` chooses a unit and plays no part in the algebra."""

    force: float = 0
    length: float = 0
    temperature: float = 0
    display: Display = ""
    time: float = 0

    @property
    def powers(self) -> tuple[float, float, float, float]:
        return self.force, self.length, self.temperature, self.time

    @property
    def holds_mass(self) -> bool:
        """As a mass, a density and a mass moment do."""
        return bool(self.force) and self.time == 2 * self.force

    def matches(self, other: Dimension) -> bool:
        return self == other or self.powers == other.powers

    @property
    def is_number(self) -> bool:
        return not (self.force or self.length or self.temperature or self.time)

    @lru_cache(maxsize=4096)  # noqa: B019  # immutable, and a sheet meets only a few dozen pairs
    def times(self, other: Dimension) -> Dimension:
        if NUMBER in (self, other) and CYCLES not in (self, other):  # 2πf is not in hertz
            return self if other == NUMBER else other
        return _of_powers(mine + theirs for mine, theirs in zip(self.powers, other.powers, strict=True))

    @lru_cache(maxsize=4096)  # noqa: B019
    def power(self, exponent: float) -> Dimension:
        return _of_powers(power * exponent for power in self.powers)

    @lru_cache(maxsize=4096)  # noqa: B019
    def per(self, other: Dimension) -> Dimension:
        return NUMBER if self.matches(other) and other != NUMBER else self.times(other.power(-1))


def _of_powers(powers: Iterable[float]) -> Dimension:
    force, length, temperature, time = map(_tidy, powers)
    return Dimension(force, length, temperature, time=time)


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
TIME = Dimension(time=1)
FREQUENCY = Dimension(time=-1)
CYCLES = Dimension(time=-1, display="hertz")
ACCELERATION = Dimension(length=1, time=-2)
MASS = Dimension(force=1, length=-1, time=2)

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
    TIME: "a time",
    FREQUENCY: "a frequency",
    ACCELERATION: "an acceleration",
    MASS: "a mass",
    MASS.per(LENGTH): "a mass per length",
    MASS.per(AREA): "a mass per area",
    MASS.per(VOLUME): "a density",
}


def describe(dimension: Dimension) -> str:
    """The dimension in words, for error messages."""
    name = _NAMES.get(dimension) or _NAMES.get(dimension._replace(display=""))
    powers = zip(("force", "length", "temperature", "time"), dimension.powers, strict=True)
    return name or "a quantity in " + " * ".join(f"{base}^{power:g}" for base, power in powers if power)
