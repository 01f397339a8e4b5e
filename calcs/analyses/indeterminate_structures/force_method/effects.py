"""The results of a frame that is given by its nodes, as parts of its response."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Extreme,
    Stressed,
    at_ends,
    at_nodes,
    reactions,
    redundant_force,
)
from calcs.analyses.indeterminate_structures.force_method.model import deck_members
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import DIRECTIONS
from calcs.mechanics.frames.responses import Kind


def frame_effects(given: Inputs, structure: Structure) -> Effects:
    frame = structure.frame
    members = range(len(frame.members))
    nodes = range(len(frame.points))
    supports = list(dict.fromkeys(restraint.node for restraint in frame.restraints))
    names = ("reaction_x", "reaction_y", "reaction_moment")
    signed = {name: reactions(frame, supports, direction) for name, direction in zip(names, DIRECTIONS, strict=True)}
    kinds: tuple[Kind, ...] = ("axial", "shear", "moment")
    signed |= {f"{kind}_{end}": at_ends(kind, members, t) for end, t in (("from", 0.0), ("to", 1.0)) for kind in kinds}
    signed |= {"displacement_x": at_nodes("horizontal", nodes), "displacement_y": at_nodes("vertical", nodes)}
    if structure.release:
        signed["redundant"] = redundant_force(structure)
    each = [[member] for member in members]
    extremes = {
        "member_max_moments": Extreme("moment", "highest", each, is_list=True),
        "member_min_moments": Extreme("moment", "lowest", each, is_list=True),
        "max_deflection": Extreme("vertical", "at-nodes", [nodes]),
        "max_member_deflection": Extreme("vertical", "greatest", [members]),
        "max_sway": Extreme("horizontal", "greatest", [members]),
    }
    rows = given.rows("members")
    stressed = [
        Stressed([beam], rows[beam].optional("section_modulus"), rows[beam].optional("area"))
        for beam in structure.beams
    ]
    return Effects(signed, extremes, stressed, deck_members(given), structure.beams, solved="axial_from")
