"""A file loaded as grids. Its content decides how, since files are often renamed."""

from __future__ import annotations

from pathlib import Path

from calcs.reading.formats.grids import SUFFIXES, Grid
from calcs.reading.limits import MEGABYTE, MOST_FILE_BYTES, unreadable

RESULTS_HEADER = ["file", "case", "analysis", "status"]  # how a table written by `solve -o` begins
RESULTS_TABLE = "is a table of results written by calcsheet, not input; give the file that it was made from"
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def load_grids(content: bytes) -> list[Grid]:
    _check_size(len(content))
    if not content:
        raise unreadable("is empty; `calcsheet new` writes a file to start from")
    if content.startswith(_WORKBOOK_MARKS):
        from calcs.reading.formats.workbooks import workbook_grids

        grids = workbook_grids(content)
    else:
        from calcs.reading.formats.text_files import text_grid

        grids = [text_grid(content)]
    if grids and grids[0].rows and grids[0].rows[0][: len(RESULTS_HEADER)] == RESULTS_HEADER:
        raise unreadable(RESULTS_TABLE)
    return grids


def file_content(path: Path) -> bytes:
    try:
        size = path.stat().st_size
        if path.suffix.lower() not in SUFFIXES or not path.is_file():
            raise unreadable(f"is not a kind of file that calcsheet reads; save it as one of {', '.join(SUFFIXES)}")
        _check_size(size)
        return path.read_bytes()
    except PermissionError:
        raise unreadable("cannot be opened (permission denied); close it in the program that has locked it") from None
    except (OSError, ValueError) as error:
        raise unreadable(f"cannot be opened ({getattr(error, 'strerror', error)}); check the path") from None


def _check_size(size: int) -> None:
    if size > MOST_FILE_BYTES:
        limit = MOST_FILE_BYTES // MEGABYTE
        raise unreadable(f"is larger than the limit of {limit} MB; copy the input to a new file, or split it")
