"""The highest and the lowest response to each load case and each combination, and the places of the loads for it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

from calcs.analyses.indeterminate_structures.combined.cases import Pattern, Worked, Workshop
from calcs.analyses.load_cases.combinations import LoadCases
from calcs.declaring.inputs import InputError, Inputs, Problem
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, MemberLoad
from calcs.mechanics.frames.force_method import Deformation, Solution
from calcs.mechanics.frames.frame import Indices, Places, net_sum
from calcs.mechanics.frames.influence_lines import InfluenceLines, Track
from calcs.mechanics.frames.loading import Loading, State
from calcs.mechanics.frames.moving_loads import Vehicle, areas, lengths_above
from calcs.mechanics.frames.responses import AT_SECTIONS, Kind, Sections, Spot

_ALONG_A_RIB = 192
_ALONG_A_BEAM = 15  # enough for its deflection; a cubic carries its forces exactly
_IN_A_BAY = 66  # under loads that travel, a peak between two sections is then under 0.05 % higher
_FEWEST_IN_A_SPAN = 42
_MOST_ON_A_TRACK = 1400
_MOST_VALUES = 6e7  # of all the envelopes together
_MOST_OPERATIONS = 4e10  # for one vehicle: about half a minute
_AT_ONCE = 4e6
_ROUNDING = 1e-10


class Placed(NamedTuple):
    """The moving loads of one load case in their worst places for an effect, whose influence `line` it is."""

    line: Array | None
    axles: Sequence[float]  # the x of each; none if the vehicle stays off
    lengths: Sequence[tuple[float, float]]  # under the lane load
    area: float
    patterns: Sequence[tuple[Pattern, float]]  # those that act, each with its effect


class Envelopes:
    """`high` and `low` have a response for each load case and then for each combination."""

    def __init__(self, given: Inputs, workshop: Workshop, load_cases: LoadCases) -> None:
        self.given = given
        self.effects = workshop.effects
        self.bare = workshop.bare
        self.structure = workshop.bare.model.structure
        self.frame = self.structure.frame
        self.load_cases = load_cases
        self.combinations = load_cases.combinations
        self.cases = [workshop.load(case) for case in load_cases.cases]
        self.names = [*(case.name for case in self.cases), *(one.name for one in self.combinations)]
        self.imposed = workshop.imposed()
        self.track = self._track()
        self.sections = Sections(self.frame, self._breaks(), self._intervals())
        if (len(self.cases) + len(self.combinations)) * self.sections.size > _MOST_VALUES:
            most = int(_MOST_VALUES / self.sections.size)
            self._refuse(
                "combinations", f"a structure of this size takes at most {most} load cases and combinations; use fewer"
            )
        self.always = self._static(self.imposed)
        self.static = np.array([self._static(case.static) for case in self.cases])
        self.patterns = [
            np.array([self.response(Actions(one.load.parts)) for one in case.patterns]) for case in self.cases
        ]
        high, low = self._of_cases()
        self.factors = load_cases.factors
        self.high = self._without_rounding(np.vstack([high, self.factors @ high + self.always]))
        self.low = self._without_rounding(np.vstack([low, self.factors @ low + self.always]))
        self.moves = self._for_each([case.moves for case in self.cases])
        self.smooth = ~self._for_each([case.travels for case in self.cases])
        self._tops: dict[tuple[Kind, int], Array] = {}
        self._exact_lines: dict[bytes, tuple[InfluenceLines, Array]] = {}

    def _refuse(self, name: str, message: str) -> NoReturn:
        rows = self.given.rows(name) or self.given.rows("loads")
        raise InputError(Problem(rows[0].place if rows else self.given.place, name, message))

    def _for_each(self, of_cases: Sequence[bool]) -> NDArray[np.bool_]:
        return np.append(of_cases, (self.factors != 0) @ np.array(of_cases)).astype(bool)

    def serving(self, use: str) -> Indices:
        """The rows of `high` and `low` for the combinations of that use."""
        return len(self.cases) + np.array(self.load_cases.serving(use))

    def name_of(self, row: int) -> str:
        return self.names[row]

    def _track(self) -> Track | None:
        if self.effects.track:
            return Track(self.frame, self.effects.track)
        for row in self.given.rows("loads"):
            if row.word("kind") in ("axle", "lane"):
                row.refuse(
                    "kind", f"{row.word('kind')} needs a deck to travel on; put yes in the column deck of [members]"
                )
        return None

    def _breaks(self) -> Iterator[tuple[int, float]]:
        if self.effects.stations:
            yield from zip(*(column.tolist() for column in self.effects.stations), strict=True)
        for case in self.cases:
            loads = [*(case.static.model.structure.loads if case.static else ()), *(one.load for one in case.patterns)]
            for part in (part for load in loads for part in load.parts if isinstance(part, MemberLoad)):
                yield from ((part.member, t) for t in (part.start, part.end) if t)

    def _intervals(self) -> Array:
        frame = self.frame
        intervals = np.where(frame.is_beam, _ALONG_A_BEAM, 1.0)
        if any(case.patterns for case in self.cases) and len(frame.members) <= 400:
            intervals = np.where(frame.is_beam, 2 * _ALONG_A_BEAM, 1.0)  # their envelope has kinks
        if self.track and any(case.travels for case in self.cases):
            members = self.track.members[frame.is_beam[self.track.members]]
            intervals[members] = np.maximum(3, self._along_the_track(members))
        rib = frame.length[frame.is_curved].sum()
        return np.where(frame.is_curved, np.maximum(intervals, _ALONG_A_RIB * frame.length / (rib or 1)), intervals)

    def _along_the_track(self, members: Indices) -> Array:
        """A bay runs between supports or junctions. Many that hang from an arch bend as one, and need fewer each."""
        assert self.track is not None
        frame = self.frame
        meeting = np.bincount(np.concatenate([frame.start, frame.end]))
        meeting[[restraint.node for restraint in frame.restraints]] = 3
        left = np.where(frame.chord.real > 0, frame.start, frame.end)[members]
        bay = np.cumsum(meeting[left] != 2)
        bays = len(set(bay.tolist())) or 1
        each = min(_IN_A_BAY, _MOST_ON_A_TRACK / bays)
        if each < _FEWEST_IN_A_SPAN and self.structure.release is None:
            most = _MOST_ON_A_TRACK // _FEWEST_IN_A_SPAN
            self._refuse(
                "loads",
                f"axle and lane loads travel over at most {most} spans, not {bays}; shorten the model, or use pattern",
            )
        return each * frame.length[members] / np.bincount(bay, frame.length[members])[bay]

    def _static(self, worked: Worked | None) -> Array:
        if worked is None:
            return np.zeros(self.sections.size)
        answer = worked.answer
        return self.sections.vector(answer.state, answer.deformation, answer.structure.by_stiffness.rotation)

    def response(self, actions: Actions) -> Array:
        """To vertical loads, solved as a plain case is."""
        state, deformation, rotation = self.solve(actions)
        return self.sections.vector(state, deformation, rotation)

    def solve(self, actions: Actions) -> tuple[State, Deformation, Array]:
        loading = Loading(self.frame, actions)
        answer = self.bare.answer
        solved = self.structure.stiffness.solve(actions)
        if answer.X is None:
            state = State(loading, solved.values, True, solved.size)
            return state, Deformation(solved.moved, state), solved.rotation
        solution = Solution(self.structure.primary, loading)
        state = solution.compatible
        deformation = Deformation(self.structure.primary, state)
        if answer.shortening is not None:  # the chapter drops the beams' term in N₀
            bars = solution.load_work.axial[~self.frame.is_beam[loading.member]]
            state = solution.final(-net_sum(np.append(solution.load_work.bending, bars)) / answer.flexibility)
        return state, deformation, solved.rotation

    @cached_property
    def influence(self) -> InfluenceLines:
        return self._lines_of(self.sections)

    def _lines_of(self, sections: Sections) -> InfluenceLines:
        assert self.track is not None
        answer = self.bare.answer
        release = self.structure.release

        def by_the_chapter(places: Places, values: Array) -> Array:
            assert release is not None
            wanting = answer.influence(places).redundant - release.factor * values[:, release.unknown]
            return values + np.outer(wanting, self.structure.solution.unit.values)

        return InfluenceLines(sections, self.track, None if answer.shortening is None else by_the_chapter)

    @cached_property
    def _vehicles(self) -> dict[str, Vehicle]:
        vehicles = {}
        for case in self.cases:
            if 16 * len(self.influence.knots) * len(case.axles) ** 2 * len(self._needed) > _MOST_OPERATIONS:
                self._refuse(
                    "loads", f"{len(case.axles)} axles are too many for so long a structure; take some as a lane load"
                )
            if case.axles:
                vehicles[case.name] = Vehicle(
                    self.influence, [size.value for size, _ in case.axles], [behind for _, behind in case.axles]
                )
        return vehicles

    @cached_property
    def _needed(self) -> Indices:
        """The rows that a result or a check reads. A moving load's effect on the others is not found."""
        sections = self.sections
        kinds: set[Kind] = {"moment", "vertical", *(extreme.kind for extreme in self.effects.extremes.values())}
        kinds |= {"axial"} if np.ptp(self.frame.points.imag) else set()
        rows = [sections.start[kind] + np.arange(sections.count) for kind in kinds]
        rows += [signed.rows(sections) for signed in self.effects.signed.values()]
        rows.append(np.arange(sections.start["unknown"], sections.start["rotation"]))
        found = np.unique(np.concatenate(rows))
        return found[found >= 0]

    def _of_cases(self) -> tuple[Array, Array]:
        high = self.static.copy()
        low = self.static.copy()
        for index, patterns in enumerate(self.patterns):
            if len(patterns):
                high[index] += np.maximum(patterns, 0).sum(axis=0)
                low[index] += np.minimum(patterns, 0).sum(axis=0)
        if not any(case.travels for case in self.cases):
            return high, low
        widest = max([self.influence.x.size, *(vehicle.places for vehicle in self._vehicles.values())])
        for rows in np.array_split(self._needed, math.ceil(len(self._needed) * widest / _AT_ONCE)):
            lines = self.influence.of_rows(rows)
            both_areas = areas(self.influence, lines) if any(case.lane for case in self.cases) else ()
            for index, case in enumerate(self.cases):
                if case.axles:
                    highest, lowest = self._vehicles[case.name].worst(lines)
                    high[index, rows] += highest.effect
                    low[index, rows] += lowest.effect
                if case.lane:
                    effects = case.lane.value * np.array(both_areas)
                    high[index, rows] += effects.max(axis=0)
                    low[index, rows] += effects.min(axis=0)
        return high, low

    def _without_rounding(self, responses: Array) -> Array:
        """What is left where factored load cases cancel must not pass for compression or uplift."""
        sections = self.sections
        forces = np.r_[: sections.start["horizontal"], sections.start["unknown"] : sections.start["rotation"]]
        sizes = np.abs(responses[:, forces]).max(axis=1, keepdims=True) / max(1.0, self.frame.size)
        responses[:, forces] *= np.abs(responses[:, forces]) > _ROUNDING * sizes
        return responses + 0.0

    def values(self, kind: Kind, sign: int) -> Array:
        """At the sections: the highest values if `sign` is 1, and minus the lowest if it is −1."""
        return sign * self.sections.part(self.high if sign > 0 else self.low, kind)

    def tops(self, kind: Kind, sign: int) -> Array:
        """The greatest of those `values` in each member."""
        if (kind, sign) not in self._tops:
            self._tops[kind, sign] = self.sections.highest(self.values(kind, sign), self.smooth)
        return self._tops[kind, sign]

    def magnitudes(self, kind: Kind) -> Array:
        return np.maximum(self.tops(kind, 1), self.tops(kind, -1))

    def place(self, index: int, spot: Spot, sign: int) -> Placed:
        """The moving loads of that load case, for the highest effect at the spot or, with `sign` −1, the lowest."""
        case = self.cases[index]
        effects = spot.of(self.patterns[index]).tolist() if case.patterns else []
        least = _ROUNDING * max(map(abs, effects), default=0.0)
        acting = [
            (pattern, effect) for pattern, effect in zip(case.patterns, effects, strict=True) if sign * effect > least
        ]
        if not case.travels:
            return Placed(None, (), (), 0.0, acting)
        line = self.line(spot)
        axles: list[float] = []
        if case.axles:
            parked = self._vehicles[case.name].worst(line[None])[sign < 0]
            axles = parked.x[0].tolist() if parked.effect[0] else []
        if not case.lane:
            return Placed(line, axles, (), 0.0, acting)
        side = sign * math.copysign(1, case.lane.value)
        area = float(areas(self.influence, line[None])[side < 0][0])
        return Placed(line, axles, lengths_above(self.influence, side * line), area, acting)

    def line(self, spot: Spot) -> Array:
        return np.tensordot(spot.weights, self.influence.of_rows(spot.rows), 1)

    def exact_line(self, spot: Spot) -> tuple[InfluenceLines, Array]:
        """For a spot between sections, `line` rounds the peak off; so the member is given a section there."""
        if len(spot.rows) == 1 or not self.frame.is_beam[spot.member]:
            return self.influence, self.line(spot)
        if spot.key not in self._exact_lines:  # its figure and its table both ask
            sections = Sections(self.frame, [(spot.member, spot.t)], self._intervals())
            kind = AT_SECTIONS[spot.rows[0] // self.sections.count]
            section = sections.at(Places(np.array([spot.member]), np.array([spot.t])))
            lines = self._lines_of(sections)
            line = np.sign(spot.weights.sum()) * lines.of_rows(sections.start[kind] + section)[0]
            self._exact_lines[spot.key] = lines, line
        return self._exact_lines[spot.key]

    def moving_actions(self, index: int, placed: Placed) -> Actions:
        case = self.cases[index]
        loads = [part for pattern, _ in placed.patterns for part in pattern.load.parts]
        if self.track:
            loads += [
                part
                for (size, _), x in zip(case.axles, placed.axles, strict=False)
                for part in self.track.point_load(size.value, x)
            ]
            loads += [
                part
                for length in placed.lengths
                if case.lane
                for part in self.track.uniform_load(case.lane.value, *length)
            ]
        return Actions(loads)

    def actions(self, row: int, spot: Spot | None = None, sign: int = -1) -> Actions:
        """All that acts in a combination, with whatever moves placed for the effect at the spot."""
        actions = self.imposed.actions if self.imposed else Actions()
        for index, factor in enumerate(self.factors[row - len(self.cases)].tolist()):
            case = self.cases[index]
            if factor and case.static:
                actions += case.static.actions.times(factor)
            if factor and case.moves and spot:
                actions += self.moving_actions(index, self.place(index, spot, sign)).times(factor)
        return actions
