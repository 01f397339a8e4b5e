"""The properties of a datum that is a section or a material, as in `S.area`."""

from __future__ import annotations

from collections.abc import Iterable

from calcs.catalogue.items import MATERIAL_PROPERTIES, SECTION_PROPERTIES, Material, Section
from calcs.formulas.syntax import NotAFormula
from calcs.formulas.values import Word
from calcs.sheet.expression import Variable

WORDS = ("name", "shape", "process")
PROPERTIES = {"section": (*WORDS, *SECTION_PROPERTIES), "material": ("name", *MATERIAL_PROPERTIES)}


def property_of(item: Section | Material, name: str, symbol: str, sections: Iterable[Section]) -> Variable | Word:
    """`sections` are those of the case: the thickest plate among them sets a yield strength."""
    if name in WORDS:
        return Word(getattr(item, name) or "not stated", symbol)
    if isinstance(item, Section):
        if name not in item.values:
            cure = "add it to [sections]" if item.origin == "own" else "use it only for the shapes that have one"
            raise NotAFormula(f"needs the {name} of {item.name}, which has none; {cure}")
        return Variable(symbol, item.values[name], SECTION_PROPERTIES[name].dimension)
    value = _yield_strength(item, list(sections)) if name == "yield_strength" else item.values[name]
    return Variable(symbol, value, MATERIAL_PROPERTIES[name].dimension)


def _yield_strength(material: Material, sections: list[Section]) -> float:
    strengths = []
    for section in sections:
        if (strength := material.yield_strength(section)) is None:
            found = f"{material.name} has no yield strength for the plates of {section.name}"
            raise NotAFormula(f"{found}, which are too thick or not stated; type the strength")
        strengths.append(strength)
    return min(strengths, default=material.values["yield_strength"])
