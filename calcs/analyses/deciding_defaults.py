"""Assumptions that nobody typed, and that decide the verdict."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from calcs.declaring.declaration import Choice, Number
from calcs.declaring.inputs import Entry, InputError, Inputs
from calcs.sheet.dimensions import NUMBER, PERCENT, Dimension
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, tr

Writer = Callable[[Inputs, Sheet], None]


def warn_if_default_decides(
    sheet: Sheet, given: Inputs, write: Writer, name: str, other: str | int, reach: float = math.inf
) -> None:
    """Work the case again with the `other` value. `reach` is the most by which that can multiply a utilisation."""
    governing = sheet.governing_check
    if given.has(name) or governing is None or not 1 / reach < (governing.utilisation or 0.0) < reach:
        return
    declared = given.fields[name]
    dimension = declared.dimension if isinstance(declared, Number) else NUMBER
    assert isinstance(dimension, Dimension)
    entries = given.entries | {name: Entry(other, str(other), None, dimension=dimension)}
    trial = Sheet(sheet.title, [output for name, output in sheet.outputs.items() if "." not in name])
    try:
        write(replace(given, entries=entries, used=set()), trial)
        passed = trial.passed
        second = _utilisation(trial)
    except InputError:  # as under a load past the critical one
        passed = False
        second = tr("no stable solution")
    if passed != sheet.passed:
        default = given.word(name) if name in given.entries else None
        sheet.warn(
            tr(
                "The verdict rests on the default of {name} ({default}), which gives {first}; the other choice "
                "({other}) gives {second}. Type the one that holds.",
                name=name,
                default=_shown(given, name, default) if default else tr("as worked on this sheet"),
                first=_utilisation(sheet),
                other=_shown(given, name, str(other)),
                second=second,
            )
        )


def _shown(given: Inputs, name: str, value: str) -> Content:
    declared = given.fields[name]
    return declared.options[value] if isinstance(declared, Choice) else value


def _utilisation(sheet: Sheet) -> Content:
    check = sheet.governing_check
    share = "—" if check is None or check.utilisation is None else Quantity(check.utilisation, PERCENT, 3)
    return tr("{label}, utilisation {share}", label=check.label, share=share) if check else share
