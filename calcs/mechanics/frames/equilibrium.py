"""The equilibrium equations of a frame: its degree of indeterminacy, its releases and its primary system."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import DIRECTIONS, Direction, Frame, Indices, Vectors
from calcs.mechanics.frames.loading import Loading, State, lever_arms
from calcs.mechanics.threads import single_threaded

_MOST_DENSE = 60  # equations; a small frame is not worth loading SciPy for
_SINGULAR = 1e-9  # a sound beam in 5,000 pieces has no singular value below 1e-7
_FIRMLY_HELD = 0.01  # the least that the supports of a body move, if it moves by its own size
_UNSTRESSED = 1e-8  # of the largest force of the unit state
_WORTH_RELEASING = 0.02

ReleaseKind = Literal["axial", "hinge"] | Direction
Solver = Callable[[Array, bool], Array]


class Release(NamedTuple):
    """X₁ is `factor` times this unknown of the frame."""

    unknown: int
    factor: float = 1.0

    def kind(self, frame: Frame) -> ReleaseKind:
        if self.unknown >= frame.first_reaction:
            return frame.restraints[self.unknown - frame.first_reaction].direction
        return "hinge" if self.unknown % 3 else "axial"

    def subject(self, frame: Frame) -> int:
        """The member that is cut or hinged, or the node that is set free."""
        if self.unknown >= frame.first_reaction:
            return frame.restraints[self.unknown - frame.first_reaction].node
        return self.unknown // 3


def cut(member: int, factor: float = 1.0) -> Release:
    return Release(3 * member, factor)


def hinge_at_end(member: int) -> Release:
    return Release(3 * member + 2)


def freed(frame: Frame, node: int, direction: Direction, factor: float = 1.0) -> Release:
    unknown = frame.reaction(node, direction)
    assert unknown is not None
    return Release(unknown, factor)


class Determinacy(NamedTuple):
    """A mechanism has `motion`, by node. Otherwise `self_stress` is the state with no load, if the degree is 1."""

    degree: int
    motion: Vectors | None
    self_stress: Array | None


def _factorise(rows: Indices, columns: Indices, entries: Array, size: int) -> Solver:
    """A function that solves with the square matrix, or with its transpose."""
    if size <= _MOST_DENSE:
        matrix = np.zeros((size, size))
        matrix[rows, columns] = entries
        return lambda known, transposed: np.asarray(np.linalg.solve(matrix.T if transposed else matrix, known), float)
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    factors = splu(csc_array((entries, (rows, columns)), shape=(size, size)))
    return lambda known, transposed: factors.solve(known, "T" if transposed else "N")


class Equilibrium:
    """Two equations a node, and a third where it can take a couple. Moments are divided by a typical length."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        nodes = len(frame.points)
        members = len(frame.members)
        typical = float(frame.length.mean())
        rigid = frame.is_rigid
        held = np.array([3 * one.node + DIRECTIONS.index(one.direction) for one in frame.restraints], dtype=np.intp)
        self.is_unknown = np.append(np.column_stack([np.ones(members, bool), rigid]), np.ones(len(held), bool))
        self.is_equation = np.tile([True, True, False], nodes)
        for equations in (3 * frame.start[rigid[:, 0]] + 2, 3 * frame.end[rigid[:, 1]] + 2, held):
            self.is_equation[equations] = True
        self.unknown_scale = lever_arms(frame, typical)
        self.equation_scale = np.tile([1, 1, typical], nodes)
        self.unknown_count = int(self.is_unknown.sum())
        self.equation_count = int(self.is_equation.sum())

        across = 1j * frame.along * typical / frame.length
        on_start = np.column_stack([frame.along, across, -across]).ravel()
        own = np.arange(3 * members)
        start = np.repeat(3 * frame.start, 3)
        end = np.repeat(3 * frame.end, 3)
        ones = np.ones(members)
        rows = np.concatenate([start, start + 1, end, end + 1, 3 * frame.start + 2, 3 * frame.end + 2, held])
        columns = np.concatenate([own, own, own, own, own[1::3], own[2::3], 3 * members + np.arange(len(held))])
        pushes = [on_start.real, on_start.imag, -on_start.real, -on_start.imag]
        entries = np.concatenate([*pushes, ones, -ones, np.ones(len(held))])
        kept = self.is_unknown[columns] & (entries != 0)
        self.rows = (np.cumsum(self.is_equation) - 1)[rows[kept]]
        self.columns = columns[kept]
        self.entries = entries[kept]

    def stability(self) -> Determinacy:
        """By the rank of the equations, not by counting them."""
        degree = self.unknown_count - self.equation_count
        if degree > 1 and self.equation_count > _MOST_DENSE and self._is_plainly_stable():
            return Determinacy(degree, None, None)
        null_vector = self._null_vectors(self.is_unknown)
        mode, exists = null_vector(slice(self.unknown_count, None))
        if degree < 0 or exists:
            motion = np.zeros(len(self.is_equation))
            motion[self.is_equation] = mode
            return Determinacy(degree, motion[0::3] + 1j * motion[1::3], None)
        if degree != 1:
            return Determinacy(degree, None, None)
        stress = np.zeros(len(self.is_unknown))
        stress[self.is_unknown] = null_vector(slice(0, self.unknown_count))[0]
        return Determinacy(degree, None, stress * self.unknown_scale)

    def _is_plainly_stable(self) -> bool:
        """Whether beams with no hinge join all the nodes into one rigid body, which its supports hold firmly."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        frame = self.frame
        unhinged = frame.is_rigid.all(axis=1)
        ends = frame.start[unhinged], frame.end[unhinged]
        joined = csr_array((np.ones(len(ends[0])), ends), shape=(len(frame.points),) * 2)
        if len(frame.restraints) < 3 or connected_components(joined, directed=False, return_labels=False) > 1:
            return False
        places = ((frame.points - frame.points.mean()) / frame.size).tolist()
        held = [
            {"horizontal": (1, 0, -places[node].imag), "vertical": (0, 1, places[node].real), "moment": (0, 0, 1)}[way]
            for node, way in frame.restraints
        ]
        return bool(np.linalg.svd(np.array(held, dtype=float), compute_uv=False)[-1] > _FIRMLY_HELD)

    def undetermined_member(self) -> int | None:
        """One whose axial force belongs to a self-stress that strains nothing, so that no method can find it."""
        frame = self.frame
        rigid = np.zeros(len(self.is_unknown), dtype=bool)
        rigid[: frame.first_reaction : 3] = frame.axial_flexibility == 0
        if not rigid.any():
            return None
        members = np.flatnonzero(rigid) // 3
        rigid[frame.first_reaction :] = frame.support_flexibility == 0
        stress, exists = self._null_vectors(rigid)(slice(0, int(rigid.sum())))
        forces = np.abs(stress[: len(members)])
        return int(members[np.argmax(forces > 0.5 * forces.max())]) if exists else None

    def _null_vectors(self, unknowns: NDArray[np.bool_]) -> Callable[[slice], tuple[Array, bool]]:
        """Inverse iteration with [[εI, Aᵀ], [A, −εI]], which is sparse and never singular; A has those unknowns.

        Solving with it and multiplying by ε keeps ε²/(σ² + ε²) of a vector's part along a singular value σ of A.
        """
        count = int(unknowns.sum())
        size = count + self.equation_count
        kept = unknowns[self.columns]
        rows = self.rows[kept] + count
        columns = (np.cumsum(unknowns) - 1)[self.columns[kept]]
        diagonal = np.arange(size)
        solve = _factorise(
            np.concatenate([rows, columns, diagonal]),
            np.concatenate([columns, rows, diagonal]),
            np.concatenate([self.entries[kept], self.entries[kept], np.where(diagonal < count, _SINGULAR, -_SINGULAR)]),
            size,
        )

        def null_vector(part: slice) -> tuple[Array, bool]:
            vector = np.zeros(size)
            left = 0.0
            vector[part] = np.random.default_rng(0).standard_normal(size)[part]
            for _ in range(3):
                image = _SINGULAR * solve(vector, False)[part]
                left = float(np.linalg.norm(image))
                vector[part] = image / (left or 1)
            return vector[part], left > 0.5

        return null_vector

    def choose_releases(self) -> list[Release] | None:
        """As many as the degree, in the order in which an engineer would choose them. For a small frame."""
        frame = self.frame
        matrix = np.zeros((self.equation_count, len(self.is_unknown)))
        matrix[self.rows, self.columns] = self.entries
        stresses = np.zeros((len(self.is_unknown), self.unknown_count - self.equation_count))
        with single_threaded():
            stresses[self.is_unknown] = np.linalg.svd(matrix[:, self.is_unknown])[2][self.equation_count :].T
        members = 3 * np.arange(len(frame.members))
        reactions = np.arange(frame.first_reaction, len(stresses))
        fixings = reactions[[restraint.direction == "moment" for restraint in frame.restraints]]
        groups = (fixings, members[~frame.is_beam], reactions, members + 2, members)
        releases = []
        for _ in range(stresses.shape[1]):
            shares = np.linalg.norm(stresses, axis=1)
            group = next((one for one in groups if shares[one].max(initial=0) > 0.1 * shares.max()), None)
            if group is None:
                return None
            unknown = int(group[shares[group] > shares[group].max() * (1 - 1e-6)][-1])
            pivot = stresses[unknown] / shares[unknown]
            stresses = stresses - np.outer(stresses @ pivot, pivot)
            releases.append(Release(unknown))
        return sorted(releases)

    def out_of_balance(self, state: State) -> Array:
        """What is left over in each equation of the joints, as a force."""
        forces = self.entries * (state.values / self.unknown_scale)[self.columns]
        return np.bincount(self.rows, forces, self.equation_count) + self.joint_loads(state.loading)

    def joint_loads(self, loading: Loading) -> Array:
        forces = loading.node_forces.copy()
        np.add.at(forces, self.frame.start, loading.start_share)
        np.add.at(forces, self.frame.end, loading.end_share)
        loads = np.column_stack([forces.real, forces.imag, loading.node_couples]).ravel() / self.equation_scale
        return loads[self.is_equation]

    def can_release(self, release: Release, self_stress: Array) -> bool:
        return bool(self._shares(self_stress)[release.unknown] > _UNSTRESSED)

    def choose_release(self, self_stress: Array) -> Release | None:
        """A well-stressed unknown: a reaction if there is one, as an engineer would choose."""
        frame = self.frame
        shares = self._shares(self_stress)
        members = 3 * np.arange(len(frame.members))
        reactions = np.arange(frame.first_reaction, len(shares))
        bars = members[~frame.is_beam]
        hinges = members + 2
        groups: Sequence[Indices] = (reactions, bars, hinges, members)
        for least in (_WORTH_RELEASING, 1e3 * _UNSTRESSED):
            for group in groups:
                if len(group) and (best := shares[group].max()) > least:
                    return Release(int(group[shares[group] > best * (1 - 1e-6)][-1]))
        return None

    def _shares(self, self_stress: Array) -> Array:
        forces = np.abs(self_stress) / lever_arms(self.frame, self.frame.size)
        return forces / forces.max()


class Primary:
    """The statically determinate system that the releases leave; with none, the frame itself."""

    def __init__(self, equilibrium: Equilibrium, *releases: Release) -> None:
        self.equilibrium = equilibrium
        self.releases = releases
        self.frame = equilibrium.frame
        self._kept = equilibrium.is_unknown.copy()
        self._kept[[release.unknown for release in releases]] = False
        stays = self._kept[equilibrium.columns]
        columns = (np.cumsum(self._kept) - 1)[equilibrium.columns[stays]]
        rows = equilibrium.rows[stays]
        entries = equilibrium.entries[stays]
        self._solve = _factorise(rows, columns, entries, equilibrium.equation_count)

    def loaded(self, loading: Loading) -> State:
        return State(loading, self._balance(self.equilibrium.joint_loads(loading)), loaded=True)

    def unit(self, loading: Loading, index: int = 0) -> State:
        """Under one redundant of size 1 alone."""
        equilibrium = self.equilibrium
        unknown, factor = self.releases[index]
        own = equilibrium.columns == unknown
        loads = np.zeros(equilibrium.equation_count)
        loads[equilibrium.rows[own]] = equilibrium.entries[own] / (factor * equilibrium.unknown_scale[unknown])
        values = self._balance(loads)
        values[unknown] = 1 / factor
        return State(loading, values, loaded=False)

    def displacements(self, deformations: Array) -> Vectors:
        """Of the nodes, given what each unknown works through. It is the unit-load theorem for all nodes at once."""
        equilibrium = self.equilibrium
        moved = np.zeros(len(equilibrium.is_equation))
        moved[equilibrium.is_equation] = self._solve(-(deformations * equilibrium.unknown_scale)[self._kept], True)
        return moved[0::3] + 1j * moved[1::3]

    def _balance(self, loads: Array) -> Array:
        values = np.zeros(len(self._kept))
        values[self._kept] = self._solve(-loads, False)
        return values * self.equilibrium.unknown_scale
