"""The words in which a sheet passes, fails or says that nothing was checked."""

from __future__ import annotations

import math

from calcs.sheet.blocks import Check, Verification
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, tr
from calcs.typesetting.numbers import fixed, number

_SMALLEST_RESIDUAL = 1e-12  # below this it is rounding, and differs from machine to machine


def governing_check(sheet: Sheet) -> Check | None:
    """A failed check before any that passed, then the highest utilisation."""

    def severity(check: Check) -> tuple[bool, float]:
        unmeasured = -math.inf if check.passed else math.inf
        return not check.passed, unmeasured if check.utilisation is None else check.utilisation

    return max(sheet.checks, key=severity, default=None)


def verdict_word(passed: bool) -> Content:
    return tr("**OK**") if passed else tr("**NOT MET**")


def utilisation_text(check: Check) -> Content | None:
    """A percentage, with the decimals it takes for a failure not to read as 100 %."""
    if check.utilisation is None:
        return None
    percent = 100 * check.utilisation
    decimals = 0
    while not check.passed and decimals < 8 and round(percent, decimals) == 100:
        decimals += 1
    figures = fixed(percent, decimals) if 1 <= percent < 1e6 else number(percent, 2)
    return Math(figures + "\\text{\u00a0%}")


def verdict_sentence(sheet: Sheet) -> Content:
    governing = governing_check(sheet)
    if governing is None:
        return tr("No design check was asked for.")
    share = utilisation_text(governing)
    name = tr("{label}, utilisation {share}", label=governing.label, share=share) if share else governing.label
    if sheet.passed:
        return tr("**All design checks are met** (governing: {check}).", check=name)
    failed = sum(not check.passed for check in sheet.checks)
    return tr(
        "**Design checks NOT MET: {failed} of {count}** (governing: {check}).",
        failed=failed,
        count=len(sheet.checks),
        check=name,
    )


def residual_text(verification: Verification) -> Content:
    verdict = verdict_word(verification.passed)
    if verification.residual < _SMALLEST_RESIDUAL:
        return tr("residual < $10^{-12}$, {verdict}", verdict=verdict)
    return tr(
        "residual {residual} (limit {limit}), {verdict}",
        residual=Quantity(float(f"{verification.residual:.1e}")),
        limit=Quantity(float(f"{verification.limit:.1e}")),
        verdict=verdict,
    )
