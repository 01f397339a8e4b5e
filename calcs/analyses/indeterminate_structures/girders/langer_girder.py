"""`langer-girder`: a girder that stiffens, and ties, an arch of pin-ended links above it (§62)."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures.girders import inputs
from calcs.analyses.indeterminate_structures.girders.model import lay_out_girder
from calcs.analyses.indeterminate_structures.girders.stiffened_girder import write_girder
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


def write(given: Inputs, sheet: Sheet) -> None:
    girder = lay_out_girder(given, "langer")
    span = given.variable("span")
    description = tr("A Langer girder spans {span} in {count} panels.", span=span, count=len(girder.links))
    write_girder(sheet, given, girder, description)


ANALYSIS = Analysis(
    name="langer-girder",
    title=tr("Langer Girder"),
    purpose=tr("Forces and influence lines of a girder hung from a pin-jointed arch that it ties"),
    source=CHAPTER,
    inputs=inputs.inputs(inputs.RISE),
    blocks=inputs.BLOCKS,
    outputs=inputs.outputs(tr("Redundant: the horizontal tension in the links")),
    rules=inputs.rules("rise"),
    write=structure_writer(write),
)
