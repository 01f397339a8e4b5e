"""Any structure's analysis: its own sheet under plain loads, or one sheet for its load cases and combinations."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from calcs.analyses.deciding_defaults import Writer
from calcs.analyses.indeterminate_structures.combined.sheet import write_combined
from calcs.analyses.indeterminate_structures.effects import Modeller
from calcs.analyses.indeterminate_structures.loads import with_imposed_rows
from calcs.analyses.load_cases.combinations import LoadCase, read_load_cases
from calcs.declaring.inputs import Inputs
from calcs.sheet.sheet import Sheet


def structure_writer(modeller: Modeller, implied: Callable[[Inputs], Sequence[LoadCase]] = lambda _: ()) -> Writer:
    """`implied` gives the load cases that inputs stand for."""

    def write(given: Inputs, sheet: Sheet) -> None:
        if load_cases := read_load_cases(given, implied(given)):
            write_combined(given, sheet, modeller, load_cases)
        else:
            modeller(with_imposed_rows(given), None).write(sheet)

    return write
