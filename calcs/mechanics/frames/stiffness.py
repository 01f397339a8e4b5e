"""The direct stiffness method for a plane frame of any degree, factorised once for any number of actions.

With B the elements' deformations under the joints' displacements and k their stiffness, K = BᵀkB. The element forces
stay among the unknowns:

    ⎡ −k⁻¹  B ⎤ ⎡ forces        ⎤   ⎡ free deformations ⎤
    ⎣  Bᵀ   0 ⎦ ⎣ displacements ⎦ = ⎣ joint loads       ⎦

A member that does not stretch, or a rigid support, is then a zero of k⁻¹, and stiffnesses far apart lose no digits.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, MemberLoad, NodeLoad
from calcs.mechanics.frames.elements import Elements, PointLoads
from calcs.mechanics.frames.factorising import factorise
from calcs.mechanics.frames.frame import DIRECTIONS, Frame, Indices, Vectors, cross, dot


class Solved(NamedTuple):
    """`values` are the frame's unknown forces, in its order. A node that no beam joins rigidly has no rotation: NaN.

    `axial` is the force at the start of each element, and `loads` are those that stand inside the elements.
    `size` is a force beside which to judge rounding, where heat or a settlement may cause no force at all.
    """

    values: Array
    moved: Vectors
    rotation: Array
    axial: Array
    loads: PointLoads
    size: float


class Stiffness:
    """The frame must be no mechanism, and have no self-stress that strains nothing."""

    def __init__(self, frame: Frame, cuts: Mapping[int, Sequence[float]] | None = None) -> None:
        self.frame = frame
        self.elements = Elements(frame, cuts)
        self._number_unknowns()
        self.matrix = self._assemble()
        self.factors = factorise(self.matrix)

    def _number_unknowns(self) -> None:
        """N, M_start and M_end of each element, the reactions, three freedoms a joint, and the hinged ends' turns."""
        elements = self.elements
        count = len(elements.member)
        self._reactions: Indices = 3 * count + np.arange(len(self.frame.restraints))
        self._joints: Indices = 3 * count + len(self._reactions) + np.arange(3 * len(elements.points)).reshape(-1, 3)
        self._held: Indices = np.array(
            [self._joints[node, DIRECTIONS.index(direction)] for node, direction in self.frame.restraints]
        )
        own_turns = self._joints[-1, -1] + 1 + np.arange(2 * count).reshape(-1, 2)
        self.freedoms: Indices = np.hstack([self._joints[elements.start], self._joints[elements.end]])
        self.freedoms[:, 2::3] = np.where(elements.is_hinged, own_turns, self.freedoms[:, 2::3])
        self._exists = np.zeros(own_turns[-1, -1] + 1, dtype=bool)
        self._exists[self.freedoms[elements.is_beam, 2::3]] = True
        self._turns = self._exists[self._joints[: len(self.frame.points), 2]]
        self._exists[: 3 * count] = np.column_stack([np.ones(count, bool), elements.is_beam, elements.is_beam]).ravel()
        for present in (self._reactions, self._joints[:, :2], self._held):
            self._exists[present] = True
        self.position: Indices = np.where(self._exists, np.cumsum(self._exists) - 1, -1)

    def _flexibility(self) -> Array:
        """k⁻¹ of each element."""
        elements = self.elements
        bending = elements.length / (6 * elements.bending_rigidity)
        shear = 1 / (elements.shear_rigidity * elements.length)
        flexibility = np.zeros((len(bending), 3, 3))
        flexibility[:, 0, 0] = elements.length / elements.axial_rigidity
        flexibility[:, 1, 1] = flexibility[:, 2, 2] = shear + 2 * bending
        flexibility[:, 1, 2] = flexibility[:, 2, 1] = shear - bending
        return flexibility

    def _deformations(self) -> Array:
        """B of each element: its stretch, and the turn of each end against its chord."""
        along = self.elements.along
        across = 1j * along / self.elements.length
        on_start = np.column_stack([-along, across, across])
        deformations = np.zeros((len(along), 3, 6))
        deformations[..., 0] = on_start.real
        deformations[..., 1] = on_start.imag
        deformations[..., 3:5] = -deformations[..., :2]
        deformations[:, 1, 2] = deformations[:, 2, 5] = 1.0
        return deformations

    def _assemble(self) -> Any:
        from scipy.sparse import csc_array

        self.flexibility = self._flexibility()
        self.deformations = self._deformations()
        springs = np.array([1 / self.frame.springs.get(one, np.inf) for one in self.frame.restraints])
        self.scale = self._scale()
        element, force, freedom = np.nonzero(self.deformations)
        forces = np.append(3 * element + force, self._reactions)
        freedoms = np.append(self.freedoms[element, freedom], self._held)
        coupling = np.append(self.deformations[element, force, freedom], -np.ones(len(self._held)))
        element, first, second = np.nonzero(self.flexibility)
        rows = np.concatenate([forces, freedoms, 3 * element + first, self._reactions])
        columns = np.concatenate([freedoms, forces, 3 * element + second, self._reactions])
        entries = np.concatenate([coupling, coupling, -self.flexibility[element, first, second], -springs])
        kept = self._exists[rows] & self._exists[columns] & (entries != 0)
        rows = rows[kept]
        columns = columns[kept]
        entries = entries[kept] * self.scale[rows] * self.scale[columns]
        size = int(self._exists.sum())
        return csc_array((entries, (self.position[rows], self.position[columns])), shape=(size, size))

    def _scale(self) -> Array:
        """A unit for each unknown that brings the matrix near to one, so that its pivots are chosen well."""
        length = float(np.exp(np.log(self.elements.length).mean()))
        yields = np.append(self.flexibility[:, 0, 0], self.flexibility[:, 1, 1] * length**2)
        force = float(np.exp(-np.log(yields[yields > 0]).mean() / 2)) if yields.any() else 1.0
        scale = np.full(len(self._exists), 1 / (force * length))
        scale[: self._reactions[0]] = np.tile([force, force * length, force * length], len(self.freedoms))
        scale[self._joints[:, :2]] = 1 / force
        scale[self._reactions] = 1 / scale[self._held]
        return scale

    def solve(self, actions: Actions) -> Solved:
        frame = self.frame
        elements = self.elements
        known = np.zeros(len(self._exists))
        known[: self._reactions[0] : 3] = actions.member_strains(frame)[elements.member] * elements.length
        known[self._reactions] = -actions.support_movements(frame)
        size = 1e-3 * float(np.abs(known * self.scale).max() / self.scale[self._joints[0, 0]])
        for load in actions.loads:
            if isinstance(load, NodeLoad):
                known[self._joints[load.node]] += load.force.real, load.force.imag, load.couple
        loads = elements.point_loads([load for load in actions.loads if isinstance(load, MemberLoad)])
        equivalent = self._equivalent_loads(loads)
        np.add.at(known, self.freedoms[loads.element], equivalent)
        unknown = self._solve(known)

        t = elements.t_start[loads.element] + loads.share * (elements.t_end - elements.t_start)[loads.element]
        inside = elements.is_beam[loads.element] & (t > 0) & (t < 1)  # any other goes straight to the joints
        fixed_end = np.zeros(self.freedoms.shape)
        np.add.at(fixed_end, loads.element[inside], equivalent[inside])
        forces = unknown[: self._reactions[0]].reshape(-1, 3)
        on_joints = fixed_end - np.einsum("eij,ei->ej", self.deformations, forces)
        values = self._member_forces(on_joints[elements.first], on_joints[elements.last, 5])
        u, v, turn = unknown[self._joints[: len(frame.points)]].T
        return Solved(
            np.append(values, unknown[self._reactions]),
            u + 1j * v,
            np.where(self._turns, turn, np.nan),
            dot(elements.along, on_joints[:, 0] + 1j * on_joints[:, 1]),
            loads.some(inside),
            size,
        )

    def _member_forces(self, on_starts: Array, on_ends: Array) -> Array:
        """N, M_start and M_end of each member, from what it puts on its start joint and the couple on its end joint."""
        elements = self.elements
        along = dot(self.frame.along, on_starts[..., 0] + 1j * on_starts[..., 1])
        start = np.where(elements.is_hinged[elements.first, 0], 0.0, on_starts[..., 2])
        end = np.where(elements.is_hinged[elements.last, 1], 0.0, -on_ends)
        return np.stack([along, start, end], axis=-1)

    def solve_each(self, loads: PointLoads, inside: NDArray[np.bool_]) -> tuple[Array, Array]:
        """For each load alone, the frame's unknown forces, and u, v and the rotation of every joint of the elements.

        One at the end of a beam is `inside` it, or else on the joint.
        """
        elements = self.elements
        each = np.arange(len(loads.element))
        equivalent = self._equivalent_loads(loads)
        known = np.zeros((len(each), len(self._exists)))
        known[each[:, None], self.freedoms[loads.element]] = equivalent
        unknown = self._solve(known, refined=self.factors.is_rough)
        forces = unknown[:, : self._reactions[0]].reshape(len(each), -1, 3)
        on_starts = -np.einsum("eij,nei->nej", self.deformations[elements.first, :, :3], forces[:, elements.first])
        on_ends = -forces[:, elements.last, 2]
        member = elements.member[loads.element]
        on_starts[each, member] += equivalent[:, :3] * (inside & (loads.element == elements.first[member]))[:, None]
        on_ends[each, member] += equivalent[:, 5] * (inside & (loads.element == elements.last[member]))
        values = np.hstack(
            [self._member_forces(on_starts, on_ends).reshape(len(each), -1), unknown[:, self._reactions]]
        )
        return values, unknown[:, self._joints]

    def _equivalent_loads(self, loads: PointLoads) -> Array:
        """What each load puts on the six freedoms of its element while they are held."""
        elements = self.elements
        element, near, force, couple = loads
        far = 1 - near
        along = elements.along[element]
        length = elements.length[element]
        shear = elements.shear_ratio[element]
        lever = cross(along, force) * length * near * far * elements.is_beam[element]
        at_start = (lever * (far + shear / 2) + couple * far * (1 - 3 * near + shear)) / (1 + shear)
        at_end = (-lever * (near + shear / 2) + couple * near * (1 - 3 * far + shear)) / (1 + shear)
        across = 1j * along * (at_start + at_end - couple) / length
        start = force * far + across
        end = force * near - across
        return np.column_stack([start.real, start.imag, at_start, end.real, end.imag, at_end])

    def _solve(self, known: Array, refined: bool = True) -> Array:
        scaled = (known * self.scale)[..., self._exists].T
        found = self.factors.solve(scaled)
        if refined:  # once wins back what factorising lost
            found += self.factors.solve(scaled - self.matrix @ found)
        return self.unscaled(found.T)

    def unscaled(self, found: Array) -> Array:
        """From the unknowns of the matrix to all of them, in SI units."""
        return np.where(self._exists, found[..., self.position], 0.0) * self.scale

    def spring_energy(self, unknown: Array) -> float:
        """Twice the energy in the springs."""
        stiffness = np.array([self.frame.springs.get(one, 0.0) for one in self.frame.restraints])
        return float(stiffness @ unknown[self._held] ** 2)
