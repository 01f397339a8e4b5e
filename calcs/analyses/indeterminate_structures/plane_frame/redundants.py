"""A frame of a small degree by the force method: the primary system, the δ_ik, the equations and their solution."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.declaration import WORK, displacement_under
from calcs.analyses.indeterminate_structures.figures import elevation
from calcs.analyses.indeterminate_structures.figures.large_frames import frame_diagram
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working import closing
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.loading import State
from calcs.mechanics.frames.redundants import Redundants
from calcs.sheet.blocks import Column, Prose, Row, Step
from calcs.sheet.dimensions import (
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    MOMENT,
    NUMBER,
    ROTATION,
    ROTATIONAL_STIFFNESS,
    Dimension,
)
from calcs.sheet.expression import Variable
from calcs.sheet.functions import total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Sentences, bare_number, join, tr

_BENDING_RIGIDITY = Dimension(1, 2)
_MOST_COLUMNS = 6


class ForceMethod:
    def __init__(self, structure: Structure, redundants: Redundants) -> None:
        self.structure = structure
        self.frame = structure.frame
        self.redundants = redundants
        self.numbers = range(1, redundants.degree + 1)
        turns = [release.kind(self.frame) in ("hinge", "moment") for release in structure.releases]
        self.dimensions = [NUMBER, *(MOMENT if is_moment else FORCE for is_moment in turns)]

    def write(self, sheet: Sheet) -> Answer:
        self._write_primary_system(sheet)
        sheet.section(tr("Displacements at the releases"))
        self._write_formula(sheet)
        sheet.derivation(self._write_moments)
        sheet.derivation(self._write_members)
        sheet.derivation(self._write_supports)
        pairs = sorted(self.redundants.terms, key=lambda pair: (pair[1] == 0, pair))
        for first in range(0, len(pairs), _MOST_COLUMNS):
            self._write_terms(sheet, pairs[first : first + _MOST_COLUMNS])
        return Answer(self.structure, self._write_equations(sheet))

    def _per(self, dimension: Dimension, state: int) -> Dimension:
        return dimension.per(self.dimensions[state])

    def _delta(self, i: int, k: int) -> Variable:
        dimension = (
            WORK.per(self.dimensions[i]).per(self.dimensions[k]) if k else displacement_under(self.dimensions[i])
        )
        low, high = sorted((i, k)) if k else (i, 0)
        return Variable(f"δ_{{{low}{high}}}", self.redundants.terms[low, high].total, dimension)

    def _write_primary_system(self, sheet: Sheet) -> None:
        structure = self.structure
        sheet.section(tr("The primary system"))
        meanings = [
            tr("{X} is {force}.", X=Math(f"X_{number}"), force=closing.release_words(self.frame, release))
            for number, release in enumerate(structure.releases, 1)
        ]
        subscripts = tr(
            "Subscript 0 marks the primary system under the loads, and subscript $i$ the same under $X_i = 1$."
        )
        sheet.prose(Sentences([*meanings, subscripts]), CHAPTER.section(56))
        sheet.figure(tr("Primary system and redundants"), lambda: elevation.primary_system(structure))
        sheet.derivation(self._write_states)

    def _write_states(self, sheet: Sheet) -> None:
        for first in range(0, len(self.dimensions), 2):
            with sheet.side_by_side():
                for number in range(first, min(first + 2, len(self.dimensions))):
                    self._write_state(sheet, number)

    def _write_state(self, sheet: Sheet, number: int) -> None:
        structure = self.structure
        state = self.redundants.states[number]
        if state.everywhere.moment.any():
            dimension = self._per(MOMENT, number)
            caption = tr("Moment {M}", M=Math(f"M_{number}"))
            sheet.figure(caption, lambda: frame_diagram(structure, state, "moment", dimension))
        elif structure.bars:
            caption = tr("Bar forces {N}; compression is drawn heavy", N=Math(f"N_{number}"))
            sheet.figure(caption, lambda: elevation.bar_forces(structure, state.chord_forces, self._per(FORCE, number)))

    def _present(self, kind: str) -> Indices:
        """The pieces, members or restraints that have a term of this kind."""
        return np.flatnonzero(np.any([getattr(terms, kind) for terms in self.redundants.terms.values()], axis=0))

    def _write_formula(self, sheet: Sheet) -> None:
        loading = self.structure.loading
        terms = {
            r"\sum \frac{s}{6 E I} (M_{ia} M_{ka} + 4 M_{im} M_{km} + M_{ib} M_{kb})": len(self._present("bending")),
            r"\sum \frac{N_i N_k s}{E A}": self.frame.axial_flexibility.any(),
            r"\sum \frac{Q_i Q_k s}{G A_Q}": len(self._present("shear")),
            r"\sum \frac{R_i R_k}{k_s}": bool(self.frame.springs),
        }
        intro = tr(
            "By the unit-load theorem, over pieces of length $s$ with start $a$, middle $m$ and end $b$, and with the "
            "mean of $N$ and $Q$,"
        )
        sheet.equation(
            "δ_{ik}",
            " + ".join(term for term, present in terms.items() if present),
            intro=intro,
            source=CHAPTER.eq("56.2"),
        )
        if loading.thermal_strain.any() or loading.movements.any():
            sheet.prose(tr("Heat adds $α t N_i s$ to $δ_{i0}$, and a movement $r$ of a support adds $−R_i r$."))

    def _write_moments(self, sheet: Sheet) -> None:
        pieces = self._present("bending")
        if not len(pieces):
            return
        loading = self.structure.loading
        member = loading.member[pieces]

        def rows() -> list[Row]:
            t = np.linspace(loading.start[pieces], loading.end[pieces], 3)
            loaded, *units = (state.forces(loading.sections(pieces, t)).moment for state in self.redundants.states)
            lengths = loading.whole.ds[pieces].sum(axis=1)
            rigidity = np.array(
                [self.frame.members[one].modulus * (self.frame.members[one].inertia or 0) for one in member]
            )
            return rows_of(
                self._piece_names(pieces), [lengths, rigidity, *loaded, *(end for unit in units for end in unit[::2])]
            )

        columns = [Column(tr("Piece")), factor("s", LENGTH), factor("E I", _BENDING_RIGIDITY)]
        columns += [factor(f"M_{{0{place}}}", MOMENT) for place in "amb"]
        columns += [factor(f"M_{{{i}{place}}}", self._per(MOMENT, i)) for i in self.numbers for place in "ab"]
        notes = [tr("The moments of the unit states are linear."), abridged_note(len(pieces)) or ""]
        if any(load.end_size for load in self.structure.loads):
            notes.append(
                tr("Under a varying load Simpson’s rule is only near; the terms below are the exact integrals.")
            )
        sheet.table(
            tr("Moments of the pieces, which end at the joints and the loads"), columns, rows, note=Sentences(notes)
        )

    def _piece_names(self, pieces: Indices) -> list[Content]:
        loading = self.structure.loading
        names: list[Content] = []
        for piece in pieces.tolist():
            member = loading.member[piece]
            name = self.frame.members[member].name
            names.append(
                name if loading.first[member] == loading.last[member] else f"{name}/{piece - loading.first[member] + 1}"
            )
        return names

    def _write_members(self, sheet: Sheet) -> None:
        loading = self.structure.loading
        frame = self.frame
        for kind, symbol, name, flexibility, caption in (
            ("axial", "N", "E A", frame.axial_flexibility, tr("Axial forces of the states")),
            ("shear", "Q", "G A_Q", frame.shear_flexibility, tr("Shears of the states, with $G = E/(2 + 2 ν)$")),
        ):
            members = self._present(kind)
            if not len(members):
                continue
            listed = [
                (factor("s", LENGTH), frame.length),
                (factor(name, FORCE), 1 / np.where(flexibility > 0, flexibility, np.nan)),
            ]
            for number, state in enumerate(self.redundants.states):
                mean = (
                    np.add.reduceat((getattr(state.everywhere, kind) * loading.whole.ds).sum(axis=1), loading.first)
                    / frame.length
                )
                listed.append((factor(f"{symbol}_{number}", self._per(FORCE, number)), mean))
            if kind == "axial" and loading.thermal_strain.any():
                listed.append((factor("α t", NUMBER), loading.thermal_strain))
            rows = rows_of([frame.members[one].name for one in members], [values[members] for _, values in listed])
            rows = [[None if isinstance(cell, float) and math.isnan(cell) else cell for cell in row] for row in rows]
            sheet.table(
                caption,
                [Column(tr("Member")), *(column for column, _ in listed)],
                rows,
                note=abridged_note(len(members)),
            )

    def _write_supports(self, sheet: Sheet) -> None:
        frame = self.frame
        rows: list[Row] = []
        for index in self._present("supports").tolist():
            restraint = frame.restraints[index]
            force, movement, stiffness = (
                (MOMENT, ROTATION, ROTATIONAL_STIFFNESS)
                if restraint.direction == "moment"
                else (FORCE, LENGTH, FORCE_PER_LENGTH)
            )
            reactions = [
                bare_number(state.values[frame.first_reaction + index], self._per(force, number), 5)
                for number, state in enumerate(self.redundants.states)
            ]
            spring = bare_number(frame.springs[restraint], stiffness, 5) if restraint in frame.springs else None
            rows.append(
                [
                    self._support_name(index),
                    spring,
                    bare_number(self.structure.loading.movements[index], movement, 5),
                    *reactions,
                ]
            )
        if rows:
            symbols = ["k_s", "r", *(f"R_{number}" for number in range(len(self.dimensions)))]
            columns = [Column(tr("Support")), *(Column(Math(symbol), right=True) for symbol in symbols)]
            sheet.table(tr("Supports that yield or move, in the units of the formulas"), columns, rows)

    def _support_name(self, index: int) -> Content:
        node, direction = self.frame.restraints[index]
        return join(
            self.frame.node_names[node], ", ", Math({"horizontal": "x", "vertical": "y", "moment": "θ"}[direction])
        )

    def _write_terms(self, sheet: Sheet, pairs: Sequence[tuple[int, int]]) -> None:
        members = self.frame.members
        present = {kind: self._present(kind) for kind in ("bending", "axial", "shear", "supports")}

        def rows() -> list[Row]:
            names: list[Content] = [join(name, ", ", Math("M")) for name in self._piece_names(present["bending"])]
            names += [join(members[one].name, ", ", Math("N")) for one in present["axial"]]
            names += [join(members[one].name, ", ", Math("Q")) for one in present["shear"]]
            names += map(self._support_name, present["supports"])
            terms = self.redundants.terms
            return rows_of(
                names,
                [
                    np.concatenate([getattr(terms[pair], kind)[shown] for kind, shown in present.items()])
                    for pair in pairs
                ],
            )

        deltas = [self._delta(*pair) for pair in pairs]
        sheet.table(
            tr("Terms of the displacements"),
            [Column(), *(factor(delta.symbol, delta.dimension, 5) for delta in deltas)],
            rows,
            totals=[Math(r"\sum"), *deltas],
            note=abridged_note(sum(map(len, present.values()))),
        )

    def _write_equations(self, sheet: Sheet) -> State:
        sheet.section(tr("The redundants"))
        found, final = self.redundants.solve()
        X = [Variable(f"X_{i}", found[i - 1], self.dimensions[i]) for i in self.numbers]
        sides = [total(self._delta(i, k) * X[k - 1] for k in self.numbers) for i in self.numbers]
        if len(X) == 1:
            X[0] = sheet.step(
                "X_1",
                -(self._delta(1, 0) / self._delta(1, 1)),
                tr("The release must close, so"),
                dimension=X[0].dimension,
                digits=5,
            )
        else:
            for i, side in zip(self.numbers, sides, strict=True):
                sheet.equation(side, -self._delta(i, 0), intro=tr("Every release must close:") if i == 1 else None)
            for i, redundant_force in zip(self.numbers, X, strict=True):
                sheet.found(redundant_force, "", tr("The solution is") if i == 1 else None, digits=5)
            for i, side in zip(self.numbers, sides, strict=True):
                intro = tr("Put back in, it gives each $−δ_{i0}$:") if i == 1 else None
                sheet.blocks += [Prose(intro, leads=True)] if intro else []
                sheet.blocks.append(
                    Step(
                        Variable("", side.value, LENGTH if self.dimensions[i] == FORCE else ROTATION, side),
                        digits=5,
                        numbers_only=True,
                    )
                )
        sheet.section(tr("Final forces"))
        sums = {force: "".join(f" + {force}_{i} X_{i}" for i in self.numbers) for force in "MN"}
        equation = r", \quad ".join(f"{force} = {force}_0{terms}" for force, terms in sums.items())
        sheet.equation(
            equation, intro=tr("Every force and reaction is the sum of the states, as"), source=CHAPTER.eq("56.3")
        )
        return final
