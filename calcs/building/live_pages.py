"""HTML sheets that refresh themselves in the browser while their input is watched."""

from __future__ import annotations

import contextlib
import hashlib
from collections.abc import Collection, Sequence
from pathlib import Path

from calcs.publishing.files import write_atomically
from calcs.publishing.html.refreshing import announcement, refreshing

_STALE = "This page is from an earlier save, and does not show the present input."
_MOST_ERRORS = 5


class LivePages:
    def __init__(self) -> None:
        self._pages: dict[Path, bytes] = {}  # as they were built
        self._announced: dict[Path, bytes] = {}

    def show(self, path: Path) -> None:
        """For a page that has just been built. Raises OSError."""
        page = self._pages[path] = path.read_bytes()
        write_atomically(path, refreshing(page, _script(path).name, _stamp(page)))
        self._announce(path, "")

    def mark_stale(self, current: Collection[Path], errors: Sequence[str]) -> None:
        """A page whose case is now in error, or gone, says so until it is `current` again."""
        for path in self._pages:
            self._announce(path, "" if path in current else "\n".join([_STALE, *errors[:_MOST_ERRORS]]))

    def _announce(self, path: Path, trouble: str) -> None:
        news = announcement(_stamp(self._pages[path]), trouble)
        if news != self._announced.get(path):
            write_atomically(_script(path), news)
            self._announced[path] = news

    def close(self) -> None:
        """Leaves the pages as a plain build does."""
        for path, page in self._pages.items():
            with contextlib.suppress(OSError):
                _script(path).unlink(missing_ok=True)
                if path.read_bytes() == refreshing(page, _script(path).name, _stamp(page)):
                    write_atomically(path, page)


def _script(page: Path) -> Path:
    return page.with_name(f".{page.stem}.js")


def _stamp(page: bytes) -> str:
    return hashlib.sha256(page).hexdigest()[:16]
