"""A governing effect worked as a factored sum of its load cases, with every moving load in its worst place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.checks.movements import place_words
from calcs.analyses.indeterminate_structures.combined import areas, figures
from calcs.analyses.indeterminate_structures.combined.cases import CaseLoads
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes, Placed
from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.indeterminate_structures.working.term_tables import factor
from calcs.analyses.load_cases.working import marked
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.responses import Kind, Spot
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import (
    DISPLACEMENT,
    FORCE,
    LENGTH,
    MOMENT,
    Dimension,
)
from calcs.sheet.expression import Expr, Sum, Variable
from calcs.sheet.functions import total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, join, tr

_MOST_DRAWN_MEMBERS = 40  # of a track whose influence line is found only to be drawn
_MOST_WORKED = 8  # load cases in one sum
_DIMENSIONS: dict[Kind, Dimension] = {
    "moment": MOMENT,
    "shear": FORCE,
    "axial": FORCE,
    "horizontal": DISPLACEMENT,
    "vertical": DISPLACEMENT,
}


class Governing(NamedTuple):
    """Where an effect is highest (`sign` 1) or lowest, and in which row of the envelopes."""

    kind: Kind
    sign: int
    row: int
    spot: Spot


def find(envelopes: Envelopes, kind: Kind, sign: int, rows: Indices, members: Sequence[int]) -> Governing:
    """With `sign` 0, the greatest magnitude. Of equals, the first."""
    tops = {one: envelopes.tops(kind, one)[rows][:, members].max(axis=1) for one in ((sign,) if sign else (1, -1))}
    best = max(float(values.max()) for values in tops.values())
    near = {one: values >= best - 1e-9 * abs(best) for one, values in tops.items()}
    sign = next(one for one, reached in near.items() if reached.any())
    row = int(rows[np.argmax(near[sign])])
    spot = envelopes.sections.highest_spot(envelopes.values(kind, sign)[row], kind, members, envelopes.smooth[row])
    return Governing(kind, sign, row, spot)


@dataclass
class Sums:
    """Writes each effect once. `placed` keeps the moving loads' shares, for the independent check."""

    sheet: Sheet
    envelopes: Envelopes
    worked: dict[tuple[Any, ...], Variable] = field(default_factory=dict)
    placed: list[tuple[Variable, int, Governing, Placed]] = field(default_factory=list)

    def write(self, symbol: str, name: Content, effect: Governing) -> Variable:
        """A deflection is shown downward."""
        key = (effect.row, effect.sign if self.envelopes.moves[effect.row] else 0, effect.spot.key)
        if key not in self.worked:
            self.worked[key] = self._write(symbol, name, effect)
        return self.worked[key]

    def _write(self, symbol: str, name: Content, effect: Governing) -> Variable:
        sheet = self.sheet
        envelopes = self.envelopes
        if effect.kind == "vertical":
            effect = effect._replace(sign=-effect.sign, spot=effect.spot._replace(weights=-effect.spot.weights))
        spot = effect.spot
        dimension = _DIMENSIONS[effect.kind]
        factors = envelopes.factors[effect.row - len(envelopes.cases)].tolist()
        is_bar = effect.kind == "axial" and not envelopes.frame.is_beam[spot.member]
        place = envelopes.frame.members[spot.member].name if is_bar else self._place(effect)
        heading = tr("{name}: {place}", name=name, place=place)
        combination = envelopes.name_of(effect.row)
        sheet.subsection(
            tr("{heading}, in {combination}", heading=heading, combination=combination) if combination else heading
        )
        terms: list[tuple[float, Variable]] = []
        for index, (case, weight) in enumerate(zip(envelopes.cases, factors, strict=True)):
            if weight and case.static:
                mark = f"{case.name},0".lstrip(",") if case.moves else case.name or "0"
                share = Variable(marked(symbol, mark), spot.of(envelopes.static[index]), dimension)
                if (write := case.static.answer.write_share) and len(terms) < _MOST_WORKED:
                    share = write(sheet, effect.kind, spot, share, mark)
                terms.append((weight, share))
            if weight and case.moves:
                terms.append((weight, self._write_moving(marked(symbol, case.name or "m"), index, effect)))
        if envelopes.imposed:
            terms.append((1.0, Variable(marked(symbol, "i"), spot.of(envelopes.always), dimension)))
        return sheet.step(symbol, _factored(terms, dimension), dimension=dimension)

    def _place(self, effect: Governing) -> Content:
        frame = self.envelopes.frame
        member, t, _, _ = effect.spot
        place = place_words(frame, member, t)
        if min(t, 1 - t) < 1e-6 and effect.kind in ("moment", "shear", "axial"):
            return tr("{place} of {member}", place=place, member=frame.members[member].name)
        return place

    def _write_by_formula(self, symbol: str, case: CaseLoads, effect: Governing, placed: Placed) -> Variable | None:
        """Where the structure has one for the patterns that act, it needs no influence line."""
        write = self.envelopes.bare.answer.write_closed_form
        if write is None or case.travels or not placed.patterns:
            return None
        loads = [pattern.load for pattern, _ in placed.patterns]
        return write(self.sheet, effect.kind, effect.spot, loads, symbol)

    def _write_moving(self, symbol: str, index: int, effect: Governing) -> Variable:
        sheet = self.sheet
        envelopes = self.envelopes
        case = envelopes.cases[index]
        dimension = _DIMENSIONS[effect.kind]
        per_load = dimension.per(FORCE)
        placed = envelopes.place(index, effect.spot, effect.sign)
        if share := self._write_by_formula(symbol, case, effect, placed):
            self.placed.append((share, index, effect, placed))
            return share
        terms: list[Expr] = []
        lead: Content | None = None
        track = envelopes.track
        on_track = track is not None and all(
            getattr(part, "member", None) in track.members for one in case.patterns for part in one.load.parts
        )
        has_line = case.travels or bool(track and on_track and len(track.members) <= _MOST_DRAWN_MEMBERS)
        if has_line:
            caption = tr("Influence line $η$ for {effect}, and the loads in their worst places", effect=Math(symbol))
            sheet.figure(caption, lambda: figures.placed_loads(envelopes, case, effect.spot, placed, per_load))
        if placed.line is not None and placed.axles:
            ordinates = envelopes.influence.ordinates(placed.line, np.array(placed.axles)).tolist()
            standing = [
                (size, x, ordinate)
                for (size, _), x, ordinate in zip(case.axles, placed.axles, ordinates, strict=True)
                if abs(ordinate) > 1e-7 * max(map(abs, ordinates))
            ]
            columns = [Column(tr("Axle")), factor("x", LENGTH), factor("P", FORCE), factor("η", per_load, 5)]
            rows: list[Row] = [[Math(size.symbol), round(x, 6), size.value, ordinate] for size, x, ordinate in standing]
            sheet.table(tr("The axles that count"), columns, rows, fold=min(3, len(rows)))
            terms.append(
                summed([size * Variable("η", ordinate, per_load) for size, _, ordinate in standing], r"\sum P η")
            )
        if placed.line is not None and case.lane and placed.area:
            caption = tr("Ordinates under the lane load")
            areas.write_even_ordinates(sheet, caption, envelopes, effect.spot, placed.lengths, per_load)
            lead = _lane_words(placed.lengths)
            terms.append(total([case.lane * Variable("A", placed.area, per_load.times(LENGTH))], "p A_η"))
        if placed.patterns:
            if has_line and on_track:
                areas.write_pattern_areas(sheet, envelopes, effect.spot, [one for one, _ in placed.patterns], per_load)
            sheet.prose(
                tr(
                    "The pattern loads act on {names}; $A_η$ is the area of the line under each.",
                    names=_some([one.name for one, _ in placed.patterns]),
                )
            )
            products = [
                one.load.size * Variable("A", value / one.load.size.value, per_load.times(LENGTH))
                for one, value in placed.patterns
            ]
            terms.append(summed(products, r"\sum p A_η"))
        if not terms:
            share = sheet.found(
                Variable(symbol, 0.0, dimension), "", tr("These loads would only relieve it, so they stay off:")
            )
        else:
            share = sheet.step(symbol, redundant.added(terms), lead, dimension=dimension, digits=5)
            self.placed.append((share, index, effect, placed))
        return share


def _lane_words(lengths: Sequence[tuple[float, float]]) -> Content:
    reaches = [
        tr("{start} to {end}", start=Quantity(round(start, 6), LENGTH), end=Quantity(round(end, 6), LENGTH))
        for start, end in lengths
    ]
    return tr("The lane load covers $x$ = {lengths}, where the area of the line is $A_η$.", lengths=_some(reaches))


def _some(names: Sequence[Content]) -> Content:
    return join(*[piece for name in names[:12] for piece in ("; ", name)][1:], "; …" * (len(names) > 12))


def _factored(terms: Sequence[tuple[float, Variable]], dimension: Dimension) -> Expr:
    if not terms:
        return Variable("0", 0.0, dimension)
    products = [value if abs(weight) == 1 else abs(weight) * value for weight, value in terms]
    signs = [1 if weight > 0 else -1 for weight, _ in terms]
    return products[0] if signs == [1] else Sum(products, signs)
