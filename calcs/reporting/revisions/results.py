"""The checks and results that differ between two revisions of a case."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from calcs.composing.results_only import shown_result
from calcs.composing.verdict import verdict_word
from calcs.reporting.comparing import Entry, noise_levels, unlike_items
from calcs.reporting.revisions.changes import CheckChange, ResultChange, Wording
from calcs.reporting.revisions.inputs import NOTHING
from calcs.sheet.dimensions import NUMBER, Dimension
from calcs.sheet.results import Output, Result
from calcs.sheet.text import Content, InUnit, Math, join, tr
from calcs.sheet.units import UnitError, parse_unit
from calcs.solving.outcome import Outcome
from calcs.typesetting.numbers import fixed, number
from calcs.typesetting.typesetter import Typesetter

_MOST_DIGITS = 9


def verdict_of(entry: Entry) -> str:
    """A release that recorded no verdicts called a case met if it had a check and none failed."""
    if entry["status"] == "error":
        return "error"
    former = "not-met" if entry["status"] == "failed" else "met" if entry["checks"] else "not-checked"
    return str(entry.get("verdict", former))


def check_changes(old: Entry, new: Entry, outcome: Outcome) -> Iterator[CheckChange]:
    """What was left open counts too, if both revisions record that."""
    is_recorded = "not_checked" in old and "not_checked" in new
    before, after = (_by_name([*one["checks"], *one.get("not_checked", []) * is_recorded]) for one in (old, new))
    made: list[Any] = [*outcome.sheet.checks, *outcome.sheet.unchecked] if outcome.sheet else []
    labels = dict(zip(_keys([check.name for check in made]), (check.label for check in made), strict=True))
    for key in dict.fromkeys([*after, *before]):
        pair = (before.get(key, {}), after.get(key, {}))
        states = [[bool(check), check.get("passed"), check.get("utilisation")] for check in pair]
        if any(unlike_items(earlier, now, 1e-9) for earlier, now in zip(*states, strict=True)):
            (_, old_passed, old_share), (_, passed, share) = states
            decimals = _decimals([old_share, share], [old_passed, passed])
            label = labels.get(key) or (pair[1] or pair[0])["label"]
            wording = Wording(label, *(_state(check, decimals) for check in pair))
            yield CheckChange(key[0], old_share, share, old_passed, passed, wording)


def result_changes(
    old: Entry, new: Entry, outcome: Outcome, typesetter: Typesetter, moved: bool
) -> Iterator[ResultChange]:
    """Of the results that both have. Where rows have `moved`, a list may hold the same values in another order."""
    noise = noise_levels(new)
    for name, result in new["results"].items():
        if name not in old["results"]:
            continue
        before = old["results"][name]
        values = [before["value"], result["value"]]
        compared = [sorted(value, key=_rank) if moved and isinstance(value, list) else value for value in values]
        unlike = unlike_items(compared[0], compared[1], noise[result["unit"]])
        if unlike or (before["unit"] != result["unit"] and None not in values):
            output = (outcome.sheet and outcome.sheet.outputs.get(name)) or Output(name, "")
            label: Content = join(output.description or ("" if output.symbol else name), " ", Math(output.symbol))
            if len(unlike) > 1 or (unlike and unlike[0][0]):
                index, *compared = max(unlike, key=lambda item: _distance(*item[1:]))
                if len(unlike) > 1:
                    label = tr("{label}: the greatest of {count} changes", label=label, count=len(unlike))
                label = join(label, "" if moved else f" {index}")
            dimensions = [_dimension(outcome, name, one["unit"], result["unit"]) for one in (before, result)]
            wording = Wording(label, *_told_apart(compared, dimensions, output, typesetter))
            yield ResultChange(name, values[0], values[1], result["unit"], wording)


def _keys(names: Sequence[str]) -> Iterator[tuple[str, int]]:
    """Several checks may share a name."""
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name, seen[name]


def _by_name(checks: Sequence[Any]) -> dict[tuple[str, int], Any]:
    return dict(zip(_keys([check["name"] for check in checks]), checks, strict=True))


def _decimals(shares: Sequence[float | None], passed: Sequence[bool | None]) -> int:
    """Enough to tell the two apart, and for a failure not to read as 100 %."""
    known = {100 * share for share in shares if share is not None}
    failures = [100 * share for share, met in zip(shares, passed, strict=True) if share is not None and not met]
    for decimals in range(_MOST_DIGITS):
        are_distinct = len({round(share, decimals) for share in known}) == len(known)
        if are_distinct and all(round(share, decimals) != 100 for share in failures):
            return decimals
    return 0


def _state(check: Any, decimals: int) -> Content:
    if "passed" not in check:
        return tr("**not checked**") if check else NOTHING
    if check["utilisation"] is None:
        return verdict_word(check["passed"])
    percent = 100 * check["utilisation"]
    figures = fixed(percent, decimals) if abs(percent) < 1e6 else number(percent)
    return join(Math(figures + "\\text{\u00a0%}"), " ", verdict_word(check["passed"]))


def _rank(item: Any) -> tuple[float, str]:
    return (item, "") if isinstance(item, float | int) else (0, str(item))


def _distance(old: Any, new: Any) -> float:
    return abs(old - new) if isinstance(old, float | int) and isinstance(new, float | int) else 0


def _dimension(outcome: Outcome, name: str, unit: str, present_unit: str) -> Dimension:
    """The sheet's own if it can be had, since that knows a deflection from a span."""
    if outcome.sheet and name in outcome.sheet.results and unit == present_unit:
        return outcome.sheet.results[name].dimension
    try:
        return parse_unit(unit).dimension
    except UnitError:
        return NUMBER


def _told_apart(
    values: Sequence[Any], dimensions: Sequence[Dimension], output: Output, typesetter: Typesetter
) -> list[Content]:
    """In one unit, with the figures that it takes for the two to differ."""
    if dimensions[0] != dimensions[1] or not all(isinstance(value, float) for value in values):
        return [
            shown_result(Result(*pair), output._replace(unit=None)) for pair in zip(values, dimensions, strict=True)
        ]
    unit = output.unit or typesetter.system.customary(dimensions[1], max(map(abs, values)))
    choices = range(4, _MOST_DIGITS)
    digits = next((n for n in choices if len({number(value / unit.factor, n) for value in values}) > 1), _MOST_DIGITS)
    return [InUnit(value, unit, digits) for value in values]
