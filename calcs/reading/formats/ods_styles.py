"""What the styles of an OpenDocument workbook say about how its cells are seen."""

from __future__ import annotations

from collections import defaultdict

from calcs.reading.formats.rich_text import Effect

_STROKES = ("style:text-line-through-style", "style:text-line-through-type")
_LINKS = ("style:data-style-name", "style:parent-style-name", "style:apply-style-name")


class OdsStyles:
    """Each style's traits: hidden, scaled, coloured, or an effect on text."""

    def __init__(self) -> None:
        self.own: defaultdict[str, set[str]] = defaultdict(set)
        self.links: defaultdict[str, list[str]] = defaultdict(list)
        self.inherited: dict[str, set[str]] = {}
        self.name = ""
        self.is_number_style = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if not tag.startswith(("style:", "number:")):
            return
        if tag.endswith((":style", "-style")):
            self.name = attributes.get("style:name", "")
            self.is_number_style = tag.startswith("number:")
        self.links[self.name] += [attributes[link] for link in _LINKS if link in attributes]
        traits = self.own[self.name]
        if attributes.get("table:display") == "false":
            traits.add("hidden")
        if attributes.get("number:display-factor", "1") != "1":
            traits.add("scaled")
        if self.is_number_style and "fo:color" in attributes:
            traits.add("coloured")
        strokes = [attributes[name] for name in _STROKES if name in attributes]
        if strokes or "style:text-position" in attributes:
            traits.add("own effect")
        if strokes and "none" not in strokes:
            traits.add("struck")
        shift = attributes.get("style:text-position", "0").partition(" ")[0].rstrip("%")
        if shift.strip("0."):
            traits.add("lowered" if shift.startswith(("sub", "-")) else "raised")

    def traits(self, name: str) -> set[str]:
        """With those of its parent and its number formats."""
        if name not in self.inherited:
            traits = self.inherited[name] = set(self.own.get(name, ()))
            for other in self.links.get(name, ()):
                traits |= self.traits(other)
        return self.inherited[name]

    def effect(self, name: str) -> Effect | None:
        """None where the style leaves it to what surrounds the text."""
        if "own effect" not in self.traits(name):
            return None
        effects: tuple[Effect, ...] = ("struck", "raised", "lowered")
        return next((effect for effect in effects if effect in self.traits(name)), "")
