"""The inputs `section` and `material`, added wherever a declaration has the values that they can give."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calcs.declaring.declaration import (
    Analysis,
    CatalogueName,
    Choice,
    Field,
    InputBlock,
    MaterialName,
    Number,
    SectionName,
    Words,
)
from calcs.sheet.text import Content, Text, tr

_OF_A_SECTION = re.compile(r"(.*?)(area|buckling_inertia|inertia|section_modulus)")
_OF_A_MATERIAL = re.compile(r"(?!.*section_modulus)(.*?)(elastic_modulus|modulus|expansion)")
NAMED_KINDS = ("section", "material")  # what the unit cell of a step may say
BY_AXIS = ("inertia", "section_modulus")
AXES: dict[str, Content] = {"major": tr("major"), "minor": tr("minor")}
GROUP = Words("group", tr("Group"), remark=tr("rows of one group that say lightest get one size"))
_PARTS: dict[str, Text] = {
    "backstay": tr("backstays"),
    "chord": tr("chords"),
    "column": tr("columns"),
    "diagonal": tr("diagonals"),
    "lacing": tr("lacing"),
    "link": tr("links"),
    "lower": tr("lower chord"),
    "post": tr("posts"),
    "tie": tr("tie"),
    "tower": tr("towers"),
    "upper": tr("upper chord"),
    "vertical": tr("verticals"),
}


def with_names(analysis: Analysis) -> Analysis:
    """A number takes part by its name, such as `link_area`, unless its `catalogue` says otherwise."""
    return replace(analysis, inputs=_extended(analysis.inputs), blocks=[_block(block) for block in analysis.blocks])


def given_by(name: str, fields: Iterable[Field]) -> str:
    """The input whose section or material stands in for that one, if there is any."""
    return next((one.name for one in fields if isinstance(one, CatalogueName) and name in one.gives), "")


def result_of(analysis: Analysis, block: str, column: str) -> str:
    """The result that lists the sections in a column."""
    return f"{block}_{column}" if analysis.field("", column) else column


def _block(block: InputBlock) -> InputBlock:
    columns = _extended(block.columns)
    named = [column.name for column in columns if isinstance(column, SectionName)]
    if not named:
        return replace(block, columns=columns)
    labels = {column: (*results, *named) for column, results in (block.labels or {}).items()}
    return replace(block, columns=[*columns, GROUP], labels=labels)


def _extended(fields: Sequence[Field]) -> list[Field]:
    """Each name stands just before the first value that it gives."""
    taken = {field.name for field in fields}
    if any(field.description == tr("Axis") for field in fields):  # a file may use a description as a name
        taken.add("axis")
    before: dict[str, list[Field]] = {}
    for prefix, gives in _parts(fields, _OF_A_SECTION).items():
        before[next(iter(gives))] = list(_section_fields(prefix, gives, taken))
    for prefix, gives in _parts(fields, _OF_A_MATERIAL).items():
        description = _of_part(tr("Material"), prefix)
        before[next(iter(gives))] = [MaterialName(f"{prefix}material", description, gives, remark=_gives(gives))]
    return [one for field in fields for one in (*before.get(field.name, ()), field)]


def _parts(fields: Sequence[Field], pattern: re.Pattern[str]) -> dict[str, dict[str, str]]:
    """For each prefix, the property that each of its numbers takes."""
    parts: dict[str, dict[str, str]] = {}
    for field in fields:
        if not isinstance(field, Number):
            continue
        if field.catalogue and pattern is _OF_A_SECTION:
            parts.setdefault("", {})[field.name] = field.catalogue
        elif field.catalogue is None and (match := pattern.fullmatch(field.name)):
            parts.setdefault(match[1], {})[field.name] = "elastic_modulus" if match[2] == "modulus" else match[2]
    return parts


def _section_fields(prefix: str, gives: dict[str, str], taken: set[str]) -> Iterator[Field]:
    axis = ""
    if set(gives.values()) & set(BY_AXIS):
        axis = f"{prefix}section_axis" if f"{prefix}axis" in taken else f"{prefix}axis"
    yield SectionName(f"{prefix}section", _of_part(tr("Named section"), prefix), gives, axis, remark=_gives(gives))
    if axis:
        yield Choice(axis, _of_part(tr("Axis of bending"), prefix), AXES, remark=tr("major unless given"))


def _of_part(description: Text, prefix: str) -> Content:
    part = prefix.removesuffix("_")
    return tr("{description} of the {part}", description=description, part=_PARTS[part]) if part else description


def _gives(gives: dict[str, str]) -> Content:
    return tr("gives {names}, unless typed", names=", ".join(gives))
