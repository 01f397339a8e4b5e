"""The inputs and results of `beam-web`, and the rules that tie the inputs together."""

from __future__ import annotations

from calcs.analyses.combined_stress.points.principal_stresses import POINT_OUTPUTS, POISSON_RATIO
from calcs.analyses.common import ALLOWABLE_STRESS
from calcs.declaring.declaration import POSITIVE, Number
from calcs.declaring.inputs import Inputs
from calcs.sheet.dimensions import FORCE, INERTIA, LENGTH, MOMENT, STRESS, VOLUME
from calcs.sheet.results import Output
from calcs.sheet.text import tr

_FROM_TABLE = tr("from a table, in place of the width")
INPUTS = (
    Number("height", tr("Height"), "h", LENGTH, POSITIVE, required=True, catalogue="depth"),
    Number("width", tr("Width"), "b", LENGTH, POSITIVE, remark=tr("of the flanges")),
    Number(
        "flange_thickness", tr("Flange thickness"), "t_f", LENGTH, POSITIVE, required=True, catalogue="flange_thickness"
    ),
    Number("web_thickness", tr("Web thickness"), "t_w", LENGTH, POSITIVE, required=True, catalogue="web_thickness"),
    Number(
        "inertia", tr("Second moment of area"), "I", INERTIA, POSITIVE, remark=_FROM_TABLE, catalogue="inertia_major"
    ),
    Number(
        "flange_first_moment",
        tr("First moment of one flange"),
        "S",
        VOLUME,
        POSITIVE,
        remark=_FROM_TABLE,
        catalogue="flange_first_moment",
    ),
    Number("moment", tr("Bending moment"), "M", MOMENT, remark=tr("its sign is ignored")),
    Number("shear_force", tr("Shear force"), "Q", FORCE, remark=tr("its sign is ignored")),
    Number("span", tr("Span"), "l", LENGTH, POSITIVE, remark=tr("with the load, in place of M and Q")),
    Number("load", tr("Load at midspan"), "P", FORCE, remark=tr("its sign is ignored")),
    POISSON_RATIO,
    ALLOWABLE_STRESS,
)

OUTPUTS = (
    Output("junction_height", tr("Height of the junction above the neutral axis"), "y_j", LENGTH),
    Output("inertia", tr("Second moment of area"), "I", INERTIA),
    Output("flange_first_moment", tr("First moment of one flange"), "S", VOLUME),
    Output("section_modulus", tr("Section modulus"), "W", VOLUME),
    Output("bending_moment", tr("Bending moment"), "M", MOMENT),
    Output("shear_force", tr("Shear force"), "Q", FORCE),
    Output("bending_stress", tr("Bending stress"), "σ_{max}", STRESS),
    Output("max_shear_stress", tr("Shear stress on the neutral axis"), "τ_{max}", STRESS),
    Output("junction_normal_stress", tr("Normal stress at the junction"), "σ_x", STRESS),
    Output("junction_shear_stress", tr("Shear stress at the junction"), "τ", STRESS),
    *POINT_OUTPUTS,
    Output("web_peak_height", tr("Height at which the web’s true stress is greatest"), "y_w", LENGTH),
    Output("web_true_stress", tr("Greatest true stress in the web"), "k_w", STRESS),
    Output("max_true_stress", tr("Greatest true stress"), "k_{max}", STRESS),
    Output("max_von_mises_stress", tr("Greatest von Mises stress"), "σ_{v,max}", STRESS),
)


def _leaves_a_web(given: Inputs) -> None:
    if 2 * given.value("flange_thickness") >= given.value("height") * (1 - 1e-9):
        found = given.typed("flange_thickness")
        height = given.typed("height")
        given.refuse("flange_thickness", f"must be less than half the height of {height} to leave a web, got {found}")


def _one_section(given: Inputs) -> None:
    given.exclude("width", "inertia", "flange_first_moment")
    if given.has("inertia") or given.has("flange_first_moment"):
        given.need("inertia", "flange_first_moment", reason="a tabulated section needs inertia and flange_first_moment")
        web = given.value("web_thickness") * (given.value("height") - 2 * given.value("flange_thickness")) ** 3 / 12
        if given.value("inertia") <= web:
            found = given.typed("inertia")
            given.refuse("inertia", f"must exceed that of the web alone, got {found}; check the value and its unit")
        return
    given.need("width", reason="give it, or the tabulated inertia and flange_first_moment")
    if given.value("web_thickness") > given.value("width") * (1 + 1e-9):
        found = given.typed("web_thickness")
        width = given.typed("width")
        given.refuse("web_thickness", f"must not exceed the width of {width}, got {found}")


def _one_loading(given: Inputs) -> None:
    given.exclude("span", "moment", "shear_force")
    given.exclude("load", "moment", "shear_force")
    pair = ("span", "load") if given.has("span") or given.has("load") else ("moment", "shear_force")
    given.need(*pair, reason="give moment with shear_force, or span with load")


RULES = (_leaves_a_web, _one_section, _one_loading)
