"""The files that travel inside a report."""

from __future__ import annotations

import hashlib
from pathlib import PurePath
from typing import NamedTuple

_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".json": "application/json",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".tsv": "text/tab-separated-values",
    ".xls": "application/vnd.ms-excel",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Attachment(NamedTuple):
    """`relationship` is PDF/A-3's word for what the file is to the document."""

    name: str
    content: bytes
    relationship: str
    description: str

    @property
    def media_type(self) -> str:
        return _MEDIA_TYPES.get(PurePath(self.name).suffix.lower(), "application/octet-stream")

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


class Attachments(NamedTuple):
    inputs: list[Attachment]
    results: Attachment
    manifest: Attachment
