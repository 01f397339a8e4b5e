"""A report's attachments read back, in memory: no name in the file is used as a path."""

from __future__ import annotations

import io
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from calcs.reading.named_files.pdfs import quiet_pypdf
from calcs.reporting.record import MANIFEST, RECORD_FORMAT
from calcs.reporting.settings import ReportError

Attached = Mapping[str, Sequence[bytes]]  # a PDF may hold several files of one name
MALFORMED = (AttributeError, KeyError, OverflowError, RecursionError, TypeError, ValueError)


def attachments_of(path: Path) -> Attached:
    from pypdf import PdfReader

    if path.suffix.lower() == ".docx":
        raise ReportError(f"{path}: is an editable copy, with no inputs or results attached; give the PDF report")
    try:
        content = path.read_bytes()
    except OSError as error:
        raise ReportError(f"{path}: cannot be opened ({error.strerror}); check the path") from None
    try:
        attached: dict[str, list[bytes]] = {}
        with quiet_pypdf():
            for one in PdfReader(io.BytesIO(content)).attachment_list:
                attached.setdefault(str(one.name), []).append(one.content)
        return attached
    except Exception as error:  # pypdf raises many kinds, for each sort of damage
        raise ReportError(f"{path}: is not a readable PDF file ({error}); ask for the original report") from None


def manifest_of(path: Path, attached: Attached) -> dict[str, Any]:
    if MANIFEST not in attached:
        cure = "use the file that `calcsheet report` wrote, since printing to PDF drops the attachments"
        raise ReportError(f"{path}: has no {MANIFEST} attached; {cure}")
    damaged = ReportError(f"{path}: its {MANIFEST} is damaged; ask for the original report")
    try:
        manifest = json.loads(attached[MANIFEST][0])
        newer = manifest["format"] > RECORD_FORMAT
    except MALFORMED:
        raise damaged from None
    if newer:
        found = f"has attachments in format {manifest['format']}, and this release reads up to {RECORD_FORMAT}"
        raise ReportError(f"{path}: {found}; upgrade calcsheet")
    try:
        sources = [*manifest["inputs"], *manifest.get("methods", ())]
        words = [manifest["version"], *(listed["file"] for listed in sources)]
        records = [manifest["results"], *([manifest["catalogue"]] if "catalogue" in manifest else [])]
        words += [listed[key] for listed in (*sources, *records) for key in ("attachment", "sha256")]
    except MALFORMED:
        raise damaged from None
    if not all(isinstance(word, str) for word in words):
        raise damaged
    return manifest
