"""The inputs and results of `chimney`, and the rule for its wind."""

from __future__ import annotations

from dataclasses import replace

from calcs.analyses.combined_stress.sections import declaration as shared
from calcs.analyses.common import ALLOWABLE_STRESS
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Number
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS, VOLUME
from calcs.sheet.results import Output
from calcs.sheet.text import tr

INPUTS = (
    Number("diameter", tr("Outer diameter"), "D", LENGTH, POSITIVE, required=True),
    Number("thickness", tr("Thickness"), "t", LENGTH, POSITIVE),
    shared.INNER_DIAMETER,
    Number("weight", tr("Weight above"), "G", FORCE, POSITIVE, required=True),
    Number("moment", tr("Moment of the wind"), "M", MOMENT, NOT_NEGATIVE, remark=tr("or wind_force with wind_height")),
    Number("wind_force", tr("Wind force"), "H", FORCE, NOT_NEGATIVE),
    Number("wind_height", tr("Its lever arm"), "h", LENGTH, NOT_NEGATIVE),
    Number(
        "bar_spacing",
        tr("Spacing of the bars"),
        "s",
        LENGTH,
        POSITIVE,
        default="20 cm",
        remark=tr("round the mean circle"),
    ),
    Number(
        "bar_area",
        tr("Area of one bar"),
        "A",
        AREA,
        NOT_NEGATIVE,
        remark=tr("the required area unless given"),
        catalogue="",
    ),
    shared.MODULAR_RATIO,
    replace(shared.ALLOWABLE_STEEL_STRESS, remark=tr("sizes the bars, and is checked")),
    ALLOWABLE_STRESS,
    replace(shared.MIN_COMPRESSED_FRACTION, remark=tr("checked only for a ring without bars")),
)

OUTPUTS = (
    Output("area", tr("Area"), "F", AREA),
    Output("inertia", tr("Second moment of area"), "I", INERTIA),
    Output("section_modulus", tr("Section modulus"), "W", VOLUME),
    Output("kern_radius", tr("Radius of the kern"), "k", LENGTH),
    Output("eccentricity", tr("Eccentricity"), "e", LENGTH),
    Output("mean_stress", tr("Mean stress"), "σ_0", STRESS),
    Output("elastic_max_stress", tr("Highest stress if tension were carried"), "σ_{e1}", STRESS),
    Output("elastic_min_stress", tr("Lowest stress if tension were carried"), "σ_{e2}", STRESS),
    Output("elastic_zero_line_distance", tr("Distance of that zero line from the centre"), "x_n", LENGTH),
    Output("state", tr("State without bars: uncracked, cracked or overturned")),
    Output("min_stress", tr("Peak compression without bars"), "σ_2", STRESS),
    Output("zero_line_depth", tr("Depth of the zero line without bars"), "z", LENGTH),
    Output("compressed_fraction", tr("Compressed fraction without bars"), "ρ"),
    Output("mean_radius_stress", tr("Elastic stress at the mean radius, windward"), "σ_m", STRESS),
    Output("required_bar_area", tr("Area of one bar by the approximate rule"), "f_m", AREA),
    Output("steel_area", tr("Area of all the bars"), "A_s", AREA),
    Output("reinforced_min_stress", tr("Peak compression with bars"), "σ_c", STRESS),
    Output("reinforced_bar_stress", tr("Stress of the windward bar"), "σ_s", STRESS),
    Output("reinforced_zero_line_depth", tr("Depth of the zero line with bars"), "z_s", LENGTH),
)


def check_wind(given: Inputs) -> None:
    given.exclude("moment", "wind_force", "wind_height")
    if given.has("wind_force") or given.has("wind_height"):
        given.need("wind_force", "wind_height", reason="the moment is the wind's force times its height")
    else:
        given.need("moment", reason="give it, or wind_force with wind_height")
