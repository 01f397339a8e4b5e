"""The critical load of a polygonal arch, exactly, and of the curved rib as the limit of such polygons."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from calcs.mechanics.arches.rib import BucklingRib, Polygon, Symmetry
from calcs.mechanics.arrays import Array
from calcs.mechanics.beams.stability_functions import stiffnesses
from calcs.mechanics.threads import single_threaded

_CLAMPED_Z = math.tau  # a chord between clamped ends buckles here, and a has its first pole
_CLAMPED_ANTISYMMETRIC_Z = 8.986818915818128  # tan(z/2) = z/2, the first pole of b
_MOST_FINE_CHORDS = 480
_MILD_CONTRAST = 5.0  # of the largest section to the smallest
_SETTLED = 1e-4  # between two successive limits; the finer is then some ten times better
_MOST_STEPS = 200
_AT_THE_POLE = 1e-6


class Buckled(NamedTuple):
    """A critical load κ, and (Δx, Δy) at the joints with Δy downward and 1 at its largest.

    To that scale, each chord turns clockwise by `turn`, and its ends by `near` and `far`.
    The mode `is_local` if one chord buckles between its joints, and nothing else moves.
    """

    load: float
    shape: Array
    near: Array
    far: Array
    turn: Array
    is_local: bool


class ChordEnergies(NamedTuple):
    """By chord: z, twice the energy of bending, and twice the work of the load κ = 1."""

    z: Array
    bending: Array
    work: Array


class Buckling:
    """The lowest critical loads of a rib's polygons. Each polygon is solved once, when it is first asked for."""

    def __init__(self, rib: BucklingRib) -> None:
        self.rib = rib
        self._solved: dict[tuple[int, Symmetry], Buckled] = {}

    def of(self, count: int, symmetry: Symmetry) -> Buckled:
        if (count, symmetry) not in self._solved:
            with single_threaded():
                self._solved[count, symmetry] = _lowest_mode(self.rib, self.rib.polygon(count), symmetry)
        return self._solved[count, symmetry]

    def lowest(self, count: int) -> Buckled:
        first, *others = (self.of(count, symmetry) for symmetry in self.rib.symmetries)
        return next((other for other in others if other.load < first.load * (1 - 1e-9)), first)

    def limit(self, count: int, symmetry: Symmetry) -> float:
        """The curved rib's load, extrapolated from `count` chords and twice as many."""
        return (4 * self.of(2 * count, symmetry).load - self.of(count, symmetry).load) / 3

    def fine_count(self) -> int:
        """n′, the count to extrapolate from. A very weak segment may buckle by itself, and then needs more chords."""
        rib = self.rib
        count = rib.least_fine_count
        settled = max(rib.ratios) <= _MILD_CONTRAST * min(rib.ratios)
        while not settled and 4 * count <= _MOST_FINE_CHORDS:
            settled = all(
                math.isclose(self.limit(count, symmetry), self.limit(2 * count, symmetry), rel_tol=_SETTLED)
                for symmetry in rib.symmetries
            )
            count *= 2
        return count


def chord_energies(rib: BucklingRib, mode: Buckled) -> ChordEnergies:
    """At the mode's own load, where the sums of the two parts balance."""
    polygon = rib.polygon(len(mode.turn))
    z_squared = polygon.z_squared(mode.load)
    a, b, _, _ = stiffnesses(z_squared)
    bends = a * (mode.near - mode.far) ** 2 + b * (mode.near + mode.far - 2 * mode.turn) ** 2
    push = polygon.compressions * mode.turn
    if rib.circular:
        push = push - mode.shape[:-1, 0] * np.cos(polygon.slopes) + mode.shape[:-1, 1] * np.sin(polygon.slopes)
    bending = polygon.ratios / polygon.lengths * bends / 2
    return ChordEnergies(np.sqrt(z_squared), bending, polygon.lengths * mode.turn * push)


def _lowest_mode(rib: BucklingRib, polygon: Polygon, symmetry: Symmetry) -> Buckled:
    """Newton's method on the matrix K(κ) of the second-order energy.

    Below its first pole K is concave in κ. So the lowest eigenvalue of its tangent at any κ is an upper bound of
    the lowest root, and the bounds close on that root from above: none can be skipped, however near the next lies.
    """
    from scipy.linalg import eigh

    count = len(polygon.slopes)
    bends, rotations = _deformations(rib, polygon, symmetry)
    softening = rotations.T @ _load_matrix(rib, polygon) @ rotations
    weights = np.tile(polygon.ratios / polygon.lengths / 2, 2)
    unit_z = polygon.z_squared(1.0)
    poles = np.full(count, _CLAMPED_Z)
    bending = np.ones(2 * count, dtype=bool)
    if symmetry == "antisymmetric" and count % 2:
        poles[count // 2] = _CLAMPED_ANTISYMMETRIC_Z
        bending[count // 2] = False
    pole = float(np.min(poles**2 / unit_z))
    load = 0.0
    last = bends.shape[1] - 1
    for _ in range(_MOST_STEPS):
        a, b, a_rate, b_rate = stiffnesses(load * unit_z)
        values = bending * weights * np.concatenate([a, b])
        rates = bending * weights * np.concatenate([a_rate * unit_z, b_rate * unit_z])
        at_no_load = (bends.T * (values - load * rates)) @ bends
        loss = softening - (bends.T * rates) @ bends
        reciprocals, vectors = eigh(loss, at_no_load, subset_by_index=(last, last))
        bound = 1 / float(reciprocals[0])
        if (bound - load) ** 2 <= 1e-13 * bound * (pole - load) or pole - load <= 1e-12 * pole:
            is_local = bound >= pole * (1 - _AT_THE_POLE)
            return _scaled_mode(polygon, min(bound, pole), bends @ vectors[:, 0], rotations @ vectors[:, 0], is_local)
        load = min(bound, (load + pole) / 2)
    raise ArithmeticError("the critical load of the polygon was not found")


def _deformations(rib: BucklingRib, polygon: Polygon, symmetry: Symmetry) -> tuple[Array, Array]:
    """A basis of the deformations that the supports and the symmetry allow: their bends, and their chord rotations.

    The bends are φ_A − φ_B of every chord, then φ_A + φ_B − 2ψ. With these as unknowns, each scaled by its chord's
    flexibility, the energy keeps its digits however much the sections differ.
    """
    count = len(polygon.slopes)
    chords = np.arange(count)
    scales = np.sqrt(polygon.lengths / polygon.ratios)
    single = _mirrored(count, {"symmetric": 1, "antisymmetric": -1}.get(symmetry, 0)) * scales[:, None]
    double = _mirrored(count, {"symmetric": -1, "antisymmetric": 1}.get(symmetry, 0)) * scales[:, None]
    rigid = []
    if rib.hinges and symmetry != "symmetric":
        rigid.append(np.ones(count))
    if rib.hinges == 3 and symmetry != "antisymmetric":
        rigid.append(np.sign(count - 1 - 2 * chords))
    turned = np.sign(chords - chords[:, None]) @ single / 2
    rotations = np.column_stack([turned, -double / 2, *(scales.max() * motion for motion in rigid)])
    bends = np.zeros((2 * count, rotations.shape[1]))
    bends[:count, : single.shape[1]] = single
    bends[count:, single.shape[1] : single.shape[1] + double.shape[1]] = double
    constraints = []  # those that the symmetry does not meet by itself
    if symmetry != "symmetric":
        constraints.append(polygon.lengths * np.cos(polygon.slopes) @ rotations)
    if symmetry != "antisymmetric":
        constraints.append(polygon.lengths * np.sin(polygon.slopes) @ rotations)
        if not rib.hinges:
            constraints.append(bends[:count].sum(axis=0))
    allowed = np.linalg.qr(np.transpose(constraints), mode="complete")[0][:, len(constraints) :]
    return bends @ allowed, rotations @ allowed


def _mirrored(count: int, sign: int) -> Array:
    """Columns that span the lists equal to `sign` times their mirror image; all lists if `sign` is 0."""
    identity = np.eye(count)
    if not sign:
        return identity
    return np.sign(identity + sign * identity[::-1])[:, : (count + (sign > 0)) // 2]


def _load_matrix(rib: BucklingRib, polygon: Polygon) -> Array:
    """Twice the work of the load κ = 1 as the chords turn. A pressure turns with them."""
    slopes = polygon.slopes
    lengths = polygon.lengths
    matrix = np.diag(polygon.compressions * lengths)
    if rib.circular:
        matrix -= np.outer(lengths, lengths) * np.abs(np.sin(slopes[:, None] - slopes)) / 2
    return matrix


def _scaled_mode(polygon: Polygon, load: float, bends: Array, rotations: Array, is_local: bool) -> Buckled:
    shape = polygon.walk(rotations * np.sin(polygon.slopes), rotations * np.cos(polygon.slopes))
    shape[-1] = 0
    sizes = np.abs(shape[:, 1])
    scale = shape[np.argmax(sizes >= sizes.max() * (1 - 1e-6)), 1] or 1.0
    shape /= scale
    shape = np.where(np.abs(shape) < 1e-12 * np.abs(shape).max(axis=0), 0.0, shape)
    single, double = bends.reshape(2, -1) / scale
    turn = rotations / scale
    return Buckled(load, shape, turn + (double + single) / 2, turn + (double - single) / 2, turn, is_local)
