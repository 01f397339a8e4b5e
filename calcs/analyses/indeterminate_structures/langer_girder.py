"""`langer-girder`: a girder that stiffens, and ties, an arch of pin-ended links above it (§62)."""

from __future__ import annotations

from calcs.analyses.declaration import Analysis
from calcs.analyses.indeterminate_structures import girder_declaration
from calcs.analyses.indeterminate_structures.girder_layout import lay_out_girder
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.stiffened_girder import write_girder
from calcs.analyses.inputs import Inputs
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


def write(given: Inputs, sheet: Sheet) -> None:
    girder, span = lay_out_girder(given, "langer"), given.variable("span")
    description = tr("A Langer girder spans {span} in {count} panels.", span=span, count=len(girder.links))
    write_girder(sheet, given, girder, description)


ANALYSIS = Analysis(
    name="langer-girder",
    title=tr("Langer Girder"),
    purpose=tr("Forces and influence lines of a girder hung from a pin-jointed arch that it ties"),
    source=CHAPTER,
    inputs=girder_declaration.inputs(girder_declaration.RISE),
    blocks=girder_declaration.BLOCKS,
    outputs=girder_declaration.outputs(tr("Redundant: the horizontal tension in the links")),
    rules=girder_declaration.rules("rise"),
    write=write,
)
