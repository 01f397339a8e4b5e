"""What an analysis describes, and what it has once X₁ is known."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.loads import Load
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.equilibrium import Equilibrium, Primary, Release
from calcs.mechanics.frames.force_method import Deformation, Influence, Solution
from calcs.mechanics.frames.frame import Frame, Places, Vectors
from calcs.mechanics.frames.loading import Loading, State
from calcs.mechanics.frames.peaks import Peaks, Sampled, sampled_forces, sampled_movements
from calcs.mechanics.frames.responses import Kind, Spot
from calcs.mechanics.frames.stiffness import Solved, Stiffness
from calcs.sheet.dimensions import FORCE, MOMENT, Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.figures import Item
from calcs.sheet.sheet import Sheet


class Rib(NamedTuple):
    """The beam or arch between x = 0 and the span, its stations, and the section that has influence lines."""

    deck: Deck
    members: Sequence[int]
    stations: Array
    section: float

    def places(self, x: Array) -> Places:
        return self.deck.places(x, self.members)


def lay_out_rib(given: Inputs, deck: Deck, members: Sequence[int] | None = None) -> Rib:
    """Call it before reading the loads, so that they snap to the stations."""
    span = given.value("span")
    stations = deck.snap(np.linspace(0, span, given.count("divisions") + 1))
    section = float(deck.snap(given.value("influence_section", span / 2))[0])
    return Rib(deck, members or deck.members, stations, section)


class BarRule(NamedTuple):
    """How a pin-ended bar fares in compression. `asks_for` is the input that gives its `inertia`."""

    inertia: float | None
    asks_for: str
    is_tie: bool = False


def bar_rule(given: Record, *prefixes: str, is_tie: bool = False) -> BarRule:
    """From the first of the inputs PREFIXbuckling_inertia that is given."""
    names = [f"{prefix}buckling_inertia" for prefix in prefixes]
    found = next((name for name in names if given.has(name)), None)
    if found and found != names[0] and given.entries[found].origin and f"{prefixes[0]}area" in given.entries:
        found = None  # a bar with an area of its own is not of that section
    return BarRule(given.value(found) if found else None, names[0], is_tie)


@dataclass
class Structure:
    """`lettered` nodes have their names drawn, and `dimensions` are added to the first figure.

    `imposed` holds what acts besides the loads: heat, and movements of the supports. `estimate` writes the buckling
    factor that a classical formula gives for the forces of a state.
    """

    frame: Frame
    loads: Sequence[Load]
    release: Release | None
    lettered: Sequence[int]
    dimensions: Sequence[Item] = ()
    imposed: Actions = field(default_factory=Actions)
    bar_rules: Mapping[int, BarRule] = field(default_factory=dict)
    estimate: Callable[[Sheet, State], None] | None = None
    releases: Sequence[Release] = ()  # in place of `release`, where there are several

    def adopt(self, other: Structure) -> None:
        """Take over the releases and the factorised equations of the same structure under other loads."""
        shared = ("frame", "release", "releases", "equilibrium", "primary", "stiffness")
        vars(self).update({name: value for name, value in vars(other).items() if name in shared})

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return Equilibrium(self.frame)

    @cached_property
    def primary(self) -> Primary:
        return Primary(self.equilibrium, *([self.release] if self.release else self.releases))

    @cached_property
    def loading(self) -> Loading:
        return Loading(self.frame, Actions([part for load in self.loads for part in load.parts]) + self.imposed)

    @cached_property
    def stiffness(self) -> Stiffness:
        return Stiffness(self.frame)

    @cached_property
    def by_stiffness(self) -> Solved:
        return self.stiffness.solve(self.loading.actions)

    @cached_property
    def solution(self) -> Solution:
        return Solution(self.primary, self.loading)

    @cached_property
    def beams(self) -> list[int]:
        return np.flatnonzero(self.frame.is_beam).tolist()

    @cached_property
    def bars(self) -> list[int]:
        return np.flatnonzero(~self.frame.is_beam).tolist()

    @property
    def redundant_dimension(self) -> Dimension:
        return MOMENT if self.release and self.release.kind(self.frame) in ("hinge", "moment") else FORCE

    def per_redundant(self, dimension: Dimension) -> Dimension:
        """Of a force or a moment in the unit state."""
        return dimension.per(self.redundant_dimension)


@dataclass
class Answer:
    """The final forces. `X` is None unless there is just one redundant.

    Where the chapter's approximation stands in for the beams' axial work, `shortening` holds what it puts there.
    Where there is no primary system, `moved` holds the nodes' displacements.
    `write_share` works an effect at a spot, where these loads are one load case of several;
    `write_closed_form` does so for other loads, if it has a formula for them.
    """

    structure: Structure
    state: State
    X: Variable | None = None
    flexibility: float = 0.0
    shortening: Sequence[Expr] | None = None
    moved: Vectors | None = None
    write_share: Callable[[Sheet, Kind, Spot, Variable, str], Variable] | None = None
    write_closed_form: Callable[[Sheet, Kind, Spot, Sequence[Load], str], Variable | None] | None = None

    @property
    def compatible(self) -> State:
        """The forces by the full theory, from which every displacement is found."""
        return self.state if self.shortening is None else self.structure.solution.compatible

    @cached_property
    def deformation(self) -> Deformation:
        return Deformation(self.structure.primary if self.moved is None else self.moved, self.compatible)

    @cached_property
    def moments(self) -> Peaks:
        return Peaks(self._forces, lambda forces: forces.moment)

    @cached_property
    def shears(self) -> Peaks:
        return Peaks(self._forces, lambda forces: forces.shear)

    @cached_property
    def axial_forces(self) -> Peaks:
        return Peaks(self._forces, lambda forces: forces.axial)

    @cached_property
    def deflections(self) -> Peaks:
        return Peaks(self._movements, lambda moved: -moved.imag)

    @cached_property
    def sways(self) -> Peaks:
        return Peaks(self._movements, lambda moved: moved.real)

    @cached_property
    def _forces(self) -> Sampled:
        return sampled_forces(self.state)

    @cached_property
    def _movements(self) -> Sampled:
        return sampled_movements(self.deformation)

    @cached_property
    def _unit_curve(self) -> Deformation:
        return Deformation(self.structure.primary, self.structure.solution.unit, self.shortening is None)

    def influence(self, places: Places) -> Influence:
        if self.X is None:
            return Influence(self.structure.primary, places, None, None, 0.0)
        unit = self.structure.solution.unit
        return Influence(self.structure.primary, places, unit, self._unit_curve, self.flexibility)
