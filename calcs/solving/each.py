"""A case worked once for each combination of another, so that the forces that it takes belong together."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from calcs.declaring.inputs import Problem
from calcs.declaring.links import EACH, Link
from calcs.declaring.places import Place
from calcs.reading.case import Case
from calcs.sheet.blocks import Block, Column, Heading, Prose, Row, Table, with_roles
from calcs.sheet.dimensions import PERCENT
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr
from calcs.solving.outcome import Outcome

_MOST_VALUES = 5  # beside each combination's check


def solve_each(case: Case, solve: Callable[[Case], Outcome]) -> Outcome:
    """The outcome of the governing combination, with all that any of the others warned of or left unchecked."""
    through = [link for link in case.links if link.combination]
    names = list(dict.fromkeys(link.combination for link in through))

    def under(name: str, *problems: Problem) -> Outcome:
        links = [link for link in case.links if link.combination in ("", name)]
        return replace(solve(replace(case, links=links, problems=[*case.problems, *problems])), case=case)

    first = through[0]
    for link in through:
        if {one.combination for one in through if one.source == link.source} != set(names):
            message = (
                f"case {link.source[1]} lacks some of the combinations {', '.join(names)}; give the cases the same ones"
            )
            return under(link.combination, Problem(Place.of_cell(link.address), link.name, message))
    outcomes = {name: under(name) for name in names}
    sheets = {name: outcome.sheet for name, outcome in outcomes.items() if outcome.sheet}
    if refused := [name for name in names if name not in sheets]:
        outcome = outcomes[refused[0]]
        if any(other.errors != outcome.errors for other in outcomes.values()):
            outcome.errors = [f"{error} (in combination {refused[0]})" for error in outcome.errors]
        return outcome
    checks = {name: check for name, sheet in sheets.items() if (check := sheet.governing_check)}
    if not checks:
        message = (
            "has no design check to tell which combination governs; add one, or name a combination in place of each"
        )
        return under(names[0], Problem(Place.of_cell(first.address), first.name, message))
    governing = max(checks, key=lambda name: checks[name].severity)
    _write_combinations(case, sheets, governing)
    return outcomes[governing]


def _write_combinations(case: Case, sheets: Mapping[str, Sheet], governing: str) -> None:
    sheet = sheets[governing]
    for name, other in sheets.items():
        listed = {item.name for item in sheet.unchecked}
        sheet.unchecked += [item for item in other.unchecked if item.name not in listed]
        own = [warning for warning in other.warnings if warning not in sheet.warnings]
        sheet.warnings += [tr("In combination {name}: {warning}", name=name, warning=warning) for warning in own]
    if "combination" not in sheet.results:
        sheet.outputs["combination"] = Output("combination", tr("Governing combination"))
        sheet.result("combination", governing)
    sentence = tr("Of the {count} combinations that were worked, {name} governs.", count=len(sheets), name=governing)
    sheet.summarise(sentence)
    blocks: list[Block] = [
        Heading(tr("Each combination"), role="checks"),
        Prose(sentence, leads=True),
        _table(case, sheets),
    ]
    closing = (at for at, (role, _) in enumerate(with_roles(sheet.blocks)) if role in ("limits", "verification"))
    end = next(closing, len(sheet.blocks))
    sheet.blocks[end:end] = blocks


def _table(case: Case, sheets: Mapping[str, Sheet]) -> Table:
    links = {(link.combination, link.reference): link for link in case.links if link.combination and not link.items}
    shown = list({reference: link for (_, reference), link in links.items()}.values())[:_MOST_VALUES]

    def row(name: str) -> Row:
        check = sheets[name].governing_check
        share = None if check is None or check.utilisation is None else Quantity(check.utilisation, PERCENT, 3)
        verdict = None if check is None else tr("**OK**") if check.passed else tr("**NOT MET**")
        return [
            name,
            *(links[name, link.reference].value for link in shown),
            check.label if check else None,
            share,
            verdict,
        ]

    def title(link: Link) -> str:
        """In words, which can wrap."""
        return link.reference.text.removeprefix(f"{link.source[1]}.{EACH}.").replace("_", " ").replace("[", " [")

    values = [Column(title(link), link.dimension) for link in shown]
    checks = [Column(tr("Governing check")), Column(tr("Utilisation"), right=True), Column(tr("Verdict"))]
    return Table(tr("Each combination"), [Column(tr("Combination")), *values, *checks], [row(name) for name in sheets])
