"""The moments at the supports, by statics and the three-moment equation, and the reactions that follow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcs.analyses.indeterminate_structures.continuous_beam.model import Beam
from calcs.analyses.indeterminate_structures.continuous_beam.spans import (
    SpanLoad,
    load_term,
    loads_by_span,
    simple_reaction,
)
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import SAME_PLACE, Restraint, without_noise
from calcs.mechanics.frames.loading import State
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import (
    DISPLACEMENT,
    FORCE,
    INERTIA,
    LENGTH,
    MOMENT,
)
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.functions import total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Sentences, join, tr

_MOST_WORKED = 6  # spans; of more, the tables give the values and the first spans show how they are found


@dataclass
class Span:
    """`reactions` are those of the simple beam, left and right."""

    number: int
    l: Variable
    inertia: Variable
    loads: Sequence[SpanLoad]
    reactions: tuple[Variable, Variable]
    terms: tuple[Variable, Variable] | None = None
    start_force: Variable | None = None

    def term_formula(self, side: int) -> Expr:
        return load_term(self.loads, self.l, at_left=side == 0)

    def couple_at(self, place: float) -> float:
        return sum(
            load.size.value
            for load in self.loads
            if load.is_couple and abs(load.start - place) <= SAME_PLACE * self.l.value
        )


class SupportMoments:
    """Writes the working as it goes. `moments` and `settlements` are by joint."""

    def __init__(self, sheet: Sheet, given: Inputs, beam: Beam) -> None:
        self.sheet = sheet
        self.given = given
        self.beam = beam
        self.frame = beam.structure.frame
        self.names = self.frame.node_names
        self.count = len(self.frame.members)
        movements = beam.structure.imposed.movements
        self.settlements = [
            Variable(f"Δ_{{{name}}}", -movements.get(Restraint(joint, "vertical"), 0.0), DISPLACEMENT)
            for joint, name in enumerate(self.names)
        ]
        self.spans = self._write_simple_beams()
        self.moments = [Variable(f"M_{{{name}}}", 0.0, MOMENT) for name in self.names]
        self._write_moments()
        self.reactions = self._write_reactions()

    def _work(self, index: int, symbol: str, formula: Expr, intro: Content | None = None, digits: int = 5) -> Variable:
        """A step on the sheet for the first spans, and just its value for the others."""
        if index < _MOST_WORKED and not isinstance(formula, Constant):
            return self.sheet.step(symbol, formula, intro, digits=digits)
        return Variable(symbol, formula.value, formula.dimension, formula)

    @property
    def is_simple(self) -> bool:
        return self.count == 1 and not any(self.beam.fixed)

    def _write_simple_beams(self) -> list[Span]:
        sheet = self.sheet
        by_span = loads_by_span(self.beam)
        sheet.section(tr("Reactions") if self.is_simple else tr("Each span as a simple beam"))
        words = (
            []
            if self.is_simple
            else [tr("$V_a$ and $V_b$ are the left and right reactions of a span that is simply supported.")]
        )
        if any(
            load.end is None or load.end - load.start < length * (1 - SAME_PLACE) or load.end_size
            for loads, length in zip(by_span, self.frame.length, strict=True)
            for load in loads
        ):
            words.append(tr("A load stands $a$ from the left end of its span and $b$ from the right, and is $c$ long."))
        if any(load.kind == "self-weight" for load in self.beam.structure.loads):
            words.append(tr("The self-weight is the uniform load $p = γ A$."))
        if words:
            sheet.prose(Sentences(words))
        spans = []
        for index, loads in enumerate(by_span):
            mark = "" if self.count == 1 else str(index + 1)
            l = Variable(f"l_{{{mark}}}" if mark else "l", self.frame.length[index], LENGTH)
            inertia = Variable(f"I_{{{mark}}}" if mark else "I", self.frame.members[index].inertia or 0.0, INERTIA)
            symbols = ("R_A", "R_B") if self.is_simple else (f"V_{{a{mark}}}", f"V_{{b{mark}}}")
            left = self._work(index, symbols[0], simple_reaction(loads, l, at_left=True))
            right = self._work(index, symbols[1], simple_reaction(loads, l, at_left=False))
            spans.append(Span(index + 1, l, inertia, loads, (left, right)))
        return spans

    def terms(self, span: Span) -> tuple[Variable, Variable]:
        """Worked when they are first needed."""
        if span.terms is None:
            mark = "" if self.count == 1 else span.number
            left = self._work(span.number - 1, f"T_{{a{mark}}}", span.term_formula(0))
            span.terms = left, self._work(span.number - 1, f"T_{{b{mark}}}", span.term_formula(1))
        return span.terms

    def _write_moments(self) -> None:
        held = self.beam.held
        unknown = [joint for joint in range(self.count + 1) if 0 < joint < self.count or self.beam.fixed[joint > 0]]
        if unknown:
            self.sheet.section(tr("Moments at the supports"))
        for tip, joint, span, side in ((0, 1, self.spans[0], 0), (self.count, self.count - 1, self.spans[-1], 1)):
            if not held[tip]:
                intro = tr(
                    "The end {tip} is free, so the moment at {joint} must cancel its reaction:",
                    tip=self.names[tip],
                    joint=self.names[joint],
                )
                self.moments[joint] = self.sheet.step(
                    self.moments[joint].symbol, -(span.reactions[side] * span.l), intro, digits=5
                )
                unknown.remove(joint)
        if unknown:
            self._write_equations(unknown)

    def _write_equations(self, unknown: list[int]) -> None:
        sheet = self.sheet
        settles = any(settlement.value for settlement in self.settlements)
        alike = len({span.inertia.value for span in self.spans}) == 1
        equation = r"l'_L M_{j−1} + 2 (l'_L + l'_R) M_j + l'_R M_{j+1} = −l'_L T_{bL} − l'_R T_{aR}"
        equation += r" + 6 E I_1 (\frac{Δ_j − Δ_{j−1}}{l_L} + \frac{Δ_j − Δ_{j+1}}{l_R})" * settles
        words = [
            tr(
                "The beam has one slope at each support $j$, between the spans $L$ and $R$. The load terms $T_a$ and "
                "$T_b$ are $6 E I/l$ times the end rotations of the simple beam."
            )
        ]
        words += [] if alike else [tr("A span counts with the length $l' = l I_1/I$.")]
        words += [tr("Beyond a fixed end there is no span.")] * any(self.beam.fixed)
        equation = equation.replace("l'", "l").replace("I_1", "I") if alike else equation
        sheet.equation(equation + r" = r_j", intro=Sentences(words))
        bearing = self.spans[max(unknown[0] - 1, 0) : unknown[-1] + 1]
        reduced = {}
        for span in bearing:
            self.terms(span)
            same = span.inertia.value == self.spans[0].inertia.value
            reduced[span.number] = (
                span.l
                if same
                else self._work(span.number - 1, f"l'_{{{span.number}}}", span.l * self.spans[0].inertia / span.inertia)
            )
        if self.count > _MOST_WORKED:
            self._write_span_table(bearing, reduced)
        matrix = np.zeros((self.count + 1, self.count + 1))
        for span in bearing:
            own = slice(span.number - 1, span.number + 1)
            matrix[own, own] += reduced[span.number].value * np.array([[2, 1], [1, 2]])
        sides = [
            self._work(index, f"r_{{{self.names[joint]}}}", self._right_side(joint, reduced, settles))
            for index, joint in enumerate(unknown)
        ]
        known = matrix[unknown] @ [moment.value for moment in self.moments]
        found = np.linalg.solve(matrix[np.ix_(unknown, unknown)], np.array([side.value for side in sides]) - known)
        for joint, value in zip(unknown, without_noise(found, np.abs(found).max()), strict=True):
            self.moments[joint] = Variable(self.moments[joint].symbol, value, MOMENT)
        self._write_system(unknown, matrix, sides)
        for index, joint in enumerate(unknown[:_MOST_WORKED]):
            sheet.step(
                "",
                self._left_side(joint, reduced),
                None if index else tr("Put back in, these moments give each $r_j$:"),
                digits=5,
            )

    def _beside(self, joint: int) -> list[tuple[Span, int, int]]:
        """Each span that meets there, with its end at the joint (0 is the left) and its other joint."""
        left = [(self.spans[joint - 1], 1, joint - 1)] if joint else []
        return left + ([(self.spans[joint], 0, joint + 1)] if joint < self.count else [])

    def _right_side(self, joint: int, reduced: Mapping[int, Variable], settles: bool) -> Expr:
        loads = -total(reduced[span.number] * self.terms(span)[end] for span, end, _ in self._beside(joint))
        if not settles:
            return loads
        drops = self.settlements
        turns = total((drops[joint] - drops[other]) / span.l for span, _, other in self._beside(joint))
        return loads + 6 * self.given.variable("elastic_modulus") * self.spans[0].inertia * turns

    def _left_side(self, joint: int, reduced: Mapping[int, Variable]) -> Expr:
        lengths = [reduced[span.number] for span, _, _ in self._beside(joint)]
        terms = {
            other: length * self.moments[other]
            for length, (_, _, other) in zip(lengths, self._beside(joint), strict=True)
            if self.moments[other].value
        }
        terms[joint] = 2 * (lengths[0] if len(lengths) == 1 else total(lengths)) * self.moments[joint]
        return total(terms[one] for one in sorted(terms))

    def _write_span_table(self, spans: Sequence[Span], reduced: Mapping[int, Variable]) -> None:
        values = np.array(
            [
                [span.l.value, reduced[span.number].value, *(one.value for one in (*span.reactions, *self.terms(span)))]
                for span in spans
            ]
        ).T
        columns = [
            factor("l", LENGTH),
            factor("l'", LENGTH),
            factor("V_a", FORCE),
            factor("V_b", FORCE),
            factor("T_a", MOMENT),
            factor("T_b", MOMENT),
        ]
        self.sheet.table(
            tr("The spans as simple beams; the later ones are worked as the first are"),
            [Column(tr("Span no."), right=True), *columns],
            lambda: rows_of([span.number for span in spans], list(values)),
            note=abridged_note(len(spans)),
        )

    def _write_system(self, unknown: list[int], matrix: Array, sides: Sequence[Variable]) -> None:
        padded = np.pad(matrix, ((0, 0), (1, 1)))
        values = np.array(
            [
                [*padded[joint, joint : joint + 3], side.value, self.moments[joint].value]
                for joint, side in zip(unknown, sides, strict=True)
            ]
        ).T
        solved = {self.names[joint]: self.moments[joint] for joint in unknown}

        def rows() -> list[Row]:
            """The moments stand as variables, so that a short sheet knows where they arise."""
            table = rows_of(list(solved), list(values), [values[-1]])
            return [row and [*row[:-1], solved[str(row[0])]] for row in table]

        coefficients = [
            Column(join("× ", Math(symbol)), LENGTH, 5, consistent=True) for symbol in ("M_{j−1}", "M_j", "M_{j+1}")
        ]
        self.sheet.table(
            tr("The three-moment equations and their solution"),
            [Column(Math("j")), *coefficients, factor("r_j", MOMENT.times(LENGTH), 5), factor("M_j", MOMENT, 5)],
            rows,
            note=abridged_note(len(unknown)),
        )

    def _write_reactions(self) -> list[Variable]:
        if self.is_simple:
            return list(self.spans[0].reactions)
        self.sheet.section(tr("Reactions"))
        reactions = []
        for joint, name in enumerate(self.names):
            terms: list[Expr] = []
            for span, end, other in self._beside(joint):
                terms += [span.reactions[end], (self.moments[other] - self.moments[joint]) / span.l]
            formula = total(terms) if self.beam.held[joint] else Constant(0, dimension=FORCE)
            reactions.append(self._work(joint - 1, f"R_{{{name}}}", formula))
        return reactions

    def state(self) -> State:
        """A couple that stands on a joint acts there, and not inside a span."""
        values = []
        for index, span in enumerate(self.spans):
            values += [
                0.0,
                self.moments[index].value - span.couple_at(0.0),
                self.moments[index + 1].value + span.couple_at(span.l.value),
            ]
        for joint, direction in self.frame.restraints:
            fixing = self.moments[joint].value * (1 if joint else -1)
            values.append({"vertical": self.reactions[joint].value, "moment": fixing, "horizontal": 0.0}[direction])
        return State(self.beam.structure.loading, np.array(values), loaded=True)
