"""The words in which a sheet passes, fails or says that nothing was checked."""

from __future__ import annotations

from calcs.sheet.blocks import Check, Verification
from calcs.sheet.sheet import Sheet, Verdict
from calcs.sheet.text import Content, Math, Quantity, Sentences, join, tr
from calcs.typesetting.numbers import fixed, number

_MOST_NAMED = 5
_SMALLEST_RESIDUAL = 1e-12  # below this it is rounding, and differs from machine to machine


VERDICT_WORDS: dict[Verdict, Content] = {
    "met": tr("met"),
    "partly-checked": tr("**partly checked**"),
    "not-checked": tr("**not checked**"),
    "not-met": tr("**NOT MET**"),
}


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
    """It counts the checks, and never claims more than they show."""
    governing = sheet.governing_check
    count = len(sheet.checks)
    sentences: list[Content] = []
    if governing and not sheet.passed:
        failed = sum(not check.passed for check in sheet.checks)
        sentence = tr(
            "**Design checks NOT MET: {failed} of {count}** (governing: {check}).",
            failed=failed,
            count=count,
            check=_with_utilisation(governing),
        )
        sentences.append(sentence)
    elif not sheet.is_loaded:
        return tr("**Not checked:** nothing acts on the structure.")
    elif sheet.verdict == "not-checked":
        sentences.append(tr("**Not checked:** no design check was asked for."))
    elif governing and count == 1:
        sentences.append(tr("**The one check made is met** ({check}).", check=_with_utilisation(governing)))
    elif governing:
        check = _with_utilisation(governing)
        sentences.append(tr("**The {count} checks made are met** (governing: {check}).", count=count, check=check))
    if sheet.verdict == "partly-checked":
        sentences.append(tr("**The case is only partly checked** (left open: {items}).", items=_labels(sheet)))
    return Sentences(sentences)


def _labels(sheet: Sheet) -> Content:
    shown = sheet.unchecked[:_MOST_NAMED]
    pieces = [piece for item in shown for piece in ("; ", item.label)][1:]
    return join(*pieces, "; …" * (len(sheet.unchecked) > _MOST_NAMED))


def _with_utilisation(check: Check) -> Content:
    share = utilisation_text(check)
    return tr("{label}, utilisation {share}", label=check.label, share=share) if share else check.label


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
