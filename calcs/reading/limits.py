"""How much a file may hold. The limits on a block's rows and on counts belong to each analysis."""

from __future__ import annotations

from calcs.declaring.inputs import InputError, Problem
from calcs.declaring.places import WHOLE_FILE, Place

MEGABYTE = 1_000_000
MOST_FILE_BYTES = 50 * MEGABYTE
MOST_UNPACKED_BYTES = 100 * MEGABYTE  # without the empty rows below a worksheet's last value
MOST_SCANNED_BYTES = 1000 * MEGABYTE  # with them
MOST_CELLS = 2_000_000  # from A1 to the last filled row and column, over all worksheets
MOST_WORKSHEETS = 1000
MOST_CASES = 100_000
MOST_CHARACTERS = 32_767  # in one cell, as in Excel


def unreadable(message: str, place: Place = WHOLE_FILE) -> InputError:
    """A fault that stops the whole file."""
    return InputError(Problem(place, "", message))


def check_unpacked(size: int, limit: int = MOST_UNPACKED_BYTES) -> None:
    if size > limit:
        raise unreadable(f"unpacks to more than the limit of {limit // MEGABYTE} MB; copy the input to a new workbook")


def check_cells(count: int, reach: str) -> None:
    if count > MOST_CELLS:
        message = f"reaches {reach}, past the limit of {MOST_CELLS:,} cells; clear any stray cells, or split the file"
        raise unreadable(message)
