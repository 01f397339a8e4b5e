"""The result of a solved case that a reference or a claim names, and the item of it."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.declaring.links import Reference
from calcs.formulas.symbols import symbol_key
from calcs.reading.checking import find_analysis
from calcs.reading.names.matching import match_word, suggest
from calcs.reading.values.entries import read_entry
from calcs.sheet.results import Value
from calcs.solving.outcome import Outcome

_MOST_CHOICES = 12  # to list


class NotFound(LookupError):
    """A case, a result or an item of one; the message gives the cure."""


def result_name(outcome: Outcome, typed: str) -> str:
    """The result that was meant. The names of own steps are symbols, in which letter case counts."""
    if outcome.sheet is None:
        raise NotFound(f"case '{outcome.name}' has an error; correct that first")
    names = outcome.sheet.results
    if typed in names:
        return typed
    if outcome.sheet.own_symbols:
        name = next((name for name in names if symbol_key(name) == symbol_key(typed)), None)
    else:
        name = match_word(typed, names)
    if name is None and (choices := [name for name in names if name.endswith(f".{typed}")]):
        listed = ", ".join(choices[:_MOST_CHOICES]) + ", …" * (len(choices) > _MOST_CHOICES)
        raise NotFound(f"case '{outcome.name}' has {typed} for each load case and combination; use one of: {listed}")
    if name is None:
        raise NotFound(f"case '{outcome.name}' has no result '{typed}'; {suggest(typed, list(names)[:200])}")
    return name


def item_of(value: Value, index: Sequence[int], name: str) -> Value:
    """The item of a list result, or of a list of pairs. What is left must be a single value."""
    for position in index:
        if value is None:
            return None
        if not isinstance(value, list):
            raise NotFound(f"{name} has no items to choose from there; remove the index")
        if position >= len(value):
            cure = f"give an index from 0 to {len(value) - 1}" if value else "it is empty in this case"
            raise NotFound(f"{name} has no item {position}; {cure}")
        value = value[position]
    if isinstance(value, list):
        cure = "give a second index: 0 for x, 1 for y" if index else f"give an index from 0 to {len(value) - 1}"
        raise NotFound(f"{name} is a list of {'pairs' if index else f'{len(value)} values'}; {cure}")
    return value


def number_of(outcome: Outcome, reference: Reference) -> tuple[str, float]:
    """The result's own name and the SI number that the reference reads."""
    name = result_name(outcome, reference.result)
    assert outcome.sheet is not None
    value = item_of(outcome.sheet.results[name].value, position_of(outcome, name, reference.index), name)
    if value is None:
        raise NotFound(f"{name} does not apply in case '{outcome.name}', and has no value; use another result")
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise NotFound(f"{name} is not a number but '{value}'; use another result")
    return name, float(value)


def labels_of(outcome: Outcome, name: str) -> list[str]:
    """Those of the rows that a list result has an item for. There are none if it goes by position alone."""
    for block in find_analysis(outcome.case).blocks:
        for column, results in (block.labels or {}).items():
            if name.rpartition(".")[2] in results:
                return [row.text(column) for row in outcome.case.blocks.get(block.name, [])]
    return []


def position_of(outcome: Outcome, name: str, index: Sequence[int | str]) -> tuple[int, ...]:
    def position(item: int | str) -> int:
        if isinstance(item, int):
            return item
        labels = labels_of(outcome, name)
        if not labels:
            raise NotFound(f"the items of {name} have no labels; give a position, counted from 0")
        alike = [label for label in labels if label == item] or [one for one in labels if match_word(item, [one])]
        if len(alike) != 1:
            raise NotFound(f"{name} has no one item '{item}'; {suggest('', labels)}")
        return labels.index(alike[0])

    return tuple(map(position, index))


def items_of(outcome: Outcome, name: str) -> tuple[tuple[str, float], ...]:
    """The numbers of a list result, each with its label or its position. Any other result has none."""
    assert outcome.sheet is not None
    value = outcome.sheet.results[name].value
    if not isinstance(value, list) or any(isinstance(item, bool | str | list) for item in value):
        return ()
    labels = labels_of(outcome, name) or [str(position) for position in range(len(value))]
    return tuple((label, float(item)) for label, item in zip(labels, value, strict=True) if item is not None)


def result_in_each_combination(outcome: Outcome, typed: str) -> dict[str, str]:
    """The name that the result has under each combination for strength."""
    if outcome.sheet is None:
        raise NotFound(f"case '{outcome.name}' has an error; correct that first")
    use = find_analysis(outcome.case).field("combinations", "use")
    rows = outcome.case.blocks.get("combinations", [])
    if use is None or not rows:
        raise NotFound(f"case '{outcome.name}' has no [combinations] to go through; leave out each")
    for_strength = [
        row for row in rows if "use" not in row.cells or read_entry(row.cells["use"], use).value == "strength"
    ]
    names = {}
    for combination in (row.text("combination") for row in for_strength or rows):
        try:
            names[combination] = result_name(outcome, f"{combination}.{typed}")
        except NotFound:
            if match_word(f"{combination}.max.{typed}", outcome.sheet.results) is None:
                raise
            cure = f"use {outcome.name}.each.max.{typed} or {outcome.name}.each.min.{typed}"
            raise NotFound(f"a load moves in {combination}, so {typed} has no one value there; {cure}") from None
    return names
