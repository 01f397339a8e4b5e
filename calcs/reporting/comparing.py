"""A case's recorded results held against those computed now."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

TOLERANCE = 1e-6  # relative; machines and library releases differ far below it, and no sheet prints so finely
_NOISE = 1e-10  # of the case's largest result in the same unit: below it, a value is a zero with rounding on it
_CHECK_FIELDS = ("passed", "utilisation", "value", "limit")
# The result that the first release held against the limit: the first of these that the case has.
_FORMERLY_CHECKED = {
    ("arch-buckling", "safety_factor"): ["reduced_load_factor", "load_factor"],
}
# Checks that an input of the first release asks for now, but did not then.
_NEWLY_ASKED = {
    ("arch-buckling", "safety_factor"),
    ("laced-column", "allowable_stress_panel"),
    ("plane-stress", "allowable_stress_across"),
}
Entry = Mapping[str, Any]  # a case as `solve --json` gives it


def differences(recorded: Entry, computed: Entry) -> Iterator[str]:
    """Results and checks that a later release adds are passed over, unless they change the verdict."""
    if computed["status"] == "error":
        yield "can no longer be computed: " + "; ".join(computed["errors"])
        return
    if "verdict" not in recorded:
        computed = as_first_released(recorded, computed)
    for name in ("analysis", "status", "verdict"):
        if name in recorded and recorded[name] != computed[name]:
            yield f"{name}: recorded {recorded[name]}, recomputed {computed[name]}"
    noise = noise_levels(computed)
    for name, result in recorded["results"].items():
        now = computed["results"].get(name)
        if now is None:
            yield f"{name}: is recorded, but is no longer a result"
        elif now["unit"] != result["unit"] and result["value"] is not None:
            yield f"{name}: recorded in '{result['unit']}', recomputed in '{now['unit']}'"
        else:
            yield from _unlike(name, result["value"], now["value"], now["unit"], noise[now["unit"]])
    checks = defaultdict(list)
    for check in computed["checks"]:
        checks[check["name"]].append(check)
    for check in recorded["checks"]:
        if not checks[check["name"]]:
            yield f"check {check['name']}: is recorded, but is no longer made"
            continue
        now = checks[check["name"]].pop(0)
        for field in _CHECK_FIELDS:
            unit = now["unit"] if field in ("value", "limit") else ""
            name = f"check {check['name']}, {field}"
            yield from _unlike(name, check[field], now[field], unit, noise[unit])


def noise_levels(entry: Entry) -> dict[str, float]:
    """For each unit, the size below which a value of this case is a zero with rounding on it."""
    levels: dict[str, float] = defaultdict(float)
    for result in entry["results"].values():
        levels[result["unit"]] = max(levels[result["unit"]], _NOISE * _peak(result["value"]))
    levels[""] = _NOISE  # plain numbers have no scale in common
    return levels


def unlike_items(recorded: Any, computed: Any, noise: float) -> list[tuple[str, Any, Any]]:
    """Each with its index, such as [3], which is empty for a value that is no list."""
    return list(_unlike_items(recorded, computed, TOLERANCE * _peak(computed), noise, ""))


def new_failures(recorded: Entry, computed: Entry) -> list[str]:
    """The labels of the checks that fail now, where a release with no verdicts had found nothing wrong."""
    if "verdict" in recorded or recorded["status"] != "ok" or computed["status"] != "failed":
        return []
    return [check["label"] for check in computed["checks"] if not check["passed"]]


def as_first_released(recorded: Entry, computed: Entry) -> Entry:
    """The case as a release with no verdicts checked it: nothing unasked, and two checks against narrower results."""
    recorded_names = {check["name"] for check in recorded["checks"]}
    checks = []
    for check in computed["checks"]:
        key = computed["analysis"], check["name"]
        names = _FORMERLY_CHECKED.get(key, [])
        if check["name"] == "deflection_limit" and "peak_deflection" in computed["results"]:
            names = ["max_deflection"]
        former = (computed["results"][name]["value"] for name in names)
        value = next((one for one in former if one is not None), None)
        if check["limit"] and value is not None:
            utilisation = value / check["limit"] if check["relation"] == "<=" else check["limit"] / value
            check = check | {"value": value, "utilisation": utilisation, "passed": utilisation <= 1 + 1e-9}
        if (check["asked"] and key not in _NEWLY_ASKED) or check["name"] in recorded_names:
            checks.append(check)
    return {**computed, "checks": checks, "status": "ok" if all(check["passed"] for check in checks) else "failed"}


def _unlike(name: str, recorded: Any, computed: Any, unit: str, noise: float) -> Iterator[str]:
    """A list gives one line: its first unlike item, and how many more there are."""
    found = unlike_items(recorded, computed, noise)
    if found:
        index, before, now = found[0]
        more = f" (and {len(found) - 1} more in this list)" if len(found) > 1 else ""
        yield f"{name}{index}: recorded {_shown(before, unit)}, recomputed {_shown(now, unit)}{more}"


def _unlike_items(
    recorded: Any, computed: Any, slack: float, noise: float, index: str
) -> Iterator[tuple[str, Any, Any]]:
    if isinstance(recorded, list) and isinstance(computed, list) and len(recorded) == len(computed):
        for position, (before, now) in enumerate(zip(recorded, computed, strict=True)):
            yield from _unlike_items(before, now, slack, noise, f"{index}[{position}]")
    elif _is_number(recorded) and _is_number(computed):
        if not (abs(recorded - computed) <= slack or (abs(recorded) <= noise and abs(computed) <= noise)):
            yield index, recorded, computed
    elif type(recorded) is not type(computed) or recorded != computed:
        yield index, recorded, computed


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _peak(value: Any) -> float:
    if isinstance(value, list):
        return max(map(_peak, value), default=0.0)
    return abs(value) if _is_number(value) else 0.0


def _shown(value: Any, unit: str) -> str:
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.9g} {unit}".strip() if _is_number(value) else "nothing" if value is None else f"'{value}'"
