"""Building again on every save, and then only the cases that changed."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from pathlib import Path

from calcs.building.one_sheet import Built, SheetTask
from calcs.reading.formats.grids import SUFFIXES


class SheetsOnDisk:
    """Remembers which task each file came from."""

    def __init__(self) -> None:
        self._current: dict[Path, SheetTask] = {}

    def outdated(self, tasks: Sequence[SheetTask]) -> list[SheetTask]:
        return [task for task in tasks if self._current.get(task.path) != task or not task.path.exists()]

    def record(self, task: SheetTask, built: Built) -> None:
        """A sheet that could not be built is tried again at the next save."""
        if built.path:
            self._current[task.path] = task
        else:
            self._current.pop(task.path, None)


def saves(paths: Sequence[str], stop: threading.Event | None = None) -> Iterator[None]:
    """Yields at once, and after each save of these files or of an input in these folders.

    Excel saves by writing a temporary file and renaming it, so it is the folders that are watched, not the files.
    """
    from watchfiles import watch

    targets = {Path(path).resolve() for path in paths}
    folders = {target if target.is_dir() else target.parent for target in targets}

    def is_input(_: object, changed: str) -> bool:
        path = Path(changed)
        in_folder = path.parent in targets and path.suffix.lower() in SUFFIXES and not path.name.startswith(("~$", "."))
        return in_folder or path in targets

    # The first yield waits for the watcher's first quiet moment, so that no save can slip in before it listens.
    changes = watch(
        *folders,
        watch_filter=is_input,
        recursive=False,
        step=200,
        rust_timeout=250,
        yield_on_timeout=True,
        stop_event=stop,
    )
    for number, changed in enumerate(changes):
        if changed or not number:
            yield
