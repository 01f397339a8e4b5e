"""A section's properties from its dimensions. Each is a formula, so that a sheet can print what was computed."""

from __future__ import annotations

from collections.abc import Mapping

from calcs.catalogue.items import DIMENSIONS, SECTION_PROPERTIES, STEEL_UNIT_WEIGHT
from calcs.sheet.dimensions import UNIT_WEIGHT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, maximum, minimum, sqrt
from calcs.sheet.text import Content, tr

STEEL = Variable("γ", STEEL_UNIT_WEIGHT, UNIT_WEIGHT)


class Outline:
    """`properties` holds the dimensions and what follows from them. `aids` are the values met on the way."""

    def __init__(self, shape: str, dimensions: Mapping[str, float]) -> None:
        self.aids: list[tuple[Content, Variable]] = []
        self.properties = {
            name: Variable(SECTION_PROPERTIES[name].symbol, dimensions[name], SECTION_PROPERTIES[name].dimension)
            for name in DIMENSIONS
            if name in dimensions
        }
        self.h = self.properties["depth"]
        self.b = self.properties["width"]
        {"I": self._rolled, "box": self._box, "tube": self._tube, "rect": self._rect, "round": self._round}[shape]()
        A = self.properties["area"]
        self._set("weight", STEEL * A)
        for axis, size in (("major", self.h), ("minor", self.b)):
            I = self.properties[f"inertia_{axis}"]
            self._set(f"section_modulus_{axis}", 2 * I / size)
            self._set(f"radius_{axis}", sqrt(I / A))

    @property
    def values(self) -> dict[str, float]:
        return {name: self.properties[name].value for name in SECTION_PROPERTIES if name in self.properties}

    def _set(self, name: str, formula: Expr) -> Variable:
        _, symbol, dimension = SECTION_PROPERTIES[name]
        self.properties[name] = Variable(symbol, formula.value, dimension, formula)
        return self.properties[name]

    def _aid(self, description: Content, symbol: str, formula: Expr) -> Variable:
        variable = Variable(symbol, formula.value, formula.dimension, formula)
        self.aids.append((description, variable))
        return variable

    def _fillet(self) -> tuple[Variable, Variable, Variable]:
        """What lies between a square corner and a quarter circle of radius r."""
        r = self.properties["root_radius"]
        a = self._aid(tr("Area of a fillet"), "a", (1 - PI / 4) * r**2)
        e = self._aid(tr("Its centroid, from the corner"), "e", (10 - 3 * PI) / (12 - 3 * PI) * r)
        return a, e, self._aid(tr("Its own second moment"), "I_a", (1 - 5 * PI / 16) * r**4 - a * e**2)

    def _rolled(self) -> None:
        h = self.h
        b = self.b
        t_w = self.properties["web_thickness"]
        t_f = self.properties["flange_thickness"]
        r = self.properties["root_radius"]
        h_w = self._aid(tr("Depth between the flanges"), "h_w", h - 2 * t_f)
        a, e, I_a = self._fillet()
        circle = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
        D = self._aid(tr("Circle within the junction"), "D", circle)
        junctions = self._aid(tr("Torsion of the junctions"), "I_D", 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * D**4)
        self._set("area", 2 * b * t_f + h_w * t_w + 4 * a)
        self._set("inertia_major", (b * h**3 - (b - t_w) * h_w**3) / 12 + 4 * I_a + 4 * a * (h_w / 2 - e) ** 2)
        self._set("inertia_minor", (2 * t_f * b**3 + h_w * t_w**3) / 12 + 4 * I_a + 4 * a * (t_w / 2 + e) ** 2)
        self._set("plastic_modulus_major", b * t_f * (h - t_f) + t_w * h_w**2 / 4 + 4 * a * (h_w / 2 - e))
        self._set("plastic_modulus_minor", t_f * b**2 / 2 + h_w * t_w**2 / 4 + 4 * a * (t_w / 2 + e))
        self._set("torsion_constant", (2 * (b - 0.63 * t_f) * t_f**3 + h_w * t_w**3) / 3 + junctions)
        self._set("warping_constant", t_f * b**3 * (h - t_f) ** 2 / 24)

    def _box(self) -> None:
        """The inner corners have the root radius, and the outer ones 1.5 times that."""
        t = self.properties["web_thickness"]
        r = self.properties["root_radius"]
        h_i = self._aid(tr("Inner depth"), "h_i", self.h - 2 * t)
        b_i = self._aid(tr("Inner width"), "b_i", self.b - 2 * t)
        a, e, I_a = self._fillet()
        self._set("area", self.b * self.h - b_i * h_i - 5 * a)
        for axis, (h, b, h_in, b_in) in {
            "major": (self.h, self.b, h_i, b_i),
            "minor": (self.b, self.h, b_i, h_i),
        }.items():
            walls = (b * h**3 - b_in * h_in**3) / 12
            self._set(f"inertia_{axis}", walls - 16.25 * I_a + a * ((h_in - 2 * e) ** 2 - 2.25 * (h - 3 * e) ** 2))
            walls = (b * h**2 - b_in * h_in**2) / 4
            self._set(f"plastic_modulus_{axis}", walls + 2 * a * (h_in - 2 * e) - 4.5 * a * (h - 3 * e))
        p = self._aid(tr("Length of the wall’s middle line"), "p", 2 * (self.b + h_i) - 2.5 * (4 - PI) * r)
        A_m = self._aid(tr("Area within that line"), "A_m", (self.b - t) * (self.h - t) - 6.25 * a)
        self._set("torsion_constant", 4 * A_m**2 * t / p + p * t**3 / 3)

    def _tube(self) -> None:
        d = self._aid(tr("Inner diameter"), "d", self.h - 2 * self.properties["web_thickness"])
        self._circular(self.h**2 - d**2, self.h**3 - d**3, self.h**4 - d**4)

    def _round(self) -> None:
        self._circular(self.h**2, self.h**3, self.h**4)

    def _circular(self, squares: Expr, cubes: Expr, fourth_powers: Expr) -> None:
        self._set("area", PI * squares / 4)
        I = self._set("inertia_major", PI * fourth_powers / 64)
        self._set("inertia_minor", I)
        self._set("plastic_modulus_minor", self._set("plastic_modulus_major", cubes / 6))
        self._set("torsion_constant", 2 * I)

    def _rect(self) -> None:
        self._set("area", self.b * self.h)
        for axis, (h, b) in {"major": (self.h, self.b), "minor": (self.b, self.h)}.items():
            self._set(f"inertia_{axis}", b * h**3 / 12)
            self._set(f"plastic_modulus_{axis}", b * h**2 / 4)
        l = self._aid(tr("Longer side"), "l", maximum(self.b, self.h))
        s = self._aid(tr("Shorter side"), "s", minimum(self.b, self.h))
        self._set("torsion_constant", l * s**3 / 3 - 0.21 * s**4 * (1 - s**4 / (12 * l**4)))
