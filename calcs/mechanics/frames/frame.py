"""A plane structure of bars, beams and curved ribs.

Points and forces are complex numbers, x + iy. A place on a member is a fraction `t` of the way from its start: of its
horizontal run on a parabola, and of its angle on a circle.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.mechanics.arrays import Array

Vectors = NDArray[np.complex128]
Indices = NDArray[np.intp]
Direction = Literal["horizontal", "vertical", "moment"]
DIRECTIONS: tuple[Direction, ...] = ("horizontal", "vertical", "moment")
SAME_PLACE = 1e-9  # of the span
NOISE = 1e-11  # beside the terms that made it, a value this small is zero


class SecantLaw(NamedTuple):
    """I_C / (I cos φ) = 1 − (1 − ratio)(1 − 2x/span)², where I_C is the member's `inertia`."""

    ratio: float
    span: float


class Member(NamedTuple):
    """A pin-ended bar unless it has an `inertia`. With no `area` it does not stretch under force."""

    name: str
    start: int
    end: int
    modulus: float
    area: float | None = None
    inertia: float | None = None
    hinges: tuple[bool, bool] = (False, False)
    shear_rigidity: float | None = None
    rise: float = 0.0  # of a parabola, vertically above the middle of its chord
    half_angle: float = 0.0  # of a circular arc, which bulges to the left of the walk
    secant: SecantLaw | None = None


class Restraint(NamedTuple):
    """One reaction."""

    node: int
    direction: Direction


class Places(NamedTuple):
    member: Indices
    t: Array


def cross(first: Any, second: Any) -> Any:
    return (first.conjugate() * second).imag


def dot(first: Any, second: Any) -> Any:
    return (first.conjugate() * second).real


def without_noise(values: Any, size: float) -> Any:
    return np.where(np.abs(values) > NOISE * size, values, 0.0)


def net_sum(terms: Array) -> float:
    """The sum, which is zero if the terms cancel."""
    return float(without_noise(terms.sum(), 0.01 * np.abs(terms).sum()))


def pin(node: int) -> list[Restraint]:
    return [Restraint(node, "horizontal"), Restraint(node, "vertical")]


def roller(node: int) -> list[Restraint]:
    return [Restraint(node, "vertical")]


def _or_infinite(values: Sequence[float | None]) -> Array:
    return np.array([value or math.inf for value in values])


class Frame:
    """The members' properties as arrays. Its unknown forces are each member's N, M_start, M_end, then the reactions.

    `springs` gives the stiffness of those restraints that yield.
    """

    def __init__(
        self,
        nodes: Sequence[tuple[str, complex]],
        members: Sequence[Member],
        restraints: Sequence[Restraint],
        springs: Mapping[Restraint, float] | None = None,
    ) -> None:
        self.members = members
        self.restraints = restraints
        self.springs = springs or {}
        self.support_flexibility = np.array([1 / self.springs.get(one, math.inf) for one in restraints])
        self.node_names = [name for name, _ in nodes]
        self.points: Vectors = np.array([point for _, point in nodes], dtype=complex)
        self.size = float(max(np.ptp(self.points.real), np.ptp(self.points.imag)))
        _, start, end, modulus, area, inertia, hinges, shear_rigidity, rise, half_angle, laws = zip(
            *members, strict=True
        )
        self.start: Indices = np.array(start)
        self.end: Indices = np.array(end)
        self.chord = self.points[self.end] - self.points[self.start]
        self.length: Array = np.abs(self.chord)
        self.along = self.chord / self.length
        self.is_beam = np.array([one is not None for one in inertia])
        self.is_hinged = np.array(list(zip(*hinges, strict=True))).T  # by member and end
        self.is_rigid = self.is_beam[:, None] & ~self.is_hinged  # likewise: it takes a moment from its joint
        self.axial_flexibility = 1 / (np.array(modulus) * _or_infinite(area))
        self.shear_flexibility = 1 / _or_infinite(shear_rigidity)
        self.first_reaction = 3 * len(members)
        self._bending = 1 / (np.array(modulus) * _or_infinite(inertia))
        self._rise = np.array(rise)
        self._half_angle = np.array(half_angle)
        self._laws = np.array([law or (0.0, 1.0) for law in laws])
        self.is_curved = (self._rise != 0) | (self._half_angle != 0)
        self._straight = not self.is_curved.any()
        self._circular = bool(self._half_angle.any())
        self._secant = bool(self._laws[:, 0].any())

    def reaction(self, node: int, direction: Direction) -> int | None:
        """Its index among the unknowns, if the node is held that way."""
        held = (index for index, one in enumerate(self.restraints) if one == (node, direction))
        return next((self.first_reaction + index for index in held), None)

    def ends(self, member: int) -> tuple[complex, complex]:
        own = self.members[member]
        return self.points.item(own.start), self.points.item(own.end)

    def axis(self, member: Any, t: Any) -> tuple[Vectors, Vectors]:
        """The way from the member's start to each place, and its derivative by t."""
        chord = self.chord[member]
        if self._straight:
            offset = chord * t
            return offset, np.broadcast_to(chord, np.shape(offset))
        rise = 4j * self._rise[member]
        offset = (chord + rise * (1 - t)) * t
        rate = chord + rise * (1 - 2 * t)
        if self._circular:
            circular = self._half_angle[member] != 0
            angle = np.where(circular, self._half_angle[member], 1.0)
            diameter = chord / np.sin(angle)
            offset = np.where(circular, diameter * np.sin(angle * t) * np.exp(1j * angle * (1 - t)), offset)
            rate = np.where(circular, diameter * angle * np.exp(1j * angle * (1 - 2 * t)), rate)
        return offset, rate

    def point(self, member: Any, t: Any) -> Vectors:
        return self.points[self.start[member]] + self.axis(member, t)[0]

    def fraction_at(self, member: Indices, x: Array) -> Array:
        """The t at which each member, running to the right, reaches x."""
        left, right = self.points.real[self.start[member]], self.points.real[self.end[member]]
        t = (x - left) / (right - left)
        if self._circular:
            circular = (self._half_angle[member] != 0) & (t > 0) & (t < 1)
            angle = np.where(circular, self._half_angle[member], 1.0)
            first = -np.angle(self.chord[member]) - angle
            sine = np.sin(first) + (x - left) * 2 * np.sin(angle) / self.length[member]
            t = np.where(circular, (np.arcsin(np.clip(sine, -1, 1)) - first) / (2 * angle), t)
        return np.clip(t, 0, 1)

    def bending_flexibility(self, member: Any, offset: Vectors, tangent: Vectors) -> Array:
        """1/EI at the places."""
        if not self._secant:
            return self._bending[member]
        ratio, span = self._laws[member, 0], self._laws[member, 1]
        x = self.points.real[self.start[member]] + offset.real
        law = (1 - (1 - ratio) * (1 - 2 * x / span) ** 2) * tangent.real
        return self._bending[member] * np.where(ratio > 0, law, 1.0)
