"""What a section and a material are: a name, and properties in SI units."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcs.sheet.dimensions import (
    AREA,
    EXPANSION,
    FORCE_PER_LENGTH,
    INERTIA,
    LENGTH,
    STRESS,
    UNIT_WEIGHT,
    VOLUME,
    Dimension,
)
from calcs.sheet.text import Content, tr
from calcs.sheet.units import Unit, compose, parse_unit

Origin = Literal["jis", "european", "uk", "aisc", "dimensions", "own"]
STEEL_UNIT_WEIGHT = 77e3


class Property(NamedTuple):
    description: Content
    symbol: str
    dimension: Dimension


SECTION_PROPERTIES = {
    "depth": Property(tr("Depth of the section"), "h", LENGTH),
    "width": Property(tr("Width"), "b", LENGTH),
    "web_thickness": Property(tr("Web thickness"), "t_w", LENGTH),
    "flange_thickness": Property(tr("Flange thickness"), "t_f", LENGTH),
    "root_radius": Property(tr("Root radius"), "r", LENGTH),
    "area": Property(tr("Area"), "A", AREA),
    "weight": Property(tr("Weight per length"), "g", FORCE_PER_LENGTH),
    "inertia_major": Property(tr("Second moment, major axis"), "I_y", INERTIA),
    "section_modulus_major": Property(tr("Elastic section modulus, major axis"), "W_{el,y}", VOLUME),
    "plastic_modulus_major": Property(tr("Plastic section modulus, major axis"), "W_{pl,y}", VOLUME),
    "radius_major": Property(tr("Radius of gyration, major axis"), "i_y", LENGTH),
    "inertia_minor": Property(tr("Second moment, minor axis"), "I_z", INERTIA),
    "section_modulus_minor": Property(tr("Elastic section modulus, minor axis"), "W_{el,z}", VOLUME),
    "plastic_modulus_minor": Property(tr("Plastic section modulus, minor axis"), "W_{pl,z}", VOLUME),
    "radius_minor": Property(tr("Radius of gyration, minor axis"), "i_z", LENGTH),
    "torsion_constant": Property(tr("Torsion constant"), "I_t", INERTIA),
    "warping_constant": Property(tr("Warping constant"), "I_w", Dimension(length=6)),
}
MATERIAL_PROPERTIES = {
    "elastic_modulus": Property(tr("Elastic modulus"), "E", STRESS),
    "shear_modulus": Property(tr("Shear modulus"), "G", STRESS),
    "expansion": Property(tr("Coefficient of expansion"), "α", EXPANSION),
    "unit_weight": Property(tr("Unit weight"), "γ", UNIT_WEIGHT),
    "yield_strength": Property(tr("Yield strength"), "f_y", STRESS),
}
DIMENSIONS = ("depth", "width", "web_thickness", "flange_thickness", "root_radius")
SHAPES: dict[str, Content] = {
    "I": tr("I section"),
    "box": tr("box section"),
    "tube": tr("round tube"),
    "rect": tr("solid rectangle"),
    "round": tr("solid round"),
}
PROCESSES: dict[str, Content] = {
    "rolled": tr("rolled"),
    "hot-finished": tr("hot-finished"),
    "cold-formed": tr("cold-formed"),
    "welded": tr("welded"),
}
_ORIGINS: dict[Origin, Content] = {
    "jis": tr("computed from the dimensions of JIS G 3192"),
    "european": tr("computed from the dimensions of the European tables"),
    "uk": tr("computed from the dimensions of the UK tables"),
    "aisc": tr("as tabulated in the AISC Shapes Database v16.0"),
    "dimensions": tr("computed from the dimensions in its name"),
    "own": tr("as typed in the block [sections]"),
}


@dataclass(frozen=True)
class Section:
    """A property that does not apply, or that an office left out of its own table, is not in `values`."""

    name: str
    shape: str
    process: str
    origin: Origin
    values: Mapping[str, float]

    @property
    def source(self) -> Content:
        return _ORIGINS[self.origin]

    @property
    def weight(self) -> float:
        """What sizing orders by. A section with no stated weight is taken for steel."""
        return self.values.get("weight") or STEEL_UNIT_WEIGHT * self.values.get("area", 0.0)

    @property
    def thickest_plate(self) -> float | None:
        if self.shape in ("rect", "round"):
            return min((self.values[name] for name in ("depth", "width") if name in self.values), default=None)
        walls = (self.values[name] for name in ("web_thickness", "flange_thickness") if name in self.values)
        return max(walls, default=None)

    def unit(self, name: str) -> Unit:
        """In which the tables give that property."""
        inches = self.origin == "aisc"
        if name == "weight":
            return parse_unit("lbf/ft" if inches else "kN/m")
        power = SECTION_PROPERTIES[name].dimension.length
        return compose(("in" if inches else "mm" if power == 1 else "cm", power))


@dataclass(frozen=True)
class Material:
    """`values` are in SI units. The yield strength holds `up_to` a thickness, and a lower one to `thick_up_to`."""

    name: str
    standard: str
    values: Mapping[str, float]
    units: Mapping[str, str]

    @property
    def source(self) -> Content:
        return tr("the catalogue’s values for {standard}", standard=self.standard)

    def unit(self, name: str) -> Unit:
        return parse_unit(self.units[name])

    def yield_strength(self, section: Section) -> float | None:
        """That of the section's thickest plate. None where it is not known."""
        if "tube_yield_strength" in self.values and section.shape in ("tube", ""):
            return self.values["tube_yield_strength"]
        if "up_to" not in self.values:
            return self.values["yield_strength"]
        thickness = section.thickest_plate
        for prefix in ("", "thick_"):
            if thickness is not None and thickness <= self.values.get(f"{prefix}up_to", 0.0) * (1 + 1e-9):
                return self.values[f"{prefix}yield_strength"]
        return None
