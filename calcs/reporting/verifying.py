"""A report recomputed from its attachments alone."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcs.progress import Progress, quietly
from calcs.reading.layout.opening import open_content
from calcs.reporting.attached import MALFORMED, Attached, attachments_of, manifest_of
from calcs.reporting.comparing import Entry, differences, new_failures
from calcs.reporting.input_files import InputFile, sha256, solve_files
from calcs.reporting.record import MANIFEST, recorded_catalogue


@dataclass
class Verified:
    """`checksums` are those of the attachments as they are now, to hold against the report's last page.

    `new_failures` are checks that the release which made the report did not look for. They are no differences.
    """

    version: str
    cases: int = 0
    results: int = 0
    checksums: dict[str, str] = field(default_factory=dict)
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    new_failures: list[str] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not self.differences


def verify_report(path: Path, progress: Progress = quietly) -> Verified:
    """Raises ReportError if the file is no report that this release can read."""
    attached = attachments_of(path)
    manifest = manifest_of(path, attached)
    verified = Verified(manifest["version"])
    files = []
    for listed in manifest["inputs"]:
        if (content := _take(listed, attached, verified)) is not None:
            files.append(InputFile(listed["file"], content))
    methods = []
    for listed in manifest.get("methods", ()):
        if (content := _take(listed, attached, verified)) is not None:
            methods.append(open_content(listed["file"], content))
    catalogue = recorded_catalogue(
        _take(manifest["catalogue"], attached, verified) if "catalogue" in manifest else None
    )
    results = _take(manifest["results"], attached, verified)
    if len(attached[MANIFEST]) > 1:
        verified.differences.append(f"{MANIFEST}: is attached more than once")
    for name in sorted(attached.keys() - verified.checksums.keys() - {MANIFEST}):
        verified.notes.append(f"{name}: is attached, but is no part of the calculation and was not read")
    if results is not None:
        computed = [outcome.to_json() for outcome in solve_files(files, progress, office=methods, recorded=catalogue)]
        try:
            _compare(json.loads(results)["cases"], computed, verified)
        except MALFORMED:
            verified.differences.append(f"{manifest['results']['attachment']}: is damaged, and cannot be compared")
    return verified


def _take(listed: Mapping[str, str], attached: Attached, verified: Verified) -> bytes | None:
    name = listed["attachment"]
    if name not in attached:
        verified.differences.append(f"{name}: is no longer attached")
        return None
    verified.checksums[name] = sha256(attached[name][0])
    if any(sha256(content) != listed["sha256"] for content in attached[name]):
        verified.differences.append(f"{name}: has changed since the report was made (its SHA-256 is not the same)")
    return attached[name][0]


def _compare(recorded: Sequence[Entry], computed: Sequence[Entry], verified: Verified) -> None:
    waiting: dict[tuple[str, str | None], list[Entry]] = {}
    for entry in computed:
        waiting.setdefault((entry["file"], entry["case"]), []).append(entry)
    for entry in recorded:
        matches = waiting.get((entry["file"], entry["case"]))
        now = matches.pop(0) if matches else None
        if entry["status"] == "error":
            verified.notes.append(f"{_place(entry)}: was in error when this draft was made, and has no results")
        elif now is None:
            verified.differences.append(f"{_place(entry)}: is recorded, but the attached inputs do not give it")
        else:
            verified.cases += 1
            verified.results += sum(result["value"] is not None for result in entry["results"].values())
            found = [f"{_place(entry)}: {text}" for text in differences(entry, now)]
            verified.differences += found
            if not found:
                verified.new_failures += [f"{_place(entry)}: {label}" for label in new_failures(entry, now)]
    for entry in (entry for entries in waiting.values() for entry in entries):
        fault = "; ".join(entry.get("errors", [])) or "is in the attached inputs, but has no recorded results"
        verified.differences.append(f"{_place(entry)}: {fault}")
    if not verified.cases and not verified.differences:
        verified.differences.append("the report records no result, so there is nothing that could be verified")


def _place(entry: Entry) -> str:
    return f"{entry['file']}, case {entry['case']}" if entry["case"] else str(entry["file"])
