"""The buckling factor of every combination, with whatever moves placed for the greatest compression."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.checks.stability import wants_stability, write_stability
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes
from calcs.analyses.indeterminate_structures.combined.results import Results
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions
from calcs.mechanics.frames.buckling import Buckling, buckling
from calcs.mechanics.frames.buckling_sums import buckling_factors
from calcs.mechanics.frames.loading import Loading, State
from calcs.mechanics.frames.responses import Spot
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr

_FEW_TRIALS = 6  # they are solved one by one


class Trial(NamedTuple):
    """A row of the envelopes, with whatever moves placed for the greatest compression at the spot."""

    row: int
    spot: Spot | None


class Critical(NamedTuple):
    found: Buckling
    actions: Actions
    row: int


class Stability:
    """`factors` has those that were found, by the row of the envelopes."""

    def __init__(self, sheet: Sheet, given: Inputs, envelopes: Envelopes, results: Results) -> None:
        self.envelopes = envelopes
        self.factors: dict[int, float] = {}
        self.lowest: Critical | None = None
        if "critical_load_factor" not in results.dotted.declared:
            return
        strength = envelopes.serving("strength").tolist()
        compressed = envelopes.tops("axial", -1).max(axis=1) > 0
        if compressed[strength].any():
            wants_stability(sheet, given)
        for row, case in enumerate(envelopes.cases):
            if (
                case.static
                and not case.moves
                and isinstance(factor := case.static.sheet.results["critical_load_factor"].value, float)
            ):
                self.factors[row] = factor
        if given.word("buckling", "yes") == "yes":
            rows = np.flatnonzero(compressed)
            wanted = (rows >= len(envelopes.cases)) & (np.isin(rows, strength) | ~envelopes.moves[rows])
            self._find(rows[wanted].tolist(), set(strength))
        still = [self.factors[row] for row in strength if row in self.factors and not envelopes.moves[row]]
        values = [min(still, default=None), *map(self.factors.get, results.still.tolist())]
        results.dotted.add(["", *results.prefixes(results.still)], "critical_load_factor", values)
        lowest = self.lowest.found.factor if self.lowest else None
        results.dotted.add(["min."], "critical_load_factor", [lowest])
        if self.lowest and envelopes.moves[self.lowest.row]:
            caution = tr(
                "This factor leaves out the combinations in which a load moves. With them it is {factor}: "
                "use min.critical_load_factor.",
                factor=Quantity(self.lowest.found.factor),
            )
            words = tr("Buckling factor, of the combinations in which nothing moves")
            plain = sheet.outputs["critical_load_factor"]
            sheet.outputs[plain.name] = plain._replace(description=words, caution=caution)

    def _find(self, rows: Sequence[int], strength: Collection[int]) -> None:
        """The trial that is checked is solved by itself, as is any that the estimate leaves open."""
        pushes = self.envelopes.values("axial", -1)
        trials = [
            Trial(row, spot)
            for row in rows
            for spot in (self._compression(pushes[row]) if self.envelopes.moves[row] else [None])
        ]
        factors = self._estimates(trials) if len(trials) > _FEW_TRIALS else np.full(len(trials), np.nan)
        solved: dict[int, Critical | None] = {}

        def solve(index: int) -> None:
            critical = solved[index] = self._solve(trials[index])
            factors[index] = critical.found.factor if critical else np.inf

        for index in np.flatnonzero(np.isnan(factors)).tolist():
            solve(index)
        checked = [index for index, trial in enumerate(trials) if trial.row in strength]
        while checked and (lowest := min(checked, key=lambda index: factors[index])) not in solved:
            solve(lowest)
        self.lowest = solved[lowest] if checked else None
        for (row, _), factor in zip(trials, factors.tolist(), strict=True):
            if factor < self.factors.get(row, np.inf):
                self.factors[row] = float(f"{factor:.8g}")

    def _solve(self, trial: Trial) -> Critical | None:
        stiffness = self.envelopes.structure.stiffness
        actions = self.envelopes.actions(*trial)
        found = buckling(stiffness, actions, stiffness.solve(actions))
        return Critical(found, actions, trial.row) if found else None

    def _estimates(self, trials: Sequence[Trial]) -> Array:
        """Each trial is a factored sum of the static load cases, and of the moving ones in a few places."""
        envelopes = self.envelopes
        factors = envelopes.factors[[row - len(envelopes.cases) for row, _ in trials]]
        parts = [(envelopes.imposed.actions, np.ones(len(trials)))] if envelopes.imposed else []
        keys = [spot and spot.key for _, spot in trials]
        spots = {spot.key: spot for _, spot in trials if spot}
        for index, case in enumerate(envelopes.cases):
            parts += [(case.static.actions, factors[:, index])] if case.static else []
            for key, spot in spots.items() if case.moves else ():
                if (column := factors[:, index] * [one == key for one in keys]).any():
                    parts.append((envelopes.moving_actions(index, envelopes.place(index, spot, -1)), column))
        stiffness = envelopes.structure.stiffness
        solved = [stiffness.solve(actions) for actions, _ in parts]
        return buckling_factors(stiffness, solved, np.column_stack([column for _, column in parts]))

    def _compression(self, pushes: Array) -> list[Spot | None]:
        """The most compressed section, which tells for a single strut; and all of them together, for a sway."""
        sections = self.envelopes.sections
        middles = sections.runs[:, 1]
        lengths = self.envelopes.frame.length[sections.member[middles]] * np.ptp(sections.t[sections.runs], axis=1)
        pushed = pushes[middles] > 0.1 * pushes.max()
        together = Spot(0, 0.0, sections.start["axial"] + middles[pushed], lengths[pushed])
        return [
            sections.spot("axial", int(np.argmax(pushes >= (1 - 1e-9) * pushes.max()))),
            *[together] * bool(pushed.any()),
        ]

    def write(self, sheet: Sheet, given: Inputs) -> None:
        if self.lowest is None:
            return
        envelopes = self.envelopes
        found, actions, row = self.lowest
        structure = envelopes.structure
        state = State(Loading(structure.frame, actions), structure.stiffness.solve(actions).values, loaded=True)
        moving = [tr("Loads that move are placed for the greatest compression.")] * bool(
            envelopes.moves[envelopes.serving("strength")].any()
        )
        lowest = (
            [tr("The factor is lowest in {combination}.", combination=name)] if (name := envelopes.name_of(row)) else []
        )
        write_stability(sheet, given, structure, state, found, name, [*moving, *lowest])
