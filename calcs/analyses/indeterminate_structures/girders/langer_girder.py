"""`langer-girder`: a girder that stiffens, and ties, an arch of pin-ended links above it (§62)."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures.effects import (
    Model,
)
from calcs.analyses.indeterminate_structures.girders import inputs
from calcs.analyses.indeterminate_structures.girders.model import lay_out_girder
from calcs.analyses.indeterminate_structures.girders.stiffened_girder import girder_model
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.sheet.text import tr


def _model(given: Inputs, like: Structure | None) -> Model:
    girder = lay_out_girder(given, "langer")
    span = given.variable("span")
    description = tr("A Langer girder spans {span} in {count} panels.", span=span, count=len(girder.links))
    return girder_model(given, girder, description)


ANALYSIS = with_load_cases(
    Analysis(
        name="langer-girder",
        title=tr("Langer Girder"),
        purpose=tr("Forces and influence lines of a girder hung from a pin-jointed arch that it ties"),
        source=CHAPTER,
        inputs=inputs.inputs(inputs.RISE),
        blocks=inputs.BLOCKS,
        outputs=inputs.outputs(tr("Redundant: the horizontal tension in the links")),
        rules=inputs.rules("rise"),
        write=structure_writer(_model),
    )
)
