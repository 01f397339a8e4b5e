"""The inputs and results of `dam`, and the rules that tie the inputs together."""

from __future__ import annotations

from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Number, Range, at_least, between
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import FORCE, FORCE_PER_LENGTH, LENGTH, STRESS, UNIT_WEIGHT
from calcs.sheet.results import Output
from calcs.sheet.text import Content, Quantity, tr

INPUTS = (
    Number("height", tr("Height"), "h", LENGTH, POSITIVE, required=True),
    Number("width", tr("Base width"), "b", LENGTH, POSITIVE, remark=tr("the required width unless given")),
    Number("top_width", tr("Crest width"), "a", LENGTH, NOT_NEGATIVE, default="0 m"),
    Number(
        "upstream_slope",
        tr("Upstream slope"),
        "s",
        range=NOT_NEGATIVE,
        default="0",
        remark=tr("horizontal per vertical"),
    ),
    Number("water_depth", tr("Water depth"), "d", LENGTH, NOT_NEGATIVE, remark=tr("the height unless given")),
    Number("unit_weight", tr("Unit weight of the dam"), "γ_1", UNIT_WEIGHT, POSITIVE, required=True),
    Number("water_unit_weight", tr("Unit weight of water"), "γ", UNIT_WEIGHT, POSITIVE, default="1 tf/m^3"),
    Number(
        "uplift",
        tr("Uplift factor"),
        "ξ",
        range=between(0, 1),
        remark=tr("the fraction of the full head at the heel, falling linearly to nothing at the toe"),
    ),
    Number(
        "friction",
        tr("Coefficient of friction"),
        "μ",
        range=Range("greater than zero and at most 2", 0, 2, open_low=True),
        remark=tr("on the base; checks sliding"),
    ),
    Number(
        "safety_factor",
        tr("Safety factor"),
        "F_s",
        range=at_least(1),
        remark=tr("against sliding and overturning; 1 unless given"),
    ),
    Number(
        "allowable_tension",
        tr("Allowable tension"),
        "σ_a",
        STRESS,
        NOT_NEGATIVE,
        remark=tr("checks the vertical stresses, with the uplift; the required width takes 0 unless given"),
    ),
    Number(
        "allowable_compression",
        tr("Allowable compression"),
        "σ_{ca}",
        STRESS,
        POSITIVE,
        remark=tr("checks the face stresses"),
    ),
)

_AT_THE_BASE: tuple[tuple[str, Content, str], ...] = (
    ("heel_stress", tr("Vertical stress at the heel"), "σ_{A}"),
    ("toe_stress", tr("Vertical stress at the toe"), "σ_{B}"),
    ("heel_face_stress", tr("Stress along the face at the heel"), "σ_{fA}"),
    ("toe_face_stress", tr("Stress along the face at the toe"), "σ_{fB}"),
    ("heel_max_shear", tr("Greatest shear stress at the heel"), "τ_{A}"),
    ("toe_max_shear", tr("Greatest shear stress at the toe"), "τ_{B}"),
)
OUTPUTS = (
    Output("required_width", tr("Required base width"), "b_{req}", LENGTH),
    Output("base_width", tr("Base width"), "b", LENGTH),
    Output("downstream_slope", tr("Downstream slope"), "c"),
    Output("vertical_force", tr("Vertical force on a unit length"), "V", FORCE_PER_LENGTH),
    Output("horizontal_force", tr("Horizontal force on a unit length"), "H", FORCE_PER_LENGTH),
    Output("eccentricity", tr("Eccentricity from mid-base, towards the toe"), "e", LENGTH),
    *(Output(name, words, symbol, STRESS) for name, words, symbol in _AT_THE_BASE),
    Output("uplift_force", tr("Uplift on a unit length"), "U", FORCE_PER_LENGTH),
    Output("heel_stress_with_uplift", tr("Vertical stress at the heel, with the uplift"), "σ_{Au}", STRESS),
    Output("holding_moment", tr("Moment of the weights about the toe"), "M_s", FORCE),
    Output("overturning_moment", tr("Moment of the thrust and the uplift about the toe"), "M_o", FORCE),
    Output("sliding_resistance", tr("Friction on a unit length"), "H_f", FORCE_PER_LENGTH),
    *(
        Output(f"empty_{name}", tr("{quantity}, reservoir empty", quantity=words), symbol.replace("}", "0}"), STRESS)
        for name, words, symbol in _AT_THE_BASE
    ),
)


def _water_below_crest(given: Inputs) -> None:
    if given.has("water_depth") and (given.variable("height") - given.variable("water_depth")).value < 0:
        height = given.typed("height")
        found = given.typed("water_depth")
        given.refuse("water_depth", f"must not exceed the height of {height}, got {found}")


def _base_under_crest(given: Inputs) -> None:
    least = given.variable("upstream_slope") * given.variable("height") + given.variable("top_width")
    if not given.has("width"):
        if not least.value and not given.value("water_depth", otherwise=1.0):
            given.need("width", reason="with no water, crest or upstream slope there is nothing to size the base from")
    elif (given.variable("width") - least).value < 0:
        message = tr(
            "must be at least upstream_slope × height + top_width = {least}, got {found}",
            least=Quantity(least.value, LENGTH),
            found=given.typed("width"),
        )
        given.refuse("width", message)


def _heavier_than_uplift(given: Inputs) -> None:
    height = given.value("height")
    lift = given.value("uplift", 0.0) * given.value("water_unit_weight") * given.value("water_depth", height)
    if given.value("unit_weight") * height <= lift * (1 + 1e-9):
        found = given.typed("unit_weight")
        given.refuse("unit_weight", f"is so low that the uplift floats a dam of any width, got {found}; check its unit")


RULES = (_water_below_crest, _base_under_crest, _heavier_than_uplift)
