"""Cases that use each other's results: solved in dependency order, and handed back each complete in itself."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from calcs.declaring.declaration import Count, Field, Formula, Measure, Number
from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.links import Link, Reference, signed_reference
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import NotAFormula, parse_formula, references
from calcs.reading.case import Case, Cell
from calcs.reading.checking import find_analysis
from calcs.reading.names.matching import match_word, normal_name, suggest
from calcs.reading.sources import InputSource, read
from calcs.reading.values.entries import CellError, read_quantity
from calcs.sheet.results import Value
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case

_DOT_AND_LETTER = re.compile(r"[.．][^\W\d]")
_MOST_NAMES = 50  # to suggest from
_LONGEST_CYCLE = 12  # to name in full


class NotFound(LookupError):
    """A case, a result or an item of one; the message gives the cure."""


class Directory:
    """The cases of a run by name. A name means the case in the same file, if there is one."""

    def __init__(self, cases: Sequence[Case]) -> None:
        self.cases = cases
        self._positions: dict[tuple[str | None, bool, str], list[int]] = defaultdict(list)
        for position, case in enumerate(cases):
            for key in self._keys(case.file, case.name):
                self._positions[key].append(position)

    @staticmethod
    def _keys(file: str, name: str) -> list[tuple[str | None, bool, str]]:
        spellings = ((True, name), (False, normal_name(name)))
        return [(place, exact, spelling) for place in (file, None) for exact, spelling in spellings]

    def find(self, name: str, file: str) -> int:
        found = next((self._positions[key] for key in self._keys(file, name) if key in self._positions), None)
        if found is None:
            cure = suggest(name, [case.name for case in self.cases[:_MOST_NAMES] if case.name])
            raise NotFound(f"there is no case '{name}' in this run; give its file too, or correct the name: {cure}")
        if len(found) > 1:
            files = ", ".join(dict.fromkeys(self.cases[position].file for position in found[:5]))
            raise NotFound(f"{len(found)} cases are called '{name}' (in {files}); rename all but one")
        return found[0]


class _Use(NamedTuple):
    reference: Reference
    cell: Cell
    name: str


def load(source: InputSource) -> list[Case]:
    """Every case of the source, in order, with the results that it takes from the others."""
    return link(read(source))


def link(cases: Sequence[Case]) -> list[Case]:
    """A reference that cannot be followed becomes a problem of the case that makes it."""
    uses = {position: found for position, case in enumerate(cases) if (found := _uses(case))}
    linked = list(cases)
    if not uses:
        return linked
    directory = Directory(cases)
    needs: dict[int, list[tuple[_Use, int]]] = defaultdict(list)
    for position, found in uses.items():
        case = linked[position] = replace(cases[position], problems=list(cases[position].problems), links=[])
        for use in found:
            try:
                needs[position].append((use, directory.find(use.reference.case, case.file)))
            except NotFound as error:
                case.problems.append(Problem(use.cell.place, use.name, f"{use.reference.text}: {error}"))
    order, cycles = _dependency_order(needs, cases)
    wanted = {source for found in needs.values() for _, source in found}
    solved: dict[int, Outcome] = {}
    for position in order:
        case = linked[position]
        for use, source in needs.get(position, ()):
            try:
                if (position, source) in cycles:
                    raise NotFound(f"these cases form a cycle: {cycles[position, source]}; type a value in one of them")
                case.links.append(_link(use, solved[source]))
            except NotFound as error:
                case.problems.append(Problem(use.cell.place, use.name, f"{use.reference.text}: {error}"))
        if position in wanted:
            solved[position] = solve_case(case)
    return linked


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
    value = item_of(outcome.sheet.results[name].value, reference.index, name)
    if value is None:
        raise NotFound(f"{name} does not apply in case '{outcome.name}', and has no value; use another result")
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise NotFound(f"{name} is not a number but '{value}'; use another result")
    return name, float(value)


def cell_reference(cell: Cell) -> tuple[int, Reference] | None:
    """The sign and the reference in a cell that wants a number. `5.kN` is a number."""
    if not _DOT_AND_LETTER.search(cell.text):
        return None
    with suppress(CellError):
        read_quantity(cell)
        return None
    return signed_reference(cell.text)


def _link(use: _Use, source: Outcome) -> Link:
    name, value = number_of(source, use.reference)
    assert source.sheet is not None
    dimension = source.sheet.results[name].dimension
    output = source.sheet.outputs[name]
    unit = output.unit or source.system().customary(dimension, abs(value))
    origin = (source.case.file, source.name)
    passed = source.sheet.passed
    link = Link(use.reference, use.cell.address, use.name, value, dimension, unit, origin, output.description, passed)
    return link if source.sheet.own_symbols else link._replace(analysis=source.analysis)


def _uses(case: Case) -> list[_Use]:
    groups = [("", case.cells)]
    groups += [(block, row.cells) for block, rows in case.blocks.items() if block != "claims" for row in rows]
    dotted = [
        (block, name, cells)
        for block, cells in groups
        for name, cell in cells.items()
        if _DOT_AND_LETTER.search(cell.text)
    ]
    if not dotted:
        return []
    try:
        analysis = find_analysis(case)
    except InputError:
        return []  # solving it will say so
    named_by = {block.name: block.named_by for block in analysis.blocks}
    uses = []
    for block, name, cells in dotted:
        if declared := analysis.field(block, name):
            row_name = cells.get(named_by.get(block, ""))
            found = dict.fromkeys(_references(cells[name], declared))
            uses += [_Use(reference, cells[name], row_name.text if row_name else name) for reference in found]
    return uses


def _references(cell: Cell, declared: Field) -> Iterator[Reference]:
    if isinstance(declared, Formula):
        with suppress(NotAFormula):  # solving it will say so
            yield from references(parse_formula(cell.text))
    if isinstance(declared, Number | Count | Measure) and (found := cell_reference(cell)):
        yield found[1]


def _dependency_order(
    needs: dict[int, list[tuple[_Use, int]]], cases: Sequence[Case]
) -> tuple[list[int], dict[tuple[int, int], str]]:
    """Each case after those it needs, and the cycle that a need lies on. A loop, as a chain may be very long."""
    order: dict[int, None] = {}
    cycles: dict[tuple[int, int], str] = {}
    for start in needs:
        path = [start]
        depths = {start: 0}
        waiting = [iter(needs[start])]
        while path and start not in order:
            _, source = next(waiting[-1], (None, None))
            if source is None:
                waiting.pop()
                del depths[path[-1]]
                order[path.pop()] = None
            elif source in depths:
                _mark_cycle(path, depths[source], cases, cycles)
            elif source not in order:
                depths[source] = len(path)
                path.append(source)
                waiting.append(iter(needs.get(source, ())))
    return list(order), cycles


def _mark_cycle(path: list[int], first: int, cases: Sequence[Case], cycles: dict[tuple[int, int], str]) -> None:
    names = [cases[position].name for position in path[first : first + _LONGEST_CYCLE]]
    if len(path) - first > _LONGEST_CYCLE:
        names[-2:] = ["…", cases[path[-1]].name]
    text = " → ".join([*names, names[0]])
    cycles[path[-1], path[first]] = text
    for depth in range(len(path) - 1, first, -1):
        if (path[depth - 1], path[depth]) in cycles:
            break
        cycles[path[depth - 1], path[depth]] = text
