"""The terms of a displacement by the unit-load theorem, and a table for each kind of them."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.redundant import added
from calcs.analyses.indeterminate_structures.working.term_tables import (
    abridged_note,
    factor,
    piece_table,
    rows_of,
    write_unit_load_bending,
)
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import Actions, FrameLoad, MemberLoad, scaled
from calcs.mechanics.frames.force_method import virtual_work
from calcs.mechanics.frames.frame import net_sum
from calcs.mechanics.frames.loading import Forces, Loading, State
from calcs.sheet.blocks import Cell, Column, Row
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH, MOMENT, NUMBER, ROTATION, Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

DOWNWARD = -1j


class Term(NamedTuple):
    """`parts` are by piece, and `heading` stands over them in a table."""

    heading: str
    whole: Variable
    parts: Array


class UnitLoad:
    """A unit load on the primary system (`virtual`), and the final forces (`actual`) cut into the same pieces.

    `mark` tells this load's forces from another's. With `under_redundant`, the actual forces are those of X₁ = 1.
    """

    def __init__(self, answer: Answer, unit: FrameLoad, mark: str = "", under_redundant: bool = False) -> None:
        structure = answer.structure
        self.frame = structure.frame
        self._mark = f"^{{{mark}}}" if mark else ""
        self._state = "1" if under_redundant else ""
        self._per = structure.redundant_dimension if under_redundant else NUMBER
        self._beams_stretch = answer.shortening is None or not under_redundant
        if under_redundant:
            self.loading = Loading(self.frame, Actions([unit]))
            self.actual = State(self.loading, structure.solution.unit.values, False)
        else:
            loads = [part for load in structure.loads for part in load.parts]
            cuts = [scaled(load, 0.0) for load in loads if isinstance(load, MemberLoad)]
            self.loading = Loading(self.frame, Actions([*cuts, unit]))
            loading = Loading(self.frame, Actions([*loads, unit._replace(force=0j)]) + structure.imposed)
            self.actual = State(loading, answer.compatible.values, True, answer.compatible.size)
        self.virtual = structure.primary.loaded(self.loading)
        self.work = virtual_work(self.virtual, self.actual)
        self.dimension = LENGTH.per(self._per) if under_redundant else DISPLACEMENT

    def _virtual(self, force: str, place: str = "") -> str:
        return rf"\bar{{{force}}}" + (f"_{place}" if place else "") + self._mark

    def _actual(self, force: str, place: str = "") -> str:
        return f"{force}_{{{self._state}{place}}}" if self._state or place else force

    def _pair(self, force: str) -> str:
        return f"{self._virtual(force)} {self._actual(force)}"

    @cached_property
    def terms(self) -> dict[str, Term]:
        """Those that do not vanish, by their kind."""
        member = self.loading.member
        beam = self.frame.is_beam[member]
        stretch = (self.virtual.everywhere.axial * self.loading.whole.ds).sum(axis=1)
        heat = stretch * self.actual.loading.thermal_strain[member]
        axial = self.work.axial * beam * self._beams_stretch
        listed = {
            "bending": ("Δδ", rf"\int \frac{{{self._pair('M')}}}{{E I}} ds", self.work.bending),
            "axial": (f"{self._pair('N')} s/E A", rf"\int \frac{{{self._pair('N')}}}{{E A}} ds", axial),
            "shear": (f"{self._pair('Q')} s/G A_Q", rf"\int \frac{{{self._pair('Q')}}}{{G A_Q}} ds", self.work.shear),
            "bars": (f"{self._pair('S')} ρ", rf"\sum {self._pair('S')} ρ", self.work.axial * ~beam),
            "beam heat": (f"α t {self._virtual('N')} s", rf"\int α t {self._virtual('N')} \, ds", heat * beam),
            "bar heat": (f"α t {self._virtual('S')} s", rf"\sum α t {self._virtual('S')} s", heat * ~beam),
        }
        return {
            kind: Term(heading, Variable(symbol, net_sum(parts), self.dimension), parts)
            for kind, (heading, symbol, parts) in listed.items()
            if parts.any()
        }

    @property
    def displacement(self) -> Expr:
        strains: list[Expr] = [*(term.whole for term in self.terms.values()), *self._spring_work()]
        supports = self._support_work()
        if supports is None:
            return added(strains)
        return added(strains) - supports if strains else -supports

    def _spring_work(self) -> list[Expr]:
        products = []
        for restraint, stiffness in self.frame.springs.items():
            unknown = self.frame.reaction(*restraint)
            assert unknown is not None
            force, per_load = (MOMENT, LENGTH) if restraint.direction == "moment" else (FORCE, NUMBER)
            spring = Variable("k", stiffness, force.power(2).per(MOMENT))
            virtual = Variable(self._virtual("R"), float(self.virtual.values[unknown]), per_load)
            products.append(virtual * Variable("R", self.actual.values[unknown], force) / spring)
        return [summed(products, rf"\sum {self._virtual('R')} R/k")] if products else []

    def _support_work(self) -> Expr | None:
        reactions = self.virtual.values[self.frame.first_reaction :]
        movements = self.actual.loading.movements
        products = []
        for index in np.flatnonzero(reactions * movements).tolist():
            turns = self.frame.restraints[index].direction == "moment"
            reaction = Variable(self._virtual("R"), reactions[index], LENGTH if turns else NUMBER)
            products.append(reaction * Variable("r", movements[index], ROTATION if turns else DISPLACEMENT))
        return summed(products, rf"\sum {self._virtual('R')} r") if products else None

    def write_tables(self, sheet: Sheet, symbol: str) -> None:
        """Of the terms of the displacement that is called `symbol`."""
        self._write_bending(sheet, Math(symbol))
        self._write_axial(sheet, Math(symbol))
        self._write_shear(sheet, Math(symbol))
        self._write_bars(sheet, Math(symbol))

    def _present(self, *kinds: str) -> list[Term]:
        return [self.terms[kind] for kind in kinds if kind in self.terms]

    def _column(self, force: str, dimension: Dimension, place: str = "") -> Column:
        return factor(self._actual(force, place), dimension.per(self._per))

    def _write_bending(self, sheet: Sheet, name: Math) -> None:
        if term := self.terms.get("bending"):
            columns = [factor(self._virtual("M", place), LENGTH) for place in "amb"]
            columns += [self._column("M", MOMENT, place) for place in "amb"]
            write_unit_load_bending(sheet, self.virtual, self.actual, term.whole, term.parts, name.markup, columns)

    def _write_axial(self, sheet: Sheet, name: Math) -> None:
        if not (terms := self._present("axial", "beam heat")):
            return
        pieces = np.flatnonzero(np.any([term.parts for term in terms], axis=0))
        member = self.loading.member[pieces]
        stretches = "axial" in self.terms
        heated = "beam heat" in self.terms
        columns = [factor(self._virtual("N"), NUMBER)]
        columns += [self._column("N", FORCE), factor("E A", FORCE)] * stretches + [factor("α t", NUMBER)] * heated

        def cells(virtual: Forces, actual: Forces) -> list[Array]:
            flexibility = self.frame.axial_flexibility[member]
            rigidity = 1 / np.where(flexibility > 0, flexibility, np.nan)
            strain = self.actual.loading.thermal_strain[member]
            return [virtual.axial[1], *[actual.axial[1], rigidity] * stretches, *[strain] * heated]

        caption = tr("Axial terms of {name}, from the forces at the middle of each piece", name=name)
        piece_table(sheet, (self.virtual, self.actual), caption, pieces, columns, cells, terms)

    def _write_shear(self, sheet: Sheet, name: Math) -> None:
        if not (terms := self._present("shear")):
            return
        pieces = np.flatnonzero(self.work.shear)
        rigidity = 1 / self.frame.shear_flexibility[self.loading.member[pieces]]
        piece_table(
            sheet,
            (self.virtual, self.actual),
            tr("Shear terms of {name}, with $G = E/(2 + 2 ν)$", name=name),
            pieces,
            [factor(self._virtual("Q"), NUMBER), self._column("Q", FORCE), factor("G A_Q", FORCE)],
            lambda virtual, actual: [virtual.shear[1], actual.shear[1], rigidity],
            terms,
        )

    def _write_bars(self, sheet: Sheet, name: Math) -> None:
        if not (terms := self._present("bars", "bar heat")):
            return
        frame = self.frame
        forces = self.virtual.chord_forces
        bars = np.flatnonzero(~frame.is_beam & (forces != 0)).tolist()

        def rows() -> list[Row]:
            parts = [term.parts[self.loading.first[bars]] for term in terms]
            return rows_of([frame.members[bar].name for bar in bars], [forces[bars], *parts], parts)

        totals: list[Cell] = [Math(r"\sum"), "", *(term.whole for term in terms)]
        columns = [Column(tr("Bar")), factor(self._virtual("S"), NUMBER)]
        sheet.table(
            tr("Terms of {name}, in the bars that the unit load stresses", name=name),
            [*columns, *(factor(term.heading, term.whole.dimension) for term in terms)],
            rows,
            totals=totals,
            note=abridged_note(len(bars)),
            fold=4 - len(terms) if len(bars) > 4 else 1,
        )
