"""Output files: safe names, and writes that leave either the old file or the whole new one."""

from __future__ import annotations

import os
import re
import unicodedata
import uuid
from collections.abc import Iterable
from pathlib import Path, PurePath

from calcs.reading.case import Case

_LONGEST_STEM = 120  # bytes; with a folder, still within every system's limit
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


class OutputError(OSError):
    """A file could not be written; the message names it and the cure."""


def write_atomically(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{uuid.uuid4().hex[:12]}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content)
            os.replace(partial, path)
        finally:
            partial.unlink(missing_ok=True)
    except PermissionError:
        message = "permission denied; close it if a viewer has it open, or choose another folder"
        raise OutputError(f"cannot write {path}: {message}") from None
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror}; choose another place with -o") from None


def file_stems(cases: Iterable[Case]) -> list[str]:
    """A name for each case's sheet, from its file and its own name. No two match, even where letter case is lost."""
    stems = []
    taken = set()
    for case in cases:
        parts = dict.fromkeys((PurePath(case.file).stem, case.name))
        wanted = re.sub(r"[^\w\-+.]+", "_", unicodedata.normalize("NFC", "-".join(parts))).strip("._-") or "sheet"
        wanted = wanted.encode()[:_LONGEST_STEM].decode(errors="ignore")
        wanted = f"_{wanted}" if _DEVICES.fullmatch(wanted.partition(".")[0]) else wanted
        stem = wanted
        copy = 1
        while stem.casefold() in taken:
            copy += 1
            stem = f"{wanted}~{copy}"
        taken.add(stem.casefold())
        stems.append(stem)
    return stems
