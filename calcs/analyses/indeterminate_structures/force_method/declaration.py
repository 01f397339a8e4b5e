"""The inputs and results of `force-method`."""

from __future__ import annotations

from dataclasses import replace

from calcs.analyses.common import ELASTIC_MODULUS
from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.force_method import releases
from calcs.analyses.indeterminate_structures.load_kinds import FORCE_KINDS, SIDE, loads_block
from calcs.declaring.declaration import POSITIVE, Choice, InputBlock, Number, Words, between
from calcs.mechanics.frames.frame import Direction
from calcs.sheet.dimensions import AREA, DISPLACEMENT, FORCE, INERTIA, LENGTH, MOMENT, ROTATION
from calcs.sheet.results import Output
from calcs.sheet.text import tr

_MOST_ROWS = 5000
HELD: dict[str, tuple[Direction, ...]] = {
    "pin": ("horizontal", "vertical"),
    "roller": ("vertical",),
    "side-roller": ("horizontal",),
    "fixed": ("horizontal", "vertical", "moment"),
    "spring": (),
}
SPRINGS: dict[Direction, str] = {"horizontal": "stiffness_x", "vertical": "stiffness_y", "moment": "stiffness_rotation"}
MOVEMENTS: dict[Direction, str] = {"horizontal": "move_x", "vertical": "move_y", "moment": "rotation"}
_NODE = Words("node", tr("Node"), required=True)
_OVERRIDES = tr("in place of the input of that name")

INPUTS = (
    replace(ELASTIC_MODULUS, required=False, remark=tr("needed unless every member has its own")),
    Number("poisson_ratio", tr("Poisson’s ratio"), "ν", range=between(0, 0.5), default="0.3"),
    *declaration.HEAT,
    Words(
        "release",
        tr("Release"),
        releases.in_words,
        remark=tr("axial BAR, hinge MEMBER, horizontal NODE, vertical NODE or moment NODE; chosen unless given"),
    ),
    Words("influence_member", tr("Member for influence lines"), remark=tr("the forces at its end")),
    *declaration.CHECKS,
    declaration.SWAY_LIMIT,
    declaration.SLACK_TIES,
)
_BY_MEMBER = (
    *(f"{force}_{end}" for force in ("axial", "shear", "moment") for end in ("from", "to")),
    "member_max_moments",
    "member_min_moments",
)
BLOCKS = (
    InputBlock(
        "nodes",
        tr("Nodes"),
        (
            _NODE,
            Number("x", tr("Abscissa"), "x", LENGTH, required=True),
            Number("y", tr("Ordinate"), "y", LENGTH, required=True),
        ),
        labels={"node": ("displacement_x", "displacement_y", "rotation")},
        required=True,
        most_rows=_MOST_ROWS,
    ),
    InputBlock(
        "supports",
        tr("Supports"),
        (
            _NODE,
            Choice(
                "type",
                tr("Kind"),
                {"pin": tr("hinged"), "roller": tr("roller"), "side-roller": tr("side roller"), "fixed": tr("fixed")},
                required=True,
            ),
            Number("move_x", tr("Movement"), "r_x", DISPLACEMENT, remark=tr("imposed, to the right")),
            Number("move_y", tr("Movement"), "r_y", DISPLACEMENT, remark=tr("imposed, upward")),
            Number("rotation", tr("Rotation"), "r_θ", ROTATION, remark=tr("imposed, anticlockwise")),
        ),
        labels={"node": ("reaction_x", "reaction_y", "reaction_moment")},
        required=True,
    ),
    InputBlock(
        "members",
        tr("Members"),
        (
            Words("member", tr("Member"), required=True),
            Words("from", tr("Start"), required=True),
            Words("to", tr("End"), required=True),
            Number("area", tr("Area"), "A", AREA, POSITIVE, remark=tr("needed for a bar")),
            Number(
                "inertia", tr("Second moment of area"), "I", INERTIA, POSITIVE, remark=tr("empty for a pin-ended bar")
            ),
            Choice(
                "hinge", tr("Hinge"), {"from": tr("at the start"), "to": tr("at the end"), "both": tr("at both ends")}
            ),
            Number(
                "shear_area",
                tr("Shear area"),
                "A_Q",
                AREA,
                POSITIVE,
                remark=tr("counts shear deformation"),
                catalogue="",
            ),
            declaration.SECTION_MODULUS,
            declaration.BAR_INERTIA,
            Choice(
                "deck", tr("Deck"), {"yes": tr("Yes"), "no": tr("No")}, remark=tr("axle and lane loads travel on it")
            ),
            Choice("tension_only", tr("Tie"), {"yes": tr("Yes"), "no": tr("No")}, remark=tr("a bar that cannot push")),
            replace(ELASTIC_MODULUS, required=False, remark=_OVERRIDES),
            *(replace(field, remark=_OVERRIDES) for field in declaration.HEAT),
        ),
        labels={"member": _BY_MEMBER},
        required=True,
        most_rows=_MOST_ROWS,
    ),
    loads_block(
        (*FORCE_KINDS, "moment", "misfit"),
        Words("node", tr("Node"), remark=tr("for a point load or a couple, with no position")),
        Words("member", tr("Member"), remark=tr("in place of a node")),
        SIDE,
        most_rows=2 * _MOST_ROWS,
    ),
)
OUTPUTS = (
    Output("degree", tr("Degree of indeterminacy")),
    Output("release", tr("The release used"), wording=releases.in_words),
    *declaration.redundant_outputs(tr("Redundant: the force that the release names"), None),
    Output("reaction_x", tr("Reactions to the right, by support"), "R_x", FORCE),
    Output("reaction_y", tr("Reactions upward, by support"), "R_y", FORCE),
    Output("reaction_moment", tr("Fixing moments, anticlockwise, by support"), "R_θ", MOMENT),
    Output("axial_from", tr("Axial force at the start of each member"), "N_a", FORCE),
    Output("shear_from", tr("Shear at the start of each member"), "Q_a", FORCE),
    Output("moment_from", tr("Moment at the start of each member"), "M_a", MOMENT),
    Output("axial_to", tr("Axial force at the end of each member"), "N_b", FORCE),
    Output("shear_to", tr("Shear at the end of each member"), "Q_b", FORCE),
    Output("moment_to", tr("Moment at the end of each member"), "M_b", MOMENT),
    Output("member_max_moments", tr("Highest moment in each member"), "M_{max}", MOMENT),
    Output("member_min_moments", tr("Lowest moment in each member"), "M_{min}", MOMENT),
    Output("displacement_x", tr("Displacement of each node to the right"), "u", DISPLACEMENT),
    Output("displacement_y", tr("Displacement of each node upward"), "v", DISPLACEMENT),
    Output("max_member_deflection", tr("Greatest deflection, between the nodes too"), "δ", DISPLACEMENT),
    declaration.MAX_SWAY,
    declaration.MAX_STRESS,
    *declaration.INFLUENCE_OUTPUTS,
)
