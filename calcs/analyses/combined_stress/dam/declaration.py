"""The inputs and results of `dam`, and the rules that tie the inputs together."""

from __future__ import annotations

from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Number
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import FORCE_PER_LENGTH, LENGTH, STRESS, UNIT_WEIGHT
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
        "allowable_tension",
        tr("Allowable tension"),
        "σ_a",
        STRESS,
        NOT_NEGATIVE,
        remark=tr("checks the vertical stresses; the required width takes 0 unless given"),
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


RULES = (_water_below_crest, _base_under_crest)
