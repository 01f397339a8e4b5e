"""Two revisions held against each other, case by case."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import NamedTuple

from calcs.composing.options import Options
from calcs.progress import Progress, quietly
from calcs.reading.methods.finding import MethodPaths
from calcs.reporting.comparing import Entry, as_first_released
from calcs.reporting.revisions.changes import ChangedCase, Changes, InputChange, ResultChange, Wording
from calcs.reporting.revisions.inputs import NOTHING, CaseInputs, input_changes, link_changes, moved_blocks
from calcs.reporting.revisions.results import check_changes, result_changes, verdict_of
from calcs.reporting.revisions.sides import Issued, Revision, read_revision
from calcs.sheet.text import tr


class _Case(NamedTuple):
    issued: Issued
    inputs: CaseInputs

    @property
    def is_named(self) -> bool:
        """If not, its name is only that of its file or worksheet, or its row's number."""
        return "case" in self.issued.outcome.case.cells


# How a case is known again in the other revision, surest first. None matches nothing.
_IDENTITIES: tuple[Callable[[_Case], Hashable], ...] = (
    lambda case: (case.issued.entry["file"], case.issued.entry["case"], case.inputs.meaning),
    lambda case: (case.issued.entry["case"] if case.is_named else "", case.inputs.meaning),
    lambda case: (case.issued.entry["file"], case.issued.entry["case"]),
    lambda case: case.issued.entry["case"],
    lambda case: None if case.is_named else case.issued.entry["analysis"],
)


def diff_paths(
    old: Path, new: Path, options: Options, progress: Progress = quietly, methods: MethodPaths = None
) -> Changes:
    """Raises ReportError if either cannot be read."""
    return find_changes(read_revision(old, progress, methods), read_revision(new, progress, methods), options)


def find_changes(old: Revision, new: Revision, options: Options) -> Changes:
    earlier, later = ([_Case(one, CaseInputs(one.outcome.case)) for one in side.cases] for side in (old, new))
    pairs = []
    for identity in _IDENTITIES:
        waiting = defaultdict(list)
        for case in earlier:
            waiting[identity(case)].append(case)
        unmatched = []
        for case in later:
            if (key := identity(case)) is not None and waiting[key]:
                pairs.append((waiting[key].pop(0), case))
            else:
                unmatched.append(case)
        earlier = sorted((case for cases in waiting.values() for case in cases), key=lambda case: case.issued.position)
        later = unmatched
    changed = [found for before, after in pairs if (found := _changed(before, after, options))]
    changed.sort(key=lambda case: (case.verdict == case.old_verdict, not case.checks, case.position))
    return Changes(
        added=[_listed(None, case.issued, options) for case in later],
        removed=[_listed(case.issued, None, options) for case in earlier],
        changed=changed,
        unchanged=len(pairs) - len(changed),
        errors=list(dict.fromkeys([*old.errors, *new.errors])),
    )


def _listed(old: Issued | None, new: Issued | None, options: Options) -> ChangedCase:
    issued = new or old
    assert issued is not None
    return ChangedCase(
        issued.outcome.case.file,
        issued.outcome.name,
        old_verdict=verdict_of(old.entry) if old else None,
        verdict=verdict_of(new.entry) if new else None,
        typesetter=issued.outcome.typesetter(options.lang, options.units),
        position=new.position if new else None,
    )


def _prominence(change: ResultChange) -> tuple[bool, bool, bool]:
    """The page of changes shows only the first few: words such as a section's name, then the governing values."""
    is_list = isinstance(change.new, list)
    is_word = any(isinstance(item, str) for item in (change.new if is_list else [change.new]))
    return not is_word, is_list, "." in change.name


def _changed(before: _Case, after: _Case, options: Options) -> ChangedCase | None:
    old = before.issued
    new = after.issued
    case = _listed(old, new, options)
    case.inputs = [*input_changes(before.inputs, after.inputs), *link_changes(old.outcome.case, new.outcome.case)]
    if "error" in (case.old_verdict, case.verdict):
        return case if case.inputs or case.old_verdict != case.verdict else None
    moved = moved_blocks(before.inputs, after.inputs)
    case.checks = list(check_changes(old.entry, new.entry, new.outcome))
    case.results = list(result_changes(old.entry, new.entry, new.outcome, case.typesetter, bool(moved)))
    case.results.sort(key=_prominence)
    if case.inputs:
        return case
    # With the same inputs, an order of rows may still choose other redundants, and a later release checks more.
    results = [change for change in case.results if not moved or isinstance(change.new, float)]
    alike = (_as_far_as(old.entry, new.entry), _as_far_as(new.entry, old.entry))
    checks = list(check_changes(*alike, new.outcome))
    is_same_verdict = old.entry["status"] == new.entry["status"] and verdict_of(alike[0]) == verdict_of(alike[1])
    if is_same_verdict and not results and not checks:
        return None
    for block in moved:  # as with the corners of an outline
        wording = Wording(tr("Order of the rows of [{block}]", block=block), NOTHING, tr("changed"))
        case.inputs.append(InputChange(block, None, "in another order", None, None, wording))
    return case


def _as_far_as(entry: Entry, other: Entry) -> Entry:
    """The entry as the other's release would have recorded it."""
    if "verdict" in other or "verdict" not in entry:
        return entry
    return {key: value for key, value in as_first_released(other, entry).items() if key != "verdict"}
