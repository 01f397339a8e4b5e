"""`arch-supported-beam`: a girder on a pin-jointed arch, or hung from a chain (§64)."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.effects import (
    Model,
)
from calcs.analyses.indeterminate_structures.girders import inputs
from calcs.analyses.indeterminate_structures.girders.model import lay_out_girder, read_polygon
from calcs.analyses.indeterminate_structures.girders.stiffened_girder import girder_model
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import POSITIVE, Analysis, Choice, Number
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.sheet.dimensions import AREA, LENGTH
from calcs.sheet.text import Quantity, join, tr


def _model(given: Inputs, like: Structure | None) -> Model:
    on_arch = given.word("form") == "arch"
    span = given.variable("span")
    girder = lay_out_girder(given, "arch" if on_arch else "suspended")
    if on_arch:
        description = tr(
            "A girder of span {span} stands on an arch of {count} links.", span=span, count=len(girder.links)
        )
    else:
        description = tr(
            "A girder of span {span} hangs from a chain of {count} links.", span=span, count=len(girder.links)
        )
    return girder_model(given, girder, description)


def _polygon_clears_the_girder(given: Inputs) -> None:
    inputs.panels_are_defined(given, "rise")
    x, y = read_polygon(given)
    tolerance = SAME_PLACE * given.value("span")
    if given.value("height") <= y.max() + tolerance:
        greatest = Quantity(y.max(), LENGTH)
        given.refuse("height", join("must exceed the greatest offset, ", greatest, f", got {given.typed('height')}"))
    if -given.value("springing_offset", 0.0) >= min(x[1], x[-1] - x[-2]) - tolerance:
        found = given.typed("springing_offset")
        given.refuse("springing_offset", f"must lie inside the supports by less than an end panel, got {found}")


def _backstays_are_defined(given: Inputs) -> None:
    if not given.has("backstay_span"):
        if stray := [
            name
            for name in ("backstay_area", "tower_area", "backstay_buckling_inertia", "tower_buckling_inertia")
            if given.has(name)
        ]:
            given.need("backstay_span", reason=f"give it, or clear {stray[0]}")
    elif given.word("form") != "suspended":
        given.refuse("backstay_span", "is for the suspended form only; clear it or change the form")
    elif not given.has("link_area"):
        given.need("backstay_area", reason="give it or link_area")


ANALYSIS = with_load_cases(
    Analysis(
        name="arch-supported-beam",
        title=tr("Girder on an Arch or a Chain"),
        purpose=tr("Forces and influence lines of a girder that stands on a pin-jointed arch or hangs from a chain"),
        source=CHAPTER,
        inputs=inputs.inputs(
            inputs.RISE,
            Choice("form", tr("Form"), {"arch": tr("on an arch"), "suspended": tr("suspended")}, default="arch"),
            Number(
                "height",
                tr("Closing line to girder"),
                "h",
                LENGTH,
                POSITIVE,
                required=True,
                remark=tr("the closing line joins the points where the end links cut the verticals through A and B"),
            ),
            Number("springing_offset", tr("C and D outside A and B"), "e", LENGTH, remark=tr("0 unless given")),
            Number("backstay_span", tr("Tower to anchor"), "l_b", LENGTH, POSITIVE, remark=tr("for a chain on towers")),
            Number(
                "backstay_area",
                tr("Area of a backstay"),
                "A_b",
                AREA,
                POSITIVE,
                remark=tr("that of the links unless given"),
            ),
            Number(
                "tower_area",
                tr("Area of a tower"),
                "A_T",
                AREA,
                POSITIVE,
                remark=tr("without it the member does not stretch"),
            ),
            declaration.buckling_inertia("backstay_", tr("Second moment of a backstay"), "I_b"),
            declaration.buckling_inertia("tower_", tr("Second moment of a tower"), "I_T"),
        ),
        blocks=inputs.BLOCKS,
        outputs=inputs.outputs(tr("Redundant: the thrust of the arch, or the pull of the chain")),
        rules=(*inputs.rules("rise"), _polygon_clears_the_girder, _backstays_are_defined),
        write=structure_writer(_model),
    )
)
