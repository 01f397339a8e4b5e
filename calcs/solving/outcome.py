"""What came of a case, and its JSON."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

from calcs.declaring.inputs import InputError
from calcs.reading.case import Case
from calcs.sheet.blocks import Check
from calcs.sheet.results import Value
from calcs.sheet.sheet import Sheet, Verdict
from calcs.sheet.systems import UnitSystem, nearest_system, si_unit
from calcs.sheet.units import Unit
from calcs.typesetting.typesetter import Typesetter

JSON_FORMAT = 1
Status = Literal["ok", "failed", "error"]
_EXIT_STATUS = {"ok": 0, "failed": 1, "error": 2}


@dataclass
class Outcome:
    """What came of one case. It has either a sheet or errors."""

    case: Case
    analysis: str
    sheet: Sheet | None = None
    errors: list[str] = field(default_factory=list)
    typed_units: list[Unit] = field(default_factory=list)
    stress_unit: Unit | None = None  # in which the user typed stresses, and is answered
    refusal: InputError | None = field(default=None, compare=False, repr=False)  # behind the errors
    filled: Case | None = field(default=None, compare=False, repr=False)  # as worked: links and sizes typed in
    as_html: ClassVar[Callable[[Outcome], str] | None] = None

    def __repr__(self) -> str:
        return f"<Outcome {self.name} ({self.analysis}): {self.verdict or '; '.join(self.errors)}>"

    def _repr_html_(self) -> str | None:
        """What Jupyter shows."""
        return Outcome.as_html(self) if Outcome.as_html else None

    @property
    def name(self) -> str:
        return self.case.name

    @property
    def status(self) -> Status:
        return "error" if self.sheet is None else "ok" if self.sheet.passed else "failed"

    @property
    def verdict(self) -> Verdict | None:
        return self.sheet.verdict if self.sheet else None

    @property
    def not_checked(self) -> list[dict[str, str]]:
        """The `name`, `label` and `reason` of each thing that was left open."""
        return [
            {
                "name": item.name,
                "label": self.typesetter().plain(item.label),
                "reason": self.typesetter().plain(item.reason),
            }
            for item in (self.sheet.unchecked if self.sheet else ())
        ]

    @property
    def results(self) -> dict[str, Value]:
        """Unrounded values in coherent SI units; None for what does not apply."""
        return {name: result.value for name, result in self.sheet.results.items()} if self.sheet else {}

    @property
    def warnings(self) -> list[str]:
        return [self.typesetter().plain(warning) for warning in self.sheet.warnings] if self.sheet else []

    def system(self, units: str = "input") -> UnitSystem:
        system = nearest_system(self.typed_units, units, small=bool(self.sheet and self.sheet.is_of_a_section))
        return system.quoting(self.stress_unit) if self.stress_unit and units == "input" else system

    def typesetter(self, language: str = "en", units: str = "input") -> Typesetter:
        return Typesetter(language, self.system(units))

    def to_json(self) -> dict[str, Any]:
        entry: dict[str, Any] = {
            "file": self.case.file,
            "case": self.name or None,
            "analysis": self.analysis or None,
            "status": self.status,
        }
        if self.sheet is None:
            return entry | {"errors": self.errors}
        results = {name: {"value": r.value, "unit": si_unit(r.dimension)} for name, r in self.sheet.results.items()}
        checks = [self._check_json(check) for check in self.sheet.checks]
        return entry | {
            "verdict": self.verdict,
            "results": results,
            "checks": checks,
            "not_checked": self.not_checked,
            "warnings": self.warnings,
        }

    def _check_json(self, check: Check) -> dict[str, Any]:
        left, relation, right = check.comparison if check.comparison is not None else (None, None, None)
        return {
            "name": check.name,
            "label": self.typesetter().plain(check.label),
            "value": left.value if left else None,
            "relation": relation and relation.replace("≤", "<=").replace("≥", ">="),
            "limit": right.value if right else None,
            "unit": si_unit(left.dimension) if left else "",
            "utilisation": check.utilisation,
            "passed": check.passed,
            "asked": check.asked,
        } | ({"combination": check.combination} if check.combination else {})


def json_document(entries: Iterable[dict[str, Any]]) -> dict[str, Any]:
    return {"format": JSON_FORMAT, "cases": list(entries)}


def exit_status(statuses: Iterable[str]) -> int:
    return max((_EXIT_STATUS[status] for status in statuses), default=0)
