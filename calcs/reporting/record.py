"""What a report attaches: its input files, the results, and a manifest that lists both with their SHA-256."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

from calcs.catalogue.record import Catalogue
from calcs.composing.attachments import Attachment, Attachments
from calcs.reporting.input_files import InputFile, method_files
from calcs.reporting.settings import ReportError
from calcs.solving.outcome import Outcome, json_document

RECORD_FORMAT = 1  # raise it only for a change that an older `verify` would misread
MANIFEST = "calcsheet-manifest.json"
RESULTS = "calcsheet-results.json"
CATALOGUE = "calcsheet-catalogue.json"


def program_version() -> str:
    return version("calcsheet")


def make_record(files: Sequence[InputFile], outcomes: Sequence[Outcome]) -> Attachments:
    taken = {MANIFEST, RESULTS, CATALOGUE}
    inputs = {
        file.label: Attachment(_free_name(file.label, taken), file.content, "Source", "Input file")
        for file in files
        if not file.faults
    }
    methods = {
        file.label: Attachment(_free_name(file.label, taken), file.content, "Source", "Method")
        for file in method_files(files, outcomes)
    }
    document = json_document(outcome.to_json() for outcome in outcomes)
    results = Attachment(RESULTS, _json(document, None), "Data", "Results, unrounded and in SI units")
    manifest = {
        "format": RECORD_FORMAT,
        "program": "calcsheet",
        "version": program_version(),
        "inputs": _listed(inputs),
        "results": {"attachment": results.name, "sha256": results.sha256},
    }
    if methods:
        manifest["methods"] = _listed(methods)
    sources = [*inputs.values(), *methods.values()]
    if outcomes and outcomes[0].case.catalogue.is_used:  # the cases of a report share one
        rows = _json(outcomes[0].case.catalogue.to_json(), None)
        sources.append(Attachment(CATALOGUE, rows, "Source", "Sections and materials used, in SI units"))
        manifest["catalogue"] = {"attachment": CATALOGUE, "sha256": sources[-1].sha256}
    listing = Attachment(MANIFEST, _json(manifest, 1), "Supplement", "What calcsheet verify reads first")
    return Attachments(sources, results, listing)


def recorded_catalogue(content: bytes | None) -> Catalogue | None:
    """Raises ReportError if it is damaged."""
    try:
        return None if content is None else Catalogue.from_json(json.loads(content))
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        raise ReportError(f"{CATALOGUE}: is damaged; ask for the original report") from None


def _listed(attachments: dict[str, Attachment]) -> list[dict[str, str]]:
    return [{"file": label, "attachment": one.name, "sha256": one.sha256} for label, one in attachments.items()]


def _free_name(label: str, taken: set[str]) -> str:
    """A bare name, safe for a viewer to save."""
    name = re.sub(r'[\x00-\x1f/\\:*?"<>|]', "-", label)
    while name.casefold() in taken:
        name = f"_{name}"
    taken.add(name.casefold())
    return name


def _json(document: Any, indent: int | None) -> bytes:
    return json.dumps(document, allow_nan=False, indent=indent).encode() + b"\n"
