"""What a sheet says of sizing: the section chosen, and the lighter ones with the check that each fails."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcs.catalogue.items import Section
from calcs.sheet.blocks import Block, Column, Heading, Prose, Row, Table, with_roles
from calcs.sheet.dimensions import PERCENT
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, InUnit, Quantity, Sentences, join, tr
from calcs.solving.outcome import Outcome

_LIGHTER_SHOWN = 5
_LIGHTER_SHOWN_OF_SEVERAL = 2


class Trial(NamedTuple):
    """What is kept of a case solved with one set of sizes. A `refusal` says why there was no sheet."""

    passed: bool = False
    is_checked: bool = False
    check: Content = ""
    utilisation: float | None = None
    refusal: Content | None = None
    fault: tuple[str, ...] = ()

    @classmethod
    def of(cls, outcome: Outcome) -> Trial:
        sheet = outcome.sheet
        if sheet is None:
            error = outcome.refusal
            if error is None or not error.problems:
                return cls(refusal=tr("cannot be computed"))
            reason = tr("Outside the scope ({note})", note=error.brief) if error.brief else error.problems[0].message
            return cls(refusal=reason, fault=tuple(problem.place for problem in error.problems))
        check = sheet.governing_check
        is_checked = sheet.is_loaded and any(one.asked for one in sheet.checks)
        return cls(sheet.passed, is_checked, check.label if check else "", check.utilisation if check else None)

    @property
    def shortfall(self) -> tuple[bool, float]:
        return self.refusal is not None, math.inf if self.utilisation is None else self.utilisation


class Choice(NamedTuple):
    """One group's size. `trial` solves the case with another, the other groups being as they are."""

    label: Content
    typed: str
    family: Sequence[Section]
    size: int
    trial: Callable[[int], Trial]


def write_sizing(sheet: Sheet, choices: Sequence[Choice], rounds: int | None) -> None:
    several = len(choices) > 1
    sheet.summary.insert(0, _answers(choices, sheet.passed) if several else _answer(choices[0], sheet.passed))
    method = [
        tr("The sections were tried in order of weight, and the whole calculation was made again for each."),
    ]
    if several and rounds is not None:
        settled = tr(
            "Each group was sized in turn with the others held, until the sizes and so the forces settled, in round "
            "{count}. No one group can be lighter; another set of sizes may still weigh less in all.",
            count=rounds,
        )
        method.append(settled)
    if rounds is None:
        sheet.warn(tr("The sizes did not settle. The checks hold for those named, but lighter ones may do."))
    columns = [
        *[Column(tr("Group"))] * several,
        Column(tr("Named section")),
        Column(tr("Weight per length"), right=True),
        Column(tr("Governing check")),
        Column(tr("Utilisation"), right=True),
        Column(tr("Verdict")),
    ]
    shown = _LIGHTER_SHOWN_OF_SEVERAL if several else _LIGHTER_SHOWN
    rows = [
        [*[choice.label if size == choice.size else ""] * several, *_row(choice, size)]
        for choice in choices
        for size in range(choice.size, max(choice.size - shown, 0) - 1, -1)
    ]
    blocks: list[Block] = [
        Heading(tr("Choice of section"), role="checks"),
        Prose(Sentences(method), leads=True),
        Table(tr("The section taken, and the next lighter ones"), columns, rows),
    ]
    closing = (at for at, (role, _) in enumerate(with_roles(sheet.blocks)) if role in ("limits", "verification"))
    end = next(closing, len(sheet.blocks))
    sheet.blocks[end:end] = blocks


def _answers(choices: Sequence[Choice], passed: bool) -> Content:
    named = [join(choice.family[choice.size].name, " (", choice.label, ")") for choice in choices]
    sizes = join(*[piece for one in named for piece in (", ", one)][1:])
    if passed:
        return tr("Sizing gives {sizes}.", sizes=sizes)
    return tr("No sizes were found that meet the checks; the nearest are {sizes}.", sizes=sizes)


def _answer(choice: Choice, passed: bool) -> Content:
    name = choice.family[choice.size].name
    family = choice.typed or "[sections]"
    if passed:
        return tr("The lightest of {family} that meets the checks made is {name}.", family=family, name=name)
    return tr("No size of {family} meets the checks; {name} comes nearest.", family=family, name=name)


def _row(choice: Choice, size: int) -> Row:
    section = choice.family[size]
    trial = choice.trial(size)
    weight = InUnit(section.weight, section.unit("weight"))
    if trial.refusal is not None:
        return [section.name, weight, trial.refusal, None, tr("passed over")]
    share = None if trial.utilisation is None else Quantity(trial.utilisation, PERCENT, 3)
    return [section.name, weight, trial.check, share, tr("**OK**") if trial.passed else tr("**NOT MET**")]
