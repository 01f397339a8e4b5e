"""The steps that every sheet of the family takes: the primary system, δ₁₀ and δ₁₁, and X₁."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from calcs.analyses.given import write_given
from calcs.analyses.indeterminate_structures.declaration import WORK, displacement_under
from calcs.analyses.indeterminate_structures.figures import diagrams, elevation
from calcs.analyses.indeterminate_structures.load_sums import carried, load_moment, load_total
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.force_method import Solution
from calcs.mechanics.frames.frame import net_sum
from calcs.sheet.dimensions import FORCE, LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Citation, Content, Quantity, Sentences, tr

SUPPORT_WORK = r"\sum R_1 r"
_MOST_CLOSED_FORMS = 8


@dataclass
class Terms:
    """What adds up to δ₁₁ and to δ₁₀, and the work of the unit state's reactions."""

    own: list[Expr] = field(default_factory=list)
    load: list[Expr] = field(default_factory=list)
    support: Expr | None = None

    def add(self, pair: tuple[Expr, Expr]) -> None:
        self.own.append(pair[0])
        self.load.append(pair[1])


def own_term(structure: Structure, symbol: str, parts: Array) -> Variable:
    return Variable(symbol, float(parts.sum()), WORK.per(structure.redundant_dimension.power(2)))


def load_term(structure: Structure, symbol: str, parts: Array) -> Variable:
    return Variable(symbol, net_sum(parts), displacement_under(structure.redundant_dimension))


def write_structure(sheet: Sheet, given: Inputs, structure: Structure) -> None:
    wide = len(structure.frame.members) > 12 or len(structure.loads) > 4
    write_given(sheet, given, tr("Structure, supports and loads"), lambda: elevation.loaded(structure), wide)
    sheet.prose(Sentences([*sign_conventions(given, structure), *explain_kinds(given, structure)]))
    if structure.loading.actions.is_empty:
        sheet.prose(tr("No load is given, so the forces are zero; the influence lines do not depend on the loads."))


def sign_conventions(given: Inputs, structure: Structure) -> list[Content]:
    signs: list[Content] = [tr("$x$ runs to the right and $y$ up. Axial forces are positive in tension.")]
    if structure.beams:
        signs.append(
            tr(
                "Walking along a member, $M$ is positive when it stretches the right-hand side, as in a sagging beam, "
                "and $Q = dM/ds$. Moments are drawn on the tension side."
            )
        )
    if "uniform" in given.column("loads", "kind"):
        signs.append(tr("A uniform vertical load is per unit of horizontal length."))
    return signs


def explain_kinds(given: Inputs, structure: Structure) -> list[Content]:
    """A sentence for each kind of load that the figure cannot show."""
    sentences: list[Content] = []
    if weights := [load.resultants[0] for load in structure.loads if load.kind == "self-weight"]:
        sentence = tr(
            "The self-weight, which is not drawn, acts along the members; their volume is {volume}, with its centroid "
            "at $x$ = {x}.",
            volume=weights[0].force.operands[-1],
            x=Quantity(round(weights[0].arm, 12), LENGTH),
        )
        sentences.append(sentence)
    if any(share.on_own_support for load in structure.loads for share in load.shares or ()):
        sentences.append(tr("That leaves out what stands directly on the polygon’s own supports."))
    if "misfit" in given.column("loads", "kind"):
        sentences.append(tr("A misfit over its member’s length is a free strain, and is counted in $α t$."))
    return sentences


def start_primary_system(sheet: Sheet, release: Content, source: Citation) -> None:
    sheet.section(tr("The primary system"))
    subscripts = tr("Subscript 0 marks the primary system under the loads, and subscript 1 the same under $X_1 = 1$.")
    sheet.prose(Sentences([release, subscripts]), source)


def write_simple_reactions(sheet: Sheet, structure: Structure, l: Variable) -> tuple[Variable, Variable]:
    """Of a primary system that is hinged at the origin and rolls at x = l."""
    intro = tr("With each uniform load taken as its resultant, the reactions of the primary system are")
    right = sheet.step("R_{B,0}", load_moment(carried(structure.loads)) / l, intro)
    return sheet.step("R_{A,0}", load_total(carried(structure.loads)) - right), right


def write_moment_states(sheet: Sheet, structure: Structure) -> None:
    def write_primary_system(part: Sheet) -> None:
        part.figure(tr("Primary system under $X_1 = 1$"), lambda: elevation.primary_system(structure))

    if len(structure.bars) > 1:  # this figure names the bars, so a short sheet needs it too
        write_primary_system(sheet)
    else:
        sheet.derivation(write_primary_system)
    sheet.derivation(lambda part: _write_moment_states(part, structure))


def _write_moment_states(sheet: Sheet, structure: Structure) -> None:
    solution = structure.solution
    unit_dimension = structure.per_redundant(MOMENT)
    with sheet.side_by_side():
        sheet.figure(tr("Moment $M_0$"), lambda: diagrams.force_diagram(structure, solution.loaded, "moment", MOMENT))
        sheet.figure(
            tr("Moment $M_1$"), lambda: diagrams.force_diagram(structure, solution.unit, "moment", unit_dimension)
        )


def start_displacements(sheet: Sheet) -> Terms:
    sheet.section(tr("Displacements at the release"))
    return Terms()


def write_redundant(
    sheet: Sheet, structure: Structure, terms: Terms, source: Citation, shortening: Sequence[Expr] | None = None
) -> Answer:
    """`shortening` is (c, d), or as much of it as there is, where that stands in for the beams' axial work."""
    dimension = structure.redundant_dimension
    sheet.section(tr("The redundant"))
    intro = tr("The terms add up to")
    if any("ρ" in term.symbol.split() for term in terms.own if isinstance(term, Variable)):
        intro = tr("With $ρ = s/E A$ for a bar of length $s$, the terms add up to")
    own = sheet.step("δ_{11}", added(terms.own), intro, result="flexibility", source=CHAPTER.eq("56.2"), digits=5)
    gap = displacement_under(dimension)
    load = sheet.step("δ_{10}", added(terms.load), result="load_term", dimension=gap, digits=5)
    formula = -(load / own) if terms.support is None else (terms.support - load) / own
    intro = tr("The release must close, so")
    X = sheet.step("X_1", formula, intro, result="redundant", source=source, dimension=dimension, digits=5)
    stand_in = None if shortening is None else [*(c * X for c in shortening[:1]), *shortening[1:]]
    return Answer(structure, structure.solution.final(X.value), X, own.value, stand_in)


def added(terms: Sequence[Expr]) -> Expr:
    return terms[0] if len(terms) == 1 else total(terms)


def start_final_forces(sheet: Sheet, structure: Structure) -> None:
    sheet.section(tr("Final forces"))
    forces = "R" + "MQN" * bool(structure.beams) + "S" * (len(structure.bars) > 1)
    sums = r", \quad ".join(f"{force} = {force}_0 + {force}_1 X_1" for force in forces)
    sheet.equation(sums, intro=tr("Every force is the sum of the two states:"), source=CHAPTER.eq("56.3"))


def start_closed_forms(sheet: Sheet, loads: Sequence[Load], heat: bool = False) -> bool:
    """Whether there is anything to work: some loads that the chapter has a formula for, and not too many."""
    if len(loads) > _MOST_CLOSED_FORMS or not (loads or heat):
        return False
    sheet.section(tr("Closed forms of the chapter"), "theory")
    sheet.prose(tr("$X^{(i)}$ is the share of load $i$ in $X_1$. A point load stands $a_i$ from A and $b_i$ from B."))
    return True


def share_symbol(load: Load) -> str:
    return f"X^{{({load.number})}}"


def of_load(letter: str, load: Load) -> str:
    """The symbol of a quantity that each load has for itself."""
    return f"{letter}_{{{load.number}}}"


def distances(load: Load, l: Variable) -> tuple[Variable, Variable]:
    """From A and from B."""
    return Variable(of_load("a", load), load.start, LENGTH), Variable(of_load("b", load), l.value - load.start, LENGTH)


def under_loads(structure: Structure, loads: Sequence[Load]) -> Solution:
    if len(loads) == len(structure.loads):
        return structure.solution
    return structure.solution.under([part for load in loads for part in load.parts])


def compare_closed_forms(sheet: Sheet, answer: Answer, shares: Sequence[Expr], closed: Expr, general: float) -> None:
    """`general` is what the integrals give for the same causes, by the same theory."""
    assert answer.X is not None
    structure = answer.structure
    lever = structure.frame.size if structure.redundant_dimension != FORCE else 1.0
    size = max(float(np.abs([share.value for share in shares]).sum()), 1e-3 * structure.loading.size * lever)
    if abs(general - answer.X.value) <= 1e-9 * size:
        sheet.verify(tr("The closed form against the general result"), closed, answer.X, scale=size)
    else:
        label = tr("The closed form against the general method, for these causes alone and by the chapter’s theory")
        sheet.verify(label, closed, Variable("X_1'", general, answer.X.dimension), scale=size)
