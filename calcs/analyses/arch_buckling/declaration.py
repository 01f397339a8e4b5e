"""The inputs and results of `arch-buckling`, and the rules that tie the inputs together."""

from __future__ import annotations

from dataclasses import replace

from calcs.analyses.common import ALLOWABLE_STRESS, ELASTIC_MODULUS, SPAN
from calcs.declaring.declaration import POSITIVE, Choice, Count, InputBlock, Number, Range, between
from calcs.declaring.inputs import InputError, Inputs, Problem
from calcs.sheet.dimensions import ANGLE, AREA, FORCE, FORCE_PER_LENGTH, INERTIA, LENGTH, PERCENT, STRESS
from calcs.sheet.results import Output
from calcs.sheet.text import tr

SLACK = 1e-9  # a value on a limit is inside it, however unit conversion has rounded it
_FEWEST_SEGMENTS = 4
_MOST_SEGMENTS = 100
_HINGES = "0 (hingeless), 2 (at the springings) or 3 (at the crown too)"

INPUTS = (
    Choice("axis", tr("Arch axis"), {"parabolic": tr("parabola"), "circular": tr("circular arc")}, default="parabolic"),
    Count("hinges", tr("Number of hinges"), range=Range(_HINGES, 0, 3), required=True),
    replace(SPAN, symbol="L", remark=tr("the full span, twice the paper’s l")),
    Number(
        "rise",
        tr("Rise"),
        "f",
        LENGTH,
        POSITIVE,
        required=True,
        remark=tr("at most the span for a parabola, and half of it for a circle"),
    ),
    ELASTIC_MODULUS,
    Number(
        "inertia",
        tr("Second moment of area"),
        "J_c",
        INERTIA,
        POSITIVE,
        remark=tr("at the crown; needed without [segments]"),
    ),
    Choice(
        "inertia_law",
        tr("Law of the section"),
        {"constant": tr("constant"), "secant": tr("$J_c \\sec β$")},
        default="constant",
    ),
    Count(
        "segment_count",
        tr("Number of segments"),
        "n",
        between(_FEWEST_SEGMENTS, _MOST_SEGMENTS),
        default="10",
        remark=tr("even with three hinges; the rows of [segments] if that is given"),
    ),
    Number("area", tr("Area"), "A", AREA, POSITIVE, remark=tr("needed for stresses and rib shortening")),
    Number(
        "load",
        tr("Working load"),
        "q",
        FORCE_PER_LENGTH,
        POSITIVE,
        remark=tr("vertical, per unit of span, on a parabola; normal to the rib, per unit of arc, on a circle"),
    ),
    Number("safety_factor", tr("Safety factor"), "γ_a", range=POSITIVE, remark=tr("needs load; 1 unless given")),
    replace(ALLOWABLE_STRESS, remark=tr("needs load and area")),
    Number(
        "yield_stress",
        tr("Yield stress"),
        "σ_y",
        STRESS,
        POSITIVE,
        remark=tr("needs area; caps the load factor that is checked"),
    ),
    Choice(
        "table",
        tr("Tables"),
        {"classical": tr("classical formulas")},
        remark=tr("adds the paper’s Tables 2 and 4, recomputed"),
    ),
)

SEGMENTS = InputBlock(
    "segments",
    tr("Segments, from the left springing"),
    (Number("inertia", tr("Second moment of area"), "J", INERTIA, POSITIVE, required=True),),
    most_rows=_MOST_SEGMENTS,
)

_DESIGN = (
    Output("critical_load", tr("Critical load of the curved rib, before rib shortening"), "q_k", FORCE_PER_LENGTH),
    Output("critical_thrust", tr("Critical thrust"), "H_k", FORCE),
    Output("critical_axial_force", tr("Critical axial force at the springing"), "N_k", FORCE),
    Output("critical_coefficient", tr("Buckling coefficient, on the half span"), "c^2"),
    Output("effective_length", tr("Effective buckling length"), "l_e", LENGTH),
    Output("buckling_mode", tr("Lowest mode: antisymmetric, symmetric or unsymmetric")),
    Output("antisymmetric_load", tr("Critical load, antisymmetric mode"), "q_a", FORCE_PER_LENGTH),
    Output("antisymmetric_thrust", tr("Critical thrust, antisymmetric mode"), "H_a", FORCE),
    Output("symmetric_load", tr("Critical load, symmetric mode"), "q_s", FORCE_PER_LENGTH),
    Output("symmetric_thrust", tr("Critical thrust, symmetric mode"), "H_s", FORCE),
    Output("load_factor", tr("Critical load over the working load"), "γ"),
    Output("axial_stress", tr("Axial stress"), "σ", STRESS),
    Output("critical_stress", tr("Axial stress at the critical load"), "σ_k", STRESS),
    Output("rise_gyration_ratio", tr("Rise over the radius of gyration"), "ρ"),
    Output("shortening_factor", tr("Reduction for rib shortening"), "η"),
    Output("reduced_load_factor", tr("Load factor after rib shortening"), "γ_r"),
    Output("yield_load_factor", tr("Load factor at which the rib yields"), "γ_y"),
    Output(
        "design_load",
        tr("Critical load after rib shortening, and at most the load that yields"),
        "q_d",
        FORCE_PER_LENGTH,
    ),
    Output("allowable_load", tr("That load over the safety factor"), "q_{da}", FORCE_PER_LENGTH),
)
_POLYGON = (
    Output("polygon_load", tr("Critical load of the polygon"), "q_n", FORCE_PER_LENGTH),
    Output("polygon_thrust", tr("Critical thrust of the polygon"), "H_n", FORCE),
    Output("polygon_antisymmetric_load", tr("Polygon’s load, antisymmetric mode"), "q_{na}", FORCE_PER_LENGTH),
    Output("polygon_symmetric_load", tr("Polygon’s load, symmetric mode"), "q_{ns}", FORCE_PER_LENGTH),
    Output("convergence_segment_counts", tr("Chords of three ever finer polygons")),
    Output("convergence_loads", tr("Critical loads of those polygons"), "", FORCE_PER_LENGTH),
    Output("mode_shape", tr("Polygon’s lowest mode: $Δx$ and $Δy$ at the joints")),
    Output("antisymmetric_mode_shape", tr("Antisymmetric mode")),
    Output("symmetric_mode_shape", tr("Symmetric mode")),
)
_PAPER = (
    Output("paper_thrust", tr("Thrust by Hiura’s procedure, with $Δx$ neglected"), "H_p", FORCE),
    Output("paper_thrust_one_shift", tr("Thrust by Hiura’s procedure, with $Δx_1$ kept"), "H_{p1}", FORCE),
    Output("paper_interpolated_thrust", tr("Thrust by Hiura’s procedure, interpolated"), "H_i", FORCE),
    Output("paper_coefficient", tr("Buckling coefficient by Hiura’s procedure"), "c_p^2"),
    Output("paper_error", tr("Error of Hiura’s procedure; plus is unsafe"), "e_p", PERCENT),
    Output("paper_root", tr("Lowest root of $D_0$"), "ζ_p"),
    Output("paper_root_one_shift", tr("Lowest root of $D_1$"), "ζ_{p1}"),
    Output("paper_trial_values", tr("Trial values of $z_c/π$"), "ζ"),
    Output("paper_determinants", tr("$D_0$ at the trial values"), "D_0"),
    Output("paper_determinants_two_shifts", tr("$D_2$ at the trial values, which is zero for every load"), "D_2"),
    Output("paper_heights", tr("Heights of the joints over the rise, from joint 1 to the crown"), "y/f"),
    Output("paper_gradients", tr("Gradients of the chords"), r"\tan β"),
    Output("paper_slopes", tr("Slopes of the chords"), "β", ANGLE),
    Output("paper_geometry", tr("The seven columns of the paper’s Table 6, row after row")),
    Output("paper_multipliers", tr("Ratios of $z_m$ to $z_c$"), "μ"),
    Output("paper_chord_values_lower", tr("$z_m/π$ at the lower trial value")),
    Output("paper_chord_values_upper", tr("$z_m/π$ at the upper trial value")),
    Output("paper_moment_equations_lower", tr("Moment equations at the lower trial value, row after row")),
    Output("paper_moment_equations_upper", tr("Moment equations at the upper trial value, row after row")),
    Output("paper_shear_equations_lower", tr("Shear equations at the lower trial value, row after row")),
    Output("paper_shear_equations_upper", tr("Shear equations at the upper trial value, row after row")),
    Output("paper_rotations_lower", tr("Joint rotations at the lower trial value, row after row")),
    Output("paper_rotations_upper", tr("Joint rotations at the upper trial value, row after row")),
    Output("paper_matrix_lower", tr("Reduced matrix at the lower trial value, row after row")),
    Output("paper_matrix_upper", tr("Reduced matrix at the upper trial value, row after row")),
)
_CLASSICAL = (
    Output("engesser_thrust", tr("Thrust by Engesser’s formula on the span"), "H_{E1}", FORCE),
    Output("engesser_arc_thrust", tr("Thrust by Engesser’s formula on the arc"), "H_{E2}", FORCE),
    Output("fuchssteiner_axial_force", tr("Axial force by Fuchssteiner’s formula"), "N_{Fu}", FORCE),
    Output("nasarow_axial_force", tr("Axial force by Nasarow’s exact condition"), "N_{N1}", FORCE),
    Output("nasarow_simple_axial_force", tr("Axial force by Nasarow’s simple formula"), "N_{N2}", FORCE),
    Output("mayer_thrust", tr("Thrust by Mayer’s formula"), "H_M", FORCE),
    Output("chwalla_thrust", tr("Thrust by Chwalla’s formula"), "H_C", FORCE),
    Output("fritsche_thrust", tr("Thrust by Fritsche’s formula"), "H_{Fr}", FORCE),
    Output("federhofer_thrust", tr("Thrust by Federhofer’s formula"), "H_{Fe}", FORCE),
    Output("lockschin_thrust", tr("Thrust by Lockschin’s table"), "H_L", FORCE),
    Output("table_half_angles", tr("Half angles of the table of $K$"), "θ", ANGLE),
    Output("table_nasarow", tr("Nasarow’s $K$ at those angles"), "K"),
    Output("table_rise_ratios", tr("Rise ratios of the table of $c^2$"), "α"),
    Output("table_mayer", tr("Mayer’s $c^2$ at those ratios")),
    Output("table_chwalla", tr("Chwalla’s $c^2$ at those ratios")),
    Output("table_fritsche", tr("Fritsche’s $c^2$ at those ratios")),
    Output("table_federhofer", tr("Federhofer’s $c^2$ at those ratios")),
    Output("table_lockschin", tr("Lockschin’s $c^2$ at those ratios")),
    Output("table_exact", tr("The curved parabolic rib’s $c^2$ at those ratios")),
)
OUTPUTS = (*_DESIGN, *_POLYGON, *_PAPER, *_CLASSICAL)


def segment_count(given: Inputs) -> int:
    return len(given.rows("segments")) or given.count("segment_count")


def _hinges(given: Inputs) -> None:
    if given.count("hinges") == 1:
        given.refuse("hinges", f"must be {_HINGES}, got 1")


def _rise(given: Inputs) -> None:
    circular = given.word("axis") == "circular"
    if given.value("rise") > given.value("span") / (2 if circular else 1) * (1 + SLACK):
        limit = "half the span for a circular arch" if circular else "the span for a parabolic arch"
        given.refuse("rise", f"must be at most {limit}, got {given.typed('rise')} on {given.typed('span')}")


def _section(given: Inputs) -> None:
    rows = given.rows("segments")
    if not rows:
        given.need("inertia", reason="give the second moment of area at the crown, or a [segments] block")
    elif len(rows) < _FEWEST_SEGMENTS:
        message = f"has {len(rows)} rows, but segment_count must be at least {_FEWEST_SEGMENTS}; give one row a segment"
        raise InputError(Problem(rows[-1].place, "[segments]", message))
    elif given.has("segment_count") and given.count("segment_count") != len(rows):
        typed = given.typed("segment_count")
        given.refuse("segment_count", f"is {typed}, but [segments] has {len(rows)} rows; leave it empty")


def _one_source_of_inertia(given: Inputs) -> None:
    clashes = [name for name in ("inertia", "inertia_law") if given.has(name)]
    if given.rows("segments") and clashes:
        message = "cannot be given together with a [segments] block; keep one or the other"
        raise InputError(*(given.problem(name, message) for name in clashes))


def _crown_joint(given: Inputs) -> None:
    if given.count("hinges") == 3 and (count := segment_count(given)) % 2:
        found = f"[segments] has {count} rows" if given.rows("segments") else f"got {count}"
        given.refuse("segment_count", f"must be even with three hinges, so that the crown is a joint; {found}")


def _safety_factor(given: Inputs) -> None:
    if given.has("safety_factor"):
        given.need("load", reason="safety_factor is checked against the working load")


def _allowable_stress(given: Inputs) -> None:
    if given.has("allowable_stress"):
        given.need("load", "area", reason="allowable_stress is checked against the stress under the working load")


def _yield_stress(given: Inputs) -> None:
    if given.has("yield_stress"):
        given.need("area", reason="yield_stress is compared with the stress at the critical load")


RULES = (
    _hinges,
    _rise,
    _section,
    _one_source_of_inertia,
    _crown_joint,
    _safety_factor,
    _allowable_stress,
    _yield_stress,
)
