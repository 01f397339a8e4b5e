"""The inputs and results of `restrained-beam`, and the rules that tie the inputs together."""

from __future__ import annotations

from calcs.analyses.common import ALLOWABLE_STRESS, DEFLECTION_LIMIT, ELASTIC_MODULUS, SPAN
from calcs.analyses.load_cases.afresh import Kinds
from calcs.analyses.load_cases.combinations import LOAD_CASE
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Choice, Count, DependsOn, InputBlock, Number, between
from calcs.declaring.inputs import Inputs, refuse_all
from calcs.mechanics.beams.restrained import SAME_PLACE
from calcs.sheet.dimensions import (
    AREA,
    DISPLACEMENT,
    FORCE,
    FORCE_PER_LENGTH,
    INERTIA,
    LENGTH,
    MOMENT,
    PERCENT,
    ROTATION,
    ROTATIONAL_STIFFNESS,
    STRESS,
    VOLUME,
)
from calcs.sheet.results import Output
from calcs.sheet.text import tr

INPUTS = (
    Choice("member", tr("Member"), {"beam": tr("beam"), "plate-strip": tr("plate strip")}, default="beam"),
    Choice(
        "ends",
        tr("Ends"),
        {"hinged": tr("hinged"), "fixed": tr("fixed")},
        remark=tr("needed unless both ends have a rotational stiffness"),
    ),
    SPAN,
    Choice(
        "load_kind",
        tr("Kind of load"),
        {"point": tr("at midspan"), "uniform": tr("uniform")},
        remark=tr("needed with load"),
    ),
    Number("load", tr("Total load"), "P", FORCE, remark=tr("downward is positive")),
    Number("pressure", tr("Pressure"), "p", STRESS, remark=tr("in place of a uniform load; acts on the width")),
    Number("width", tr("Width"), "w", LENGTH, POSITIVE, remark=tr("1 m for a plate strip unless given")),
    Number("thickness", tr("Thickness"), "h", LENGTH, POSITIVE, remark=tr("a solid rectangle, in place of A, I and Z")),
    Number("area", tr("Area"), "A", AREA, POSITIVE, remark=tr("needed without thickness")),
    Number("inertia", tr("Second moment of area"), "I", INERTIA, POSITIVE, remark=tr("needed without thickness")),
    Number("section_modulus", tr("Section modulus"), "Z", VOLUME, POSITIVE, remark=tr("needed for bending stresses")),
    ELASTIC_MODULUS,
    Number("poisson_ratio", tr("Poisson’s ratio"), "ν", range=between(0, 0.5), remark=tr("needed for a plate strip")),
    Number("rotational_stiffness", tr("Rotational stiffness"), "k_θ", ROTATIONAL_STIFFNESS, NOT_NEGATIVE),
    Number("rotational_stiffness_left", tr("Rotational stiffness at A"), "k_{θA}", ROTATIONAL_STIFFNESS, NOT_NEGATIVE),
    Number("rotational_stiffness_right", tr("Rotational stiffness at B"), "k_{θB}", ROTATIONAL_STIFFNESS, NOT_NEGATIVE),
    Number(
        "axial_stiffness",
        tr("Axial stiffness"),
        "k",
        FORCE_PER_LENGTH,
        NOT_NEGATIVE,
        remark=tr("of both supports in series; rigid unless given, and 0 slides freely"),
    ),
    ALLOWABLE_STRESS,
    DEFLECTION_LIMIT,
    Count("divisions", tr("Divisions of the span"), range=between(1, 1000), default="20"),
    Choice(
        "table",
        tr("Table of $f(ω)$"),
        {"fine": tr("fine"), "coarse": tr("coarse")},
        remark=tr("only for the four cases of the paper"),
    ),
)

LOADS = InputBlock(
    "loads",
    tr("Loads"),
    (
        LOAD_CASE,
        Choice("kind", tr("Kind"), {"point": tr("point"), "uniform": tr("uniform")}, required=True),
        Number(
            "value",
            tr("Value"),
            dimension=DependsOn("kind", {"point": FORCE, "uniform": FORCE_PER_LENGTH}),
            required=True,
            remark=tr("downward is positive"),
        ),
        Number("position", tr("Position"), "a", LENGTH, remark=tr("from A; a uniform load starts at 0 unless given")),
        Number("end", tr("End"), "b", LENGTH, remark=tr("of a uniform load; the span unless given")),
    ),
    most_rows=200,
)

OUTPUTS = (
    Output("axial_tension", tr("Axial tension, by the exact theory"), "X", FORCE),
    Output("omega", tr("Tension parameter"), "ω"),
    Output("axial_tension_first_order", tr("Tension if it did not stiffen the beam"), "X_0", FORCE),
    Output("load_parameter", tr("Load parameter"), "f"),
    Output("simplified_range", tr("Range of the simplified formula: small, middle or large")),
    Output("axial_tension_simplified", tr("Tension by the simplified formula"), "X_s", FORCE),
    Output("axial_tension_virtual", tr("Tension by the virtual second moment of area"), "X_v", FORCE),
    Output("error_simplified", tr("Error of the simplified formula"), "e_s", PERCENT),
    Output("error_virtual", tr("Error of the virtual second moment of area"), "e_v", PERCENT),
    Output("euler_load", tr("Euler load"), "X_E", FORCE),
    Output("virtual_inertia", tr("Virtual second moment of area"), "I'", INERTIA),
    Output("deflection_virtual", tr("Deflection by the virtual second moment of area"), "y_v", DISPLACEMENT),
    Output("free_draw_in", tr("Approach of the ends if one could slide"), "α_0", DISPLACEMENT),
    Output("draw_in", tr("Approach of the supports"), "Δl", DISPLACEMENT),
    Output("midspan_deflection", tr("Deflection at midspan"), "y_C", DISPLACEMENT),
    Output("max_deflection", tr("Greatest deflection"), "y_{max}", DISPLACEMENT),
    Output("max_deflection_position", tr("Position of the greatest deflection"), "x", LENGTH),
    Output("max_slope", tr("Greatest slope"), "θ_{max}", ROTATION),
    Output("peak_moment", tr("Greatest moment, in magnitude"), "M_{max}", MOMENT),
    Output("first_order_deflection", tr("Greatest deflection by ordinary beam theory"), "y_0", DISPLACEMENT),
    Output("first_order_moment", tr("Greatest moment by ordinary beam theory"), "M_1", MOMENT),
    Output("moment_left", tr("Moment at A"), "M_A", MOMENT),
    Output("midspan_moment", tr("Moment at midspan"), "M_C", MOMENT),
    Output("moment_right", tr("Moment at B"), "M_B", MOMENT),
    Output("reaction_left", tr("Vertical reaction at A"), "R_A", FORCE),
    Output("reaction_right", tr("Vertical reaction at B"), "R_B", FORCE),
    Output("stations", tr("Stations"), "x", LENGTH),
    Output("deflection", tr("Deflection at the stations"), "y", DISPLACEMENT),
    Output("moment", tr("Moment at the stations"), "M", MOMENT),
    Output("axial_stress", tr("Axial stress"), "σ_t", STRESS),
    Output("bending_stress", tr("Bending stress"), "σ_b", STRESS),
    Output("max_stress", tr("Greatest stress"), "σ_{max}", STRESS),
    Output("stress_utilisation", tr("Greatest stress over the allowable")),
    Output("deflection_utilisation", tr("Greatest deflection over its limit")),
    Output("table_omega", tr("Table: tension parameter"), "ω"),
    Output("table_exact", tr("Table: exact load parameter"), "f"),
    Output("table_virtual", tr("Table: load parameter by the virtual second moment of area"), "f_v"),
    Output("table_ratio", tr("Table: ratio of the two"), "f_v/f"),
    Output("table_correction", tr("Table: correction term"), "n"),
)

KINDS = Kinds(
    unloaded=("euler_load", "stations", *(output.name for output in OUTPUTS if output.name.startswith("table_"))),
    signed={
        **dict.fromkeys(("axial_tension", "reaction_left", "reaction_right"), "strength"),
        **dict.fromkeys(("moment", "moment_left", "midspan_moment", "moment_right"), "strength"),
        **dict.fromkeys(("deflection", "midspan_deflection", "draw_in"), "service"),
    },
    extremes={
        **dict.fromkeys(("stress_utilisation", "max_stress", "peak_moment"), "strength"),
        **dict.fromkeys(("axial_stress", "bending_stress"), "strength"),
        **dict.fromkeys(("max_deflection", "deflection_utilisation", "max_slope"), "service"),
    },
    chief=("axial_tension", "peak_moment", "max_stress", "max_deflection"),
)


def _section_is_defined(given: Inputs) -> None:
    given.exclude("thickness", "area", "inertia", "section_modulus")
    if given.word("member") == "plate-strip":
        given.need("thickness", "poisson_ratio", reason="a plate strip needs it")
    elif not given.has("thickness"):
        given.need("area", "inertia", reason="give area and inertia, or thickness and width")


def _width_is_known(given: Inputs) -> None:
    if given.word("member") == "beam" and (given.has("thickness") or given.has("pressure")):
        given.need("width", reason="a beam needs it with thickness or pressure")


def _stress_can_be_checked(given: Inputs) -> None:
    if given.has("allowable_stress") and not given.has("thickness"):
        given.need("section_modulus", reason="the check on allowable_stress needs it")


def _ends_are_defined(given: Inputs) -> None:
    each_end = given.has("rotational_stiffness_left") and given.has("rotational_stiffness_right")
    if not (each_end or given.has("rotational_stiffness")):
        given.need("ends", reason="write hinged or fixed, or give both ends a rotational stiffness")


def _is_loaded(given: Inputs) -> None:
    given.exclude("pressure", "load")
    for name in ("load", "pressure") if given.rows("combinations") else ():
        if given.has(name):
            given.refuse(name, "belongs to no load case; with [combinations], type it as a row of [loads]")
    if given.has("load"):
        given.need("load_kind", reason="say whether the load is point or uniform")
    elif given.has("pressure") and given.word("load_kind", "uniform") == "point":
        given.refuse("pressure", "is a uniform load, but load_kind is point; clear load_kind or give load instead")
    elif not given.has("pressure") and not given.rows("loads"):
        given.refuse("load", "is missing; give load, pressure or a [loads] block")


def _loads_lie_on_the_span(given: Inputs) -> None:
    span = given.value("span")
    problems = []
    for row in given.rows("loads"):
        if row.faulty & {"kind", "position", "end"}:
            continue
        start = row.value("position", 0.0)
        end = row.value("end", span)
        faults = {
            name: f"must lie on the span, from 0 to {given.typed('span')}, got {row.typed(name)}"
            for name, place in (("position", start), ("end", end))
            if not -SAME_PLACE <= place / span <= 1 + SAME_PLACE
        }
        if row.word("kind") == "point":
            if not row.has("position"):
                faults["position"] = "is missing; a point load needs it"
            if row.has("end"):
                faults["end"] = f"must be empty for a point load, got {row.typed('end')}"
        elif not faults and end - start <= SAME_PLACE * span:
            name = "end" if row.has("end") else "position"
            faults[name] = f"a uniform load's end must lie beyond its position, got {row.typed(name)}"
        problems += [row.problem(name, message) for name, message in faults.items()]
    refuse_all(problems)


RULES = (
    _section_is_defined,
    _width_is_known,
    _stress_can_be_checked,
    _ends_are_defined,
    _is_loaded,
    _loads_lie_on_the_span,
)
