"""Consistent systems of units, in which a sheet's numbers are put into its formulas."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from calcs.sheet.dimensions import AREA, FORCE, MOMENT, STRESS, Dimension
from calcs.sheet.units import FORCES, LENGTHS, Unit, compose, parse_unit

_DISPLAY_TERMS = {"degrees": ("deg", 1), "radians": ("rad", 1), "per-radian": ("rad", -1), "percent": ("%", 1)}


class UnitSystem(NamedTuple):
    """One force and one length, and the units in which its users quote stresses and displacements."""

    family: str
    force: str
    length: str
    stress: str
    displacement: str

    def unit(self, dimension: Dimension) -> Unit:
        """The consistent unit."""
        if dimension.display == "hertz":
            return parse_unit("Hz")
        terms = [(self.force, dimension.force), (self.length, dimension.length), ("K", dimension.temperature)]
        if dimension.holds_mass and self.family == "si":  # kN·s²/m and N·s²/mm are both a tonne
            mass = "kilogram" if (self.force, self.length) == ("N", "m") else "megagram"
            terms = [(mass, dimension.force), (self.length, dimension.length + dimension.force), terms[-1]]
        else:
            terms.append(("s", dimension.time))
        if dimension.display in _DISPLAY_TERMS:
            terms.append(_DISPLAY_TERMS[dimension.display])
        return compose(*terms)

    def quoting(self, stress: Unit) -> UnitSystem:
        """The same, with stresses quoted in that unit."""
        return (
            self if math.isclose(stress.factor, parse_unit(self.stress).factor) else self._replace(stress=stress.text)
        )

    def customary(self, dimension: Dimension, magnitude: float) -> Unit:
        """The unit in which an engineer would quote a value of this size (SI)."""
        if dimension == STRESS:
            return parse_unit(self.stress)
        if dimension.holds_mass:
            mass, length = ("lbm", "ft") if self.family == "us" else ("kilogram", "m")
            return compose(
                (mass, dimension.force), (length, dimension.length + dimension.force), ("K", dimension.temperature)
            )
        if dimension.display == "displacement":
            return parse_unit(self.displacement)
        if dimension == AREA and self.length in ("m", "ft") and 0 < magnitude < 0.01:  # a bar, not a footing
            return compose((self.displacement, 2))
        if self.force == "N" and dimension == FORCE and magnitude >= 1e4:
            return parse_unit("kN")
        if self.force == "N" and dimension == MOMENT and magnitude >= 1e2:
            return parse_unit("kN*m")
        return self.unit(dimension)


SYSTEMS = (
    UnitSystem("si", "kN", "m", "N/mm^2", "mm"),
    UnitSystem("si", "N", "mm", "N/mm^2", "mm"),
    UnitSystem("mks", "kgf", "cm", "kgf/cm^2", "cm"),
    UnitSystem("mks", "tf", "m", "kgf/cm^2", "cm"),
    UnitSystem("mks", "tf", "cm", "tf/cm^2", "cm"),
    UnitSystem("us", "lbf", "in", "psi", "in"),
    UnitSystem("us", "kip", "in", "ksi", "in"),
    UnitSystem("us", "kip", "ft", "ksi", "in"),
)
_FAMILIES = {
    **dict.fromkeys(("gf", "kgf", "tf"), "mks"),
    **dict.fromkeys(("lbf", "kip", "psi", "ksi", "psf", "ksf", "in", "ft", "yd"), "us"),
}
_STRESS_PARTS = {
    "MPa": ("N", "mm"), "GPa": ("N", "mm"), "kPa": ("kN", "m"), "psi": ("lbf", "in"), "ksi": ("kip", "in"),
}  # fmt: skip


def nearest_system(typed: Iterable[Unit], family: str = "input", small: bool = False) -> UnitSystem:
    """The system nearest to the units that a case was typed in, within `family` unless that is `input`.

    A `small` one has neither metres nor feet.
    """
    forces: list[tuple[str, float]] = []
    lengths: list[tuple[str, float]] = []
    for unit in typed:
        # A modulus or a section property is copied from a handbook; loads and spans show the engineer's own choice.
        weight = 0.25 if unit.dimension == STRESS or unit.dimension.length > 1 else 1.0
        names = [part for name, _ in unit.terms for part in _STRESS_PARTS.get(name, (name,))]
        forces += [(name, weight) for name in names if name in FORCES]
        lengths += [(name, weight) for name in names if name in LENGTHS]
    if family == "input":
        votes = [(_FAMILIES.get(name, "si"), weight) for name, weight in forces or lengths]
        family = max(("si", "mks", "us"), key=lambda one: sum(weight for vote, weight in votes if vote == one))

    def distance(system: UnitSystem) -> float:
        return sum(weight * abs(math.log(FORCES[name] / FORCES[system.force])) for name, weight in forces) + sum(
            weight * abs(math.log(LENGTHS[name] / LENGTHS[system.length])) for name, weight in lengths
        )

    systems = (one for one in SYSTEMS if one.family == family and not (small and one.length in ("m", "ft")))
    return min(systems, key=distance)


@lru_cache(maxsize=1024)
def si_unit(dimension: Dimension) -> str:
    """The coherent SI unit, as the JSON names it."""
    if dimension.matches(STRESS):
        return "Pa"
    if dimension.display in ("degrees", "radians"):
        return "rad"
    if dimension.display == "percent":
        return ""
    return UnitSystem("si", "N", "m", "Pa", "m").unit(dimension).text
