"""Assumptions that nobody typed, and that decide the verdict."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from calcs.declaring.declaration import Choice
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import PERCENT
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, tr

Writer = Callable[[Inputs, Sheet], None]


def warn_if_default_decides(sheet: Sheet, given: Inputs, write: Writer, name: str, other: str, reach: float) -> None:
    """Work the case again with the `other` word. `reach` is the most by which that can multiply a utilisation."""
    governing = sheet.governing_check
    if given.has(name) or governing is None or not 1 / reach < (governing.utilisation or 0.0) < reach:
        return
    entries = given.entries | {name: given.entries[name]._replace(value=other)}
    trial = Sheet(sheet.title, sheet.outputs.values())
    write(replace(given, entries=entries, used=set()), trial)
    declared = given.fields[name]
    assert isinstance(declared, Choice)
    if trial.passed != sheet.passed:
        sheet.warn(
            tr(
                "The verdict rests on the default of {name} ({default}), which gives {first}; the other choice "
                "({other}) gives {second}. Type the one that holds.",
                name=name,
                default=declared.options[given.word(name)],
                first=_utilisation(sheet),
                other=declared.options[other],
                second=_utilisation(trial),
            )
        )


def _utilisation(sheet: Sheet) -> Content:
    check = sheet.governing_check
    assert check is not None
    share = "—" if check.utilisation is None else Quantity(check.utilisation, PERCENT, 3)
    return tr("{label}, utilisation {share}", label=check.label, share=share)
