"""The lowest factor on a frame's axial forces at which it buckles in its plane: (K + λ K_G) u = 0.

K_G is ∫ N w′² ds, with the slope w′ of each element a series of Legendre polynomials. Its first three terms follow from
the joints. The rest are shapes of the element between held ends, which bend it independently of each other and of the
joints; so they only add a diagonal to K, and a beam can buckle between its nodes without being divided.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions
from calcs.mechanics.frames.frame import Vectors, dot
from calcs.mechanics.frames.stiffness import Solved, Stiffness
from calcs.mechanics.threads import single_threaded

_TERMS = 9  # of the slope; a column with both ends fixed is then right to 1e-6
_NO_FORCE = 1e-9  # of the largest force in the frame
_NO_FACTOR = 1e-12  # of a typical 1/λ: what rounding leaves where compression has nothing to push aside
_TAUT = 15.0  # l √(N/EI), past which a member in tension bends only near its ends and must be cut there
_CUTS_APART = 0.01
_RESTARTS = 12  # of the first try; the others have ten times as many


class Buckling(NamedTuple):
    """The shape is scaled so that its greatest movement is 1 m: `points` along each element, and how they have `moved`.

    For that shape, `energy` is twice the strain energy of each member and `work` is −∫ N w′² ds, so that the factor is
    (Σ energy + spring_energy) / Σ work.
    """

    factor: float
    points: Vectors
    moved: Vectors
    energy: Array
    spring_energy: float
    work: Array


def buckling(stiffness: Stiffness, actions: Actions, solved: Solved) -> Buckling | None:
    """`solved` is the frame under those actions. None if no multiple of them makes it buckle."""

    def lowest(cuts: dict[int, list[float]]) -> Buckling | None:
        if not cuts:
            return Eigenproblem(stiffness, geometric_terms(stiffness, solved)).lowest()
        finer = Stiffness(stiffness.frame, cuts)
        return Eigenproblem(finer, geometric_terms(finer, finer.solve(actions))).lowest()

    cuts = _at_axial_loads(stiffness, solved)
    found = lowest(cuts)
    if found and (taut := _near_taut_ends(stiffness, solved, found.factor)):
        return lowest(taut | cuts)
    return found


def axial_steps(stiffness: Stiffness, solved: Solved) -> Array:
    """For each load inside a straight beam, the axial force below which the step that it makes counts."""
    elements = stiffness.elements
    element, share, force, _ = solved.loads
    steps = np.abs(dot(elements.along[element], force))
    counts = ~stiffness.frame.is_curved[elements.member[element]] & (share > _CUTS_APART) & (share < 1 - _CUTS_APART)
    return np.where(counts & (steps > _NO_FORCE * np.abs(force)), steps / 0.4, 0.0)


def _at_axial_loads(stiffness: Stiffness, solved: Solved) -> dict[int, list[float]]:
    """Where the axial force steps inside a straight beam, a short part may buckle by itself."""
    elements = stiffness.elements
    element, share, _, _ = solved.loads
    steps = axial_steps(stiffness, solved) > np.abs(solved.axial[element])
    cuts: dict[int, list[float]] = {}
    for member, t in sorted(zip(elements.member[element[steps]].tolist(), share[steps].tolist(), strict=True)):
        places = cuts.setdefault(member, [])
        if not places or t - places[-1] > _CUTS_APART:
            places.append(t)
    return cuts


def _tautness(stiffness: Stiffness, axial: Array) -> Array:
    return stiffness.elements.length * np.sqrt(np.maximum(axial, 0) / stiffness.elements.bending_rigidity)


def is_taut(stiffness: Stiffness, axial: Array) -> Any:
    elements = stiffness.elements
    bends = ~stiffness.frame.is_curved[elements.member] & ~elements.is_hinged.all(axis=1)
    return bends & (_tautness(stiffness, axial) > _TAUT)


def _near_taut_ends(stiffness: Stiffness, solved: Solved, factor: float) -> dict[int, list[float]]:
    elements = stiffness.elements
    taut = is_taut(stiffness, factor * solved.axial)
    reaches = np.clip(8 / _tautness(stiffness, factor * solved.axial)[taut], 1e-5, 0.3).tolist()
    return {member: [t, 1 - t] for member, t in zip(elements.member[taut].tolist(), reaches, strict=True)}


@cache
def _tail_integrals() -> Array:
    """½∫ P_j P_k dξ from ξ to 1, as a Legendre series in ξ: by term, j and k."""
    table = np.zeros((2 * _TERMS, _TERMS, _TERMS))
    basis = np.eye(_TERMS)
    for j, k in np.ndindex(_TERMS, _TERMS):
        series = -legendre.legint(legendre.legmul(basis[j], basis[k]), lbnd=1) / 2
        table[: len(series), j, k] = series
    return table


def geometric_terms(stiffness: Stiffness, solved: Solved) -> Array:
    """∫ N P_j P_k ds of each element. N is its value at the start, less each axial load from its place onward."""
    elements = stiffness.elements
    element, share, force, _ = solved.loads
    steps = legendre.legvander(-np.ones(1), 2 * _TERMS - 1) * solved.axial[:, None]
    pulls = dot(elements.along[element], force)
    pulled = pulls != 0
    places = legendre.legvander(2 * share[pulled] - 1, 2 * _TERMS - 1)
    np.subtract.at(steps, element[pulled], places * pulls[pulled, None])
    geometric = (steps @ _tail_integrals().reshape(2 * _TERMS, -1)).reshape(-1, _TERMS, _TERMS)
    forces = solved.values[stiffness.frame.first_reaction :], solved.axial, force
    largest = max(float(np.abs(values).max(initial=0)) for values in forces)
    moments = np.abs(solved.values[: stiffness.frame.first_reaction]).max() / stiffness.frame.size
    geometric[np.abs(geometric).max(axis=(1, 2)) <= _NO_FORCE * max(largest, moments)] = 0.0
    return geometric * elements.length[:, None, None]


def compression_of(geometric: Array) -> Array:
    """The part of each element's terms that softens it."""
    values, vectors = np.linalg.eigh(geometric)
    return (vectors * np.minimum(values, 0)[..., None, :]) @ np.swapaxes(vectors, -1, -2)


class Eigenproblem:
    """The unknowns are those of the stiffness matrix, and then the elements' own shapes, each scaled to stiffness 1."""

    def __init__(self, stiffness: Stiffness, geometric: Array) -> None:
        self.stiffness = stiffness
        self.elements = stiffness.elements
        self.size = stiffness.matrix.shape[0]
        self.geometric = geometric

    @cached_property
    def slopes(self) -> Any:
        """The sparse matrix from the unknowns to the terms of every element's slope."""
        from scipy.sparse import csr_array

        elements = self.elements
        _, at_start, at_end = np.moveaxis(self.stiffness.deformations * elements.is_beam[:, None, None], 1, 0)
        chord = -self.stiffness.deformations[:, 1] * [1, 1, 0, 1, 1, 0]
        terms = np.stack(
            [chord, (at_end - at_start) / 2, (at_start + at_end) / (2 + 2 * elements.shear_ratio[:, None])], 1
        )
        freedoms = np.broadcast_to(self.stiffness.freedoms[:, None, :], terms.shape)
        first_row = _TERMS * np.arange(len(terms))
        kept = (terms != 0) & (self.stiffness.position[freedoms] >= 0)
        rows = [np.broadcast_to(first_row[:, None, None] + np.arange(3)[:, None], terms.shape)[kept]]
        columns = [self.stiffness.position[freedoms[kept]]]
        entries = [(terms * self.stiffness.scale[freedoms])[kept]]
        count = self.size
        owners = []

        def add_shapes(chosen: Any, orders: Any, rigidity: Array, parts: Callable[[Any], Any]) -> None:
            nonlocal count
            element, order = (grid.ravel() for grid in np.meshgrid(np.flatnonzero(chosen), orders, indexing="ij"))
            amplitude = np.sqrt((2 * order + 1) / rigidity[element])
            for term, weight in parts(order):
                rows.append(first_row[element] + term)
                columns.append(count + np.arange(len(element)))
                entries.append(weight * amplitude)
            owners.append(element)
            count += len(element)

        bends = elements.is_beam & ~self.stiffness.frame.is_curved[elements.member] & self.geometric.any(axis=(1, 2))
        bending = 4 * elements.bending_rigidity / elements.length
        add_shapes(
            bends, np.arange(2, _TERMS - 1), bending, lambda k: [(k + 1, 1 / (2 * k + 1)), (k - 1, -1 / (2 * k + 1))]
        )
        shearing = elements.shear_rigidity * elements.length
        add_shapes(bends & np.isfinite(shearing), np.arange(1, _TERMS), shearing, lambda k: [(k, 1.0)])
        self.owners = np.concatenate(owners)
        indices = np.concatenate(rows), np.concatenate(columns)
        return csr_array((np.concatenate(entries), indices), shape=(_TERMS * len(terms), count))

    def lowest(self) -> Buckling | None:
        diagonals = np.einsum("ejj->ej", self.geometric)
        if not (diagonals < 0).any() and not (np.linalg.eigvalsh(self.geometric)[:, 0] < -1e-9 * diagonals[:, 0]).any():
            return None
        strings = np.abs(diagonals[:, 0]) / self.elements.length**2
        self.rounding = _NO_FACTOR * strings.max() * self.stiffness.scale[self.stiffness.freedoms[0, 0]] ** 2
        with single_threaded():
            found = self._rightmost(self.solve, self.softening(self.geometric)) or self._from_below()
        return None if found is None else self._described(1 / found[0], found[1])

    def softening(self, geometric: Array) -> Any:
        """−K_G."""
        from scipy.sparse import bsr_array

        count = len(geometric)
        blocks = bsr_array((-geometric, np.arange(count), np.arange(count + 1)))
        return self.slopes.T @ (blocks.tocsr() @ self.slopes)

    def solve(self, loads: Array) -> Array:
        return np.concatenate([self.stiffness.factors.solve(loads[: self.size]), loads[self.size :]])

    def _from_below(self) -> tuple[float, Array] | None:
        """Where tension swamps the iteration: compression alone gives a lower bound, and from there it is shifted."""
        from scipy.sparse import block_diag, eye_array
        from scipy.sparse.linalg import splu

        pushing = compression_of(self.geometric)
        bound = self._rightmost(self.solve, self.softening(pushing), 10 * _RESTARTS, must_settle=True)
        if bound is None:
            return None
        shift = 0.9 / bound[0]
        softening = self.softening(self.geometric)
        elastic = (
            block_diag([self.stiffness.matrix, eye_array(len(self.owners))])
            if len(self.owners)
            else self.stiffness.matrix
        )
        found = self._rightmost(splu((elastic - shift * softening).tocsc()).solve, softening, 10 * _RESTARTS)
        if found is None or found[0] * shift < 1e-6:
            return None
        return 1 / (shift + 1 / found[0]), found[1]

    def _rightmost(
        self, solve: Callable[[Array], Array], softening: Any, restarts: int = _RESTARTS, must_settle: bool = False
    ) -> tuple[float, Array] | None:
        """The greatest 1/λ and its shape, if there is one that stands clear of zero and can be found."""
        from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

        def step(shape: Array) -> Array:
            return solve(softening @ shape)

        size = softening.shape[0]
        start = step(np.random.default_rng(0).standard_normal(size))
        if not start.any():
            return None
        start /= np.linalg.norm(start)
        unit = float(np.linalg.norm(step(start)))  # ARPACK's tolerance is absolute for small eigenvalues
        if unit <= self.rounding:
            return None
        operator = LinearOperator((size, size), lambda shape: step(shape) / unit, dtype=float)
        try:
            values, shapes = eigs(operator, 1, which="LR", v0=start, ncv=min(size, 14), maxiter=restarts, tol=1e-8)
        except ArpackError:
            if must_settle:
                raise ArithmeticError("the buckling load was not found") from None
            return None
        if values[0].real < 1e-7:
            return None
        shape = shapes[:, 0] / shapes[np.argmax(np.abs(shapes[:, 0])), 0]
        return float(values[0].real) * unit, step(shape.real)

    def _described(self, factor: float, mode: Array) -> Buckling:
        elements = self.elements
        unknown = self.stiffness.unscaled(mode[: self.size])
        slopes = (self.slopes @ mode).reshape(-1, _TERMS)
        ends = unknown[self.stiffness.freedoms]
        shares = np.linspace(0, 1, 3 if self.stiffness.frame.is_curved.all() else 17)
        sideways = slopes[:, 1:] @ _rises(len(shares)) * elements.length[:, None]
        moved = np.outer(ends[:, 0] + 1j * ends[:, 1], 1 - shares) + np.outer(ends[:, 3] + 1j * ends[:, 4], shares)
        moved += 1j * elements.along[:, None] * sideways
        greatest = moved.flat[np.argmax(np.abs(moved) > (1 - 1e-6) * np.abs(moved).max())]
        size = abs(greatest) * np.sign(greatest.real if abs(greatest.real) > abs(greatest.imag) else -greatest.imag)
        forces = unknown[: 3 * len(slopes)].reshape(-1, 3)
        energy = np.einsum("ei,eij,ej->e", forces, self.stiffness.flexibility, forces)
        np.add.at(energy, self.owners, mode[self.size :] ** 2)
        work = -np.einsum("ei,eij,ej->e", slopes, self.geometric, slopes)
        return Buckling(
            float(f"{factor:.8g}"),  # later digits vary from run to run
            elements.points[elements.start, None] + np.outer(elements.chord, shares),
            moved / size,
            np.add.reduceat(energy, elements.first) / size**2,
            self.stiffness.spring_energy(unknown) / size**2,
            np.add.reduceat(work, elements.first) / size**2,
        )


@cache
def _rises(count: int) -> Array:
    """How far each term of the slope but the first lifts an element of length 1 off its chord, at even steps."""
    return legendre.legval(np.linspace(-1, 1, count), legendre.legint(np.eye(_TERMS)[:, 1:], lbnd=-1)) / 2
