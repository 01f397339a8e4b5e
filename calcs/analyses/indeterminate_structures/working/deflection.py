"""A displacement worked by the unit-load theorem, term by term."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.redundant import added
from calcs.analyses.indeterminate_structures.working.term_tables import (
    abridged_note,
    factor,
    rows_of,
    write_unit_load_bending,
)
from calcs.mechanics.frames.actions import Actions, FrameLoad, MemberLoad, NodeLoad
from calcs.mechanics.frames.force_method import virtual_work
from calcs.mechanics.frames.frame import SAME_PLACE, net_sum
from calcs.mechanics.frames.loading import Loading, State
from calcs.mechanics.frames.peaks import Peak
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH, NUMBER
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, Sentences, tr

DOWNWARD = -1j
_BENDING = r"\int \frac{\bar{M} M}{E I} ds"
_BARS = r"\sum \bar{S} S ρ"
_SUPPORTS = r"\sum \bar{R} r"


class UnitLoad:
    """A unit load on the primary system (`virtual`), and the final forces (`actual`) cut into the same pieces."""

    def __init__(self, answer: Answer, unit: FrameLoad) -> None:
        structure = answer.structure
        loads = [part for load in structure.loads for part in load.parts]
        cuts = [load._replace(force=0j) for load in loads if isinstance(load, MemberLoad)]
        self.frame = structure.frame
        self.loading = Loading(structure.frame, Actions([*cuts, unit]))
        self.virtual = structure.primary.loaded(self.loading)
        final = answer.compatible
        self.actual = State(
            Loading(self.frame, Actions([*loads, unit._replace(force=0j)]) + structure.imposed),
            final.values,
            True,
            final.size,
        )
        self.work = virtual_work(self.virtual, self.actual)

    @cached_property
    def terms(self) -> dict[str, Variable]:
        """Those that do not vanish, by their symbols."""
        frame = self.frame
        member = self.loading.member
        beam = frame.is_beam[member]
        heat = (self.virtual.everywhere.axial * self.loading.whole.ds).sum(axis=1) * self.actual.loading.thermal_strain[
            member
        ]
        parts = {
            _BENDING: self.work.bending,
            r"\int \frac{\bar{N} N}{E A} ds": self.work.axial[beam],
            r"\int \frac{\bar{Q} Q}{G A_Q} ds": self.work.shear,
            _BARS: self.work.axial[~beam],
            r"\int α t \bar{N} ds": heat[beam],
            r"\sum α t \bar{S} s": heat[~beam],
            _SUPPORTS: self.virtual.values[frame.first_reaction :] * self.actual.loading.movements,
        }
        return {symbol: Variable(symbol, net_sum(part), DISPLACEMENT) for symbol, part in parts.items() if part.any()}

    @property
    def displacement(self) -> Expr:
        strains = [term for symbol, term in self.terms.items() if symbol != _SUPPORTS]
        supports = self.terms.get(_SUPPORTS)
        if supports is None:
            return added(strains)
        return added(strains) - supports if strains else -supports


def write_displacement(
    sheet: Sheet, answer: Answer, found: Variable, unit: FrameLoad, intro: Content | None, result: str | None = None
) -> None:
    """`found` is the movement along the load `unit`. One that vanishes has no terms worth showing."""
    if found.value:
        sheet.step(found.symbol, UnitLoad(answer, unit).displacement, intro, dimension=DISPLACEMENT, result=result)
    else:
        sheet.found(found, "", intro, result=result)


def write_node_deflection(sheet: Sheet, answer: Answer, node: int, place: Content) -> Variable:
    return _write_greatest(sheet, answer, answer.deformation.nodes[node].imag, NodeLoad(node, DOWNWARD), place)


def write_beam_deflection(sheet: Sheet, answer: Answer, peak: Peak) -> Variable:
    loading = answer.structure.loading
    piece = peak.piece
    # A peak at the end of its piece must not cut off a sliver.
    t = next((end for end in (loading.start[piece], loading.end[piece]) if abs(peak.t - end) < SAME_PLACE), peak.t)
    place = tr("$x$ = {x}", x=Quantity(round(peak.point.real, 12), LENGTH))
    return _write_greatest(sheet, answer, peak.value, MemberLoad(int(loading.member[piece]), DOWNWARD, float(t)), place)


def _write_greatest(sheet: Sheet, answer: Answer, value: float, load: FrameLoad, place: Content) -> Variable:
    sheet.section(tr("Deflection"))
    if not value:
        return sheet.found(Variable("δ_{max}", 0.0, DISPLACEMENT), result="max_deflection")
    unit = UnitLoad(answer, load)
    intro = [
        tr(
            "The deflection is greatest at {place}. An overline marks the force that a downward unit load "
            "there causes in the primary system.",
            place=place,
        )
    ]
    if answer.shortening is not None:
        intro.append(tr("The final forces are here those of the full theory."))
    sheet.prose(Sentences(intro))
    if bending := unit.terms.get(_BENDING):
        write_unit_load_bending(sheet, unit.virtual, unit.actual, bending, unit.work.bending)
    if _BARS in unit.terms:
        _write_bar_terms(sheet, unit)
    drop = unit.displacement
    formula = drop if drop.value > 0 else absolute(drop)
    return sheet.step("δ_{max}", formula, tr("By the unit-load theorem,"), result="max_deflection")


def _write_bar_terms(sheet: Sheet, unit: UnitLoad) -> None:
    frame = unit.frame
    forces = unit.virtual.chord_forces
    bars = np.flatnonzero(~frame.is_beam & (forces != 0)).tolist()

    def rows() -> list[Row]:
        terms = unit.work.axial[unit.loading.first[bars]]
        return rows_of([frame.members[bar].name for bar in bars], [forces[bars], terms], [terms])

    sheet.table(
        tr("Terms of the deflection, in the bars that the unit load stresses"),
        [Column(tr("Bar")), factor(r"\bar{S}", NUMBER), factor(r"\bar{S} S ρ", LENGTH)],
        rows,
        note=abridged_note(len(bars)),
        fold=3 if len(bars) > 4 else 1,
    )
