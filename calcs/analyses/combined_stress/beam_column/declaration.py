"""The inputs and results of `beam-column`, and the rules that tie the inputs together."""

from __future__ import annotations

from calcs.analyses.common import ALLOWABLE_STRESS, DEFLECTION_LIMIT, ELASTIC_MODULUS, SPAN
from calcs.declaring.declaration import POSITIVE, Count, Number, at_least, between
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import (
    AREA,
    DISPLACEMENT,
    FORCE,
    FORCE_PER_LENGTH,
    INERTIA,
    LENGTH,
    MOMENT,
    ROTATION,
    STRESS,
    VOLUME,
)
from calcs.sheet.expression import Expr
from calcs.sheet.functions import PI
from calcs.sheet.results import Output
from calcs.sheet.text import Quantity, tr

INPUTS = (
    SPAN,
    Number("uniform_load", tr("Uniform load"), "q", FORCE_PER_LENGTH, required=True, remark=tr("downward is positive")),
    Number("axial_force", tr("Axial force"), "N", FORCE, default="0 N", remark=tr("tension is positive")),
    ELASTIC_MODULUS,
    Number("inertia", tr("Second moment of area"), "I", INERTIA, POSITIVE, required=True),
    Number("area", tr("Area"), "F", AREA, POSITIVE, remark=tr("needed for the stresses")),
    Number("section_modulus", tr("Section modulus"), "W", VOLUME, POSITIVE, remark=tr("needed for the stresses")),
    ALLOWABLE_STRESS,
    DEFLECTION_LIMIT,
    Number("safety_factor", tr("Safety factor"), "γ_a", range=at_least(1), remark=tr("on the Euler load")),
    Count("divisions", tr("Divisions of the span"), range=between(2, 1000), default="10"),
)

OUTPUTS = (
    Output("euler_load", tr("Euler load"), "P_e", FORCE),
    Output("first_order_moment", tr("Midspan moment without the axial force"), "M_0", MOMENT),
    Output("first_order_deflection", tr("Midspan deflection without the axial force"), "y_0", DISPLACEMENT),
    Output("midspan_moment", tr("Moment at midspan"), "M_C", MOMENT),
    Output("midspan_deflection", tr("Deflection at midspan"), "y_C", DISPLACEMENT),
    Output("end_slope", tr("Slope at end A"), "θ_A", ROTATION),
    Output("stations", tr("Stations"), "x", LENGTH),
    Output("deflection", tr("Deflection at the stations"), "y", DISPLACEMENT),
    Output("moment", tr("Moment at the stations"), "M", MOMENT),
    Output("max_stress", tr("Highest stress at midspan"), "σ_{max}", STRESS),
    Output("min_stress", tr("Lowest stress at midspan"), "σ_{min}", STRESS),
)


def euler_load(given: Inputs) -> Expr:
    return PI**2 * given.variable("elastic_modulus") * given.variable("inertia") / given.variable("span") ** 2


def _does_not_buckle(given: Inputs) -> None:
    critical = euler_load(given).value
    if -given.value("axial_force") >= critical * (1 - 1e-9):
        message = tr(
            "the compression of {found} reaches the Euler load, {critical}, so the beam buckles; lessen it or take a "
            "stiffer section",
            found=given.typed("axial_force"),
            critical=Quantity(critical, FORCE),
        )
        given.refuse("axial_force", message)


def _section_for_stresses(given: Inputs) -> None:
    if any(map(given.has, ("area", "section_modulus", "allowable_stress"))):
        given.need("area", "section_modulus", reason="the stresses need both area and section_modulus")


RULES = (_does_not_buckle, _section_for_stresses)
