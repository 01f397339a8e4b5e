"""Work kept on disk between runs, under a key that covers all that it was made from.

An entry is data, never code. It begins with a checksum of its key and its content, and is written whole or not at all,
so a damaged one is only a miss and two runs may share the folder. A cache that cannot be written is no error.
"""

from __future__ import annotations

import base64
import contextlib
import hashlib
import os
import platform
import re
import sys
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from calcs.building.plain_data import from_text, to_text
from calcs.publishing.files import write_atomically

FOLDER_VARIABLE = "CALCSHEET_CACHE"
MOST_BYTES = 500_000_000
_OURS = re.compile(r"[0-9a-f]{64}\.entry|\.[0-9a-f]{12}\.part")  # nothing else in the folder is ever removed
_LARGE = 100_000  # bytes; a font or a picture of this size is kept once, however many entries hold it
_BLOCK = 4096  # the least room that a file takes


class Cache:
    """With no `folder`, it keeps nothing."""

    def __init__(self, folder: Path | None = None, most_bytes: int = MOST_BYTES) -> None:
        self.folder = folder
        self.most_bytes = most_bytes
        self._large: dict[str, bytes] = {}

    @classmethod
    def of_user(cls, wanted: bool = True) -> Cache:
        from platformdirs import user_cache_path

        return cls(Path(os.environ.get(FOLDER_VARIABLE) or user_cache_path("calcsheet", False)) if wanted else None)

    def key(self, *made_from: object) -> str | None:
        """None where nothing is kept, or where some of it is not plain data and so cannot be compared."""
        if self.folder is None:
            return None
        try:
            return _sha256((program_fingerprint() + to_text(made_from, _sha256)).encode())
        except TypeError:
            return None

    def get(self, key: str | None, records: Iterable[type] = ()) -> Any:
        """None if it is not there. `records` are the types that it may hold."""
        with contextlib.suppress(OSError, LookupError, TypeError, ValueError, RecursionError):
            return from_text(self._read(key), self._named_bytes, records) if key else None
        return None

    def put(self, key: str | None, value: object) -> None:
        if key:
            with contextlib.suppress(OSError):
                self._write(key, to_text(value, self._name_bytes).encode())

    def trim(self) -> None:
        """Removes what was used longest ago, until the rest is within the limit."""
        if self.folder is None:
            return
        entries = []
        with contextlib.suppress(OSError), os.scandir(self.folder) as listing:
            for entry in listing:
                with contextlib.suppress(OSError):
                    if _OURS.fullmatch(entry.name):
                        entries.append((entry.stat().st_mtime_ns, entry.stat().st_size, entry.path))
        room = self.most_bytes
        for _, size, path in sorted(entries, reverse=True):
            room -= max(size, _BLOCK)
            if room < 0:
                with contextlib.suppress(OSError):
                    os.unlink(path)

    def _name_bytes(self, content: bytes) -> str:
        if len(content) < _LARGE:
            return base64.b64encode(content).decode()
        key = _sha256(content)
        if key not in self._large:
            self._write(key, content)
            self._large[key] = content
        return f"#{key}"

    def _named_bytes(self, name: str) -> bytes:
        if not re.fullmatch(r"#[0-9a-f]{64}", name):
            return base64.b64decode(name, validate=True)
        if name[1:] not in self._large:
            self._large[name[1:]] = self._read(name[1:])
        return self._large[name[1:]]

    def _read(self, key: str) -> bytes:
        assert self.folder is not None
        path = self.folder / f"{key}.entry"
        checksum, _, content = path.read_bytes().partition(b"\n")
        if checksum.decode() != _sha256(key.encode() + content):
            raise ValueError(f"{path} is damaged")
        with contextlib.suppress(OSError):
            os.utime(path)
        return content

    def _write(self, key: str, content: bytes) -> None:
        assert self.folder is not None
        self.folder.mkdir(0o700, parents=True, exist_ok=True)
        write_atomically(self.folder / f"{key}.entry", f"{_sha256(key.encode() + content)}\n".encode() + content)


@cache
def program_fingerprint() -> str:
    """Our own files by their content, since a version number may outlast an edit, and every library by its version."""
    from calcs.publishing.pdf.printing import system_libraries

    digest = hashlib.sha256(f"{sys.version} {sys.platform} {platform.machine()} {system_libraries()}".encode())
    for package in ("calcs", "calcs._templates"):
        root = Path(str(files(package)))
        for path in sorted(root.rglob("*")):
            if "__pycache__" not in path.parts and path.is_file():
                digest.update(f"{path.relative_to(root)} {_sha256(path.read_bytes())}".encode(errors="replace"))
    for folder in filter(None, sys.path):
        with contextlib.suppress(OSError):
            installed = sorted(name for name in os.listdir(folder) if name.endswith((".dist-info", ".egg-info")))
            digest.update(" ".join(installed).encode(errors="replace"))
    return digest.hexdigest()


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
