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
    """A force at `start`; or, with an `end`, its x part per vertical length and its y part per horizontal length."""

    member: int
    force: complex
    start: float
    end: float | None = None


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

    def member_strains(self, frame: Frame) -> Array:
        return np.array([self.strains.get(member, 0.0) for member in range(len(frame.members))])

    def support_movements(self, frame: Frame) -> Array:
        return np.array([self.movements.get(restraint, 0.0) for restraint in frame.restraints])


def heating(members: Sequence[int], strain: float) -> Actions:
    return Actions(strains=dict.fromkeys(members, strain))


def support_shift(node: int, movement: complex) -> Actions:
    return Actions(movements={Restraint(node, "horizontal"): movement.real, Restraint(node, "vertical"): movement.imag})


def settlement(node: int, drop: float) -> Actions:
    return Actions(movements={Restraint(node, "vertical"): -drop})


def _added(first: Mapping[_Key, float], second: Mapping[_Key, float]) -> dict[_Key, float]:
    return {key: first.get(key, 0.0) + second.get(key, 0.0) for key in (*first, *second)}
