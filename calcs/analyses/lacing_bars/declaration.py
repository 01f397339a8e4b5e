"""The inputs and results of the two laced-column analyses, and the rules that tie the inputs together."""

from __future__ import annotations

import math
from dataclasses import replace

from calcs.analyses.common import ALLOWABLE_STRESS, ELASTIC_MODULUS
from calcs.declaring.declaration import POSITIVE, Choice, Count, Number, Range, at_least, between
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import ANGLE, AREA, DISPLACEMENT, FORCE, INERTIA, LENGTH, MOMENT, ROTATION, STRESS, VOLUME
from calcs.sheet.results import Output
from calcs.sheet.text import tr

_ACUTE = Range("between 0 and 90 deg", 0, math.pi / 2 * (1 - 1e-12), open_low=True, open_high=True)

_PANEL_COUNT = Count("panel_count", tr("Number of panels"), "n", between(2, 2000), required=True)
_ANGLE = Number("lacing_angle", tr("Angle of the lacing to the axis"), "θ", ANGLE, _ACUTE)
_FORCE = Number("compressive_force", tr("Force on the whole column"), "P", FORCE, POSITIVE, required=True)
_CHORD_AREA = Number("chord_area", tr("Area of one chord"), "A_f", AREA, POSITIVE, required=True)
_BARS = (
    Number(
        "lacing_area",
        tr("Area of one diagonal"),
        "A_d",
        AREA,
        POSITIVE,
        remark=tr("summed over the laced faces; give this or lacing_thickness"),
    ),
    Number(
        "lacing_width",
        tr("Width of a lacing bar"),
        "B",
        LENGTH,
        POSITIVE,
        remark=tr("in the plane of the lacing; needed with lacing_thickness and for bolted crossings"),
    ),
    Number("lacing_thickness", tr("Thickness of a lacing bar"), "t", LENGTH, POSITIVE),
    Count(
        "lacing_planes",
        tr("Laced faces"),
        "n_p",
        at_least(1),
        default="2",
        remark=tr("used with lacing_thickness; 1 for single lacing that runs opposite ways on two faces"),
    ),
)
_CHORD_MODULUS = Number(
    "chord_modulus",
    tr("Reduced modulus of the chords"),
    "E'",
    STRESS,
    POSITIVE,
    remark=tr("for chords past the elastic limit; at most elastic_modulus"),
    catalogue="",
)

WALL_INPUTS = (
    Choice("lacing", tr("Lacing"), {"double": tr("double lacing"), "single": tr("single lacing")}, default="double"),
    replace(_PANEL_COUNT, remark=tr("for single lacing, the number of diagonals")),
    replace(_ANGLE, required=True),
    _FORCE,
    _CHORD_AREA,
    *_BARS,
    replace(ELASTIC_MODULUS, required=False, remark=tr("needed only with chord_modulus")),
    _CHORD_MODULUS,
    ALLOWABLE_STRESS,
)

COLUMN_INPUTS = (
    Choice(
        "chords",
        tr("Chords"),
        {"continuous": tr("continuous chords"), "pinned": tr("pin-jointed chords")},
        default="continuous",
    ),
    Choice(
        "crossings",
        tr("Crossings of the diagonals"),
        {"free": tr("free crossings"), "bolted": tr("bolted crossings")},
        default="free",
    ),
    _PANEL_COUNT,
    Number("width", tr("Distance between the chords"), "h", LENGTH, POSITIVE, required=True, remark=tr("centroids")),
    Number("panel_length", tr("Length of a panel"), "l", LENGTH, POSITIVE, remark=tr("give this or lacing_angle")),
    _ANGLE,
    _FORCE,
    _CHORD_AREA,
    Number(
        "chord_inertia",
        tr("Second moment of area of one chord"),
        "I",
        INERTIA,
        POSITIVE,
        remark=tr("for bending in the plane of the lacing; needed for continuous chords, and checks pinned ones"),
    ),
    Number(
        "chord_section_modulus",
        tr("Section modulus of one chord"),
        "Z_f",
        VOLUME,
        POSITIVE,
        remark=tr("the smaller one; needed for the stresses of continuous chords"),
    ),
    *_BARS,
    ELASTIC_MODULUS,
    _CHORD_MODULUS,
    ALLOWABLE_STRESS,
    Number(
        "lacing_buckling_constant",
        tr("Buckling constant of a bar"),
        "C",
        STRESS,
        POSITIVE,
        default="7000000 kgf/cm^2",
        remark=tr("in its allowable stress $C (r/d)^2$"),
    ),
    Number(
        "buckling_length",
        tr("Buckling length"),
        "L_k",
        LENGTH,
        POSITIVE,
        remark=tr("of the whole column, in the plane of the lacing; its own length unless given"),
    ),
    Number(
        "safety_factor",
        tr("Least safety factor against bulging"),
        "γ_a",
        range=at_least(1),
        remark=tr("and against buckling; 1 unless given"),
    ),
    Number(
        "elastic_limit",
        tr("Elastic limit of the chords"),
        "σ_e",
        STRESS,
        POSITIVE,
        default="2000 kgf/cm^2",
        remark=tr("for warnings only"),
    ),
)

_SHARED_OUTPUTS = (
    Output("area_ratio", tr("Stiffness of a diagonal over that of a chord"), "K"),
    Output("nominal_stress", tr("Nominal stress of the chords"), "σ", STRESS),
    Output("rigid_wall_lacing_force", tr("Force in double lacing with no bulge"), "D_0", FORCE),
    Output("chord_force", tr("Chord forces"), "P_m", FORCE),
    Output("lacing_force", tr("Lacing forces"), "D_m", FORCE),
    Output("chord_force_ratio", tr("Chord forces over the column’s force"), "P_m/P"),
    Output("lacing_force_ratio", tr("Lacing forces over the column’s force"), "D_m/P"),
    Output("max_chord_stress", tr("Greatest chord stress"), "f_{max}", STRESS),
    Output("max_lacing_compression", tr("Greatest compression in the lacing"), "D_{max}", FORCE),
    Output("max_lacing_stress", tr("Greatest lacing stress"), "f_d", STRESS),
)

WALL_OUTPUTS = (*_SHARED_OUTPUTS, Output("decay_rate", tr("Decay of the end disturbance in one panel"), "α"))

COLUMN_OUTPUTS = (
    *_SHARED_OUTPUTS,
    Output("min_chord_stress", tr("Least chord stress"), "f_{min}", STRESS),
    Output("panel_chord_stress", tr("Chord stress inside a panel, if greater than at the points"), "f_p", STRESS),
    Output("required_lacing_thickness", tr("Thickness that a lacing bar needs"), "t_{req}", DISPLACEMENT),
    Output("lacing_length", tr("Length of a diagonal"), "d", LENGTH),
    Output("nominal_strain", tr("Nominal strain of the chords"), "ε"),
    Output("stretching_stiffness", tr("Restraint from the stretching of the diagonals"), "a"),
    Output("crossing_stiffness", tr("Restraint from the bending of bolted diagonals"), "b"),
    Output("uniform_bulge", tr("Bulge that leaves the lacing unstressed"), "η_∞", DISPLACEMENT),
    Output("bulge", tr("Bulge of one chord at the panel points"), "η_m", DISPLACEMENT),
    Output("bulge_ratio", tr("Bulge over the distance between the chords"), "η_m/h"),
    Output("max_bulge", tr("Greatest bulge"), "η_{max}", DISPLACEMENT),
    Output("chord_moment", tr("Chord moments at the panel points"), "M_m", MOMENT),
    Output("chord_moment_ratio", tr("Chord moments over $P h$"), "M_m/P h"),
    Output("end_moment", tr("Chord moment at the end plate"), "M_0", MOMENT),
    Output("long_column_moment", tr("Chord moments of a long column"), "M_m", MOMENT),
    Output("lacing_force_left", tr("Forces in the left halves of the diagonals"), "D_{ml}", FORCE),
    Output("lacing_force_right", tr("Forces in the right halves of the diagonals"), "D_{mr}", FORCE),
    Output("lacing_shear", tr("Shears in the diagonals"), "Q_m", FORCE),
    Output("lacing_moment", tr("Moments in the diagonals at their crossings"), "M_{dm}", MOMENT),
    Output("chord_axial_stress", tr("Axial stresses of the chords"), "σ_{fm}", STRESS),
    Output("outer_stress_left", tr("Stress of the outer face at each panel’s left end"), "f", STRESS),
    Output("inner_stress_left", tr("Stress of the inner face at each panel’s left end"), "f", STRESS),
    Output("outer_stress_right", tr("Stress of the outer face at each panel’s right end"), "f", STRESS),
    Output("inner_stress_right", tr("Stress of the inner face at each panel’s right end"), "f", STRESS),
    Output("critical_stress", tr("Critical stress of the lowest bulging mode"), "σ_k", STRESS),
    Output("critical_force", tr("Critical force for bulging"), "P_k", FORCE),
    Output("critical_mode", tr("Symmetry of the lowest bulging mode"), dimension=None),
    Output("bulging_safety_factor", tr("Safety factor against bulging"), "γ"),
    Output("euler_load", tr("Euler load of the whole column"), "P_E", FORCE),
    Output("shear_stiffness", tr("Shear stiffness of the lacing"), "S_v", FORCE),
    Output("column_buckling_load", tr("Buckling load of the whole column, with the lacing’s shear"), "P_c", FORCE),
    Output("critical_stress_symmetric", tr("Critical stress of the symmetric mode, for comparison"), "σ_s", STRESS),
    Output("long_column_critical_stress", tr("Critical stress of a long column"), "σ_∞", STRESS),
    Output("regime", tr("Kind of the characteristic roots"), dimension=None),
    Output("characteristic_value", tr("Characteristic value of pin-jointed chords"), "χ"),
    Output("characteristic_angle", tr("Characteristic angle of pin-jointed chords"), "α_0"),
    Output("stability_parameter", tr("Stability parameter of a chord panel"), "Z"),
    Output("decay_rate", tr("Decay of the end disturbance in one panel"), "p"),
    Output("wave_angle", tr("Phase of the end disturbance in one panel"), "q", ROTATION),
)


def _bars_are_defined(given: Inputs) -> None:
    given.exclude("lacing_area", "lacing_thickness")
    if given.has("lacing_thickness"):
        given.need("lacing_width", reason="lacing_thickness needs it")
    else:
        given.need("lacing_area", reason="give lacing_area, or lacing_width and lacing_thickness")


def _chord_modulus_is_reduced(given: Inputs) -> None:
    if given.has("chord_modulus"):
        given.need("elastic_modulus", reason="chord_modulus needs it")
        if given.value("chord_modulus") > given.value("elastic_modulus") * (1 + 1e-9):
            limit = given.typed("elastic_modulus")
            got = given.typed("chord_modulus")
            given.refuse("chord_modulus", f"must be at most elastic_modulus, {limit}, got {got}")


def _panels_are_defined(given: Inputs) -> None:
    given.exclude("panel_length", "lacing_angle")
    if not given.has("panel_length"):
        given.need("lacing_angle", reason="give lacing_angle or panel_length")


def _bolted_bars_have_a_width(given: Inputs) -> None:
    if given.word("crossings") == "bolted" and not given.has("lacing_thickness"):
        given.need("lacing_width", reason="bolted crossings need it")


def _continuous_chords_have_an_inertia(given: Inputs) -> None:
    if given.word("chords") == "continuous":
        given.need("chord_inertia", reason="continuous chords need it; give it, or set chords to pinned")


def _chord_stress_can_be_checked(given: Inputs) -> None:
    if given.word("chords") == "continuous" and given.has("allowable_stress"):
        given.need("chord_section_modulus", reason="the check on allowable_stress needs it")


WALL_RULES = (_bars_are_defined, _chord_modulus_is_reduced)
COLUMN_RULES = (
    *WALL_RULES,
    _panels_are_defined,
    _bolted_bars_have_a_width,
    _continuous_chords_have_an_inertia,
    _chord_stress_can_be_checked,
)
