"""What acts on a frame: loads, heat and movements of the supports. One frame may carry many of these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Frame, Restraint

_Key = TypeVar("_Key")


class NodeLoad(NamedTuple):
    node: int
    force: complex = 0j
    couple: float = 0.0


class MemberLoad(NamedTuple):
    """A force and a couple at `start`; or, with an `end`, a distributed load that varies linearly to `end_force`.

    Its x part is per vertical length and its y part per horizontal length, unless it is `per_length` of the member.
    Only on a straight member may it vary.
    """

    member: int
    force: complex
    start: float
    end: float | None = None
    end_force: complex | None = None
    per_length: bool = False
    couple: float = 0.0


FrameLoad = NodeLoad | MemberLoad


@dataclass(frozen=True)
class Actions:
    """`strains` are those that heat would cause in free members, by index. `movements` are imposed on restraints."""

    loads: Sequence[FrameLoad] = ()
    strains: Mapping[int, float] = field(default_factory=dict)
    movements: Mapping[Restraint, float] = field(default_factory=dict)

    def __add__(self, other: Actions) -> Actions:
        return Actions(
            [*self.loads, *other.loads], _added(self.strains, other.strains), _added(self.movements, other.movements)
        )

    def times(self, factor: float) -> Actions:
        return Actions(
            [scaled(load, factor) for load in self.loads],
            {member: factor * strain for member, strain in self.strains.items()},
            {restraint: factor * movement for restraint, movement in self.movements.items()},
        )

    @property
    def is_empty(self) -> bool:
        loaded = any(load.force or load.couple or getattr(load, "end_force", 0) for load in self.loads)
        return not (loaded or any(self.strains.values()) or any(self.movements.values()))

    def member_strains(self, frame: Frame) -> Array:
        strains = np.zeros(len(frame.members))
        strains[list(self.strains)] = list(self.strains.values())
        return strains

    def support_movements(self, frame: Frame) -> Array:
        return np.array([self.movements.get(restraint, 0.0) for restraint in frame.restraints])


def scaled(load: FrameLoad, factor: float) -> FrameLoad:
    if isinstance(load, MemberLoad) and load.end_force is not None:
        load = load._replace(end_force=factor * load.end_force)
    return load._replace(force=factor * load.force, couple=factor * load.couple)


def heating(members: Sequence[int], strain: float) -> Actions:
    return Actions(strains=dict.fromkeys(members, strain))


def support_shift(node: int, movement: complex) -> Actions:
    return Actions(movements={Restraint(node, "horizontal"): movement.real, Restraint(node, "vertical"): movement.imag})


def settlement(node: int, drop: float) -> Actions:
    return Actions(movements={Restraint(node, "vertical"): -drop})


def _added(first: Mapping[_Key, float], second: Mapping[_Key, float]) -> dict[_Key, float]:
    return {key: first.get(key, 0.0) + second.get(key, 0.0) for key in (*first, *second)}
