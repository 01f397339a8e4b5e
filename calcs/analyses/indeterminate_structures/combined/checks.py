"""The governing effects of a structure over its combinations, and its checks against them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.checks.bars import member_names, nearest_to_buckling, write_bar_checks
from calcs.analyses.indeterminate_structures.checks.movements import check_movements, warn_if_large
from calcs.analyses.indeterminate_structures.checks.supports import warn_of_uplift
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes
from calcs.analyses.indeterminate_structures.combined.governing import Sums, find
from calcs.analyses.indeterminate_structures.combined.results import Results
from calcs.analyses.indeterminate_structures.continuous_beam.span_limits import check_each_span
from calcs.analyses.indeterminate_structures.working import closing
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.responses import Kind
from calcs.sheet.dimensions import (
    AREA,
    MOMENT,
)
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, Sentences, tr


class Demand(NamedTuple):
    """A stress that is worked but not yet written, in the row of the envelopes that governs it."""

    symbol: str
    formula: Expr
    check: str
    label: Content
    row: int
    limit: Variable | None


class Checks:
    """First the effects are written, each as its sum; then the checks that rest on them."""

    def __init__(self, sheet: Sheet, given: Inputs, envelopes: Envelopes, results: Results) -> None:
        self.sheet = sheet
        self.given = given
        self.envelopes = envelopes
        self.results = results
        self.sums = Sums(sheet, envelopes)
        self.strength = envelopes.serving("strength")
        self.service = envelopes.serving("service")
        self.increases = np.array(
            [envelopes.combinations[row - len(envelopes.cases)].increase for row in self.strength]
        )
        self.everywhere = range(len(envelopes.frame.members))

    def write(self) -> None:
        sheet = self.sheet
        sheet.section(tr("Governing effects"))
        words = [
            tr(
                "Each is the factored sum of its load cases at the place where it is worst; a superscript names the "
                "load case."
            )
        ]
        words += [tr("Superscript i marks the heat and the support movements that act in every combination.")] * bool(
            self.envelopes.imposed
        )
        if any(case.moves and (case.static or not case.name) for case in self.envelopes.cases):
            words.append(tr("Superscript 0 marks the loads that stand still."))
        sheet.prose(Sentences(words))
        self._write_forces()
        demands = [*self._beam_stresses(), *self._bar_stress()]
        lowest, governing = self._lowest(self.envelopes.sections.start["axial"] + self.envelopes.sections.first)
        if (strut := nearest_to_buckling(self.envelopes.structure, lowest)) is not None:
            self.sums.write(
                "S_{min}", tr("Bar nearest to buckling"), find(self.envelopes, "axial", -1, self.strength, [strut])
            )
        deflection = self._movement("vertical", "δ", tr("Deflection"))
        sway = self._sway(abs(deflection[0].value))
        closing.start_stresses(sheet)
        for demand in demands:
            self._check_stress(demand)
        self._list_unchecked()
        write_bar_checks(sheet, self.given, self.envelopes.structure, lowest, governing)
        self._check_movements(deflection, sway)
        frame = self.envelopes.frame
        reactions = self.envelopes.sections.start["unknown"] + frame.first_reaction + np.arange(len(frame.restraints))
        warn_of_uplift(
            sheet, frame, *self._lowest(reactions, np.arange(len(self.envelopes.cases), len(self.envelopes.low)))
        )

    def _lowest(self, rows: Indices, among: Indices | None = None) -> tuple[Array, list[str]]:
        """The lowest value of each row of the response, and the combination that gives it."""
        among = self.strength if among is None else among
        values = self.envelopes.low[among][:, rows]
        names = [self.envelopes.name_of(row) for row in among[values.argmin(axis=0)].tolist()]
        return values.min(axis=0), names if any(names) else []

    def _write_forces(self) -> None:
        envelopes = self.envelopes
        main = envelopes.effects.main
        if main:
            extremes: list[Content] = []
            for sign, symbol, name in ((1, "M_{max}", tr("Highest moment")), (-1, "M_{min}", tr("Lowest moment"))):
                top = float(envelopes.tops("moment", sign)[self.strength][:, main].max())
                extremes.append(
                    self.sums.write(symbol, name, find(envelopes, "moment", sign, self.strength, main))
                    if top > 0
                    else Quantity(sign * top, MOMENT)
                )
            self.sheet.summarise(tr("The moments range from {low} to {high}.", low=extremes[1], high=extremes[0]))
        if "max_shear" in envelopes.effects.extremes:
            shear = self.sums.write("Q_{max}", tr("Greatest shear"), find(envelopes, "shear", 0, self.strength, main))
            self.sheet.summarise(tr("The greatest shear is {shear}.", shear=absolute(shear)))

    def _governing(self, stresses: Array) -> tuple[int, int]:
        """The row of the envelopes and the column, where the stress is highest beside its increased limit."""
        shares = stresses[self.strength] / self.increases[:, None]
        row, column = np.unravel_index(np.argmax(shares >= shares.max() * (1 - 1e-9)), shares.shape)
        return int(self.strength[row]), int(column)

    def _beam_stresses(self) -> Iterator[Demand]:
        stressed = self.envelopes.effects.stressed
        for result in dict.fromkeys(one.result for one in stressed if one.modulus):
            chosen = [one.result == result and one.modulus is not None for one in stressed]
            row, group = self._governing(np.where(chosen, self.results.stresses, -1.0))
            members, modulus, area, _, _ = stressed[group]
            assert modulus is not None
            is_main = result == "max_stress"
            mark = "σ" if is_main else "o"
            rows = np.array([row])
            moment = self.sums.write(
                f"M_{mark}", tr("Moment for the stress"), find(self.envelopes, "moment", 0, rows, members)
            )
            formula = absolute(moment) / modulus
            if area and self.envelopes.magnitudes("axial")[row, members].any():
                force = self.sums.write(
                    f"N_{mark}", tr("Axial force for the stress"), find(self.envelopes, "axial", 0, rows, members)
                )
                formula += absolute(force) / area
            symbol, check, label = (
                ("σ", "allowable_stress", tr("Stress")) if is_main else ("σ_o", result, tr("Stress in the overhangs"))
            )
            yield Demand(symbol, formula, check, label, row, self.given.optional("allowable_stress"))

    def _bar_stress(self) -> Iterator[Demand]:
        if self.results.bar_stresses[self.strength].any():
            row, bar = self._governing(self.results.bar_stresses)
            force = self.sums.write(
                "S", tr("Bar that is stressed most"), find(self.envelopes, "axial", 0, np.array([row]), [bar])
            )
            formula = absolute(force) / Variable("A_S", self.envelopes.frame.members[bar].area or 0.0, AREA)
            limit = self.given.optional("allowable_bar_stress") or self.given.optional("allowable_stress")
            yield Demand("σ_S", formula, "allowable_bar_stress", tr("Stress in bars"), row, limit)

    def _check_stress(self, demand: Demand) -> None:
        envelopes = self.envelopes
        stress = self.sheet.step(demand.symbol, demand.formula, tr("{label}:", label=demand.label))
        if demand.check != "overhang_stress":
            self.sheet.summarise(
                tr("The governing stress is {stress}.", stress=stress)
                if demand.check == "allowable_stress"
                else tr("The governing stress in a bar is {stress}.", stress=stress)
            )
        if demand.limit:
            increase = envelopes.combinations[demand.row - len(envelopes.cases)].increase
            limit = demand.limit if increase == 1 else increase * demand.limit
            self.sheet.check(demand.check, demand.label, stress <= limit, combination=envelopes.name_of(demand.row))

    def _list_unchecked(self) -> None:
        structure = self.envelopes.structure
        unsized = [one for one in self.envelopes.effects.stressed if one.modulus is None]
        if unsized and self.given.has("allowable_stress"):
            names = member_names(structure, [member for one in unsized for member in one.members])
            reason = tr(
                "Beams have no section modulus ({members}); give {input}.", members=names, input=unsized[0].wants
            )
            self.sheet.not_checked("allowable_stress", tr("Stress"), reason, asked=True)
        closing.list_unchecked_stresses(
            self.sheet, self.given, structure, self.envelopes.magnitudes("axial")[self.strength].max(axis=0) > 0
        )

    def _movement(self, kind: Kind, symbol: str, name: Content) -> tuple[Variable, str]:
        effect = find(self.envelopes, kind, 0, self.service, self.everywhere)
        return self.sums.write(symbol, name, effect), self.envelopes.name_of(effect.row)

    def _sway(self, deflection: float) -> tuple[Variable, str] | None:
        if "max_sway" not in self.envelopes.effects.extremes:
            return None
        greatest = self.envelopes.magnitudes("horizontal")[self.service].max()
        return (
            self._movement("horizontal", "u", tr("Sway"))
            if self.given.has("sway_limit") or greatest > deflection
            else None
        )

    def _check_movements(self, deflection: tuple[Variable, str], sway: tuple[Variable, str] | None) -> None:
        sheet = self.sheet
        drop = _magnitude(sheet, deflection[0], "δ_{peak}")
        shift = _magnitude(sheet, sway[0], "u_{max}") if sway else None
        sheet.summarise(tr("The greatest deflection is {deflection}.", deflection=drop))
        sheet.summarise(*[tr("The greatest sway is {sway}.", sway=shift)] if shift else ())
        if limits := self.given.by_row.get("deflection_limit"):
            by_span = self.envelopes.magnitudes("vertical")[self.service]
            worst = np.argmax((by_span / [limit.value for limit in limits]).max(axis=1))
            check_each_span(sheet, limits, by_span.max(axis=0).tolist(), self.envelopes.name_of(self.service[worst]))
        else:
            check_movements(sheet, self.given, drop, shift, (deflection[1], sway[1] if sway else ""))
        warn_if_large(sheet, self.envelopes.frame, max(drop.value, shift.value if shift else 0.0))


def _magnitude(sheet: Sheet, movement: Variable, symbol: str) -> Variable:
    return movement if movement.value >= 0 else sheet.step(symbol, absolute(movement))
