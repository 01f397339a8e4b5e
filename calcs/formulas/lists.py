"""The greatest, the least and the sum of a list result of another case."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.declaring.links import Link
from calcs.sheet import functions
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.text import Content, Math, Quantity, literal, tr


class Listed(NamedTuple):
    """A whole list, perhaps by the sizes of its items."""

    link: Link
    by_size: bool = False

    @property
    def symbol(self) -> str:
        name = literal(self.link.reference.text)
        return rf"\abs{{{name}}}" if self.by_size else name

    def total(self) -> Expr:
        items = [Variable("", value, self.link.dimension) for _, value in self.link.items]
        terms = [functions.absolute(item) if self.by_size else item for item in items]
        return functions.total(terms, rf"\sum {self.symbol}")

    def extreme(self, name: str) -> tuple[Variable, Content]:
        """`name` is max or min. Gives the value, and the words that say which item it is."""
        pick = max if name == "max" else min
        sizes = [abs(value) if self.by_size else value for _, value in self.link.items]
        extreme = pick(sizes)
        # Of items that are equal but for rounding, every machine names the first.
        label, value = self.link.items[[math.isclose(size, extreme) for size in sizes].index(True)]
        symbol = rf"{{\{name}({self.symbol})}}"
        values: dict[str, Content] = {
            "count": len(self.link.items),
            "item": Math(literal(f"{self.link.reference.text}[{label}]")),
            "value": Quantity(value, self.link.dimension),
        }
        fact = (
            tr("{item} = {value} is the greatest of {count} items", **values)
            if name == "max"
            else tr("{item} = {value} is the least of {count} items", **values)
        )
        fact = tr("{fact} in size", fact=fact) if self.by_size else fact
        return Variable(symbol, extreme, self.link.dimension), fact
