"""Cases that use each other's results: solved in dependency order, and handed back each complete in itself."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import NamedTuple

from calcs.declaring.declaration import Formula
from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.links import EACH, Link, Reference
from calcs.declaring.named import NAMED_KINDS
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import NotAFormula, parse_formula, references
from calcs.reading.case import Case, Cell, Method
from calcs.reading.cell_columns import distinct_texts
from calcs.reading.checking import find_analysis
from calcs.reading.methods.finding import MethodPaths
from calcs.reading.names.matching import normal_name, suggest
from calcs.reading.sources import InputSource, read
from calcs.sheet.dimensions import NUMBER
from calcs.sheet.units import NO_UNIT
from calcs.solving.cell_formulas import (
    DOT_AND_LETTER,
    cell_formula,
    cell_reference,
    is_plainly_formula,
    names_section,
    takes_number,
)
from calcs.solving.linked_results import (
    NotFound,
    item_of,
    items_of,
    number_of,
    position_of,
    result_in_each_combination,
    result_name,
)
from calcs.solving.outcome import Outcome
from calcs.solving.running import solve_case

_MOST_NAMES = 50  # to suggest from
_LONGEST_CYCLE = 12  # to name in full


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

    def has(self, name: str, file: str) -> bool:
        return any(key in self._positions for key in self._keys(file, name))

    def resolve(self, reference: Reference, file: str) -> tuple[int, Reference]:
        """The case, and the reference divided after its name: a case's name may hold dots, and so may a result's."""
        readings = list(reference.readings())
        reading = next((one for one in readings if self.has(one.case, file)), readings[0])
        return self.find(reading.case, file), reading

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
    in_formula: bool  # where a whole list may stand
    file: str = ""  # of the method that has the cell
    wants_section: bool = False

    def problem(self, error: NotFound) -> Problem:
        return Problem(self.cell.place.in_file(self.file), self.name, f"{self.reference.text}: {error}")


def load(source: InputSource, methods: MethodPaths = None) -> list[Case]:
    """Every case of the source, in order, with the results that it takes from the others."""
    return link(read(source, methods))


def link(cases: Sequence[Case]) -> list[Case]:
    """A reference that cannot be followed becomes a problem of the case that makes it."""
    directory = cache(partial(Directory, cases))  # most runs have no references, and never need it
    uses = {position: found for position, case in enumerate(cases) if (found := _uses(case, directory))}
    linked = list(cases)
    if not uses:
        return linked
    needs: dict[int, list[tuple[_Use, int]]] = defaultdict(list)
    for position, found in uses.items():
        case = linked[position] = replace(cases[position], problems=list(cases[position].problems), links=[])
        for use in found:
            try:
                needs[position].append((use, directory().resolve(use.reference, case.file)[0]))
            except NotFound as error:
                case.problems.append(use.problem(error))
    order, cycles = _dependency_order(needs, cases)
    wanted = {source for found in needs.values() for _, source in found}
    solved: dict[int, Outcome] = {}
    for position in order:
        case = linked[position]
        for use, source in needs.get(position, ()):
            try:
                if (position, source) in cycles:
                    raise NotFound(f"these cases form a cycle: {cycles[position, source]}; type a value in one of them")
                case.links += _links(use, directory().resolve(use.reference, case.file)[1], solved[source])
            except NotFound as error:
                case.problems.append(use.problem(error))
        if position in wanted:
            solved[position] = case.solved_for_links = solve_case(case)
    return linked


def _links(use: _Use, reading: Reference, source: Outcome) -> list[Link]:
    each, _, result = reading.result.partition(".")
    if each.lower() != EACH or not result:
        return [_link(use, reading, source)]
    names = result_in_each_combination(source, result)
    return [_link(use, reading._replace(result=name), source)._replace(combination=one) for one, name in names.items()]


def _link(use: _Use, reading: Reference, source: Outcome) -> Link:
    name = result_name(source, reading.result)
    assert source.sheet is not None
    if use.wants_section:
        return _section_link(use, reading._replace(result=name), source)
    items = items_of(source, name) if use.in_formula and not reading.index else ()
    value = max(abs(item) for _, item in items) if items else number_of(source, reading)[1]
    dimension = source.sheet.results[name].dimension
    output = source.sheet.outputs[name]
    return Link(
        use.reference,
        "" if use.file else use.cell.address,
        use.name,
        value,
        dimension,
        unit=output.unit or source.system().customary(dimension, abs(value)),
        source=(source.case.file, source.name),
        description=output.description,
        source_passed=source.sheet.passed,
        analysis="" if source.sheet.own_symbols else source.analysis,
        result=name,
        position=position_of(source, name, reading.index),
        items=items,
        caution=output.caution,
    )


def _section_link(use: _Use, reading: Reference, source: Outcome) -> Link:
    assert source.sheet is not None
    position = position_of(source, reading.result, reading.index)
    word = item_of(source.sheet.results[reading.result].value, position, reading.result)
    if not isinstance(word, str):
        raise NotFound(f"{reading.result} names no section there; use a result such as {source.name}.section")
    origin = (source.case.file, source.name)
    description = source.sheet.outputs[reading.result].description
    found = Link(use.reference, use.cell.address, use.name, 0.0, NUMBER, NO_UNIT, origin, description, word=word)
    return found._replace(source_passed=source.sheet.passed, result=reading.result, position=position)


def _uses(case: Case, directory: Callable[[], Directory]) -> list[_Use]:
    dotted = _dotted_cells(case)
    in_method = _method_uses(case.method) if case.method and case.method.analysis else []
    if not dotted:
        return in_method
    try:
        analysis = find_analysis(case)
    except InputError:
        return []  # solving it will say so
    named_by = {block.name: block.named_by for block in analysis.blocks}
    own = _named_data(case)
    uses = []
    for block, name, cells in dotted:
        cell = cells[name]
        declared = analysis.field(block, name)
        row_name = cells[named_by[block]].text if named_by.get(block, "") in cells else name
        if isinstance(declared, Formula):
            uses += [_Use(reference, cell, row_name, True) for reference in _in_formula(cell, own)]
        elif names_section(declared, cell):
            whole = cell_reference(cell)
            if whole and any(directory().has(one.case, case.file) for one in whole[1].readings()):
                uses.append(_Use(whole[1], cell, row_name, False, wants_section=True))
        elif takes_number(declared, cell):
            whole = cell_reference(cell)
            tree = None if whole and directory().has(whole[1].case, case.file) else cell_formula(cell, analysis)
            if tree and (not whole or is_plainly_formula(cell, tree, analysis)):
                uses += [_Use(reference, cell, row_name, True) for reference in dict.fromkeys(references(tree))]
            elif whole:
                uses.append(_Use(whole[1], cell, row_name, False))
    return [*uses, *in_method]


def _dotted_cells(case: Case) -> list[tuple[str, str, dict[str, Cell]]]:
    if not DOT_AND_LETTER.search(" ".join(distinct_texts(case))):
        return []
    groups = [("", case.cells)]
    groups += [(block, row.cells) for block, rows in case.blocks.items() if block != "claims" for row in rows]
    return [
        (block, name, cells)
        for block, cells in groups
        for name, cell in cells.items()
        if DOT_AND_LETTER.search(cell.text)
    ]


@lru_cache(maxsize=64)
def _method_uses(method: Method) -> list[_Use]:
    """A method's own formulas may name cases too, such as the one that holds a job's loads."""
    analysis = find_analysis(method.form)
    own = _named_data(method.form)
    return [
        _Use(reference, cells[name], cells["name"].text if "name" in cells else name, True, method.form.file)
        for block, name, cells in _dotted_cells(method.form)
        if isinstance(analysis.field(block, name), Formula)
        for reference in _in_formula(cells[name], own)
    ]


def _named_data(case: Case) -> set[str]:
    """The steps that are a section or a material. `S.area` is then a property, and no result of a case S."""
    rows = case.blocks.get("steps", ())
    return {symbol_key(row.text("name")) for row in rows if row.text("unit").lower() in NAMED_KINDS}


def _in_formula(cell: Cell, own: set[str]) -> list[Reference]:
    try:
        found = dict.fromkeys(references(parse_formula(cell.text)))
        return [reference for reference in found if symbol_key(reference.case) not in own]
    except NotAFormula:
        return []  # solving it will say so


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
