"""What a structure's results are, as parts of its response, so that they can be combined and enveloped."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.structure import Answer, Rib, Structure
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import Direction, Frame, Indices, Places
from calcs.mechanics.frames.responses import Kind, Sections
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet


class Signed(NamedTuple):
    """A result that is linear in the loads. An item whose row is −1 is `missing`. With `is_list` false there is one."""

    rows: Callable[[Sections], Indices]
    scale: float = 1.0
    is_list: bool = True
    missing: float | None = 0.0
    is_movement: bool = False


class Extreme(NamedTuple):
    """A result that is the highest, the lowest or the greatest magnitude over each group of members.

    `position` is the x of the highest, and `at-nodes` the greatest magnitude at those nodes in place of members.
    """

    kind: Kind
    how: Literal["highest", "lowest", "greatest", "position", "at-nodes"]
    groups: Sequence[Sequence[int]]
    is_list: bool = False


class Stressed(NamedTuple):
    """Beams whose greatest moment and greatest axial force are taken together. `wants` says what to give for Z."""

    members: Sequence[int]
    modulus: Variable | None
    area: Variable | None
    result: str = "max_stress"
    wants: str = "section_modulus"


@dataclass
class Effects:
    """`track` is where moving loads travel, and the moments of `main` go into the summary.

    The working of one set of loads ends where the result `solved` is set.
    """

    signed: dict[str, Signed]
    extremes: dict[str, Extreme]
    stressed: Sequence[Stressed]
    track: Sequence[int]
    main: Sequence[int]
    stations: Places | None = None
    solved: str = "redundant"
    patterns_by_member: bool = False


class Model(NamedTuple):
    """`write` is its whole sheet under its own loads."""

    structure: Structure
    write: Callable[[Sheet], Answer]
    effects: Callable[[], Effects]


Modeller = Callable[[Inputs, Structure | None], Model]  # given the same structure under other loads, if there is one


def unknowns(indices: Sequence[int | None], scale: float = 1.0, is_list: bool = True) -> Signed:
    def rows(sections: Sections) -> Indices:
        return np.array(
            [-1 if index is None else sections.start["unknown"] + index for index in indices], dtype=np.intp
        )

    return Signed(rows, scale, is_list)


def reaction(frame: Frame, node: int, direction: Direction = "vertical", scale: float = 1.0) -> Signed:
    return unknowns([frame.reaction(node, direction)], scale, is_list=False)


def reactions(frame: Frame, nodes: Iterable[int], direction: Direction = "vertical") -> Signed:
    return unknowns([frame.reaction(node, direction) for node in nodes])


def bar_forces(bars: Iterable[int]) -> Signed:
    return unknowns([3 * bar for bar in bars])


def redundant_force(structure: Structure, scale: float = 1.0) -> Signed:
    assert structure.release is not None
    return unknowns([structure.release.unknown], scale * structure.release.factor, is_list=False)


def at_places(kind: Kind, places: Places, scale: float = 1.0) -> Signed:
    return Signed(lambda sections: sections.start[kind] + sections.at(places), scale, is_movement=kind == "vertical")


def at_ends(kind: Kind, members: Sequence[int], ends: Sequence[float] | float) -> Signed:
    return at_places(
        kind, Places(np.array(members, dtype=np.intp), np.broadcast_to(np.array(ends, float), len(members)))
    )


def at_nodes(kind: Kind, nodes: Sequence[int | None], scale: float = 1.0, is_list: bool = True) -> Signed:
    def rows(sections: Sections) -> Indices:
        within = np.arange(len(sections.of_node)) if kind == "rotation" else sections.of_node
        return np.array([-1 if node is None else sections.start[kind] + within[node] for node in nodes], dtype=np.intp)

    return Signed(rows, scale, is_list, None, is_movement=True)


def span_effects(structure: Structure, right: int, track: Sequence[int]) -> Effects:
    """What the chapter's structures share. A is node 0, and B the node `right`."""
    frame = structure.frame
    signed = {
        "redundant": redundant_force(structure),
        "reaction_left": reaction(frame, 0),
        "reaction_right": reaction(frame, right),
    }
    return Effects(signed, {}, [], track, [])


def rib_effects(given: Inputs, structure: Structure, rib: Rib, right: int) -> Effects:
    effects = span_effects(structure, right, rib.deck.members)
    effects.main = rib.members
    effects.stations = rib.places(rib.stations)
    forces: tuple[Kind, ...] = ("moment", "shear", "axial")
    effects.signed |= {kind: at_places(kind, effects.stations) for kind in forces}
    effects.signed["deflection"] = at_places("vertical", effects.stations, -1.0)
    effects.extremes = {
        "max_moment": Extreme("moment", "highest", [rib.members]),
        "min_moment": Extreme("moment", "lowest", [rib.members]),
        "max_moment_position": Extreme("moment", "position", [rib.members]),
        "max_deflection": Extreme("vertical", "greatest", [rib.members]),
    }
    effects.stressed = [Stressed(rib.members, given.optional("section_modulus"), given.optional("area"))]
    return effects


def thrusts(given: Inputs, structure: Structure, right: int) -> dict[str, Signed]:
    frame = structure.frame
    signed = {
        "thrust_left": reaction(frame, 0, "horizontal"),
        "thrust_right": reaction(frame, right, "horizontal", -1.0),
    }
    return signed | ({"tie_force": redundant_force(structure)} if given.has("tie_area") else {})
