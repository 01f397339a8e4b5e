"""What happens to the loads of any structure before its own sheet is written."""

from __future__ import annotations

from collections.abc import Callable

from calcs.analyses.indeterminate_structures.loads import with_imposed_rows
from calcs.declaring.inputs import Inputs
from calcs.sheet.sheet import Sheet

Writer = Callable[[Inputs, Sheet], None]


def structure_writer(write: Writer) -> Writer:
    return lambda given, sheet: write(with_imposed_rows(given), sheet)
