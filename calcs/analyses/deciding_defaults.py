"""The warning for a verdict that hangs on an input which the user left out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from calcs.declaring.inputs import Entry, InputError, Inputs
from calcs.sheet.blocks import Check
from calcs.sheet.dimensions import NUMBER, PERCENT, Dimension
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, tr


def warn_if_default_decides(
    sheet: Sheet,
    given: Inputs,
    work: Callable[[Inputs, Sheet], None],
    name: str,
    other: float | str,
    dimension: Dimension = NUMBER,
) -> None:
    """`work` wrote the sheet. It is run again with `other` typed for `name`, unless the user gave that input."""
    if given.has(name) or sheet.verdict == "not-checked":
        return
    entries = given.entries | {name: Entry(other, str(other), name, dimension=dimension)}
    second = Sheet(sheet.title, sheet.outputs.values())
    try:
        work(replace(given, entries=entries, used=set()), second)
    except InputError:
        if sheet.passed:
            text = tr(
                "{name} is not given, and that decides the verdict: with {name} = {other} the case has no solution.",
                name=name,
                other=str(other),
            )
            sheet.warn(text)
        return
    deciding = (second if sheet.passed else sheet).governing_check
    if second.passed == sheet.passed or deciding is None:
        return
    sheet.warn(
        tr(
            "{name} is not given, and that decides the verdict. {check}: {here} as worked here, but {there} with "
            "{name} = {other}.",
            name=name,
            check=deciding.label,
            here=_outcome(sheet, deciding),
            there=_outcome(second, deciding),
            other=str(other),
        )
    )


def _outcome(sheet: Sheet, deciding: Check) -> Content:
    check = max((one for one in sheet.checks if one.name == deciding.name), key=lambda one: one.severity, default=None)
    if check and check.utilisation is not None:
        return tr("utilisation {share}", share=Quantity(check.utilisation, PERCENT, 3))
    return tr("met") if check is None or check.passed else tr("**NOT MET**")
