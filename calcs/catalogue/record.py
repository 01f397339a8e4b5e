"""The catalogue as one run has used it. A report attaches this, so that `verify` does not drift with the tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from calcs.catalogue.finding import find_family, find_material, find_section
from calcs.catalogue.items import Material, Section


@dataclass
class Catalogue:
    """Each answer is kept under the name as it was typed, and given again."""

    sections: dict[str, Section] = field(default_factory=dict)
    materials: dict[str, Material] = field(default_factory=dict)
    families: dict[str, list[str]] = field(default_factory=dict)

    def section(self, typed: str, others: Iterable[str] = ()) -> Section:
        if typed not in self.sections:
            self.sections[typed] = find_section(typed, others)
        return self.sections[typed]

    def material(self, typed: str) -> Material:
        if typed not in self.materials:
            self.materials[typed] = find_material(typed)
        return self.materials[typed]

    def family(self, typed: str) -> list[Section]:
        if typed not in self.families:
            members = {section.name: section for section in find_family(typed)}
            self.families[typed] = list(members)
            self.sections = members | self.sections
        return [self.sections[name] for name in self.families[typed]]

    @property
    def is_used(self) -> bool:
        return bool(self.sections or self.materials)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, recorded: Mapping[str, Any]) -> Catalogue:
        return cls(
            {typed: Section(**section) for typed, section in recorded["sections"].items()},
            {typed: Material(**material) for typed, material in recorded["materials"].items()},
            dict(recorded["families"]),
        )
