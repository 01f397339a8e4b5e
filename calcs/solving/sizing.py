"""`lightest`: a case solved with one section after another, until the lightest that meets every check is found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcs.catalogue.finding import NotInCatalogue
from calcs.catalogue.items import Section
from calcs.catalogue.names import family_to_size
from calcs.declaring.declaration import Analysis, SectionName
from calcs.declaring.inputs import InputError, Problem
from calcs.reading.case import Case, Cell, CellBlocks
from calcs.reading.catalogue.own_sections import SectionsOfCase
from calcs.reading.cell_columns import distinct_texts
from calcs.reading.checking import find_analysis
from calcs.reading.names.matching import name_key
from calcs.sheet.text import Content, join
from calcs.solving.cell_formulas import names_section
from calcs.solving.outcome import Outcome
from calcs.solving.sizing_table import Choice, Trial, write_sizing

MOST_GROUPS = 30
MOST_ROUNDS = 10
Solve = Callable[[Case], Outcome]
Sizes = tuple[int, ...]  # for each group, a position in its family


class _Asking(NamedTuple):
    """A cell that says `lightest`. `row` is its position in `block`."""

    block: str
    row: int
    name: str
    cell: Cell


@dataclass
class _Group:
    label: Content
    typed: str
    family: list[Section]
    cells: list[_Asking]


def asks_for_sizing(case: Case) -> bool:
    texts = (text for text in distinct_texts(case) if text[:1] in "lLｌＬ最")
    return any(family_to_size(text) is not None for text in texts)


def solve_lightest(case: Case, solve: Solve) -> Outcome:
    try:
        groups = _groups(case, find_analysis(case))
    except InputError as error:
        return _refused(case, solve, error.problems)
    if not groups:
        return solve(case)
    search = _Search(case, groups, solve)
    sizes = search.start()
    if search.trial(sizes).refusal is not None:
        return search.commonest_refusal()
    if not search.trial(sizes).is_checked:
        first = groups[0].cells[0]
        message = "lightest has no check to meet; give a load and a limit such as allowable_stress, or name a section"
        return _refused(case, solve, [Problem(first.cell.place, first.name, message)])
    sizes, rounds = search.settle(sizes)
    outcome = search.outcome(sizes)
    assert outcome.sheet is not None
    choices = [
        Choice(group.label, group.typed, group.family, sizes[at], search.along(sizes, at))
        for at, group in enumerate(groups)
    ]
    write_sizing(outcome.sheet, choices, rounds)
    return outcome


class _Search:
    def __init__(self, case: Case, groups: Sequence[_Group], solve: Solve) -> None:
        self.case = case
        self.groups = groups
        self.solve = solve
        self.trials: dict[Sizes, Trial] = case.trials

    def start(self) -> Sizes:
        """All the groups grow together, so that none begins by leaning on a needlessly stiff neighbour."""
        longest = max(len(group.family) for group in self.groups)
        return self._best([tuple(at * len(one.family) // longest for one in self.groups) for at in range(longest)])

    def settle(self, sizes: Sizes) -> tuple[Sizes, int | None]:
        """Size each group with the others held, until none changes. The rounds taken, or None if they ran out."""
        for count in range(1, MOST_ROUNDS + 1):
            before = sizes
            for at, group in enumerate(self.groups):
                sizes = self._best([_with(sizes, at, size) for size in range(len(group.family))], sizes)
            if sizes == before:
                return sizes, count
        return sizes, None

    def along(self, sizes: Sizes, at: int) -> Callable[[int], Trial]:
        return lambda size: self.trial(_with(sizes, at, size))

    def trial(self, sizes: Sizes) -> Trial:
        if sizes not in self.trials:
            self.trials[sizes] = Trial.of(self.outcome(sizes))
        return self.trials[sizes]

    def outcome(self, sizes: Sizes) -> Outcome:
        cells = dict(self.case.cells)
        blocks: CellBlocks = {name: list(rows) for name, rows in self.case.blocks.items()}
        for group, size in zip(self.groups, sizes, strict=True):
            for block, row, name, cell in group.cells:
                named = {name: cell._replace(text=group.family[size].name)}
                if block:
                    blocks[block][row] = blocks[block][row]._replace(cells=blocks[block][row].cells | named)
                else:
                    cells |= named
        return replace(self.solve(replace(self.case, cells=cells, blocks=blocks)), case=self.case)

    def commonest_refusal(self) -> Outcome:
        """A fault of the case is the same with every section. Otherwise the message says which one it is about."""
        counts = Counter(trial.fault for trial in self.trials.values())
        sizes = next(one for one in reversed(self.trials) if self.trials[one].fault == counts.most_common(1)[0][0])
        outcome = self.outcome(sizes)
        is_out_of_scope = outcome.refusal is not None and outcome.refusal.brief
        if is_out_of_scope or outcome.errors != self.outcome(next(iter(self.trials))).errors:
            names = ", ".join(
                dict.fromkeys(one.family[size].name for one, size in zip(self.groups, sizes, strict=True))
            )
            outcome.errors = [f"{error} (with {names}; every size was refused)" for error in outcome.errors]
        return outcome

    def _best(self, candidates: Sequence[Sizes], held: Sizes | None = None) -> Sizes:
        """The first that passes, or else the one that comes nearest. What is `held` gives way only to a better."""
        passing = next((sizes for sizes in candidates if self.trial(sizes).passed), None)
        return passing or min([held, *candidates] if held else candidates, key=lambda one: self.trial(one).shortfall)


def _with(sizes: Sizes, at: int, size: int) -> Sizes:
    return (*sizes[:at], size, *sizes[at + 1 :])


def _groups(case: Case, analysis: Analysis) -> list[_Group]:
    sections = SectionsOfCase(case)
    groups: dict[tuple[str, str, str | int], _Group] = {}
    places = [("", 0, case.cells)]
    places += [(block, at, row.cells) for block, rows in case.blocks.items() for at, row in enumerate(rows)]
    for block, at, cells in places:
        for name, cell in cells.items():
            declared = analysis.field(block, name)
            typed = family_to_size(cell.text)
            if typed is None or declared is None or not names_section(declared, cell):
                continue
            if fixed := [one for one in declared.gives if one in cells] if isinstance(declared, SectionName) else []:
                message = f"would stand in for that of every size that {name} tries; clear it, or name a section"
                raise InputError(*(Problem(cells[one].place, one, message) for one in fixed))
            named = cells["group"].text if block and "group" in cells else ""
            key = (block, name, name_key(named) or at)
            if key not in groups:
                try:
                    family = sections.family(typed)
                except NotInCatalogue as error:
                    raise InputError(Problem(cell.place, name, str(error))) from None
                own = (cells[column].text for column in ("group", "member", "name") if column in cells)
                row = next(own, f"[{block}] {at + 1}")
                label = join(row, f" ({name})" * name.endswith("_section")) if block else declared.description
                groups[key] = _Group(label, typed, family, [])
            elif name_key(typed) != name_key(groups[key].typed):
                message = f"group '{named}' has lightest {groups[key].typed} too; give one group one family"
                raise InputError(Problem(cell.place, name, message))
            if len(groups) > MOST_GROUPS:
                message = f"more than {MOST_GROUPS} sizes are asked for; give like members one name in a column group"
                raise InputError(Problem(cell.place, name, message))
            groups[key].cells.append(_Asking(block, at, name, cell))
    return list(groups.values())


def _refused(case: Case, solve: Solve, problems: Sequence[Problem]) -> Outcome:
    """Solving reports them with the case's other faults."""
    new = [problem for problem in problems if problem not in case.problems and problem.name != "analysis"]
    return replace(solve(replace(case, problems=[*case.problems, *new])), case=case)
