"""Values that are allowed but far outside engineering experience. Most come from a wrong unit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache

from calcs.declaring.inputs import Entry, Inputs, Record, entries_in
from calcs.sheet import dimensions
from calcs.sheet.dimensions import Dimension
from calcs.sheet.text import Content, tr

# (dimension, how the name ends, least, greatest) in SI units. The first match holds, and zero is never doubted.
_USUAL = (
    (dimensions.STRESS, ("modulus",), 3e8, 1.3e12),  # soft plastics to diamond
    (dimensions.STRESS, ("allowable_stress", "steel_stress", "bar_stress", "yield_stress", "elastic_limit"), 2e4, 1e10),
    (dimensions.STRESS, ("allowable_compression",), 2e4, 1e10),
    (dimensions.STRESS, ("buckling_constant",), 0, math.inf),
    (dimensions.STRESS, ("",), 0, 2e10),
    (dimensions.LENGTH, ("span",), 2e-2, 2.5e3),
    (dimensions.LENGTH, ("thickness",), 2e-5, 5),
    (dimensions.LENGTH, ("height", "width", "diameter", "rise", "depth"), 5e-4, 1e3),
    (dimensions.LENGTH, ("deflection_limit",), 1e-5, 10),
    (dimensions.LENGTH, ("",), 0, 1e4),
    (dimensions.AREA, ("",), 1e-8, 1e3),
    (dimensions.VOLUME, ("",), 1e-12, 1e4),
    (dimensions.INERTIA, ("",), 1e-16, 1e5),
    (dimensions.FORCE, ("",), 0, 1e11),
    (dimensions.UNIT_WEIGHT, ("",), 50, 2.5e5),  # foam to the heaviest metals
    (dimensions.TEMPERATURE, ("",), 0, 1500),
    (dimensions.EXPANSION, ("",), 1e-8, 1e-3),
)
_MOST_WARNINGS = 5


def implausible_values(given: Inputs) -> list[Content]:
    records = [given, *(row for rows in given.blocks.values() if _holds_any(rows) for row in rows)]
    warnings: list[Content] = [
        tr(
            "{quantity}: {value} in cell {cell} is far outside engineering experience; check it and its unit.",
            quantity=record.fields[name].description,
            value=entry.typed,
            cell=entry.address or "",
        )
        for record in records
        for name, entry in record.entries.items()
        if _is_implausible(name, entry)
    ]
    return warnings[:_MOST_WARNINGS]


def _holds_any(rows: Sequence[Record]) -> bool:
    return any(_is_implausible(name, entry) for name, entry in entries_in(rows))


def _is_implausible(name: str, entry: Entry) -> bool:
    value = entry.value
    if entry.origin or not (entry.address and value and isinstance(value, float)):
        return False
    if value == entry.unit.factor and name.endswith("modulus"):
        return False  # a modulus of exactly 1 is how one asks for coefficients
    least, greatest = _usual_range(name, entry.dimension)
    return not least <= abs(value) <= greatest


@cache
def _usual_range(name: str, dimension: Dimension) -> tuple[float, float]:
    ranges = ((low, high) for one, endings, low, high in _USUAL if one.matches(dimension) and name.endswith(endings))
    return next(ranges, (0, math.inf))
