"""One revision: the cases of a report as it recorded them, or those of input files as they solve now."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from calcs.progress import Progress
from calcs.reading.layout.opening import open_content
from calcs.reading.methods.finding import MethodPaths, office_files
from calcs.reporting.attached import MALFORMED, attachments_of, manifest_of
from calcs.reporting.comparing import Entry
from calcs.reporting.input_files import InputFile, errors_as_given, gather, sha256, solve_files
from calcs.reporting.record import recorded_catalogue
from calcs.reporting.settings import ReportError
from calcs.solving.outcome import Outcome

_FIELDS = {
    "results": {"value": object, "unit": str},
    "checks": {"name": str, "label": str, "unit": str, "passed": bool, "utilisation": int | float | None},
}


class Issued(NamedTuple):
    """`entry` has the results as they were issued. The `outcome` supplies the inputs, and the words for everything."""

    outcome: Outcome
    entry: Entry
    position: int


class Revision(NamedTuple):
    cases: list[Issued]
    errors: list[str]


def read_revision(path: Path, progress: Progress, methods: MethodPaths = None) -> Revision:
    """Raises ReportError."""
    if path.suffix.lower() in (".pdf", ".docx"):
        return _recorded(path, progress)
    return solved_revision(gather(path), progress, False, methods)


def solved_revision(
    files: Sequence[InputFile], progress: Progress, draft: bool, methods: MethodPaths = None
) -> Revision:
    outcomes = solve_files(files, progress, office=office_files(methods))
    if not draft and (unread := [outcome for outcome in outcomes if not outcome.name]):
        raise ReportError(*errors_as_given(unread, files))
    cases = [Issued(outcome, outcome.to_json(), position) for position, outcome in enumerate(outcomes)]
    return Revision([case for case in cases if case.outcome.name], errors_as_given(outcomes, files))


def _recorded(path: Path, progress: Progress) -> Revision:
    attached = attachments_of(path)
    manifest = manifest_of(path, attached)

    def intact(listed: dict[str, str]) -> bytes:
        contents = attached.get(listed["attachment"], ())
        if not contents or any(sha256(content) != listed["sha256"] for content in contents):
            raise ReportError(
                f"{path}: its attachment {listed['attachment']} is changed or missing; ask for the original"
            )
        return contents[0]

    results = intact(manifest["results"])
    files = [InputFile(listed["file"], intact(listed)) for listed in manifest["inputs"]]
    office = [open_content(listed["file"], intact(listed)) for listed in manifest.get("methods", ())]
    catalogue = recorded_catalogue(intact(manifest["catalogue"]) if "catalogue" in manifest else None)
    waiting = defaultdict(list)
    for outcome in solve_files(files, progress, office=office, recorded=catalogue):
        waiting[outcome.case.file, outcome.name].append(outcome)
    try:
        entries = [_well_formed(entry) for entry in json.loads(results, parse_constant=int)["cases"] if entry["case"]]
        outcomes = [waiting[entry["file"], entry["case"]].pop(0) for entry in entries]
    except (*MALFORMED, IndexError):
        raise ReportError(f"{path}: its attached results are damaged; ask for the original report") from None
    return Revision([Issued(*pair, position) for position, pair in enumerate(zip(outcomes, entries, strict=True))], [])


def _well_formed(entry: Any) -> Entry:
    if entry["status"] == "error":
        return entry
    for kind, items in (("results", entry["results"].values()), ("checks", entry["checks"])):
        if not all(isinstance(item[name], wanted) for item in items for name, wanted in _FIELDS[kind].items()):  # type: ignore[attr-defined]
            raise TypeError(kind)
    return entry
