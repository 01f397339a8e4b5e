"""The inputs, results and rules that several of the nine analyses share."""

from __future__ import annotations

from calcs.analyses.common import ALLOWABLE_STRESS, DEFLECTION_LIMIT
from calcs.declaring.declaration import POSITIVE, Choice, Count, Number, at_least, between
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.sheet.dimensions import (
    AREA,
    DISPLACEMENT,
    EXPANSION,
    FORCE,
    INERTIA,
    LENGTH,
    MOMENT,
    ROTATION,
    STRESS,
    TEMPERATURE,
    VOLUME,
    Dimension,
)
from calcs.sheet.expression import Variable
from calcs.sheet.results import Output
from calcs.sheet.text import Content, tr

WORK = MOMENT

HEAT = (
    Number("temperature_change", tr("Temperature change"), "t", TEMPERATURE, remark=tr("a rise is positive")),
    Number("expansion", tr("Coefficient of expansion"), "α", EXPANSION, remark=tr("needed with a temperature change")),
)
CHECKS = (
    ALLOWABLE_STRESS,
    Number(
        "allowable_bar_stress",
        tr("Allowable stress in bars"),
        "σ_{Sa}",
        STRESS,
        POSITIVE,
        remark=tr("the allowable stress unless given"),
    ),
    DEFLECTION_LIMIT,
    Number("safety_factor", tr("Safety factor against buckling"), "γ", range=at_least(1), remark=tr("1 unless given")),
    Choice(
        "buckling",
        tr("Buckling of the whole"),
        {"yes": tr("checked"), "no": tr("not checked")},
        remark=tr("yes unless given"),
    ),
)
SWAY_LIMIT = Number("sway_limit", tr("Sway limit"), "u_a", DISPLACEMENT, POSITIVE)
SLACK_TIES = Choice(
    "slack_ties",
    tr("Ties in compression"),
    {"yes": tr("go slack"), "no": tr("can push")},
    remark=tr("yes unless given: a tie, a hanger or a suspension link then fails in compression"),
)


def buckling_inertia(prefix: str, description: Content, symbol: str) -> Number:
    remark = tr("the lesser one, for the buckling of a bar in compression")
    return Number(f"{prefix}buckling_inertia", description, symbol, INERTIA, POSITIVE, remark=remark)


BAR_INERTIA = buckling_inertia("", tr("Second moment of a bar"), "I_S")
RIB_INERTIA = Number("inertia", tr("Second moment of area"), "I", INERTIA, POSITIVE, required=True)
RIB_AREA = Number("area", tr("Area"), "A", AREA, POSITIVE, remark=tr("without it the member does not stretch"))
SECTION_MODULUS = Number(
    "section_modulus", tr("Section modulus"), "Z", VOLUME, POSITIVE, remark=tr("needed for bending stresses")
)
STATIONS = (
    Count("divisions", tr("Divisions of the span"), range=between(1, 2000), default="10"),
    Number("influence_section", tr("Section for influence lines"), "x_m", LENGTH, remark=tr("midspan unless given")),
)
SETTLEMENT = Number("settlement", tr("Settlement"), "Δ", DISPLACEMENT, remark=tr("downward is positive"))
SUPPORT_SPREAD = Number(
    "support_spread", tr("Spread of the supports"), "Δl", DISPLACEMENT, remark=tr("B moves away from A; not with a tie")
)
_AS_MAIN = tr("that of the main member unless given")
TIE = (
    Number("tie_area", tr("Area of the tie"), "A_t", AREA, POSITIVE, remark=tr("with a tie, B is a roller")),
    Number("tie_modulus", tr("Modulus of the tie"), "E_t", STRESS, POSITIVE, remark=_AS_MAIN),
    Number("tie_expansion", tr("Expansion of the tie"), "α_t", EXPANSION, remark=_AS_MAIN),
    Number("tie_temperature_change", tr("Temperature change of the tie"), "t_t", TEMPERATURE, remark=_AS_MAIN),
    buckling_inertia("tie_", tr("Second moment of the tie"), "I_t"),
    SLACK_TIES,
)
THEORY = Choice("theory", tr("Theory"), {"paper": tr("as in the chapter"), "full": tr("full")}, default="paper")


PEAK_DEFLECTION = Output("peak_deflection", tr("Greatest vertical movement anywhere"), "δ_{peak}", DISPLACEMENT)
MAX_SWAY = Output("max_sway", tr("Greatest horizontal movement anywhere"), "u_{max}", DISPLACEMENT)
CRITICAL_LOAD_FACTOR = Output(
    "critical_load_factor", tr("Factor on the loads at which the structure buckles"), "λ_{cr}"
)


def table_switch(description: Content) -> Choice:
    return Choice("table", description, {"yes": tr("printed"), "no": tr("not printed")})


def displacement_under(redundant: Dimension) -> Dimension:
    """Of δ₁₀: what X₁ works through."""
    return ROTATION if redundant == MOMENT else DISPLACEMENT


def redundant_outputs(meaning: Content, dimension: Dimension | None) -> tuple[Output, ...]:
    gap = displacement_under(dimension) if dimension else None
    flexibility = WORK.per(dimension.power(2)) if dimension else None
    return (
        Output("redundant", meaning, "X_1", dimension),
        Output("flexibility", tr("Displacement at the release under $X_1 = 1$"), "δ_{11}", flexibility),
        Output("load_term", tr("Displacement at the release under the loads and heat"), "δ_{10}", gap),
        Output(
            "influence_redundant", tr("Influence line of $X_1$"), "η_X", dimension.per(FORCE) if dimension else None
        ),
        Output("influence_reaction_left", tr("Influence line of the left vertical reaction"), "η_R"),
        Output("max_bar_stress", tr("Greatest stress in a bar"), "σ_S", STRESS),
        Output("max_deflection", tr("Greatest deflection"), "δ_{max}", DISPLACEMENT),
        PEAK_DEFLECTION,
        CRITICAL_LOAD_FACTOR,
    )


SPAN_OUTPUTS = (
    Output("reaction_left", tr("Vertical reaction at A"), "R_A", FORCE),
    Output("reaction_right", tr("Vertical reaction at B"), "R_B", FORCE),
    Output("stations", tr("Stations"), "x", LENGTH),
    Output("deflection", tr("Deflection at the stations"), "δ", DISPLACEMENT),
    Output("influence_positions", tr("Positions of the unit load"), "x", LENGTH),
)
MAX_STRESS = Output("max_stress", tr("Greatest stress"), "σ_{max}", STRESS)
INFLUENCE_AXIAL = Output("influence_axial", tr("Influence line of the axial force"), "η_N")
INFLUENCE_OUTPUTS = (
    Output("influence_moment", tr("Influence line of the moment"), "η_M", LENGTH),
    Output("influence_shear", tr("Influence line of the shear"), "η_Q"),
    INFLUENCE_AXIAL,
)
RIB_OUTPUTS = (
    *SPAN_OUTPUTS,
    Output("moment", tr("Moment at the stations"), "M", MOMENT),
    Output("shear", tr("Shear just right of the stations"), "Q", FORCE),
    Output("axial", tr("Axial force just right of the stations"), "N", FORCE),
    Output("max_moment", tr("Highest moment in the span"), "M_{max}", MOMENT),
    Output("min_moment", tr("Lowest moment in the span"), "M_{min}", MOMENT),
    Output("max_moment_position", tr("Position of the highest moment"), "x", LENGTH),
    MAX_STRESS,
    *INFLUENCE_OUTPUTS,
)
THRUST_OUTPUTS = (
    Output("thrust_left", tr("Thrust at A, inward"), "H_A", FORCE),
    Output("thrust_right", tr("Thrust at B, inward"), "H_B", FORCE),
    Output("tie_force", tr("Tension in the tie"), "T", FORCE),
)
REDUNDANT_FULL = Output("redundant_full", tr("$X_1$ by the full theory"), "X_{full}", FORCE)


def inherited(given: Record, name: str, *parts: str) -> Variable | None:
    """`tie_modulus`, say, or failing that the next part's, or failing all the structure's own."""
    names = [f"{part}_{name}" for part in parts] + ["elastic_modulus" if name == "modulus" else name]
    return next((found for one in names if one in given.fields and (found := given.optional(one))), None)


def modulus_of(given: Record, *parts: str) -> Variable:
    return inherited(given, "modulus", *parts) or given.variable("elastic_modulus")


def heat_of(given: Record, *parts: str) -> tuple[Variable, Variable] | None:
    """α and t, if the temperature of that part changes."""
    change = inherited(given, "temperature_change", *parts)
    if change is None or not change.value:
        return None
    expansion = inherited(given, "expansion", *parts)
    if expansion is None:
        given.refuse("expansion", "is missing; a temperature change needs it, such as 1.2e-5 1/K for steel")
    return expansion, change


def thermal_strain(given: Record, *parts: str) -> float:
    heat = heat_of(given, *parts)
    return heat[0].value * heat[1].value if heat else 0.0


def heat_is_defined(given: Inputs) -> None:
    for name in given.fields:
        if name.endswith("temperature_change"):
            part = name.removesuffix("temperature_change").rstrip("_")
            heat_of(given, *{"": (), "post": ("post", "link")}.get(part, (part,)))


def stress_can_be_checked(given: Inputs) -> None:
    if given.has("allowable_stress"):
        given.need("section_modulus", reason="allowable_stress needs it; for bars alone, give allowable_bar_stress")


def section_lies_on_the_span(given: Inputs) -> None:
    if not -SAME_PLACE <= given.value("influence_section", 0.0) / given.value("span") <= 1 + SAME_PLACE:
        found = given.typed("influence_section")
        given.refuse("influence_section", f"must lie on the span, from 0 to {given.typed('span')}, got {found}")


def _is_set(given: Inputs, name: str) -> bool:
    return bool(given.value(name, 0.0)) if isinstance(given.fields[name], Number) else given.has(name)


def tie_is_defined(given: Inputs) -> None:
    if given.has("tie_area"):
        if given.value("support_spread", 0.0):
            given.refuse("support_spread", "cannot be given with tie_area, since B is then a roller; clear one of them")
    elif stray := [name for name in given.fields if name.startswith("tie_") and _is_set(given, name)]:
        given.need("tie_area", reason=f"{stray[0]} describes a tie, so give its area or clear {stray[0]}")


RIB_RULES = (heat_is_defined, stress_can_be_checked, section_lies_on_the_span)
