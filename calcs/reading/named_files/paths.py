"""A named file found and read. It must lie with the input, which may have come from anybody."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from calcs.reading.limits import MEGABYTE


class UnusableFile(ValueError):
    """The message says what is wrong with it, and the cure."""


def file_beside(folder: Path, typed: str, cure: str = "move it there", root: Path | None = None) -> Path:
    """It must be under `root`, which is `folder` unless given. A symbolic link counts as the place that it leads to."""
    if "://" in typed:
        raise UnusableFile(f"'{typed}' is an address, and nothing is fetched; save the file in this file's folder")
    name = typed.replace("\\", "/")
    path = folder / name
    try:
        # Merely to resolve a network path would contact that machine.
        is_inside = not name.startswith("//") and path.resolve().is_relative_to((root or folder).resolve())
        exists = is_inside and path.is_file()
    except (OSError, RuntimeError, ValueError):  # a name that no file can have, or links in a ring
        is_inside = True
        exists = False
    if not is_inside:
        raise UnusableFile(f"'{typed}' is outside this file's folder; {cure}")
    if not exists:
        raise UnusableFile(f"there is no file '{typed}'; give the name of a file in the same folder")
    return path


def content_of(path: Path, suffixes: Sequence[str], most_megabytes: int) -> bytes:
    if path.suffix.lower() not in suffixes:
        raise UnusableFile(f"is not a kind of file that can be used here; save it as {' or '.join(suffixes)}")
    try:
        with path.open("rb") as file:
            content = file.read(most_megabytes * MEGABYTE + 1)
    except OSError as error:
        raise UnusableFile(f"cannot be opened ({error.strerror}); check the path") from None
    if len(content) > most_megabytes * MEGABYTE:
        raise UnusableFile(f"is larger than the limit of {most_megabytes} MB; save a smaller copy")
    return content
