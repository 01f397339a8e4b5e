"""Units as engineers type them.

The vocabulary is closed, because a general registry misreads this field: `kg` and `t` are forces here,
`Nm` is a moment and `degC` is a difference. The tests hold every factor against Pint.
"""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from calcs.sheet.dimensions import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    MASS,
    NUMBER,
    PERCENT,
    STRESS,
    TEMPERATURE,
    TIME,
    Dimension,
)

_KGF = 9.80665
_LBF = 0.45359237 * _KGF
_INCH = 0.0254
_PSI = _LBF / _INCH**2

FORCES = {
    "N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "GN": 1e9, "gf": _KGF / 1e3, "kgf": _KGF, "tf": 1e3 * _KGF,
    "lbf": _LBF, "kip": 1e3 * _LBF,
}  # fmt: skip
LENGTHS = {"μm": 1e-6, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1.0, "km": 1e3, "in": _INCH, "ft": 0.3048, "yd": 0.9144}
STRESSES = {
    "Pa": 1.0, "hPa": 1e2, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5,
    "psi": _PSI, "ksi": 1e3 * _PSI, "psf": _PSI / 144, "ksf": 1e3 * _PSI / 144,
}  # fmt: skip
ANGLES = {"rad": 1.0, "mrad": 1e-3, "deg": math.pi / 180}
MASSES = {"g": 1e-3, "kilogram": 1.0, "megagram": 1e3, "lbm": 0.45359237}
# The words that are forces unless a case says otherwise, each with the mass that it then is.
_AS_MASS = {"kg": "kilogram", "t": "megagram", "tonne": "megagram", "トン": "megagram", "lb": "lbm", "lbs": "lbm"}
ALL_MASS_WORDS = frozenset(_AS_MASS)
_UNITS: dict[str, tuple[float, Dimension]] = {
    **{name: (factor, FORCE) for name, factor in FORCES.items()},
    **{name: (factor, LENGTH) for name, factor in LENGTHS.items()},
    **{name: (factor, STRESS) for name, factor in STRESSES.items()},
    **{name: (factor, NUMBER) for name, factor in ANGLES.items()},
    **{name: (factor, MASS) for name, factor in MASSES.items()},
    "s": (1.0, TIME),
    "Hz": (1.0, FREQUENCY),
    "K": (1.0, TEMPERATURE),
    "degC": (1.0, TEMPERATURE),
    "degF": (5 / 9, TEMPERATURE),
    "%": (0.01, NUMBER),
}
_SPELLINGS = {
    "kg": "kgf", "t": "tf", "tonf": "tf", "tonne": "tf", "lb": "lbf", "lbs": "lbf", "kips": "kip", "KN": "kN",
    "um": "μm", "inch": "in", "inches": "in", "foot": "ft", "feet": "ft",
    "meter": "m", "metre": "m", "meters": "m", "metres": "m", "newton": "N",
    "°": "deg", "degree": "deg", "degrees": "deg", "radian": "rad", "radians": "rad", "°C": "degC", "°F": "degF",
    "percent": "%", "kp": "kgf", "度": "deg", "トン": "tf",
}  # fmt: skip
_COMPOUNDS = {"plf": "lbf/ft", "klf": "kip/ft", "pcf": "lbf/ft^3", "kcf": "kip/ft^3", "ksc": "kgf/cm^2"}
_ANY_CASE = {word.lower(): _SPELLINGS.get(word, word) for word in (*_UNITS, *_SPELLINGS)}
# Letter case may be lost, as in a header in capitals, except where it tells milli from mega or kips from kelvins.
_CASE_COUNTS = re.compile(r"m[A-Z].*|[mM]n.*|[kGS]")
_PRINTED = {"deg": "°", "degC": "°C", "degF": "°F", "kilogram": "kg", "megagram": "t"}
_FACTOR = re.compile(r"(°[CF]?|%|[A-Za-zμ]+|度|トン)(?:\^\(([+-]?\d(?:\.\d+)?)\)|\^([+-]?\d(?:\.\d+)?)|(-?\d))?")
_LONGEST_UNIT = 60
_SQUARE_OR_CUBIC = re.compile(r"\b(?:(square|sq)|cubic|cu)\.? ?([a-zμ]+)", re.IGNORECASE)
_ABBREVIATING_DOT = re.compile(r"(?<=[A-Za-z])\.(?![A-Za-zμ.])")  # before a letter it multiplies, as in kN.m
_KIPS = re.compile(r"\bk(?= ?[-*·⋅./ ] ?(?:ft|in))|(?:(?<=ft|in)[-*·⋅. ])k\b|\bK(?=-(?i:ft|in))|(?<=(?i:ft|in))-K\b")


class UnitError(ValueError):
    """Text that is no unit."""


class Unit(NamedTuple):
    """A product of named units. `factor` turns a number in this unit into SI."""

    factor: float
    dimension: Dimension
    terms: tuple[tuple[str, float], ...]

    def measures(self, wanted: Dimension) -> bool:
        """Whether a value of the wanted dimension may be given in this unit."""
        # Engineers often leave "/rad" off a rotational stiffness, but an angle must say which measure it is in.
        allowed = {"degrees": (1,), "radians": (1,), "per-radian": (-1, 0)}.get(wanted.display, (0,))
        return self.dimension.matches(wanted) and self._angles() in allowed

    def is_like(self, other: Unit) -> bool:
        """As deg/s is like rad/s, and Hz is not."""
        return self.dimension.matches(other.dimension) and self._angles() == other._angles()

    def _angles(self) -> float:
        return sum(power for name, power in self.terms if name in ANGLES)

    @property
    def markup(self) -> str:
        def product(terms: list[tuple[str, float]]) -> str:
            return r"\text{·}".join(
                rf"\text{{{_PRINTED.get(name, name)}}}" + (f"^{{{power:g}}}" if power != 1 else "")
                for name, power in terms
            )

        above, below = self._split()
        if not (above and below):  # K⁻¹, since a 1/K would run into the number before it
            return product(list(self.terms))
        divisor = product(below) if len(below) == 1 else rf"\text{{(}}{product(below)}\text{{)}}"
        return product(above) + r"\text{/}" + divisor

    @property
    def text(self) -> str:
        """ASCII that `parse_unit` reads back."""

        def product(terms: list[tuple[str, float]]) -> str:
            return "*".join(name + (f"^{power:g}" if power != 1 else "") for name, power in terms)

        above, below = self._split()
        if not below:
            return product(above)
        return (product(above) or "1") + "/" + (product(below) if len(below) == 1 else f"({product(below)})")

    def _split(self) -> tuple[list[tuple[str, float]], list[tuple[str, float]]]:
        return [term for term in self.terms if term[1] > 0], [(name, -p) for name, p in self.terms if p < 0]


@lru_cache(maxsize=1024)
def compose(*terms: tuple[str, float]) -> Unit:
    """The unit with these (name, power) terms."""
    terms = tuple(term for term in terms if term[1])
    factor = 1.0
    dimension = NUMBER
    for name, power in terms:
        factor *= _UNITS[name][0] ** power
        dimension = dimension.times(_UNITS[name][1].power(power))
    if len(terms) == 1 and terms[0][1] == 1:
        dimension = ANGLE if terms[0][0] in ANGLES else PERCENT if terms[0][0] == "%" else dimension
    return Unit(factor, dimension, terms)


NO_UNIT = compose()


@lru_cache(maxsize=1024)
def parse_unit(typed: str, masses: frozenset[str] = frozenset()) -> Unit:
    """Read `kN*m/rad`, `kg/cm²`, `N/mm2`, `kNm`, `1/K` and the like. `masses` are words like kg, read as such."""
    if masses:
        typed = re.sub(r"[A-Za-z]+|トン", lambda word: _as_mass(word[0], masses), unicodedata.normalize("NFKC", typed))
    if len(typed) > _LONGEST_UNIT:
        raise UnitError(f"'{typed[:20]}…' is too long for a unit")
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", typed)).strip()
    text = _without_abbreviations(text)
    text = re.sub(r"(deg|°) (?=[CF]\b)", r"\1", _COMPOUNDS.get(text.lower(), text))
    text = text.replace("**", "^").replace("−", "-").replace("∕", "/").replace("⁄", "/")
    if text in ("", "-", "–", "—", "1"):
        return NO_UNIT
    above, *below = (part.strip() for part in text.split("/"))
    terms = [] if below and above in ("", "1") else _product(above, typed)
    for part in below:
        bracketed = part.startswith("(") and part.endswith(")")
        divisors = _product(part[1:-1] if bracketed else part, typed)
        if len(divisors) > 1 and not bracketed:
            raise UnitError(f"the unit '{typed}' can be read two ways; put brackets round what follows the /")
        terms += [(name, -power) for name, power in divisors]
    return compose(*terms)


def _without_abbreviations(text: str) -> str:
    """As steel tables write: `in.4`, `N/sq.mm`, `lb. per cu. ft.`, `p.s.i.`, and `k` for kip beside feet or inches."""

    def raised(match: re.Match[str]) -> str:
        return f"{match[2]}^{2 if match[1] else 3}" if _ANY_CASE.get(match[2].lower()) in LENGTHS else match[0]

    text = re.sub(r"^([pk])\.([slc])\.([if])\.?$", r"\1\2\3", text, flags=re.IGNORECASE)
    text = _SQUARE_OR_CUBIC.sub(raised, _ABBREVIATING_DOT.sub("", text))
    return _KIPS.sub(lambda match: match[0][:-1] + "kip", re.sub(r"(?i)(?:^| )per ", "/", text))


def _as_mass(word: str, masses: frozenset[str]) -> str:
    return _AS_MASS[word.lower()] if word.lower() in masses else word


def _product(text: str, typed: str) -> list[tuple[str, float]]:
    terms: list[tuple[str, float]] = []
    text = re.sub(r"\s*\^\s*", "^", text.strip())
    for piece in re.split(r"\s*[*·⋅・×]\s*|\s+|[-.](?=[A-Za-z])", text):
        match = _FACTOR.fullmatch(piece)
        names = _names(match[1]) if match else None
        if not match or not names:
            raise UnitError(f"unknown unit '{typed}'{_hint(match[1] if match else piece)}")
        power = float(match[2] or match[3] or match[4] or 1)
        terms += [(name, 1) for name in names[:-1]] + [(names[-1], int(power) if power.is_integer() else power)]
    return terms


def _names(word: str) -> list[str] | None:
    """One unit, or a force and a length run together as in `kNm`."""
    if _CASE_COUNTS.fullmatch(word):
        return None
    word = word.lower()
    if word in _ANY_CASE:
        return [_ANY_CASE[word]]
    for length in ("mm", "cm", "m", "in", "ft"):
        force = word.removesuffix(length)
        if force != word and _ANY_CASE.get(force) in FORCES:
            return [_ANY_CASE[force], length]
    return None


def _hint(word: str) -> str:
    if word.lower() in ("ton", "tons"):
        return " (there are several tons: write tf for the metric one)"
    if word == "k":
        return " (write kip for the force, or K for a temperature change)"
    alike = [name for name in (*_UNITS, *_SPELLINGS) if name.lower() == word.lower()]
    return f" (letter case counts: did you mean '{alike[0]}'?)" if alike else ""
