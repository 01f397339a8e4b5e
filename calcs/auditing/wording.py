"""Findings in words and figures, for the terminal and the audit sheet alike."""

from __future__ import annotations

import math
import re
from collections import Counter

from calcs.auditing.claims import ClaimedNumber
from calcs.auditing.findings import Finding, Verdict
from calcs.auditing.slips import Hint
from calcs.sheet.results import Value
from calcs.sheet.text import Content, Math, join, tr
from calcs.typesetting.numbers import exponent_of, fixed, number, power_of_ten

_ROUNDING_ERROR = 1e-6  # of the last figure of a printed zero
VERDICT_WORDS: dict[Verdict, Content] = {
    "agrees": tr("agrees"),
    "close": tr("close"),
    "follows": tr("follows"),
    "differs": tr("differs"),
}
SLIP_SENTENCES: dict[Hint, Content] = {
    "sign": tr("The likely slip is in the sign."),
    "power-of-ten": tr("The likely slip is a power of ten."),
    "factor-of-two": tr("The likely slip is a factor of two."),
    "transposed-digits": tr("The likely slip is two transposed digits."),
    "one-digit": tr("Only one digit is wrong."),
    "unit": tr("The figures would be right in another unit."),
}


def claimed_text(finding: Finding) -> Content:
    """The figures as they were printed, without the unit."""
    printed = finding.printed
    if printed is None:
        return _word(finding.claimed)
    if not printed.text:
        return Math(number(printed.number, 5))
    if _is_minute(printed):
        return Math(number(printed.number, exponent_of(printed.number) - exponent_of(printed.step) + 1))
    figures, _, power = printed.text.lower().removeprefix("+").replace("-", "−").partition("e")
    if not power and re.fullmatch(r"−?[1-9]\d{4,}", figures):  # grouped like the computed value beside it
        return Math(fixed(printed.number, 0)) if len(figures) < 15 else figures
    return Math(rf"{figures}\times{power_of_ten(int(power.replace('−', '-')))}") if power else figures


def value_text(finding: Finding, value: Value) -> Content:
    """A value in the claim's unit, to one more figure than was printed."""
    printed = finding.printed
    if isinstance(value, bool) or not isinstance(value, int | float):
        return _word(value)
    assert printed is not None
    shown = value / printed.unit.factor
    if not shown or (not printed.number and abs(shown) < _ROUNDING_ERROR * printed.step):
        return "0"
    if not math.isfinite(shown):
        return "∞"
    if "°" in printed.text:
        minutes = round(abs(shown) * 60, 1)
        return f"{'−' * (shown < 0)}{int(minutes // 60)}°{minutes % 60:04.1f}′"
    digits = exponent_of(shown) - exponent_of(printed.step) + 2 if printed.step else 5
    digits = min(max(digits, 3 if finding.verdict == "agrees" else 4), 12)
    decimals = digits - 1 - exponent_of(shown)
    if (
        printed.step
        and "e" not in printed.text.lower()
        and not _is_minute(printed)
        and decimals <= 16
        and abs(shown) < 1e13
    ):
        return Math(fixed(shown, max(decimals, 0)))  # as the claim has it, so that the two can be compared by eye
    return Math(number(shown, digits))


def unit_text(finding: Finding) -> Content:
    printed = finding.printed
    return Math(printed.unit.markup) if printed and printed.unit.terms and "°" not in printed.text else ""


def with_its_unit(figures: Content, finding: Finding) -> Content:
    unit = unit_text(finding)
    return join(figures, "\u00a0" * (unit != Math(r"\text{°}")), unit) if unit else figures


def difference_text(finding: Finding) -> Content:
    if finding.difference is None:
        return ""
    assert isinstance(finding.claimed, float) and isinstance(finding.computed, int | float)
    percent = 100 * finding.difference * math.copysign(1, finding.computed)  # so that too small a size is minus
    if abs(percent) >= 1e3 or 0 < abs(finding.claimed) <= 0.1001 * abs(finding.computed):  # a factor says more
        return join("×\u00a0", Math(number(finding.claimed / finding.computed, 3)))
    figures = fixed(percent, 2 if abs(percent) < 10 else 1 if abs(percent) < 100 else 0)
    return "+" * (percent >= 0.005) + figures + "\u00a0%"


def cause_text(finding: Finding) -> str:
    return ", ".join(
        (cause.label if cause.outcome is finding.outcome or cause.claim.case else f"{cause.outcome.name}.{cause.label}")
        for cause in finding.causes[:4]
    ) + ", …" * (len(finding.causes) > 4)


def tally_text(counts: Counter[Verdict]) -> Content:
    return tr(
        "Claims: {count}; agree: {agrees}; close: {close}; follow from an earlier value: {follows}; "
        "**differ: {differs}**.",
        count=counts.total(),
        agrees=counts["agrees"],
        close=counts["close"],
        follows=counts["follows"],
        differs=counts["differs"],
    )


def _is_minute(printed: ClaimedNumber) -> bool:
    """So many leading zeros that they cannot be counted by eye."""
    return bool(printed.step) and 0 < abs(printed.number) < 1e-7


def _word(value: Value) -> Content:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    return tr("none") if value is None else str(value)
