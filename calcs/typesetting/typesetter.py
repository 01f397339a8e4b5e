"""Content turned into notation trees, in one language and one system of units."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

from calcs.sheet.dimensions import Dimension
from calcs.sheet.expression import Expr
from calcs.sheet.systems import UnitSystem
from calcs.sheet.text import AsTyped, Bilingual, Content, InUnit, Joined, Math, Quantity, Sentences, Text, join
from calcs.sheet.units import Unit
from calcs.typesetting.expressions import symbolic
from calcs.typesetting.inline import to_plain
from calcs.typesetting.notation import Group, Node, Nodes, Run, parse
from calcs.typesetting.numbers import RESULT_IN_FULL, exact_digits, figures_to_print, number, power_of_ten
from calcs.typesetting.translations import translate

MESSAGE_PART = re.compile(r"\$(?P<math>[^$]+)\$|\{(?P<name>\w+)(?::(?P<form>\w+))?\}|(?P<bold>\*\*)")
_TYPED_DIGITS = 6


def with_unit(value: float, unit: Unit, digits: int = 4) -> str:
    """Notation for an SI value in the given unit."""
    shown = value / unit.factor
    figures = number(shown, figures_to_print(shown, digits, RESULT_IN_FULL))
    if not unit.terms:
        return figures
    return figures + ("°" if unit.terms == (("deg", 1),) else "\\text{\u00a0}" + unit.markup)


@dataclass(frozen=True)
class Typesetter:
    language: str
    system: UnitSystem

    def nodes(self, content: Content) -> Nodes:
        match content:
            case str():
                return (Run(content),)
            case Bilingual(english, japanese):
                return (Run(japanese if self.language == "ja" else english),)
            case Text():
                return self._message(content)
            case Joined(pieces):
                return tuple(node for piece in pieces for node in self.nodes(piece))
            case Sentences(pieces):
                space = (Run(" "),) if self.language == "en" else ()
                return tuple(node for piece in pieces for node in (*space, *self.nodes(piece)))[len(space) :]
            case AsTyped():
                return self._as_typed(content)
            case Math(markup):
                return (Group(parse(markup)),)
            case int():
                return (Run(str(content).replace("-", "−")),)
            case InUnit(value, unit, digits):
                return (Group(parse(with_unit(value, unit, digits))),)
            case Quantity(value, dimension, digits):
                return (Group(parse(self.quantity(value, dimension, digits))),)
            case Expr():
                return (Group(parse(self.quantity(content.value, content.dimension))),)
        raise TypeError(f"cannot print {content!r}; wrap a number in Quantity")

    def plain(self, content: Content) -> str:
        return to_plain(self.nodes(content))

    def quantity(self, value: float, dimension: Dimension, digits: int = 4) -> str:
        return with_unit(value, self.system.customary(dimension, abs(value)), digits)

    def unit_heading(self, unit: Unit, power: int = 0) -> Content:
        """What follows the title of a column or an axis: " (10⁻⁶ m)", or nothing for plain numbers."""
        parts = [power_of_ten(power)] * bool(power) + [unit.markup] * bool(unit.terms)
        return join(" ", Math(r"\text{(}" + r"\,".join(parts) + r"\text{)}")) if parts else ""

    def _as_typed(self, entry: AsTyped) -> Nodes:
        if not entry.value:  # nothing to convert, and a default's own unit would be a stranger here
            return self.nodes(Quantity(0.0, entry.dimension))
        digits = exact_digits(entry.value / entry.unit.factor, 10) or _TYPED_DIGITS
        typed = Group(parse(with_unit(entry.value, entry.unit, digits)))
        unit = self.system.unit(entry.dimension)
        if math.isclose(unit.factor, entry.unit.factor):
            return (typed,)
        return typed, Run(" "), Group(parse("\\text{=\u00a0}{" + with_unit(entry.value, unit, _TYPED_DIGITS) + "}"))

    def _message(self, text: Text) -> Nodes:
        message = translate(text.message, self.language)
        nodes: list[Node] = []
        bold = False
        position = 0
        for part in MESSAGE_PART.finditer(message):
            nodes.append(Run(message[position : part.start()], bold=bold))
            position = part.end()
            if part["bold"]:
                bold = not bold
            elif part["math"]:
                nodes.append(Group(parse(part["math"])))
            else:
                value = self._value(text.values[part["name"]], part["form"])
                nodes += [replace(node, bold=True) if bold and isinstance(node, Run) else node for node in value]
        nodes.append(Run(message[position:], bold=bold))
        return tuple(node for node in nodes if not isinstance(node, Run) or node.text)

    def _value(self, value: Content, form: str | None) -> Nodes:
        if form == "unit" and isinstance(value, Expr | Quantity):
            markup = self.system.customary(value.dimension, abs(value.value)).markup
        elif form == "number" and isinstance(value, Quantity):
            markup = number(value.value / self.system.unit(value.dimension).factor, value.digits)
        elif form == "consistent" and isinstance(value, Quantity):
            markup = self.system.unit(value.dimension).markup
        elif form == "symbol" and isinstance(value, Expr):
            markup = symbolic(value)
        elif form == "eq" and isinstance(value, Expr):
            markup = f"{symbolic(value)} = {self.quantity(value.value, value.dimension)}"
        elif form is None:
            return self.nodes(value)
        else:
            raise TypeError(f"{value!r} has no form '{form}'")
        return (Group(parse(markup)),)
