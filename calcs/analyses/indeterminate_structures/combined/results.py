"""The dotted results of a structure under its load cases and combinations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes
from calcs.analyses.indeterminate_structures.effects import Extreme, Signed
from calcs.analyses.load_cases.results import DottedResults
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Indices
from calcs.sheet.sheet import Sheet

_ADDED_UP = ("load_term", "redundant_full")  # linear in static loads, but no part of the response
_MOVEMENTS = ("horizontal", "vertical")


class Results:
    """Sets them all but `critical_load_factor`. `stresses` has each result of stress, by row and by group of beams."""

    def __init__(self, sheet: Sheet, envelopes: Envelopes) -> None:
        self.envelopes = envelopes
        effects = envelopes.effects
        everywhere = [range(len(envelopes.frame.members))]
        extremes = effects.extremes | {"peak_deflection": Extreme("vertical", "greatest", everywhere)}
        plain = envelopes.bare.sheet.results
        added_up = [name for name in _ADDED_UP if name in plain and plain[name].value is not None]
        self.stresses = self._stresses()
        self.bar_stresses = self._bar_stresses()
        stresses = {
            name: self.stresses[:, [one.result == name for one in effects.stressed]].max(axis=1)
            for name in dict.fromkeys(one.result for one in effects.stressed if one.modulus)
        }
        if "max_bar_stress" in plain and plain["max_bar_stress"].value is not None:
            stresses["max_bar_stress"] = self.bar_stresses.max(axis=1)
        names = [
            *effects.signed,
            *extremes,
            *added_up,
            *stresses,
            *(["critical_load_factor"] if "critical_load_factor" in plain else []),
        ]
        sheet.results |= {name: result._replace(expression=None, position=0) for name, result in plain.items()}
        self.dotted = DottedResults(sheet, {name: plain[name].dimension for name in names})
        typed = [case.name != "" for case in envelopes.cases] + [one.typed for one in envelopes.combinations]
        self.named = np.flatnonzero(typed)
        self.still = self.named[~envelopes.moves[self.named]]
        for name, signed in effects.signed.items():
            self._add_signed(name, signed)
        for name, extreme in extremes.items():
            self._add_extreme(name, extreme)
        for name in added_up:
            self._add_sum(name)
        for name, values in stresses.items():
            self._add_greatest(name, values, "strength")

    def prefixes(self, rows: Indices, middle: str = "") -> list[str]:
        return [f"{self.envelopes.names[row]}.{middle}" for row in rows.tolist()]

    def _add_signed(self, name: str, signed: Signed) -> None:
        envelopes = self.envelopes
        rows = signed.rows(envelopes.sections)
        both = signed.scale * np.array([envelopes.high[:, rows], envelopes.low[:, rows]]) + 0.0
        high = both.max(axis=0)
        low = both.min(axis=0)

        def plain(values: Array) -> list[Any]:
            filled = values if (rows >= 0).all() else np.where(rows < 0, np.array(signed.missing), values)
            return (filled if signed.is_list else filled[:, 0]).tolist()

        serving = envelopes.serving("service" if signed.is_movement else "strength")
        self.dotted.add(["max.", "min."], name, plain(np.array([high[serving].max(axis=0), low[serving].min(axis=0)])))
        self.dotted.add(self.prefixes(self.still), name, plain(high[self.still]))
        self.dotted.add(self.prefixes(self.named, "max."), name, plain(high[self.named]))
        self.dotted.add(self.prefixes(self.named, "min."), name, plain(low[self.named]))

    def _add_extreme(self, name: str, extreme: Extreme) -> None:
        envelopes = self.envelopes
        kind, how, groups, is_list = extreme
        use = "service" if kind in _MOVEMENTS else "strength"
        if how == "position":
            self._add_position(name, groups[0])
        elif how == "at-nodes":
            sections = envelopes.sections.of_node[list(groups[0])]
            magnitudes = np.maximum(envelopes.values(kind, 1), envelopes.values(kind, -1))
            self._add_greatest(name, magnitudes[:, sections].max(axis=1), use)
        else:
            sign = -1 if how == "lowest" else 1
            by_group = over_groups(
                envelopes.magnitudes(kind) if how == "greatest" else envelopes.tops(kind, sign), groups
            )
            self._add_greatest(name, by_group if is_list else by_group[:, 0], use, sign)

    def _add_greatest(self, name: str, values: Array, use: str, sign: int = 1) -> None:
        overall = values[self.envelopes.serving(use)].max(axis=0, keepdims=True)
        self.dotted.add(
            ["", *self.prefixes(self.named)],
            name,
            (sign * np.concatenate([overall, values[self.named]]) + 0.0).tolist(),
        )

    def _add_position(self, name: str, members: Sequence[int]) -> None:
        envelopes = self.envelopes
        serving = envelopes.serving("strength")
        rows = [serving[np.argmax(envelopes.tops("moment", 1)[serving][:, members].max(axis=1))], *self.named]
        moments = envelopes.values("moment", 1)
        x = envelopes.sections.highest_x(moments[rows], members, envelopes.smooth[rows])
        self.dotted.add(["", *self.prefixes(self.named)], name, x.tolist())

    def _add_sum(self, name: str) -> None:
        envelopes = self.envelopes
        worked = [*(case.static for case in envelopes.cases), envelopes.imposed]
        *of_cases, always = np.array([one.sheet.results[name].value if one else 0.0 for one in worked], dtype=float)
        values = np.append(of_cases, envelopes.factors @ of_cases + always)
        self.dotted.add(self.prefixes(self.still), name, (values[self.still] + 0.0).tolist())

    def _stresses(self) -> Array:
        """The greatest moment and the greatest axial force of one load case or combination, wherever each acts."""
        envelopes = self.envelopes
        stressed = envelopes.effects.stressed
        if not stressed:
            return np.zeros((len(envelopes.high), 0))
        groups = [one.members for one in stressed]
        moduli = [one.modulus.value if one.modulus else np.inf for one in stressed]
        areas = [one.area.value if one.area and one.modulus else np.inf for one in stressed]
        return (
            over_groups(envelopes.magnitudes("moment"), groups) / moduli
            + over_groups(envelopes.magnitudes("axial"), groups) / areas
        )

    def _bar_stresses(self) -> Array:
        """By member, and zero for a beam."""
        frame = self.envelopes.frame
        areas = [member.area if member.area and not member.inertia else np.inf for member in frame.members]
        return self.envelopes.magnitudes("axial") / np.array(areas)


def over_groups(by_member: Array, groups: Sequence[Sequence[int]]) -> Array:
    starts = np.cumsum([0, *map(len, groups[:-1])])
    return np.maximum.reduceat(by_member[:, [member for group in groups for member in group]], starts, axis=1)
