"""The buckling factor of every combination, with whatever moves placed for the greatest compression."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.checks.stability import wants_stability, write_stability
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes
from calcs.analyses.indeterminate_structures.combined.results import Results
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.actions import Actions
from calcs.mechanics.frames.buckling import Buckling, buckling
from calcs.mechanics.frames.loading import Loading, State
from calcs.mechanics.frames.responses import Spot
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr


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
        for row in range(len(envelopes.cases), len(compressed)) if given.word("buckling", "yes") == "yes" else ():
            if compressed[row] and (row in strength or not envelopes.moves[row]) and (critical := self._lowest_in(row)):
                self.factors[row] = critical.found.factor
                if row in strength and (self.lowest is None or critical.found.factor < self.lowest.found.factor):
                    self.lowest = critical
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

    def _lowest_in(self, row: int) -> Critical | None:
        stiffness = self.envelopes.structure.stiffness
        found = []
        for spot in self._compression(row) if self.envelopes.moves[row] else [None]:
            actions = self.envelopes.actions(row, spot)
            if buckled := buckling(stiffness, actions, stiffness.solve(actions)):
                found.append(Critical(buckled, actions, row))
        return min(found, key=lambda one: one.found.factor, default=None)

    def _compression(self, row: int) -> list[Spot | None]:
        """The most compressed section, which tells for a single strut; and all of them together, for a sway."""
        sections = self.envelopes.sections
        pushes = self.envelopes.values("axial", -1)[row]
        middles = sections.runs[:, 1]
        lengths = self.envelopes.frame.length[sections.member[middles]] * np.ptp(sections.t[sections.runs], axis=1)
        pushed = pushes[middles] > 0.1 * pushes.max()
        together = Spot(0, 0.0, sections.start["axial"] + middles[pushed], lengths[pushed])
        return [sections.spot("axial", int(np.argmax(pushes))), *[together] * bool(pushed.any())]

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
