"""Sections and materials found by name."""

from __future__ import annotations

import csv
import math
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher, get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from calcs.catalogue.items import SECTION_PROPERTIES, Material, Origin, Section
from calcs.catalogue.names import LONGEST_NAME, Name, read_name
from calcs.catalogue.shapes import Outline
from calcs.sheet.units import parse_unit

_TABLES: tuple[Origin, ...] = ("jis", "european", "uk", "aisc")
_WIDER_FAMILIES = {"he": ("hea", "heb", "hem"), "hss": ("hssrect", "hssround")}
BY_DIMENSIONS = {
    "shs": "SHS 150x150x6.3",
    "rhs": "RHS 200x100x8",
    "chs": "CHS 244.5x10",
    "rect": "rect 200x400",
    "round": "round 30",
}
_SIZES = (0.1, 20_000)  # mm
_MOST_OFFERED = 3


class NotInCatalogue(LookupError):
    """The message gives the cure."""


class _Row(NamedTuple):
    origin: Origin
    cells: Mapping[str, str]


def find_section(typed: str, others: Iterable[str] = ()) -> Section:
    """`others` are further names to offer, if there is no such section."""
    name = read_name(typed)
    if name in _rows():
        return _tabulated(name)
    if name.letters in BY_DIMENSIONS:
        return _by_dimensions(name)
    raise NotInCatalogue(f"unknown section '{typed[:LONGEST_NAME]}'; {_nearest(typed, others)}")


def family_names() -> list[str]:
    return list(dict.fromkeys(row.cells["family"] for row in _rows().values()))


def find_family(typed: str) -> list[Section]:
    """Lightest first. Sizes after the family's name narrow it, as in W14."""
    letters, sizes = read_name(typed)
    families = _WIDER_FAMILIES.get(letters, (letters,))
    members = [name for name, row in _rows().items() if read_name(row.cells["family"]).letters in families]
    if not members:
        found = f"{typed} has no table of sizes" if letters in BY_DIMENSIONS else f"unknown family '{typed[:40]}'"
        raise NotInCatalogue(f"{found}; use one of: {', '.join(family_names())}")
    narrowed = [_tabulated(name) for name in members if name.sizes[: len(sizes)] == sizes]
    if not narrowed:
        raise NotInCatalogue(f"no section begins with '{typed[:40]}'; {_nearest(typed, ())}")
    return by_weight(narrowed)


def by_weight(sections: Iterable[Section]) -> list[Section]:
    """Of two that weigh the same, the shallower comes first."""
    return sorted(sections, key=lambda section: (section.weight, section.values.get("depth", 0.0)))


def find_material(typed: str) -> Material:
    for material in materials():
        if read_name(material.name) == read_name(typed):
            return material
    names = [material.name for material in materials()]
    nearest = get_close_matches(typed[:LONGEST_NAME].upper(), names, n=1)
    cure = f"did you mean '{nearest[0]}'?" if nearest else f"use one of {', '.join(names)}, or type its properties"
    raise NotInCatalogue(f"unknown material '{typed[:LONGEST_NAME]}'; {cure}")


@cache
def materials() -> list[Material]:
    found = []
    for cells in _read("materials"):
        name = cells.pop("material")
        standard = cells.pop("standard")
        typed = {column: text.split() for column, text in cells.items() if text}
        values = {column: float(number) * parse_unit(unit).factor for column, (number, unit) in typed.items()}
        found.append(Material(name, standard, values, {column: unit for column, (_, unit) in typed.items()}))
    return found


def _read(table: str) -> list[dict[str, str]]:
    return list(csv.DictReader((files(__package__) / "data" / f"{table}.csv").read_text("utf-8").splitlines()))


@cache
def _rows() -> dict[Name, _Row]:
    return {read_name(cells["section"]): _Row(table, cells) for table in _TABLES for cells in _read(table)}


@cache
def _tabulated(name: Name) -> Section:
    origin, cells = _rows()[name]
    shape = cells.get("shape", "I")
    values: dict[str, float] = {}
    section = Section(cells["section"], shape, "rolled" if shape == "I" else "cold-formed", origin, values)
    values |= {one: float(cells[one]) * section.unit(one).factor for one in SECTION_PROPERTIES if cells.get(one)}
    if "area" not in values:
        values |= Outline(shape, values).values
    return section


@lru_cache(maxsize=1024)
def _by_dimensions(name: Name) -> Section:
    letters, sizes = name
    example = BY_DIMENSIONS[letters]
    if letters == "shs" and len(sizes) == 2:
        sizes = (sizes[0], *sizes)
    spelt = f"{example.split()[0]} {'x'.join(f'{size:g}' for size in sizes)}"
    if len(sizes) != len(read_name(example).sizes) or not all(_SIZES[0] <= size <= _SIZES[1] for size in sizes):
        raise NotInCatalogue(f"'{spelt}' needs its sizes in mm, from {_SIZES[0]} to {_SIZES[1]}, as in {example}")
    metres = [size / 1e3 for size in sizes]
    if letters in ("rect", "round"):
        outline = Outline(letters, {"width": metres[0], "depth": metres[-1]})
        return Section(spelt, letters, "", "dimensions", outline.values)
    depth = metres[0]
    width = metres[-2]
    wall = metres[-1]
    dimensions = {"depth": depth, "width": width, "web_thickness": wall, "flange_thickness": wall}
    if letters == "shs" and depth != width:
        raise NotInCatalogue(f"'{spelt}' is not square; write RHS")
    if depth < width:
        raise NotInCatalogue(f"'{spelt}' must have its greater side first; to bend it flat, set axis to minor")
    if wall * (2 if letters == "chs" else 4) >= width:
        raise NotInCatalogue(f"'{spelt}' has too thick a wall for its size; the thickness comes last, as in {example}")
    shape = "tube" if letters == "chs" else "box"
    corners = {"root_radius": wall} if shape == "box" else {}
    return Section(spelt, shape, "hot-finished", "dimensions", Outline(shape, dimensions | corners).values)


def _nearest(typed: str, others: Iterable[str]) -> str:
    wanted = read_name(typed)
    known = {name: row.cells["section"] for name, row in _rows().items()} | {read_name(one): one for one in others}

    def distance(name: Name) -> float:
        sizes = zip(name.sizes, wanted.sizes, strict=False)
        apart = sum(abs(math.log((one + 1e-3) / (other + 1e-3))) / 2**at for at, (one, other) in enumerate(sizes))
        return apart + 0.1 * abs(len(name.sizes) - len(wanted.sizes))

    likeness = {one: SequenceMatcher(None, wanted.letters, one).ratio() for one in {name.letters for name in known}}
    best = max(likeness.values())
    if best < 0.6:
        written = ", ".join(["H-400x200x8x13", "IPE 330", "UB 533x210x92", "W14x90", *BY_DIMENSIONS.values()])
        return f"write a name like {written}, or add it to a [sections] block"
    nearest = sorted((name for name in known if likeness[name.letters] == best), key=distance)[:_MOST_OFFERED]
    return f"the nearest are {', '.join(known[name] for name in nearest)}"
