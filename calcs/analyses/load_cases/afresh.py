"""Load cases on a member that is not linear: each combination is solved by itself, under its factored loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from calcs.analyses.common import start_independent_checks
from calcs.analyses.deciding_defaults import Writer
from calcs.analyses.given import write_given
from calcs.analyses.load_cases.combinations import Combination, LoadCases, read_load_cases, with_loads
from calcs.analyses.load_cases.results import DottedResults
from calcs.analyses.load_cases.working import further_working, limits_of
from calcs.declaring.inputs import Inputs, Record
from calcs.sheet.blocks import Block, Check, Column, Figure, Heading, Prose, Row, SideBySide, Step, abridge, with_roles
from calcs.sheet.dimensions import NUMBER
from calcs.sheet.expression import Comparison
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, Text, tr

_MOST_ROWS = 40
_USES = {"allowable_stress": "strength", "deflection_limit": "service"}  # by the input that asks for the check


class Kinds(NamedTuple):
    """An analysis's results. The `signed` ones and the `extremes` map to the use that they serve.

    The first extreme of each use that has a value chooses the governing combination.
    """

    unloaded: Sequence[str]
    signed: Mapping[str, str]
    extremes: Mapping[str, str]
    chief: Sequence[str]


class Solved(NamedTuple):
    combination: Combination
    rows: Sequence[Record]
    sheet: Sheet

    def value(self, name: str) -> Any:
        return self.sheet.results[name].value


def afresh_writer(write_plain: Writer, kinds: Kinds) -> Writer:
    def write(given: Inputs, sheet: Sheet) -> None:
        load_cases = read_load_cases(given)
        if load_cases is None:
            write_plain(given, sheet)
            return
        load_cases.warn_of_unused(sheet)
        alone = [_solve(given, sheet, write_plain, Combination(one.name, {one.name: 1.0})) for one in load_cases.cases]
        combined = [_solve(given, sheet, write_plain, one) for one in load_cases.combinations]
        serving = {use: [combined[index] for index in load_cases.serving(use)] for use in _USES.values()}
        governing = {use: _governing(solved, kinds, use) for use, solved in serving.items()}
        _write_given(sheet, given, governing["strength"])
        _write_chief_results(sheet, combined, kinds)
        _write_working(sheet, governing)
        _write_checks(sheet, given, governing)
        _close(sheet, load_cases, combined, governing)
        _set_results(sheet, kinds, [*alone, *combined], serving)

    return write


def _times(record: Record, name: str, factor: float) -> dict[str, Any]:
    entry = record.entries.get(name)
    return record.entries | ({name: entry._replace(value=factor * float(entry.value))} if entry else {})


def _solve(given: Inputs, sheet: Sheet, write_plain: Writer, combination: Combination) -> Solved:
    factors = {row.number: combination.factors.get(row.word("load_case"), 0.0) for row in given.rows("loads")}
    rows = [row for row in given.rows("loads") if factors[row.number]] or given.rows("loads")[:1]
    factored = [replace(row, entries=_times(row, "value", factors[row.number])) for row in rows]
    increased = replace(given, entries=_times(given, "allowable_stress", combination.increase))
    own = Sheet(sheet.title, sheet.outputs.values())
    write_plain(with_loads(increased, factored), own)
    return Solved(combination, rows, own)


def _governing(solved: Sequence[Solved], kinds: Kinds, use: str) -> Solved:
    name = next(name for name, its in kinds.extremes.items() if its == use and solved[0].value(name) is not None)
    return max(solved, key=lambda one: abs(one.value(name)))


def _write_given(sheet: Sheet, given: Inputs, governing: Solved) -> None:
    blocks = [block for role, block in with_roles(governing.sheet.blocks) if role == "given"]
    beside = [inner for block in blocks if isinstance(block, SideBySide) for inner in block.blocks]
    figure = next(block for block in [*beside, *blocks] if isinstance(block, Figure))
    caption = tr("{heading}, in {combination}", heading=figure.caption, combination=governing.combination.name)
    write_given(sheet, given, caption, figure.draw)
    sheet.blocks += [block for block in blocks if isinstance(block, Prose | Step)]


def _write_chief_results(sheet: Sheet, combined: Sequence[Solved], kinds: Kinds) -> None:
    sheet.section(tr("Combinations"))
    sheet.prose(
        tr(
            "The response is not in proportion to the load, so each combination is solved afresh under its factored "
            "loads. The working is shown for those that govern."
        )
    )
    names = [name for name in kinds.chief if combined[0].value(name) is not None]
    outputs = [sheet.outputs[name] for name in names]
    worst = [int(np.argmax([abs(one.value(name)) for one in combined])) for name in names]

    def row(index: int) -> Row:
        return [combined[index].combination.name, *map(combined[index].value, names)]

    columns = [Column(), *(Column(Math(output.symbol), output.dimension) for output in outputs)]
    sheet.table(
        tr("Chief effects of the combinations"), columns, lambda: abridge(len(combined), row, worst, _MOST_ROWS)
    )


def _working(solved: Solved) -> list[Block]:
    """From the data to the stresses, whose checks are made over all the combinations."""
    by_role = list(with_roles(solved.sheet.blocks))
    end = max(index for index, (role, _) in enumerate(by_role) if role == "checks")
    blocks = [block for role, block in by_role[: end + 1] if role != "given"]
    return [
        replace(block, level=2) if isinstance(block, Heading) else block
        for block in blocks
        if not isinstance(block, Check)
    ]


def _write_working(sheet: Sheet, governing: Mapping[str, Solved]) -> None:
    strength = governing["strength"]
    service = governing["service"]
    _start_combination(sheet, strength)
    sheet.blocks += _working(strength)
    if service is not strength:
        _start_combination(sheet, service)
        sheet.blocks += further_working(_working(service), service.combination.name, _working(strength))


def _start_combination(sheet: Sheet, solved: Solved) -> None:
    sheet.section(tr("Combination {name}", name=solved.combination.name))

    def row(record: Record) -> Row:
        load = record.variable("value", "P")
        factor = solved.combination.factors.get(record.word("load_case"), 0.0)
        sizes = [Quantity(times * load.value, load.dimension, digits=5) for times in (1.0, factor)]
        return [record.number, record.word("load_case"), sizes[0], factor, sizes[1]]

    columns = [Column(tr("No."), right=True), Column(tr("Load case")), Column(tr("Value"), right=True)]
    columns += [Column(tr("Factor"), NUMBER, own_digits=True), Column(tr("Factored"), right=True)]
    sheet.table(tr("Factored loads"), columns, [row(record) for record in solved.rows])


def _write_checks(sheet: Sheet, given: Inputs, governing: Mapping[str, Solved]) -> None:
    checks = [
        (check, solved.combination)
        for use, solved in governing.items()
        for check in solved.sheet.checks
        if _USES[check.name] == use
    ]
    if checks:
        sheet.section(tr("Design checks"), "checks")
    for check, combination in checks:
        assert check.comparison is not None
        limit = given.variable(check.name)
        increase = combination.increase if _USES[check.name] == "strength" else 1
        comparison: Comparison = check.comparison.left <= (limit if increase == 1 else increase * limit)
        sheet.check(check.name, check.label, comparison, combination=combination.name)


def _close(sheet: Sheet, load_cases: LoadCases, combined: Sequence[Solved], governing: Mapping[str, Solved]) -> None:
    lead = governing["strength"]
    sheet.is_loaded = any(one.sheet.is_loaded for one in combined)
    sheet.never_checked = lead.sheet.never_checked
    sheet.summarise(lead.sheet.summary[0])
    if len(combined) > 1:
        sheet.summarise(tr("It is checked for {count} combinations of loads.", count=len(load_cases.combinations)))
    sheet.summarise(tr("For strength, {name} governs.", name=lead.combination.name), *lead.sheet.summary[1:])
    warned = set()
    for one in [*governing.values(), *combined]:
        for warning in one.sheet.warnings:
            kind = warning.message if isinstance(warning, Text) else warning
            if kind not in warned:  # of one kind, the first speaks for all
                warned.add(kind)
                sheet.warn(tr("In {name}: {warning}", name=one.combination.name, warning=warning))
    sheet.blocks += limits_of(lead.sheet)
    start_independent_checks(sheet)
    sheet.prose(
        tr("Each combination is checked by itself. These are the checks of {name}.", name=lead.combination.name)
    )
    checked = [block for role, block in with_roles(lead.sheet.blocks) if role == "verification"]
    sheet.blocks += checked[1:]
    sheet.verifications += lead.sheet.verifications


def _set_results(sheet: Sheet, kinds: Kinds, solved: Sequence[Solved], serving: Mapping[str, Sequence[Solved]]) -> None:
    found = solved[0].sheet.results
    sheet.results |= {name: found[name]._replace(expression=None, position=0) for name in kinds.unloaded}
    names = [name for name in found if name not in kinds.unloaded]
    dotted = DottedResults(sheet, {name: found[name].dimension for name in names})
    for name, use in kinds.extremes.items():
        values = [one.value(name) for one in serving[use] if one.value(name) is not None]
        dotted.add([""], name, [max(values, key=abs, default=None)])
    for name, use in kinds.signed.items():
        values = [one.value(name) for one in serving[use]]
        dotted.add(["max.", "min."], name, [np.max(values, axis=0).tolist(), np.min(values, axis=0).tolist()])
    for name in names:
        for middle in ("", "max.", "min.") if name in kinds.signed else ("",):
            prefixes = [f"{one.combination.name}.{middle}" for one in solved]
            dotted.add(prefixes, name, [one.value(name) for one in solved])
