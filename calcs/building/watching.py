"""Building again on every save, and then only the cases that changed."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path

from calcs.building.one_sheet import Built, SheetTask
from calcs.publishing.html.house_style import style_files
from calcs.publishing.html.pages import environment
from calcs.reading.formats.grids import SUFFIXES


class SheetsOnDisk:
    """Remembers which task each file came from, and how the style's files then stood."""

    def __init__(self, style: Path | None = None) -> None:
        self._current: dict[Path, SheetTask] = {}
        self._style = style
        self._stamps: dict[Path, tuple[int, int]] = {}
        self._sheets: set[Path] = set()
        self._wanted: set[Path] = set()

    @property
    def up_to_date(self) -> Collection[Path]:
        return self._current.keys() & self._wanted

    def style_has_changed(self) -> bool:
        return self._style_stamps() != self._stamps

    def _style_stamps(self) -> dict[Path, tuple[int, int]]:
        """Sheets written as HTML into the style's own folder are no part of it."""
        stamps = {}
        for path in style_files(self._style.resolve()) if self._style else ():
            with contextlib.suppress(OSError, ValueError):
                status = path.stat()
                stamps[path] = (status.st_mtime_ns, status.st_size)
        return {path: stamp for path, stamp in stamps.items() if path not in self._sheets}

    def outdated(self, tasks: Sequence[SheetTask]) -> list[SheetTask]:
        self._wanted = {task.path for task in tasks}
        self._sheets |= {task.path.resolve() for task in tasks}
        if (stamps := self._style_stamps()) != self._stamps:
            self._stamps = stamps
            self._current.clear()
            environment.cache_clear()  # it would not notice that one of our templates has been replaced
        return [task for task in tasks if self._current.get(task.path) != task or not task.path.exists()]

    def record(self, task: SheetTask, built: Built) -> None:
        """A sheet that could not be built is tried again at the next save."""
        if built.path:
            self._current[task.path] = task
        else:
            self._current.pop(task.path, None)


def saves(paths: Sequence[str], stop: threading.Event | None = None, also: Callable[[], bool] = bool) -> Iterator[None]:
    """Yields at once, and after each save of these files or of an input in these folders, or when `also` is true.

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
        step=80,
        rust_timeout=250,
        yield_on_timeout=True,
        stop_event=stop,
    )
    for number, changed in enumerate(changes):
        if changed or not number or also():
            yield
